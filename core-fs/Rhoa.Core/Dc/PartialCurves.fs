/// The first step of Koefoed's (1966) direct interpretation: the measured curve as a sum of partial curves whose
/// transforms are known, which gives the resistivity transform with no model of the layers.
module Rhoa.Core.Dc.PartialCurves

open System
open MathNet.Numerics.LinearAlgebra
open Rhoa.Core.Numerics

type Family =
    /// Transforms like e^{−φλ}, of orders 0 to 3, for rising branches.
    | Exponential = 0
    /// Transforms like x/√(1 + x²) with x = λ/η, of orders 0 to 2, for falling branches.
    | Algebraic = 1

/// `Length` is φ, or 1/η, in m.
type Partial = { Family: Family; Order: int; Length: float }

/// What a partial curve adds to the transform: twice Koefoed's ΔK. His table drops the 3 of the last.
let transform (curve: Partial) (wavenumber: float) : float =
    let x = wavenumber * curve.Length

    match curve.Family, curve.Order with
    | Family.Exponential, 0 -> exp -x
    | Family.Exponential, 1 -> x * exp -x / 3.0
    | Family.Exponential, 2 -> x * (x + 1.0) * exp -x / 15.0
    | Family.Exponential, _ -> x * (x * x + 3.0 * x + 3.0) * exp -x / 105.0
    | _, order -> (if order = 2 then 3.0 else 1.0) * x / (1.0 + x * x) ** (float order + 0.5)

/// What it adds to a reading, from the closed form for each pair of electrodes.
let response (curve: Partial) (terms: Term[]) : float =
    let pair (term: Term) =
        let u, power = term.Distance / curve.Length, float curve.Order + 0.5

        let potential, gradient =
            match curve.Family, curve.Order with
            | Family.Exponential, _ -> (1.0 + u * u) ** -power / (2.0 * power), u * (1.0 + u * u) ** (-power - 1.0)
            | _, 0 -> exp -u / u, (1.0 + u) * exp -u / (u * u)
            | _, 1 -> exp -u, exp -u
            | _ -> (1.0 + u) * exp -u, u * exp -u

        term.Coefficient / curve.Length
        * (if term.Order = Hankel.Order.Potential then potential else gradient / curve.Length)

    Array.sumBy pair terms

/// The transform at one wavenumber (1/m) and its standard deviation, in Ω·m.
type Sample = { Wavenumber: float; Value: float; Deviation: float }

type Decomposition = {
    Samples: Sample[]
    /// Each reading's segment factor.
    Factors: float[]
    /// The noise, as a multiple of the errors given.
    Noise: float
}

/// Even an exact curve is taken to have this relative noise, which keeps the fit well posed.
[<Literal>]
let private LeastNoise = 2e-4

/// Amplitudes, and the map from a row of the design to its standard deviation, for `design` · amplitudes ≈ `data` with
/// unit errors. The damping, and the noise unless it is known, are those under which the data are likeliest (MacKay, 1992).
let private dampedFit
    (design: Matrix<float>)
    (data: Vector<float>)
    (known: bool)
    (least: float)
    : Vector<float> * (Vector<float> -> float) * float =
    let fit, count = Tikhonov(design, data), float data.Count

    let evidence (damping: float) =
        let spread (s: float) = 1.0 + pown (s / damping) 2
        let squares = fit.WavenumberRule |> Array.sumBy (fun (s, along) -> along * along / spread s)
        let variance = if known then 1.0 else max (least * least) (squares / count)

        Array.sumBy (fst >> spread >> log) fit.WavenumberRule + count * log variance + squares / variance,
        damping,
        sqrt variance

    let largest = fst fit.WavenumberRule[0]
    let _, damping, noise = Vectors.logSpaced (1e-7 * largest) largest 60 |> Array.map evidence |> Array.min
    fit.Solve damping, (fun row -> noise * sqrt (fit.Variance(damping, row))), noise

/// Koefoed matched partial curves by eye; this is a damped linear fit of many. `errors` are relative, and `shifted` are the
/// groups of readings that each get a factor.
let decompose
    (arrays: Quadrupole[])
    (observed: float[])
    (errors: float[])
    (known: bool)
    (shifted: int[][])
    : Decomposition =
    let terms, spacings = Array.map Geometry.terms arrays, Array.map Geometry.spacing arrays
    let shortest, longest = Array.min spacings, Array.max spacings

    // An amplitude is expected to be of the size of the readings at its length.
    let level (length: float) =
        observed[spacings |> Array.indexed |> Array.minBy (fun (_, s) -> abs (log (s / length))) |> fst]

    // Shorter curves would bend the transform where no reading can check it.
    let curves = [|
        for length in Vectors.logSpaced shortest (4.0 * longest) (5 + int (5.0 * log10 (longest / shortest))) do
            for order in 0..1 do
                { Family = Family.Exponential; Order = order; Length = length }, level length
                { Family = Family.Algebraic; Order = order; Length = length / 2.0 }, level length
    |]

    let row (value: Partial -> float) (offsets: float[]) =
        Array.concat [
            [| Array.min observed |]
            curves |> Array.map (fun (curve, size) -> size * value curve)
            offsets
        ]

    let solve (factors: float[]) =
        let weighted (i: int) =
            let unshifted = observed[i] / factors[i]
            let offsets = shifted |> Array.map (fun group -> if Array.contains i group then unshifted else 0.0)
            row (fun curve -> response curve terms[i]) offsets |> Array.map (fun x -> x / (unshifted * errors[i]))

        let design = Matrix<float>.Build.DenseOfRowArrays(Array.init observed.Length weighted)

        dampedFit
            design
            (Vector<float>.Build.Dense(observed.Length, fun i -> 1.0 / errors[i]))
            known
            (LeastNoise / Array.min errors)

    // A factor is linear only while it is small, so it is applied and the rest of it fitted again.
    let improve (factors: float[]) (_: int) =
        let amplitudes, _, _ = solve factors

        let change (i: int) =
            shifted |> Array.tryFindIndex (Array.contains i) |> Option.map (fun g -> amplitudes[1 + curves.Length + g])

        factors |> Array.mapi (fun i factor -> factor / (1.0 - Math.Clamp(defaultArg (change i) 0.0, -1.0, 0.5)))

    let factors = List.fold improve (Array.create observed.Length 1.0) (if shifted.Length = 0 then [] else [ 1..4 ])
    let amplitudes, deviation, noise = solve factors

    let sample (wavenumber: float) =
        let values =
            Vector<float>.Build.Dense(row (fun curve -> transform curve wavenumber) (Array.zeroCreate shifted.Length))

        { Wavenumber = wavenumber; Value = values * amplitudes; Deviation = deviation values }

    {
        Samples =
            Vectors.logSpaced (1.0 / longest) (2.0 / shortest) (5 + int (12.0 * log10 (longest / shortest)))
            |> Array.map sample
        Factors = factors
        Noise = noise
    }
