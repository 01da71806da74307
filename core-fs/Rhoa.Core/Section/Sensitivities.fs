/// Derivatives by reciprocity, from the electrodes' own potentials: ∂V/∂ln ρ = σ Σ w (u_A − u_B)ᵀ (K + k²M) (u_M − u_N).
/// They are summed in single precision, eight wavenumbers to a vector.
module internal Rhoa.Core.Section.Sensitivities

open System
open System.Runtime.InteropServices
open System.Runtime.Intrinsics
open Rhoa.Core.Numerics

/// So many elements' fields stay in the second cache.
[<Literal>]
let private Batch = 8

let inline private load (values: float32[]) (at: int) : Vector256<float32> =
    Vector256.LoadUnsafe(&MemoryMarshal.GetArrayDataReference values, unativeint at)

let inline private loadWide (values: float32[]) (at: int) : Vector512<float32> =
    Vector512.LoadUnsafe(&MemoryMarshal.GetArrayDataReference values, unativeint at)

let inline private store (values: float32[]) (at: int) (x: Vector256<float32>) : unit =
    Vector256.StoreUnsafe(x, &MemoryMarshal.GetArrayDataReference values, unativeint at)

let inline private splat (value: float) : Vector256<float32> = Vector256.Create(float32 value)

/// An element's energy is a sum of four squares. Writes their roots for every electrode, `length` apart.
/// `rule` holds the squares of the wavenumbers, and then the roots of their weights over four.
let private writeRoots
    (system: Discretised)
    (rule: float32[])
    (fields: float32[])
    (element: int)
    (roots: float32[])
    (at: int)
    (length: int)
    : unit =
    let electrodes, waves, shape = system.Taps.Length, rule.Length / 2, system.Elements[element]
    let node = (element + element / (system.Rows - 1)) * electrodes * waves
    let down, right = electrodes * waves, system.Rows * electrodes * waves

    for k in 0..8 .. waves - 1 do
        let mass, scale = splat shape.Area * load rule k, load rule (waves + k)
        let x, z = splat shape.X + splat Element.Moment * mass, splat shape.Z + splat Element.Moment * mass
        let lean = splat (4.0 * shape.Slope) / Vector256.Sqrt x
        let mean, across, shear = scale * Vector256.Sqrt mass, scale * Vector256.Sqrt x, scale * lean

        let lower, twist =
            scale * Vector256.Sqrt(z - lean * lean), scale * Vector256.Sqrt(splat Element.Moment * (x + splat shape.Z))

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

let private addProducts
    (readings: IndexedQuadrupole[])
    (roots: float32[])
    (start: int)
    (length: int)
    (used: int)
    (column: float[])
    (at: int)
    : unit =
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

/// Writes ∂V/∂ln ρ over σ of every reading, for each of some sets of elements in turn, into `columns` from `at` on.
let write (system: Discretised) (fields: float32[]) (sets: int[][]) (columns: float[]) (at: int) : unit =
    let waves, readings = system.Rule.Wavenumbers.Length, system.Line.Readings

    let rule =
        Array.append
            (system.Rule.Wavenumbers |> Array.map (fun k -> k * k))
            (system.Rule.Weights |> Array.map (fun w -> 0.25 * sqrt w))
        |> Array.map float32

    // The 16 more keep the electrodes' roots from sharing one set of the cache.
    let length = Batch * 4 * waves + 16
    let roots = Array.zeroCreate ((system.Taps.Length + 1) * length + Lanes.Slack)
    let start = Lanes.lineStart roots
    Array.Clear(columns, at, sets.Length * readings.Length)

    for s in 0 .. sets.Length - 1 do
        for elements in sets[s] |> Array.filter (fun e -> system.Elements[e].Area > 0.0) |> Array.chunkBySize Batch do
            for j in 0 .. elements.Length - 1 do
                writeRoots system rule fields elements[j] roots (start + j * 4 * waves) length

            addProducts readings roots start length (elements.Length * 4 * waves) columns (at + s * readings.Length)
