/// How far the cells of a section can be trusted.
module Rhoa.Core.Section.Certainty

open System
open Rhoa.Core
open Rhoa.Core.Inversion

/// How well the data see each cell, from 0 to 1: by how much they would change if the ground around it, over about its own depth, did.
let visibility (grid: Grid) (sensitivities: float[]) : float[] =
    (grid.Cells, sensitivities)
    ||> Array.map2 (fun cell sensitivity ->
        let patch = pown (Cells.middle cell.Depths + 0.5 * grid.Gap) 2 / (Cells.size cell.Along * Cells.size cell.Depths)
        Math.Clamp(log10 (max 1e-9 (sensitivity * patch / 6.0)), 0.0, 1.0))

/// The 90 % range of each unknown. A smooth fit's own ranges are too narrow beside a sharp contact, and a blocky one's
/// wherever it has drawn a contact in the wrong place. So the range covers both fits, each with its own deviations.
let ranges (smooth: float[], smoothDeviations: float[]) (blocky: float[], blockyDeviations: float[]) : Interval[] =
    Array.init smooth.Length (fun c ->
        let one, other = 1.5 * smoothDeviations[c], 1.5 * blockyDeviations[c]
        { Low = min (smooth[c] - one) (blocky[c] - other); High = max (smooth[c] + one) (blocky[c] + other) })

/// Current hardly enters a resistor under conductive cover, so any higher resistivity reads much the same, and a linear range
/// misses that. The range reaches further by a share of the contrast with the cover's longitudinal resistivity.
let screened (grid: Grid) (logs: float[]) (ranges: Interval[]) : Interval[] =
    let owners, rows, depths = Cells.owners grid, grid.Mesh.Depths.Length - 1, grid.Mesh.Depths

    ranges
    |> Array.mapi (fun c range ->
        let cell = grid.Cells[c]
        let column = (cell.Left + cell.Right) / 2 * rows
        let conductance = Array.sum (Array.init cell.Top (fun row -> (depths[row + 1] - depths[row]) * exp -logs[owners[column + row]]))
        let contrast = if cell.Top = 0 then 0.0 else logs[c] - log (cell.Depths.Low / conductance)
        { Low = range.Low + 0.3 * min 0.0 contrast; High = range.High + 0.6 * max 0.0 contrast })

/// The top of a target under one place on the line. A depth is infinite where the ground that is seen has none.
type Top = { Distance: float; Seen: float; Depth: Posterior.Spread }

/// Under each cell of the top row. The range is from the ground that suits the target best, and least, within the cells' ranges.
let tops (grid: Grid) (sought: Target.Sought) (logs: float[]) (ranges: Interval[]) (visible: float[]) : Top[] =
    let wanted = { Low = log sought.Resistivity.Low; High = log sought.Resistivity.High }
    let away (value: float) = abs (value - Constraints.clamp wanted value)

    let under (distance: float) =
        let column = Cells.column grid distance

        let seen = column |> Array.fold (fun deepest c -> if visible[c] >= 0.5 then grid.Cells[c].Depths.High else deepest) 0.0

        let top (value: int -> float) =
            let earth = Earth.ofDepths (column |> Array.map (value >> exp)) (column[1..] |> Array.map (fun c -> grid.Cells[c].Depths.Low))
            let depth = Target.top sought earth
            if depth < seen then depth else infinity

        let middle = top (Array.get logs)
        let inside (c: int) = Constraints.clamp ranges[c] (Constraints.clamp { Low = wanted.Low + 1e-9; High = wanted.High - 1e-9 } logs[c])
        let outside (c: int) = if away ranges[c].Low > away ranges[c].High then ranges[c].Low else ranges[c].High
        { Distance = distance; Seen = seen; Depth = { Low = min middle (top inside); Median = middle; High = max middle (top outside) } }

    grid.Cells |> Array.filter (fun cell -> cell.Top = 0 && not cell.IsRim) |> Array.map (fun cell -> under (Cells.middle cell.Along))
