/// Proposes steps and drifts of a series. Times are in days.
module Rhoa.Core.Dc.Shifts

open Rhoa.Core.Numerics

/// A lasting change that builds up evenly between two values, by their indices. That of a step is between neighbours.
type Span = { Before: int; After: int }

/// So many of the last values are each tried as the start of a step.
[<Literal>]
let private Newest = 4

let column (days: float[]) (span: Span) : float[] =
    days
    |> Array.map (fun day ->
        System.Math.Clamp((day - days[span.Before]) / (days[span.After] - days[span.Before]), 0.0, 1.0))

/// A few spans of each length that the residuals lean towards. The product of a step with C⁻¹r is a sum to the end (de Jong
/// and Penzer, 1998), and a drift is a mean of steps, so all are weighed in one pass.
let private candidates (fit: RedNoise.Regression) (lengths: int seq) : Span[] =
    let steps = Array.scanBack (+) (fit.Noise.Back fit.Residuals) 0.0
    let sums, count = Array.scan (+) 0.0 steps, steps.Length - 1

    [|
        for length in lengths do
            // A step must have a few values before it. It may be the very last, whose sum is too short to stand out.
            let margin = if length = 1 then 2 else 0

            if length = 1 then
                for after in max (margin + 1) (count - Newest) .. count - 1 do
                    { Before = after - 1; After = after }

            yield!
                [| margin .. count - 1 - length |]
                |> Array.sortByDescending (fun i -> abs (sums[i + length + 1] - sums[i + 1]))
                |> Array.distinctBy (fun i -> 4 * i / max 4 length)
                |> Array.truncate 4
                |> Array.map (fun i -> { Before = i; After = i + length })
    |]

/// Moves the ends of a drift, by ever smaller amounts, for as long as it gains.
let private sharpened (days: float[]) (fit: RedNoise.Regression) (rough: Span) : Span =
    let better (span: Span) (by: int) =
        [|
            for before, after in [ 0, 0; -by, 0; by, 0; 0, -by; 0, by ] ->
                {
                    Before = max 0 (span.Before + before)
                    After = min (days.Length - 1) (span.After + after)
                }
        |]
        |> Array.filter (fun other -> other.After > other.Before + 1)
        |> Array.maxBy (column days >> RedNoise.score fit)

    let moves =
        List.unfold (fun by -> if by < 1 then None else Some(by, 3 * by / 5)) ((rough.After - rough.Before) / 4)

    List.fold better rough moves

/// The likeliest step and the likeliest drift.
let likeliest (days: float[]) (fit: RedNoise.Regression) : Span[] =
    let drifts =
        Seq.initInfinite (fun k -> 8.0 * pown 1.4 k) |> Seq.map int |> Seq.takeWhile (fun n -> n < days.Length - 1)

    let best (lengths: int seq) =
        candidates fit lengths |> Array.maxBy (column days >> RedNoise.score fit)

    [| best [ 1 ]; sharpened days fit (best (Seq.append drifts [ days.Length - 1 ])) |]

/// A jump between two rounds must be so many times the usual one. Only a few rounds are tried, but their noise has heavy tails.
[<Literal>]
let private Abrupt = 8.0

/// With fewer values, the usual jump is not known.
[<Literal>]
let private FewestJumps = 6

/// The latest abrupt step from a day on that lasts to the end, with its size and standard error. It is judged by the series' own
/// jumps from round to round, and so needs neither whole days nor enough values for a regression.
let abrupt (days: float[]) (values: float[]) (from: float) : (Span * float * float) option =
    let read = Array.init days.Length id |> Array.filter (fun i -> System.Double.IsFinite values[i])

    let levels, waits =
        Array.map (Array.get values) read, Array.pairwise read |> Array.map (fun (a, b) -> days[b] - days[a])

    let jumps = Array.pairwise levels |> Array.map (fun (a, b) -> abs (b - a))

    if jumps.Length < FewestJumps then
        None
    else
        // Coarsely rounded readings mostly repeat, so the usual jump is at least a third of the large ones.
        let large = (Array.sort jumps)[9 * (jumps.Length - 1) / 10]
        let usual, wait = max 1e-3 (max (1.4826 * TimeSeries.median jumps) (large / 3.0)), TimeSeries.median waits

        let step (k: int) =
            let before = TimeSeries.median levels[max 0 (k - 3) .. k - 1]
            let size = levels[k] - before
            let least = Abrupt * usual * max 1.0 (waits[k - 1] / wait)

            if
                min jumps[k - 1] (abs size) > least
                && levels[k..] |> Array.forall (fun later -> (later - before) / size > 0.5)
            then
                Some({ Before = read[k - 1]; After = read[k] }, TimeSeries.median levels[k .. k + 2] - before, usual)
            else
                None

        seq { read.Length - 1 .. -1 .. 3 } |> Seq.takeWhile (fun k -> days[read[k]] >= from) |> Seq.tryPick step
