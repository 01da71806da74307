namespace Rhoa.Core.Dc

open Rhoa.Core.Numerics

/// Why a method gives no value.
type Obstacle =
    | None = 0
    | Buried = 1
    | NotTwoLayers = 2
    | NoCommonDepth = 3
    | ContrastTooHigh = 4
    /// The tolerance would take too many terms.
    | TooSlow = 5
    /// The tolerance is below what rounding, or the method's own formula, allows.
    | TooFine = 6

/// An apparent resistivity and its absolute error, in Ω·m. After a refusal they are the best that was reached, or NaN.
type Stated = { Value: float; Error: float; Obstacle: Obstacle }

module Stated =

    let refuse (refusal: Obstacle) : Stated = { Value = nan; Error = nan; Obstacle = refusal }

    /// Whether the true value, wherever it lies within the error, is met to a relative tolerance.
    let meets (tolerance: float) (value: float) (error: float) : bool =
        error <= tolerance * (abs value - error)

    let judge (tolerance: float) (value: float) (error: float) : Stated = {
        Value = value
        Error = error
        Obstacle = if meets tolerance value error then Obstacle.None else Obstacle.TooFine
    }

    /// What the rounding of the distances, of the thicknesses and of the geometric factor can do to a reading.
    let geometryRounding (terms: Term[]) (top: float) (value: float) : float =
        let cancellation = terms |> Array.sumBy (fun t -> abs (t.Coefficient * Geometry.uniformResponse t))
        Integration.Epsilon * (16.0 * cancellation * (abs value + top) + 256.0 * abs value)

    let isBuried (terms: Term[]) : bool =
        terms |> Array.exists (fun t -> t.Lower > 0.0)

    /// What a unit image at a depth adds to a reading over ρ1, and the sum of the sizes of its parts, each of which
    /// shrinks with depth. The potentials of a deep image nearly cancel, so their common 1/z is taken out first.
    let image (terms: Term[]) (depth: float) : struct (float * float) =
        let isDeep = depth > terms[0].Distance
        let mutable sum = 0.0
        let mutable size = 0.0
        let mutable net = 0.0

        for term in terms do
            let r = term.Distance
            let slant = sqrt (r * r + depth * depth)

            let response =
                if term.Order = Hankel.Order.Gradient then r / (slant * slant * slant)
                elif isDeep then -r * r / (depth * slant * (slant + depth))
                else 1.0 / slant

            net <- if isDeep && term.Order = Hankel.Order.Potential then net + term.Coefficient else net
            sum <- sum + term.Coefficient * response
            size <- size + abs (term.Coefficient * response)

        struct (sum + net / depth, size + abs net / depth)

/// Neumaier's compensated sum, whose error does not grow with the number of terms.
[<Sealed>]
type internal CompensatedSum() =
    let mutable sum = 0.0
    let mutable lost = 0.0

    member _.Add(x: float) : unit =
        let next = sum + x
        lost <- lost + (if abs sum >= abs x then (sum - next) + x else (x - next) + sum)
        sum <- next

    member _.Value: float = sum + lost
