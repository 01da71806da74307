module Rhoa.Core.Tests.CurveTests

open System
open Xunit
open Rhoa.Core
open Rhoa.Core.Dc
open Rhoa.Core.Numerics

[<Fact>]
let ``curves match the 40-digit table to the stated accuracy`` () =
    for row in table "dc-forward.csv" do
        let earth = earthIn row

        let allowed =
            if contrast earth < 2e2 then 1e-9
            elif contrast earth < 2e4 then 1e-8
            else 1e-6

        close allowed (float (row "rho_a")) (reading earth (arrayIn row))

[<Fact>]
let ``the coarse filter is good to a tenth of a per cent up to a contrast of 1e4`` () =
    for row in table "dc-forward.csv" |> List.filter (fun row -> contrast (earthIn row) < 2e4) do
        let coarse = Curve.compute (Filter.compile Filter.coarse [| arrayIn row |]) (earthIn row)
        close 1e-3 (float (row "rho_a")) coarse[0]

[<Fact>]
let ``derivatives match the 40-digit table`` () =
    for row in table "dc-sensitivity.csv" do
        let expected = numbers (row "dlnrho_a_dlnrho" + " " + row "dlnrho_a_dlnh")
        Array.iter2 (near 1e-6) expected (slopes (earthIn row) (arrayIn row))

[<Fact>]
let ``spacings that differ only by rounding are the same`` () =
    // 1 + 2^−24 lies midway between two single-precision numbers, so a cast would part its neighbours.
    let edge = 1.0 + pown 2.0 -24
    Assert.Equal<int[]>([| 2; 0; 1; 0 |], Geometry.spacingRanks [| 3.0; edge + 1e-12; 1.00001; edge - 1e-12 |])

[<Seeded>]
let ``a thin conductor on an insulator rises at the steepest`` (Share share) =
    let arrays = [| schlumberger 100.0 0.0; schlumberger 150.0 (50.0 * share); wenner 200.0 |]
    let observed = Array.map (reading (earthOf [ 1.0; 1e7 ] [ 1.0 ])) arrays
    Array.iter (near 1e-4 0.0) (SteepestRise.excesses arrays observed)

[<Fact>]
let ``geometric factors have their closed forms`` () =
    close 1e-14 (Math.Tau * 7.0) (Geometry.geometricFactor (wenner 7.0))
    close 1e-13 (Math.PI * (400.0 - 4.0) / 4.0) (Geometry.geometricFactor (schlumberger 20.0 2.0))
    close 1e-13 (Math.PI * 5.0 * 3.0 * 4.0 * 5.0) (Geometry.geometricFactor (dipoleDipole 5.0 3.0))

/// Every method, slow or fast, gets its array from `Geometry.terms`. The expected value comes straight from the positions.
[<Seeded>]
let ``electrodes on or in the top layer read what its images give`` (surface: Quadrupole) (Share a) (Share b) =
    let h, k = 10.0, 1.6 * a - 0.8

    let voltage (array: Quadrupole) (k: float) =
        List.sum [
            for source, current in [ array.A, 1.0; array.B, -1.0 ] do
                for receiver, sign in [ array.M, 1.0; array.N, -1.0 ] do
                    match source, receiver with
                    | Some s, Some r ->
                        for n in -150 .. 150 do
                            for depth in [ s.Depth; -s.Depth ] do
                                let distance =
                                    sqrt (
                                        pown (r.X - s.X) 2
                                        + pown (r.Y - s.Y) 2
                                        + pown (2.0 * float n * h + depth - r.Depth) 2
                                    )

                                let field = (r.X - s.X) / pown distance 3
                                current * pown k (abs n) * (if array.M = array.N then field else sign / distance)
                    | _ -> ()
        ]

    for array in [ surface; buriedAt [| 9.0 * b; 4.0 * b; b; b |] surface ] do
        let earth, expected = earthOf [ 1.0; (1.0 + k) / (1.0 - k) ] [ h ], voltage array k / voltage array 0.0
        close 1e-8 expected (reading earth array)
        close 1e-6 expected (Quadrature.evaluate earth (Geometry.terms array) 1e-7).Value

[<Seeded>]
let ``current and potential electrodes can change places`` (earth: Earth) (array: Quadrupole) =
    if array.M <> array.N then
        close 1e-9 (reading earth array) (reading earth (reciprocal array))

[<Seeded>]
let ``scaling the resistivities scales the reading`` (earth: Earth) (array: Quadrupole) (Share share) =
    let scaled = { earth with Resistivities = earth.Resistivities |> Array.map ((*) share) }
    close 1e-9 (share * reading earth array) (reading scaled array)

[<Seeded>]
let ``scaling every length changes nothing`` (earth: Earth) (array: Quadrupole) (Share share) =
    let scaled = { earth with Thicknesses = earth.Thicknesses |> Array.map ((*) share) }
    let shrunk = array |> mapPoints (fun p -> { p with X = share * p.X; Y = share * p.Y })
    close 1e-8 (reading earth array) (reading scaled shrunk)

[<Seeded>]
let ``splitting a layer changes nothing`` (earth: Earth) (array: Quadrupole) (Share share) =
    close 1e-9 (reading earth array) (reading (Earth.splitAt (200.0 * share * share) earth) array)

[<Seeded>]
let ``a vanishing MN gives the ideal curve, with no cancellation`` (earth: Earth) (Share share) =
    let halfAb = 1000.0 * share
    close 1e-8 (reading earth (schlumberger halfAb 0.0)) (reading earth (schlumberger halfAb (1e-7 * halfAb)))

[<Seeded>]
let ``the Jacobian matches central differences`` (earth: Earth) (array: Quadrupole) =
    let shifted k step =
        let parameters = Earth.toParameters earth
        parameters[k] <- parameters[k] + step
        log (reading (Earth.ofParameters parameters) array)

    slopes earth array |> Array.iteri (fun k slope -> near 1e-6 ((shifted k 1e-4 - shifted k -1e-4) / 2e-4) slope)

let private longSurvey =
    Filter.compile Filter.fine (Vectors.logSpaced 1.0 800.0 43 |> Array.map (fun s -> schlumberger s 0.4))

/// Widths that the processor lacks run in the runtime's software vectors, so every width is tested everywhere.
[<Seeded(MaxTest = 25)>]
let ``every vector width agrees with scalar code`` (earth: Earth) =
    let run (width: Width) =
        let curve, again, jacobian = Array.zeroCreate 48, Array.zeroCreate 48, Array.zeroCreate (48 * 13)
        Curve.evaluate (longSurvey, earth, Scratch width, curve)
        Curve.differentiate (longSurvey, earth, Scratch width, again, jacobian)
        Array.append curve again, jacobian

    let scalarCurve, scalarJacobian = run Width.Scalar

    for curve, jacobian in [ Width.Bits128; Width.Bits256; Width.Bits512 ] |> List.map run do
        Array.iter2 (close 1e-10) scalarCurve curve
        Array.iter2 (near 1e-10) scalarJacobian jacobian

[<Seeded>]
let ``the kernel agrees with the plain recursion in tanh`` (earth: Earth) =
    // Over 17 decades, which is as many doublings as any survey needs.
    let sampling: Transform.Sampling = { Free = 16; Doublings = 3 + earth.Resistivities.Length % 2; Reach = 19.0 }
    let wavenumbers = Array.append (Hankel.grid 0.3 -130 16) (Hankel.grid (Transform.stepOf sampling) -180 304)
    let buffer = Array.zeroCreate (wavenumbers.Length + Transform.Spare)
    let count = Transform.excess (Lanes.widest (), wavenumbers, sampling, earth, buffer)

    for j, wavenumber in Array.indexed wavenumbers do
        close 1e-12 (Transform.at earth wavenumber) (earth.Resistivities[0] + (if j < count then buffer[j] else 0.0))

[<Fact>]
let ``sixteen terms of Meixner's rule sum a series that falls geometrically`` () =
    // A term like the kernel's: it steps between two levels, at any place along the series.
    let c = exp -0.39

    for middle in -20.0 .. 3.7..90.0 do
        let term (j: float) =
            c ** j * (2.0 + tanh (exp (0.13 * (middle - j))))

        let sum = Meixner.rule c 22 16 |> Array.sumBy (fun (x, factor) -> factor * term x)
        close 1e-9 (List.sumBy term [ 0.0 .. 200.0 ]) sum
