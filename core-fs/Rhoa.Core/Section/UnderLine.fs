/// What the members of an ensemble say of the ground right under the line. A section averages the ground to both sides, about as
/// far as it is deep. Where structures cross the line obliquely, the ground under it is like that of the section a little way along.
module Rhoa.Core.Section.UnderLine

open System
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics

/// The standard deviation of that way, as a share of a cell's distance from the electrodes: contacts at 45°.
[<Literal>]
let private Obliquity = 1.0

/// A cell's value by each of some members. Each member leans its own way, the same at every depth.
let values (grid: Grid) (members: ImageMember[]) (chosen: int[]) (c: int) : float[] =
    let cell, rows = grid.Cells[c], Mesh.rows grid.Mesh - 1
    let centre = Cells.centre cell
    let away = if cell.Kind = CellKind.Shown then Obliquity * Line.nearest grid.Line centre else 0.0

    chosen
    |> Array.map (fun m ->
        let distance =
            Math.Clamp(
                centre.Distance + away * Generator.EvenScore m,
                Line.first grid.Line,
                Line.last grid.Line - Line.Same
            )

        members[m].Values[(if away > 0.0 then
                               grid.Owners[Line.atOrBefore grid.Mesh.Distances distance * rows + cell.Top]
                           else
                               c)])

/// The 90 % range of each cell, widened to hold the value that is shown.
let ranges (settings: ImageSettings) (grid: Grid) (members: ImageMember[]) (shown: float[]) : Interval[] =
    shown
    |> Array.mapi (fun c value ->
        let spread = values grid members (ImageEnsemble.fitting settings c members) c |> Spread.ofValues
        { Low = min value spread.Low; High = max value spread.High })
