namespace Rhoa.Core.Numerics

open System
open Rhoa.Core.Numerics.CholeskyFactor

/// At most `StripWidth` data, and the tiles of the unknowns that they depend on.
type Footprint = { Data: int[]; First: int; Last: int }

/// Derivatives, as a strip for each footprint: a row for each unknown, and a lane for each datum.
type Jacobian = { Footprints: Footprint[]; Strips: Strip[]; Data: int; Unknowns: int }

module Jacobian =
    let blank (unknowns: int) (footprints: Footprint[]) : Jacobian = {
        Footprints = footprints
        Strips = footprints |> Array.map (fun footprint -> Strip(footprint.First, footprint.Last))
        Data = footprints |> Array.sumBy _.Data.Length
        Unknowns = unknowns
    }

    let bytes (footprints: Footprint[]) : float =
        footprints
        |> Array.sumBy (fun one -> float (one.Last - one.First + 1) * float (sizeof<float> * StripWidth * StripWidth))

    /// J x.
    let times (jacobian: Jacobian) (x: Strip) : Strip =
        let result, tile = Strip.blank jacobian.Data, Strip(0, 0)

        for footprint, strip in Array.zip jacobian.Footprints jacobian.Strips do
            tile.All.Clear()
            Tiles.addInner (1, strip, strip.First, x, strip.First, strip.Last - strip.First + 1, tile, 0)

            for k in 0 .. footprint.Data.Length - 1 do
                Array.Copy(tile.Values, tile.At k, result.Values, result.At footprint.Data[k], StripWidth)

        result

    /// Jᵀ y.
    let transposedTimes (jacobian: Jacobian) (y: Strip) : Strip =
        let result, own = Strip.blank jacobian.Unknowns, Strip(0, 0)

        for footprint, strip in Array.zip jacobian.Footprints jacobian.Strips do
            own.All.Clear()

            for k in 0 .. footprint.Data.Length - 1 do
                Array.Copy(y.Values, y.At footprint.Data[k], own.Values, own.At k, StripWidth)

            for tile in strip.First .. strip.Last do
                Tiles.addProduct (1, strip, tile, own, 0, result, tile)

        result

    /// Each tile turned over, with the data as its rows and times their weights.
    let private turn (footprint: Footprint) (strip: Strip) (weights: float[]) (turned: Strip) : unit =
        let source, target = strip.Values, turned.Values

        for tile in 0 .. strip.Last - strip.First do
            let from = strip.At((strip.First + tile) * StripWidth)

            for k in 0 .. StripWidth - 1 do
                let weight = if k < footprint.Data.Length then weights[footprint.Data[k]] else 0.0
                let row = target.AsSpan(turned.At(tile * StripWidth + k), StripWidth)

                for lane in 0 .. row.Length - 1 do
                    row[lane] <- weight * peek source (from + lane * StripWidth + k)

    /// So many strips are added to a strip of the target while it is in the cache.
    [<Literal>]
    let private Batch = 8

    /// Sets the target to Jᵀ W² J. It must have room for every footprint.
    let gram (forEach: Action<int, Action<int>>) (jacobian: Jacobian) (weights: float[]) (target: Skyline) : unit =
        let widest = jacobian.Footprints |> Array.fold (fun most one -> max most (one.Last - one.First)) 0
        let turned = Array.init Batch (fun _ -> Strip(0, widest))
        Skyline.clear target

        for batch in Array.zip jacobian.Footprints jacobian.Strips |> Array.chunkBySize Batch do
            let footprints = Array.map fst batch
            let first, last = footprints |> Array.map _.First |> Array.min, footprints |> Array.map _.Last |> Array.max
            forEach.Invoke(batch.Length, Action<int>(fun b -> turn footprints[b] (snd batch[b]) weights turned[b]))

            let addTo (s: int) =
                for tile in first..s do
                    for b in 0 .. batch.Length - 1 do
                        let own = footprints[b].First

                        if own <= tile && s <= footprints[b].Last then
                            Tiles.addInner (1, turned[b], tile - own, turned[b], s - own, 1, target.Strips[s], tile)

            // The longest first.
            forEach.Invoke(last - first + 1, Action<int>(fun i -> addTo (last - i)))
