namespace Rhoa.Core.Inversion

open System

/// An image as it stands in a fit, with what the data have said of the prior and of the noise.
type ImageState = {
    Values: float[]
    Predicted: float[]
    /// Each datum's standard deviation.
    Errors: float[]
    /// Of each group of edges.
    Strengths: float[]
    /// How many unknowns the data determine.
    Determined: float
    /// For each datum, the share of its error's variance that the unknowns do not follow, and so leave to its residual.
    Freedoms: float[]
    /// How many steps led here.
    Steps: int
    IsConverged: bool
}

/// How one fit goes.
type Course = {
    IsUsed: bool[]
    /// Whether data far from the fit count for less.
    IsRobust: bool
    /// As in `Roughness.weigh`.
    Tails: float
    /// How often each step weighs the edges anew. That costs less than a step.
    Reweightings: int
}

/// Gauss-Newton, in which the noise and the strengths of the prior move at each step towards those with the highest evidence,
/// so that nothing is left to choose.
module ImageFit =
    let smoothly (settings: ImageSettings) (isUsed: bool[]) : Course = {
        IsUsed = isUsed
        IsRobust = true
        Tails = settings.SmoothTails
        Reweightings = 1
    }

    let sharply (settings: ImageSettings) (course: Course) : Course = {
        course with
            Tails = settings.SharpTails
            Reweightings = 2
    }

    let among (isUsed: bool[]) (values: float[]) : float[] = [|
        for i in 0 .. values.Length - 1 do
            if isUsed[i] then
                values[i]
    |]

    let medianOf (isUsed: bool[]) (values: float[]) : float =
        let used = Spread.sorted (among isUsed values)
        used[used.Length / 2]

    /// The prior's own level, wherever nothing else is known.
    let start (equations: NormalEquations) (host: Host) : ImageState =
        let values = Array.create equations.Prior.Count equations.Prior.Level

        for known in equations.Prior.Known do
            if known.Deviation < equations.Settings.SmallDifference then
                values[known.Unknown] <- Constraints.clamp known.Range values[known.Unknown]

        {
            Values = values
            Predicted = ImageProblem.predict equations.Problem host values
            Errors = ImageProblem.statedErrors equations.Problem
            Strengths = Array.create equations.Prior.Groups equations.Settings.FirstStrength
            Determined = 0.0
            Freedoms = Array.create equations.Observed.Length 1.0
            Steps = 0
            IsConverged = false
        }

    let residuals (equations: NormalEquations) (state: ImageState) : float[] =
        Array.map2 (-) equations.Observed state.Predicted

    /// Each block has its own levels.
    let private learnErrors (equations: NormalEquations) (course: Course) (state: ImageState) : float[] =
        let misses = residuals equations state

        equations.Problem
        |> ImageProblem.collect (fun block first last ->
            NoiseLevels.fit block.Noise course.IsUsed[first..last] misses[first..last] state.Freedoms[first..last])

    /// One over the error that each datum is stepped by.
    let scales (equations: NormalEquations) (course: Course) (state: ImageState) : float[] =
        let sizes = residuals equations state |> Array.map abs
        let usual = medianOf course.IsUsed (Array.map2 (/) sizes state.Errors)
        let slack = if state.IsConverged then 1.0 else max 1.0 (equations.Settings.Slack * usual)

        state.Errors
        |> Array.mapi (fun i error ->
            if not course.IsUsed[i] then 0.0
            elif course.IsRobust then 1.0 / max (slack * error) (sizes[i] / NoiseLevels.Clip)
            else 1.0 / (slack * error))

    /// The minimum of the linearised problem, for weights of the edges that were found at `near`.
    let aim (equations: NormalEquations) (host: Host) (state: ImageState) (weights: float[]) (near: float[]) : float[] =
        NormalEquations.factor equations host weights near
        let gradient = NormalEquations.gradients equations [| residuals equations state |] |> Array.head
        let slope = Roughness.slope equations.Prior weights near state.Values

        NormalEquations.solve equations [| Array.map2 (-) gradient slope |]
        |> Array.head
        |> Array.map2 (+) state.Values

    /// Moves towards a goal as far as the objective falls. Also returns the share of the objective that the step could gain.
    let advance
        (equations: NormalEquations)
        (host: Host)
        (state: ImageState)
        (weights: float[])
        (goal: float[])
        : ImageState * float =
        let settings = equations.Settings

        let objective (values: float[]) (predicted: float[]) =
            NormalEquations.misfit equations predicted + Roughness.penalty equations.Prior weights values

        let tried (move: float[]) =
            let values = Array.map2 (+) state.Values move
            let predicted = ImageProblem.predict equations.Problem host values
            { state with Values = values; Predicted = predicted }, objective values predicted

        let longest = Array.fold2 (fun most a b -> max most (abs (b - a))) settings.LongestMove state.Values goal
        let move = Array.map2 (fun a b -> (b - a) * settings.LongestMove / longest) state.Values goal
        let linear = NormalEquations.extrapolate equations state.Predicted [| move |]
        let straight, afterStraight = tried move
        let before, promised = objective state.Values state.Predicted, objective straight.Values linear[0]

        let reached, after =
            if before - afterStraight > settings.TrustedGain * (before - promised) then
                straight, afterStraight
            else
                // Equivalent grounds lie along curved valleys. What the straight step missed gives the curve (Transtrum and Sethna, 2012).
                let bend =
                    NormalEquations.corrections equations linear [| straight.Predicted |]
                    |> Array.head
                    |> Array.map (fun value -> Math.Clamp(value, -settings.LongestBend, settings.LongestBend))

                let bent, afterBent =
                    settings.BentShares
                    |> Seq.map (fun share ->
                        tried (Array.map2 (fun along across -> share * (along + share * across)) move bend))
                    |> Seq.tryFind (fun (_, score) -> score < before)
                    |> Option.defaultValue (state, before)

                if afterStraight < afterBent then straight, afterStraight else bent, afterBent

        reached, 1.0 - min after promised / before

    let private step (equations: NormalEquations) (host: Host) (course: Course) (last: ImageState) : ImageState =
        let settings, prior = equations.Settings, equations.Prior
        let isApproaching = last.Steps < settings.ApproachSteps
        let mutable state = if isApproaching then last else { last with Errors = learnErrors equations course last }
        NormalEquations.linearise equations host state.Values (scales equations course state)
        let mutable goal = state.Values
        let mutable weights = [||]

        // The first strengths are a guess, which a second turn corrects.
        for _ in 1 .. (if last.Steps = 0 then max 2 course.Reweightings else course.Reweightings) do
            weights <- Roughness.weigh settings prior state.Strengths course.Tails goal
            goal <- aim equations host state weights goal
            let determined = Roughness.determined prior weights equations.Posterior equations.Spare.Value

            state <- {
                state with
                    Strengths = Roughness.restrengthen settings prior state.Strengths weights determined goal
                    Determined = Array.sum determined
            }

        let reached, gain = advance equations host state weights goal

        let drift =
            Array.map2 (fun now earlier -> abs (log (now / earlier))) reached.Errors last.Errors |> Array.average

        {
            reached with
                Freedoms = NormalEquations.freedoms equations
                Steps = last.Steps + 1
                IsConverged = not isApproaching && gain < settings.SettledGain && drift < settings.SettledDrift
        }

    /// Takes steps until one gains little. The equations are left as they were at the last.
    let run (equations: NormalEquations) (host: Host) (course: Course) (from: ImageState) : ImageState =
        let mutable state = step equations host course from

        while state.Steps < from.Steps + equations.Settings.MostSteps && not state.IsConverged do
            // The count of the steps is not known beforehand.
            host.Progress.Invoke(1.0 - pown 0.75 (state.Steps - from.Steps))
            state <- step equations host course state

        state

    /// The residuals of the used data as new readings would have them: so many cells follow part of any noise.
    let freeResiduals (equations: NormalEquations) (isUsed: bool[]) (state: ImageState) : float[] =
        let used = among isUsed (residuals equations state)
        let share = max (2.0 * equations.Settings.LeastFreedom) (1.0 - state.Determined / float used.Length)
        used |> Array.map (fun residual -> residual / sqrt share)
