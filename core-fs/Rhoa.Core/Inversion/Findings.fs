namespace Rhoa.Core.Inversion

open Rhoa.Core
open Rhoa.Core.Numerics

/// What is wanted of a problem.
type Request = {
    /// None lets the data choose.
    Layers: int option
    /// A model of that many layers to refine, in place of the search's best.
    Start: Earth option
    /// Whether to report `Start` as it is.
    KeepsStart: bool
    Robust: bool
    Smooth: bool
    /// None leaves the appraisal out.
    Seed: int option
}

/// A model, and the root mean square of each block's residuals in its own unit.
type Model = { Earth: Earth; Rms: float[] }

/// All that takes time to find. It is plain data, and so can be put aside and taken up again.
type Findings = {
    /// The lowest misfit with the chosen number of layers, from the search or from the request's start.
    Fit: Fit
    /// The same from the search alone, with the constraints and without.
    Searched: Fit
    Free: Fit
    /// Of each datum of each block: 1, or less where a robust fit weighed it down.
    Weights: float[][]
    /// The best fit of each count tried, with its criterion less that of the best count.
    Counts: (Model * float)[]
    Smooth: Model option
    Appraisal: Appraisal option
}

/// The whole of a layered inversion: search, layer count, robust weights, smooth model and ranges.
module Findings =
    [<Literal>]
    let private SmoothLayers = 30

    let describe (problem: Problem) (earth: Earth) : Model = {
        Earth = earth
        Rms = problem.Blocks |> Array.map (fun block -> Block.rms block earth)
    }

    /// The best fits by count, those of them that were tried, and the chosen one.
    let private search
        (problem: Problem)
        (request: Request)
        (host: Host)
        : seq<Search.BestFits> * Search.BestFits[] * Search.BestFits =
        let announce (count: Search.BestFits) =
            host.Progress.Invoke(1.0 - pown 0.7 count.Layers)
            count

        let counts = Search.byLayerCount problem host.Cancellation |> Seq.map announce

        // A kept model is compared with the counts that a free search tries.
        let tried =
            if request.Layers.IsNone || request.KeepsStart then
                LayerCount.untilNoGain problem counts
            else
                [||]

        match request.Layers with
        | None -> counts, tried, LayerCount.choose problem tried
        | Some layers ->
            counts, counts |> Seq.take (max layers tried.Length) |> Seq.toArray, Seq.item (layers - 1) counts

    /// The posterior finds slips for itself, so robust weights count only where the noise is given exactly.
    let private forSampling (posed: Problem) (weighted: Problem) : Problem =
        let choose (plain: Block<Earth>) (weighed: Block<Earth>) =
            if plain.Noise = Noise.Exact then
                { plain with Field = { plain.Field with Stated = weighed.Errors } }
            else
                plain

        { posed with Blocks = Array.map2 choose posed.Blocks weighted.Blocks }

    let private appraise
        (posed: Problem)
        (weighted: Problem)
        (counts: seq<Search.BestFits>)
        (candidates: Fit[])
        (host: Host)
        (seed: int)
        : Appraisal =
        let free = Problem.withConstraints [||] weighted
        let unconstrained = counts |> Seq.map (fun count -> { count with Constrained = Some count.Unconstrained })
        let start = (LayerCount.choose free (LayerCount.untilNoGain free unconstrained)).Unconstrained.Earth
        Appraisal.make (forSampling posed weighted) start (candidates |> Array.map _.Earth) seed host

    /// With the layered fit's offsets and noise held, both models explain the same shifted readings.
    let private smooth (problem: Problem) (layered: Fit) (host: Host) : Model =
        let exact, depths = Problem.withNoiseOf layered problem, problem.Layering.TrialDepths
        let shifted = { exact with Blocks = exact.Blocks |> Array.map (Block.withOffsetsOf layered.Earth) }

        describe
            shifted
            (Smooth.fit shifted (Vectors.logSpaced depths.Low depths.High (SmoothLayers - 1)) host.Cancellation)



    let better (a: Fit) (b: Fit) : Fit =
        if a.Deviance < b.Deviance then a else b

    /// The layer count must be one that `Problem.admits` and `LayerCount.solvable` allow.
    let find (posed: Problem) (request: Request) (host: Host) : Findings =
        let searchShare = if request.Seed.IsSome then 0.2 else 1.0
        let searching, sampling = Host.between 0.0 searchShare host, Host.between searchShare 1.0 host

        // An outlier can hide a layer, and a missing layer an outlier, so the search and the weights take turns.
        let reweigh
            (_: Problem, _: float[][], (_: seq<Search.BestFits>, _: Search.BestFits[], chosen: Search.BestFits))
            (_: int)
            =
            let weights = Robust.weights posed chosen.Constrained.Value.Earth
            let problem = Robust.weighted posed weights
            problem, weights, search problem request searching

        let problem, weights, (searches, tried, chosen) =
            List.fold
                reweigh
                (posed, Robust.fullWeights posed, search posed request searching)
                (if request.Robust then [ 1..3 ] else [])

        let searched = chosen.Constrained.Value
        let refined = request.Start |> Option.map (Search.refine problem) |> Option.defaultValue searched
        let fit = if request.KeepsStart then better searched refined else refined

        let fits =
            tried |> Array.choose (fun count -> if count.Layers = chosen.Layers then Some fit else count.Constrained)

        let least = fits |> Array.map (LayerCount.criterion problem) |> Array.min

        let counts =
            fits |> Array.map (fun best -> describe problem best.Earth, LayerCount.criterion problem best - least)

        let candidates = if request.Layers.IsSome then [| fit |] else fits

        {
            Fit = fit
            Searched = searched
            Free = better fit chosen.Unconstrained
            Weights = weights
            Counts = counts
            Smooth = if request.Smooth then Some(smooth problem fit host) else None
            Appraisal = request.Seed |> Option.map (appraise posed problem searches candidates sampling)
        }

    /// The findings, given the logarithm of a likelihood of earths from elsewhere as well. Only the appraisal changes.
    let given
        (posed: Problem)
        (request: Request)
        (evidence: Earth -> float)
        (host: Host)
        (findings: Findings)
        : Findings =
        let problem = forSampling posed (Robust.weighted posed findings.Weights)

        {
            findings with
                Appraisal =
                    Option.map2 (fun seed -> Appraisal.given problem evidence seed host) request.Seed findings.Appraisal
        }
