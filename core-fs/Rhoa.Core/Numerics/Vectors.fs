/// Small vector operations on arrays padded by `Lanes.pad`. MathNet's allocate, which costs more than the work here.
module Rhoa.Core.Numerics.Vectors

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
