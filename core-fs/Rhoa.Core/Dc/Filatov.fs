/// Two layers at any contrast μ = ρ2/ρ1, after Filatov (1979): n images, and for all the rest
///     kⁿ (μ − 1)/μ · [F(n + 1) + (μ − 1) ∫ F(n + 1 + μt/2) e^{−t} dt].
/// The paper prints μ + 1 for the pole-pole array, which is wrong.
module Rhoa.Core.Dc.Filatov

open Rhoa.Core
open Rhoa.Core.Numerics.Integration

/// A rule for ∫ f(t) e^{−t} dt over t > 0.
type private Rule = (float -> float) -> Estimate

/// The trapezoid rule in ln t, with the step halved until it settles.
let private trapezoid (f: float -> float) : Estimate =
    let sum (step: float) =
        step * Array.sumBy (fun x -> f (exp x) * exp (x - exp x)) [| -44.0 .. step .. 4.0 |]

    let halve (step: float, last: Estimate) (_: int) =
        if last.Error <= 1e-14 * abs last.Value then
            step, last
        else
            let value = sum (0.5 * step)
            0.5 * step, { Value = value; Error = abs (value - last.Value) }

    snd (List.fold halve (0.5, { Value = sum 0.5; Error = infinity }) [ 1..3 ])

/// Five-point Gauss-Laguerre (Abramowitz and Stegun, table 25.9). It has no estimate of its own.
let private laguerre (f: float -> float) : Estimate =
    let nodes = [| 0.263560319718; 1.413403059107; 3.596425771041; 7.085810005859; 12.640800844276 |]
    let weights = [| 0.521755610583; 0.398666811083; 0.0759424496817; 0.00361175867992; 0.0000233699723858 |]
    { Value = Array.sum (Array.map2 (fun t w -> w * f t) nodes weights); Error = 0.0 }

/// ρa from n images and the remainder. The error is that of the rule and of rounding, not yet the formula's.
let private withImages (earth: Earth) (terms: Term[]) (rule: Rule) (n: int) : Estimate =
    let top, mu = earth.Resistivities[0], earth.Resistivities[1] / earth.Resistivities[0]
    let k = (mu - 1.0) / (mu + 1.0)

    let image (j: float) =
        Stated.image terms (2.0 * earth.Thicknesses[0] * j)

    let total = CompensatedSum()
    let mutable strength = 1.0

    // Roundings of the terms add at random, but that of k is the same in every power of it.
    let mutable rounding = 0.0
    let mutable drift = 0.0

    for j in 1..n do
        strength <- strength * k
        let struct (share, size) = image (float j)
        total.Add(strength * share)
        rounding <- rounding + pown (8.0 * strength * size) 2 + float j * pown (strength * share) 2
        drift <- drift + float j * strength * share

    let struct (first, size) = image (float (n + 1))

    // Over a conductor the bracket cancels, so the first image is taken out of the integral.
    let offset = if mu < 1.0 then first else 0.0
    let integral = rule (fun t -> let struct (share, _) = image (float (n + 1) + 0.5 * mu * t) in share - offset)
    let scale = strength * (mu - 1.0) / mu
    let bracket = (if mu < 1.0 then mu * first else first) + (mu - 1.0) * integral.Value
    let value = top * (1.0 + 2.0 * total.Value + scale * bracket)

    let remainderError =
        abs scale
        * (abs (mu - 1.0) * integral.Error + Epsilon * (4.0 * size * max 1.0 mu + 4.0 * float n * abs bracket))

    {
        Value = value
        Error =
            top * (8.0 * Epsilon * (sqrt rounding + 2.0 * abs drift) + remainderError)
            + Stated.geometryRounding terms top value
    }

/// The value with 2n images. The formula's own error shows as the change from n to 2n, and from one image to the next.
/// Over a resistor, the first n steps make only part of the error of all that follow.
let private estimate (earth: Earth) (terms: Term[]) (n: int) : Estimate =
    let at = withImages earth terms trapezoid
    let few, oneMore, many = at n, at (n + 1), at (2 * n)
    let mu = earth.Resistivities[1] / earth.Resistivities[0]
    let widest = (terms |> Array.maxBy _.Distance).Distance / (2.0 * earth.Thicknesses[0])
    let further = if mu > 1.0 then 1.0 + min widest mu / float n else 1.0

    {
        many with
            Error = many.Error + 2.0 * further * abs (many.Value - few.Value) + abs (oneMore.Value - few.Value)
    }

let private twoLayers (layers: Earth) (terms: Term[]) (compute: Earth -> Stated) : Stated =
    let earth = if Earth.layerCount layers = 2 then layers else Earth.merged layers

    if Stated.isBuried terms then Stated.refuse Obstacle.Buried
    elif Earth.layerCount earth <> 2 then Stated.refuse Obstacle.NotTwoLayers
    else compute earth

let private refined (earth: Earth) (terms: Term[]) (tolerance: float) : Estimate =
    let improve (best: Estimate) (n: int) =
        if Stated.meets tolerance best.Value best.Error then
            best
        else
            List.minBy _.Error [ best; estimate earth terms n ]

    List.fold improve (estimate earth terms 1000) [ 4000; 16_000; 64_000; 256_000 ]

/// The precise variant: a thousand images, or more if the tolerance needs them, and the trapezoid rule.
let precise (earth: Earth) (terms: Term[]) (tolerance: float) : Stated =
    twoLayers earth terms (fun two ->
        let best = refined two terms tolerance
        Stated.judge tolerance best.Value best.Error)

/// The paper's quick variant: a hundred images and five points. A fixed rule cannot tell its own error, so that is measured
/// against the precise variant, and this one saves no time. At μ = 1e4 it is 57 % off, so it is not offered beyond 1e3.
let quick (earth: Earth) (terms: Term[]) (tolerance: float) : Stated =
    twoLayers earth terms (fun two ->
        if two.Resistivities[1] > 1.000001e3 * two.Resistivities[0] then
            Stated.refuse Obstacle.ContrastTooHigh
        else
            let fivePoint, reference = withImages two terms laguerre 100, refined two terms (0.1 * tolerance)
            Stated.judge tolerance fivePoint.Value (1.1 * abs (fivePoint.Value - reference.Value) + reference.Error))
