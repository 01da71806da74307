/// Chooses the number of layers.
module Rhoa.Core.Inversion.LayerCount

open Rhoa.Core
open Rhoa.Core.Inversion.Search

/// More layers than this are fitted only when asked for; soundings hardly ever resolve them.
[<Literal>]
let private MostChosen = 8

let distinctData (problem: Problem) : int =
    problem.Blocks |> Array.sumBy _.Distinct

/// The most layers that the data can determine, with one datum to spare for the misfit.
let determinable (problem: Problem) : int =
    if distinctData problem < 3 then
        0
    else
        min ((distinctData problem + 1) / 2) (int (Problem.freedom problem) / 2)

/// The most layers that have no more unknowns than there are different data and held values. Their misfit may say nothing.
let solvable (problem: Problem) : int =
    let held = Problem.constraints problem |> Array.filter (fun given -> given.Range.Low = given.Range.High)
    (distinctData problem + held.Length + 1) / 2

/// The fewest different data that determine this many layers.
let dataNeeded (problem: Problem) (layers: int) : int =
    max 3 (2 * layers + (problem.Blocks |> Array.sumBy _.OffsetGroups.Length))

/// Schwarz's criterion, deviance + k ln n, with the small-sample correction of McQuarrie (1999): lower is better. Stated
/// errors count as a floor here, since errors that are too small would otherwise buy layers that only fit the noise.
let criterion (problem: Problem) (fit: Fit) : float =
    let data, unknowns = Problem.freedom problem, float (2 * Earth.layerCount fit.Earth - 1)

    let deviance (b: int) (block: Block<Earth>) =
        Block.deviance
            (if block.Noise = Noise.Exact then { block with Noise = Noise.AtLeast } else block)
            fit.ChiSquared[b]

    let isNoiseUnknown = problem.Blocks |> Array.exists (fun block -> block.Noise = Noise.Unknown)
    let correction = if isNoiseUnknown then data / max 1.0 (data - unknowns) else 1.0
    let expectations = Array.sum fit.ChiSquared[problem.Blocks.Length ..]
    Array.sum (Array.mapi deviance problem.Blocks) + expectations + unknowns * log data * sqrt correction

/// The counts that are worth trying: it stops once two in a row have not improved on the best.
let untilNoGain (problem: Problem) (counts: seq<BestFits>) : BestFits[] =
    let most = max (min (determinable problem) MostChosen) (Constraints.layersNeeded (Problem.constraints problem))
    let tried = ResizeArray<BestFits>()
    use next = counts.GetEnumerator()
    let mutable best = infinity
    let mutable idle = 0

    while tried.Count < most && idle < 2 && next.MoveNext() do
        tried.Add next.Current

        match next.Current.Constrained with
        | Some fit when criterion problem fit < best ->
            best <- criterion problem fit
            idle <- 0
        | Some _ -> idle <- idle + 1
        | None -> ()

    tried.ToArray()

/// The best count by the criterion, of those that explain the data if any does. With few readings, the criterion alone would
/// take a whole curve for noise.
let choose (problem: Problem) (tried: BestFits[]) : BestFits =
    let ranked =
        tried
        |> Array.filter _.Constrained.IsSome
        |> Array.sortBy (fun fits -> criterion problem fits.Constrained.Value)

    ranked
    |> Array.tryFind (fun fits -> Problem.isExplained false problem fits.Constrained.Value.Earth)
    |> Option.defaultValue ranked[0]
