namespace Rhoa.Core.Section

open System
open System.Numerics
open Rhoa.Core.Terrain

/// Parallelograms in columns that hang from the ground. Nodes and elements are numbered down each column in turn.
type Mesh = {
    /// The top of each line of nodes, by its distance along the ground, and as x + iz.
    Distances: float[]
    Tops: Complex[]
    /// Of each row of nodes, from 0, in m.
    Depths: float[]
    /// The line of nodes that each electrode stands on.
    ElectrodeNodes: int[]
}

module Mesh =
    /// From 0 to at least `last`, in steps that start at `first` and grow.
    let growing (first: float) (growth: float) (last: float) : float[] =
        let count = int (ceil (log (1.0 + last * (growth - 1.0) / first) / log growth))
        Array.init (count + 1) (fun i -> first * (pown growth i - 1.0) / (growth - 1.0))

    /// From an electrode to the middle of a gap: steps of about `step`, which grow across a long one.
    let private towards (step: float) (half: float) : float[] =
        let steps =
            if half < 2.2 * step then
                Array.init (max 1 (int (Math.Round(half / step))) + 1) float
            else
                growing step 1.3 half

        steps |> Array.map (fun offset -> offset * half / Array.last steps)

    /// How far the mesh reaches. Its edge is held at zero, which only pole-pole readings feel from afar.
    let reach (line: Line) : float =
        Line.length line * (if Line.hasPolePole line then 2000.0 else 25.0)

    /// Two lines to a gap along the electrodes, and ever fewer beyond them.
    let columns (line: Line) (growth: float) : float[] =
        let at, usual = line.Electrodes, Line.gap line

        let gapAfter (e: int) =
            if e < 0 || e >= at.Length - 1 then infinity else at[e + 1] - at[e]

        let step (e: int) =
            0.5 * Math.Clamp(min (gapAfter (e - 1)) (gapAfter e), 0.05 * usual, usual)

        let outward (first: float) =
            Array.append [| 0.0 |] (growing first growth (reach line) |> Array.map ((+) first))

        Array.concat [
            outward (step 0) |> Array.tail |> Array.rev |> Array.map ((-) at[0])
            for e in 0 .. at.Length - 2 do
                towards (step e) (0.5 * gapAfter e) |> Array.map ((+) at[e])

                (let back = towards (step (e + 1)) (0.5 * gapAfter e) in
                 back[1 .. back.Length - 2] |> Array.rev |> Array.map ((-) at[e + 1]))
            outward (step (at.Length - 1)) |> Array.map ((+) (Array.last at))
        ]

    /// Adds lines, and drops those of the rest that would leave a sliver beside one, unless they are `kept`.
    let including (wanted: float[]) (kept: float[]) (lines: float[]) : float[] =
        let last = lines.Length - 1

        let inside =
            wanted
            |> Array.filter (fun x ->
                x > lines[0] && x < lines[last] && not (kept |> Array.exists (fun k -> abs (k - x) < 1e-4)))

        let stays (i: int) =
            i = 0
            || i = last
            || Array.contains lines[i] kept
            || inside
               |> Array.forall (fun x ->
                   abs (x - lines[i]) > 0.3 * min (lines[i] - lines[i - 1]) (lines[i + 1] - lines[i]))

        let all =
            Array.append inside (Array.init lines.Length id |> Array.filter stays |> Array.map (Array.get lines))
            |> Array.sort

        [|
            for i in 0 .. all.Length - 1 do
                if i = 0 || all[i] - all[i - 1] > 1e-6 then
                    all[i]
        |]

    /// Each interval in as many equal parts as `parts` says of its start.
    let divided (parts: float -> int) (lines: float[]) : float[] = [|
        for i in 0 .. lines.Length - 2 do
            let count = parts lines[i]

            for k in 0 .. count - 1 do
                lines[i] + (lines[i + 1] - lines[i]) * float k / float count
        Array.last lines
    |]

    /// The electrodes must be among the distances.
    let hung (line: Line) (distances: float[]) (depths: float[]) : Mesh = {
        Distances = distances
        Tops = distances |> Array.map (Ground.pointAt line.Ground)
        Depths = depths
        ElectrodeNodes = line.Electrodes |> Array.map (fun at -> Array.BinarySearch(distances, at))
    }

    /// The same mesh, rolled out on level ground.
    let levelled (mesh: Mesh) : Mesh = { mesh with Tops = mesh.Distances |> Array.map (fun at -> Complex(at, 0.0)) }

    let nodeCount (mesh: Mesh) : int = mesh.Tops.Length * mesh.Depths.Length

    let elementCount (mesh: Mesh) : int =
        (mesh.Tops.Length - 1) * (mesh.Depths.Length - 1)
