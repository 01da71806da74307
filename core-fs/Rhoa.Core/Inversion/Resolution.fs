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

    let misfit = Problem.fastMisfit problem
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

/// The greatest depth within `room` below which ten times more or less resistive ground would be noticed, at three standard
/// deviations of the problem's noise, in half of the samples. It therefore follows the data and the spread, and no one model.
let depthReached (problem: Problem) (samples: Earth[]) (room: Interval) : float =
    let misfit = Problem.fastMisfit problem
    let before, after = Array.zeroCreate<float> misfit.Count, Array.zeroCreate<float> misfit.Count

    let reachOf (earth: Earth) =
        misfit.Residuals(earth, before)

        let change (depth: float) (factor: float) =
            let split, layer = Earth.splitAt depth earth, Earth.layerAt earth depth

            misfit.Residuals(
                {
                    split with
                        Resistivities =
                            split.Resistivities |> Array.mapi (fun i rho -> if i > layer then factor * rho else rho)
                },
                after
            )

            Array.fold2 (fun sum x y -> sum + (x - y) * (x - y)) 0.0 before after

        let excess (logDepth: float) =
            max (change (exp logDepth) 10.0) (change (exp logDepth) 0.1) - 9.0

        if excess (log room.High) >= 0.0 then room.High
        elif excess (log room.Low) < 0.0 then room.Low
        else exp (Bracket.root excess (log room.Low) (log room.High))

    (samples
     |> Array.chunkBySize (max 1 (samples.Length / 41))
     |> Array.map (Array.head >> reachOf)
     |> Posterior.spreadOf)
        .Median
