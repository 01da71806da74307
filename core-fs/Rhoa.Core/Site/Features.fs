/// What neighbours are compared by: a few logarithms that mean the same in any earth, whatever its layers.
module Rhoa.Core.Site.Features

open System
open Rhoa.Core
open Rhoa.Core.Inversion

/// The logarithm of a target's depth, kept within the depths that a site's soundings tell apart.
let logTop (sought: Target.Definition) (depths: Interval) (earth: Earth) : float =
    log (Constraints.clamp depths (Target.top sought earth))

/// The mean of ln ρ between two depths, taken over ln z as a sounding sees it.
let logResistivity (window: Interval) (earth: Earth) : float =
    let mutable top = 0.0
    let mutable sum = 0.0

    for i in 0 .. earth.Resistivities.Length - 1 do
        let bottom = if i < earth.Thicknesses.Length then top + earth.Thicknesses[i] else infinity

        if bottom > window.Low && top < window.High then
            sum <- sum + log earth.Resistivities[i] * log (min bottom window.High / max top window.Low)

        top <- bottom

    sum / log (window.High / window.Low)

/// The depth of a target and the longitudinal resistivity of its cover, which trade against each other in one sounding; and
/// the resistivity in windows of depth from `seen.Low` to `seen.High`, each about a factor of three.
let all (sought: Target.Definition option) (depths: Interval) (seen: Interval) : (Earth -> float)[] = [|
    for target in Option.toArray sought do
        logTop target depths

        fun earth ->
            let top = exp (logTop target depths earth)
            log (top / Target.conductanceAbove top earth)

    let count = Math.Clamp(int (Math.Round(log (seen.High / seen.Low) / log 3.0)), 2, 5)

    for low, high in Array.pairwise (Numerics.Vectors.logSpaced seen.Low seen.High (count + 1)) do
        logResistivity { Low = low; High = high }
|]
