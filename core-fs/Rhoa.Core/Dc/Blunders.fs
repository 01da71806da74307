/// Slips in a station's log that would pass for changes of the ground.
module Rhoa.Core.Dc.Blunders

open Rhoa.Core.Numerics

/// Whether each of some days, in the log's order, is a slip of the pen: far from both of its neighbours there, which are close to
/// each other, or one of a few that lie far from all the rest.
let strayDates (days: float[]) : bool[] =
    let sorted = days |> Array.distinct |> Array.sort
    let gaps = Array.pairwise sorted |> Array.map (fun (a, b) -> b - a)

    if gaps.Length < 5 then
        Array.create days.Length false
    else
        let usual = TimeSeries.median gaps
        let far = max 20.0 (8.0 * usual)

        let breaks = [|
            0
            yield! Array.init gaps.Length ((+) 1) |> Array.filter (fun i -> gaps[i - 1] > max 200.0 (20.0 * usual))
            sorted.Length
        |]

        let lonely =
            Array.pairwise breaks
            |> Array.collect (fun (first, next) -> if next - first <= 2 then sorted[first .. next - 1] else [||])

        let isOutOfLine (i: int) =
            i > 0
            && i < days.Length - 1
            && abs (days[i + 1] - days[i - 1]) <= 2.5 * usual
            && abs (days[i] - days[i - 1]) > far

        // In a log that is in no order, being out of line says nothing.
        let outOfLine = Array.init days.Length isOutOfLine
        let isOrdered = 50 * (Array.filter id outOfLine).Length <= max 50 days.Length

        days
        |> Array.mapi (fun i day ->
            (isOrdered && outOfLine[i]) || (2 * lonely.Length < sorted.Length && Array.contains day lonely))

/// Repeats of one reading that differ by more than this share, and by more than six times their noise, cannot all be right.
[<Literal>]
let private Disagreement = 0.02

/// Of one array's readings in order of time: each set of repeats that disagree, and those of it that are farther from the readings around.
let conflicts (ticks: int64[]) (observed: float[]) : (int[] * int[])[] =
    let starts =
        [| 0 .. ticks.Length |] |> Array.filter (fun i -> i = 0 || i = ticks.Length || ticks[i] <> ticks[i - 1])

    if starts.Length > ticks.Length then
        [||]
    else
        let logs = Array.map log observed

        let noise =
            TimeSeries.noise
                (Array.init (starts.Length - 1) float)
                (starts[.. starts.Length - 2] |> Array.map (Array.get logs))

        let limit = if noise > 0.0 then max Disagreement (6.0 * noise) else Disagreement

        [|
            for first, next in Array.pairwise starts do
                let own = logs[first .. next - 1]

                if Array.max own - Array.min own > limit then
                    let around =
                        TimeSeries.median (Array.append logs[max 0 (first - 2) .. first - 1] logs[next .. next + 1])

                    let nearest = own |> Array.minBy (fun value -> abs (value - around))

                    [| first .. next - 1 |],
                    [| first .. next - 1 |] |> Array.filter (fun i -> abs (logs[i] - nearest) > limit)
        |]
