namespace Rhoa.Core.Section

open System
open Rhoa.Core
open Rhoa.Core.Inversion
open Rhoa.Core.Terrain

/// A rectangle of ground, between distances along the ground and depths below it, in m. An end may be infinite.
type Body = { Along: Interval; Depths: Interval; Resistivity: float }

/// Apparent resistivities, and each one's estimated relative error.
type Computed = { Values: float[]; Errors: float[] }

/// The readings over a given dry ground, on meshes that follow its every edge.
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

    let private edges (bodies: Body[]) (pick: Body -> Interval) : float[] =
        bodies |> Array.collect (fun body -> [| (pick body).Low; (pick body).High |]) |> Array.distinct

    let private columnsOf (line: Line) (bodies: Body[]) : float[] =
        let places = line.Electrodes |> Array.map _.Distance |> Array.distinct

        Grading.along places (Line.gap line) 1.5 (Grading.reach line)
        |> Grading.including (Array.append (edges bodies _.Along) (bends line.Ground)) places

    let private depthsOf (line: Line) (bodies: Body[]) : float[] =
        let places = line.Electrodes |> Array.map _.Depth |> Array.append [| 0.0 |] |> Line.thinned 0.0
        let least = line.Electrodes |> Array.mapi (Line.nearestBut line) |> Array.min
        let step = 0.25 * max least (0.1 * Line.gap line)

        Grading.growing step 1.4 (Grading.reach line)
        |> Array.tail
        |> Array.map ((+) (Array.last places))
        |> Array.append (Grading.through places (fun _ -> 2.0 * step))
        |> Grading.including (edges bodies _.Depths) places

    /// Two meshes, one twice as fine, are extrapolated (Richardson).
    let private ofStretch (line: Line) (bodies: Body[]) (host: Host) : (float * float)[] =
        let columns, depths, rule = columnsOf line bodies, depthsOf line bodies, WavenumberRule.ofLine line 0.7

        let middles (lines: float[]) =
            Array.pairwise lines |> Array.map (fun (a, b) -> 0.5 * (a + b))

        let on (parts: int) =
            let mesh =
                Mesh.hung line (Grading.divided (fun _ -> parts) columns) [||] (Grading.divided (fun _ -> parts) depths)

            let conductivities = [|
                for distance in middles columns do
                    let column =
                        middles depths
                        |> Array.collect (fun depth -> Array.create parts (1.0 / resistivityAt bodies distance depth))

                    for _ in 1..parts do
                        yield! column
            |]

            Potentials.resistances (Potentials.discretise line mesh rule) host conductivities [||]
            |> Array.map2 (*) (Potentials.factors line mesh rule host)

        // The work grows as the fourth power of the parts.
        let parts =
            if float columns.Length * float (pown depths.Length 2) * float line.Electrodes.Length < 4e7 then
                2
            else
                1

        (on parts, on (2 * parts))
        ||> Array.map2 (fun rough better -> better + (better - rough) / 3.0, abs (rough / better - 1.0) / 3.0)

    /// ρa with the flat-surface factor of the distances along the ground.
    let apparent (line: Line) (bodies: Body[]) (host: Host) : Computed =
        let values, errors =
            Stretches.ofLine line
            |> Array.collect (fun own ->
                Array.zip own (ofStretch (Line.part line (Array.map (Array.get line.Readings) own)) bodies host))
            |> Array.sortBy fst
            |> Array.map snd
            |> Array.unzip

        { Values = values; Errors = errors }
