/// Compiles the geometry of a survey into Hankel weights on one shared grid of wavenumbers:
///     ∫ T(λ) J0(λr) dλ ≈ Σ w_j(r) T(λ_j),    λ_j = e^{jΔ}.
module Rhoa.Core.Dc.Filter

open System
open Rhoa.Core.Numerics

/// How finely the kernel is sampled, and how much of it is left out.
type Accuracy = private {
    Step: float
    /// Weights below this are dropped at the long-wave end.
    Negligible: float
    /// Interfaces deeper than this many 1/λ are ignored.
    Reach: float
    Designs: Lazy<Hankel.Design>[]
}

let private accuracy (perDecade: float) (negligible: float) (reach: float) : Accuracy =
    let step = log 10.0 / perDecade

    {
        Step = step
        Negligible = negligible
        Reach = reach
        Designs = [| lazy Hankel.design Hankel.Order.Potential step; lazy Hankel.design Hankel.Order.Gradient step |]
    }

/// For every number that is reported.
let fine: Accuracy = accuracy 18.0 1e-15 19.0

/// Half the wavenumbers and good to about 1e-4 on field curves: enough to search and to sample with.
let coarse: Accuracy = accuracy 12.0 1e-7 9.0

/// The weights of all the integrals between electrodes at one pair of depths, which share a kernel.
type Part = { Upper: float; Lower: float; Matrix: WeightMatrix }

type CompiledSurvey = {
    Count: int
    Reach: float
    /// A single part when every electrode is on the surface.
    Parts: Part[]
    IsBuried: bool
}

/// The difference of the potentials at two nearly equal distances, as the integral of the field between them, which
/// does not cancel. Three Gauss points in ln r are exact to rounding over so short a span.
let private asField (near: Term) (far: Term) : Term list =
    let span = 2.0 * Math.Atanh((far.Distance - near.Distance) / (far.Distance + near.Distance))

    [
        for node, weight in [ -sqrt 0.6, 5.0 / 18.0; 0.0, 8.0 / 18.0; sqrt 0.6, 5.0 / 18.0 ] do
            let distance = near.Distance * exp (0.5 * span * (1.0 + node))

            {
                near with
                    Order = Hankel.Order.Gradient
                    Distance = distance
                    Coefficient = near.Coefficient * weight * span * distance
            }
    ]

/// Terms come in pairs, from one current electrode to M and to N.
let private withoutCancellation (terms: Term list) : Term list =
    List.chunkBySize 2 terms
    |> List.collect (function
        | [ first; second ] when
            first.Order = Hankel.Order.Potential
            && first.Coefficient = -second.Coefficient
            && (first.Upper, first.Lower) = (second.Upper, second.Lower)
            && abs (second.Distance - first.Distance) < 0.005 * first.Distance
            ->
            asField first second
        | others -> others)

/// The smallest wavenumber that matters to one reading's terms.
let private longestWave (accuracy: Accuracy) (terms: Term[]) : float =
    let potentials = terms |> Array.filter (fun t -> t.Order = Hankel.Order.Potential)
    let net = potentials |> Array.sumBy _.Coefficient
    let extent = terms |> Array.map (fun t -> max t.Distance (t.Upper + t.Lower)) |> Array.max

    // Weights fall like (λr)³ where the potentials balance, but only like λr otherwise (pole-pole).
    if abs net <= 1e-12 * (potentials |> Array.sumBy (fun t -> abs t.Coefficient)) then
        Math.Cbrt accuracy.Negligible / extent
    else
        accuracy.Negligible / max extent (abs net)

let private shortestWave (term: Term) : float =
    min (exp Hankel.LastAbscissa / term.Distance) (40.0 / (term.Lower - term.Upper))

let private weightMatrix (accuracy: Accuracy) (readings: Term[][]) : WeightMatrix =
    let present = readings |> Array.filter (fun terms -> terms.Length > 0)
    let lowest = present |> Array.map (longestWave accuracy) |> Array.min
    let highest = present |> Array.collect (Array.map shortestWave) |> Array.max
    let first = int (floor (log lowest / accuracy.Step))

    let wavenumbers =
        Hankel.grid accuracy.Step first (Lanes.pad (int (ceil (log highest / accuracy.Step)) - first + 1))

    let stride = Lanes.pad readings.Length
    let weights = Array.zeroCreate<float>(wavenumbers.Length * stride)

    for i in 0 .. readings.Length - 1 do
        for term in readings[i] do
            let filter = Hankel.weights accuracy.Designs[int term.Order].Value first wavenumbers term.Distance

            for j in 0 .. filter.Length - 1 do
                weights[j * stride + i] <- weights[j * stride + i] + term.Coefficient * filter[j]

    { Wavenumbers = wavenumbers; Stride = stride; Weights = weights }

/// The terms in a form that does not cancel, scaled anew since their geometric factor suffered that cancellation too.
let private stabilised (terms: Term[]) : Term[] =
    let stable = terms |> List.ofArray |> withoutCancellation |> Array.ofList
    let total = Geometry.uniformTotal stable
    stable |> Array.map (fun t -> { t with Coefficient = t.Coefficient / total })

/// Compiles readings that are each given as a sum of integrals.
let compileTerms (accuracy: Accuracy) (readings: Term[][]) : CompiledSurvey =
    let stable = Array.map stabilised readings
    let depths = stable |> Array.collect (Array.map (fun t -> t.Upper, t.Lower)) |> Array.distinct

    let part (upper: float, lower: float) =
        let atDepths = stable |> Array.map (Array.filter (fun t -> t.Upper = upper && t.Lower = lower))
        { Upper = upper; Lower = lower; Matrix = weightMatrix accuracy atDepths }

    {
        Count = readings.Length
        Reach = accuracy.Reach
        Parts = Array.map part depths
        IsBuried = depths |> Array.exists (fun (_, lower) -> lower > 0.0)
    }

let compile (accuracy: Accuracy) (arrays: Quadrupole[]) : CompiledSurvey =
    compileTerms accuracy (Array.map Geometry.terms arrays)
