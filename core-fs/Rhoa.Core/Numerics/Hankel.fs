/// Designs digital filters for Hankel transforms.
///
/// With x = ln(λr) such a transform is a convolution. For a kernel sampled at steps Δ in x, the weight at x is
///     w(x) = Δ/2π ∫ G(k) · ½ erfc((|k| − π/Δ)/2.4) · e^{ikx} dk,
/// where G is the Mellin spectrum of the Bessel factor. The smooth cut at the Nyquist frequency makes w die away
/// like a Gaussian beyond x = ln(π/Δ).
module Rhoa.Core.Numerics.Hankel

open System
open System.Numerics
open MathNet.Numerics

/// Which integral a filter evaluates.
type Order =
    /// ∫ f(λ) J0(λr) dλ
    | Potential = 0
    /// ∫ f(λ) λ J1(λr) dλ, which is minus the derivative of the potential by r
    | Gradient = 1

/// ln Γ(z) for Re z > 0, by Stirling's series after shifting z past 12. MathNet has no complex gamma function.
let logGamma (z: Complex) : Complex =
    let mutable shifted = z
    let mutable shift = Complex.Zero

    while shifted.Magnitude < 12.0 do
        shift <- shift + Complex.Log shifted
        shifted <- shifted + 1.0

    let inverseSquare = 1.0 / (shifted * shifted)
    let mutable series = Complex.Zero

    for coefficient in [| 1. / 156.; -691. / 360360.; 1. / 1188.; -1. / 1680.; 1. / 1260.; -1. / 360.; 1. / 12. |] do
        series <- series * inverseSquare + coefficient

    (shifted - 0.5) * Complex.Log shifted - shifted + 0.5 * log Math.Tau + series / shifted - shift

let private spectrum (order: Order) (k: float) : Complex =
    let phase = -k * log 2.0 - 2.0 * (logGamma (Complex(0.5, 0.5 * k))).Imaginary
    let potential = Complex.FromPolarCoordinates(1.0, phase)
    if order = Order.Potential then potential else potential * Complex(1.0, -k)

/// The smooth cut at the Nyquist frequency.
let private cut (step: float) (taper: float) (k: float) : float =
    0.5 * SpecialFunctions.Erfc((k - Math.PI / step) / taper)

/// Below this x the weights equal plain samples of the Bessel factor.
[<Literal>]
let private PlainBelow = -4.0

/// Above this x the weights are below rounding.
[<Literal>]
let LastAbscissa = 8.4

/// Samples after which the trapezoid rule in k repeats a weight. A power of two, so that e^{ikx} is a table look-up.
[<Literal>]
let private Period = 512

/// Chebyshev nodes within one step. The weights are band-limited, so these interpolate them to rounding.
[<Literal>]
let private Nodes = 20

let private node (index: int) : float =
    0.5 - 0.5 * cos (Math.PI * float index / float (Nodes - 1))

/// One filter, designed at every node within a step, so that shifting it to any distance is an interpolation.
type Design = private {
    Order: Order
    Step: float
    FirstCell: int
    /// The weight at x = (FirstCell + cell + node) · Step is Shifted[cell][node].
    Shifted: float[][]
    Nodes: float[]
}

/// Designs the filter of one order for samples `step` apart in ln λ.
let design (order: Order) (step: float) : Design =
    let nyquist, taper = Math.PI / step, 2.4
    let dk = Math.Tau / (float Period * step)

    let roots =
        Array.init Period (fun m ->
            let struct (sine, cosine) = Double.SinCosPi(2.0 * float m / float Period)
            Complex(cosine, sine))

    let tapered =
        Array.init (int ((nyquist + 6.3 * taper) / dk)) (fun m ->
            let k = float m * dk
            let rule = if m = 0 then 0.5 * dk else dk
            spectrum order k * (cut step taper k * rule * step / Math.PI))

    let firstCell = int (floor (PlainBelow / step))
    let cells = int (LastAbscissa / step) - firstCell + 1
    let shifted = Array.init cells (fun _ -> Array.zeroCreate<float> Nodes)

    for index in 0 .. Nodes - 1 do
        let turn = dk * step * node index
        let turned = tapered |> Array.mapi (fun m g -> g * Complex.FromPolarCoordinates(1.0, float m * turn))

        for cell in 0 .. cells - 1 do
            let mutable sum = 0.0

            for m in turned.Length - 1 .. -1 .. 0 do
                let root = roots[(m * (firstCell + cell)) &&& (Period - 1)]
                sum <- sum + turned[m].Real * root.Real - turned[m].Imaginary * root.Imaginary

            shifted[cell][index] <- sum

    {
        Order = order
        Step = step
        FirstCell = firstCell
        Shifted = shifted
        Nodes = Array.init Nodes node
    }

/// The Lagrange basis of the nodes at `fraction` of a step, by the barycentric formula.
let private basis (nodes: float[]) (fraction: float) : float[] =
    let terms =
        nodes
        |> Array.mapi (fun index node ->
            let weight = (if index % 2 = 0 then 1.0 else -1.0) * (if index % (Nodes - 1) = 0 then 0.5 else 1.0)
            weight / (if fraction = node then 1e-200 else fraction - node))

    let total = Array.sum terms
    terms |> Array.map (fun term -> term / total)

/// The weight of any wavenumber as a plain sample of the Bessel factor. Its series holds up to ln λr = −2.
let plainWeight (design: Design) (distance: float) (wavenumber: float) : float =
    let q = 0.25 * wavenumber * wavenumber * distance * distance

    if design.Order = Order.Potential then
        design.Step * wavenumber * (1.0 - q * (1.0 - q * (0.25 - q * (1.0 / 36.0 - q * (1.0 / 576.0 - q / 14400.0)))))
    else
        design.Step
        * 0.5
        * distance
        * pown wavenumber 3
        * (1.0 - q * (0.5 - q * (1.0 / 12.0 - q * (1.0 / 144.0 - q / 2880.0))))

/// The grid e^{j · step} from j = `first` on.
let grid (step: float) (first: int) (count: int) : float[] =
    Array.init count (fun j -> exp (float (first + j) * step))

/// The weights of the integral at one distance (m), on the `grid` that starts at `first`. At distance 0 they are
/// the trapezoid rule in ln λ.
let weights (design: Design) (first: int) (wavenumbers: float[]) (distance: float) : float[] =
    let position = log (max distance 1e-100) / design.Step
    let lagrange = basis design.Nodes (position - floor position)
    let firstCell = first + int (floor position) - design.FirstCell
    let scale = if design.Order = Order.Potential then distance else distance * distance
    let result = Array.zeroCreate wavenumbers.Length

    for j in 0 .. min wavenumbers.Length (design.Shifted.Length - firstCell) - 1 do
        if firstCell + j < 0 then
            result[j] <- plainWeight design distance wavenumbers[j]
        else
            let atNodes = design.Shifted[firstCell + j]
            let mutable sum = 0.0

            for index in 0 .. Nodes - 1 do
                sum <- sum + atNodes[index] * lagrange[index]

            result[j] <- sum / scale

    result

/// The step in k at which `weightsOfSpectrum` wants a spectrum, at the midpoints (i + ½) · step.
[<Literal>]
let SpectrumStep = 0.05

/// The weights Δ/π · Re ∫ G(k) · cut · λ^{−ik} dk of any Bessel factor. `spectrum` gives that many samples of its Mellin spectrum G.
let weightsOfSpectrum (step: float) (taper: float) (spectrum: int -> Complex[]) (wavenumbers: float[]) : float[] =
    let tapered =
        spectrum (int ((Math.PI / step + 6.5 * taper) / SpectrumStep))
        |> Array.mapi (fun i g -> g * (cut step taper ((float i + 0.5) * SpectrumStep) * SpectrumStep * step / Math.PI))

    let weight (wavenumber: float) =
        let turn = Complex.FromPolarCoordinates(1.0, -SpectrumStep * log wavenumber)
        let mutable sum = Complex.Zero

        for i in tapered.Length - 1 .. -1 .. 0 do
            sum <- sum * turn + tapered[i]

        (sum * Complex.FromPolarCoordinates(1.0, -0.5 * SpectrumStep * log wavenumber)).Real

    Array.map weight wavenumbers
