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

/// Where a kernel starts in its array, and where its product goes in another.
[<Struct>]
type Column = { From: int; To: int }

module WeightMatrix =

    let inline private applyWith<'L, 'V when Lanes<'L, 'V>>
        (matrix: WeightMatrix, source: float[], sourceAt: int, count: int, target: float[], targetAt: int)
        : unit =
        let weights, stride, lanes = matrix.Weights, matrix.Stride, 'L.Count
        let mutable row = 0

        // Eight sums, from two wavenumbers at a time, keep both multiply-add units busy.
        while row + 4 * lanes <= stride do
            let mutable sum0 = 'L.Load(target, targetAt + row)
            let mutable sum1 = 'L.Load(target, targetAt + row + lanes)
            let mutable sum2 = 'L.Load(target, targetAt + row + 2 * lanes)
            let mutable sum3 = 'L.Load(target, targetAt + row + 3 * lanes)
            let mutable sum4 = 'L.Splat 0.0
            let mutable sum5 = sum4
            let mutable sum6 = sum4
            let mutable sum7 = sum4
            let mutable at = row
            let mutable j = sourceAt

            while j < sourceAt + count do
                let x = 'L.Splat source[j]
                sum0 <- 'L.MulAdd('L.LoadNext(weights, at, 0), x, sum0)
                sum1 <- 'L.MulAdd('L.LoadNext(weights, at, 1), x, sum1)
                sum2 <- 'L.MulAdd('L.LoadNext(weights, at, 2), x, sum2)
                sum3 <- 'L.MulAdd('L.LoadNext(weights, at, 3), x, sum3)

                if j + 1 < sourceAt + count then
                    let y = 'L.Splat source[j + 1]
                    sum4 <- 'L.MulAdd('L.LoadNext(weights, at + stride, 0), y, sum4)
                    sum5 <- 'L.MulAdd('L.LoadNext(weights, at + stride, 1), y, sum5)
                    sum6 <- 'L.MulAdd('L.LoadNext(weights, at + stride, 2), y, sum6)
                    sum7 <- 'L.MulAdd('L.LoadNext(weights, at + stride, 3), y, sum7)

                at <- at + 2 * stride
                j <- j + 2

            'L.Store(target, targetAt + row, sum0 + sum4)
            'L.Store(target, targetAt + row + lanes, sum1 + sum5)
            'L.Store(target, targetAt + row + 2 * lanes, sum2 + sum6)
            'L.Store(target, targetAt + row + 3 * lanes, sum3 + sum7)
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

    let inline private applyTwiceWith<'L, 'V when Lanes<'L, 'V>>
        (matrix: WeightMatrix, source: float[], first: Column, second: Column, count: int, target: float[])
        : unit =
        let weights, stride, lanes = matrix.Weights, matrix.Stride, 'L.Count
        let mutable row = 0

        while row < stride do
            // With an odd number of vectors, the last is worked out twice over, which costs less than a loop of its own.
            let next = if row + lanes < stride then lanes else 0
            let mutable first0 = 'L.Splat 0.0
            let mutable first1 = first0
            let mutable second0 = first0
            let mutable second1 = first0
            let mutable first2 = first0
            let mutable first3 = first0
            let mutable second2 = first0
            let mutable second3 = first0
            let mutable at = row
            let mutable j = 0

            // Eight sums, from two wavenumbers at a time, hide the latency of the multiply-add.
            while j < count do
                let x, y = 'L.Splat source[first.From + j], 'L.Splat source[second.From + j]
                let weight0, weight1 = 'L.Load(weights, at), 'L.Load(weights, at + next)
                first0 <- 'L.MulAdd(weight0, x, first0)
                first1 <- 'L.MulAdd(weight1, x, first1)
                second0 <- 'L.MulAdd(weight0, y, second0)
                second1 <- 'L.MulAdd(weight1, y, second1)

                if j + 1 < count then
                    let x, y = 'L.Splat source[first.From + j + 1], 'L.Splat source[second.From + j + 1]
                    let weight2, weight3 = 'L.Load(weights, at + stride), 'L.Load(weights, at + stride + next)
                    first2 <- 'L.MulAdd(weight2, x, first2)
                    first3 <- 'L.MulAdd(weight3, x, first3)
                    second2 <- 'L.MulAdd(weight2, y, second2)
                    second3 <- 'L.MulAdd(weight3, y, second3)

                at <- at + 2 * stride
                j <- j + 2

            'L.Store(target, first.To + row, first0 + first2)
            'L.Store(target, first.To + row + next, first1 + first3)
            'L.Store(target, second.To + row, second0 + second2)
            'L.Store(target, second.To + row + next, second1 + second3)
            row <- row + 2 * lanes

    /// Writes the matrix times each of two kernels. Loading the weights is what takes the time, and here they serve both.
    let products
        (width: Width, matrix: WeightMatrix, source: float[], first: Column, second: Column, count: int, target: float[]) : unit =
        Lanes.require matrix.Weights (count * matrix.Stride)
        Lanes.require target (max first.To second.To + matrix.Stride)

        match width with
        | Width.Bits512 -> applyTwiceWith<Lanes512, _>(matrix, source, first, second, count, target)
        | Width.Bits256 -> applyTwiceWith<Lanes256, _>(matrix, source, first, second, count, target)
        | Width.Bits128 -> applyTwiceWith<Lanes128, _>(matrix, source, first, second, count, target)
        | _ -> applyTwiceWith<Lanes64, _>(matrix, source, first, second, count, target)
