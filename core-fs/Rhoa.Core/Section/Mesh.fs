namespace Rhoa.Core.Section

open System.Numerics
open Rhoa.Core.Terrain

/// Columns of elements that hang from the ground, and stand on it where there is water. Nodes and elements are numbered down
/// each column in turn.
type Mesh = {
    /// Where each line of nodes meets the ground, by the distance along it, and as x + iz.
    Distances: float[]
    Tops: Complex[]
    /// The depth of the water at each, in m.
    Waters: float[]
    /// The heights of the rows of nodes in the water, as shares of its depth, from 1 down. On land those rows are empty.
    Shares: float[]
    /// Of each row of nodes in the ground, from 0, in m.
    Depths: float[]
}

/// One of the nodes that an electrode lies among, and its share of the electrode.
[<Struct>]
type Tap = { Node: int; Share: float }

module Mesh =
    let hung (line: Line) (distances: float[]) (shares: float[]) (depths: float[]) : Mesh =
        let tops = distances |> Array.map (Ground.pointAt line.Ground)

        {
            Distances = distances
            Tops = tops
            Waters = Array.map (Line.waterDepth line) tops
            Shares = shares
            Depths = depths
        }

    /// With some of its lines of nodes alone.
    let thinned (kept: int[]) (mesh: Mesh) : Mesh = {
        mesh with
            Distances = Array.map (Array.get mesh.Distances) kept
            Tops = Array.map (Array.get mesh.Tops) kept
            Waters = Array.map (Array.get mesh.Waters) kept
    }

    /// Rolled out, so that the top of its land and of its water is level.
    let levelled (mesh: Mesh) : Mesh = {
        mesh with
            Tops = Array.map2 (fun at water -> Complex(at, -water)) mesh.Distances mesh.Waters
    }

    /// Of nodes.
    let rows (mesh: Mesh) : int = mesh.Shares.Length + mesh.Depths.Length

    let nodeCount (mesh: Mesh) : int = mesh.Tops.Length * rows mesh

    let elementCount (mesh: Mesh) : int =
        (mesh.Tops.Length - 1) * (rows mesh - 1)

    /// Of a node, below the ground, in m. It is negative in the water.
    let depthOf (mesh: Mesh) (column: int) (row: int) : float =
        if row < mesh.Shares.Length then
            -mesh.Shares[row] * mesh.Waters[column]
        else
            mesh.Depths[row - mesh.Shares.Length]

    let private between (lines: float[]) (value: float) : (int * float)[] =
        let i = Line.atOrBefore lines value
        let share = (value - lines[i]) / (lines[i + 1] - lines[i])
        if share = 0.0 then [| i, 1.0 |] else [| i, 1.0 - share; i + 1, share |]

    /// An electrode between nodes is interpolated, so that boreholes may lean and need not agree in their depths.
    let taps (mesh: Mesh) (at: Place) : Tap[] = [|
        for column, across in between mesh.Distances at.Distance do
            for row, down in (if at.Depth < 0.0 then [| -mesh.Shares.Length, 1.0 |] else between mesh.Depths at.Depth) do
                { Node = column * rows mesh + mesh.Shares.Length + row; Share = across * down }
    |]

    /// Where an electrode lies in the levelled mesh, by its depth under the top.
    let submerged (mesh: Mesh) (at: Place) : Place =
        let water =
            between mesh.Distances at.Distance |> Array.sumBy (fun (column, share) -> share * mesh.Waters[column])

        { at with Depth = if at.Depth < 0.0 then 0.0 else at.Depth + water }
