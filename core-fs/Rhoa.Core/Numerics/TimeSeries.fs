/// Noise and cycles of a series at uneven times. Times are in days and ascend; NaN is a gap.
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

/// Days between the values whose differences the cycle is fitted to: long enough to show it, short beside a lasting anomaly.
[<Literal>]
let private Lag = 45.0

/// Linear regression that ignores outliers. Least squares starts least absolute values, which starts Tukey's biweight.
let private robustFit (rows: float[][]) (values: float[]) : float[] =
    let size = rows[0].Length

    let refit (coefficients: float[]) (round: int) =
        let residual (row: float[]) (value: float) =
            abs (Array.fold2 (fun rest x c -> rest - x * c) value row coefficients)

        let residuals = Array.map2 residual rows values
        let typical = median residuals + 1e-12
        let normal, right = Array.zeroCreate<float>(size * size), Array.zeroCreate<float> size

        for n in 0 .. rows.Length - 1 do
            let weight =
                if round = 1 then 1.0
                elif round <= 10 then 1.0 / max residuals[n] (0.1 * typical)
                else pown (max 0.0 (1.0 - pown (residuals[n] / (6.0 * typical)) 2)) 2

            for a in 0 .. size - 1 do
                right[a] <- right[a] + weight * rows[n][a] * values[n]

                for b in 0..a do
                    normal[a * size + b] <- normal[a * size + b] + weight * rows[n][a] * rows[n][b]

        if LeastSquares.solveCholesky (size, normal, right) then right else coefficients

    List.fold refit (Array.zeroCreate size) [ 1..16 ]

/// Whether some times fall in ten months of the year.
let coversSeasons (times: float[]) : bool =
    (times |> Array.distinctBy (fun time -> int (12.0 * (time % Year) / Year))).Length >= 10

/// The annual cycle, two harmonics, at each time. It is fitted to differences, in which a trend is a constant and a
/// lasting step a few outliers, so that neither bends it. None unless the values cover the seasons.
let annualCycle (times: float[]) (values: float[]) : float[] option =
    let known = present values
    let knownTimes = known |> Array.map (Array.get times)


    let harmonics (time: float) =
        let struct (sine, cosine) = Math.SinCos(Math.Tau * time / Year)
        [| sine; cosine; 2.0 * sine * cosine; cosine * cosine - sine * sine |]

    let pairs = [|
        for i in known do
            let found = Array.BinarySearch(knownTimes, times[i] + Lag)
            let later = if found >= 0 then found else ~~~found

            if later < known.Length then
                i, known[later]
    |]

    if not (coversSeasons knownTimes) || pairs.Length < 10 then
        None
    else
        let row (first: int, second: int) =
            Array.append (Array.map2 (-) (harmonics times[second]) (harmonics times[first])) [|
                (times[second] - times[first]) / Lag
            |]

        let fitted =
            robustFit (Array.map row pairs) (pairs |> Array.map (fun (first, second) -> values[second] - values[first]))

        Some(times |> Array.map (fun time -> Array.fold2 (fun sum x c -> sum + x * c) 0.0 (harmonics time) fitted[..3]))
