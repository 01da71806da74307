module Rhoa.Core.Tests.PosteriorTests

open MathNet.Numerics.Distributions
open Xunit
open Rhoa.Core
open Rhoa.Core.Inversion
open Rhoa.Core.Tests.SearchTests

let private drawMany particles problem constraints layers =
    let run: Posterior.Run = { Layers = layers; Effort = { Particles = particles; MovesPerStage = 12 }; Stream = 0 }
    (Posterior.sample (Problem.withConstraints constraints problem) 1 run ignore).Earths

let private draw = drawMany 3000

[<Fact>]
let ``one layer has the Gaussian range of a mean`` () =
    let range = Posterior.spread (draw (sounding (earthOf [ 80.0 ] []) 0.0 0) [||] 1) Quantity.Resistivity 0
    let half = 1.645 * 0.02 / sqrt 24.0
    close 0.08 half (log (range.High / 80.0))
    close 0.08 half (log (80.0 / range.Low))

/// With errors so large that the data say nothing, the moves alone must keep the prior. A wrong Hastings ratio shows here.
[<Fact>]
let ``the moves leave the prior as it is`` () =
    let problem =
        sounding (earthOf [ 80.0 ] []) 0.0 0 |> withBlock (fun block -> { block with Errors = Array.create 24 1e6 })

    let earths = drawMany 30000 problem [||] 4

    let share (range: Interval) value =
        log (value / range.Low) / log (range.High / range.Low)

    for layer in 0..2 do
        let depth = Posterior.spread earths Quantity.Depth layer

        let ordered p =
            Beta.InvCDF(float (layer + 1), float (3 - layer), p)

        near 0.01 (ordered 0.5) (share problem.Layering.Length depth.Median)
        near 0.01 (ordered 0.05) (share problem.Layering.Length depth.Low)
        near 0.02 0.95 (share problem.Layering.Resistivity (Posterior.spread earths Quantity.Resistivity layer).High)

    let step =
        earths
        |> Array.averageBy (fun e ->
            abs (
                share problem.Layering.Resistivity e.Resistivities[1]
                - share problem.Layering.Resistivity e.Resistivities[2]
            ))

    near 0.015 (1.0 / 3.0) step

[<Fact>]
let ``a thin conductor is known by its conductance alone`` () =
    let problem = sounding (earthOf [ 300.0; 5.0; 300.0 ] [ 10.0; 2.0 ]) 0.02 3
    let earths = draw problem [||] 3
    let ends = Resolution.EndTest(problem, best problem [||] 3, earths)

    let conductance, resistivity =
        Posterior.spread earths Quantity.Conductance 1, Posterior.spread earths Quantity.Resistivity 1

    Assert.InRange(0.4, 0.97 * conductance.Low, 1.03 * conductance.High)
    Assert.True(conductance.High / conductance.Low < 1.3 && resistivity.High / resistivity.Low > 4.0)
    Assert.True(ends.IsOpen(Quantity.Resistivity, 1, resistivity.Low, false))
    Assert.False(ends.IsOpen(Quantity.Resistivity, 1, resistivity.High, true))
    Assert.False(ends.IsOpen(Quantity.Conductance, 1, conductance.Low, false))

[<Fact>]
let ``samples keep to the constraints`` () =
    let constraints = [|
        { Quantity = Quantity.Thickness; Layer = 1; Range = { Low = 25.0; High = 25.0 } }
        { Quantity = Quantity.Depth; Layer = 0; Range = { Low = 3.0; High = 9.0 } }
    |]

    let earths = draw (sounding (earthOf [ 200.0; 20.0; 900.0 ] [ 3.0; 25.0 ]) 0.02 1) constraints 3

    for earth in earths do
        close 1e-9 25.0 earth.Thicknesses[1]
        Assert.InRange(earth.Thicknesses[0], 2.9999, 3.5)

    Assert.True((earths |> Array.distinctBy (fun earth -> earth.Thicknesses[0])).Length > 1000)

[<Fact>]
let ``a conductive layer screens what lies below it`` () =
    let reached earth =
        let problem = sounding earth 0.0 0
        Resolution.depthReached problem (Problem.judge problem earth) (Numerics.Vectors.logSpaced 1.0 2000.0 60)

    Assert.True(reached (earthOf [ 100.0; 1e4; 1.0 ] [ 2.0; 200.0 ]) < 0.7 * reached (earthOf [ 100.0 ] []))
