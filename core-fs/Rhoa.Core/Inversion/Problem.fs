namespace Rhoa.Core.Inversion

open System
open Rhoa.Core
open Rhoa.Core.Numerics

/// All that an inversion knows of the physics. One instance serves one thread, and its arrays are padded.
type IResponse =
    abstract Predict: earth: Earth * predicted: float[] -> unit
    /// Also writes the derivatives by ln ρ and then by ln h, as columns of the padded length.
    abstract Linearise: earth: Earth * predicted: float[] * jacobian: float[] -> unit

/// What the stated errors are worth.
type Noise =
    /// They are the standard deviations.
    | Exact = 0
    /// They are a floor, and grow together if the data scatter more.
    | AtLeast = 1
    /// They only give the unit and the relative weights. The level is estimated.
    | Unknown = 2

[<Struct>]
type Interval = { Low: float; High: float }

type Problem = {
    /// The forward model for everything that is reported.
    Precise: unit -> IResponse
    /// A cheaper one for searching and sampling.
    Fast: unit -> IResponse
    Observed: float[]
    Errors: float[]
    Noise: Noise
    /// Groups of data, by index, that each share an unknown offset.
    OffsetGroups: int[][]
    /// The default bounds of a resistivity (Ω·m), and of a thickness or a depth (m).
    Resistivity: Interval
    Length: Interval
    /// Where a search tries new interfaces (m), and the resistivity that it starts from (Ω·m).
    Probed: Interval
    Typical: float
}

/// A model and its sum of squared, weighted residuals.
type Fit = { Earth: Earth; ChiSquared: float }

/// Weighted residuals with the best offsets taken out. Offsets are linear, so this projection fits them exactly
/// (Golub and Pereyra, 1973), and for the posterior it integrates them out.
[<Sealed>]
type Misfit(problem: Problem, response: IResponse) =
    let count = problem.Observed.Length
    let stride = Lanes.pad count
    let observed = problem.Observed
    let weights = problem.Errors |> Array.map (fun error -> 1.0 / error)
    let groups = problem.OffsetGroups
    let groupWeights = groups |> Array.map (Array.sumBy (fun i -> weights[i] * weights[i]))
    let predicted = Array.zeroCreate<float> stride
    let own = Array.zeroCreate<float> stride
    let mutable columns: float[] = [||]

    let offset (values: float[]) (at: int) (group: int) =
        let mutable sum = 0.0

        for i in groups[group] do
            sum <- sum + values[at + i] * weights[i]

        sum / groupWeights[group]

    let project (values: float[]) (at: int) =
        for group in 0 .. groups.Length - 1 do
            let shift = offset values at group

            for i in groups[group] do
                values[at + i] <- values[at + i] - shift * weights[i]

    let weigh (residuals: float[]) =
        for i in 0 .. count - 1 do
            residuals[i] <- (predicted[i] - observed[i]) * weights[i]

    member _.Count: int = count

    member _.Residuals(earth: Earth, residuals: float[]) : unit =
        response.Predict(earth, predicted)
        weigh residuals
        project residuals 0

    /// Also writes the residuals' derivatives by the first `parameters` parameters, `columnLength` apart.
    member _.Linearise(earth: Earth, residuals: float[], parameters: int, jacobian: float[], columnLength: int) : unit =
        if columns.Length < 2 * Earth.layerCount earth * stride then
            columns <- Array.zeroCreate (2 * Earth.layerCount earth * stride)

        response.Linearise(earth, predicted, columns)
        weigh residuals
        project residuals 0

        for k in 0 .. parameters - 1 do
            for i in 0 .. count - 1 do
                jacobian[k * columnLength + i] <- columns[k * stride + i] * weights[i]

            project jacobian (k * columnLength)

    member this.ChiSquared(earth: Earth) : float =
        this.Residuals(earth, own)
        let sum = Vectors.dot (own, 0, own, 0, stride)
        if Double.IsNaN sum then infinity else sum

    /// For each datum, what is best added to the model's prediction: zero outside the groups.
    member _.Offsets(earth: Earth) : float[] =
        response.Predict(earth, predicted)
        weigh own
        let offsets = Array.zeroCreate count

        for group in 0 .. groups.Length - 1 do
            for i in groups[group] do
                offsets[i] <- -(offset own 0 group)

        offsets

module Problem =

    /// The number of data, less the offsets fitted to them.
    let freedom (problem: Problem) : float =
        float (problem.Observed.Length - problem.OffsetGroups.Length)

    /// What is left of that once a model is fitted, but at least 1.
    let spare (problem: Problem) (earth: Earth) : float =
        max 1.0 (freedom problem - float (2 * Earth.layerCount earth - 1))

    /// −2 ln likelihood up to a constant, with the offsets integrated out. An unknown noise level is integrated out
    /// too, under an inverse-gamma prior worth two data at the stated errors, which keeps a perfect fit finite.
    let deviance (noise: Noise) (freedom: float) (chiSquared: float) : float =
        match noise with
        | Noise.Unknown -> (freedom + 2.0) * log (chiSquared + 2.0)
        | Noise.AtLeast when chiSquared > freedom -> freedom * (1.0 + log (chiSquared / freedom))
        | _ -> chiSquared

    /// The factor from the stated errors to the noise, given a fit.
    let noiseScale (problem: Problem) (fit: Fit) : float =
        let spare = spare problem fit.Earth

        match problem.Noise with
        | Noise.Unknown -> sqrt ((fit.ChiSquared + 2.0) / (spare + 2.0))
        | Noise.AtLeast -> sqrt (max 1.0 (fit.ChiSquared / spare))
        | _ -> 1.0

    /// How well a model fits as it is.
    let judge (problem: Problem) (earth: Earth) : Fit = {
        Earth = earth
        ChiSquared = Misfit(problem, problem.Precise()).ChiSquared earth
    }

    /// The best offsets for a model, one for each datum.
    let offsets (problem: Problem) (earth: Earth) : float[] =
        Misfit(problem, problem.Precise()).Offsets earth

    /// Observed less predicted, with the best offsets, in the data's unit.
    let residuals (problem: Problem) (earth: Earth) : float[] =
        let weighted = Array.zeroCreate (Lanes.pad problem.Observed.Length)
        Misfit(problem, problem.Precise()).Residuals(earth, weighted)
        problem.Errors |> Array.mapi (fun i error -> -weighted[i] * error)

    /// The problem with the offsets held at their best for one model.
    let withOffsetsOf (earth: Earth) (problem: Problem) : Problem = {
        problem with
            Observed = Array.map2 (-) problem.Observed (offsets problem earth)
            OffsetGroups = [||]
    }
