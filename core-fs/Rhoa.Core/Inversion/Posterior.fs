/// Samples the posterior of layered models, and sums the samples up.
module Rhoa.Core.Inversion.Posterior

open System
open MathNet.Numerics.Statistics
open Rhoa.Core
open Rhoa.Core.Numerics

/// One independent population. Runs share nothing, so a result does not depend on how they are spread over threads.
type Run = { Layers: int; Effort: Tempering.Effort; Stream: int }

type Samples = { Earths: Earth[]; LeastDeviance: float }

/// The 5 %, 50 % and 95 % points.
type Spread = { Low: float; Median: float; High: float }

/// Two runs for the ranges of one layer count: their disagreement shows whether the sampler has settled. Modes
/// multiply with the layers, and so does the effort.
let rangeRuns (layers: int) (round: int) : Run[] =
    let particles, moves =
        match layers with
        | 1
        | 2 -> 500, 8
        | 3 -> 600, 14
        | 4 -> 700, 26
        | 5 -> 900, 40
        | _ -> 1000, 50

    Array.init 2 (fun i -> {
        Layers = layers
        Effort = { Particles = particles; MovesPerStage = moves }
        Stream = 2 * round + i
    })

/// A lighter run for the band, which names no layer and so needs less mixing.
let bandRun (layers: int) : Run = {
    Layers = layers
    Effort = { Particles = 400; MovesPerStage = 20 }
    Stream = 100 + layers
}

let sample (problem: Problem) (seed: int) (run: Run) (onStage: float -> unit) : Samples =
    let moves = LayerMoves(problem, run.Layers)
    let population = Tempering.sample moves run.Effort (Generator(seed, run.Stream)) onStage

    {
        Earths = Array.map moves.ToEarth population.States
        LeastDeviance = Array.min population.Deviances
    }

let merge (first: Samples) (second: Samples) : Samples = {
    Earths = Array.append first.Earths second.Earths
    LeastDeviance = min first.LeastDeviance second.LeastDeviance
}

let private spreadOf (values: float[]) : Spread =
    Array.Sort values

    let at (share: float) =
        SortedArrayStatistics.Quantile(values, share)

    { Low = at 0.05; Median = at 0.5; High = at 0.95 }

let spread (earths: Earth[]) (quantity: Quantity) (layer: int) : Spread =
    spreadOf (Array.map (Quantity.value quantity layer) earths)

/// The resistivity at each depth, with every pool of samples counting equally.
let band (pools: Earth[][]) (depths: float[]) : Spread[] =
    let size = pools |> Array.map Array.length |> Array.min
    let earths = pools |> Array.collect (fun pool -> Array.init size (fun i -> pool[i * pool.Length / size]))

    depths
    |> Array.map (fun depth -> earths |> Array.map (fun earth -> Earth.resistivityAt earth depth) |> spreadOf)

/// False when two runs disagree, so that one's range holds under 60 % of the other's samples of some resistivity or
/// depth, or when neither came near the best fit.
let settled (best: Fit) (first: Samples) (second: Samples) : bool =
    let layers = Earth.layerCount best.Earth

    let covers (one: Samples) (other: Samples) (quantity: Quantity, layer: int) =
        let range = spread one.Earths quantity layer
        let within = { Quantity = quantity; Layer = layer; Range = { Low = range.Low; High = range.High } }
        other.Earths |> Array.averageBy (fun earth -> if Constraints.isMet earth within then 1.0 else 0.0) >= 0.6

    let quantities = [
        for layer in 0 .. layers - 1 do
            Quantity.Resistivity, layer
        for layer in 0 .. layers - 2 do
            Quantity.Depth, layer
    ]

    min first.LeastDeviance second.LeastDeviance < best.Deviance + 6.0 + float (2 * layers)
    && quantities |> List.forall (fun q -> covers first second q && covers second first q)
