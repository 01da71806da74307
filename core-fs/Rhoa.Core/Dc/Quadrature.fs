/// The Hankel integrals taken as they stand, after Qian, Zhao and Zhang (1986): Gauss's rule between the zeros of the
/// Bessel function, Simpson's where the kernel is sharp, and Euler's transform for the tail.
/// It shares only `Geometry.terms` with the filter.
///     ρa = Σ c ∫ T(λ) J0(λr) dλ over the pairs of electrodes, with λ J1(λr) for an ideal array.
module Rhoa.Core.Dc.Quadrature

open System
open MathNet.Numerics
open Rhoa.Core
open Rhoa.Core.Numerics
open Rhoa.Core.Numerics.Integration

/// Partial sums that go into Euler's transform.
[<Literal>]
let private Averaged = 20

[<Literal>]
let private MostPieces = 400

/// The kernel, less ρ1 on the surface, times the Bessel factor.
let private integrand (earth: Earth) (term: Term) (wavenumber: float) : float =
    let kernel =
        if term.Lower = 0.0 then
            Transform.at earth wavenumber - earth.Resistivities[0]
        else
            let struct (buried, _) = Buried.at earth term.Upper term.Lower wavenumber
            buried

    let bessel = SpecialFunctions.BesselJ(float (int term.Order), wavenumber * term.Distance)
    kernel * bessel * (if term.Order = Hankel.Order.Potential then 1.0 else wavenumber)

/// Sums the pieces between the zeros until Euler's transform of the sums settles.
let private overPieces
    (term: Term)
    (tolerance: float)
    (first: Estimate)
    (piece: float -> float -> Estimate)
    : Estimate =
    let sums = ResizeArray [ first.Value ]
    let mutable pieces = first.Error
    let mutable tail = { Value = first.Value; Error = infinity }

    let limit (last: int) =
        euler (sums.GetRange(last - Averaged, Averaged).ToArray())

    while tail.Error > max tolerance pieces && sums.Count < MostPieces do
        let left, right = besselZero (int term.Order) sums.Count, besselZero (int term.Order) (sums.Count + 1)
        let next = piece (left / term.Distance) (right / term.Distance)
        sums.Add(sums[sums.Count - 1] + next.Value)

        // A Bessel function of x is as uncertain as x is rounded.
        pieces <- pieces + next.Error + Epsilon * ((8.0 + right) * abs next.Value + abs sums[sums.Count - 1])

        if sums.Count >= Averaged + 8 then
            let value = limit sums.Count

            tail <- {
                Value = value
                Error = abs (value - limit (sums.Count - 1)) + abs (value - limit (sums.Count - 4))
            }

    { Value = tail.Value; Error = tail.Error + pieces }

let private corrected (earth: Earth) (tolerance: float) (term: Term) : Estimate =
    let f = integrand earth term

    let piece (a: float) (b: float) =
        let coarse, fine = gauss 16 f a b, gauss 32 f a b
        let change = abs (fine - coarse)

        if change <= max (0.1 * tolerance) (1e-12 * abs fine) then
            { Value = fine; Error = change }
        else
            adaptiveSimpson (0.1 * tolerance) f a b

    // T turns over near λ = 1/(depth · contrast), which may be far below the first zero, so that piece is halved towards 0.
    let faded = 45.0 / (term.Lower - term.Upper)
    let firstZero = min (besselZero (int term.Order) 1 / term.Distance) faded
    let contrast = Array.max earth.Resistivities / Array.min earth.Resistivities

    let halvings =
        max 1 (int (Math.Log2(1.0 + 8.0 * firstZero * contrast * (Array.sum earth.Thicknesses + term.Lower))))

    let cuts = Array.append [| 0.0 |] [| for i in halvings .. -1 .. 0 -> firstZero / pown 2.0 i |]

    let first =
        Array.pairwise cuts
        |> Array.sumBy (fun (a, b) ->
            let part = adaptiveSimpson (0.05 * tolerance) f a b
            { part with Error = 4.0 * part.Error + 32.0 * Epsilon * abs part.Value })

    if firstZero = faded then first else overPieces term tolerance first piece

let private reading (earth: Earth) (terms: Term[]) (integral: Term -> Estimate) : Estimate =
    let top = earth.Resistivities[0]

    terms
    |> Array.sumBy (fun term ->
        let hankel = integral term
        let subtracted = if term.Lower = 0.0 then top * Geometry.uniformResponse term else 0.0

        // T − ρ1 is rounded at the size of ρ1, however small it is.
        {
            Value = term.Coefficient * (hankel.Value + subtracted)
            Error = abs term.Coefficient * (hankel.Error + 64.0 * Epsilon * subtracted)
        })

/// The apparent resistivity to a relative tolerance, with an estimate of its error.
let evaluate (earth: Earth) (terms: Term[]) (tolerance: float) : Stated =
    let attempt (size: float) =
        // Asking for less than the rounding of T − ρ1 would only make Simpson's rule halve to no end.
        let allowed (term: Term) =
            let rounding = 100.0 * Epsilon * earth.Resistivities[0] * Geometry.uniformResponse term
            max rounding (0.1 * tolerance * size / abs term.Coefficient / float terms.Length)

        let sum = reading earth terms (fun term -> corrected earth (allowed term) term)
        Stated.judge tolerance sum.Value (sum.Error + Stated.geometryRounding terms earth.Resistivities[0] sum.Value)

    // Some arrays read less than any layer's resistivity, and then need a second pass at their own size.
    let lowest = Array.min earth.Resistivities
    let first = attempt lowest

    if first.Obstacle <> Obstacle.None && abs first.Value < lowest then
        attempt (abs first.Value)
    else
        first

/// Gauss's rule of one order on every piece, which fails at high contrast. It is here to show why the correction is needed.
let plainGauss (order: int) (earth: Earth) (terms: Term[]) : float =
    let integral (term: Term) =
        let piece (a: float) (b: float) = { Value = gauss order (integrand earth term) a b; Error = 0.0 }
        overPieces term 0.0 (piece 0.0 (besselZero (int term.Order) 1 / term.Distance)) piece

    (reading earth terms integral).Value
