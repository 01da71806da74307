namespace Rhoa.Core.Numerics

open System

/// A covariance that is a diagonal plus a few outer products, D + Σ u uᵀ, kept as the map that whitens it. Since
/// (I + v vᵀ)^−½ = I − v vᵀ / (s (1 + s)) with s² = 1 + v·v, each product adds one cheap step, and the work grows only
/// linearly with the number of data. One instance serves one thread.
[<Sealed>]
type Covariance(count: int, mostProducts: int) =
    let stride = Lanes.pad count
    let scales = Array.zeroCreate<float> stride
    let logarithms = Array.create stride 1.0
    let vectors = Array.zeroCreate<float>(mostProducts * stride)
    let factors = Array.zeroCreate<float> mostProducts
    let overlaps = Array.zeroCreate<float>(mostProducts / 2)
    let mutable products = 0
    let mutable logDeterminant = 0.0

    member _.LogDeterminant: float = logDeterminant

    /// Starts again from independent errors.
    member _.SetDiagonal(variances: float[]) : unit =
        Array.Fill(logarithms, 1.0)
        Array.Copy(variances, logarithms, count)
        Vectors.logInPlace logarithms
        products <- 0
        logDeterminant <- 0.0

        for i in 0 .. count - 1 do
            scales[i] <- 1.0 / sqrt variances[i]
            logDeterminant <- logDeterminant + logarithms[i]

    /// Adds the outer product of `amplitude` times a column with itself.
    member _.Add(column: float[], amplitude: float) : unit =
        let at = products * stride

        for i in 0 .. count - 1 do
            vectors[at + i] <- amplitude * column[i] * scales[i]

        let square = 1.0 + Vectors.deflate (vectors, factors, overlaps, products, stride, vectors, at)
        factors[products] <- 1.0 / (sqrt square + square)
        logDeterminant <- logDeterminant + log square

        if products % 2 = 1 then
            overlaps[products / 2] <- Vectors.dot (vectors, at - stride, vectors, at, stride)

        products <- products + 1

    /// Writes the whitened values to `target`, which may be the same array, and returns their sum of squares.
    member _.Whiten(values: float[], target: float[], at: int) : float =
        for i in 0 .. count - 1 do
            target[at + i] <- values[at + i] * scales[i]

        Array.Clear(target, at + count, stride - count)
        Vectors.deflate (vectors, factors, overlaps, products, stride, target, at)
