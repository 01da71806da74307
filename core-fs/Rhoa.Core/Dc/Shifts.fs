/// Proposes steps and drifts of a series. Times are in days.
module Rhoa.Core.Dc.Shifts

open Rhoa.Core.Numerics

/// A lasting change that builds up evenly between two values, by their indices. That of a step is between neighbours.
type Span = { Before: int; After: int }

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
            // A change must show in a few values on either side of it.
            let margin = if length = 1 then 2 else 0

            yield!
                [| margin .. count - 1 - length - margin |]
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
