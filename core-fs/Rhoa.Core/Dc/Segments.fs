/// Cuts a Schlumberger sounding into the segments over which M and N stayed in place, numbered from 0 by growing MN.
module Rhoa.Core.Dc.Segments

open System.Collections.Generic

/// By the MN that each reading states.
let byMn (spacings: float[]) (halfMns: float[]) : int[] =
    let segments = Geometry.spacingRanks halfMns
    let layouts = HashSet(Array.map2 (fun ab mn -> struct (ab, mn)) (Geometry.spacingRanks spacings) segments)

    // Where MN moves with nearly every AB, as in a Wenner sounding, there is nothing to join.
    if float (Array.max segments + 1) > 0.75 * float layouts.Count then
        Array.zeroCreate segments.Length
    else
        segments

/// Where MN is not stated, by the spacings that were read again. `spacings` are in the order measured.
let byRepeats (spacings: float[]) : int[] =
    let ranks, segments = Geometry.spacingRanks spacings, Array.zeroCreate<int> spacings.Length
    let current = Dictionary<int, int>()
    let mutable segment = 0

    // If most spacings are repeated, these are repeat readings and not overlaps.
    if float (Array.max ranks + 1) > 0.6 * float ranks.Length then
        for i in 0 .. ranks.Length - 1 do
            match current.TryGetValue ranks[i] with
            // An interleaved overlap, 15 15 20 20: the first of each pair has the old MN.
            | true, earlier when current.Count = 2 && segment > 0 && earlier = i - 1 -> segments[earlier] <- segment - 1
            | true, _ when current.Count > 1 ->
                segment <- segment + 1
                current.Clear()
            | _ -> ()

            current[ranks[i]] <- i
            segments[i] <- segment

    if ranks[0] > Array.last ranks then Array.map ((-) segment) segments else segments
