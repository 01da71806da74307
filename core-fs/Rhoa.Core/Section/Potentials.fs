namespace Rhoa.Core.Section

open System
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics

/// The potential of each electrode, by finite elements at each wavenumber: −∇·(σ∇u) + k²σu = δ (Dey and Morrison, 1979).
module Potentials =
    /// Fills the matrix with the factor of one wavenumber's equations.
    let factor (mesh: Mesh) (conductivities: float[]) (wavenumber: float) (matrix: CholeskyFactor) : unit =
        let rows, last = mesh.Depths.Length, mesh.Tops.Length - 1
        Array.Clear matrix.Values

        for column in 0 .. last - 1 do
            for row in 0 .. rows - 2 do
                let e, node = Energy.ofElement mesh column row wavenumber, column * rows + row
                let scale = conductivities[column * (rows - 1) + row] / 16.0
                let mean, x, twist = scale * e.Mean * e.Mean, scale * e.Across * e.Across, scale * e.Twist * e.Twist
                let z, skew = scale * (e.Shear * e.Shear + e.Down * e.Down), 2.0 * scale * e.Across * e.Shear
                CholeskyFactor.add matrix node node (mean + x + z + twist + skew)
                CholeskyFactor.add matrix (node + rows + 1) (node + rows + 1) (mean + x + z + twist + skew)
                CholeskyFactor.add matrix (node + 1) (node + 1) (mean + x + z + twist - skew)
                CholeskyFactor.add matrix (node + rows) (node + rows) (mean + x + z + twist - skew)
                CholeskyFactor.add matrix (node + 1) node (mean + x - z - twist)
                CholeskyFactor.add matrix (node + rows + 1) (node + rows) (mean + x - z - twist)
                CholeskyFactor.add matrix (node + rows) node (mean - x + z - twist)
                CholeskyFactor.add matrix (node + rows + 1) (node + 1) (mean - x + z - twist)
                CholeskyFactor.add matrix (node + rows + 1) node (mean - x - z + twist - skew)
                CholeskyFactor.add matrix (node + rows) (node + 1) (mean - x - z + twist + skew)

        // An overwhelming diagonal holds the sides and the bottom at zero.
        for column in 0..last do
            for row in (if column = 0 || column = last then 0 else rows - 1) .. rows - 1 do
                let at = CholeskyFactor.indexOf matrix (column * rows + row) (column * rows + row)
                matrix.Values[at] <- 1e12 * matrix.Values[at]

        CholeskyFactor.factor matrix

    let matrixFor (mesh: Mesh) : CholeskyFactor =
        CholeskyFactor.banded (Mesh.nodeCount mesh) (mesh.Depths.Length + 1)

    let stripCount (mesh: Mesh) : int =
        CholeskyFactor.pad mesh.ElectrodeNodes.Length / CholeskyFactor.StripWidth

    /// Solves for one strip of electrodes, and adds `weight` times their potentials at every electrode to their rows of `mutual`.
    /// Returns where in `values` the strip starts.
    let solve
        (mesh: Mesh)
        (factor: CholeskyFactor)
        (strip: int)
        (weight: float)
        (values: float[])
        (mutual: float[])
        : int =
        let first, count, rows = strip * CholeskyFactor.StripWidth, mesh.ElectrodeNodes.Length, mesh.Depths.Length
        let own = min CholeskyFactor.StripWidth (count - first)
        let start = Lanes.lineStart values
        Array.Clear values

        for e in 0 .. own - 1 do
            values[start + mesh.ElectrodeNodes[first + e] * rows * CholeskyFactor.StripWidth + e] <- 1.0

        CholeskyFactor.solve factor values start (mesh.ElectrodeNodes[first] * rows)

        for e in 0 .. own - 1 do
            for receiver in 0 .. count - 1 do
                let at = (first + e) * (count + 1) + receiver

                mutual[at] <-
                    mutual[at]
                    + weight * values[start + mesh.ElectrodeNodes[receiver] * rows * CholeskyFactor.StripWidth + e]

        start

    /// Room for the potential of each electrode at each. A remote electrode's stay zero.
    let mutualFor (mesh: Mesh) : float[] =
        Array.zeroCreate (pown (mesh.ElectrodeNodes.Length + 1) 2)

    /// Each reading's V/I.
    let ofReadings (line: Line) (mutual: float[]) : float[] =
        let stride = line.Electrodes.Length + 1

        line.Readings
        |> Array.map (fun r ->
            mutual[r.A * stride + r.M] - mutual[r.A * stride + r.N] - mutual[r.B * stride + r.M]
            + mutual[r.B * stride + r.N])

    /// The same from each element's conductivity, keeping nothing.
    let resistances
        (line: Line)
        (mesh: Mesh)
        (spectrum: WavenumberRule)
        (conductivities: float[])
        (host: Host)
        : float[] =
        spectrum.Wavenumbers
        |> Host.mapi host (fun k wavenumber ->
            let matrix, mutual = matrixFor mesh, mutualFor mesh
            let values = Array.zeroCreate (matrix.Size * CholeskyFactor.StripWidth + Lanes.Slack)
            factor mesh conductivities wavenumber matrix

            for strip in 0 .. stripCount mesh - 1 do
                host.Cancellation.ThrowIfCancellationRequested()
                solve mesh matrix strip spectrum.Weights[k] values mutual |> ignore

            ofReadings line mutual)
        |> Array.reduce (Array.map2 (+))

    /// The same over level ground of 1 Ω·m. Dividing by it gives ρa, and cancels most of the mesh's error at the electrodes.
    let uniform (line: Line) (mesh: Mesh) (spectrum: WavenumberRule) (host: Host) : float[] =
        resistances line (Mesh.levelled mesh) spectrum (Array.create (Mesh.elementCount mesh) 1.0) host
