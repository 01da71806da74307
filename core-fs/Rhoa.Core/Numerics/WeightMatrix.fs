namespace Rhoa.Core.Numerics

/// The Hankel weights of every reading of a survey, on one grid of wavenumbers.
type WeightMatrix = {
    /// The grid, in 1/m, ascending. Its length is padded.
    Wavenumbers: float[]
    /// The number of readings, padded.
    Stride: int
    /// The weight of wavenumber j in reading i is at j · Stride + i. A product then needs no horizontal sums, and can
    /// stop at any wavenumber.
    Weights: float[]
}

module WeightMatrix =

    let inline private applyWith<'L, 'V when Lanes<'L, 'V>>
        (matrix: WeightMatrix, source: float[], sourceAt: int, count: int, target: float[], targetAt: int)
        : unit =
        let weights, stride, lanes = matrix.Weights, matrix.Stride, 'L.Count
        let mutable row = 0

        // Four sums at a time hide the latency of the multiply-add.
        while row + 4 * lanes <= stride do
            let mutable sum0 = 'L.Load(target, targetAt + row)
            let mutable sum1 = 'L.Load(target, targetAt + row + lanes)
            let mutable sum2 = 'L.Load(target, targetAt + row + 2 * lanes)
            let mutable sum3 = 'L.Load(target, targetAt + row + 3 * lanes)
            let mutable at = row

            for j in sourceAt .. sourceAt + count - 1 do
                let x = 'L.Splat source[j]
                sum0 <- 'L.MulAdd('L.Load(weights, at), x, sum0)
                sum1 <- 'L.MulAdd('L.Load(weights, at + lanes), x, sum1)
                sum2 <- 'L.MulAdd('L.Load(weights, at + 2 * lanes), x, sum2)
                sum3 <- 'L.MulAdd('L.Load(weights, at + 3 * lanes), x, sum3)
                at <- at + stride

            'L.Store(target, targetAt + row, sum0)
            'L.Store(target, targetAt + row + lanes, sum1)
            'L.Store(target, targetAt + row + 2 * lanes, sum2)
            'L.Store(target, targetAt + row + 3 * lanes, sum3)
            row <- row + 4 * lanes

        // The readings left over get their four sums from four wavenumbers instead.
        while row < stride do
            let mutable sum0 = 'L.Load(target, targetAt + row)
            let mutable sum1 = 'L.Splat 0.0
            let mutable sum2 = sum1
            let mutable sum3 = sum1
            let mutable at = row
            let mutable j = sourceAt

            while j + 4 <= sourceAt + count do
                sum0 <- 'L.MulAdd('L.Load(weights, at), 'L.Splat source[j], sum0)
                sum1 <- 'L.MulAdd('L.Load(weights, at + stride), 'L.Splat source[j + 1], sum1)
                sum2 <- 'L.MulAdd('L.Load(weights, at + 2 * stride), 'L.Splat source[j + 2], sum2)
                sum3 <- 'L.MulAdd('L.Load(weights, at + 3 * stride), 'L.Splat source[j + 3], sum3)
                at <- at + 4 * stride
                j <- j + 4

            while j < sourceAt + count do
                sum0 <- 'L.MulAdd('L.Load(weights, at), 'L.Splat source[j], sum0)
                at <- at + stride
                j <- j + 1

            'L.Store(target, targetAt + row, (sum0 + sum1) + (sum2 + sum3))
            row <- row + lanes

    /// Adds the matrix times a kernel to `Stride` values of `target`. The kernel is given at the first `count`
    /// wavenumbers, and is zero beyond.
    let addProduct
        (width: Width, matrix: WeightMatrix, source: float[], sourceAt: int, count: int, target: float[], targetAt: int)
        : unit =
        Lanes.require matrix.Weights (count * matrix.Stride)
        Lanes.require target (targetAt + matrix.Stride)

        match width with
        | Width.Bits512 -> applyWith<Lanes512, _>(matrix, source, sourceAt, count, target, targetAt)
        | Width.Bits256 -> applyWith<Lanes256, _>(matrix, source, sourceAt, count, target, targetAt)
        | Width.Bits128 -> applyWith<Lanes128, _>(matrix, source, sourceAt, count, target, targetAt)
        | _ -> applyWith<Lanes64, _>(matrix, source, sourceAt, count, target, targetAt)
