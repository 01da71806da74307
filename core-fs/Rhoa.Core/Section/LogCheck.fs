/// Whether a borehole's log and a section that was fitted without it can both be right.
module Rhoa.Core.Section.LogCheck

open System
open Rhoa.Core.Inversion
open Rhoa.Core.Site

/// A cell is far larger than a hole, so a log must lie this many times beyond the cell's range to contradict it.
[<Literal>]
let private ResistivityMargin = 1.5

/// The same for a depth, which a row of cells sets only to about a quarter.
[<Literal>]
let private DepthMargin = 1.25

/// Whether over a third of the cells that are seen, and logged, exclude the logged resistivity.
let contradictsCells (grid: Grid) (picture: CellModel) (distance: float) (beds: Bed[]) : bool =
    let isExcluded = [|
        for c in Cells.column grid distance do
            let depths, range = grid.Cells[c].Depths, picture.Ranges[c]

            let logged =
                beds
                |> Array.filter (fun bed -> bed.Resistivity > 0.0 && bed.Top < depths.High && bed.Base > depths.Low)
                |> Array.map (_.Resistivity >> log)

            if picture.Visibility[c] >= Visibility.Seen && logged.Length > 0 then
                Array.min logged > range.High + log ResistivityMargin
                || Array.max logged < range.Low - log ResistivityMargin
    |]

    3 * (Array.filter id isExcluded).Length > isExcluded.Length

/// The depth at which a log meets the target, infinite if it ends first, where the section's range excludes that.
let contradictedTop (sought: Target.Definition) (top: Top) (beds: Bed[]) : float option =
    Log.top sought beds
    |> Option.filter (fun logged ->
        let least = if Double.IsFinite logged then logged else (Array.last beds).Base
        least > DepthMargin * top.Depth.High || DepthMargin * logged < min top.Depth.Low top.Seen)
