/// Gauss's rule for a sum over j = 0, 1, 2, … whose terms fall as c^j, by the three-term recurrence of Meixner's
/// polynomials (DLMF 18.22). A few terms, taken between the integers, then stand for the whole series.
module Rhoa.Core.Numerics.Meixner

/// The orthonormal polynomials of the weights (1 − c) c^j at x, up to that degree.
let private polynomials (c: float) (degree: int) (x: float) : float[] =
    let values = Array.create (degree + 1) 1.0
    let coupling (n: int) = float n * sqrt c / (1.0 - c)

    for n in 0 .. degree - 1 do
        let centre = (float n + float (n + 1) * c) / (1.0 - c)
        values[n + 1] <- ((x - centre) * values[n] - coupling n * values[max 0 (n - 1)]) / coupling (n + 1)

    values

/// The first `count` nodes x of the rule of that order, each with its factor f: Σ g(j) ≈ Σ f · g(x).
let rule (c: float) (order: int) (count: int) : (float * float)[] =
    // Sturm: each change of sign along the polynomials is a node above x.
    let nodesBelow (x: float) =
        let values = polynomials c order x
        let mutable below = order

        for n in 1..order do
            if (values[n] < 0.0) <> (values[n - 1] < 0.0) then
                below <- below - 1

        below

    Array.init count (fun k ->
        let mutable low = 0.0
        let mutable high = 4.0 * float order / (1.0 - c)

        for _ in 1..70 do
            let middle = 0.5 * (low + high)
            if nodesBelow middle > k then high <- middle else low <- middle

        let christoffel = polynomials c (order - 1) low |> Array.sumBy (fun p -> p * p)
        low, 1.0 / (christoffel * (1.0 - c) * c ** low))
