module Rhoa.Core.Tests.LoopTests

open System
open System.Numerics
open System.Threading
open MathNet.Numerics
open Xunit
open Rhoa.Core
open Rhoa.Core.Inversion
open Rhoa.Core.Loop
open Rhoa.Core.Numerics

let private receiver quantity radius offset : LoopFilter.Receiver = {
    Quantity = quantity
    Radius = radius
    Offset = offset
    Height = 0.0
}

let private vertical radius offset =
    LoopFilter.compile LoopFilter.fine [| receiver LoopFilter.Quantity.Vertical radius offset |]

let private ones = Array.create 10 1.0

let private integral compiled earth permeabilities frequency =
    let values = [| Complex.Zero |]
    Fields.evaluate (compiled, earth, permeabilities, ReadOnlySpan [| frequency |], Scratch(), Span values)
    values[0]

let private same tolerance (expected: Complex) (actual: Complex) =
    near (tolerance * expected.Magnitude) 0.0 (actual - expected).Magnitude

let private centre, private inside, private outside =
    vertical 100.0 0.0, vertical 100.0 25.0, vertical 100.0 200.0

[<Fact>]
let ``all three fields match the table, on the wire and over magnetic layers too`` () =
    for row in table "loop-fields.csv" do
        let radius, offset, frequency, mus =
            float (row "radius"), float (row "offset"), float (row "frequency"), numbers (row "permeabilities")

        let filters =
            [| LoopFilter.Quantity.Vertical; LoopFilter.Quantity.Radial; LoopFilter.Quantity.Electric |]
            |> Array.map (fun quantity -> LoopFilter.compile LoopFilter.fine [| receiver quantity radius offset |])

        let field = (Fields.secondary filters radius [| offset |] [| frequency |] (earthIn row) mus)[0]

        for name, value in [ "hz", field.Hz; "hr", field.Hr; "ephi", field.Ephi ] do
            same 2e-6 (Complex(float (row (name + "_re")), float (row (name + "_im")))) value

[<Fact>]
let ``the closed form of a half-space matches the table`` () =
    let rows =
        table "loop-fields.csv" |> List.filter (fun row -> row "thicknesses" = "" && row "permeabilities" = "1")

    Assert.NotEmpty rows

    for row in rows do
        let number = row >> float

        close
            1e-8
            (number "hz_im")
            (HalfSpace.quadrature (number "radius") (number "offset") (number "resistivities") (number "frequency"))

[<Seeded>]
let ``the centre of a loop on a half-space has its closed form`` (Share share) =
    let frequency = 10.0 ** (1.0 + 5.0 * share)
    let x = 100.0 * Complex.Sqrt(Complex(0.0, Math.Tau * frequency * Reflection.mu0 / 50.0))
    let total = (3.0 - (3.0 + 3.0 * x + x * x) * Complex.Exp -x) / (x * x * 100.0)
    same 1e-6 (total - 1.0 / 200.0) (integral centre (earthOf [ 50.0 ] []) ones frequency)

[<Fact>]
let ``at a low induction number both apparent resistivities are the half-space's`` () =
    for compiled, offset in [ centre, 0.0; outside, 200.0 ] do
        let q frequency =
            (integral compiled (earthOf [ 300.0 ] []) ones frequency).Imaginary

        let reading: Apparent.Reading = {
            Radius = 100.0
            Offset = offset
            First = 1.0
            Second = 3.0
            FirstQ = q 1.0
            SecondQ = q 3.0
        }

        close
            2e-5
            (300.0 * (1.0 + pown (Apparent.inductionNumber reading 300.0) 2 / 7.0))
            (Apparent.dualFrequency reading)

        close 1e-6 300.0 (Apparent.byFilter compiled 0 reading).AllRange

[<Seeded(MaxTest = 20)>]
let ``a small loop tends to the dipole, and small coils have Wait's closed form`` (Share share) =
    let frequency, earth = 10.0 ** (2.0 + 3.0 * share), earthOf [ 30.0 ] []
    let x = 50.0 * Complex.Sqrt(Complex(0.0, Math.Tau * frequency * Reflection.mu0 / 30.0))
    let expected = 100.0 * (2.0 * (9.0 - (9.0 + 9.0 * x + 4.0 * x * x + x * x * x) * Complex.Exp -x) / (x * x) - 1.0)

    let coils accuracy =
        integral (LoopFilter.compile accuracy [| receiver LoopFilter.Quantity.Hcp 0.0 50.0 |]) earth ones frequency

    same 1e-5 expected (coils LoopFilter.fine)
    near 0.05 0.0 (coils LoopFilter.coarse - expected).Magnitude
    same 1e-4 expected (100.0 * integral (vertical 0.05 50.0) earth ones frequency / (-0.0025 / (4.0 * 125000.0)))

[<Seeded>]
let ``splitting a layer changes nothing`` (earth: Earth) (Share a) (Share b) =
    same
        1e-9
        (integral inside earth ones (1e5 ** a))
        (integral inside (Earth.splitAt (150.0 * b) earth) ones (1e5 ** a))

[<Seeded(MaxTest = 30)>]
let ``every width agrees with the plain recursion, and its derivatives with differences`` (earth: Earth) (Share share) =
    let wavenumbers, layers, frequency = Hankel.grid 0.5 -16 16, Earth.layerCount earth, 1e5 ** share
    let mus = Array.init layers (fun j -> 1.0 + share * float (j % 3))

    let plain k step m =
        let parameters = Earth.toParameters earth
        parameters[k] <- parameters[k] + step
        Reflection.at (Earth.ofParameters parameters) mus frequency m

    for width in [ Width.Scalar; Width.Bits128; Width.Bits256; Width.Bits512 ] do
        let buffer = Array.zeroCreate (Reflection.bufferLength layers wavenumbers)
        Reflection.kernel (width, wavenumbers, earth, mus, frequency, true, buffer)

        for i, m in Array.indexed wavenumbers do
            let value row =
                Complex(buffer[32 * row + i], buffer[32 * row + 16 + i])

            near (1e-10 * (value 0).Magnitude + 1e-15) 0.0 (plain 0 0.0 m - value 0).Magnitude

            for k in 0 .. 2 * layers - 2 do
                let row = if k < layers then Reflection.resistivityRow k else Reflection.thicknessRow (k - layers)

                near
                    (1e-6 * (value 0).Magnitude + 1e-11)
                    0.0
                    ((plain k 1e-4 m - plain k -1e-4 m) / 2e-4 - value row).Magnitude

[<Seeded>]
let ``the paper's polynomials are the Bessel functions`` (Share share) =
    for order in 0..1 do
        near
            3e-9
            (SpecialFunctions.BesselJ(float order, 40.0 * share * share))
            (Simpson.bessel order (40.0 * share * share))

[<Seeded(MaxTest = 20)>]
let ``the filter and Simpson's method agree`` (earth: Earth) (Share share) =
    for compiled, offset in [ inside, 25.0; outside, 200.0 ] do
        let frequency = 3000.0 ** share

        let q f =
            (integral compiled earth ones f).Imaginary

        let first, second =
            (Simpson.quadratures earth 100.0 offset frequency (2.0 * frequency) CancellationToken.None).Value

        close 1e-4 (q frequency - 0.5 * q (2.0 * frequency)) (first - 0.5 * second)
        near (1e-2 * (integral compiled earth ones frequency).Magnitude) (q frequency) first

[<Fact>]
let ``apparent resistivities match the table, and are missing just where it has none`` () =
    for row in table "loop-apparent.csv" do
        let radius, offset, first, second =
            float (row "radius"), float (row "offset"), float (row "f1"), float (row "f2")

        let compiled = vertical radius offset

        let q frequency =
            (integral compiled (earthIn row) ones frequency).Imaginary

        let reading: Apparent.Reading = {
            Radius = radius
            Offset = offset
            First = first
            Second = second
            FirstQ = q first
            SecondQ = q second
        }

        for found in [ Apparent.byFilter compiled 0 reading; Apparent.byClosedForm reading ] do
            for column, value in [ "rho_paper", found.DualFrequency; "rho_all_range", found.AllRange ] do
                if row column = "" then
                    Assert.True(Double.IsNaN value)
                else
                    close 1e-5 (float (row column)) value

[<Theory>]
[<InlineData(LoopFilter.Quantity.Vertical, 100.0)>]
[<InlineData(LoopFilter.Quantity.Hcp, 0.0)>]
[<InlineData(LoopFilter.Quantity.Vcp, 0.0)>]
[<InlineData(LoopFilter.Quantity.Prp, 0.0)>]
let ``a noise-free sounding is fitted back`` (quantity: LoopFilter.Quantity) (radius: float) =
    let truth = earthOf [ 150.0; 12.0; 300.0 ] [ 15.0; 25.0 ]

    let layout =
        Layout [|
            for frequency in Vectors.logSpaced 50.0 5e4 10 do
                for part in [ Part.InPhase; Part.Quadrature ] ->
                    { Receiver = receiver quantity radius 50.0; Frequency = frequency; Part = part }
        |]

    let problem = Sounding.problem layout (layout.Predict truth) (Some 1.0) None

    Array.iter2 (near 1e-3) (Earth.toParameters truth) (Earth.toParameters (SearchTests.best problem [||] 3).Earth)

/// McNeill's cumulative responses, with z in separations, hold where the induction number is small.
[<Seeded(MaxTest = 30)>]
let ``a meter over resistive ground reads each layer's conductivity by its cumulative response`` (Share a) (Share b) =
    let depth, height = 0.2 + 3.0 * a, b

    for quantity, below in
        [
            LoopFilter.Quantity.Hcp, fun z -> 1.0 / sqrt (4.0 * z * z + 1.0)
            LoopFilter.Quantity.Vcp, fun z -> sqrt (4.0 * z * z + 1.0) - 2.0 * z
            LoopFilter.Quantity.Prp, fun z -> 1.0 - 2.0 * z / sqrt (4.0 * z * z + 1.0)
        ] do
        let datum = {
            Receiver = { receiver quantity 0.0 1.0 with Height = 2.0 * height }
            Frequency = 100.0
            Part = Part.Conductivity
        }

        let expected = 0.5 * (below height - below (height + depth)) + 0.1 * below (height + depth)
        close 2e-3 expected ((Layout [| datum |]).Predict(earthOf [ 2000.0; 1e4 ] [ depth ])).[0]

[<Seeded(MaxTest = 40)>]
let ``a meter's fast filter is within 0.3 % or 0.02 mS/m of its precise one`` (earth: Earth) (Share a) (Share b) =
    let separation = 0.2 * 200.0 ** a

    let layout =
        Layout [|
            for quantity in [ LoopFilter.Quantity.Hcp; LoopFilter.Quantity.Vcp; LoopFilter.Quantity.Prp ] ->
                {
                    Receiver = { receiver quantity 0.0 separation with Height = 2.0 * b * b }
                    Frequency = min 3e4 (6.4e5 / (separation * separation))
                    Part = Part.Conductivity
                }
        |]

    let ground = { earth with Resistivities = earth.Resistivities |> Array.map (max 1.0) }
    let fast, precise = Array.zeroCreate 8, layout.Predict ground
    layout.Fast().Predict(ground, fast)
    Array.iter2 (near (0.02 + 3e-3 * Array.max (Array.map abs precise))) precise fast[..2]

/// No uniform ground fits these readings better than none at all.
[<Fact>]
let ``salt water under a cover is found though the best uniform ground lies on a bound`` () =
    let truth = earthOf [ 50.0; 0.6 ] [ 12.0 ]

    let layout =
        Layout [|
            for k in 0..7 do
                for part in [ Part.InPhase; Part.Quadrature ] ->
                    {
                        Receiver = { receiver LoopFilter.Quantity.Hcp 0.0 50.0 with Height = 2.0 }
                        Frequency = 110.0 * pown 2.0 k
                        Part = part
                    }
        |]

    let found = SearchTests.best (Sounding.problem layout (layout.Predict truth) None None) [||] 2
    Array.iter2 (near 1e-3) (Earth.toParameters truth) (Earth.toParameters found.Earth)
