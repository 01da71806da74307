/// Compiles the geometry of a survey into Hankel weights on one shared grid of wavenumbers:
///     ∫ T(λ) J0(λr) dλ ≈ Σ w_j(r) T(λ_j),    λ_j = e^{jΔ}.
/// Waves much longer than every array have smooth weights, so a Gauss rule sums those from a few samples.
module Rhoa.Core.Dc.Filter

open System
open Rhoa.Core.Numerics

/// How finely the kernel is sampled, and how much of it is left out.
type Accuracy = private {
    Step: float
    /// Weights below this are dropped at the long-wave end.
    Negligible: float
    Sampling: Transform.Sampling
    Designs: Lazy<Hankel.Design>[]
    /// What stands for all the long waves, if their weights fall as λ³: steps below the last of them, and factors.
    Tail: Lazy<(float * float)[]>
}

/// The tail is where ln λr is below this for every distance.
[<Literal>]
let private TailBelow = -2.0

let private accuracy (sampling: Transform.Sampling) (negligible: float) : Accuracy =
    let step = Transform.stepOf sampling

    {
        Step = step
        Negligible = negligible
        Sampling = sampling
        Designs = [| lazy Hankel.design Hankel.Order.Potential step; lazy Hankel.design Hankel.Order.Gradient step |]
        Tail = lazy (Meixner.rule (exp (-3.0 * step)) 22 Transform.Period |> Array.rev)
    }

/// 17.7 wavenumbers a decade, for every number that is reported.
let fine: Accuracy = accuracy { Free = 0; Doublings = 3; Reach = 19.0 } 1e-15

/// 13.3 a decade over a shorter span, and good to about 1e-4 on field curves: enough to search and to sample with.
let coarse: Accuracy = accuracy { Free = 0; Doublings = 4; Reach = 9.0 } 1e-7

/// The weights of all the integrals between electrodes at one pair of depths, which share a kernel.
type Part = { Upper: float; Lower: float; Sampling: Transform.Sampling; Matrix: WeightMatrix }

type CompiledSurvey = {
    Count: int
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

let private net (terms: Term[]) : float =
    terms |> Array.sumBy (fun t -> if t.Order = Hankel.Order.Potential then t.Coefficient else 0.0)

/// Weights fall like (λr)³ where the potentials balance, but only like λr otherwise (pole-pole).
let private isBalanced (terms: Term[]) : bool =
    abs (net terms)
    <= 1e-12 * (terms |> Array.sumBy (fun t -> if t.Order = Hankel.Order.Potential then abs t.Coefficient else 0.0))

let private extent (terms: Term[]) : float =
    terms |> Array.map (fun t -> max t.Distance (t.Upper + t.Lower)) |> Array.max

/// The smallest wavenumber that matters to one reading's terms.
let private longestWave (accuracy: Accuracy) (terms: Term[]) : float =
    if isBalanced terms then
        Math.Cbrt accuracy.Negligible / extent terms
    else
        accuracy.Negligible / max (extent terms) (abs (net terms))

let private shortestWave (term: Term) : float =
    min (exp Hankel.LastAbscissa / term.Distance) (40.0 / (term.Lower - term.Upper))

let private weightMatrix (accuracy: Accuracy) (readings: Term[][]) : Transform.Sampling * WeightMatrix =
    let present = readings |> Array.filter (fun terms -> terms.Length > 0)

    let indexOf (wavenumber: float) =
        int (floor (log wavenumber / accuracy.Step))

    let lowest = present |> Array.map (longestWave accuracy) |> Array.min |> indexOf
    let highest = present |> Array.collect (Array.map shortestWave) |> Array.max |> indexOf
    let lastPlain = indexOf (exp TailBelow / (present |> Array.map extent |> Array.max))

    // The tail's wavenumbers each cost an exponential, so it must replace twice as many.
    let hasTail = Array.forall isBalanced present && lastPlain - lowest > 2 * Transform.Period && lastPlain < highest
    let first = if hasTail then lastPlain + 1 else lowest
    let grid = Hankel.grid accuracy.Step first (Lanes.pad (highest - first + 2))

    let tail, factors =
        (if hasTail then accuracy.Tail.Value else [||])
        |> Array.map (fun (steps, factor) -> exp ((float lastPlain - steps) * accuracy.Step), factor)
        |> Array.unzip

    let stride = Lanes.pad readings.Length
    let weights = Array.zeroCreate<float>((tail.Length + grid.Length) * stride)

    for i in 0 .. readings.Length - 1 do
        for term in readings[i] do
            let design = accuracy.Designs[int term.Order].Value
            let filter = Hankel.weights design first grid term.Distance

            for j in 0 .. tail.Length + grid.Length - 1 do
                let weight =
                    if j < tail.Length then
                        factors[j] * Hankel.plainWeight design term.Distance tail[j]
                    else
                        filter[j - tail.Length]

                weights[j * stride + i] <- weights[j * stride + i] + term.Coefficient * weight

    { accuracy.Sampling with Free = tail.Length },
    { Wavenumbers = Array.append tail grid; Stride = stride; Weights = weights }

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
        let sampling, matrix = weightMatrix accuracy atDepths
        { Upper = upper; Lower = lower; Sampling = sampling; Matrix = matrix }

    {
        Count = readings.Length
        Parts = Array.map part depths
        IsBuried = depths |> Array.exists (fun (_, lower) -> lower > 0.0)
    }

let compile (accuracy: Accuracy) (arrays: Quadrupole[]) : CompiledSurvey =
    compileTerms accuracy (Array.map Geometry.terms arrays)
