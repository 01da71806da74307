namespace Rhoa.Core.Numerics

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices

/// The lower half of a symmetric banded matrix, or its Cholesky factor with the diagonal inverted. Element (i, k) is at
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

    /// How many values a matrix needs. It is kept by columns, each followed by enough zeros for a vector to run past its end.
    let room (size: int) (band: int) : int = size * (band + 8)

    let within (values: float[]) (size: int) (band: int) : CholeskyFactor = { Values = values; Across = band + 7; Size = size; Band = band }

    let banded (size: int) (band: int) : CholeskyFactor = within (Array.zeroCreate (room size band)) size band

    let inline indexOf (matrix: CholeskyFactor) (i: int) (k: int) : int = i + k * matrix.Across

    let inline add (matrix: CholeskyFactor) (i: int) (k: int) (value: float) : unit =
        let at = indexOf matrix (max i k) (min i k)
        matrix.Values[at] <- matrix.Values[at] + value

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
                    inverse <- 1.0 / sqrt (peek v diagonal)

                'L.Store(v, diagonal + below, column * 'L.Splat inverse)
                below <- below + 'L.Count

            v[diagonal] <- inverse

    /// Cholesky's factorisation of a banded matrix, in place.
    let factor (matrix: CholeskyFactor) : unit =
        Lanes.require matrix.Values (room matrix.Size matrix.Band)

        match Lanes.widest () with
        | Width.Bits512 -> factorWith<Lanes512, _> matrix
        | Width.Bits256 -> factorWith<Lanes256, _> matrix
        | Width.Bits128 -> factorWith<Lanes128, _> matrix
        | _ -> factorWith<Lanes64, _> matrix

    let inline private sweepWith<'L, 'V when Lanes<'L, 'V>>
        (factor: CholeskyFactor, x: float[], at: int, first: int, isUpward: bool)
        : unit =
        let v, lanes = factor.Values, 'L.Count
        // The nearest row comes last, since it has only just been worked out.
        let step, rowStep =
            (if isUpward then -1 else factor.Across), (if isUpward then -StripWidth else StripWidth)

        for turn in first .. factor.Size - 1 do
            let i = if isUpward then factor.Size - 1 - turn else turn
            let count, diagonal = min factor.Band (turn - first), indexOf factor i i
            let mutable own = at + i * StripWidth

            while own < at + (i + 1) * StripWidth do
                let mutable coefficient = diagonal - count * step
                let mutable row = own - count * rowStep
                let mutable s0 = 'L.Splat 0.0
                let mutable s1 = s0
                let mutable s2 = s0
                let mutable t0 = s0
                let mutable t1 = s0
                let mutable t2 = s0

                if count % 2 = 1 then
                    let c = 'L.Splat(peek v coefficient)
                    s0 <- c * 'L.Load(x, row)
                    s1 <- c * 'L.LoadNext(x, row, 1)
                    s2 <- c * 'L.LoadNext(x, row, 2)
                    coefficient <- coefficient + step
                    row <- row + rowStep

                while row <> own do
                    let c, d, next = 'L.Splat(peek v coefficient), 'L.Splat(peek v (coefficient + step)), row + rowStep
                    s0 <- 'L.MulAdd(c, 'L.Load(x, row), s0)
                    s1 <- 'L.MulAdd(c, 'L.LoadNext(x, row, 1), s1)
                    s2 <- 'L.MulAdd(c, 'L.LoadNext(x, row, 2), s2)
                    t0 <- 'L.MulAdd(d, 'L.Load(x, next), t0)
                    t1 <- 'L.MulAdd(d, 'L.LoadNext(x, next, 1), t1)
                    t2 <- 'L.MulAdd(d, 'L.LoadNext(x, next, 2), t2)
                    coefficient <- coefficient + 2 * step
                    row <- next + rowStep

                let inverse = 'L.Splat(peek v diagonal)
                'L.Store(x, own, ('L.Load(x, own) - s0 - t0) * inverse)
                'L.Store(x, own + lanes, ('L.Load(x, own + lanes) - s1 - t1) * inverse)
                'L.Store(x, own + 2 * lanes, ('L.Load(x, own + 2 * lanes) - s2 - t2) * inverse)
                own <- own + 3 * lanes

    let private sweep (factor: CholeskyFactor, x: float[], at: int, first: int, isUpward: bool) : unit =
        Lanes.require x (at + factor.Size * StripWidth)
        Lanes.require factor.Values (indexOf factor (factor.Size - 1) (factor.Size - 1) + 1)

        match Lanes.widest () with
        | Width.Bits512 -> sweepWith<Lanes512, _>(factor, x, at, first, isUpward)
        | Width.Bits256 -> sweepWith<Lanes256, _>(factor, x, at, first, isUpward)
        | Width.Bits128 -> sweepWith<Lanes128, _>(factor, x, at, first, isUpward)
        | _ -> sweepWith<Lanes64, _>(factor, x, at, first, isUpward)

    /// Turns the strip at `at` into (L Lᵀ)⁻¹ times it. Its rows before `first` must be zero.
    let solve (factor: CholeskyFactor) (strip: float[]) (at: int) (first: int) : unit =
        sweep (factor, strip, at, first, false)
        sweep (factor, strip, at, 0, true)
