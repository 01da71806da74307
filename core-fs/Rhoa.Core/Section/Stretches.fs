/// Cuts a long line into stretches that are solved apart, so that the work goes in proportion to its length.
module Rhoa.Core.Section.Stretches

open System

/// The readings of a stretch have their centres within about so many gaps, or so many lengths of the longest array. Less, and
/// neighbouring stretches would share most of their electrodes.
[<Literal>]
let private Gaps = 48.0

[<Literal>]
let private Arrays = 1.5

/// The indices of the readings of each.
let ofLine (line: Line) : int[][] =
    let centres =
        line.Readings |> Array.map (fun reading -> let ends = Line.ends line reading in 0.5 * (ends.Low + ends.High))

    let longest = line.Readings |> Array.map (Line.span line) |> Array.max
    let first, length = Array.min centres, Array.max centres - Array.min centres
    let count = int (Math.Round((length - longest) / max (Gaps * Line.gap line) (Arrays * longest)))

    Array.init centres.Length id
    |> Array.groupBy (fun i ->
        if count > 1 then
            min (count - 1) (int ((centres[i] - first) / length * float count))
        else
            0)
    |> Array.sortBy fst
    |> Array.map snd
