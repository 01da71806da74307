module Rhoa.Core.Tests.StatedErrorTests

open System.Threading
open Xunit
open FsCheck.FSharp
open Rhoa.Core
open Rhoa.Core.Dc

let private series earth array tolerance =
    ImageSeries.evaluate earth (Geometry.terms array) tolerance CancellationToken.None

let private filatov earth array tolerance =
    Filatov.precise earth (Geometry.terms array) tolerance

let private quick earth array tolerance =
    Filatov.quick earth (Geometry.terms array) tolerance

let private quadrature earth array tolerance =
    Quadrature.evaluate earth (Geometry.terms array) tolerance

let private isTwoLayers row = (earthIn row).Thicknesses.Length = 1

/// The method gives a value within its tolerance, and the exact one lies within its stated error.
let private holds tolerance exact (stated: Stated) =
    Assert.Equal(Obstacle.None, stated.Obstacle)
    near (stated.Error + 1e-12 * exact) exact stated.Value
    Assert.True(stated.Error <= tolerance * exact)

let private agree (a: Stated) (b: Stated) =
    Assert.Equal((Obstacle.None, Obstacle.None), (a.Obstacle, b.Obstacle))
    near (a.Error + b.Error) a.Value b.Value

[<Theory>]
[<InlineData(2e2, 1e-8)>]
[<InlineData(2e4, 1e-6)>]
[<InlineData(2e6, 1e-4)>]
let ``every method states a true error on the 40-digit table`` (highest: float) (tolerance: float) =
    for row in
        table "dc-forward.csv"
        |> List.filter (fun row -> contrast (earthIn row) |> fun c -> c < highest && c > highest / 100.0) do
        let earth, array, exact = earthIn row, arrayIn row, float (row "rho_a")
        holds tolerance exact (quadrature earth array tolerance)

        if isTwoLayers row then
            holds tolerance exact (filatov earth array tolerance)
            holds tolerance exact (series earth array tolerance)

[<Fact>]
let ``a tolerance out of reach is refused, or met all the same`` () =
    for row in table "dc-forward.csv" |> List.filter (fun row -> isTwoLayers row && contrast (earthIn row) < 2e4) do
        for method in [ series; filatov; quick; quadrature ] do
            let stated = method (earthIn row) (arrayIn row) 1e-12

            if stated.Obstacle = Obstacle.None then
                near (stated.Error + 1e-15 * stated.Value) (float (row "rho_a")) stated.Value

[<Fact>]
let ``the papers' tables are reproduced, and differ from the print just where it is marked`` () =
    for row in table "paper-tables.csv" do
        let earth, array, exact = earthIn row, arrayIn row, float (row "exact")

        let value =
            if row "quantity" = "rho_a" then
                holds 1e-7 exact ((if row "source" = "Filatov 1979" then filatov else quadrature) earth array 1e-7)
                reading earth array
            else
                (slopes earth array)[int (row "quantity" |> Seq.last) - int '1']

        near (1e-8 * max 1.0 exact) exact value
        let lastDigit = 10.0 ** -float ((row "printed").Split('.')[1]).Length

        Assert.Equal(
            (row "print" = "agrees"),
            abs (float (row "printed") - value) <= max (1.5 * lastDigit) (1e-4 * value)
        )

[<Fact>]
let ``plain Gauss fails on Qian's Table 2, and the corrected rule succeeds`` () =
    let terms = Geometry.terms (wenner 20.0)
    close 1e-4 0.9745685762 (Quadrature.plainGauss 8 (earthOf [ 0.75; 1.0 ] [ 3.0 ]) terms)
    let steep = earthOf [ 100.0; 1e5 ] [ 9.0 ]
    Assert.True(abs (Quadrature.plainGauss 8 steep terms / 307.5099902624 - 1.0) > 0.05)
    holds 1e-8 307.5099902624 (Quadrature.evaluate steep terms 1e-8)

[<Seeded(MaxTest = 60)>]
let ``the series' bound is never violated, on any common unit`` (array: Quadrupole) (Share share) =
    Prop.forAll (shrinkingEarths 2 5 30.0) (fun drawn ->
        let earth = {
            drawn with
                Thicknesses = drawn.Thicknesses |> Array.map (fun h -> ceil (h / 2.5) * 2.5)
        }

        let tolerance = 10.0 ** (-1.0 - 3.0 * share)
        agree (series earth array tolerance) (quadrature earth array 1e-8))

[<Seeded>]
let ``Filatov and quadrature agree within their errors at any contrast`` (array: Quadrupole) (Share a) (Share b) =
    let earth = earthOf [ 10.0; 10.0 ** (10.0 * a - 4.0) ] [ 10.0 ** (3.0 * b - 2.0) ]
    agree (filatov earth array 1e-4) (quadrature earth array 1e-5)

[<Fact>]
let ``the quick variant is good to 1e-4 at a contrast of 100, and is not offered at 1e4`` () =
    for lower in [ 0.01; 100.0 ] do
        for halfAb in [ 1.0; 16.0; 256.0 ] do
            let earth = earthOf [ 1.0; lower ] [ 1.0 ]
            holds 1e-4 (reading earth (schlumberger halfAb 0.0)) (quick earth (schlumberger halfAb 0.0) 1e-4)

    Assert.Equal(Obstacle.ContrastTooHigh, (quick (earthOf [ 1.0; 1e4 ] [ 1.0 ]) (wenner 5.0) 0.1).Obstacle)

[<Fact>]
let ``quadrature serves buried electrodes, also in one borehole`` () =
    for row in table "dc-buried.csv" do
        let stated = quadrature (earthIn row) (buriedAt (numbers (row "burial")) (arrayIn row)) 1e-7
        near (stated.Error + 1e-9 * stated.Value) (float (row "rho_a")) stated.Value

    let earth, well = earthOf [ 100.0; 10.0 ] [ 12.0 ], inLine 0.0 0.0 0.0 0.0 |> buriedAt [| 1.0; 40.0; 10.0; 20.0 |]
    close 1e-7 (reading earth well) (quadrature earth well 1e-7).Value

[<Fact>]
let ``the common unit is found from decimal thicknesses, and a method that does not apply says so`` () =
    close 1e-14 0.15 (ImageSeries.commonUnit [| 0.3; 1.05; 12.6 |]).Value
    let three = earthOf [ 1.0; 5.0; 2.0 ] [ 1.0; System.Math.PI ]
    Assert.Equal(Obstacle.NoCommonDepth, (series three (wenner 5.0) 1e-3).Obstacle)
    Assert.Equal(Obstacle.NotTwoLayers, (filatov three (wenner 5.0) 1e-3).Obstacle)
    Assert.Equal(Obstacle.TooSlow, (series (earthOf [ 1.0; 1e6; 1.0 ] [ 1.0; 7.0 ]) (polePole 5.0) 1e-6).Obstacle)
