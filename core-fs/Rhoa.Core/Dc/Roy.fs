/// Roy's theorem for a layered earth: a surface reading is the sum of contributions from the ground, and the part from
/// below depth z has the kernel e^{−λz} V(λ, z), with V the true potential there.
module Rhoa.Core.Dc.Roy

open Rhoa.Core
open Rhoa.Core.Numerics

/// What comes from one depth, as shares of the reading.
type Level = {
    Depth: float
    /// Of all the ground below.
    Below: float
    /// Per metre, by Roy's theorem: the depth-of-investigation characteristic.
    Contribution: float
    /// Per metre, ∂ln ρa/∂ln ρ: the Fréchet weight. It equals the contribution only in a uniform earth.
    Sensitivity: float
}

type Investigation = {
    ApparentResistivity: float
    /// Of each layer, in Ω·m.
    Contributions: float[]
    Curve: Level[]
    Peak: float
    Median: float
}

let investigate (earth: Earth) (array: Quadrupole) : Investigation =
    let survey = Filter.compile Filter.fine [| array |]
    let matrix, reading = survey.Parts[0].Matrix, (Curve.compute survey earth)[0]

    let level (depth: float) =
        let rho = Earth.resistivityAt earth depth
        let sums = Array.zeroCreate<float> 3

        for j, wavenumber in Array.indexed matrix.Wavenumbers do
            if wavenumber * depth < 25.0 then
                let struct (potential, transform) = Buried.at earth 0.0 depth wavenumber
                let weight, ratio = matrix.Weights[j * matrix.Stride] / reading, rho / transform
                let below = weight * exp (-wavenumber * depth) * potential
                sums[0] <- sums[0] + below
                sums[1] <- sums[1] + below * wavenumber * (1.0 + ratio)
                sums[2] <- sums[2] + weight * wavenumber * potential * potential * (1.0 + ratio * ratio) / rho

        { Depth = depth; Below = sums[0]; Contribution = sums[1]; Sensitivity = sums[2] }

    // The characteristic jumps at an interface, so both sides of each are on the curve.
    let spacing, interfaces = Geometry.spacing array, Earth.depths earth
    let sides = interfaces |> Array.collect (fun depth -> [| depth * (1.0 - 1e-9); depth * (1.0 + 1e-9) |])
    let top = min (1e-3 * spacing) (Array.fold min infinity sides / 4.0)
    let grid = Vectors.logSpaced top (30.0 * spacing) (int (30.0 * log10 (30.0 * spacing / top)))
    let curve = Array.append grid sides |> Array.sort |> Array.map level

    let highest = curve |> Array.indexed |> Array.maxBy (fun (_, point) -> point.Contribution) |> fst
    let shallower, deeper = curve[max 0 (highest - 1)].Depth, curve[min (curve.Length - 1) (highest + 1)].Depth

    let peak =
        if highest = 0 || highest = curve.Length - 1 || Array.contains curve[highest].Depth sides then
            curve[highest].Depth
        else
            Bracket.peak (fun depth -> (level depth).Contribution) shallower deeper

    let beyond =
        curve
        |> Array.tryFind (fun point -> point.Below < 0.5)
        |> Option.map _.Depth
        |> Option.defaultValue (1e9 * spacing)

    let shares = Array.concat [ [| 1.0 |]; interfaces |> Array.map (fun depth -> (level depth).Below); [| 0.0 |] ]

    {
        ApparentResistivity = reading
        Contributions = Array.pairwise shares |> Array.map (fun (above, below) -> reading * (above - below))
        Curve = curve
        Peak = peak
        Median = Bracket.root (fun depth -> (level depth).Below - 0.5) 0.0 beyond
    }

/// The median depth over uniform ground, in closed form (Edwards 1977): the ground below z adds what an image at 2z would.
let uniformMedian (array: Quadrupole) : float =
    let terms = Geometry.terms array

    let below (depth: float) =
        Geometry.uniformTotal (terms |> Array.map (fun t -> { t with Upper = 0.0; Lower = 2.0 * depth })) - 0.5

    Bracket.root below 0.0 (3.0 * (terms |> Array.maxBy _.Distance).Distance)
