module Rhoa.Core.Tests.DirectTests

open Xunit
open FsCheck.FSharp
open Rhoa.Core
open Rhoa.Core.Dc
open Rhoa.Core.Dc.PartialCurves
open Rhoa.Core.Numerics

[<Seeded>]
let ``each of Koefoed's pairs holds through the filter`` (array: Quadrupole) (Share share) =
    let matrix = (Filter.compile Filter.fine [| array |]).Parts[0].Matrix

    for family, highest in [ Family.Exponential, 3; Family.Algebraic, 2 ] do
        for order in 0..highest do
            let curve = { Family = family; Order = order; Length = 10.0 ** (3.0 * share - 1.0) }

            let filtered =
                matrix.Wavenumbers |> Array.mapi (fun j k -> matrix.Weights[j * matrix.Stride] * transform curve k)

            near 1e-8 (Array.sum filtered) (response curve (Geometry.terms array))

let private decomposed earth arrays noise =
    let random = Generator(3, 0)

    let observed =
        Curve.compute (Filter.compile Filter.fine arrays) earth
        |> Array.map (fun rho -> rho * exp (noise * random.Normal()))

    (decompose arrays observed (Array.create arrays.Length 0.01) false [||]).Samples

let private wenners = Vectors.logSpaced 0.3 1000.0 29 |> Array.map wenner

[<Seeded(MaxTest = 25)>]
let ``an exact curve gives its transform`` () =
    Prop.forAll (shrinkingEarths 2 4 100.0) (fun earth ->
        for arrays in [ wenners; Vectors.logSpaced 0.2 500.0 29 |> Array.map (fun a -> dipoleDipole a 2.0) ] do
            for sample in
                decomposed earth arrays 0.0 |> Array.filter (fun s -> s.Wavenumber > 0.01 && s.Wavenumber < 1.0) do
                close 0.01 (Transform.at earth sample.Wavenumber) sample.Value)

[<Fact>]
let ``the band holds the true transform under noise`` () =
    let earth = earthOf [ 200.0; 20.0; 800.0 ] [ 3.0; 25.0 ]

    let scores =
        decomposed earth wenners 0.03
        |> Array.map (fun s -> abs (s.Value - Transform.at earth s.Wavenumber) / s.Deviation)

    Assert.InRange(Array.average scores, 0.3, 1.5)
    Assert.True(Array.max scores < 3.5)

let private textbook = [
    earthOf [ 50.0; 400.0 ] [ 6.0 ]
    earthOf [ 300.0; 30.0 ] [ 4.0 ]
    earthOf [ 200.0; 20.0; 800.0 ] [ 3.0; 25.0 ]
    earthOf [ 30.0; 300.0; 10.0 ] [ 2.0; 30.0 ]
]

[<Fact>]
let ``stripping an exact curve finds the top layers, and invents none`` () =
    for earth in textbook do
        let found = (Stripping.layers (decomposed earth wenners 0.0)).Value.Earth
        Assert.Equal(Earth.layerCount earth, Earth.layerCount found)
        Array.iter2 (close 0.1) earth.Resistivities[..1] found.Resistivities[..1]
        close 0.1 earth.Thicknesses[0] found.Thicknesses[0]

/// Under noise a layer may be split, or traded for an equivalent one, so the layers are judged by their transform.
[<Fact>]
let ``stripping a noisy curve stops, with layers that have nearly the true transform`` () =
    for earth in textbook do
        let found = (Stripping.layers (decomposed earth wenners 0.02)).Value.Earth
        Assert.InRange(Earth.layerCount found - Earth.layerCount earth, 0, 1)

        for wavenumber in Vectors.logSpaced 0.01 1.0 9 do
            close 0.1 (Transform.at earth wavenumber) (Transform.at found wavenumber)

[<Fact>]
let ``a transform lost in its noise gives no layers`` () =
    Assert.True(
        (Stripping.layers (Array.init 20 (fun i -> { Wavenumber = pown 1.2 i; Value = 10.0; Deviation = 8.0 }))).IsNone
    )
