module Rhoa.Core.Tests.WeightTests

open Xunit
open Rhoa.Core
open Rhoa.Core.Dc
open Rhoa.Core.Numerics

/// Steps of a factor 10, and the signs that each layer's weight takes as the spacing grows. For KH and KQ these are not
/// the signs in Table 2 of Yao and Fu (1988). They are those of these very models, which the quadrature confirms below;
/// at other contrasts they change, and KH can turn the top layer's weight negative.
[<Theory>]
[<InlineData("++", "+ + +")>] // A
[<InlineData("-+", "+ + +")>] // H
[<InlineData("+-", "+- + +")>] // K
[<InlineData("--", "+- + +")>] // Q
[<InlineData("+++", "+ + + +")>] // AA
[<InlineData("-++", "+ + + +")>] // HA
[<InlineData("+-+", "+ + + +")>] // KH
[<InlineData("+--", "+- + + +")>] // KQ
[<InlineData("++-", "+- +- + +")>] // AK
[<InlineData("-+-", "+- +- + +")>] // HK
[<InlineData("---", "+- +- + +")>] // QQ
[<InlineData("--+", "+-+ + + +")>] // QH
let ``each curve type has its signs`` (steps: string) (expected: string) =
    let resistivities = steps |> Seq.scan (fun rho step -> if step = '+' then 10.0 * rho else rho / 10.0) 1.0
    let earth = earthOf (List.ofSeq resistivities) (if steps.Length = 2 then [ 1.0; 3.0 ] else [ 1.0; 2.0; 4.0 ])

    let arrays = Vectors.logSpaced 0.1 3000.0 120 |> Array.map (fun s -> schlumberger s 0.0)
    let weights = Curve.sensitivities (Filter.compile Filter.fine arrays) earth

    for i in 0..10..119 do
        for layer in 0 .. steps.Length do
            let shifted step =
                let changed = Array.updateAt layer (earth.Resistivities[layer] * exp step) earth.Resistivities
                log (Quadrature.evaluate { earth with Resistivities = changed } (Geometry.terms arrays[i]) 1e-9).Value

            near 1e-5 ((shifted 1e-3 - shifted -1e-3) / 2e-3) (weights[i][layer])

    let signs layer =
        let all = [|
            for row in weights do
                if abs row[layer] > 1e-7 then
                    (if row[layer] > 0.0 then '+' else '-')
        |]

        System.String [|
            for i in 0 .. all.Length - 1 do
                if i = 0 || all[i] <> all[i - 1] then
                    all[i]
        |]

    Assert.Equal(expected, String.concat " " (List.map signs [ 0 .. steps.Length ]))

[<Seeded>]
let ``with no contrast, each layer's weight has its closed form`` (earth: Earth) (Share share) =
    let s, uniform = 1000.0 ** share, { earth with Resistivities = earth.Resistivities |> Array.map (fun _ -> 42.0) }
    let below z = (s / sqrt (s * s + 4.0 * z * z)) ** 3.0
    let weights = slopes uniform (schlumberger s 0.0)

    for layer, (top, bottom) in Array.indexed (Array.pairwise [| 0.0; yield! Earth.depths earth; infinity |]) do
        near 1e-8 (below top - below bottom) weights[layer]

[<Seeded>]
let ``the thickness weights sum to minus the curve's slope`` (earth: Earth) (Share share) =
    let at factor =
        log (reading earth (wenner (300.0 * share * factor)))

    near
        1e-6
        (-(at (exp 1e-4) - at (exp -1e-4)) / 2e-4)
        (Array.sum (Array.skip (Earth.layerCount earth) (slopes earth (wenner (300.0 * share)))))

[<Seeded>]
let ``equal chargeabilities come back unchanged`` (earth: Earth) (array: Quadrupole) (Share share) =
    let survey, chargeabilities =
        Filter.compile Filter.fine [| array |], Array.create (Earth.layerCount earth) (0.5 * share)

    near 1e-9 (0.5 * share) ((Chargeability.exact survey earth chargeabilities)[0])
    near 1e-9 (0.5 * share) ((Chargeability.firstOrder survey earth chargeabilities)[0])

[<Fact>]
let ``layers' chargeabilities are fitted back from a curve that turns negative`` () =
    let survey =
        Vectors.logSpaced 0.5 200.0 20 |> Array.map (fun s -> schlumberger s 0.0) |> Filter.compile Filter.fine

    let earth, truth = earthOf [ 20.0; 400.0; 10.0 ] [ 1.0; 3.0 ], [| 8e-4; 2e-5; 5e-5 |]
    let observed = Chargeability.exact survey earth truth
    Assert.True(Array.min observed < 0.0)
    Array.iter2 (close 0.02) truth (Chargeability.fit survey earth observed).Values

[<Fact>]
let ``a uniform earth has Roy's and Edwards's depths`` () =
    let depths array =
        Roy.investigate (earthOf [ 5.0 ] []) array

    close 1e-5 (sqrt 0.125) (depths (polePole 1.0)).Peak
    close 1e-7 (sqrt 0.75) (depths (polePole 1.0)).Median
    close 1e-5 0.25 (depths (schlumberger 1.0 0.0)).Peak
    close 1e-3 0.519 (depths (wenner 1.0)).Median
    close 1e-3 1.730 (depths (dipoleDipole 1.0 6.0)).Median

    for level in (depths (wenner 1.0)).Curve do
        near 1e-9 level.Contribution level.Sensitivity

/// At the interface V = ρ1 (1 + k) e^{−λh}/(1 − k e^{−2λh}), so the base's part of a pole-pole reading is a sum of images.
[<Seeded(MaxTest = 30)>]
let ``Roy's contributions of two layers are those of the images`` (Share share) (Share size) =
    let k, h, a = 1.6 * share - 0.8, 5.0, 200.0 ** size

    let image n =
        a / sqrt (a * a + pown (2.0 * float n * h) 2)

    let total = 1.0 + 2.0 * List.sumBy (fun n -> pown k n * image n) [ 1..150 ]
    let bottom = (1.0 + k) * List.sumBy (fun n -> pown k n * image (n + 1)) [ 0..150 ]
    let found = Roy.investigate (earthOf [ 1.0; (1.0 + k) / (1.0 - k) ] [ h ]) (polePole a)
    Array.iter2 (near 1e-7) [| total - bottom; bottom |] found.Contributions

[<Seeded(MaxTest = 30)>]
let ``both of Roy's curves integrate to their shares`` (earth: Earth) (array: Quadrupole) =
    let found = Roy.investigate earth array

    let integral value =
        found.Curve[0].Depth * value found.Curve[0]
        + (Array.pairwise found.Curve
           |> Array.sumBy (fun (a, b) -> 0.5 * (value a * a.Depth + value b * b.Depth) * log (b.Depth / a.Depth)))

    near 0.01 (1.0 - (Array.last found.Curve).Below) (integral (fun level -> level.Contribution))

    if earth.Thicknesses.Length > 0 then
        near
            0.01
            ((slopes earth array)[0])
            (integral (fun level -> if level.Depth < earth.Thicknesses[0] then level.Sensitivity else 0.0))

[<Fact>]
let ``a monitoring design that cannot be factorised resolves nothing`` () =
    let design = Monitoring.design [| [| 0.5; 0.5 |] |] [| pown 2.0 -40 |]
    Array.iter (near 1e-12 0.0) design.Resolution
