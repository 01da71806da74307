/// The kernel that takes the place of the resistivity transform between electrodes at depths z1 ≤ z2:
///     V = Π / (Y + 1/T↓).
/// T↓ is the transform of the ground below z1 and Y the admittance of the ground above it. Π carries the potential
/// from z1 to z2: each slab of thickness d on ground of transform T multiplies it by e^{−λd} (1 + t) / (1 + ρt/T).
module Rhoa.Core.Dc.Buried

open Rhoa.Core
open Rhoa.Core.Numerics

/// Calls `slab` with the resistivity and thickness of each piece of ground from depth `start` to depth `finish`.
let inline private slabs
    (earth: Earth, start: float, finish: float, [<InlineIfLambda>] slab: float -> float -> unit)
    : unit =
    let last = earth.Thicknesses.Length

    for step in 0..last do
        let i = if start < finish then step else last - step
        let mutable top = 0.0

        for above in 0 .. i - 1 do
            top <- top + earth.Thicknesses[above]

        let bottom = if i < last then top + earth.Thicknesses[i] else infinity
        let thickness = min bottom (max start finish) - max top (min start finish)

        // The half-space is its own transform, so the recursion takes only slabs that have a base.
        if thickness > 0.0 && thickness < infinity then
            slab earth.Resistivities[i] thickness

/// Carries the transform, or an admittance if `rho` is a conductivity, in the row at `row` through one slab.
let inline private through<'L, 'V when Lanes<'L, 'V>>
    (wavenumbers: float[], buffer: float[], row: int, rho: float, thickness: float)
    : unit =
    let mutable j = 0

    while j < wavenumbers.Length do
        let m = Lanes.oneMinusExp<'L, 'V>('L.Splat(-2.0 * thickness) * 'L.Load(wavenumbers, j))
        'L.Store(buffer, row + j, Transform.pekerisStep<'L, 'V>('L.Load(buffer, row + j), 'L.Splat rho, m))
        j <- j + 'L.Count

/// Multiplies Π, in the first row, by one slab's factor. With e = e^{−λd} that is 2e T / (T (1 + e²) + ρ (1 − e²)).
let inline private attenuate<'L, 'V when Lanes<'L, 'V>>
    (wavenumbers: float[], buffer: float[], rho: float, thickness: float)
    : unit =
    let two = 'L.Splat 2.0
    let mutable j = 0

    while j < wavenumbers.Length do
        let loss = Lanes.oneMinusExp<'L, 'V>('L.Splat -thickness * 'L.Load(wavenumbers, j))
        let m = loss * (two - loss)
        let below = 'L.Load(buffer, wavenumbers.Length + j)
        let factor = two * ('L.Splat 1.0 - loss) * below / 'L.MulAdd(below, two - m, 'L.Splat rho * m)
        'L.Store(buffer, j, factor * 'L.Load(buffer, j))
        j <- j + 'L.Count

let inline private kernelWith<'L, 'V when Lanes<'L, 'V>>
    (wavenumbers: float[], earth: Earth, upper: float, lower: float, buffer: float[])
    : unit =
    let length = wavenumbers.Length
    let transform, admittance = length, 2 * length
    System.Array.Fill(buffer, 1.0, 0, length)
    System.Array.Fill(buffer, Array.last earth.Resistivities, transform, length)
    System.Array.Fill(buffer, 0.0, admittance, length)
    slabs (earth, infinity, lower, fun rho d -> through<'L, 'V>(wavenumbers, buffer, transform, rho, d))

    slabs (
        earth,
        lower,
        upper,
        fun rho d ->
            attenuate<'L, 'V>(wavenumbers, buffer, rho, d)
            through<'L, 'V>(wavenumbers, buffer, transform, rho, d)
    )

    slabs (earth, 0.0, upper, fun rho d -> through<'L, 'V>(wavenumbers, buffer, admittance, 1.0 / rho, d))
    let mutable j = 0

    while j < length do
        let below = 'L.Load(buffer, transform + j)
        let divisor = 'L.MulAdd('L.Load(buffer, admittance + j), below, 'L.Splat 1.0)
        'L.Store(buffer, j, 'L.Load(buffer, j) * below / divisor)
        j <- j + 'L.Count

/// The rows, each as long as the grid, that `kernel` needs in its buffer.
[<Literal>]
let Rows = 3

/// Writes V, in Ω·m, to the start of `buffer`.
let kernel (width: Width, wavenumbers: float[], earth: Earth, upper: float, lower: float, buffer: float[]) : unit =
    Lanes.require wavenumbers (Lanes.pad wavenumbers.Length)
    Lanes.require buffer (Rows * wavenumbers.Length)

    match width with
    | Width.Bits512 -> kernelWith<Lanes512, _>(wavenumbers, earth, upper, lower, buffer)
    | Width.Bits256 -> kernelWith<Lanes256, _>(wavenumbers, earth, upper, lower, buffer)
    | Width.Bits128 -> kernelWith<Lanes128, _>(wavenumbers, earth, upper, lower, buffer)
    | _ -> kernelWith<Lanes64, _>(wavenumbers, earth, upper, lower, buffer)

/// V and the transform of the ground below `lower`, at one wavenumber. The plain twin of `kernel`.
let at (earth: Earth) (upper: float) (lower: float) (wavenumber: float) : struct (float * float) =
    let pekerisStep (below: float) (rho: float) (thickness: float) =
        let t = tanh (wavenumber * thickness)
        rho * (below + rho * t) / (rho + below * t)

    let transform, product, admittance = ref (Array.last earth.Resistivities), ref 1.0, ref 0.0
    slabs (earth, infinity, lower, fun rho d -> transform.Value <- pekerisStep transform.Value rho d)
    let deepest = transform.Value

    let carry (rho: float) (d: float) =
        let t = tanh (wavenumber * d)
        product.Value <- product.Value * exp (-wavenumber * d) * (1.0 + t) / (1.0 + rho * t / transform.Value)
        transform.Value <- pekerisStep transform.Value rho d

    slabs (earth, lower, upper, carry)
    slabs (earth, 0.0, upper, fun rho d -> admittance.Value <- pekerisStep admittance.Value (1.0 / rho) d)
    struct (product.Value / (admittance.Value + 1.0 / transform.Value), deepest)
