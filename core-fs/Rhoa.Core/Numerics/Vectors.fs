/// Small vector operations on arrays padded by `Lanes.pad`. MathNet's allocate, which costs more than the work here.
module Rhoa.Core.Numerics.Vectors

open System.Numerics

let inline private dotWith<'L, 'V when Lanes<'L, 'V>>
    (x: float[], xAt: int, y: float[], yAt: int, length: int)
    : float =
    let mutable sum = 'L.Splat 0.0
    let mutable i = 0

    while i < length do
        sum <- 'L.MulAdd('L.Load(x, xAt + i), 'L.Load(y, yAt + i), sum)
        i <- i + 'L.Count

    'L.Sum sum

/// The dot product of two padded runs of `length` values.
let dot (x: float[], xAt: int, y: float[], yAt: int, length: int) : float =
    Lanes.require x (xAt + Lanes.pad length)
    Lanes.require y (yAt + Lanes.pad length)

    match Lanes.widest () with
    | Width.Bits512 -> dotWith<Lanes512, _>(x, xAt, y, yAt, length)
    | Width.Bits256 -> dotWith<Lanes256, _>(x, xAt, y, yAt, length)
    | Width.Bits128 -> dotWith<Lanes128, _>(x, xAt, y, yAt, length)
    | _ -> dotWith<Lanes64, _>(x, xAt, y, yAt, length)

let inline private deflateWith<'L, 'V when Lanes<'L, 'V>>
    (vectors: float[], factors: float[], overlaps: float[], count: int, stride: int, x: float[], at: int)
    : float =
    // Each step waits for the sum of the one before. Taking them in pairs halves the waits.
    for pair in 0 .. (count + 1) / 2 - 1 do
        let k = 2 * pair
        let one, other = k * stride, min (k + 1) (count - 1) * stride
        let mutable first = 'L.Splat 0.0
        let mutable second = first
        let mutable i = 0

        while i < stride do
            first <- 'L.MulAdd('L.Load(vectors, one + i), 'L.Load(x, at + i), first)
            second <- 'L.MulAdd('L.Load(vectors, other + i), 'L.Load(x, at + i), second)
            i <- i + 'L.Count

        let share = -factors[k] * 'L.Sum first
        first <- 'L.Splat share
        second <- 'L.Splat(if k + 1 < count then -factors[k + 1] * ('L.Sum second + share * overlaps[pair]) else 0.0)
        i <- 0

        while i < stride do
            let once = 'L.MulAdd(first, 'L.Load(vectors, one + i), 'L.Load(x, at + i))
            'L.Store(x, at + i, 'L.MulAdd(second, 'L.Load(vectors, other + i), once))
            i <- i + 'L.Count

    dotWith<'L, 'V>(x, at, x, at, stride)

/// x ← x − factor · v (v · x) for each of `count` vectors of a padded length in turn. Returns x · x.
/// `overlaps` holds the dot product of the first vector with the second, of the third with the fourth, and so on.
let deflate
    (vectors: float[], factors: float[], overlaps: float[], count: int, stride: int, x: float[], at: int)
    : float =
    Lanes.require vectors (count * Lanes.pad stride)
    Lanes.require x (at + Lanes.pad stride)

    match Lanes.widest () with
    | Width.Bits512 -> deflateWith<Lanes512, _>(vectors, factors, overlaps, count, stride, x, at)
    | Width.Bits256 -> deflateWith<Lanes256, _>(vectors, factors, overlaps, count, stride, x, at)
    | Width.Bits128 -> deflateWith<Lanes128, _>(vectors, factors, overlaps, count, stride, x, at)
    | _ -> deflateWith<Lanes64, _>(vectors, factors, overlaps, count, stride, x, at)

let inline private complexDotWith<'L, 'V when Lanes<'L, 'V>> (x: float[], z: float[], zAt: int, length: int) : Complex =
    let mutable real = 'L.Splat 0.0
    let mutable imaginary = real
    let mutable i = 0

    while i < length do
        real <- 'L.MulAdd('L.Load(x, i), 'L.Load(z, zAt + i), real)
        imaginary <- 'L.MulAdd('L.Load(x, i), 'L.Load(z, zAt + length + i), imaginary)
        i <- i + 'L.Count

    Complex('L.Sum real, 'L.Sum imaginary)

/// The dot product of a padded array with as many real parts, which their imaginary parts follow.
let complexDot (x: float[], z: float[], zAt: int) : Complex =
    Lanes.require x (Lanes.pad x.Length)
    Lanes.require z (zAt + 2 * x.Length)

    match Lanes.widest () with
    | Width.Bits512 -> complexDotWith<Lanes512, _>(x, z, zAt, x.Length)
    | Width.Bits256 -> complexDotWith<Lanes256, _>(x, z, zAt, x.Length)
    | Width.Bits128 -> complexDotWith<Lanes128, _>(x, z, zAt, x.Length)
    | _ -> complexDotWith<Lanes64, _>(x, z, zAt, x.Length)

let inline private divideWith<'L, 'V when Lanes<'L, 'V>>
    (matrix: float[], columns: int, divisors: float[], stride: int)
    : unit =
    let mutable i = 0

    while i < stride do
        let inverse = 'L.Splat 1.0 / 'L.Load(divisors, i)

        for k in 0 .. columns - 1 do
            'L.Store(matrix, k * stride + i, inverse * 'L.Load(matrix, k * stride + i))

        i <- i + 'L.Count

/// Divides each column of `stride` values, a padded length, by the divisors.
let divideColumns (matrix: float[], columns: int, divisors: float[], stride: int) : unit =
    Lanes.require matrix (columns * Lanes.pad stride)
    Lanes.require divisors (Lanes.pad stride)

    match Lanes.widest () with
    | Width.Bits512 -> divideWith<Lanes512, _>(matrix, columns, divisors, stride)
    | Width.Bits256 -> divideWith<Lanes256, _>(matrix, columns, divisors, stride)
    | Width.Bits128 -> divideWith<Lanes128, _>(matrix, columns, divisors, stride)
    | _ -> divideWith<Lanes64, _>(matrix, columns, divisors, stride)

let inline private logWith<'L, 'V when Lanes<'L, 'V>> (values: float[]) : unit =
    let mutable i = 0

    while i < values.Length do
        'L.Store(values, i, 'L.Log('L.Load(values, i)))
        i <- i + 'L.Count

/// Replaces each value of a padded array by its natural logarithm.
let logInPlace (values: float[]) : unit =
    Lanes.require values (Lanes.pad values.Length)

    match Lanes.widest () with
    | Width.Bits512 -> logWith<Lanes512, _> values
    | Width.Bits256 -> logWith<Lanes256, _> values
    | _ -> logWith<Lanes64, _> values

/// `count` values from `first` to `last`, evenly spaced in the logarithm.
let logSpaced (first: float) (last: float) (count: int) : float[] =
    Array.init count (fun i -> first * (last / first) ** (float i / float (max 1 (count - 1))))
