/// Tells what the data measure from what only the prior supplies.
module Rhoa.Core.Inversion.Resolution

open Rhoa.Core
open Rhoa.Core.Numerics

/// The 90 % point of χ² with one degree of freedom: a model within this of the best fits as well as it.
[<Literal>]
let private Indistinguishable = 2.71

/// How far beyond the end of a range a model is sought.
[<Literal>]
let private Beyond = 5.0

let private effort: LeastSquares.Effort = { Steps = 40; Tolerance = 1e-3 }

/// Decides for the ends of ranges whether the data set them. One instance serves one thread.
///
/// Samples cannot tell: they thin out towards thin layers because the prior does. So the default bounds are lifted, the
/// quantity is held five times beyond the end, and the rest is refitted. If that fits as well, the end is open.
[<Sealed>]
type EndTest(problem: Problem, best: Fit, samples: Earth[]) =
    let widen (range: Interval) = { Low = range.Low / 300.0; High = range.High * 300.0 }
    let room = problem.Layering

    let unbounded = {
        problem with
            Layering = { room with Resistivity = widen room.Resistivity; Length = widen room.Length }
    }

    let misfit = Problem.preciseMisfit problem
    let layers = Earth.layerCount best.Earth

    let holding (target: Constraint) (value: float) =
        let held = Constrained { target with Range = { Low = value; High = value } }
        { unbounded with Priors = Array.append problem.Priors [| held |] }

    let fitsWith (target: Constraint) (start: Earth) =
        let from, far = Quantity.value target.Quantity target.Layer start, target.Range.Low

        // In three stages, so that the other parameters can follow along a valley.
        let approach (earth: Earth) (share: float) =
            Descent(holding target (from * (far / from) ** share), misfit, layers).From(earth, effort).Earth

        Constraints.feasible (Problem.bounds (holding target far) layers)
        && (let earth = List.fold approach start [ 0.25; 0.6; 1.0 ]
            let arrived = abs (log (Quantity.value target.Quantity target.Layer earth / far)) < 0.05
            arrived && misfit.DevianceOf earth < best.Deviance + Indistinguishable)

    /// Whether the high or the low end of a range, at `value`, is open.
    member _.IsOpen(quantity: Quantity, layer: int, value: float, high: bool) : bool =
        let far = if high then value * Beyond else value / Beyond
        let target = { Quantity = quantity; Layer = layer; Range = { Low = far; High = far } }
        let extreme = samples |> (if high then Array.maxBy else Array.minBy) (Quantity.value quantity layer)
        fitsWith target extreme || fitsWith target best.Earth

/// The greatest of `depths` below which ten times more or less resistive ground would be noticed, at two standard
/// deviations, even when the layers above are refitted (to first order, each within a factor of e). Zero if none.
let depthReached (problem: Problem) (best: Fit) (depths: float[]) : float =
    let misfit = Problem.preciseMisfit (Problem.withNoiseOf best problem)
    let stride, size = Lanes.pad misfit.Count, 2 * Earth.layerCount best.Earth - 1
    let residuals, jacobian = Array.zeroCreate<float> stride, Array.zeroCreate<float>(size * stride)
    misfit.Linearise(best.Earth, residuals, size, jacobian, stride)

    let noticed (depth: float) (factor: float) =
        let split, layer = Earth.splitAt depth best.Earth, Earth.layerAt best.Earth depth
        let scaled = split.Resistivities |> Array.mapi (fun i rho -> if i > layer then factor * rho else rho)
        let changed = Array.zeroCreate stride
        misfit.Residuals({ split with Resistivities = scaled }, changed)
        let change = Array.map2 (-) changed residuals

        // Only the resistivities and thicknesses above the depth may make up for the change.
        let free = [|
            for k in 0..layer do
                if k < layer || layer = size / 2 then
                    k
            for k in 0 .. layer - 1 do
                size / 2 + 1 + k
        |]

        let product (a: int) (b: int) =
            Vectors.dot (jacobian, a * stride, jacobian, b * stride, stride)

        let normal =
            free |> Array.collect (fun a -> free |> Array.map (fun b -> product a b + (if a = b then 1.0 else 0.0)))

        let along = free |> Array.map (fun k -> Vectors.dot (jacobian, k * stride, change, 0, stride))
        let shift = Array.copy along

        // The factorisation fails only where the derivatives are not finite, and then nothing can be claimed.
        LeastSquares.solveCholesky (free.Length, normal, shift)
        && Vectors.dot (change, 0, change, 0, stride) - Array.sum (Array.map2 (*) along shift) > 4.0

    depths |> Array.tryFindBack (fun depth -> noticed depth 10.0 || noticed depth 0.1) |> Option.defaultValue 0.0
