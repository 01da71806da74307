/// Slips in a station's log that would pass for changes of the ground.
module Rhoa.Core.Dc.LogOutliers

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

        let isAlone (day: float) =
            days |> Array.filter (fun other -> abs (other - day) < 0.5 * usual) |> Array.length = 1

        // A slip leaves a hole where its true date belongs. A sound row that was typed in late leaves none.
        let isOutOfLine (i: int) =
            i > 0
            && i < days.Length - 1
            && abs (days[i + 1] - days[i - 1]) <= 2.5 * usual
            && abs (days[i] - days[i - 1]) > far
            && (abs (days[i + 1] - days[i - 1]) > 1.5 * usual || not (isAlone days[i]))

        // In a log that is in no order, being out of line says nothing.
        let leaps = Array.pairwise days |> Array.filter (fun (a, b) -> abs (b - a) > far)
        let gapsFar = gaps |> Array.filter (fun gap -> gap > far)
        let isOrdered = 25 * (leaps.Length - gapsFar.Length) <= max 50 days.Length

        days
        |> Array.mapi (fun i day ->
            (isOrdered && isOutOfLine i) || (2 * lonely.Length < sorted.Length && Array.contains day lonely))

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

/// No season changes a reading by this factor.
[<Literal>]
let WildFactor = 5

/// Nor does anything in the ground by this one. A logger's 9999 does.
[<Literal>]
let private ImpossibleFactor = 30.0

/// The rounds in which one array's ln ρa is the instrument's and not the ground's: far from its usual value, and either
/// impossible, stuck, or gone again at once. A change that lasts stays, and so does one that is too new to tell.
let wildRounds (logarithms: float[]) : int[] =
    let read = Array.init logarithms.Length id |> Array.filter (fun t -> System.Double.IsFinite logarithms[t])
    let values = Array.map (Array.get logarithms) read
    let usual = TimeSeries.median values
    let distinct = (Array.distinct values).Length

    let isWild (k: int) =
        let around = values[max 0 (k - 2) .. k + 2]
        let isStuck = 2 * distinct > values.Length && around |> Array.filter ((=) values[k]) |> Array.length >= 3

        let isNewest =
            k >= values.Length - 2 && values[k..] |> Array.forall (fun later -> abs (later - values[k]) < log 2.0)

        let isPassing = abs (values[k] - TimeSeries.median around) > log 2.0 && not isNewest
        abs (values[k] - usual) > log ImpossibleFactor || isStuck || isPassing

    [|
        for k in 0 .. values.Length - 1 do
            if abs (values[k] - usual) > log (float WildFactor) && isWild k then
                read[k]
    |]
