/// Finds the best layered model with no starting model. Each count of layers grows from the best few of the count
/// before: an interface is tried at every depth, every trial takes a few steps downhill, and the best are polished.
module Rhoa.Core.Inversion.Search

open System.Threading
open Rhoa.Core
open Rhoa.Core.Numerics

let private rough: LeastSquares.Effort = { Steps = 10; Tolerance = 2e-3 }
let private polish: LeastSquares.Effort = { Steps = 80; Tolerance = 1e-4 }
let private finish: LeastSquares.Effort = { Steps = 300; Tolerance = 1e-7 }

[<Literal>]
let private TrialDepths = 7

[<Literal>]
let private Polished = 10

[<Literal>]
let private Kept = 3

/// The earth with one more interface, and the ground above or below it five times more or less resistive.
let private insertions (depths: Interval) (earth: Earth) : Earth[] = [|
    for depth in Vectors.logSpaced depths.Low depths.High TrialDepths do
        for side in 0..1 do
            for factor in [| 0.2; 5.0 |] do
                let split, layer = Earth.splitAt depth earth, Earth.layerAt earth depth + side
                split.Resistivities[layer] <- factor * split.Resistivities[layer]
                split
|]

/// The best `count` fits that are not the same minimum reached twice. Models along one valley of equivalence differ
/// widely in their parameters, so the misfit and the pattern of rises and falls tell minima apart.
let private bestDistinct (count: int) (fits: Fit[]) : Fit[] =
    let pattern (fit: Fit) =
        fit.Earth.Resistivities |> Array.pairwise |> Array.map (fun (above, below) -> above < below)

    let same (a: Fit) (b: Fit) =
        Array.forall2 (fun x y -> abs (x - y) <= 3e-3 * x) a.ChiSquared b.ChiSquared && pattern a = pattern b

    let kept = ResizeArray<Fit>()

    for fit in Array.sortBy _.Deviance fits do
        if kept.Count < count && not (kept.Exists(same fit)) then
            kept.Add fit

    kept.ToArray()

let private explore (descent: Descent) (starts: Earth[]) (cancellation: CancellationToken) : Fit[] =
    let descend (effort: LeastSquares.Effort) (start: Earth) =
        cancellation.ThrowIfCancellationRequested()
        descent.From(start, effort)

    starts
    |> Array.map (descend rough)
    |> bestDistinct Polished
    |> Array.map (fun fit -> descend polish fit.Earth)
    |> bestDistinct Kept

/// The nearest best fit to a given model. The long crawl along a valley is made on the fast forward model, and only
/// the last steps on the precise one.
let refine (problem: Problem) (start: Earth) : Fit =
    let descent (misfit: Misfit<Earth>) =
        Descent(problem, misfit, Earth.layerCount start)

    let near = (descent (Problem.fastMisfit problem)).From(start, finish)
    (descent (Problem.preciseMisfit problem)).From(near.Earth, { finish with Tolerance = 1e-5 })

/// The best fits with one number of layers.
type BestFits = {
    Layers: int
    /// With the constraints lifted.
    Unconstrained: Fit
    /// None where the constraints need more layers, or contradict each other.
    Constrained: Fit option
}

/// The best fit with one layer, with two, and so on, each worked out when it is first asked for.
let byLayerCount (problem: Problem) (cancellation: CancellationToken) : seq<BestFits> =
    let free, depths = Problem.withConstraints [||] problem, problem.Layering.TrialDepths

    /// Where no uniform ground fits better than none at all, the best one lies on a bound, and no step leads away from it.
    let rescue (earth: Earth) =
        let room = problem.Layering.Resistivity

        match earth.Resistivities with
        | [| rho |] when rho > 0.5 * room.High || rho < 2.0 * room.Low ->
            Vectors.logSpaced room.Low room.High 6
            |> Array.map (fun other -> { earth with Resistivities = [| other |] })
        | _ -> [||]

    let search (layers: int, starts: Earth[]) =
        let misfit = Problem.fastMisfit problem

        let within (posed: Problem) (starts: Earth[]) =
            explore (Descent(posed, misfit, layers)) starts cancellation

        let earths = within free starts |> Array.map _.Earth
        let unconstrained = refine free earths[0]

        let constrained =
            if Array.isEmpty (Problem.constraints problem) then
                Some unconstrained
            elif Problem.admits problem layers then
                Some(refine problem (within problem (Array.append earths starts)).[0].Earth)
            else
                None

        // Halving the top layer changes nothing, so no count can fit worse than the one before.
        let unchanged = Earth.splitAt (if layers = 1 then depths.Low else 0.5 * earths[0].Thicknesses[0]) earths[0]

        let next =
            Array.append (Array.collect (insertions depths) (Array.append earths (rescue earths[0]))) [| unchanged |]

        Some({ Layers = layers; Unconstrained = unconstrained; Constrained = constrained }, (layers + 1, next))

    Seq.unfold search (1, [| { Resistivities = [| problem.Layering.Start |]; Thicknesses = [||] } |]) |> Seq.cache
