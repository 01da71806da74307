namespace Rhoa.Core.Section

open System
open Rhoa.Core
open Rhoa.Core.Inversion
open Rhoa.Core.Terrain

type CellKind =
    | Shown = 0
    /// It lies beside the electrodes or under the depth that is shown.
    | Padding = 1
    | Water = 2

/// One unknown of a section: a rectangle of elements, from `Left` and `Top` up to but not including `Right` and `Bottom`.
type Cell = {
    Left: int
    Right: int
    Top: int
    Bottom: int
    /// In m. A cell at the rim goes on to the edge of the mesh, but counts as no larger than these.
    Along: Interval
    Depths: Interval
    Kind: CellKind
}

/// The cells of a line, in order along it, and the finer mesh that they are computed on.
type Grid = {
    Line: Line
    Gap: float
    Mesh: Mesh
    Cells: Cell[]
    /// Whether each line of nodes may be the side of a cell. The rest halve the columns between those.
    IsSide: bool[]
    /// The cell of each element.
    Owners: int[]
    /// The depth at which the cells that are shown end, in m.
    Floor: float
}

/// Rows thicken and cells widen away from the electrodes, as the resolution falls. Lengths are in electrode gaps.
module Cells =
    /// The thickness of the top row, and of a row among buried electrodes.
    [<Literal>]
    let private TopRow = 0.18

    [<Literal>]
    let private BuriedRow = 0.5

    /// Each row is so many times as thick as the last,
    [<Literal>]
    let private Thickening = 1.12

    /// and a cell is about so many times as wide as a row at its distance is thick.
    [<Literal>]
    let private Elongation = 2.3

    /// How the mesh grows beyond the cells that are shown: along the line, and down from a quarter of their depth.
    [<Literal>]
    let private SideGrowth = 1.9

    [<Literal>]
    let private DepthGrowth = 2.2

    /// Buried electrodes that are nearer to a line of the mesh than this get none of their own.
    [<Literal>]
    let private Crowded = 0.7

    /// A reading sees down to twice its median depth, which for the usual arrays is this share of its length.
    [<Literal>]
    let private SeenShare = 0.4

    /// How the rows of nodes grow through water, from the electrodes' side.
    [<Literal>]
    let private WaterGrowth = 1.4

    let middle (range: Interval) : float = 0.5 * (range.Low + range.High)
    let size (range: Interval) : float = range.High - range.Low
    let centre (cell: Cell) : Place = { Distance = middle cell.Along; Depth = middle cell.Depths }

    let private depthSeen (line: Line) : float =
        let buried, onSurface = line.Readings |> Array.partition (fun reading -> Line.burial line reading > 0.0)

        // Arrays whose factors are within 5 % see as deep.
        let factor (reading: IndexedQuadrupole) =
            Math.Round(20.0 * log (abs (Line.uniform line.Electrodes reading)))

        Array.append
            (buried |> Array.map (fun reading -> Line.burial line reading + SeenShare * size (Line.ends line reading)))
            (onSurface |> Array.distinctBy factor |> Array.map (fun reading -> 2.0 * Line.medianDepth line reading))
        |> Array.max

    /// The boundaries of the rows that are shown.
    let private rowsOf (line: Line) (gap: float) : float[] =
        let depths = line.Electrodes |> Array.map _.Depth
        let places = Array.append [| 0.0 |] depths |> Line.thinned (Crowded * gap)

        let step (p: int) =
            gap
            * (if p = 0 && (places.Length = 1 || Array.min depths < Crowded * gap) then
                   TopRow
               else
                   BuriedRow)

        let last = Array.last places

        Grading.growing (step (places.Length - 1)) Thickening (max (Line.deepest line + gap) (depthSeen line) - last)
        |> Array.tail
        |> Array.map ((+) last)
        |> Array.append (Grading.through places step)

    /// Every electrode on the surface has a line of the mesh, and so have the first and the last.
    let private placesOf (line: Line) (gap: float) : float[] =
        let own = [|
            Line.first line
            Line.last line
            yield! line.Electrodes |> Array.filter (fun at -> at.Depth = 0.0) |> Array.map _.Distance
        |]

        line.Electrodes
        |> Array.filter (fun at ->
            at.Depth > 0.0 && own |> Array.forall (fun x -> abs (x - at.Distance) > Crowded * gap))
        |> Array.map _.Distance
        |> Line.thinned (Crowded * gap)
        |> Array.append own
        |> Line.thinned 0.0

    let private sharesOf (line: Line) (gap: float) (columns: float[]) : float[] =
        let inside = columns |> Array.filter (fun at -> at >= Line.first line && at <= Line.last line)

        match line.Water with
        | Some water ->
            let deepest = inside |> Array.map (Ground.pointAt line.Ground >> Line.waterDepth line) |> Array.max
            let steps = Grading.growing (TopRow * gap) WaterGrowth (max deepest (2.0 * TopRow * gap))
            let shares = steps |> Array.map (fun step -> step / Array.last steps)

            (if water.IsFloating then Array.map ((-) 1.0) shares else Array.rev shares)
            |> Array.take (shares.Length - 1)
        | None -> [||]

    /// The sides of a row's cells, among the columns. `joined` is how many columns a cell at each should span.
    let private sidesOf (from: int) (upTo: int) (last: int) (joined: int -> float) : int[] =
        let cells = Array.scan (fun sum column -> sum + 1.0 / joined column) 0.0 [| from .. upTo - 1 |]
        let count = max 1 (int (Math.Round(Array.last cells)))

        let beside (width: float) =
            [| 1; 3; 5 |] |> Array.filter (fun k -> k >= int width / 2 && k < min from (last - upTo))

        Array.concat [
            [| 0 |]
            beside (joined from) |> Array.rev |> Array.map ((-) from)
            Array.init (count + 1) (fun i ->
                from + Line.atOrBefore cells (float i * Array.last cells / float count + 1e-9))
            beside (joined (upTo - 1)) |> Array.map ((+) upTo)
            [| last |]
        ]
        |> Array.distinct

    let private ownersOf (mesh: Mesh) (cells: Cell[]) : int[] =
        let owners, rows = Array.zeroCreate (Mesh.elementCount mesh), Mesh.rows mesh - 1

        for c in 0 .. cells.Length - 1 do
            for column in cells[c].Left .. cells[c].Right - 1 do
                Array.Fill(owners, c, column * rows + cells[c].Top, cells[c].Bottom - cells[c].Top)

        owners

    let under (line: Line) : Grid =
        let gap, first, last = Line.gap line, Line.first line, Line.last line
        let shown, reach = rowsOf line gap, Grading.reach line
        let floor = Array.last shown

        let rows =
            Grading.growing (0.25 * floor) DepthGrowth reach
            |> Array.tail
            |> Array.map ((+) floor)
            |> Array.append shown

        let columns = Grading.along (placesOf line gap) gap SideGrowth reach

        // Near the electrodes, elements are a quarter of a gap across.
        let fine = columns |> Grading.divided (fun at -> if at >= first - Crowded * gap && at <= last then 2 else 1)

        let isAmong (depth: float) =
            Line.deepest line > Crowded * gap && depth < Line.deepest line + Crowded * gap

        let depths = rows |> Grading.divided (fun depth -> if isAmong depth then 2 else 1)
        let mesh = Mesh.hung line fine (sharesOf line gap fine) depths
        let from, upTo = Array.IndexOf(columns, first), Array.IndexOf(columns, last)

        let nodeRow (row: int) =
            mesh.Shares.Length + Array.BinarySearch(depths, rows[row])

        let across (sides: int[]) (top: int, bottom: int) (depths: Interval) (kind: CellKind) =
            Array.pairwise sides
            |> Array.map (fun (left, right) -> {
                Left = Array.BinarySearch(fine, columns[left])
                Right = Array.BinarySearch(fine, columns[right])
                Top = top
                Bottom = bottom
                Along = {
                    Low = columns[(if left = 0 then right - 1 else left)]
                    High = columns[(if right = columns.Length - 1 then left + 1 else right)]
                }
                Depths = depths
                Kind = if kind = CellKind.Shown && (left < from || right > upTo) then CellKind.Padding else kind
            })

        // Two rows of padding lie under those that are shown, and the second goes on to the bottom of the mesh.
        let count = min (shown.Length + 1) (rows.Length - 1)

        let ofRow (row: int) =
            let own = { Low = rows[row]; High = rows[row + 1] }

            let joined (column: int) =
                let away () =
                    Line.nearest line { Distance = 0.5 * (columns[column] + columns[column + 1]); Depth = middle own }

                let thickness =
                    if isAmong own.Low then
                        TopRow * gap + (Thickening - 1.0) * max 0.0 (away () - gap)
                    else
                        size own

                let width = max (0.5 * gap) (columns[column + 1] - columns[column])
                max 1.0 (2.0 ** Math.Round(Math.Log2(Elongation * thickness / width)))

            across
                (sidesOf from upTo (columns.Length - 1) joined)
                (nodeRow row, nodeRow (if row = count - 1 then rows.Length - 1 else row + 1))
                own
                (if row < shown.Length - 1 then CellKind.Shown else CellKind.Padding)

        // Water has one resistivity, but many cells, so that no unknown reaches along the whole line.
        let water =
            if line.Water.IsSome then
                across
                    (sidesOf from upTo (columns.Length - 1) (fun _ -> 4.0))
                    (0, mesh.Shares.Length)
                    { Low = 0.0; High = 0.0 }
                    CellKind.Water
            else
                [||]

        let cells =
            Array.init count ofRow
            |> Array.concat
            |> Array.append water
            |> Array.sortBy (fun cell -> (cell.Left + cell.Right) * Mesh.rows mesh + cell.Top)

        {
            Line = line
            Gap = gap
            Mesh = mesh
            Cells = cells
            IsSide = fine |> Array.map (fun at -> Array.BinarySearch(columns, at) >= 0)
            Owners = ownersOf mesh cells
            Floor = floor
        }

    /// The cells that are shown on a vertical under a distance, from the top.
    let column (grid: Grid) (distance: float) : int[] =
        let rows, at =
            Mesh.rows grid.Mesh - 1,
            Line.atOrBefore grid.Mesh.Distances (min distance (Line.last grid.Line - Line.Same))

        Array.sub grid.Owners (at * rows) rows
        |> Array.distinct
        |> Array.filter (fun c -> grid.Cells[c].Kind = CellKind.Shown)

    let ofKind (grid: Grid) (kind: CellKind) : int[] =
        Array.init grid.Cells.Length id |> Array.filter (fun c -> grid.Cells[c].Kind = kind)
