namespace Rhoa.Core.Inversion

open Rhoa.Core
open Rhoa.Core.Numerics

/// What the data allow.
type Appraisal = {
    /// Of the ground, with any number of layers.
    Samples: Posterior.Samples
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

    /// `free` is the best fit with no constraint and the data's own number of layers. The layers that are shown have as many
    /// as one of the `candidates`, which meet the constraints.
    let make (problem: Problem) (free: Earth) (candidates: Earth[]) (seed: int) (host: Host) : Appraisal =
        let sample (family: Family) (start: Earth) (first: float) (last: float) =
            Posterior.sample
                problem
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
        let reached = Resolution.depthReached learnt unconstrained.Earths { room with High = deepest }
        let boundaries, chances = Boundaries.find ground.Earths depths reached

        let plain =
            Array.map2 (fun (block: Block<Earth>) -> FieldNoise.uncorrelated block.Field) problem.Blocks named.Noise

        let likely = Ranges.likelyLayers (whitened plain problem) named.Earths
        let judged = whitened named.Noise problem
        let fit = Problem.judge judged likely

        let rangesOf (layer: int) (_: float) =
            host.Cancellation.ThrowIfCancellationRequested()
            host.Progress.Invoke(0.9 + 0.1 * float layer / float layers)
            Ranges.ofLayer judged fit named.Earths reached layer

        {
            Samples = ground
            Depths = depths
            Band = band ground.Earths seed depths
            Boundaries = boundaries
            BoundaryChances = chances
            DepthReached = reached
            Likely = likely
            Offsets =
                Array.map2
                    (fun (block: Block<Earth>) noise ->
                        FieldNoise.offsets
                            block.Field
                            noise
                            (Block.residuals { block with OffsetGroups = [||] } likely))
                    problem.Blocks
                    plain
            Layers = Host.mapi host rangesOf likely.Resistivities
            IsBandSettled =
                Vectors.logSpaced problem.Layering.TrialDepths.Low deepest 12
                |> Array.forall (fun depth -> Posterior.agreeOn (fun earth -> Earth.resistivityAt earth depth) ground)
            AreLayersSettled =
                Ranges.shownQuantities layers
                |> Array.forall (fun (quantity, layer) -> Posterior.agreeOn (Quantity.value quantity layer) named)
        }
