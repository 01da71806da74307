/// Complex arithmetic on a vector of real parts and one of imaginary parts.
module Rhoa.Core.Numerics.ComplexLanes

[<Struct>]
type Pair<'V> = { Re: 'V; Im: 'V }

/// A row of real parts, with its imaginary parts `length` further on.
let inline load<'L, 'V when Lanes<'L, 'V>> (buffer: float[], at: int, length: int) : Pair<'V> = {
    Re = 'L.Load(buffer, at)
    Im = 'L.Load(buffer, at + length)
}

let inline store<'L, 'V when Lanes<'L, 'V>> (buffer: float[], at: int, length: int, z: Pair<'V>) : unit =
    'L.Store(buffer, at, z.Re)
    'L.Store(buffer, at + length, z.Im)

let inline add<'L, 'V when Lanes<'L, 'V>> (a: Pair<'V>, b: Pair<'V>) : Pair<'V> = { Re = a.Re + b.Re; Im = a.Im + b.Im }

let inline subtract<'L, 'V when Lanes<'L, 'V>> (a: Pair<'V>, b: Pair<'V>) : Pair<'V> = {
    Re = a.Re - b.Re
    Im = a.Im - b.Im
}

let inline scale<'L, 'V when Lanes<'L, 'V>> (factor: 'V, z: Pair<'V>) : Pair<'V> = {
    Re = factor * z.Re
    Im = factor * z.Im
}

let inline multiply<'L, 'V when Lanes<'L, 'V>> (a: Pair<'V>, b: Pair<'V>) : Pair<'V> = {
    Re = a.Re * b.Re - a.Im * b.Im
    Im = 'L.MulAdd(a.Re, b.Im, a.Im * b.Re)
}

let inline invert<'L, 'V when Lanes<'L, 'V>> (z: Pair<'V>) : Pair<'V> =
    let inverse = 'L.Splat 1.0 / 'L.MulAdd(z.Re, z.Re, z.Im * z.Im)
    { Re = z.Re * inverse; Im = ('L.Splat 0.0 - z.Im) * inverse }

/// e^z for Re z ≤ −|Im z|, to about 1e-15 of 1. Taylor's series give a quarter of the angle, which is doubled twice.
let inline decay<'L, 'V when Lanes<'L, 'V>> (z: Pair<'V>) : Pair<'V> =
    let angle, rounder = 'L.Max(z.Im, 'L.Splat -60.0), 'L.Splat 6755399441055744.0
    let turns = 'L.MulAdd(angle, 'L.Splat 0.15915494309189535, rounder) - rounder
    let r = 'L.MulAdd(turns, 'L.Splat -1.5707963267948966, 'L.Splat 0.25 * angle)
    let r2 = r * r
    let odd = 'L.MulAdd('L.Splat(-1.0 / 1307674368000.0), r2, 'L.Splat(1.0 / 6227020800.0))
    let odd = 'L.MulAdd('L.MulAdd(odd, r2, 'L.Splat(-1.0 / 39916800.0)), r2, 'L.Splat(1.0 / 362880.0))
    let odd = 'L.MulAdd('L.MulAdd(odd, r2, 'L.Splat(-1.0 / 5040.0)), r2, 'L.Splat(1.0 / 120.0))
    let sine = r * 'L.MulAdd('L.MulAdd(odd, r2, 'L.Splat(-1.0 / 6.0)), r2, 'L.Splat 1.0)
    let even = 'L.MulAdd('L.Splat(-1.0 / 87178291200.0), r2, 'L.Splat(1.0 / 479001600.0))
    let even = 'L.MulAdd('L.MulAdd(even, r2, 'L.Splat(-1.0 / 3628800.0)), r2, 'L.Splat(1.0 / 40320.0))
    let even = 'L.MulAdd('L.MulAdd(even, r2, 'L.Splat(-1.0 / 720.0)), r2, 'L.Splat(1.0 / 24.0))
    let quarter = { Re = 'L.MulAdd('L.MulAdd(even, r2, 'L.Splat -0.5), r2, 'L.Splat 1.0); Im = sine }
    let half = multiply<'L, 'V>(quarter, quarter)
    scale<'L, 'V>('L.Splat 1.0 - Lanes.oneMinusExp<'L, 'V> z.Re, multiply<'L, 'V>(half, half))
