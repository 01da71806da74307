/// Regression of a series whose noise is white plus a part that remembers: a process of Ornstein and Uhlenbeck. Kalman's filter
/// whitens it in one pass, whatever the gaps.
module Rhoa.Core.Numerics.RedNoise

open System

/// Whitens series at some times, for a red part with a `memory` in their unit and `ratio` times the variance of the white part.
[<Sealed>]
type Whitener(times: float[], memory: float, ratio: float) =
    let keeps, gains, scales =
        Array.zeroCreate times.Length, Array.zeroCreate times.Length, Array.zeroCreate times.Length

    do
        let mutable variance = ratio

        for i in 0 .. times.Length - 1 do
            keeps[i] <- if i = 0 then 0.0 else exp ((times[i - 1] - times[i]) / memory)
            let predicted = ratio + keeps[i] * keeps[i] * (variance - ratio)
            gains[i] <- predicted / (predicted + 1.0)
            scales[i] <- 1.0 / sqrt (predicted + 1.0)
            variance <- gains[i]

    member _.Memory: float = memory
    member val LogDeterminant: float = -2.0 * Array.sumBy log scales

    /// The result is padded.
    member _.Whiten(values: float[]) : float[] =
        let result = Array.zeroCreate (Lanes.pad times.Length)
        let mutable state = 0.0

        for i in 0 .. times.Length - 1 do
            let news = values[i] - keeps[i] * state
            state <- keeps[i] * state + gains[i] * news + 1e-100
            result[i] <- news * scales[i]

        result

    /// The transpose of that.
    member _.Back(whitened: float[]) : float[] =
        let result = Array.zeroCreate times.Length
        let mutable state = 0.0

        for i in times.Length - 1 .. -1 .. 0 do
            result[i] <- whitened[i] * scales[i] + gains[i] * state
            state <- keeps[i] * (state - result[i])

        result

/// Noises from white to nearly a random walk. Their memories are up to `longest`.
let family (times: float[]) (shortest: float) (longest: float) : Whitener[] = [|
    Whitener(times, shortest, 0.0)

    for memory in Vectors.logSpaced shortest (max longest (2.0 * shortest)) 6 do
        for ratio in Vectors.logSpaced 0.03 300.0 8 do
            Whitener(times, memory, ratio)
|]

type Regression = {
    Noise: Whitener
    /// The whitened columns, made orthonormal in turn.
    Basis: float[][]
    /// Whitened.
    Residuals: float[]
    /// Of the white part.
    Variance: float
    /// −2 ln likelihood, up to a constant.
    Deviance: float
}

let private dot (a: float[]) (b: float[]) : float = Vectors.dot (a, 0, b, 0, a.Length)

let private without (basis: float[] seq) (values: float[]) : float[] =
    for unit in basis do
        let share = dot unit values

        for i in 0 .. values.Length - 1 do
            values[i] <- values[i] - share * unit[i]

    values

let regress (columns: float[][]) (values: float[]) (noise: Whitener) : Regression =
    let basis = ResizeArray<float[]>()

    for column in columns do
        let rest = without basis (noise.Whiten column)
        let length = sqrt (dot rest rest) + 1e-150
        basis.Add(rest |> Array.map (fun value -> value / length))

    let residuals = without basis (noise.Whiten values)

    // Made-up series may have no noise at all, and then rounding is not to be explained.
    let squares = dot residuals residuals + 1e-8 * float values.Length

    {
        Noise = noise
        Basis = basis.ToArray()
        Residuals = residuals
        Variance = squares / float (max 1 (values.Length - columns.Length))
        Deviance = float values.Length * log squares + noise.LogDeterminant
    }

/// With the likeliest of some noises.
let best (noises: Whitener[]) (columns: float[][]) (values: float[]) : Regression =
    noises |> Seq.map (regress columns values) |> Seq.minBy _.Deviance

/// The coefficient that one more column would get, and its standard error.
let trial (fit: Regression) (column: float[]) : float * float =
    let rest = without fit.Basis (fit.Noise.Whiten column)
    let squares = dot rest rest + 1e-12
    dot rest fit.Residuals / squares, sqrt (fit.Variance / squares)

/// How many standard errors that coefficient is from zero.
let score (fit: Regression) (column: float[]) : float =
    let value, error = trial fit column
    Math.Abs value / error

/// The same for each column of a regression.
let coefficients (columns: float[][]) (values: float[]) (noise: Whitener) : (float * float)[] =
    let variance = (regress columns values noise).Variance

    columns
    |> Array.mapi (fun k column ->
        trial { regress (Array.removeAt k columns) values noise with Variance = variance } column)
