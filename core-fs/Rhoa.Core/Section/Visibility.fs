/// How well the data see each cell, from 0 to 1: by how much they would change if the ground around it did, over about its
/// distance from the electrodes.
module Rhoa.Core.Section.Visibility

open System
open Rhoa.Core.Inversion

/// A cell is seen from this visibility on.
[<Literal>]
let Seen = 0.5

/// Visibility starts at a change of this share of the greatest, and is full at ten times that.
[<Literal>]
let private Faintest = 12.0

/// In standard deviations, that start lies between these. Less is asked of a noisy line, whose wide ranges already tell of its noise.
let private start: Interval = { Low = 1.5; High = 6.0 }

/// However small the noise, nothing is seen at the floor, which is twice the deepest reading's median depth. Visibility falls
/// towards it at this slope, and so is a half at 1.4 median depths.
[<Literal>]
let private Fading = 1.6

let ofCells (grid: Grid) (sensitivities: float[]) : float[] =
    let deepest = Line.deepest grid.Line

    let change (cell: Cell) (sensitivity: float) =
        let away =
            if deepest > 0.0 then
                max grid.Gap (Line.nearest grid.Line (Cells.centre cell))
            else
                Cells.middle cell.Depths

        if cell.Kind = CellKind.Shown then
            sensitivity * pown (away + 0.5 * grid.Gap) 2 / (Cells.size cell.Along * Cells.size cell.Depths)
        else
            0.0

    let changes = Array.map2 change grid.Cells sensitivities
    let greatest = Array.max changes
    let least = Math.Clamp(greatest / Faintest, min start.Low (2.0 * greatest / Faintest), start.High)

    (grid.Cells, changes)
    ||> Array.map2 (fun cell change ->
        let above = (grid.Floor - Cells.middle cell.Depths) / (grid.Floor - deepest)
        Math.Clamp(min (log10 (max change least / least)) (Fading * above), 0.0, 1.0))
