/// Tempered sequential Monte Carlo (Del Moral, Doucet and Jasra, 2006): particles drawn from the prior are cooled to
/// the posterior, resampled and moved at each stage. Unlike one chain, they keep several modes.
module Rhoa.Core.Numerics.Tempering

open System

/// A distribution to sample. One instance serves one thread.
type ITarget =
    /// A draw from the prior.
    abstract Draw: random: Generator -> float[]
    /// −2 ln likelihood, up to a constant.
    abstract Deviance: state: float[] -> float
    /// Fills `proposal` with a move from `state`, which may use the population `others`. Returns the logarithm of the
    /// prior ratio times the Hastings ratio: minus infinity outside the prior.
    abstract Propose: random: Generator * others: float[][] * state: float[] * proposal: float[] -> float

type Effort = { Particles: int; MovesPerStage: int }

type Population = { States: float[][]; Deviances: float[] }

/// The share of the particles that stays effective in one step of cooling.
[<Literal>]
let private Survival = 0.5

/// Bounds the time spent on readings that no model comes near.
[<Literal>]
let private MostStages = 80

let private weights (deviances: float[]) (cooling: float) : float[] =
    let best = Array.min deviances
    deviances |> Array.map (fun deviance -> exp (-0.5 * cooling * (deviance - best)))

/// The largest step, up to `remaining`, that keeps enough particles effective.
let private nextCooling (deviances: float[]) (remaining: float) : float =
    let survives (cooling: float) =
        let w = weights deviances cooling
        pown (Array.sum w) 2 >= Survival * float w.Length * Array.sumBy (fun x -> x * x) w

    let mutable low = remaining * 1e-15
    let mutable high = remaining

    if survives remaining then
        remaining
    else
        for _ in 1..12 do
            let middle = sqrt (low * high)
            if survives middle then low <- middle else high <- middle

        low

/// Systematic resampling: the indices of the particles that go on.
let private resample (random: Generator) (weights: float[]) : int[] =
    let cumulative = Array.scan (+) 0.0 weights
    let spacing = Array.last cumulative / float weights.Length
    let offset = random.Uniform()
    let chosen = Array.zeroCreate weights.Length
    let mutable source = 0

    for i in 0 .. weights.Length - 1 do
        while source < weights.Length - 1 && cumulative[source + 1] <= (float i + offset) * spacing do
            source <- source + 1

        chosen[i] <- source

    chosen

/// Metropolis moves of every particle under the likelihood raised to `power`.
let private move (target: ITarget) (random: Generator) (moves: int) (power: float) (start: Population) : Population =
    let states, deviances = Array.map Array.copy start.States, Array.copy start.Deviances
    let proposal = Array.copy states[0]

    for i in 0 .. states.Length - 1 do
        for _ in 1..moves do
            let logRatio = target.Propose(random, start.States, states[i], proposal)

            if logRatio > Double.NegativeInfinity then
                let deviance = target.Deviance proposal
                let logAcceptance = logRatio - 0.5 * power * (deviance - deviances[i])

                if logAcceptance >= 0.0 || (logAcceptance > -30.0 && random.Uniform() < exp logAcceptance) then
                    Array.Copy(proposal, states[i], proposal.Length)
                    deviances[i] <- deviance

    { States = states; Deviances = deviances }

/// Equally weighted samples of the posterior. `onStage` is told a guess at the share done, and may throw to stop.
let sample (target: ITarget) (effort: Effort) (random: Generator) (onStage: float -> unit) : Population =
    let drawn = Array.init effort.Particles (fun _ -> target.Draw random)
    let mutable population = { States = drawn; Deviances = Array.map target.Deviance drawn }
    let mutable remaining = 1.0
    let mutable stage = 0

    while remaining > 0.0 do
        onStage (float stage / float (stage + 12))
        stage <- stage + 1
        let current = population
        let cooling = if stage = MostStages then remaining else nextCooling current.Deviances remaining
        let chosen = resample random (weights current.Deviances cooling)
        remaining <- remaining - cooling

        let resampled = {
            States = chosen |> Array.map (Array.get current.States)
            Deviances = chosen |> Array.map (Array.get current.Deviances)
        }

        // The last stage's particles are the answer, so they get longer to part from their duplicates.
        let moves = if remaining > 0.0 then effort.MovesPerStage else 3 * effort.MovesPerStage
        population <- move target random moves (1.0 - remaining) resampled

    population
