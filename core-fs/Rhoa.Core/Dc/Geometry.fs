namespace Rhoa.Core.Dc

open System
open Rhoa.Core.Numerics

/// A position in m; depth is positive downwards.
[<Struct>]
type Point = { X: float; Y: float; Depth: float }

/// The electrodes of one reading. Current enters at A and leaves at B. None is a remote electrode. Where M and N
/// coincide, the array is ideal and reads the field along x.
type Quadrupole = { A: Point option; B: Point option; M: Point option; N: Point option }

/// One Hankel integral of a reading, between a current and a potential electrode.
type Term = {
    Order: Hankel.Order
    /// The horizontal distance, in m.
    Distance: float
    /// The shallower and the deeper electrode's depth, in m.
    Upper: float
    Lower: float
    Coefficient: float
}

module Geometry =

    let private term (order: Hankel.Order) (source: Point) (receiver: Point) (coefficient: float) : Term = {
        Order = order
        Distance = Double.Hypot(receiver.X - source.X, receiver.Y - source.Y)
        Upper = min source.Depth receiver.Depth
        Lower = max source.Depth receiver.Depth
        Coefficient = coefficient
    }

    /// The integral's value over ground of 1 Ω·m: the mean of the source and its image in the surface.
    let uniformResponse (term: Term) : float =
        let source (height: float) =
            let distance = Double.Hypot(term.Distance, height)

            if term.Order = Hankel.Order.Potential then
                1.0 / distance
            else
                term.Distance / pown distance 3

        0.5 * (source (term.Lower - term.Upper) + source (term.Lower + term.Upper))

    /// The signed integrals whose sum is 2π V/I, or 2π E/I for an ideal array.
    let private signedTerms (array: Quadrupole) : Term[] =
        let ideal = array.M.IsSome && array.M = array.N

        [|
            for source, sign in [| array.A, 1.0; array.B, -1.0 |] do
                match source, array.M with
                | Some current, Some receiver when ideal ->
                    let field = term Hankel.Order.Gradient current receiver sign
                    { field with Coefficient = sign * (receiver.X - current.X) / max field.Distance 1e-300 }
                | Some current, _ ->
                    if array.M.IsSome then
                        term Hankel.Order.Potential current array.M.Value sign

                    if array.N.IsSome then
                        term Hankel.Order.Potential current array.N.Value -sign
                | None, _ -> ()
        |]

    let uniformTotal (terms: Term[]) : float =
        terms |> Array.sumBy (fun t -> t.Coefficient * uniformResponse t)

    /// K in ρa = K V/I, in m. For an ideal array, V is the field in V/m and K is in m².
    let geometricFactor (array: Quadrupole) : float =
        Math.Tau / uniformTotal (signedTerms array)

    /// How many times the voltage over uniform ground is smaller than its parts. Rounding errors grow by as much.
    let cancellation (array: Quadrupole) : float =
        let terms = signedTerms array
        (terms |> Array.sumBy (fun t -> abs (t.Coefficient * uniformResponse t))) / abs (uniformTotal terms)

    /// The integrals whose sum is the apparent resistivity, with equal ones merged.
    let terms (array: Quadrupole) : Term[] =
        let signed = signedTerms array
        let scale = 1.0 / uniformTotal signed
        let merged = ResizeArray<Term>()

        for next in signed do
            let same (t: Term) =
                t.Distance = next.Distance && t.Upper = next.Upper && t.Lower = next.Lower

            match merged.FindIndex same with
            | -1 -> merged.Add { next with Coefficient = scale * next.Coefficient }
            | i -> merged[i] <- { next with Coefficient = merged[i].Coefficient + scale * next.Coefficient }

        merged.FindAll(fun t -> t.Coefficient <> 0.0).ToArray()

    /// The length that sets how deep a reading sees, in m: the mean distance between its current and potential
    /// electrodes. That is AB/2 for a symmetric array, and the distance between the centres for two dipoles.
    let spacing (array: Quadrupole) : float =
        signedTerms array |> Array.averageBy (fun t -> Double.Hypot(t.Distance, t.Lower - t.Upper))

    /// Whether two lengths differ by no more than the rounding of their electrodes' positions.
    let sameSpacing (a: float) (b: float) : bool =
        abs (a - b) <= 1e-6 * max (abs a) (abs b)

    /// Each length's place among the different ones, from 0 for the shortest. The same spacings share a place.
    let spacingRanks (spacings: float[]) : int[] =
        let order, ranks = Array.init spacings.Length id, Array.zeroCreate<int> spacings.Length
        Array.Sort(Array.copy spacings, order)

        for n in 1 .. order.Length - 1 do
            let shorter, longer = order[n - 1], order[n]
            ranks[longer] <- ranks[shorter] + (if sameSpacing spacings[shorter] spacings[longer] then 0 else 1)

        ranks

    /// How many different spacings there are.
    let spacingCount (spacings: float[]) : int =
        Array.fold max -1 (spacingRanks spacings) + 1

    /// The array whose electrodes lie a share of the way from those of one to those of another, both on the line.
    let between (near: Quadrupole) (far: Quadrupole) (share: float) : Quadrupole =
        let move =
            Option.map2 (fun (a: Point) (b: Point) -> {
                X = Double.Lerp(a.X, b.X, share)
                Y = 0.0
                Depth = a.Depth + share * (b.Depth - a.Depth)
            })

        {
            A = move near.A far.A
            B = move near.B far.B
            M = move near.M far.M
            N = move near.N far.N
        }
