namespace Rhoa.Core.Section

open System
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics
open Rhoa.Core.Numerics.CholeskyFactor

/// Elements of a window that have one resistivity: the geometric mean of some cells. Near the window's electrodes, that is one cell.
type Patch = { Elements: int[]; Cells: int[] }

/// Some readings that see the same cells, from the `Start`th of their window.
type Bundle = {
    Start: int
    Footprint: Footprint
    /// For each row of the mesh, the first and the last cell within the footprint. They stand in for all that lie beyond.
    Before: int[]
    After: int[]
}

/// The grid's mesh near some electrodes, and an ever coarser one beyond them.
type WindowMesh = {
    System: Discretised
    /// As in `Potentials.factors`. They take long, and a line that is too large is refused first.
    Factors: Lazy<float[]>
    Patches: Patch[]
}

/// A stretch of a line on a mesh of its own.
type Window = {
    Mesh: WindowMesh
    /// The line's index of each of its readings.
    Readings: int[]
    Bundles: Bundle[]
}

/// Whether a long line is solved in windows, or whole and with every derivative: the slow twin, whose cost is cubic.
type Solver =
    | Banded = 0
    | Dense = 1

module Window =
    /// From a gap beyond the electrodes on, an element is at most this share of its distance from there wide.
    [<Literal>]
    let private Coarsening = 0.35

    /// Such an element is sampled at no more than so many cells.
    [<Literal>]
    let private Samples = 8

    /// A reading's derivatives are kept so many gaps beyond its ends, and this share of its span more. That leaves out a few
    /// hundredths of a four-electrode array's, and they are not lost, but moved to the rim. The potential of a pole falls off more slowly.
    [<Literal>]
    let private MarginGaps = 2.0

    let private marginShare (electrodes: int) : float = [| 2.0; 1.0; 0.3 |].[electrodes - 2]

    /// Readings share a bundle if their footprints differ in length by less than this factor.
    [<Literal>]
    let private Similar = 1.5

    /// The step between wavenumbers. Its error is well under the mesh's.
    [<Literal>]
    let private WaveStep = 1.3

    let private columnsFor (grid: Grid) (part: Line) : int[] =
        let lines = grid.Mesh.Distances
        let first, last = Line.atOrBefore lines (Line.first part), Line.atOrBefore lines (Line.last part) + 1

        let outward (start: int) (step: int) =
            let kept = ResizeArray [ start ]

            for column in start + step .. step .. (if step > 0 then lines.Length - 1 else 0) do
                let latest = kept[kept.Count - 1]
                let next = column + step

                if
                    next < 0
                    || next = lines.Length
                    || abs (lines[next] - lines[latest]) > Coarsening * (abs (lines[latest] - lines[start]) - grid.Gap)
                then
                    kept.Add column

            kept.ToArray()

        Array.concat [ Array.rev (outward first -1); [| first + 1 .. last - 1 |]; outward last 1 ]

    let private patchesOf (grid: Grid) (columns: int[]) : Patch[] =
        let rows = Mesh.rows grid.Mesh - 1

        let cellsOf (element: int) =
            let left, right = columns[element / rows], columns[element / rows + 1]
            let count = min Samples (right - left)

            Array.init count (fun k ->
                grid.Owners[(left + (2 * k + 1) * (right - left) / (2 * count)) * rows + element % rows])

        let cells = Array.init ((columns.Length - 1) * rows) cellsOf

        let isPlain (element: int) =
            cells[element] |> Array.forall ((=) cells[element].[0])

        Array.init cells.Length id
        |> Array.groupBy (fun element -> if isPlain element then cells[element].[0] else ~~~element)
        |> Array.map (fun (cell, elements) -> {
            Elements = elements
            Cells = if cell >= 0 then [| cell |] else cells[elements[0]]
        })

    /// Along the line.
    let private seenBy (grid: Grid) (reading: IndexedQuadrupole) : Interval =
        let ends = Line.ends grid.Line reading

        let margin =
            MarginGaps * grid.Gap + marginShare (Line.placed grid.Line reading).Length * Line.span grid.Line reading

        { Low = ends.Low - margin; High = ends.High + margin }

    /// `centres` are the cells', as the sums of their sides' columns.
    let private bundleOf (grid: Grid) (centres: float[]) (seen: Interval) (start: int) (readings: int[]) : Bundle =
        let tileAt (distance: float) (side: float) =
            max 0 (Line.atOrBefore centres (2.0 * float (Line.atOrBefore grid.Mesh.Distances distance) + side))
            / StripWidth

        let first, last = tileAt seen.Low -0.5, tileAt seen.High 2.5
        let inside = [| first * StripWidth .. min ((last + 1) * StripWidth) grid.Cells.Length - 1 |]

        // A deep row's cells may be wider than the footprint, and leave it to the row above.
        let rim (cells: int[]) =
            let found = Array.create (Mesh.rows grid.Mesh) -1
            cells |> Array.iter (fun c -> found[grid.Cells[c].Top] <- c)
            found |> Array.scan (fun above own -> if own >= 0 then own else above) (Array.last cells) |> Array.tail

        {
            Start = start
            Footprint = { Data = readings; First = first; Last = last }
            Before = rim (Array.rev inside)
            After = rim inside
        }

    let private meshOf (grid: Grid) (host: Host) (part: Line) (columns: int[]) : WindowMesh =
        let mesh, rule = Mesh.thinned columns grid.Mesh, WavenumberRule.ofLine part WaveStep

        {
            System = Potentials.discretise part mesh rule
            Factors = lazy (Potentials.factors part mesh rule host)
            Patches = patchesOf grid columns
        }

    /// With elements as wide as the narrowest cells, which takes half the time.
    let coarsened (grid: Grid) (window: Window) : Window =
        let part = window.Mesh.System.Line

        let isInner (column: int) =
            grid.Mesh.Distances[column] > Line.first part && grid.Mesh.Distances[column] < Line.last part

        let columns = columnsFor grid part |> Array.filter (fun column -> grid.IsSide[column] || not (isInner column))
        { window with Mesh = meshOf grid Host.sequential part columns }

    let private ofStretch (grid: Grid) (centres: float[]) (seen: Interval[]) (host: Host) (own: int[]) : Window =
        let groups =
            own
            |> Array.groupBy (fun i -> floor (Math.Log(Cells.size seen[i] / grid.Gap, Similar)))
            |> Array.sortBy fst
            |> Array.collect (fun (_, alike) ->
                alike |> Array.sortBy (fun i -> Cells.middle seen[i]) |> Array.chunkBySize StripWidth)

        let bundle (start: int) (readings: int[]) =
            let all = {
                Low = readings |> Array.map (fun i -> seen[i].Low) |> Array.min
                High = readings |> Array.map (fun i -> seen[i].High) |> Array.max
            }

            bundleOf grid centres all start readings, start + readings.Length

        let readings = Array.concat groups
        let part = Line.part grid.Line (Array.map (Array.get grid.Line.Readings) readings)

        {
            Mesh = meshOf grid host part (columnsFor grid part)
            Readings = readings
            Bundles = Array.mapFold bundle 0 groups |> fst
        }

    let all (solver: Solver) (grid: Grid) (host: Host) : Window[] =
        let line, centres = grid.Line, grid.Cells |> Array.map (fun cell -> float (cell.Left + cell.Right))

        let seen, stretches =
            if solver = Solver.Dense then
                Array.create line.Readings.Length {
                    Low = grid.Mesh.Distances[0]
                    High = Array.last grid.Mesh.Distances
                },
                [| Array.init line.Readings.Length id |]
            else
                Array.map (seenBy grid) line.Readings, Stretches.ofLine line

        stretches |> Host.mapi host (fun _ -> ofStretch grid centres seen (Host.within stretches.Length host))
