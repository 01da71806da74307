/// Finds the best layered model with no starting model. Each count of layers grows from the best few of the count
/// before: an interface is tried at every depth, every trial takes a few steps downhill, and the best are polished.
module Rhoa.Core.Inversion.Search

open System.Threading
open Rhoa.Core
open Rhoa.Core.Numerics

let private glance: LeastSquares.Effort = { Steps = 10; Tolerance = 2e-3 }
let private polish: LeastSquares.Effort = { Steps = 80; Tolerance = 1e-4 }
let private finish: LeastSquares.Effort = { Steps = 300; Tolerance = 1e-7 }

[<Literal>]
let private ProbedDepths = 7

[<Literal>]
let private Polished = 10

[<Literal>]
let private Kept = 3

/// The earth with one more interface, and the ground above or below it five times more or less resistive.
let private insertions (problem: Problem) (earth: Earth) : Earth[] = [|
    for depth in Vectors.logSpaced problem.Probed.Low problem.Probed.High ProbedDepths do
        for side in 0..1 do
            for factor in [| 0.2; 5.0 |] do
                let split, layer = Earth.splitAt depth earth, Earth.layerAt earth depth + side
                split.Resistivities[layer] <- factor * split.Resistivities[layer]
                split
|]

/// The best `count` fits that are not the same minimum reached twice. Models along one valley of equivalence differ
/// widely in their parameters, so the misfit and the pattern of rises and falls tell minima apart.
let private bestDistinct (count: int) (fits: Fit[]) : Fit[] =
    let pattern (fit: Fit) =
        fit.Earth.Resistivities |> Array.pairwise |> Array.map (fun (above, below) -> above < below)

    let same (a: Fit) (b: Fit) =
        abs (a.ChiSquared - b.ChiSquared) <= 3e-3 * a.ChiSquared && pattern a = pattern b

    let kept = ResizeArray<Fit>()

    for fit in Array.sortBy _.ChiSquared fits do
        if kept.Count < count && not (kept.Exists(same fit)) then
            kept.Add fit

    kept.ToArray()

let private explore (descent: Descent) (starts: Earth[]) (cancellation: CancellationToken) : Fit[] =
    let descend (effort: LeastSquares.Effort) (start: Earth) =
        cancellation.ThrowIfCancellationRequested()
        descent.From(start, effort)

    starts
    |> Array.map (descend glance)
    |> bestDistinct Polished
    |> Array.map (fun fit -> descend polish fit.Earth)
    |> bestDistinct Kept

/// The nearest best fit to a given model. The long crawl along a valley is made on the fast forward model, and only
/// the last steps on the precise one.
let refine (problem: Problem) (limits: Limit[]) (start: Earth) : Fit =
    let descent (response: IResponse) =
        Descent(problem, Misfit(problem, response), limits, Earth.layerCount start)

    (descent (problem.Precise()))
        .From((descent (problem.Fast())).From(start, finish).Earth, { finish with Tolerance = 1e-5 })

/// The best fits of one layer count.
type Rung = {
    Layers: int
    /// Within the default bounds only.
    Free: Fit
    /// Within the limits. None where they need more layers, or contradict each other.
    Limited: Fit option
}

/// The best fit with one layer, with two, and so on, each worked out when it is asked for.
let ladder (problem: Problem) (limits: Limit[]) (cancellation: CancellationToken) : seq<Rung> =
    let climb (layers: int, starts: Earth[]) =
        let misfit = Misfit(problem, problem.Fast())

        let within (limits: Limit[]) (starts: Earth[]) =
            explore (Descent(problem, misfit, limits, layers)) starts cancellation

        let kept = within [||] starts
        let earths = kept |> Array.map _.Earth
        let free = refine problem [||] earths[0]

        let limited =
            if limits.Length = 0 then
                Some free
            elif layers >= Limits.layersNeeded limits && Limits.feasible (Limits.bounds problem limits layers) then
                Some(refine problem limits (within limits (Array.append earths starts)).[0].Earth)
            else
                None

        // Halving the top layer changes nothing, so no count can fit worse than the one before.
        let unchanged =
            Earth.splitAt (if layers = 1 then problem.Probed.Low else 0.5 * earths[0].Thicknesses[0]) earths[0]

        let next = Array.append (Array.collect (insertions problem) earths) [| unchanged |]
        Some({ Layers = layers; Free = free; Limited = limited }, (layers + 1, next))

    Seq.unfold climb (1, [| { Resistivities = [| problem.Typical |]; Thicknesses = [||] } |])

/// Schwarz's criterion, with the small-sample correction of McQuarrie (1999): lower is better. Stated errors count as
/// a floor here, since errors that are too small would otherwise buy layers that only fit the noise.
let criterion (problem: Problem) (fit: Fit) : float =
    let data, unknowns = Problem.freedom problem, float (2 * Earth.layerCount fit.Earth - 1)
    let noise = if problem.Noise = Noise.Exact then Noise.AtLeast else problem.Noise
    let correction = if noise = Noise.Unknown then data / max 1.0 (data - unknowns) else 1.0
    Problem.deviance noise data fit.ChiSquared + unknowns * log data * sqrt correction

/// Climbs the ladder to at most `mostLayers`, and stops once two counts in a row have not improved on the best.
let untilNoGain (problem: Problem) (mostLayers: int) (ladder: seq<Rung>) : Rung[] =
    let rungs = ResizeArray<Rung>()
    use next = ladder.GetEnumerator()
    let mutable best = infinity
    let mutable idle = 0

    while rungs.Count < mostLayers && idle < 2 && next.MoveNext() do
        rungs.Add next.Current

        match next.Current.Limited with
        | Some fit when criterion problem fit < best ->
            best <- criterion problem fit
            idle <- 0
        | Some _ -> idle <- idle + 1
        | None -> ()

    rungs.ToArray()
