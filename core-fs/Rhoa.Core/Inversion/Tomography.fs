namespace Rhoa.Core.Inversion

open System
open Rhoa.Core.Numerics

/// Many unknowns as they stand in a fit, with what the data have said of the prior and of the noise.
type InversionState = {
    Values: float[]
    Predicted: float[]
    /// Each datum's standard deviation.
    Errors: float[]
    /// Of each group of edges.
    RegularisationWeights: float[]
    /// How many unknowns the data determine.
    Determined: float
    /// For each datum, the share of its error's variance that the unknowns do not follow, and so leave to its residual.
    Freedoms: float[]
    /// How many steps led here.
    Steps: int
    IsConverged: bool
}

/// How one run of steps goes.
type Iteration = {
    IsUsed: bool[]
    /// Whether data far from the fit count for less.
    IsRobust: bool
    /// As in `Roughness.sharpened`.
    Norm: float
    /// How often each step weighs the edges anew.
    Reweightings: int
    Steps: int
}

/// Gauss-Newton for a block with thousands of unknowns. At each step the noise and the strengths of the prior move towards
/// those with the highest evidence (MacKay, 1992), so nothing is left to choose. It knows no physics.
[<Sealed>]
type Tomography(block: Block<float[]>, prior: Roughness, host: Host) =
    /// So many steps go by the stated errors. Until then the residuals are signal, and must not be learnt as noise.
    [<Literal>]
    let Approach = 2

    /// A fit has not converged while the ln of its errors still moves by this much in a step.
    [<Literal>]
    let Drift = 0.15

    /// Below this, the probes' own scatter would decide.
    [<Literal>]
    let LeastFreedom = 0.15

    /// Neighbours may always differ by about a fifth. Else a faint signal is taken for noise, and the ground for exactly uniform.
    [<Literal>]
    let MostStrength = 100.0

    let response, data, count = block.Precise(), block.Observed.Length, prior.Count
    let stride = Lanes.pad data

    let information, posterior =
        CholeskyFactor.dense (CholeskyFactor.pad count), CholeskyFactor.dense (CholeskyFactor.pad count)

    let mutable columns: float[] = [||]

    let predict (values: float[]) =
        let predicted = Array.zeroCreate stride
        response.Predict(values, predicted)
        Array.take data predicted

    let residualsOf (predicted: float[]) = Array.map2 (-) block.Observed predicted

    /// Jᵀ W r.
    let gradientOf (scales: float[]) (residuals: float[]) =
        let weighted = Array.init stride (fun i -> if i < data then residuals[i] * scales[i] * scales[i] else 0.0)
        Array.init count (fun c -> Vectors.dot (columns, c * stride, weighted, 0, stride))

    /// H⁻¹ times a vector.
    let solveHessian (vector: float[]) =
        let strip = Array.zeroCreate (posterior.Size * CholeskyFactor.StripWidth)
        vector |> Array.iteri (fun c value -> strip[c * CholeskyFactor.StripWidth] <- value)
        CholeskyFactor.solve posterior strip 0 0
        Array.init count (fun c -> strip[c * CholeskyFactor.StripWidth])

    /// One less the diagonal of the hat matrix. Data that lie a strip apart share a probe, with random signs (Hutchinson, 1990).
    let freedoms (scales: float[]) =
        let random = Generator(1, 0)
        let weights = scales |> Array.map (fun scale -> if random.Uniform() < 0.5 then scale else -scale)
        let strip, left = Array.zeroCreate (posterior.Size * CholeskyFactor.StripWidth), Array.create data 1.0

        for c in 0 .. count - 1 do
            for i in 0 .. data - 1 do
                let at = c * CholeskyFactor.StripWidth + i % CholeskyFactor.StripWidth
                strip[at] <- strip[at] + columns[c * stride + i] * weights[i]

        CholeskyFactor.solve posterior strip 0 0

        for c in 0 .. count - 1 do
            for i in 0 .. data - 1 do
                left[i] <-
                    left[i]
                    - columns[c * stride + i]
                      * weights[i]
                      * strip[c * CholeskyFactor.StripWidth + i % CholeskyFactor.StripWidth]

        left |> Array.map (max LeastFreedom)

    /// The minimum of the linearised problem.
    let solve (weights: float[]) (gradient: float[]) (from: float[]) (near: float[]) =
        Array.Copy(information.Values, posterior.Values, posterior.Values.Length)
        Roughness.addTo posterior prior weights
        let known = Roughness.binding prior near
        let slopes = Roughness.slope { prior with Known = [||] } weights from

        for one in known do
            CholeskyFactor.add posterior one.Unknown one.Unknown (pown one.Deviation -2)

            slopes[one.Unknown] <-
                slopes[one.Unknown]
                + (from[one.Unknown] - Constraints.clamp one.Range near[one.Unknown]) / pown one.Deviation 2

        Symmetric.factor host.ForEach posterior
        Array.map2 (+) from (solveHessian (Array.map2 (-) gradient slopes))

    /// Groups lean on their common strength as much as 25 determined differences would.
    let restrengthen (strengths: float[]) (determined: float[]) (squares: float[]) =
        let plain = Array.map2 (/) squares strengths
        let common, lean = (Array.sum determined + 0.5) / (Array.sum plain + 1e-3), 25.0

        strengths
        |> Array.mapi (fun g old ->
            Math.Clamp((determined[g] + lean) / (plain[g] + lean / common), 0.05 * old, min MostStrength (20.0 * old)))

    let step (course: Iteration) (image: InversionState) =
        host.Cancellation.ThrowIfCancellationRequested()
        let residuals, used = residualsOf image.Predicted, (Array.filter id course.IsUsed).Length
        let isApproaching = image.Steps < Approach

        let errors =
            if isApproaching then
                block.Field.Stated
            else
                NoiseLevels.fit block.Field course.IsUsed residuals image.Freedoms

        // Far from the fit, even stated errors are too small to step by.
        let sizes = [|
            for i in 0 .. data - 1 do
                if course.IsUsed[i] then
                    abs residuals[i] / errors[i]
        |]

        let slack = if image.IsConverged then 1.0 else max 1.0 (0.5 * (Array.sort sizes)[used / 2])

        let scales =
            Array.init data (fun i ->
                if not course.IsUsed[i] then
                    0.0
                elif course.IsRobust then
                    1.0 / max (slack * errors[i]) (abs residuals[i] / NoiseLevels.Clip)
                else
                    1.0 / (slack * errors[i]))

        columns <- response.Linearise(image.Values, Array.zeroCreate stride, count)
        Symmetric.gram host.ForEach columns count stride scales information
        let gradient = gradientOf scales residuals

        let turn (goal: float[], _: float[], strengths: float[], _: float) (_: int) =
            let shapes = Roughness.sharpened prior course.Norm goal
            let weights = prior.Edges |> Array.mapi (fun e edge -> strengths[edge.Group] * edge.Weight * shapes[e])
            let next = solve weights gradient image.Values goal
            let determined = Roughness.determined prior weights posterior

            next,
            weights,
            restrengthen strengths determined (Roughness.squares prior weights next),
            Array.sum determined

        // The first strengths are a guess, which a second turn corrects.
        let turns = if image.Determined = 0.0 then max 2 course.Reweightings else course.Reweightings

        let goal, weights, strengths, determined =
            List.fold turn (image.Values, [||], image.RegularisationWeights, 0.0) [ 1..turns ]

        let objective (values: float[]) (predicted: float[]) =
            Array.fold2
                (fun sum r scale -> sum + (if scale > 0.0 then pown (r * scale) 2 else 0.0))
                0.0
                (residualsOf predicted)
                scales
            + Roughness.penalty prior weights values

        let before = objective image.Values image.Predicted
        let longest = Array.fold2 (fun most a b -> max most (abs (b - a))) 1e-9 image.Values goal

        // No unknown moves by more than 3 at once, where no linearisation holds.
        let straight = Array.map2 (fun a b -> (b - a) * min 1.0 (3.0 / longest)) image.Values goal

        let scored (values: float[]) =
            let predicted = predict values in values, predicted, objective values predicted

        let _, reached, afterStraight as first = scored (Array.map2 (+) image.Values straight)

        let linear = Array.copy image.Predicted

        for c in 0 .. count - 1 do
            for i in 0 .. data - 1 do
                linear[i] <- linear[i] + straight[c] * columns[c * stride + i]

        // Equivalent grounds lie along curved valleys. What the straight step missed gives the curve (Transtrum and Sethna, 2012).
        let bend = lazy (solveHessian (gradientOf scales (Array.map2 (-) linear reached)))
        let promised = objective (Array.map2 (+) image.Values straight) linear

        let values, predicted, after =
            if before - afterStraight > 0.6 * (before - promised) then
                first
            else
                seq {
                    for share in [ 1.0; 0.5; 0.25; 0.1 ] ->
                        scored (
                            Array.init count (fun c ->
                                image.Values[c]
                                + share * straight[c]
                                + share * share * Math.Clamp(bend.Value[c], -1.5, 1.5))
                        )
                }
                |> Seq.tryFind (fun (_, _, score) -> score < before)
                |> Option.defaultValue (image.Values, image.Predicted, before)
                |> fun (_, _, score as bent) -> if afterStraight < score then first else bent

        let gain = 1.0 - min after promised / before
        let drift = Array.map2 (fun now earlier -> abs (log (now / earlier))) errors image.Errors |> Array.average

        {
            Values = values
            Predicted = predicted
            Errors = errors
            RegularisationWeights = strengths
            Determined = determined
            Freedoms = freedoms scales
            Steps = image.Steps + 1
            IsConverged = gain < 0.03 && not isApproaching && drift < Drift
        }

    /// The prior's own level everywhere.
    member _.Start() : InversionState =
        let values = Array.create count prior.Level

        {
            Values = values
            Predicted = predict values
            Errors = block.Errors
            RegularisationWeights = Array.create prior.Groups 5.0
            Determined = 0.0
            Freedoms = Array.create data 1.0
            Steps = 0
            IsConverged = false
        }

    /// Takes steps until one gains little. `progress` is told the share of them that are done.
    member _.Fit(start: InversionState, course: Iteration, progress: Action<float>) : InversionState =
        let mutable image = step course start
        let mutable steps = 1

        while steps < course.Steps && not image.IsConverged do
            progress.Invoke(1.0 - pown 0.75 steps)
            image <- step course image
            steps <- steps + 1

        image

    /// The standard deviation of each unknown at the last step, if the problem were linear.
    member _.Deviations() : float[] =
        Symmetric.inverseDiagonal host.ForEach posterior |> Array.take count |> Array.map sqrt

    /// At the last step, how many standard deviations the data would move if one unknown changed by 1.
    member _.Sensitivities() : float[] =
        Array.init count (fun c -> sqrt information.Values[CholeskyFactor.indexOf information c c])
