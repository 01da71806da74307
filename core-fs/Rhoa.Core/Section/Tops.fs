namespace Rhoa.Core.Section

open System
open Rhoa.Core
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics

/// The top of a target under one place on the line, among the members of an ensemble.
type Top = {
    Distance: float
    /// How deep the ground is seen there, in m.
    Seen: float
    /// A member that has no target within that counts as infinitely deep.
    Depth: Spread
    /// The share of the members that have one.
    Chance: float
}

module Tops =
    /// Of one member. A contact may lie anywhere between the centres of two rows, and `share` says where. A cover that fills the
    /// top row alone may be any thinner one of the same conductance, or none that the data would miss.
    let private topOf (sought: Target.Definition) (rows: Interval[]) (logs: float[]) (share: float) : float =
        let depth = Target.top sought (Earth.ofDepths (Array.map exp logs) (rows[1..] |> Array.map _.Low))

        match rows |> Array.tryFindIndex (fun row -> Cells.middle row > depth) with
        | Some k when k > 0 && depth > sought.Below ->
            max
                sought.Below
                (Double.Lerp((if k = 1 then 0.0 else Cells.middle rows[k - 1]), Cells.middle rows[k], share))
        | _ -> depth

    let private under
        (settings: ImageSettings)
        (grid: Grid)
        (sought: Target.Definition)
        (members: ImageMember[])
        (visibility: float[])
        (distance: float)
        : Top =
        let column = Cells.column grid distance
        let chosen = ImageEnsemble.fitting settings column[0] members

        // Even beside a bad electrode, the members say more of the first gap's depth than that it has no target.
        let seen =
            column
            |> Array.fold
                (fun deepest c ->
                    if visibility[c] >= Visibility.Seen then
                        max deepest grid.Cells[c].Depths.High
                    else
                        deepest)
                grid.Gap

        let depthIn (cells: int[]) (m: int) =
            let rows = cells |> Array.map (fun c -> grid.Cells[c].Depths)
            let depth = topOf sought rows (Array.map (Array.get members[m].Values) cells) (Generator.EvenShare m)
            if depth < seen then depth else infinity

        let depths = Array.map (depthIn column) chosen
        let leant = UnderLine.leaning grid.Line { Distance = distance; Depth = min seen (Spread.median depths) }

        {
            Distance = distance
            Seen = seen
            Depth = UnderLine.spread depths (chosen |> Array.map (fun m -> depthIn (Cells.column grid (leant m)) m))
            Chance = depths |> Array.averageBy (fun depth -> if depth < infinity then 1.0 else 0.0)
        }

    /// Under each cell of the top row.
    let along
        (settings: ImageSettings)
        (grid: Grid)
        (sought: Target.Definition)
        (members: ImageMember[])
        (visibility: float[])
        : Top[] =
        grid.Cells
        |> Array.filter (fun cell -> cell.Kind = CellKind.Shown && cell.Depths.Low = 0.0)
        |> Array.map (fun cell -> under settings grid sought members visibility (Cells.middle cell.Along))
