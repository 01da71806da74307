namespace Rhoa.Core.Section

open System
open Rhoa.Core.Inversion

/// A contact that is known from elsewhere, as a line of points (distance along the ground, depth), in m.
type Contact = { Distances: float[]; Depths: float[] }

/// A stretch of a borehole whose resistivity is known to lie in a range.
type Logged = { Distance: float; Depths: Interval; Resistivity: Interval }

/// What is expected of a section before its readings are seen.
module Prior =
    /// Ground varies more near the surface. Each zone goes down so many electrode gaps.
    let private zones: float[] = [| 1.0; 2.5; infinity |]

    /// Ground changes faster with depth than along the line. The data set the strengths, but start from this ratio.
    [<Literal>]
    let private Bedded = 0.08

    /// Beyond the ends of the line, layers are so many times more likely to go on. Those cells are vast, and would else make
    /// walls that stand in for the contrast at depth.
    [<Literal>]
    let private Continuing = 10.0

    let private edgeOf (grid: Grid) (from: int) (upTo: int) (isDown: bool) : Edge =
        let a, b = grid.Cells[from], grid.Cells[upTo]
        let depth = if isDown then a.Depths.High else Cells.middle a.Depths

        let shared, apart =
            if isDown then
                max (0.5 * grid.Gap) (min a.Along.High b.Along.High - max a.Along.Low b.Along.Low),
                Cells.middle b.Depths - Cells.middle a.Depths
            else
                Cells.size a.Depths, Cells.middle b.Along - Cells.middle a.Along

        let isBeyond (cell: Cell) =
            cell.Along.High <= Line.first grid.Line || cell.Along.Low >= Line.last grid.Line

        let beyond =
            match isBeyond a || isBeyond b, isDown with
            | false, _ -> 1.0
            | true, false -> Continuing
            | true, true -> 1.0 / Continuing

        {
            From = from
            To = upTo
            Weight = shared / apart * (if isDown then Bedded else sqrt (grid.Gap / (depth + grid.Gap))) * beyond
            Group = (if isDown then 1 else 0) + 2 * Array.findIndex (fun gaps -> depth <= gaps * grid.Gap) zones
        }

    /// With an edge between all cells of the ground that touch. Each zone has a group across and a group down.
    let meshOf (grid: Grid) : CellMesh =
        let rows = Mesh.rows grid.Mesh - 1

        let edges = [|
            for c, cell in Array.indexed grid.Cells do
                if cell.Kind <> CellKind.Water && cell.Right < grid.Mesh.Tops.Length - 1 then
                    edgeOf grid c grid.Owners[cell.Right * rows + cell.Top] false

                if cell.Kind <> CellKind.Water && cell.Bottom < rows then
                    for below in
                        [| for column in cell.Left .. cell.Right - 1 -> grid.Owners[column * rows + cell.Bottom] |]
                        |> Array.distinct do
                        edgeOf grid c below true
        |]

        let below (c: int) (cell: Cell) =
            if cell.Kind <> CellKind.Water && cell.Bottom < rows then
                grid.Owners[(cell.Left + cell.Right) / 2 * rows + cell.Bottom]
            else
                c

        { Count = grid.Cells.Length; Edges = edges; Below = Array.mapi below grid.Cells }

    /// The same, for water that is fitted. It fills the pores of its bed, and is like it. Without those edges, a fit would do away with
    /// the water, and put its conductance into the ground.
    let meshWithWaterOf (grid: Grid) : CellMesh =
        let mesh, rows = meshOf grid, Mesh.rows grid.Mesh - 1

        let bed = [|
            for c in Cells.ofKind grid CellKind.Shown do
                let cell = grid.Cells[c]

                if cell.Depths.Low = 0.0 && grid.Mesh.Waters[cell.Left] > 0.0 then
                    {
                        From = grid.Owners[cell.Left * rows]
                        To = c
                        Weight = Bedded * Cells.size cell.Along / Cells.size cell.Depths
                        Group = 1
                    }
        |]

        { mesh with Edges = Array.append mesh.Edges bed }

    /// The depth of a contact under a place. A contact of one point, as in a borehole, reaches about its own depth to each side.
    let private depthAt (contact: Contact) (along: Interval) : float =
        let at, last = Cells.middle along, contact.Distances.Length - 1
        let before = Line.atOrBefore contact.Distances at

        if last = 0 then
            if abs (at - contact.Distances[0]) <= 0.5 * (contact.Depths[0] + Cells.size along) then
                contact.Depths[0]
            else
                nan
        elif before >= 0 && before < last then
            let share = (at - contact.Distances[before]) / (contact.Distances[before + 1] - contact.Distances[before])
            Double.Lerp(contact.Depths[before], contact.Depths[before + 1], share)
        else
            nan

    let contacts (grid: Grid) (mesh: CellMesh) (known: Contact[]) : ImagePrior =
        let isCrossed (edge: Edge) (contact: Contact) =
            let below (cell: Cell) =
                Cells.middle cell.Depths - depthAt contact cell.Along

            below grid.Cells[edge.From] * below grid.Cells[edge.To] < 0.0

        Array.init mesh.Edges.Length id
        |> Array.filter (fun e -> Array.exists (isCrossed mesh.Edges[e]) known)
        |> ImagePrior.Contacts

    /// A cell that a log runs through takes the mean of its beds to within this: a cell is much larger than a hole.
    [<Literal>]
    let private LogDeviation = 0.25

    /// The beds must make up this share of its thickness.
    [<Literal>]
    let private LoggedShare = 0.6

    /// Stands in for the logarithm of an open end, which has no mean.
    [<Literal>]
    let private Endless = 99.0

    let logs (grid: Grid) (logged: Logged[]) : ImagePrior =
        ImagePrior.Known [|
            for distance, beds in logged |> Array.groupBy _.Distance do
                for c in Cells.column grid distance do
                    let depths = grid.Cells[c].Depths

                    let overlap (bed: Logged) =
                        max 0.0 (min bed.Depths.High depths.High - max bed.Depths.Low depths.Low)

                    let covered = Array.sumBy overlap beds

                    let mean (pick: Interval -> float) =
                        beds
                        |> Array.sumBy (fun bed ->
                            overlap bed / covered * Math.Clamp(log (pick bed.Resistivity), -Endless, Endless))

                    if covered > LoggedShare * Cells.size depths then
                        {
                            Unknown = c
                            Range = { Low = mean _.Low; High = mean _.High }
                            Deviation = LogDeviation
                        }
        |]

    /// Of the logarithm of a value that is held.
    [<Literal>]
    let private Held = 1e-4

    /// The water has one value, which is fitted if it is NaN.
    let water (grid: Grid) (value: float) : ImagePrior list =
        let cells = Cells.ofKind grid CellKind.Water

        if Double.IsNaN value then
            [ ImagePrior.Alike cells ]
        else
            [
                ImagePrior.Known(
                    cells
                    |> Array.map (fun c -> { Unknown = c; Range = { Low = value; High = value }; Deviation = Held })
                )
            ]
