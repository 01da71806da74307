namespace Rhoa.Core.Site

/// How the logarithm of something differs between two places: mostly by little, and now and then by a step, as at a fault.
/// Both parts are Student's t with four degrees of freedom.
type Link = { Scale: float; StepChance: float }

/// How fast something changes over a site.
type Variation = {
    /// The scale of a link over `Distance`, in m.
    Scale: float
    Distance: float
}

module Link =
    let private stepScale (link: Link) : float = max 0.8 (2.0 * link.Scale)

    let density (link: Link) (difference: float) : float =
        let student (scale: float) =
            let q = 1.0 + 0.25 * difference * difference / (scale * scale)
            0.375 / (scale * q * q * sqrt q)

        (1.0 - link.StepChance) * student link.Scale + link.StepChance * student (stepScale link)

    /// The chance of a difference below this one.
    let below (link: Link) (difference: float) : float =
        let student (scale: float) =
            let u = difference / sqrt (4.0 * scale * scale + difference * difference)
            0.5 + 0.75 * u * (1.0 - u * u / 3.0)

        (1.0 - link.StepChance) * student link.Scale + link.StepChance * student (stepScale link)

    /// Where too few stations tell: depths and resistivities wander by about 15 % in 100 m.
    let usual: Variation = { Scale = 0.15; Distance = 100.0 }

    /// The variance grows with the distance, as in a random walk. `floor` is the scale at one place.
    let over (variation: Variation) (floor: float) (distance: float) : Link =
        let spans = distance / variation.Distance

        {
            Scale = sqrt (floor * floor + variation.Scale * variation.Scale * spans)
            StepChance = 0.01 + 0.09 * min 1.0 spans
        }

    /// From the differences between neighbours and their distances. The median heeds no fault, and the usual variation
    /// counts as three more pairs.
    let learn (pairs: (float * float)[]) : Variation =
        match pairs |> Array.filter (fun (_, distance) -> distance > 0.0) with
        | [||] -> usual
        | apart ->
            let typical, count = Plane.median (Array.map snd apart), float apart.Length

            // Half of Student's t with four degrees lies within 0.741 of its middle.
            let seen =
                Plane.median (
                    apart |> Array.map (fun (step, distance) -> abs step / sqrt (max 0.5 (distance / typical)))
                )
                / 0.741

            let expected = min 0.4 (over usual 0.0 typical).Scale

            {
                Scale = sqrt ((count * seen * seen + 3.0 * expected * expected) / (count + 3.0))
                Distance = typical
            }
