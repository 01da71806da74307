namespace Rhoa.Core.Numerics

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Runtime.Intrinsics

/// The lower half of a symmetric banded matrix, or its Cholesky factor with the diagonal inverted and the rest negated. Element (i, k) is at
/// i + k · Across, for k from i − Band to i.
[<Struct>]
type CholeskyFactor = { Values: float[]; Across: int; Size: int; Band: int }

/// Solves for a strip of right-hand sides at once. A strip holds `StripWidth` values for each row in turn.
module CholeskyFactor =
    /// Three vectors of the widest kind.
    [<Literal>]
    let StripWidth = 24

    let pad (size: int) : int =
        (size + StripWidth - 1) / StripWidth * StripWidth

    /// A matrix has a multiple of so many rows.
    [<Literal>]
    let Rows = 4

    let rowsFor (size: int) : int = (size + Rows - 1) / Rows * Rows

    /// How many values a matrix needs. It is kept by columns, each followed by enough zeros for a vector to run past its end.
    let room (size: int) (band: int) : int = rowsFor size * (band + 8)

    let within (values: float[]) (size: int) (band: int) : CholeskyFactor = {
        Values = values
        Across = band + 7
        Size = rowsFor size
        Band = band
    }

    let banded (size: int) (band: int) : CholeskyFactor =
        within (Array.zeroCreate (room size band)) size band

    let inline indexOf (matrix: CholeskyFactor) (i: int) (k: int) : int = i + k * matrix.Across

    /// Unchecked: kernels check their ends once.
    let inline internal peek (values: float[]) (at: int) : float =
        Unsafe.Add(&MemoryMarshal.GetArrayDataReference values, at)

    let inline internal peekNext (values: float[]) (at: int) (more: int) : float =
        Unsafe.Add(&Unsafe.Add(&MemoryMarshal.GetArrayDataReference values, at), more)

    let inline private factorWith<'L, 'V when Lanes<'L, 'V>> (matrix: CholeskyFactor) : unit =
        let v, band, across = matrix.Values, matrix.Band, matrix.Across

        for k in 0 .. matrix.Size - 1 do
            let diagonal = k * (across + 1)
            let mutable below = 0
            let mutable inverse = 0.0

            while below <= band do
                let mutable at = diagonal - min k (band - below) * across
                let mutable one = 'L.Splat 0.0
                let mutable other = one

                while at < diagonal - across do
                    one <- 'L.MulAdd('L.Splat(peek v at), 'L.Load(v, at + below), one)
                    other <- 'L.MulAdd('L.Splat(peek v (at + across)), 'L.Load(v, at + across + below), other)
                    at <- at + 2 * across

                if at < diagonal then
                    one <- 'L.MulAdd('L.Splat(peek v at), 'L.Load(v, at + below), one)

                let column = 'L.Load(v, diagonal + below) - one - other

                if below = 0 then
                    'L.Store(v, diagonal, column)
                    inverse <- if peek v diagonal = 0.0 then 0.0 else 1.0 / sqrt (peek v diagonal)

                'L.Store(v, diagonal + below, column * 'L.Splat -inverse)
                below <- below + 'L.Count

            v[diagonal] <- inverse

    /// Cholesky's factorisation in place. A row that is all zeros solves to zero.
    let factor (matrix: CholeskyFactor) : unit =
        Lanes.require matrix.Values (room matrix.Size matrix.Band)

        if Vector512.IsHardwareAccelerated then factorWith<Lanes512, _> matrix
        elif Vector256.IsHardwareAccelerated then factorWith<Lanes256, _> matrix
        elif Vector128.IsHardwareAccelerated then factorWith<Lanes128, _> matrix
        else factorWith<Lanes64, _> matrix

    /// Substitutes `Rows` rows at a time, which share the loads of the rows before them.
    let inline private sweepWith<'L, 'V when Lanes<'L, 'V>>
        (factor: CholeskyFactor, x: float[], at: int, first: int, isUpward: bool)
        : unit =
        let v, lanes = factor.Values, 'L.Count

        // How a coefficient moves with the row that is known, and with the row that is sought.
        let step, next, down = if isUpward then -1, -factor.Across, -StripWidth else factor.Across, 1, StripWidth

        for turn in 0 .. (factor.Size - first) / Rows * (8 / lanes) - 1 do
            let past = turn / (8 / lanes) * Rows
            let i, count = (if isUpward then factor.Size - 1 - past else first + past), min factor.Band past
            let diagonal, own = indexOf factor i i, at + i * StripWidth + turn % (8 / lanes) * 3 * lanes
            let mutable s00 = 'L.Load(x, own)
            let mutable s01 = 'L.LoadNext(x, own, 1)
            let mutable s02 = 'L.LoadNext(x, own, 2)
            let mutable s10 = 'L.Load(x, own + down)
            let mutable s11 = 'L.LoadNext(x, own + down, 1)
            let mutable s12 = 'L.LoadNext(x, own + down, 2)
            let mutable s20 = 'L.Load(x, own + 2 * down)
            let mutable s21 = 'L.LoadNext(x, own + 2 * down, 1)
            let mutable s22 = 'L.LoadNext(x, own + 2 * down, 2)
            let mutable s30 = 'L.Load(x, own + 3 * down)
            let mutable s31 = 'L.LoadNext(x, own + 3 * down, 1)
            let mutable s32 = 'L.LoadNext(x, own + 3 * down, 2)
            let mutable coefficient = diagonal - count * step
            let mutable row = own - count * down

            while row <> own do
                let x0, x1, x2 = 'L.Load(x, row), 'L.LoadNext(x, row, 1), 'L.LoadNext(x, row, 2)
                let c0 = 'L.Splat(peek v (coefficient))
                s00 <- 'L.MulAdd(c0, x0, s00)
                s01 <- 'L.MulAdd(c0, x1, s01)
                s02 <- 'L.MulAdd(c0, x2, s02)
                let c1 = 'L.Splat(peek v (coefficient + next))
                s10 <- 'L.MulAdd(c1, x0, s10)
                s11 <- 'L.MulAdd(c1, x1, s11)
                s12 <- 'L.MulAdd(c1, x2, s12)
                let c2 = 'L.Splat(peek v (coefficient + 2 * next))
                s20 <- 'L.MulAdd(c2, x0, s20)
                s21 <- 'L.MulAdd(c2, x1, s21)
                s22 <- 'L.MulAdd(c2, x2, s22)
                let c3 = 'L.Splat(peek v (coefficient + 3 * next))
                s30 <- 'L.MulAdd(c3, x0, s30)
                s31 <- 'L.MulAdd(c3, x1, s31)
                s32 <- 'L.MulAdd(c3, x2, s32)
                coefficient <- coefficient + step
                row <- row + down

            let inline finish (r: int) (a: 'V) (b: 'V) (c: 'V) =
                let inverse = 'L.Splat(peek v (diagonal + r * (step + next)))
                'L.Store(x, own + r * down, a * inverse)
                'L.Store(x, own + r * down + lanes, b * inverse)
                'L.Store(x, own + r * down + 2 * lanes, c * inverse)

            let inline less (r: int) (k: int) (vector: int) (sum: 'V) =
                'L
                    .MulAdd(
                        'L.Splat(peek v (diagonal + r * next + k * step)),
                        'L.LoadNext(x, own + k * down, vector),
                        sum
                    )

            finish 0 s00 s01 s02
            finish 1 (less 1 0 0 s10) (less 1 0 1 s11) (less 1 0 2 s12)
            finish 2 (less 2 1 0 (less 2 0 0 s20)) (less 2 1 1 (less 2 0 1 s21)) (less 2 1 2 (less 2 0 2 s22))

            finish
                3
                (less 3 2 0 (less 3 1 0 (less 3 0 0 s30)))
                (less 3 2 1 (less 3 1 1 (less 3 0 1 s31)))
                (less 3 2 2 (less 3 1 2 (less 3 0 2 s32)))

    let private sweep (factor: CholeskyFactor, x: float[], at: int, first: int, isUpward: bool) : unit =
        Lanes.require x (at + factor.Size * StripWidth)
        Lanes.require factor.Values (room factor.Size factor.Band)
        let from = first / Rows * Rows

        if Vector512.IsHardwareAccelerated then
            sweepWith<Lanes512, _>(factor, x, at, from, isUpward)
        elif Vector256.IsHardwareAccelerated then
            sweepWith<Lanes256, _>(factor, x, at, from, isUpward)
        elif Vector128.IsHardwareAccelerated then
            sweepWith<Lanes128, _>(factor, x, at, from, isUpward)
        else
            sweepWith<Lanes64, _>(factor, x, at, from, isUpward)

    /// Turns the strip at `at` into (L Lᵀ)⁻¹ times it, from the row `wanted` on. Its rows before `first` must be zero.
    let solve (factor: CholeskyFactor) (strip: float[]) (at: int) (first: int) (wanted: int) : unit =
        sweep (factor, strip, at, first, false)
        sweep (factor, strip, at, wanted, true)
