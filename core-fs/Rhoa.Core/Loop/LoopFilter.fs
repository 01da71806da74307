/// Hankel weights for loops, which serve every frequency and model. A product of two Bessel functions is a sum round the
/// wire of single ones, whose spectra are known.
module Rhoa.Core.Loop.LoopFilter

open System
open System.Numerics
open Rhoa.Core.Numerics

type Quantity =
    /// (a/2) ∫ R m J1(ma) J0(mr) dm, in A/m
    | Vertical = 0
    /// (a/2) ∫ R m J1(ma) J1(mr) dm, in A/m
    | Radial = 1
    /// (a/2) ∫ R J1(ma) J1(mr) dm, which is Eφ over −iωμ0
    | Electric = 2
    /// −100 r³ ∫ R m² J0(mr) dm: the secondary field of small horizontal coplanar coils, in per cent of the primary
    | Hcp = 3
    /// −100 r² ∫ R m J1(mr) dm: the same of vertical coplanar coils (Wait, 1982)
    | Vcp = 4
    /// −100 r³ ∫ R m² J1(mr) dm: the same of perpendicular coils, in per cent of the coplanar primary
    | Prp = 5

/// Lengths are in m. `Height` is the sum of the transmitter's and the receiver's.
type Receiver = { Quantity: Quantity; Radius: float; Offset: float; Height: float }

/// `Longest` and `Shortest` are the least and the greatest wavenumber times a length. Small coils begin at `LongestOfCoils`.
type Accuracy = { Step: float; Taper: float; Longest: float; LongestOfCoils: float; Shortest: float }

/// For every number that is reported: within 1e-6.
let fine: Accuracy = { Step = 0.125; Taper = 3.3; Longest = 1e-6; LongestOfCoils = 2e-5; Shortest = 600.0 }

/// For searching and sampling: Hz within about 1e-3, and small coils within 0.05 points.
let coarse: Accuracy = { Step = 0.25; Taper = 2.0; Longest = 2e-3; LongestOfCoils = 0.033; Shortest = 300.0 }

/// The same for conductivity meters, whose small signal must be right to a share of itself: within about 1e-3.
let metered: Accuracy = { coarse with Step = 0.35; Taper = 1.8; LongestOfCoils = 2e-3; Shortest = 60.0 }

/// One row of weights for each receiver, on one grid.
type Compiled = { Wavenumbers: float[]; Rows: float[][] }

let isCoil (receiver: Receiver) : bool = receiver.Quantity >= Quantity.Hcp

let private isOnWire (receiver: Receiver) : bool =
    not (isCoil receiver) && receiver.Offset = receiver.Radius

/// The Mellin transform of J_order at z.
let private besselSpectrum (order: float) (z: Complex) : Complex =
    Complex.Exp((z - 1.0) * log 2.0 + Hankel.logGamma (0.5 * (order + z)) - Hankel.logGamma (0.5 * (order + 2.0 - z)))

/// The distances d from the receiver to the wire, each with its weight in (a/2π) ∫ g dφ. With φ = 2 atan e^x, the
/// trapezoid rule in x crowds its points where the wire is near.
let private roundTheWire (receiver: Receiver) (step: float) : (float * float)[] = [|
    let a, r = receiver.Radius, receiver.Offset

    for x in (if isOnWire receiver then -70.0 else -36.0) .. 0.8 * step .. 36.0 do
        let squaredHalfSine, sine = 1.0 / (1.0 + exp (-2.0 * x)), 1.0 / cosh x
        let d = sqrt ((a - r) * (a - r) + 4.0 * a * r * squaredHalfSine)

        let g =
            if receiver.Quantity = Quantity.Vertical then
                a - r + 2.0 * r * squaredHalfSine
            else
                a * r * sine * sine

        d, 0.5 * a / Math.PI * 0.8 * step * sine * g / d
|]

let private spectrum (receiver: Receiver) (step: float) (count: int) : Complex[] =
    let order, b, sources =
        match receiver.Quantity with
        | Quantity.Hcp -> 0.0, 1.5, [| receiver.Offset, -100.0 * pown receiver.Offset 3 |]
        | Quantity.Vcp -> 1.0, 0.5, [| receiver.Offset, -100.0 * pown receiver.Offset 2 |]
        | Quantity.Prp -> 1.0, 1.5, [| receiver.Offset, -100.0 * pown receiver.Offset 3 |]
        | Quantity.Radial -> 1.0, 1.5, roundTheWire receiver step
        | _ -> 1.0, 0.5, roundTheWire receiver step

    let sums = Array.zeroCreate<Complex> count

    for distance, weight in sources do
        let turn = Complex.FromPolarCoordinates(1.0, -Hankel.SpectrumStep * log distance)

        let mutable term =
            weight * distance ** -b * Complex.FromPolarCoordinates(1.0, -0.5 * Hankel.SpectrumStep * log distance)

        for i in 0 .. count - 1 do
            sums[i] <- sums[i] + term
            term <- term * turn

    sums
    |> Array.mapi (fun i sum -> sum * besselSpectrum order (Complex(b, (float i + 0.5) * Hankel.SpectrumStep)))

let compile (accuracy: Accuracy) (receivers: Receiver[]) : Compiled =
    let highest (receiver: Receiver) =
        if isOnWire receiver then
            10.0 / (accuracy.Longest * receiver.Radius)
        else
            accuracy.Shortest / abs (receiver.Radius - receiver.Offset)

    let longest (receiver: Receiver) =
        if isCoil receiver then accuracy.LongestOfCoils else accuracy.Longest

    let lowest =
        receivers |> Array.map (fun receiver -> longest receiver / max receiver.Radius receiver.Offset) |> Array.min

    let first = int (floor (log lowest / accuracy.Step))
    let count = int (ceil (log (Array.max (Array.map highest receivers)) / accuracy.Step)) - first + 1
    let wavenumbers = Hankel.grid accuracy.Step first (Lanes.pad count)

    let row (receiver: Receiver) =
        let used = wavenumbers |> Array.takeWhile (fun m -> m <= highest receiver * exp accuracy.Step)
        let weights = Hankel.weightsOfSpectrum accuracy.Step accuracy.Taper (spectrum receiver accuracy.Step) used

        // On the wire Hr's terms fall only like 1/m, and their tail is a geometric series.
        if isOnWire receiver && receiver.Quantity = Quantity.Radial then
            weights[used.Length - 1] <- weights[used.Length - 1] / (1.0 - exp -accuracy.Step)

        wavenumbers
        |> Array.mapi (fun j m ->
            if j < used.Length then
                weights[j] * m ** 1.5 * exp (-min 200.0 (m * receiver.Height))
            else
                0.0)

    { Wavenumbers = wavenumbers; Rows = Array.map row receivers }
