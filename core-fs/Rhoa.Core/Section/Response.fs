namespace Rhoa.Core.Section

open System
open System.Runtime.InteropServices
open System.Runtime.Intrinsics
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics

/// ln ρa of a line's readings from ln ρ of its cells. The derivatives come by reciprocity from the same potentials:
/// ∂V/∂ln ρ = σ Σ w (u_A − u_B)ᵀ (K + k²M) (u_M − u_N), in single precision and eight wavenumbers to a vector.
[<Sealed>]
type Response(line: Line, grid: Grid, host: Host) =
    /// So many elements' fields stay in the second cache.
    static let batch = 8

    let mesh, owners, spectrum = grid.Mesh, Cells.owners grid, WavenumberRule.ofLine line 1.3
    let waves, electrodes, rows = spectrum.Wavenumbers.Length, line.Electrodes.Length, mesh.Depths.Length
    let stride = Lanes.pad line.Readings.Length
    let factors = Array.init waves (fun _ -> Potentials.matrixFor mesh)

    let strips =
        Array.init (Potentials.stripCount mesh) (fun _ ->
            Array.zeroCreate<float>(Mesh.nodeCount mesh * CholeskyFactor.StripWidth + Lanes.Slack))

    /// By node, electrode and wavenumber.
    let fields = GC.AllocateUninitializedArray<float32>(Mesh.nodeCount mesh * electrodes * waves)

    /// By element, member of its `Energy` and wavenumber, with the root of the wavenumber's weight.
    let energies = Array.zeroCreate<float32>(owners.Length * 5 * waves)

    let columns = lazy (Array.zeroCreate<float>(grid.Cells.Length * stride))

    do
        for element in 0 .. owners.Length - 1 do
            for k in 0 .. waves - 1 do
                let e = Energy.ofElement mesh (element / (rows - 1)) (element % (rows - 1)) spectrum.Wavenumbers[k]
                let at, scale = element * 5 * waves + k, 0.25 * sqrt spectrum.Weights[k]
                energies[at] <- float32 (scale * e.Mean)
                energies[at + waves] <- float32 (scale * e.Across)
                energies[at + 2 * waves] <- float32 (scale * e.Shear)
                energies[at + 3 * waves] <- float32 (scale * e.Down)
                energies[at + 4 * waves] <- float32 (scale * e.Twist)

    let solve (mesh: Mesh) (conductivities: float[]) (keepsFields: bool) =
        let mutual = Potentials.mutualFor mesh
        host.ForEach.Invoke(waves, fun k -> Potentials.factor mesh conductivities spectrum.Wavenumbers[k] factors[k])

        host.ForEach.Invoke(
            strips.Length,
            fun strip ->
                let values, first = strips[strip], strip * CholeskyFactor.StripWidth
                let own = min CholeskyFactor.StripWidth (electrodes - first)

                for k in 0 .. waves - 1 do
                    let start = Potentials.solve mesh factors[k] strip spectrum.Weights[k] values mutual

                    for node in 0 .. (if keepsFields then Mesh.nodeCount mesh - 1 else -1) do
                        let source = ReadOnlySpan(values, start + node * CholeskyFactor.StripWidth, own)
                        let target = (node * electrodes + first) * waves + k

                        for e in 0 .. source.Length - 1 do
                            fields[target + e * waves] <- float32 source[e]
        )

        Potentials.ofReadings line mutual

    let uniform = solve (Mesh.levelled mesh) (Array.create owners.Length 1.0) false
    let mutable solved: float[] = [||]
    let mutable resistances: float[] = [||]

    static let load (values: float32[]) (at: int) =
        Vector256.LoadUnsafe(&MemoryMarshal.GetArrayDataReference values, unativeint at)

    static let loadWide (values: float32[]) (at: int) =
        Vector512.LoadUnsafe(&MemoryMarshal.GetArrayDataReference values, unativeint at)

    static let store (values: float32[]) (at: int) (x: Vector256<float32>) =
        Vector256.StoreUnsafe(x, &MemoryMarshal.GetArrayDataReference values, unativeint at)

    /// Writes the four roots of an element's energy for every electrode, `length` apart.
    let writeRoots (element: int) (roots: float32[]) (at: int) (length: int) =
        let node = (element + element / (rows - 1)) * electrodes * waves
        let down, right = electrodes * waves, rows * electrodes * waves

        for k in 0..8 .. waves - 1 do
            let own = element * 5 * waves + k
            let mean, across, shear = load energies own, load energies (own + waves), load energies (own + 2 * waves)
            let lower, twist = load energies (own + 3 * waves), load energies (own + 4 * waves)

            for e in 0 .. electrodes - 1 do
                let from, target = node + e * waves + k, e * length + at + 4 * k

                let a, b, c, d =
                    load fields from,
                    load fields (from + down),
                    load fields (from + right),
                    load fields (from + right + down)

                let c2 = (b - a) + (d - c)
                store roots target (mean * ((a + b) + (c + d)))
                store roots (target + 8) (across * ((c - a) + (d - b)) + shear * c2)
                store roots (target + 16) (lower * c2)
                store roots (target + 24) (twist * ((d - c) - (b - a)))

    let addProducts (roots: float32[]) (start: int) (length: int) (used: int) (column: float[]) (at: int) =
        let readings = line.Readings

        for i in 0 .. readings.Length - 1 do
            let r = readings[i]
            let a, b, m, n = start + r.A * length, start + r.B * length, start + r.M * length, start + r.N * length
            let mutable k = 0

            // Both widths add the same numbers in the same order.
            let sum =
                if Vector512.IsHardwareAccelerated then
                    let mutable both = Vector512<float32>.Zero

                    while k < used do
                        both <-
                            Vector512.MultiplyAddEstimate(
                                loadWide roots (a + k) - loadWide roots (b + k),
                                loadWide roots (m + k) - loadWide roots (n + k),
                                both
                            )

                        k <- k + 16

                    both.GetLower() + both.GetUpper()
                else
                    let mutable even = Vector256<float32>.Zero
                    let mutable odd = even

                    while k < used do
                        even <-
                            Vector256.MultiplyAddEstimate(
                                load roots (a + k) - load roots (b + k),
                                load roots (m + k) - load roots (n + k),
                                even
                            )

                        odd <-
                            Vector256.MultiplyAddEstimate(
                                load roots (a + k + 8) - load roots (b + k + 8),
                                load roots (m + k + 8) - load roots (n + k + 8),
                                odd
                            )

                        k <- k + 16

                    even + odd

            column[at + i] <- column[at + i] + float (Vector256.Sum sum)

    let differentiate (logs: float[]) (first: int) (last: int) =
        let length, column = batch * 4 * waves + 16, columns.Value
        let roots = Array.zeroCreate ((electrodes + 1) * length + Lanes.Slack)
        let start = Lanes.lineStart roots

        for c in first..last do
            let cell, conductivity = grid.Cells[c], exp -logs[c]
            let tall = cell.Bottom - cell.Top
            let count = (cell.Right - cell.Left) * tall
            Array.Clear(column, c * stride, stride)

            for j in 0 .. count - 1 do
                writeRoots
                    ((cell.Left + j / tall) * (rows - 1) + cell.Top + j % tall)
                    roots
                    (start + j % batch * 4 * waves)
                    length

                if j % batch = batch - 1 || j = count - 1 then
                    addProducts roots start length ((j % batch + 1) * 4 * waves) column (c * stride)

            for i in 0 .. resistances.Length - 1 do
                column[c * stride + i] <- column[c * stride + i] * conductivity / resistances[i]

    interface IResponse<float[]> with
        member _.Predict(logs, predicted) =
            if not (logs.AsSpan().SequenceEqual(ReadOnlySpan solved)) then
                solved <- Array.copy logs
                resistances <- solve mesh (owners |> Array.map (fun c -> exp -logs[c])) true

            for i in 0 .. resistances.Length - 1 do
                predicted[i] <- log (abs (resistances[i] / uniform[i]))

        member this.Linearise(logs, predicted, _) =
            (this :> IResponse<float[]>).Predict(logs, predicted)
            let parts = min 32 logs.Length

            host.ForEach.Invoke(
                parts,
                fun part -> differentiate logs (part * logs.Length / parts) ((part + 1) * logs.Length / parts - 1)
            )

            columns.Value
