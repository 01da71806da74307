/// Products and elimination of large row-major matrices, blocked for the cache and vectorised. MathNet's managed LU is
/// ten times too slow for the boundary elements, and its native providers do not ship for every platform.
module Rhoa.Core.Numerics.Dense

/// Sizes along every dimension are multiples of this.
[<Literal>]
let Block = 32

let pad (length: int) : int = (length + Block - 1) / Block * Block

/// The part of a matrix from one of its elements on, to the right and downwards.
[<Struct>]
type View = { Values: float[]; Start: int; Stride: int }

let inline private addBlockProductWith<'L, 'V when Lanes<'L, 'V>>
    (left: View, right: View, target: View, rows: int, columns: int)
    : unit =
    let a, b, c, lanes = left.Values, right.Values, target.Values, 'L.Count

    // Four rows by two vectors: eight sums, which fill both multiply-add units.
    for group in 0 .. rows / 4 - 1 do
        let aAt = left.Start + 4 * group * left.Stride
        let mutable column = 0

        while column < columns do
            let at0 = target.Start + 4 * group * target.Stride + column
            let at1, at2, at3 = at0 + target.Stride, at0 + 2 * target.Stride, at0 + 3 * target.Stride
            let mutable s00 = 'L.Load(c, at0)
            let mutable s01 = 'L.Load(c, at0 + lanes)
            let mutable s10 = 'L.Load(c, at1)
            let mutable s11 = 'L.Load(c, at1 + lanes)
            let mutable s20 = 'L.Load(c, at2)
            let mutable s21 = 'L.Load(c, at2 + lanes)
            let mutable s30 = 'L.Load(c, at3)
            let mutable s31 = 'L.Load(c, at3 + lanes)
            let mutable bAt = right.Start + column

            for k in aAt .. aAt + Block - 1 do
                let b0, b1 = 'L.Load(b, bAt), 'L.Load(b, bAt + lanes)
                let a0 = 'L.Splat a[k]
                s00 <- 'L.MulAdd(a0, b0, s00)
                s01 <- 'L.MulAdd(a0, b1, s01)
                let a1 = 'L.Splat a[k + left.Stride]
                s10 <- 'L.MulAdd(a1, b0, s10)
                s11 <- 'L.MulAdd(a1, b1, s11)
                let a2 = 'L.Splat a[k + 2 * left.Stride]
                s20 <- 'L.MulAdd(a2, b0, s20)
                s21 <- 'L.MulAdd(a2, b1, s21)
                let a3 = 'L.Splat a[k + 3 * left.Stride]
                s30 <- 'L.MulAdd(a3, b0, s30)
                s31 <- 'L.MulAdd(a3, b1, s31)
                bAt <- bAt + right.Stride

            'L.Store(c, at0, s00)
            'L.Store(c, at0 + lanes, s01)
            'L.Store(c, at1, s10)
            'L.Store(c, at1 + lanes, s11)
            'L.Store(c, at2, s20)
            'L.Store(c, at2 + lanes, s21)
            'L.Store(c, at3, s30)
            'L.Store(c, at3 + lanes, s31)
            column <- column + 2 * lanes

/// Adds to `target` the product of `Block` columns of `left` and `Block` rows of `right`.
let addBlockProduct (left: View, right: View, target: View, rows: int, columns: int) : unit =
    Lanes.require right.Values (right.Start + (Block - 1) * right.Stride + pad columns)
    Lanes.require target.Values (target.Start + (rows - 1) * target.Stride + pad columns)

    match Lanes.widest () with
    | Width.Bits512 -> addBlockProductWith<Lanes512, _>(left, right, target, rows, columns)
    | Width.Bits256 -> addBlockProductWith<Lanes256, _>(left, right, target, rows, columns)
    | Width.Bits128 -> addBlockProductWith<Lanes128, _>(left, right, target, rows, columns)
    | _ -> addBlockProductWith<Lanes64, _>(left, right, target, rows, columns)

/// Gaussian elimination of the first `pivots` columns, in place, which turns D of [A B; C D] into D − C A⁻¹ B.
/// There is no pivoting, so A must have a dominant diagonal, as equations of the second kind do.
let eliminate (matrix: float[]) (rows: int) (stride: int) (pivots: int) : unit =
    for first in 0..Block .. pivots - 1 do
        let next = first + Block

        // Each multiplier takes the place of the element that it clears, and the block's own rows are finished at once.
        for row in first + 1 .. rows - 1 do
            let last = if row < next then stride - 1 else next - 1

            for pivot in first .. min row next - 1 do
                let current = System.Span(matrix, row * stride, last + 1)
                let above = System.ReadOnlySpan(matrix, pivot * stride, last + 1)
                let multiplier = -current[pivot] / above[pivot]
                current[pivot] <- multiplier

                for column in pivot + 1 .. current.Length - 1 do
                    current[column] <- current[column] + multiplier * above[column]

        let view (row: int) (column: int) = { Values = matrix; Start = row * stride + column; Stride = stride }
        addBlockProduct (view next first, view first next, view next next, rows - next, stride - next)
