/// A loop on a uniform earth with no Hankel transform: the closed form of a current element, summed round the wire.
///     Hz = (a/π) ∫ g(kd) (a − r cos φ)/d³ dφ from 0 to π,    g(x) = [3 − (3 + 3x + x²) e^{−x}]/x² − 1/2,
/// with k² = iωμ0/ρ and d the distance to the element. The 1/2 takes out the primary field.
module Rhoa.Core.Loop.HalfSpace

open System
open System.Numerics

/// At small x the closed form cancels, and g = −Σ (n − 1)(n − 3) (−x)^{n−2}/n! from n = 4 takes over.
let private element (x: Complex) : Complex =
    let add (sum: Complex, power: Complex) (n: float) =
        sum - (n - 1.0) * (n - 3.0) * power, -power * x / (n + 1.0)

    if x.Magnitude < 0.5 then
        fst (List.fold add (Complex.Zero, x * x / 24.0) [ 4.0 .. 18.0 ])
    else
        (3.0 - (3.0 + 3.0 * x + x * x) * Complex.Exp -x) / (x * x) - 0.5

/// Q = Im Hz in A/m. With φ = 2 atan e^s, the trapezoid rule in s crowds its points where the wire is near.
let quadrature (radius: float) (offset: float) (resistivity: float) (frequency: float) : float =
    let k = Complex.Sqrt(Complex(0.0, Math.Tau * frequency * Reflection.mu0 / resistivity))

    let integrand (s: float) =
        let sag = 2.0 * offset / (1.0 + exp (-2.0 * s))
        let d = sqrt (pown (radius - offset) 2 + 2.0 * radius * sag)
        (element (k * d)).Imaginary * (radius - offset + sag) / (pown d 3 * cosh s)

    0.2 * radius / Math.PI * Array.sumBy integrand [| -24.0 .. 0.2..24.0 |]
