namespace Rhoa.Core.Section

open System
open Rhoa.Core.Inversion

/// A contact that is known from elsewhere, as a line of points (distance along the ground, depth), in m.
type Contact = { Distances: float[]; Depths: float[] }

/// A stretch of a borehole whose resistivity is known to lie in a range.
type Logged = { Distance: float; Depths: Interval; Resistivity: Interval }

/// What is expected of a section before its readings are seen.
module Prior =
    /// The depth of a contact under a place. A contact of one point, as in a borehole, reaches about its own depth to each side.
    let private depthAt (contact: Contact) (along: Interval) : float =
        let at, last = Cells.middle along, contact.Distances.Length - 1

        if last = 0 then
            if abs (at - contact.Distances[0]) <= 0.5 * (contact.Depths[0] + Cells.size along) then
                contact.Depths[0]
            else
                nan
        else
            match contact.Distances |> Array.tryFindIndex (fun distance -> distance >= at) with
            | Some next when next > 0 ->
                Double.Lerp(
                    contact.Depths[next - 1],
                    contact.Depths[next],
                    (at - contact.Distances[next - 1]) / (contact.Distances[next] - contact.Distances[next - 1])
                )
            | _ -> nan

    let private isCut (contacts: Contact[]) (a: Cell) (b: Cell) : bool =
        contacts
        |> Array.exists (fun contact ->
            let below (cell: Cell) =
                Cells.middle cell.Depths - depthAt contact cell.Along

            below a * below b < 0.0)

    /// Ground varies more near the surface. Each zone goes down so many electrode gaps.
    let private zones: float[] = [| 1.0; 2.5; infinity |]

    /// Between all cells that touch. Each zone has a group across and a group down.
    let private edges (grid: Grid) (contacts: Contact[]) : Edge[] =
        let owners, cells, rows = Cells.owners grid, grid.Cells, grid.Mesh.Depths.Length - 1


        let edge (from: int) (upTo: int) (isDown: bool) =
            let a, b = cells[from], cells[upTo]
            let depth = if isDown then a.Depths.High else Cells.middle a.Depths

            let shared, apart =
                if isDown then
                    max (0.5 * grid.Gap) (min a.Along.High b.Along.High - max a.Along.Low b.Along.Low),
                    Cells.middle b.Depths - Cells.middle a.Depths
                else
                    Cells.size a.Depths, Cells.middle b.Along - Cells.middle a.Along

            // Ground changes faster with depth than along the line. The data set the strengths, but start from this.
            let bedding = if isDown then 0.08 else sqrt (grid.Gap / (depth + grid.Gap))

            {
                From = from
                To = upTo
                Weight = shared / apart * bedding * (if isCut contacts a b then 0.01 else 1.0)
                Group = (if isDown then 1 else 0) + 2 * Array.findIndex (fun gaps -> depth <= gaps * grid.Gap) zones
            }

        [|
            for c in 0 .. cells.Length - 1 do
                let cell = cells[c]

                if cell.Right < grid.Mesh.Tops.Length - 1 then
                    edge c owners[cell.Right * rows + cell.Top] false

                if cell.Bottom < rows then
                    for column in cell.Left .. cell.Right - 1 do
                        if
                            column = cell.Left
                            || owners[column * rows + cell.Bottom] <> owners[(column - 1) * rows + cell.Bottom]
                        then
                            edge c owners[column * rows + cell.Bottom] true
        |]

    /// A cell that a log runs through takes the mean of its beds, to about 25 %: a cell is much larger than a hole.
    let private known (grid: Grid) (logs: Logged[]) : Known[] = [|
        for distance, beds in logs |> Array.groupBy _.Distance do
            for c, cell in Array.indexed grid.Cells do
                let overlap (bed: Logged) =
                    max 0.0 (min bed.Depths.High cell.Depths.High - max bed.Depths.Low cell.Depths.Low)

                let within = beds |> Array.filter (fun bed -> overlap bed > 0.0)
                let covered = Array.sumBy overlap within

                if
                    distance >= cell.Along.Low && distance < cell.Along.High && covered > 0.6 * Cells.size cell.Depths
                then
                    let mean (pick: Interval -> float) =
                        within
                        |> Array.sumBy (fun bed ->
                            overlap bed / covered * Math.Clamp(log (pick bed.Resistivity), -99.0, 99.0))

                    { Unknown = c; Range = { Low = mean _.Low; High = mean _.High }; Deviation = 0.25 }
    |]

    /// Of ln ρ about a level.
    let over (grid: Grid) (level: float) (contacts: Contact[]) (logs: Logged[]) : Roughness = {
        Count = grid.Cells.Length
        Edges = edges grid contacts
        Groups = 2 * zones.Length
        Level = level
        Known = known grid logs
    }
