/// Large dense symmetric matrices: their making from a Jacobian, their factors and their inverses' diagonals. All work is
/// one product of packed strips (Goto and van de Geijn, 2008), shared out by `forEach`.
module Rhoa.Core.Numerics.Symmetric

open System
open Rhoa.Core.Numerics.CholeskyFactor

/// So many columns of a strip stay in the first cache.
[<Literal>]
let private Depth = 192

let inline private addTileWith<'L, 'V when Lanes<'L, 'V>>
    (packed: float[], left: int, right: int, depth: int, sign: int, target: float[], corner: int, stride: int)
    : unit =
    let lanes = 'L.Count

    // Four rows by three vectors: twelve sums, which with their operands fill all 16 registers of AVX2.
    // The sign is an int, so that it does not hold one of them during the loop.
    for tile in 0 .. (StripWidth / 4) * (8 / lanes) - 1 do
        let row, column = 4 * (tile % (StripWidth / 4)), 3 * lanes * (tile / (StripWidth / 4))
        let mutable s00 = 'L.Splat 0.0
        let mutable s01 = s00
        let mutable s02 = s00
        let mutable s10 = s00
        let mutable s11 = s00
        let mutable s12 = s00
        let mutable s20 = s00
        let mutable s21 = s00
        let mutable s22 = s00
        let mutable s30 = s00
        let mutable s31 = s00
        let mutable s32 = s00
        let mutable a = left + row
        let mutable b = right + column

        while b < right + depth * StripWidth do
            let b0, b1, b2 = 'L.Load(packed, b), 'L.LoadNext(packed, b, 1), 'L.LoadNext(packed, b, 2)
            let a0 = 'L.Splat(peek packed a)
            s00 <- 'L.MulAdd(a0, b0, s00)
            s01 <- 'L.MulAdd(a0, b1, s01)
            s02 <- 'L.MulAdd(a0, b2, s02)
            let a1 = 'L.Splat(peekNext packed a 1)
            s10 <- 'L.MulAdd(a1, b0, s10)
            s11 <- 'L.MulAdd(a1, b1, s11)
            s12 <- 'L.MulAdd(a1, b2, s12)
            let a2 = 'L.Splat(peekNext packed a 2)
            s20 <- 'L.MulAdd(a2, b0, s20)
            s21 <- 'L.MulAdd(a2, b1, s21)
            s22 <- 'L.MulAdd(a2, b2, s22)
            let a3 = 'L.Splat(peekNext packed a 3)
            s30 <- 'L.MulAdd(a3, b0, s30)
            s31 <- 'L.MulAdd(a3, b1, s31)
            s32 <- 'L.MulAdd(a3, b2, s32)
            a <- a + StripWidth
            b <- b + StripWidth

        let inline put (at: int) (x: 'V) (y: 'V) (z: 'V) =
            'L.Store(target, at, 'L.MulAdd('L.Splat(float sign), x, 'L.Load(target, at)))
            'L.Store(target, at + lanes, 'L.MulAdd('L.Splat(float sign), y, 'L.Load(target, at + lanes)))
            'L.Store(target, at + 2 * lanes, 'L.MulAdd('L.Splat(float sign), z, 'L.Load(target, at + 2 * lanes)))

        let at = corner + row * stride + column
        put at s00 s01 s02
        put (at + stride) s10 s11 s12
        put (at + 2 * stride) s20 s21 s22
        put (at + 3 * stride) s30 s31 s32

/// Adds `sign` times P Pᵀ to one strip of rows of the target, from the strip `first` to its diagonal.
let private addStrip
    (target: CholeskyFactor, packed: float[], start: int, depth: int, sign: int, first: int, strip: int)
    : unit =
    Lanes.require packed (start + target.Size * depth)
    Lanes.require target.Values (target.Size * target.Size)

    for other in first..strip do
        let left, right, corner =
            start + strip * StripWidth * depth,
            start + other * StripWidth * depth,
            StripWidth * (strip * target.Down + other)

        match Lanes.widest () with
        | Width.Bits512 ->
            addTileWith<Lanes512, _>(packed, left, right, depth, sign, target.Values, corner, target.Down)
        | Width.Bits256 ->
            addTileWith<Lanes256, _>(packed, left, right, depth, sign, target.Values, corner, target.Down)
        | Width.Bits128 ->
            addTileWith<Lanes128, _>(packed, left, right, depth, sign, target.Values, corner, target.Down)
        | _ -> addTileWith<Lanes64, _>(packed, left, right, depth, sign, target.Values, corner, target.Down)

/// Calls `work` for the strips from `first` on, the longest first.
let private eachStrip
    (forEach: Action<int, Action<int>>)
    (target: CholeskyFactor)
    (first: int)
    (work: int -> unit)
    : unit =
    forEach.Invoke(target.Size / StripWidth - first, Action<int>(fun i -> work (target.Size / StripWidth - 1 - i)))

/// Sets the target to Σ (w j)(w j)ᵀ over the data, where `columns` holds each of `count` unknowns' derivatives, `stride` apart.
let gram
    (forEach: Action<int, Action<int>>)
    (columns: float[])
    (count: int)
    (stride: int)
    (weights: float[])
    (target: CholeskyFactor)
    : unit =
    let packed = Array.zeroCreate (target.Size * Depth + Lanes.Slack)
    let start = Lanes.lineStart packed
    Array.Clear target.Values

    for from in 0..Depth .. weights.Length - 1 do
        let depth = min Depth (weights.Length - from)

        eachStrip forEach target 0 (fun strip ->
            for row in strip * StripWidth .. (strip + 1) * StripWidth - 1 do
                let at = start + strip * StripWidth * depth + row % StripWidth

                for k in 0 .. depth - 1 do
                    packed[at + k * StripWidth] <-
                        if row < count then columns[row * stride + from + k] * weights[from + k] else 0.0)

        eachStrip forEach target 0 (fun strip -> addStrip (target, packed, start, depth, 1, 0, strip))

/// Cholesky's factorisation in place, by blocks.
let factor (forEach: Action<int, Action<int>>) (matrix: CholeskyFactor) : unit =
    let block, v = (if matrix.Size > 2000 then 4 else 2) * StripWidth, matrix.Values
    let packed = Array.zeroCreate (matrix.Size * block + Lanes.Slack)
    let start = Lanes.lineStart packed

    for from in 0..block .. matrix.Size - 1 do
        let depth = min block (matrix.Size - from)
        let diagonal, next = banded depth (depth - 1), (from + depth) / StripWidth

        let copy (isBack: bool) =
            for i in 0 .. depth - 1 do
                for k in 0..i do
                    let small, large = indexOf diagonal i k, indexOf matrix (from + i) (from + k)
                    if isBack then v[large] <- diagonal.Values[small] else diagonal.Values[small] <- v[large]

        copy false
        CholeskyFactor.factor diagonal
        copy true

        eachStrip forEach matrix next (fun strip ->
            let at, corner = start + strip * StripWidth * depth, strip * StripWidth * matrix.Down + from

            for row in 0 .. StripWidth - 1 do
                for k in 0 .. depth - 1 do
                    packed[at + k * StripWidth + row] <- v[corner + row * matrix.Down + k]

            forward diagonal packed at 0

            for row in 0 .. StripWidth - 1 do
                for k in 0 .. depth - 1 do
                    v[corner + row * matrix.Down + k] <- packed[at + k * StripWidth + row])

        eachStrip forEach matrix next (fun strip -> addStrip (matrix, packed, start, depth, -1, next, strip))

/// The diagonal of (L Lᵀ)⁻¹.
let inverseDiagonal (forEach: Action<int, Action<int>>) (factor: CholeskyFactor) : float[] =
    let diagonal = Array.zeroCreate factor.Size

    eachStrip forEach factor 0 (fun strip ->
        let first = strip * StripWidth
        let rest = { factor with Start = first * (factor.Down + 1); Size = factor.Size - first }
        let columns = Array.zeroCreate (rest.Size * StripWidth + Lanes.Slack)
        let start = Lanes.lineStart columns

        for k in 0 .. StripWidth - 1 do
            columns[start + k * StripWidth + k] <- 1.0

        forward rest columns start 0

        for at in 0 .. rest.Size * StripWidth - 1 do
            diagonal[first + at % StripWidth] <-
                diagonal[first + at % StripWidth] + columns[start + at] * columns[start + at])

    diagonal
