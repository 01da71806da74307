namespace Rhoa.Core.Section

open System
open Rhoa.Core
open Rhoa.Core.Inversion

/// One unknown of a section: a rectangle of elements, from `Left` and `Top` up to but not including `Right` and `Bottom`.
type Cell = {
    Left: int
    Right: int
    Top: int
    Bottom: int
    /// In m. A cell at the rim goes on to the edge of the mesh, but counts as no larger than these.
    Along: Interval
    Depths: Interval
    /// Whether it lies beside the electrodes or under the depth that is shown.
    IsPadding: bool
}

/// The cells of a line, and the finer mesh that they are computed on.
type Grid = { Mesh: Mesh; Cells: Cell[]; Gap: float }

module Cells =
    let middle (range: Interval) : float = 0.5 * (range.Low + range.High)
    let size (range: Interval) : float = range.High - range.Low

    /// Rows thicken and cells widen with depth, as the resolution falls. Cells are in order along the line, which keeps
    /// the prior's matrix banded.
    let under (line: Line) : Grid =
        let gap, first, last = Line.gap line, line.Electrodes[0], Array.last line.Electrodes

        let factor (reading: IndexedQuadrupole) =
            Math.Round(20.0 * log (abs (Line.overPairs line reading ((/) 1.0))))

        let deepest = line.Readings |> Array.distinctBy factor |> Array.map (Line.medianDepth line) |> Array.max
        let shown = Mesh.growing (0.18 * gap) 1.12 (max gap (2.0 * deepest))
        let floor = Array.last shown

        let depths =
            Array.append
                shown
                (Mesh.growing (0.25 * floor) 2.2 (Mesh.reach line) |> Array.tail |> Array.map ((+) floor))

        let columns = Mesh.columns line 1.9
        let fine = columns |> Mesh.divided (fun at -> if at >= first - 0.6 * gap && at <= last then 2 else 1)
        let mesh = Mesh.hung line fine depths
        let from, upTo = Array.IndexOf(columns, first), Array.IndexOf(columns, last)

        // A long line has wider cells, or its equations would not fit in memory.
        let finest = if line.Electrodes.Length > 160 then 2 else 1
        let rows = min (shown.Length + 1) (depths.Length - 1)

        let ofRow (row: int) =
            let thickness = depths[row + 1] - depths[row]
            let joined = max finest (1 <<< max 0 (int (Math.Round(Math.Log2(2.3 * thickness / (0.5 * gap))))))
            let count = max 1 (int (Math.Round(float (upTo - from) / float joined)))

            let side = [|
                for k in [| 1; 3; 5 |] do
                    if k >= joined / 2 && k < min from (columns.Length - 1 - upTo) then
                        k
            |]

            let edges =
                Array.concat [
                    [| 0 |]
                    side |> Array.rev |> Array.map ((-) from)
                    Array.init (count + 1) (fun i -> from + i * (upTo - from) / count)
                    side |> Array.map ((+) upTo)
                    [| columns.Length - 1 |]
                ]

            Array.init (edges.Length - 1) (fun i ->
                let left, right = edges[i], edges[i + 1]

                {
                    Left = Array.BinarySearch(fine, columns[left])
                    Right = Array.BinarySearch(fine, columns[right])
                    Top = row
                    Bottom = if row = rows - 1 then depths.Length - 1 else row + 1
                    Along = {
                        Low = columns[(if left = 0 then right - 1 else left)]
                        High = columns[(if i = edges.Length - 2 then left + 1 else right)]
                    }
                    Depths = { Low = depths[row]; High = depths[row + 1] }
                    IsPadding = left < from || right > upTo || row >= shown.Length - 1
                })

        {
            Mesh = mesh
            Gap = gap
            Cells =
                Array.init rows ofRow
                |> Array.concat
                |> Array.sortBy (fun cell -> float (cell.Left + cell.Right) + 1e-3 * float cell.Top)
        }

    /// The cells that a vertical under a distance goes through, from the top.
    let column (grid: Grid) (distance: float) : int[] =
        Array.init grid.Cells.Length id
        |> Array.filter (fun c ->
            not grid.Cells[c].IsPadding && distance >= grid.Cells[c].Along.Low && distance < grid.Cells[c].Along.High)
        |> Array.sortBy (fun c -> grid.Cells[c].Top)

    /// The cell of each element.
    let owners (grid: Grid) : int[] =
        let owners, rows = Array.zeroCreate (Mesh.elementCount grid.Mesh), grid.Mesh.Depths.Length - 1

        grid.Cells
        |> Array.iteri (fun c cell ->
            for column in cell.Left .. cell.Right - 1 do
                for row in cell.Top .. cell.Bottom - 1 do
                    owners[column * rows + row] <- c)

        owners

    /// The depth at which the cells that are shown end, in m.
    let floorOf (grid: Grid) : float =
        grid.Cells |> Array.filter (fun cell -> not cell.IsPadding) |> Array.map _.Depths.High |> Array.max
