/// Noise, cycles and departures of a series at uneven times. Times are in days and ascend; NaN is a gap.
module Rhoa.Core.Numerics.TimeSeries

open System
open MathNet.Numerics.Statistics

[<Literal>]
let Year = 365.2422

let private present (values: float[]) : int[] = [|
    for i in 0 .. values.Length - 1 do
        if Double.IsFinite values[i] then
            i
|]

let median (values: float[]) : float =
    ArrayStatistics.MedianInplace(Array.filter Double.IsFinite values)

/// The standard deviation of white noise, from how far each value lies off the line between its neighbours (Gasser,
/// Sroka and Jennen-Steinmetz, 1986). Steps and spikes are trimmed. NaN if there are fewer than ten values.
let noise (times: float[]) (values: float[]) : float =
    let offLine (i: int[]) =
        let share = (times[i[1]] - times[i[0]]) / (times[i[2]] - times[i[0]])

        abs (values[i[1]] - Double.Lerp(values[i[0]], values[i[2]], share))
        / sqrt (1.0 + share * share + pown (1.0 - share) 2)

    let offsets = present values |> Array.windowed 3 |> Array.map offLine

    if offsets.Length < 8 then
        nan
    else
        // A median alone would be zero for coarsely rounded readings, most of which repeat.
        let cut = 4.0 * max (1.4826 * median offsets) (Array.average offsets)
        offsets |> Array.filter (fun x -> x <= cut) |> Array.averageBy (fun x -> x * x) |> sqrt

/// The annual cycle, two harmonics, at each time. It is fitted beside a constant and, given two years, a trend, with
/// robust weights so that an anomaly does not bend it. None unless the values cover the seasons.
let annualCycle (times: float[]) (values: float[]) : float[] option =
    let known = present values
    let months = known |> Array.distinctBy (fun i -> int (12.0 * (times[i] % Year) / Year))

    if months.Length < 10 || known.Length < 12 then
        None
    else
        let start, span = times[known[0]], times[Array.last known] - times[known[0]]
        let size = if span >= 1.9 * Year then 6 else 5
        let phases = times |> Array.map (fun time -> Math.SinCos(Math.Tau * time / Year))

        let basis (i: int) (k: int) =
            let struct (sine, cosine) = phases[i]

            match k with
            | 0 -> sine
            | 1 -> cosine
            | 2 -> 2.0 * sine * cosine
            | 3 -> cosine * cosine - sine * sine
            | 4 -> 1.0
            | _ -> (times[i] - start) / span

        let partialSum (terms: int) (coefficients: float[]) (i: int) =
            let mutable sum = 0.0

            for k in 0 .. terms - 1 do
                sum <- sum + coefficients[k] * basis i k

            sum

        let refit (coefficients: float[]) (round: int) =
            let residuals = known |> Array.map (fun i -> abs (values[i] - partialSum size coefficients i))
            let typical = median residuals + 1e-12

            // Least squares starts least absolute values, which starts Tukey's biweight: that alone ignores an anomaly.
            let weight (residual: float) =
                if round = 1 then 1.0
                elif round <= 10 then 1.0 / max residual (0.1 * typical)
                else pown (max 0.0 (1.0 - pown (residual / (6.0 * typical)) 2)) 2

            let normal, right = Array.zeroCreate<float>(size * size), Array.zeroCreate<float> size

            for n in 0 .. known.Length - 1 do
                for a in 0 .. size - 1 do
                    let weighted = basis known[n] a * weight residuals[n]
                    right[a] <- right[a] + weighted * values[known[n]]

                    for b in 0..a do
                        normal[a * size + b] <- normal[a * size + b] + weighted * basis known[n] b

            if LeastSquares.solveCholesky (size, normal, right) then right else coefficients

        Some(Array.init times.Length (partialSum 4 (List.fold refit (Array.zeroCreate size) [ 1..16 ])))

/// The first and last index of each stretch that starts with three values in a row beyond three standard errors on one
/// side, and lasts until three in a row are back within two. White noise starts one in 200 million values.
let departures (values: float[]) (errors: float[]) : (int * int)[] =
    let known = present values
    let scores = known |> Array.map (fun i -> values[i] / errors[i])
    let found = ResizeArray<int * int>()
    let mutable n = 0

    while n + 2 < known.Length do
        let first, side = n, float (Math.Sign scores[n])

        if side * scores[n] > 3.0 && side * scores[n + 1] > 3.0 && side * scores[n + 2] > 3.0 then
            let mutable last = n

            while n < known.Length && n - last <= 3 do
                last <- if side * scores[n] > 2.0 then n else last
                n <- n + 1

            found.Add(known[first], known[last])
            n <- last

        n <- n + 1

    found.ToArray()
