module Rhoa.Core.Tests.SearchTests

open System.Threading
open FsCheck.FSharp
open Xunit
open Rhoa.Core
open Rhoa.Core.Dc
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics

let spread = Vectors.logSpaced 1.0 500.0 24 |> Array.map (fun s -> schlumberger s (s / 10.0))

/// A sounding with log-normal noise, and stated errors of 2 %.
let sounding earth noise seed =
    let random = Generator(seed, 0)
    let curve = Curve.compute (Filter.compile Filter.fine spread) earth
    let observed = curve |> Array.map (fun rho -> rho * exp (noise * random.Normal()))
    Sounding.problem spread observed (Array.create spread.Length 0.02) Noise.Exact [||] [||] spread.Length Verdict.Rough

let best problem constraints layers =
    let counts = Search.byLayerCount (Problem.withConstraints constraints problem) CancellationToken.None
    (Seq.item (layers - 1) counts).Constrained.Value

let withBlock change (problem: Problem) = { problem with Blocks = Array.map change problem.Blocks }

let private threeLayers = earthOf [ 200.0; 20.0; 900.0 ] [ 3.0; 25.0 ]

[<Seeded(MaxTest = 30)>]
let ``a noise-free curve is fitted back`` () =
    Prop.forAll (shrinkingEarths 2 4 100.0) (fun earth ->
        let problem = sounding earth 0.0 0
        let fit = best problem [||] (Earth.layerCount earth)
        Array.iter (near 1e-3 0.0) (Block.residuals problem.Blocks[0] fit.Earth))

[<Fact>]
let ``a resolved earth comes back itself`` () =
    let fit = best (sounding threeLayers 0.0 0) [||] 3
    Array.iter2 (near 1e-5) (Earth.toParameters threeLayers) (Earth.toParameters fit.Earth)

[<Seeded(MaxTest = 10)>]
let ``another layer never fits worse`` (earth: Earth) (seed: int) =
    let counts = Search.byLayerCount (sounding earth 0.03 seed) CancellationToken.None |> Seq.take 5

    for fewer, more in Seq.pairwise counts do
        Assert.True(more.Unconstrained.Deviance <= 1.01 * fewer.Unconstrained.Deviance)

[<Theory>]
[<InlineData(1)>]
[<InlineData(2)>]
[<InlineData(3)>]
let ``the criterion finds three clear layers, whether or not the noise is known`` (seed: int) =
    for noise in [ Noise.Exact; Noise.Unknown ] do
        let problem = sounding threeLayers 0.02 seed |> withBlock (fun block -> { block with Noise = noise })
        let tried = Search.byLayerCount problem CancellationToken.None |> LayerCount.untilNoGain problem
        Assert.Equal(3, (LayerCount.choose problem tried).Layers)

[<Fact>]
let ``only segments that share a spacing get a factor, and never the last of a chain`` () =
    let segments = [| 0; 0; 1; 1; 2; 2; 3; 3 |]
    let spacings = [| 1.0; 2.0; 2.0; 4.0; 5.0; 8.0; 8.0; 16.0 |]
    Assert.Equal<int[][]>([| [| 0; 1 |]; [| 4; 5 |] |], Sounding.shiftedSegments segments spacings)

[<Seeded(MaxTest = 15)>]
let ``constraints are met exactly`` (Share share) =
    let within quantity layer low high = { Quantity = quantity; Layer = layer; Range = { Low = low; High = high } }
    let depth = 10.0 + 60.0 * share
    let constraints = [| within Quantity.Depth 1 depth depth; within Quantity.Resistivity 0 220.0 260.0 |]
    let fit = best (sounding threeLayers 0.02 1) constraints 3
    close 1e-12 depth (Array.sum fit.Earth.Thicknesses)
    Assert.InRange(fit.Earth.Resistivities[0], 220.0, 260.0)

[<Fact>]
let ``holding the true depth costs nothing`` () =
    let constraints = [| { Quantity = Quantity.Depth; Layer = 1; Range = { Low = 28.0; High = 28.0 } } |]
    near 1e-4 0.0 (best (sounding threeLayers 0.0 0) constraints 3).ChiSquared[0]

[<Fact>]
let ``the smooth model fits to the target, and is flat where nothing asks for more`` () =
    let depths = Vectors.logSpaced 0.4 250.0 29

    let fit earth =
        Smooth.fit (sounding earth 0.01 1) depths CancellationToken.None

    Assert.InRange((Problem.judge (sounding threeLayers 0.01 1) (fit threeLayers)).ChiSquared[0], 23.0, 24.1)
    Array.iter (close 0.01 50.0) (fit (earthOf [ 50.0 ] [])).Resistivities

[<Fact>]
let ``robust weights single out a slipped digit`` () =
    let clean = sounding threeLayers 0.02 5

    let problem =
        clean
        |> withBlock (fun block -> {
            block with
                Observed = Array.updateAt 11 (block.Observed[11] + log 10.0) block.Observed
        })

    let weights = Robust.weights problem (best problem [||] 3).Earth |> Array.exactlyOne
    Assert.True(weights[11] < 1e-3)
    Assert.True(weights |> Array.removeAt 11 |> Array.forall (fun weight -> weight > 0.5))
