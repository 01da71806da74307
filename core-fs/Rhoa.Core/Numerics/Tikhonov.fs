namespace Rhoa.Core.Numerics

open MathNet.Numerics.LinearAlgebra

/// Minimises |A x − b|² + α² |x|² for any damping α, from one singular value decomposition A = U S Vᵀ.
[<Sealed>]
type Tikhonov(design: Matrix<float>, data: Vector<float>) =
    let svd = design.Svd true
    let projections = svd.U.TransposeThisAndMultiply data

    let singular (i: int) =
        if i < svd.S.Count then svd.S[i] else 0.0

    let gain (damping: float) (i: int) =
        1.0 / (pown (singular i) 2 + damping * damping)

    /// Each singular value, from the largest, with the data's part along it. There is a pair for each datum.
    member val WavenumberRule: (float * float)[] = Array.init projections.Count (fun i -> singular i, projections[i])

    /// x = V S (S² + α²)⁻¹ Uᵀ b
    member _.Solve(damping: float) : Vector<float> =
        let part (i: int) =
            if i < svd.S.Count then singular i * projections[i] * gain damping i else 0.0

        svd.VT.TransposeThisAndMultiply(CreateVector.Dense(Array.init design.ColumnCount part))

    /// The posterior variance of row · x, for data of unit variance.
    member _.Variance(damping: float, row: Vector<float>) : float =
        svd.VT * row |> Seq.mapi (fun i x -> x * x * gain damping i) |> Seq.sum
