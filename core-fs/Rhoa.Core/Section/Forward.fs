namespace Rhoa.Core.Section

open System
open Rhoa.Core
open Rhoa.Core.Inversion
open Rhoa.Core.Terrain

/// A rectangle of ground, between distances along the ground and depths below it, in m. An end may be infinite.
type Body = { Along: Interval; Depths: Interval; Resistivity: float }

/// Apparent resistivities, and each one's estimated relative error.
type Computed = { Values: float[]; Errors: float[] }

/// The readings over a given ground, on meshes that follow its every edge.
module Forward =
    /// Of the last body that covers a point. NaN if none does.
    let resistivityAt (bodies: Body[]) (distance: float) (depth: float) : float =
        bodies
        |> Array.tryFindBack (fun body ->
            distance >= body.Along.Low
            && distance < body.Along.High
            && depth >= body.Depths.Low
            && depth < body.Depths.High)
        |> Option.fold (fun _ body -> body.Resistivity) nan

    /// The bends of the ground that a mesh should follow: at most the sharpest few hundred.
    let bends (ground: Ground) : float[] =
        Ground.vertices ground
        |> Array.filter (fun vertex -> abs (vertex.Angle - Math.PI) > 0.01)
        |> Array.sortBy (fun vertex -> -abs(vertex.Angle - Math.PI))
        |> Array.truncate 300
        |> Array.map _.Distance

    /// ρa with the flat-surface factor of the distances along the ground. Two meshes, one twice as fine, are extrapolated (Richardson).
    let apparent (line: Line) (bodies: Body[]) (host: Host) : Computed =
        let edges (pick: Body -> Interval) =
            bodies |> Array.collect (fun body -> [| (pick body).Low; (pick body).High |]) |> Array.distinct

        let columns =
            Mesh.columns line 1.5 |> Mesh.including (Array.append (edges _.Along) (bends line.Ground)) line.Electrodes

        let least = Array.pairwise line.Electrodes |> Array.map (fun (a, b) -> b - a) |> Array.min

        let depths =
            Mesh.growing (0.25 * max least (0.1 * Line.gap line)) 1.4 (Mesh.reach line)
            |> Mesh.including (edges _.Depths) [||]

        let spectrum = WavenumberRule.ofLine line 0.7

        let on (parts: int) =
            let mesh = Mesh.hung line (Mesh.divided (fun _ -> parts) columns) (Mesh.divided (fun _ -> parts) depths)

            let middles (lines: float[]) =
                Array.pairwise lines |> Array.map (fun (a, b) -> 0.5 * (a + b))

            let conductivities = [|
                for distance in middles columns do
                    let column =
                        middles depths
                        |> Array.collect (fun depth -> Array.create parts (1.0 / resistivityAt bodies distance depth))

                    for _ in 1..parts do
                        yield! column
            |]

            Array.map2
                (/)
                (Potentials.resistances line mesh spectrum conductivities host)
                (Potentials.uniform line mesh spectrum host)

        // The work grows as the fourth power of the parts.
        let parts =
            if columns.Length * pown depths.Length 2 * line.Electrodes.Length < 40_000_000 then
                2
            else
                1

        let coarse, fine = on parts, on (2 * parts)

        {
            Values = Array.map2 (fun rough better -> better + (better - rough) / 3.0) coarse fine
            Errors = Array.map2 (fun rough better -> abs (rough / better - 1.0) / 3.0) coarse fine
        }
