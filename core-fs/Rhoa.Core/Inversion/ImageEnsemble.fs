namespace Rhoa.Core.Inversion

open System
open Rhoa.Core.Numerics

/// An image that fits the data, and its χ² for each datum.
type ImageMember = { Values: float[]; Misfit: float; IsSharp: bool }

module ImageEnsemble =
    let env (name: string) (d: float) = match Environment.GetEnvironmentVariable name with null -> d | s -> float s

    let private terraced (settings: ImageSettings) (random: Generator) (values: float[]) : float[] =
        let height, offset = random.Between(env "T0" settings.Terraces.Low, env "T1" settings.Terraces.High), random.Uniform()
        values |> Array.map (fun value -> height * floor (value / height + offset))

    let private anchor (equations: NormalEquations) (host: Host) (course: Course) (steps: int) (guide: float[]) (from: ImageState) : ImageState =
        let mutable state = from

        for step in 1..steps do
            NormalEquations.linearise equations host state.Values (ImageFit.scales equations course state)
            let near = if step = 1 then guide else state.Values
            let weights = Roughness.weigh equations.Settings equations.Prior state.Strengths course.Tails near
            let goal = ImageFit.aim equations host state weights state.Values
            state <- fst (ImageFit.advance equations host state weights goal)

        state

    let private about (equations: NormalEquations) (host: Host) (random: Generator) (limit: float) (state: ImageState) : (float[] * float)[] =
        let settings = equations.Settings
        let moves = NormalEquations.draws equations random (settings.Draws / 2) |> Array.collect (fun move -> [| move; Array.map (~-) move |])
        let predict (move: float[]) = ImageProblem.predict equations.Problem host (Array.map2 (+) state.Values move)
        let linear = NormalEquations.extrapolate equations state.Predicted moves
        let reached = Array.map predict moves
        let bends = NormalEquations.corrections equations linear reached
        let n = float (equations.Scales |> Array.filter (fun s -> s > 0.0)).Length

        let found =
            Array.init moves.Length (fun d ->
                seq {
                    1.0, moves[d], NormalEquations.misfit equations reached[d]
                    for share in settings.DrawShares do
                        let move = Array.map2 (fun along across -> share * (along + share * across)) moves[d] bends[d]
                        share - 0.01, move, NormalEquations.misfit equations (predict move)
                }
                |> Seq.tryFind (fun (_, _, misfit) -> misfit <= limit))
        if env "V" 0.0 > 0.0 then
            eprintfn "anchor %.2f limit %.2f linear %.2f raw %s -> %s" (NormalEquations.misfit equations state.Predicted / n) (limit / n) (NormalEquations.misfit equations linear[0] / n)
                (reached |> Array.map (fun p -> sprintf "%.1f" (NormalEquations.misfit equations p / n)) |> String.concat " ")
                (found |> Array.map (function Some (s, _, m) -> sprintf "%.1f:%.2f" s (m / n) | None -> "-") |> String.concat " ")
        found |> Array.choose (Option.map (fun (_, move, misfit) -> Array.map2 (+) state.Values move, misfit / n))

    let draw (equations: NormalEquations) (host: Host) (course: Course) (smooth: ImageState) (sharp: ImageState) : ImageMember[] =
        let settings = equations.Settings
        let used = float (Array.filter id course.IsUsed).Length
        let guides = NormalEquations.draws equations (Generator(2, 0)) settings.Anchors
        [|
            for a in 0 .. settings.Anchors - 1 do
                let random, isSharp = Generator(3, a), a % int (env "SE" settings.SmoothEvery) <> 0
                let factor = exp (env "SS" settings.StrengthSpread * Generator.EvenScore a + (if isSharp then env "SM" 0.0 else env "MM" 0.0))
                let from = { smooth with Strengths = (if isSharp then sharp else smooth).Strengths |> Array.map ((*) factor); IsConverged = true }
                let state =
                    if isSharp then
                        anchor equations host { course with Tails = env "TL" settings.SharpTails } (int (env "AS" settings.AnchorSteps)) (terraced settings random (Array.map2 (fun a b -> a + env "G" 0.0 * b) smooth.Values guides[a])) from
                    else
                        anchor equations host course 1 smooth.Values from
                let limit = env "MF" settings.MemberMisfit * max used (NormalEquations.misfit equations smooth.Predicted + smooth.Determined)
                for values, misfit in about equations host random limit state do
                    { Values = values; Misfit = misfit; IsSharp = isSharp }
        |]

    let ranges (shown: float[]) (members: ImageMember[]) : Interval[] =
        shown
        |> Array.mapi (fun c value ->
            let spread = Spread.ofValues (members |> Array.map (fun one -> one.Values[c]))
            { Low = min value spread.Low; High = max value spread.High })
