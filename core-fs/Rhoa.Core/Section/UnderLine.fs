/// What the members of an ensemble say of the ground right under the line. A section averages the ground to both sides, about as
/// far as it is deep. Where structures cross the line obliquely, the ground under it is like that of the section a little way along.
module Rhoa.Core.Section.UnderLine

open System
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics

/// The standard deviation of that way, as a share of a cell's distance from the electrodes: contacts at 45°.
[<Literal>]
let private Obliquity = 1.0

/// The distance at which the `m`th member is read for a place. Each member leans its own way, the same everywhere.
let leaning (line: Line) (place: Place) : int -> float =
    let away = Obliquity * Line.nearest line place
    fun m -> Math.Clamp(place.Distance + away * Generator.EvenScore m, Line.first line, Line.last line - Line.Same)

/// The ground may be oblique or not, so the range holds both. Leaning would fill a narrow trough, and has no say in the median.
let spread (plain: float[]) (leant: float[]) : Spread =
    let one, other = Spread.ofValues plain, Spread.ofValues leant
    { one with Low = min one.Low other.Low; High = max one.High other.High }

/// The 90 % range of each cell, widened to hold the value that is shown.
let ranges (settings: ImageSettings) (grid: Grid) (members: ImageMember[]) (shown: float[]) : Interval[] =
    shown
    |> Array.mapi (fun c value ->
        let cell, chosen = grid.Cells[c], ImageEnsemble.fitting settings c members
        let leant = leaning grid.Line (Cells.centre cell)

        let beside (m: int) =
            if cell.Kind = CellKind.Shown then
                grid.Owners[Line.atOrBefore grid.Mesh.Distances (leant m) * (Mesh.rows grid.Mesh - 1) + cell.Top]
            else
                c

        let range =
            spread
                (chosen |> Array.map (fun m -> members[m].Values[c]))
                (chosen |> Array.map (fun m -> members[m].Values[beside m]))

        { Low = min value range.Low; High = max value range.High })
