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

/// A reason to distrust a solution.
[<RequireQualifiedAccess>]
type Doubt =
    /// The fit is clearly better without the constraints.
    | Constraints
    | LocalMinimum of better: Earth
    | KeptModel of better: Earth
    | AtBound of quantity: Quantity * layer: int * isUpper: bool * value: float
    /// A block's residuals are this many times its stated errors.
    | Scatter of block: int * ratio: float
    | Unsettled of isBand: bool
    /// A kept model's value lies outside its range.
    | OutsideRange of quantity: Quantity * layer: int
    | BelowReach of depth: float * reached: float

type Solution = {
    /// As it was solved, with any robust weights in its errors.
    Problem: Problem
    /// The lowest misfit with the chosen number of layers.
    Fit: Fit
    /// The model to report: the one to keep, or else the likely one, or without an appraisal the best.
    Earth: Earth
    /// Of each datum of each block: 1, or less where a robust fit weighed it down.
    Weights: float[][]
    /// The best fit of each count tried, with its criterion less that of the best count.
    Counts: (Model * float)[]
    Unconstrained: Model option
    Smooth: Model option
    Appraisal: Appraisal option
    /// Where the caller's constraints or model, and not the data, keep the fit from being better.
    CallerDoubts: Doubt[]
    Doubts: Doubt[]
}

/// The whole of a layered inversion: search, layer count, robust weights, smooth model and ranges.
module Solution =

    /// A deviance this much above another's is a clearly worse fit: about 95 % for two degrees of freedom.
    [<Literal>]
    let private ClearlyWorse = 6.0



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
        let counts = Search.byLayerCount problem host.Cancellation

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
    let private appraise
        (posed: Problem)
        (weighted: Problem)
        (counts: seq<Search.BestFits>)
        (candidates: Fit[])
        (host: Host)
        (seed: int)
        : Appraisal =
        let blocks =
            (posed.Blocks, weighted.Blocks)
            ||> Array.map2 (fun plain weighed ->
                if plain.Noise = Noise.Exact then
                    { plain with Field = { plain.Field with Stated = weighed.Errors } }
                else
                    plain)

        let free = Problem.withConstraints [||] weighted
        let unconstrained = counts |> Seq.map (fun count -> { count with Constrained = Some count.Unconstrained })
        let start = (LayerCount.choose free (LayerCount.untilNoGain free unconstrained)).Unconstrained.Earth
        Appraisal.make { posed with Blocks = blocks } start (candidates |> Array.map _.Earth) seed host

    let private outsideRanges (earth: Earth) (appraisal: Appraisal) : Doubt[] = [|
        for quantity, layer in Ranges.shownQuantities (Earth.layerCount earth) do
            let value, range = Quantity.value quantity layer earth, appraisal.Layers[layer].[int quantity]

            if
                (value < range.Spread.Low / 1.01 && not range.IsLowOpen)
                || (value > 1.01 * range.Spread.High && not range.IsHighOpen)
            then
                Doubt.OutsideRange(quantity, layer)
    |]

    /// With the layered fit's offsets and noise held, both models explain the same shifted readings.
    let private smooth (problem: Problem) (layered: Fit) (host: Host) : Model =
        let exact, depths = Problem.withNoiseOf layered problem, problem.Layering.TrialDepths
        let shifted = { exact with Blocks = exact.Blocks |> Array.map (Block.withOffsetsOf layered.Earth) }

        describe
            shifted
            (Smooth.fit shifted (Vectors.logSpaced depths.Low depths.High (SmoothLayers - 1)) host.Cancellation)



    let private atBounds (problem: Problem) (earth: Earth) : Doubt[] =
        let bounds, constraints = Problem.bounds problem (Earth.layerCount earth), Problem.constraints problem

        [|
            for quantity, ranges in
                [ Quantity.Resistivity, bounds.Resistivities; Quantity.Thickness, bounds.Thicknesses ] do
                for layer, range in Array.indexed ranges do
                    let value = Quantity.value quantity layer earth
                    let isAt (bound: float) = abs (log (value / bound)) <= 0.02
                    let isGiven = constraints |> Array.exists (fun c -> c.Quantity = quantity && c.Layer = layer)

                    if not isGiven && (isAt range.Low || isAt range.High) then
                        Doubt.AtBound(quantity, layer, not (isAt range.Low), value)
        |]

    let private doubts (problem: Problem) (fit: Fit) (earth: Earth) (appraisal: Appraisal option) : Doubt[] = [|
        yield! atBounds problem earth

        for b, block in Array.indexed problem.Blocks do
            let freedom = Problem.residualFreedom problem fit.Earth block

            // χ² has the mean ν and the variance 2ν.
            if block.Noise <> Noise.Unknown && fit.ChiSquared[b] > freedom + 3.0 * sqrt (2.0 * freedom) then
                Doubt.Scatter(b, sqrt (fit.ChiSquared[b] / freedom))

        for found in Option.toArray appraisal do
            yield! Array.truncate 1 (outsideRanges earth found)

            if not (found.IsBandSettled && found.AreLayersSettled) then
                Doubt.Unsettled(not found.IsBandSettled)

            let deepest, last = Array.sum earth.Thicknesses, earth.Thicknesses.Length - 1

            let isGiven =
                Problem.constraints problem
                |> Array.exists (fun c -> c.Quantity <> Quantity.Resistivity && c.Layer = last)

            if deepest > found.DepthReached && not isGiven then
                Doubt.BelowReach(deepest, found.DepthReached)
    |]

    /// The layer count must be one that `Problem.admits` and `LayerCount.determinable` allow.
    let solve (posed: Problem) (request: Request) (host: Host) : Solution =
        // An outlier can hide a layer, and a missing layer an outlier, so the search and the weights take turns.
        let reweigh
            (_: Problem, _: float[][], (_: seq<Search.BestFits>, _: Search.BestFits[], chosen: Search.BestFits))
            (_: int)
            =
            let weights = Robust.weights posed chosen.Constrained.Value.Earth
            let problem = Robust.weighted posed weights
            problem, weights, search problem request host

        let problem, weights, (searches, tried, chosen) =
            List.fold
                reweigh
                (posed, Robust.fullWeights posed, search posed request host)
                (if request.Robust then [ 1..3 ] else [])

        let searched = chosen.Constrained.Value
        let refined = request.Start |> Option.map (Search.refine problem) |> Option.defaultValue searched
        let kept = request.Start |> Option.filter (fun _ -> request.KeepsStart) |> Option.map (Problem.judge problem)

        let better (a: Fit) (b: Fit) =
            if a.Deviance < b.Deviance then a else b

        let fit = if kept.IsSome then better searched refined else refined
        let isClearlyWorse (a: Fit) (b: Fit) = a.Deviance > b.Deviance + ClearlyWorse

        let fits =
            tried |> Array.choose (fun count -> if count.Layers = chosen.Layers then Some fit else count.Constrained)

        let least = fits |> Array.map (LayerCount.criterion problem) |> Array.min

        let counts =
            fits |> Array.map (fun best -> describe problem best.Earth, LayerCount.criterion problem best - least)

        let candidates = if request.Layers.IsSome then [| fit |] else fits
        let appraisal = request.Seed |> Option.map (appraise posed problem searches candidates host)

        let earth =
            match kept, appraisal with
            | None, Some found -> found.Likely
            | _ -> (defaultArg kept fit).Earth

        let isLikely = appraisal |> Option.exists (outsideRanges earth >> Array.isEmpty)

        {
            Problem = problem
            Fit = fit
            Earth = earth
            Weights = weights
            Counts = counts
            Unconstrained =
                if Array.isEmpty (Problem.constraints problem) then
                    None
                else
                    Some(describe problem (better fit chosen.Unconstrained).Earth)
            Smooth = if request.Smooth then Some(smooth problem fit host) else None
            Appraisal = appraisal
            CallerDoubts = [|
                if isClearlyWorse searched chosen.Unconstrained then
                    Doubt.Constraints
                if isClearlyWorse fit searched then
                    Doubt.LocalMinimum searched.Earth
                if not isLikely && kept |> Option.exists (fun set -> isClearlyWorse set fit) then
                    Doubt.KeptModel fit.Earth
            |]
            Doubts = doubts problem fit earth appraisal
        }
