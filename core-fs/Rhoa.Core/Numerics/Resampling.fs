/// Values between those that are known, for drawing.
module Rhoa.Core.Numerics.Resampling

open System
open MathNet.Numerics.Interpolation

/// A smooth curve through values at rising positions, which never overshoots them (Fritsch and Carlson, 1980). It is level
/// beyond its ends.
let through (positions: float[]) (values: float[]) : float -> float =
    let curve: IInterpolation =
        match positions.Length with
        | 1 -> StepInterpolation.InterpolateSorted(positions, values)
        | 2 -> LinearSpline.InterpolateSorted(positions, values)
        | _ -> CubicSpline.InterpolatePchipSorted(positions, values)

    fun position -> curve.Interpolate(Math.Clamp(position, positions[0], Array.last positions))

/// Rows at rising depths, each with positions and values of its own, as one curve against the depth at each of `xs`.
let columns (depths: float[]) (rows: (float[] * float[])[]) (xs: float[]) : (float -> float)[] =
    let across = rows |> Array.map (fun (positions, values) -> through positions values)
    xs |> Array.map (fun x -> through depths (across |> Array.map (fun row -> row x)))
