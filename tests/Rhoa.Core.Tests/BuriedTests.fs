module Rhoa.Core.Tests.BuriedTests

open System
open Xunit
open Rhoa.Core
open Rhoa.Core.Dc

[<Fact>]
let ``buried readings and their weights match the table`` () =
    for row in table "dc-buried.csv" do
        let earth, array = earthIn row, buriedAt (numbers (row "burial")) (arrayIn row)
        close 1e-8 (float (row "rho_a")) (reading earth array)

        Array.iter2
            (near 1e-6)
            (numbers (row "dlnrho_a_dlnrho"))
            (Array.take (Earth.layerCount earth) (slopes earth array))

[<Seeded>]
let ``a vanishing burial is the surface case`` (earth: Earth) (array: Quadrupole) =
    close 1e-7 (reading earth array) (reading earth (buriedAt (Array.create 4 1e-9) array))

[<Seeded>]
let ``buried electrodes can change places`` (earth: Earth) (Share a) (Share b) (Share c) =
    let array = wenner 40.0 |> buriedAt [| 30.0 * a; 30.0 * b; 30.0 * c; 5.0 |]
    close 1e-8 (reading earth array) (reading earth (reciprocal array))

[<Seeded>]
let ``buried electrodes read a uniform earth truly, also in one borehole`` (earth: Earth) (Share a) =
    let uniform = { earth with Resistivities = earth.Resistivities |> Array.map (fun _ -> 42.0) }
    close 1e-9 42.0 (reading uniform (schlumberger 30.0 0.0 |> buriedAt [| 9.0 * a; 9.0 * a; 4.0; 4.0 |]))
    close 1e-9 42.0 (reading uniform (inLine 0.0 0.0 0.0 0.0 |> buriedAt [| a; 40.0; 10.0; 20.0 |]))

[<Fact>]
let ``two electrodes in one borehole in the top layer match the images`` () =
    let h, upper, lower, k = 10.0, 2.0, 7.0, (300.0 - 100.0) / (300.0 + 100.0)

    let images j =
        pown k (abs j)
        * (1.0 / abs (2.0 * float j * h + lower - upper) + 1.0 / abs (2.0 * float j * h + lower + upper))

    let array = polePole 0.0 |> buriedAt [| upper; 0.0; lower; 0.0 |]
    close 1e-10 (100.0 * List.sumBy images [ -60 .. 60 ] / images 0) (reading (earthOf [ 100.0; 300.0 ] [ h ]) array)

[<Fact>]
let ``a buried Wenner array has the factor of the earthing handbooks`` () =
    let a, b = 5.0, 1.5
    let expected = 4.0 * Math.PI * a / (1.0 + 2.0 * a / sqrt (a * a + 4.0 * b * b) - a / sqrt (a * a + b * b))
    close 1e-13 expected (Geometry.geometricFactor (wenner a |> buriedAt (Array.create 4 b)))
