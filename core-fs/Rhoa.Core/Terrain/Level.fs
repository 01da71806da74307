/// Reduces a magnetic ΔZ profile over two-dimensional sources from rough ground to a level, through an equivalent layer
/// as Wei, Chen and Du proposed. With ζ = x + iz, z up and ΔZ down, line poles at ζ_j give ΔX + iΔZ = Σ μ_j √b_j / (ζ − ζ_j).
module Rhoa.Core.Terrain.Level

open System.Numerics
open MathNet.Numerics.LinearAlgebra
open MathNet.Numerics.Statistics
open Rhoa.Core.Numerics

type Reduction = {
    /// ΔX + iΔZ on the level, at each station's x.
    Fields: Complex[]
    /// The root-mean-square difference between the layer's field and the readings.
    Misfit: float
}

/// `stations` are in order of x.
let reduce (stations: Complex[]) (observed: float[]) (level: float) : Reduction =
    let xs = stations |> Array.map _.Real
    let spacing = Array.pairwise xs |> Array.map (fun (a, b) -> b - a) |> ArrayStatistics.MedianInplace
    let depth = min level (stations |> Array.map _.Imaginary |> Array.min) - 3.0 * spacing

    // Poles beyond the ends carry the field's tails; without them ΔX errs by 3 %.
    let beyond = [| 1..10 |] |> Array.scan (fun reach i -> reach + spacing * pown 1.3 i) 0.0 |> Array.tail

    // A gap in the line gets poles too, or the layer would have a hole.
    let filled (a: float, b: float) =
        let parts = max 1 (min 50 (int ((b - a) / spacing + 0.25)))
        Array.init parts (fun i -> a + (b - a) * float i / float parts)

    let poles =
        Array.concat [
            beyond |> Array.rev |> Array.map (fun reach -> xs[0] - reach)
            Array.pairwise xs |> Array.collect filled
            Array.append [| 0.0 |] beyond |> Array.map ((+) (Array.last xs))
        ]

    let width (j: int) =
        0.5 * (poles[min (poles.Length - 1) (j + 1)] - poles[max 0 (j - 1)])

    let field (at: Complex) (j: int) =
        Complex(sqrt (width j), 0.0) / (at - Complex(poles[j], depth))

    let design = Matrix<float>.Build.Dense(stations.Length, poles.Length, fun i j -> (field stations[i] j).Imaginary)
    let fit = Tikhonov(design, CreateVector.Dense observed)

    let kept (damping: float) (s: float) = s * s / (s * s + damping * damping)

    let squares (damping: float) =
        fit.WavenumberRule |> Array.sumBy (fun (s, along) -> pown ((1.0 - kept damping s) * along) 2)

    // Generalised cross-validation, with the factor 1.4 that keeps it from fitting the noise.
    let score (damping: float) =
        let freedom = float stations.Length - 1.4 * Array.sumBy (fst >> kept damping) fit.WavenumberRule
        if freedom > 0.0 then squares damping / (freedom * freedom) else infinity

    let largest = fst fit.WavenumberRule[0]
    let damping = Vectors.logSpaced (1e-6 * largest) (10.0 * largest) 71 |> Array.minBy score
    let strengths = fit.Solve(damping).ToArray()

    let onLevel (x: float) =
        strengths |> Array.mapi (fun j strength -> strength * field (Complex(x, level)) j) |> Array.reduce (+)

    { Fields = Array.map onLevel xs; Misfit = sqrt (squares damping / float stations.Length) }
