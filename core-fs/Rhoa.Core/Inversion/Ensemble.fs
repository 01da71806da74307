namespace Rhoa.Core.Inversion

open System
open System.Runtime.InteropServices
open Rhoa.Core

/// Sampled earths, packed so that a survey of thousands of stations can keep them all.
type Ensemble = {
    LayerCounts: byte[]
    /// Of each earth in turn, its resistivities and then its depths, in single precision.
    Values: byte[]
}

module Ensemble =
    let pack (earths: Earth[]) : Ensemble =
        let values =
            earths
            |> Array.collect (fun earth -> Array.append earth.Resistivities (Earth.depths earth) |> Array.map float32)

        {
            LayerCounts = earths |> Array.map (Earth.layerCount >> byte)
            Values = MemoryMarshal.AsBytes(ReadOnlySpan values).ToArray()
        }

    let unpack (ensemble: Ensemble) : Earth[] =
        let values = MemoryMarshal.Cast<byte, float32>(ReadOnlySpan ensemble.Values).ToArray()
        let starts = ensemble.LayerCounts |> Array.scan (fun start layers -> start + 2 * int layers - 1) 0

        let earth (k: int) (count: byte) =
            let at, layers = starts[k], int count

            let depth (i: int) =
                if i < 0 then 0.0 else float values[at + layers + i]

            {
                Resistivities = Array.init layers (fun i -> float values[at + i])
                Thicknesses = Array.init (layers - 1) (fun i -> max 1e-9 (depth i - depth (i - 1)))
            }

        Array.mapi earth ensemble.LayerCounts

    /// No evidence may leave fewer effective samples than this, since ranges cannot be read from a handful.
    [<Literal>]
    let private FewestEffective = 60.0

    /// Weights that sum to 1, from their logarithms. Evidence that is too strong for the samples is weakened until it is not.
    let weights (logWeights: float[]) : float[] =
        let greatest = Array.max logWeights

        let raised (power: float) =
            let values = logWeights |> Array.map (fun value -> exp (power * (value - greatest)))
            let sum = Array.sum values
            values |> Array.map (fun value -> value / sum)

        // Kish's effective sample size.
        let suffices (shares: float[]) =
            1.0 / Array.sumBy (fun share -> share * share) shares >= min FewestEffective (0.5 * float shares.Length)

        Seq.initInfinite (fun k -> raised (pown 0.85 k)) |> Seq.find suffices

    /// As many earths, each as often as its weight asks: systematic resampling (Kitagawa, 1996), which needs no seed.
    let resample (logWeight: Earth -> float) (earths: Earth[]) : Earth[] =
        let sums = earths |> Array.map logWeight |> weights |> Array.scan (+) 0.0 |> Array.tail

        Array.init earths.Length (fun i ->
            let found = Array.BinarySearch(sums, (float i + 0.5) / float earths.Length)
            earths[min (earths.Length - 1) (if found < 0 then ~~~found else found)])
