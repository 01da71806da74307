namespace Rhoa.Core.Numerics

open System
open System.Runtime.Intrinsics
open Rhoa.Core.Numerics.CholeskyFactor

/// `StripWidth` vectors side by side, which are zero but for the tiles from `first` to `last`. A tile is as many rows.
[<Sealed>]
type Strip(first: int, last: int) =
    let values = Array.zeroCreate<float>((last - first + 1) * StripWidth * StripWidth + Lanes.Slack)
    let origin = Lanes.lineStart values - first * StripWidth * StripWidth

    member _.First: int = first
    member _.Last: int = last
    member _.Values: float[] = values

    /// Where a row starts among the values.
    member _.At(row: int) : int = origin + row * StripWidth

    member _.Item
        with get (row: int, lane: int): float = values[origin + row * StripWidth + lane]
        and set (row: int, lane: int) (value: float) = values[origin + row * StripWidth + lane] <- value

    /// Some of its tiles.
    member this.Span(tile: int, count: int) : Span<float> =
        values.AsSpan(this.At(tile * StripWidth), count * StripWidth * StripWidth)

    member this.All: Span<float> = this.Span(first, last - first + 1)

module Strip =
    /// How many tiles hold so many rows.
    let tilesFor (rows: int) : int = pad rows / StripWidth

    let blank (rows: int) : Strip = Strip(0, tilesFor rows - 1)

    /// Of at most `StripWidth` vectors, which are equally long.
    let ofVectors (vectors: float[][]) : Strip =
        let strip = blank vectors[0].Length

        for lane in 0 .. vectors.Length - 1 do
            for row in 0 .. vectors[lane].Length - 1 do
                strip[row, lane] <- vectors[lane].[row]

        strip

    let vector (rows: int) (strip: Strip) (lane: int) : float[] =
        Array.init rows (fun row -> strip[row, lane])

/// The one product of packed strips (Goto and van de Geijn, 2008) that all work on large matrices comes down to.
module internal Tiles =
    let inline private addWith<'L, 'V when Lanes<'L, 'V>>
        (
            left: float[],
            leftAt: int,
            rowStep: int,
            right: float[],
            rightAt: int,
            depth: int,
            sign: int,
            target: float[],
            corner: int
        ) : unit =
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
            let mutable a = leftAt + row * rowStep
            let mutable b = rightAt + column

            while b < rightAt + depth * StripWidth do
                let b0, b1, b2 = 'L.Load(right, b), 'L.LoadNext(right, b, 1), 'L.LoadNext(right, b, 2)
                let a0 = 'L.Splat(peek left a)
                s00 <- 'L.MulAdd(a0, b0, s00)
                s01 <- 'L.MulAdd(a0, b1, s01)
                s02 <- 'L.MulAdd(a0, b2, s02)
                let a1 = 'L.Splat(peekNext left a rowStep)
                s10 <- 'L.MulAdd(a1, b0, s10)
                s11 <- 'L.MulAdd(a1, b1, s11)
                s12 <- 'L.MulAdd(a1, b2, s12)
                let a2 = 'L.Splat(peekNext left a (2 * rowStep))
                s20 <- 'L.MulAdd(a2, b0, s20)
                s21 <- 'L.MulAdd(a2, b1, s21)
                s22 <- 'L.MulAdd(a2, b2, s22)
                let a3 = 'L.Splat(peekNext left a (3 * rowStep))
                s30 <- 'L.MulAdd(a3, b0, s30)
                s31 <- 'L.MulAdd(a3, b1, s31)
                s32 <- 'L.MulAdd(a3, b2, s32)
                a <- a + StripWidth / rowStep
                b <- b + StripWidth

            let inline put (at: int) (x: 'V) (y: 'V) (z: 'V) =
                'L.Store(target, at, 'L.MulAdd('L.Splat(float sign), x, 'L.Load(target, at)))
                'L.Store(target, at + lanes, 'L.MulAdd('L.Splat(float sign), y, 'L.Load(target, at + lanes)))
                'L.Store(target, at + 2 * lanes, 'L.MulAdd('L.Splat(float sign), z, 'L.Load(target, at + 2 * lanes)))

            let at = corner + row * StripWidth + column
            put at s00 s01 s02
            put (at + StripWidth) s10 s11 s12
            put (at + 2 * StripWidth) s20 s21 s22
            put (at + 3 * StripWidth) s30 s31 s32

    let private start (strip: Strip) (tile: int) (count: int) : int =
        if tile < strip.First || tile + count - 1 > strip.Last then
            invalidArg (nameof tile) "The strip does not have these tiles."

        strip.At(tile * StripWidth)

    /// Adds ± Aᵀ B to a tile of the target, where A and B are `count` tiles of two strips.
    let addInner
        (sign: int, left: Strip, leftTile: int, right: Strip, rightTile: int, count: int, target: Strip, tile: int)
        : unit =
        let l, r, t, depth =
            start left leftTile count, start right rightTile count, start target tile 1, count * StripWidth

        // Asked directly, so that the runtime compiles one width alone.
        if Vector512.IsHardwareAccelerated then
            addWith<Lanes512, _>(left.Values, l, 1, right.Values, r, depth, sign, target.Values, t)
        elif Vector256.IsHardwareAccelerated then
            addWith<Lanes256, _>(left.Values, l, 1, right.Values, r, depth, sign, target.Values, t)
        elif Vector128.IsHardwareAccelerated then
            addWith<Lanes128, _>(left.Values, l, 1, right.Values, r, depth, sign, target.Values, t)
        else
            addWith<Lanes64, _>(left.Values, l, 1, right.Values, r, depth, sign, target.Values, t)

    /// Adds ± A B to a tile of the target, where A and B are one tile each.
    let addProduct
        (sign: int, left: Strip, leftTile: int, right: Strip, rightTile: int, target: Strip, tile: int)
        : unit =
        let l, r, t, depth = start left leftTile 1, start right rightTile 1, start target tile 1, StripWidth

        if Vector512.IsHardwareAccelerated then
            addWith<Lanes512, _>(left.Values, l, StripWidth, right.Values, r, depth, sign, target.Values, t)
        elif Vector256.IsHardwareAccelerated then
            addWith<Lanes256, _>(left.Values, l, StripWidth, right.Values, r, depth, sign, target.Values, t)
        elif Vector128.IsHardwareAccelerated then
            addWith<Lanes128, _>(left.Values, l, StripWidth, right.Values, r, depth, sign, target.Values, t)
        else
            addWith<Lanes64, _>(left.Values, l, StripWidth, right.Values, r, depth, sign, target.Values, t)
