/// Splits the changes that a station's fixed arrays read among the layers: d = B m, with d the changes of ln ρa, m those of
/// ln ρ, and B the weighting coefficients (Yao and Fu, 1988). Damped least squares, iterated since the seasons are not small.
module Rhoa.Core.Dc.Monitoring

open System
open System.Threading
open Rhoa.Core
open Rhoa.Core.Numerics

/// The standard deviation of a layer's change before any reading: about what the seasons do to a topsoil.
[<Literal>]
let Prior = 0.2

/// Beyond this change of ln ρ, the weights of the unchanged layers no longer serve.
[<Literal>]
let private Far = 0.4

/// What a set of arrays with given errors can tell.
type Design = {
    /// The posterior covariance of the changes. It includes what leaks in from layers that cannot be told apart.
    Covariance: float[][]
    /// For each varied layer, 1 if the readings determine it and 0 if only the damping does.
    Resolution: float[]
}

/// For each varied layer, a value at each time.
type Changes = {
    Values: float[][]
    StandardErrors: float[][]
    Resolutions: float[][]
    /// At each time, χ² over the number of readings beyond those that the layers can absorb; NaN where there are none.
    Misfits: float[]
    /// For each array, its change less the fitted one at each time.
    Residuals: float[][]
}

/// `sensitivities` has a row for each array. An infinite error is an array that was not read. Where the errors are so small that
/// rounding swamps the damping and the factorisation fails, the prior is returned: nothing is resolved.
let design (sensitivities: float[][]) (errors: float[]) : Design =
    let size = sensitivities[0].Length

    let normal =
        Array.init (size * size) (fun at ->
            let a, b = at / size, at % size

            Array.fold2
                (fun sum (row: float[]) error -> sum + row[a] * row[b] / (error * error))
                (if a = b then 1.0 / (Prior * Prior) else 0.0)
                sensitivities
                errors)

    let column (k: int) =
        let unit = Array.init size (fun i -> if i = k then 1.0 else 0.0)

        if LeastSquares.solveCholesky (size, Array.copy normal, unit) then
            unit
        else
            Array.init size (fun i -> if i = k then Prior * Prior else 0.0)

    let covariance = Array.init size column

    {
        Covariance = covariance
        Resolution = Array.init size (fun k -> 1.0 - covariance[k][k] / (Prior * Prior))
    }

/// The weighting coefficients of the varied layers, a row for each array.
let variedSensitivities (survey: Filter.CompiledSurvey) (earth: Earth) (varied: int[]) : float[][] =
    Curve.sensitivities survey earth |> Array.map (fun row -> Array.map (Array.get row) varied)

/// For each varied layer and each of some `others` that the ground may truly be, the error of its change for a change of 1 in each layer.
let leaks
    (survey: Filter.CompiledSurvey)
    (earth: Earth)
    (varied: int[])
    (errors: float[])
    (others: Earth[])
    : float[][][] =
    let slopes = variedSensitivities survey earth varied
    let covariance = (design slopes errors).Covariance

    let departures =
        others
        |> Array.map (fun other -> Array.map2 (Array.map2 (-)) (variedSensitivities survey other varied) slopes)

    covariance
    |> Array.map (fun row ->
        let gains =
            Array.map2 (fun slope error -> Array.sum (Array.map2 (*) row slope) / (error * error)) slopes errors

        departures
        |> Array.map (fun departure -> Array.transpose departure |> Array.map (Array.map2 (*) gains >> Array.sum)))

/// `changes` and `errors` have a series for each array, with NaN where it was not read.
let invert
    (survey: Filter.CompiledSurvey)
    (earth: Earth)
    (varied: int[])
    (changes: float[][])
    (errors: float[][])
    (cancellation: CancellationToken)
    : Changes =
    let times, arrays, size = changes[0].Length, survey.Count, varied.Length
    let slopes, baseline = variedSensitivities survey earth varied, Curve.compute survey earth

    let changed, scratch, curve =
        { earth with Resistivities = Array.copy earth.Resistivities }, Scratch(), Array.zeroCreate (Curve.stride survey)

    let series () =
        Array.init size (fun _ -> Array.zeroCreate<float> times)

    let result = {
        Values = series ()
        StandardErrors = series ()
        Resolutions = series ()
        Misfits = Array.zeroCreate times
        Residuals = Array.init arrays (fun _ -> Array.create times nan)
    }

    let m, gradient, sigma = Array.zeroCreate<float> size, Array.zeroCreate<float> size, Array.create arrays nan
    let mutable usual = design slopes (Array.create arrays infinity)

    /// Fills the gradient at m, and returns χ².
    let fillGradient (time: int) (weights: float[][]) =
        Curve.evaluate (survey, changed, scratch, curve)
        let mutable squares = 0.0

        for k in 0 .. size - 1 do
            gradient[k] <- -m[k] / (Prior * Prior)

        for i in 0 .. arrays - 1 do
            if sigma[i] < infinity then
                result.Residuals[i][time] <- changes[i][time] - log (curve[i] / baseline[i])
                let residual = result.Residuals[i][time] / sigma[i]
                squares <- squares + residual * residual

                for k in 0 .. size - 1 do
                    gradient[k] <- gradient[k] + weights[i][k] * residual / sigma[i]

        squares

    for time in 0 .. times - 1 do
        cancellation.ThrowIfCancellationRequested()
        let present = Array.init arrays (fun i -> if Double.IsNaN(changes[i][time]) then infinity else errors[i][time])

        if present <> sigma then
            present.CopyTo(sigma, 0)
            usual <- design slopes sigma

        Array.Clear m
        let mutable current = usual
        let mutable moved = infinity
        let mutable squares = 0.0
        let mutable steps = 0

        while moved > 1e-5 && steps < 25 do
            for k in 0 .. size - 1 do
                changed.Resistivities[varied[k]] <- earth.Resistivities[varied[k]] * exp m[k]

            let isFar = m |> Array.exists (fun change -> abs change > Far)
            let weights = if isFar then variedSensitivities survey changed varied else slopes
            current <- if isFar then design weights sigma else usual
            squares <- fillGradient time weights
            moved <- 0.0
            steps <- steps + 1

            for k in 0 .. size - 1 do
                let step =
                    Math.Clamp(Array.fold2 (fun sum c g -> sum + c * g) 0.0 current.Covariance[k] gradient, -0.5, 0.5)

                m[k] <- m[k] + step
                moved <- max moved (abs step)

        let spare = float (sigma |> Array.sumBy (fun s -> if s < infinity then 1 else 0)) - Array.sum current.Resolution
        result.Misfits[time] <- if spare > 0.5 then squares / spare else nan

        // A change so large that the iteration does not settle is a fault of the instrument, not a measurement.
        let isSettled = moved < 1e-3

        for k in 0 .. size - 1 do
            result.Values[k][time] <- if isSettled then m[k] else nan
            result.StandardErrors[k][time] <- sqrt (current.Covariance[k][k])
            result.Resolutions[k][time] <- current.Resolution[k]

        if not isSettled then
            result.Residuals |> Array.iter (fun own -> own[time] <- nan)

    result
