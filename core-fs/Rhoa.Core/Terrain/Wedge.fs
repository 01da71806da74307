/// The distortion U of a point source's potential by one wedge, after He and Ren. φ is the angle inside the earth. τ is
/// the smaller of the two electrodes' distances from the vertex over the larger, and negative on opposite faces.
module Rhoa.Core.Terrain.Wedge

open System
open MathNet.Numerics.Interpolation

/// e^x − 1, without cancellation.
let private expMinusOne (x: float) : float = 2.0 * exp (0.5 * x) * sinh (0.5 * x)

/// The trapezoid rule for y = exp(x − e^{−x}): each node with its weight over √(e^y − 1).
let private rule: (float * float)[] = [|
    for x in -4.24 .. 0.08..4.25 do
        let y = exp (x - exp -x)
        y, 0.08 * y * (1.0 + exp -x) / sqrt (expMinusOne y)
|]

/// U = (1 − τ)/φ ∫ h(π(η + y)/2φ) dy / √((e^y − 1)(1 − τ² e^{−y})), with e^{−η} = |τ|, and h = coth or tanh by the sign
/// of τ. The paper's Legendre series (eqs. 3 and 7) is the same function, but slow near |τ| = 1.
let exact (angle: float) (tau: float) : float =
    let eta = -log(abs tau)

    let term (y: float, weight: float) =
        let h = tanh (Math.PI * (eta + y) / (2.0 * angle))
        weight * (if tau > 0.0 then 1.0 / h else h) / sqrt (-expMinusOne(max -80.0 (-2.0 * eta - y)))

    if tau = 0.0 then Math.PI / angle
    elif tau = 1.0 then 1.0
    else (1.0 - tau) / angle * Array.sumBy term rule

let private spline (nodes: float[]) (values: float[]) : CubicSpline =
    let ends = SplineBoundaryCondition.ParabolicallyTerminated
    CubicSpline.InterpolateBoundariesSorted(nodes, values, ends, 0.0, ends, 0.0)

/// U holds |τ|^{π/φ}, whose slope in a valley is infinite at τ = 0, so the paper's own grid errs by 0.66 %. Against the
/// cube root, with each sign apart, φU is smooth.
let private roots: float[] = Array.init 41 (fun i -> float i / 40.0)

/// For each sign of τ and each root, φU as a spline over the angles from 90° to 270°.
let private table: Lazy<CubicSpline[][]> =
    lazy
        (let angles = Array.init 37 (fun i -> Math.PI * (0.5 + float i / 36.0))

         let overAngles (tau: float) =
             spline angles (angles |> Array.map (fun angle -> angle * exact angle tau))

         [| for sign in [ -1.0; 1.0 ] -> roots |> Array.map (fun root -> overAngles (sign * pown root 3)) |])

/// U of one wedge as a function of τ: from the table between 90° and 270°, and exact outside.
let tabulated (angle: float) : float -> float =
    if abs (angle - Math.PI) > 0.5 * Math.PI + 1e-12 then
        exact angle
    else
        let sides =
            table.Value
            |> Array.map (fun side ->
                spline roots (side |> Array.map (fun byAngle -> byAngle.Interpolate angle / angle)))

        fun tau -> sides[if tau < 0.0 then 0 else 1].Interpolate(Math.Cbrt(abs tau))
