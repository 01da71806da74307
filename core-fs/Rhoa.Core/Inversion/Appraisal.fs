namespace Rhoa.Core.Inversion

open Rhoa.Core
open Rhoa.Core.Numerics

/// What the data allow.
type Appraisal = {
    /// Samples of the ground, with any number of layers.
    Ground: Ensemble
    /// Samples with as many layers as are shown.
    Named: Ensemble
    /// Of each block, as the samples of the ground find it.
    Noise: NoiseState[]
    /// The same, as those of the named layers do.
    NamedNoise: NoiseState[]
    /// Of each datum of each block.
    SlipChances: float[][]
    /// The depths of `Band` and `BoundaryChances`, in m.
    Depths: float[]
    /// At each depth, the resistivities below which 5 %, 10 %, … 95 % of the samples lie.
    Band: float[][]
    Boundaries: Boundaries.Boundary[]
    BoundaryChances: float[]
    DepthReached: float
    /// Few layers that fit, and lie within their ranges.
    Likely: Earth
    /// What is added to their prediction of each datum of each block.
    Offsets: float[][]
    /// For each of those layers, by `Quantity`.
    Layers: Range[][]
    /// Whether independent runs agree on the band, and on the ranges of the layers.
    IsBandSettled: bool
    AreLayersSettled: bool
}

/// From the best fits to all that the posterior says.
module Appraisal =

    [<Literal>]
    let private DepthsPerDecade = 24.0

    /// The standard deviation of ln ρ at one depth about its layer's. Beds too thin for any sounding to see vary by about so much.
    [<Literal>]
    let private Bedding = 0.1

    let private band (earths: Earth[]) (seed: int) (depths: float[]) : float[][] =
        let random = Generator(seed, 2)
        let beds = earths |> Array.map (fun _ -> exp (Bedding * random.Normal()))

        let at (depth: float) =
            let values = Array.map2 (fun earth bed -> bed * Earth.resistivityAt earth depth) earths beds |> Array.sort
            Array.init 19 (fun i -> Posterior.quantile values (0.05 * float (i + 1)))

        Array.map at depths

    let private whitened (noise: NoiseState[]) (problem: Problem) : Problem = {
        problem with
            Blocks = Array.map2 Block.whitened noise problem.Blocks
    }

    /// Fills in all that follows from the samples. `known` is what else the ends of the ranges may lean on.
    let private summarise
        (problem: Problem)
        (known: Prior[])
        (ground: Earth[])
        (named: Earth[])
        (seed: int)
        (host: Host)
        (appraisal: Appraisal)
        : Appraisal =
        let boundaries, chances = Boundaries.find ground appraisal.Depths appraisal.DepthReached

        let plain =
            Array.map2
                (fun (block: Block<Earth>) -> FieldNoise.uncorrelated block.Field)
                problem.Blocks
                appraisal.NamedNoise

        let likely = Ranges.likelyLayers (whitened plain problem) named
        let priors = Array.append (Problem.withoutModeration problem).Priors known
        let judged = whitened appraisal.NamedNoise { problem with Priors = priors }
        let fit = Problem.judge judged likely

        let rangesOf (layer: int) (_: float) =
            host.Cancellation.ThrowIfCancellationRequested()
            host.Progress.Invoke(float layer / float (Earth.layerCount likely))
            Ranges.ofLayer judged fit named appraisal.DepthReached layer

        let offsets (block: Block<Earth>) (noise: NoiseState) =
            FieldNoise.offsets block.Field noise (Block.residuals { block with OffsetGroups = [||] } likely)

        {
            appraisal with
                Ground = Ensemble.pack ground
                Named = Ensemble.pack named
                Band = band ground seed appraisal.Depths
                Boundaries = boundaries
                BoundaryChances = chances
                Likely = likely
                Offsets = Array.map2 offsets problem.Blocks plain
                Layers = Host.mapi host rangesOf likely.Resistivities
        }

    /// `free` is the best fit with no constraint and the data's own number of layers. The layers that are shown have as many
    /// as one of the `candidates`, which meet the constraints.
    let make (problem: Problem) (free: Earth) (candidates: Earth[]) (seed: int) (host: Host) : Appraisal =
        let sample (family: Family) (start: Earth) (first: float) (last: float) =
            Posterior.sample
                (Problem.withoutModeration problem)
                family
                start
                (Posterior.stepsFor problem family)
                seed
                (Host.between first last host)

        // The depth reached is that of the data alone, so neither a count of layers nor a held value moves it.
        let isConstrained = (Problem.constraints problem).Length > 0
        let unconstrained = sample Family.Any free 0.0 (if isConstrained then 0.35 else 0.7)
        let learnt = whitened unconstrained.Noise problem
        let start = Ranges.fewestThatFit learnt candidates
        let layers = Earth.layerCount start
        let ground = if isConstrained then sample (Family.Graded layers) start 0.35 0.7 else unconstrained
        let named = sample (Family.Named layers) start 0.7 0.9

        let room, deepest = problem.Layering.Length, problem.Layering.TrialDepths.High
        let depths = Vectors.logSpaced room.Low room.High (2 + int (DepthsPerDecade * log10 (room.High / room.Low)))

        summarise problem [||] ground.Earths named.Earths seed (Host.between 0.9 1.0 host) {
            Ground = Ensemble.pack [||]
            Named = Ensemble.pack [||]
            Noise = ground.Noise
            NamedNoise = named.Noise
            SlipChances = ground.SlipChances
            Depths = depths
            Band = [||]
            Boundaries = [||]
            BoundaryChances = [||]
            DepthReached =
                Resolution.depthReached (Problem.withoutModeration learnt) unconstrained.Earths {
                    room with
                        High = deepest
                }
            Likely = start
            Offsets = [||]
            Layers = [||]
            IsBandSettled =
                Vectors.logSpaced problem.Layering.TrialDepths.Low deepest 12
                |> Array.forall (fun depth -> Posterior.agreeOn (fun earth -> Earth.resistivityAt earth depth) ground)
            AreLayersSettled =
                Ranges.shownQuantities layers
                |> Array.forall (fun (quantity, layer) -> Posterior.agreeOn (Quantity.value quantity layer) named)
        }

    /// The appraisal, given evidence from elsewhere as well: the logarithm of a likelihood of earths. The samples are weighed
    /// again and none is drawn, so every one of them still explains the station's own data.
    let given
        (problem: Problem)
        (evidence: Earth -> float)
        (seed: int)
        (host: Host)
        (appraisal: Appraisal)
        : Appraisal =
        let weighed = Ensemble.unpack >> Ensemble.resample evidence
        let ground, named = weighed appraisal.Ground, weighed appraisal.Named
        let best = named |> Array.map evidence |> Array.max
        let known = Expected(fun earth -> sqrt (2.0 * max 0.0 (best - evidence earth)))
        summarise problem [| known |] ground named seed host appraisal
