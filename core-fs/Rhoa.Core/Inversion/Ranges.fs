namespace Rhoa.Core.Inversion

open System
open System.Threading
open Rhoa.Core
open Rhoa.Core.Numerics

/// What long work borrows from its caller, so that the core itself starts no thread.
type Host = {
    Cancellation: CancellationToken
    /// Is told the share of the work done, from any thread.
    Progress: Action<float>
    /// Calls a function for 0 .. count − 1, on as many threads as it likes.
    ForEach: Action<int, Action<int>>
}

module Host =

    let sequential: Host = {
        Cancellation = CancellationToken.None
        Progress = Action<float> ignore
        ForEach = Action<int, Action<int>>(fun count work -> Seq.iter work.Invoke (seq { 0 .. count - 1 }))
    }

    let mapi (host: Host) (work: int -> 'T -> 'U) (items: 'T[]) : 'U[] =
        let results = Array.zeroCreate items.Length
        host.ForEach.Invoke(items.Length, Action<int>(fun i -> results[i] <- work i items[i]))
        results

/// A 90 % range. An open end is set by the prior alone.
type Range = { Spread: Posterior.Spread; IsLowOpen: bool; IsHighOpen: bool }

/// What the data allow.
type Ranges = {
    /// For each layer, by `Quantity`. The half-space has only its resistivity.
    Layers: Range[][]
    BandDepths: float[]
    Band: Posterior.Spread[]
    /// The numbers of layers that make up the band.
    Pooled: int[]
    DepthReached: float
    Settled: bool
}

module Ranges =

    [<Literal>]
    let private BandPointsPerDecade = 24.0

    let private ofLayer (problem: Problem) (best: Fit) (earths: Earth[]) (layer: int) : Range[] =
        let ends = Resolution.EndTest(problem, best, earths)

        let range (quantity: Quantity) =
            let spread = Posterior.spread earths quantity layer

            {
                Spread = spread
                IsLowOpen = ends.IsOpen(quantity, layer, spread.Low, false)
                IsHighOpen = ends.IsOpen(quantity, layer, spread.High, true)
            }

        Array.map
            range
            (if layer < best.Earth.Thicknesses.Length then
                 Enum.GetValues()
             else
                 [| Quantity.Resistivity |])

    /// Samples the layer count of the best fit for its ranges, and the other counts in `pooled` for the band.
    let estimate (problem: Problem) (best: Fit) (pooled: int[]) (seed: int) (host: Host) : Ranges =
        let layers = Earth.layerCount best.Earth

        /// The runs fill the stretch of the progress from `first` to `last`.
        let sample (first: float) (last: float) (runs: Posterior.Run[]) =
            let shares = Array.zeroCreate<float> runs.Length

            let onStage (i: int) (share: float) =
                host.Cancellation.ThrowIfCancellationRequested()
                shares[i] <- share
                host.Progress.Invoke(Double.Lerp(first, last, Array.average shares))

            runs |> Host.mapi host (fun i run -> Posterior.sample problem seed run (onStage i))

        let others = pooled |> Array.except [ layers ] |> Array.sortDescending |> Array.map Posterior.bandRun
        let samples = sample 0.0 0.8 (Array.append (Posterior.rangeRuns layers 0) others)

        // Runs disagree when they weigh several modes differently, which more runs even out.
        let pair =
            if Posterior.settled best samples[0] samples[1] then
                samples[..1]
            else
                Array.map2 Posterior.merge samples[..1] (sample 0.8 1.0 (Posterior.rangeRuns layers 1))

        let earths = Array.collect (fun (run: Posterior.Samples) -> run.Earths) pair
        let room, deepest = problem.Layering.Length, problem.Layering.TrialDepths.High
        let depths = Vectors.logSpaced room.Low room.High (2 + int (BandPointsPerDecade * log10 (room.High / room.Low)))

        {
            Layers = best.Earth.Resistivities |> Host.mapi host (fun layer _ -> ofLayer problem best earths layer)
            BandDepths = depths
            Band = Posterior.band (Array.append [| earths |] (samples[2..] |> Array.map _.Earths)) depths
            Pooled = pooled
            DepthReached =
                Resolution.depthReached problem best (Array.append (Array.filter ((>) deepest) depths) [| deepest |])
            Settled = Posterior.settled best pair[0] pair[1]
        }
