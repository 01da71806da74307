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
        Math.Clamp(log10 (max 1e-9 (sensitivity * patch / Mesh.env "SEE" 2.0)), 0.0, 1.0))

/// The 90 % range of each unknown. A smooth fit's own ranges are too narrow beside a sharp contact, and a blocky one's
/// wherever it has drawn a contact in the wrong place. So the range covers both fits, each with its own deviations.
let ranges (smooth: float[], smoothDeviations: float[]) (blocky: float[], blockyDeviations: float[]) : Interval[] =
    Array.init smooth.Length (fun c ->
        let one, other = Mesh.env "ZS" 1.5 * smoothDeviations[c], Mesh.env "ZB" 1.5 * blockyDeviations[c]
        { Low = min (smooth[c] - one) (blocky[c] - other); High = max (smooth[c] + one) (blocky[c] + other) })

/// The top of a target under one place on the line. A depth is infinite where the ground that is seen has none.
type Top = { Distance: float; Seen: float; Depth: Posterior.Spread }

/// Under each cell of the top row. The range is from the ground that suits the target best, and least, within the cells' ranges.
let tops (grid: Grid) (sought: Target.Sought) (logs: float[]) (ranges: Interval[]) (visible: float[]) : Top[] =
    let shown = Array.init logs.Length id |> Array.filter (fun c -> not grid.Cells[c].IsRim)
    let wanted = { Low = log sought.Resistivity.Low; High = log sought.Resistivity.High }
    let away (value: float) = abs (value - Constraints.clamp wanted value)

    let under (distance: float) =
        let column =
            shown
            |> Array.filter (fun c -> distance >= grid.Cells[c].Along.Low && distance < grid.Cells[c].Along.High)
            |> Array.sortBy (fun c -> grid.Cells[c].Top)

        let seen = column |> Array.fold (fun deepest c -> if visible[c] >= 0.5 then grid.Cells[c].Depths.High else deepest) 0.0

        let top (value: int -> float) =
            let earth = Earth.ofDepths (column |> Array.map (value >> exp)) (column[1..] |> Array.map (fun c -> grid.Cells[c].Depths.Low))
            let depth = Target.top sought earth
            if depth < seen then depth else infinity

        let middle = top (Array.get logs)
        let inside (c: int) = Constraints.clamp ranges[c] (Constraints.clamp { Low = wanted.Low + 1e-9; High = wanted.High - 1e-9 } logs[c])
        let outside (c: int) = if away ranges[c].Low > away ranges[c].High then ranges[c].Low else ranges[c].High
        { Distance = distance; Seen = seen; Depth = { Low = min middle (top inside); Median = middle; High = max middle (top outside) } }

    shown |> Array.filter (fun c -> grid.Cells[c].Top = 0) |> Array.map (fun c -> under (Cells.middle grid.Cells[c].Along))
