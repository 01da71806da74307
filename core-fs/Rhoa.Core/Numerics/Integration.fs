/// Quadrature rules that say how wrong they may be.
module Rhoa.Core.Numerics.Integration

open System.Collections.Generic
open MathNet.Numerics.Integration

/// The unit of rounding, 2^−53.
[<Literal>]
let Epsilon = 1.1102230246251565e-16

[<Struct>]
type Estimate = {
    Value: float
    Error: float
} with

    static member Zero: Estimate = { Value = 0.0; Error = 0.0 }
    static member (+)(a: Estimate, b: Estimate) : Estimate = { Value = a.Value + b.Value; Error = a.Error + b.Error }

/// Gauss-Legendre. MathNet has the orders up to 20, and 32, tabulated to full precision.
let gauss (order: int) (f: float -> float) (a: float) (b: float) : float =
    GaussLegendreRule.Integrate(f, a, b, order)

/// Simpson's rule, halving each part until two halves agree with their whole to `tolerance`, shared out by length, or
/// to rounding. MathNet's has a fixed step.
let adaptiveSimpson (tolerance: float) (f: float -> float) (a: float) (b: float) : Estimate =
    let pending = Stack<struct (float * float * float * float * float)>()
    let mutable total = Estimate.Zero
    pending.Push(struct (a, b, f a, f (0.5 * (a + b)), f b))

    while pending.Count > 0 do
        let struct (left, right, fLeft, fMiddle, fRight) = pending.Pop()
        let width, middle = right - left, 0.5 * (left + right)
        let fFirst, fSecond = f (left + 0.25 * width), f (right - 0.25 * width)
        let whole = width / 6.0 * (fLeft + 4.0 * fMiddle + fRight)
        let halves = width / 12.0 * (fLeft + 4.0 * fFirst + 2.0 * fMiddle + 4.0 * fSecond + fRight)
        let change, share = abs (halves - whole), width / (b - a)
        let rounding = 32.0 * Epsilon * width * (abs fLeft + abs fMiddle + abs fRight)

        // Two halvings at least, since a whole and its halves can agree by chance.
        if share < 1e-4 || (share < 0.3 && change <= max (tolerance * share) rounding) then
            total <- total + { Value = halves + (halves - whole) / 15.0; Error = change }
        else
            pending.Push(struct (left, middle, fLeft, fFirst, fMiddle))
            pending.Push(struct (middle, right, fMiddle, fSecond, fRight))

    total

/// The sum of an alternating series from its last partial sums, by Euler's transform: their repeated means.
let euler (partialSums: float[]) : float =
    let means = Array.copy partialSums

    for length in means.Length - 1 .. -1 .. 1 do
        for i in 0 .. length - 1 do
            means[i] <- 0.5 * (means[i] + means[i + 1])

    means[0]

/// The nth zero of J0 or J1, by McMahon's expansion. To cut an integral, a point near the zero serves as well as the zero.
let besselZero (order: int) (n: int) : float =
    let beta = (float n + 0.5 * float order - 0.25) * System.Math.PI
    beta - float (4 * order * order - 1) / (8.0 * beta)
