/// Samples the posterior of layers and noise, by parallel tempering (Geyer, 1991; Sambridge, 2014).
module Rhoa.Core.Inversion.Posterior

open System
open MathNet.Numerics.Statistics
open Rhoa.Core
open Rhoa.Core.Numerics

/// The 5 %, 50 % and 95 % points.
type Spread = { Low: float; Median: float; High: float }

type Samples = {
    /// From two independent runs, one after the other.
    Earths: Earth[]
    /// Of each block: the median levels, and the data that are more likely slips than not.
    Noise: NoiseState[]
    /// Of each datum of each block.
    SlipChances: float[][]
}

/// The powers of the likelihood in one run. Only the first chain is sampled; the others carry models between its modes.
let private powersOf (prior: LayerPrior) : float[] =
    // A model that may grow passes between modes by way of more layers, and needs no such help.
    if prior.Grows then [| 1.0 |] else [| 1.0; 0.45; 0.2 |]

/// From each run.
[<Literal>]
let private Kept = 500

/// The share of a run that is dropped. In its first half the likelihood is brought in slowly, so that the start is forgotten.
[<Literal>]
let private BurnIn = 0.2

/// A run's steps in each chain. Slow forward models get fewer, by a rule that looks at no clock.
let stepsFor (problem: Problem) (family: Family) : int =
    let cost = problem.Blocks |> Array.sumBy _.Cost

    let steps =
        match family with
        | Family.Named layers -> 5000.0 * float (min 6 layers)
        | _ -> 60_000.0

    int (steps * Math.Clamp(3.5 / cost, 0.1, 1.0))

let private run
    (problem: Problem)
    (prior: LayerPrior)
    (steps: int)
    (random: Generator)
    (onShare: float -> unit)
    : (Earth * NoiseState[])[] =
    let powers = powersOf prior
    let chains = powers |> Array.map (fun _ -> Chain(problem, prior, random))
    let dropped = int (float Kept * BurnIn / (1.0 - BurnIn))
    let stride = max 1 (steps / (dropped + Kept))

    [|
        for round in 0 .. dropped + Kept - 1 do
            if round % 25 = 0 then
                onShare (float round / float (dropped + Kept))

            let annealing = 0.05 ** max 0.0 (1.0 - 2.0 * float round / float dropped)

            for step in 1..stride do
                for i in 0 .. chains.Length - 1 do
                    chains[i].Step(annealing * powers[i])

                if step % 4 = 1 && chains.Length > 1 then
                    let i = random.Index(chains.Length - 1)
                    let colder, hotter = chains[i], chains[i + 1]

                    if
                        random.Accepts(
                            0.5 * annealing * (powers[i] - powers[i + 1]) * (colder.Deviance - hotter.Deviance)
                        )
                    then
                        chains[i] <- hotter
                        chains[i + 1] <- colder

            if round >= dropped then
                chains[0].Earth, chains[0].Noise
    |]

/// The value below which a share of some sorted values lie. It is one of them, so that they may be infinite.
let quantile (sorted: float[]) (share: float) : float =
    sorted[int (Math.Round(share * float (sorted.Length - 1)))]

let spreadOf (values: float[]) : Spread =
    let sorted = Array.sort values
    { Low = quantile sorted 0.05; Median = quantile sorted 0.5; High = quantile sorted 0.95 }

/// The runs share nothing, so the samples do not depend on how they are spread over threads. `start` has the family's
/// named layers, and meets the constraints.
let sample (problem: Problem) (family: Family) (start: Earth) (steps: int) (seed: int) (host: Host) : Samples =
    let prior, shares = LayerPrior(problem, family, start), Array.zeroCreate<float> 2

    let onShare (stream: int) (share: float) =
        host.Cancellation.ThrowIfCancellationRequested()
        shares[stream] <- share
        host.Progress.Invoke(Array.average shares)

    let drawn =
        shares
        |> Host.mapi host (fun stream _ -> run problem prior steps (Generator(seed, stream)) (onShare stream))
        |> Array.concat

    let states (b: int) =
        drawn |> Array.map (fun (_, noise) -> noise[b])

    let slipChances (b: int) (block: Block<Earth>) =
        let all = states b

        Array.init block.Observed.Length (fun i ->
            all |> Array.averageBy (fun state -> if state.IsSlip[i] then 1.0 else 0.0))

    let chances = Array.mapi slipChances problem.Blocks

    let typical (b: int) (block: Block<Earth>) = {
        Levels =
            block.Field.Parts
            |> Array.mapi (fun p _ ->
                ArrayStatistics.MedianInplace(states b |> Array.map (fun state -> state.Levels[p])))
        IsSlip = chances[b] |> Array.map (fun chance -> chance > 0.5)
    }

    {
        Earths = Array.map fst drawn
        Noise = Array.mapi typical problem.Blocks
        SlipChances = chances
    }

/// False when the two runs disagree on a value, so that the 90 % range of each holds under 60 % of the other's samples.
let agreeOn (value: Earth -> float) (samples: Samples) : bool =
    let runs = samples.Earths |> Array.map value |> Array.splitInto 2

    let covers (one: float[]) (other: float[]) =
        let range = spreadOf one

        other |> Array.averageBy (fun x -> if x >= range.Low * 0.99 && x <= range.High * 1.01 then 1.0 else 0.0)
        >= 0.6

    covers runs[0] runs[1] || covers runs[1] runs[0]

/// The numbers of layers within the 90 % range of the samples'.
let usualCounts (layerCounts: byte[]) : int[] =
    let counts = spreadOf (Array.map float layerCounts)
    [| int counts.Low .. int counts.High |]
