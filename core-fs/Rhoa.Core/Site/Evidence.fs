namespace Rhoa.Core.Site

open System
open Rhoa.Core
open Rhoa.Core.Inversion

/// A sounding as its site knows it.
type Station = {
    At: Spot option
    /// Empty where there are no ranges. Logs are then only matched with stations.
    Samples: Ensemble
    /// From the shallowest ground that its layout sees to the depth that its data reach, in m.
    Seen: Interval
}

type Borehole = {
    At: Spot option
    /// The index of the station that it was drilled at, if it names one.
    Station: int option
    Beds: Bed[]
}

/// A log beside the station nearest to it.
type Comparison = {
    Station: int
    /// In m.
    Distance: float
    /// Where the log meets the target: infinite if it does not, and None if it cannot tell.
    Top: float option
    /// That depth as the site predicts it without this log. None if there is no such depth, or the station is too far.
    Predicted: Posterior.Spread option
    /// What the station's own data rule out, and is therefore not imposed on any.
    Contradicted: Observation[]
}

type Evidence = {
    /// For each station, the logarithm of the likelihood of an earth there, if anything bears on it.
    Likelihoods: (Earth -> float) option[]
    /// For each station, the boreholes that bear on it, each with its distance.
    Boreholes: (int * float)[][]
    /// For each station, those that it is tied to.
    Neighbours: int[][]
    /// For each borehole.
    Comparisons: Comparison option[]
}

/// What boreholes and neighbours say of the ground under each station of a site.
module Evidence =
    /// A link with a greater scale says next to nothing, and one with less than half of it is a close one.
    [<Literal>]
    let private Faint = 0.6

    /// The 5, 50 and 95 % points of a depth at some distance from where it was sampled.
    let private carried (link: Link) (tops: float[]) : Posterior.Spread =
        let point (share: float) =
            let excess (logDepth: float) =
                (tops
                 |> Array.averageBy (fun top ->
                     if Double.IsFinite top then Link.below link (logDepth - log (max top 0.01)) else 0.0))
                - share

            if excess 12.0 <= 0.0 then infinity else exp (Numerics.Bracket.root excess -12.0 12.0)

        { Low = point 0.05; Median = point 0.5; High = point 0.95 }

    let private sum (parts: (Earth -> float) option list) : (Earth -> float) option =
        match List.choose id parts with
        | [] -> None
        | some -> Some(fun earth -> some |> List.sumBy (fun part -> part earth))

    let gather
        (stations: Station[])
        (holes: Borehole[])
        (sought: Target.Definition option)
        (isTied: bool)
        (host: Host)
        : Evidence =
        let placed = Array.init stations.Length id |> Array.filter (fun i -> stations[i].At.IsSome)

        let spots, indexOf =
            placed |> Array.map (fun i -> stations[i].At.Value), placed |> Array.mapi (fun k i -> i, k) |> dict

        let median (pick: Interval -> float) =
            stations |> Array.map (_.Seen >> pick) |> Plane.median

        let seen = { Low = median _.Low; High = max (4.0 * median _.Low) (median _.High) }

        let depths = {
            Low = 0.5 * seen.Low
            High = 2.0 * max seen.High (stations |> Array.map _.Seen.High |> Array.max)
        }

        let isSampled = stations |> Array.forall (fun station -> station.Samples.LayerCounts.Length > 0)

        let ties =
            if placed.Length < 2 || not isSampled then
                None
            else
                Some(
                    Ties(
                        spots,
                        placed |> Array.map (fun i -> stations[i].Samples),
                        Features.all sought depths seen,
                        host
                    )
                )

        let variation = if sought.IsSome && ties.IsSome then ties.Value.Variations[0] else Link.usual
        let linkOver (distance: float) (floor: float) = Link.over variation floor distance

        let distance (hole: Borehole) (i: int) =
            if hole.Station = Some i then
                0.0
            else
                Option.map2 Plane.distance hole.At stations[i].At |> Option.defaultValue infinity

        let compare (hole: Borehole) =
            let i = defaultArg hole.Station (Array.init stations.Length id |> Array.minBy (distance hole))
            let far, earths = distance hole i, Ensemble.unpack stations[i].Samples

            let contradicted, kept =
                Log.observations sought depths hole.Beds
                |> Array.partition (fun one ->
                    isSampled
                    && (linkOver far 0.0).Scale < 0.5 * Faint
                    && Log.contradicts (linkOver far one.Floor) one earths)

            let top = sought |> Option.bind (fun target -> Log.top target hole.Beds)
            { Station = i; Distance = far; Top = top; Predicted = None; Contradicted = contradicted }, kept

        let comparisons, observed = holes |> Host.mapi host (fun _ -> compare) |> Array.unzip
        let nearby = Nearby spots

        // Among tied stations a log speaks to those beside it, and they pass it on.
        let hearers =
            holes
            |> Array.mapi (fun h hole ->
                match hole.At with
                | Some spot when isTied && comparisons[h].Distance > 0.1 * variation.Distance ->
                    Some(nearby.Neighbours(spot, -1) |> Array.map (Array.get placed))
                | Some _ when isTied ->
                    Some(placed |> Array.filter (fun i -> distance hole i <= 0.1 * variation.Distance))
                | _ -> None)

        let heard (without: int) (i: int) =
            Array.init holes.Length (fun h -> h, distance holes[h] i)
            |> Array.filter (fun (h, far) ->
                h <> without && (linkOver far 0.0).Scale < Faint && hearers[h] |> Option.forall (Array.contains i))
            |> Array.sortBy snd
            |> Array.truncate 3

        /// Several logs say much the same, so together they count as the nearest does and half as much again.
        let fromLogs (without: int) (i: int) =
            let near = heard without i
            let closeness = near |> Array.map (fun (_, far) -> pown (linkOver far 0.06).Scale -2)

            sum [
                for (h, far), close in Array.zip near closeness do
                    let share = min 1.0 (1.5 * close / Array.sum closeness)
                    Some(Log.evidence (linkOver far) depths observed[h] holes[h].Beds >> (*) share)
            ]

        /// Of some stations that have a place, from those logs and each other.
        let together (without: int) (ties: Ties) (some: int[]) (host: Host) =
            let logs = some |> Array.map (fun k -> fromLogs without placed[k])

            let logWeights =
                logs
                |> Host.mapi host (fun a known ->
                    let packed = stations[placed[some[a]]].Samples

                    match known with
                    | Some likelihood -> Ensemble.unpack packed |> Array.map likelihood
                    | None -> Array.zeroCreate packed.LayerCounts.Length)

            Array.map2 (fun own others -> sum [ own; others ]) logs (ties.Evidence(some, logWeights, host))

        let tied = ties |> Option.filter (fun _ -> isTied)

        let predict (h: int) (found: Comparison) =
            let i, link = found.Station, linkOver found.Distance 0.0

            let likelihood () =
                match tied with
                | Some ties when indexOf.ContainsKey i ->
                    let around = ties.Around(indexOf[i], 30) |> Array.append [| indexOf[i] |] |> Array.distinct
                    (together h ties around { Host.sequential with Cancellation = host.Cancellation })[0]
                | _ -> fromLogs h i

            if found.Top.IsNone || link.Scale >= Faint then
                found
            else
                let earths = Ensemble.unpack stations[i].Samples

                let tops =
                    Option.foldBack Ensemble.resample (likelihood ()) earths |> Array.map (Target.top sought.Value)

                {
                    found with
                        Predicted = Some(if link.Scale < 0.02 then Posterior.spreadOf tops else carried link tops)
                }

        let all = tied |> Option.map (fun ties -> together -1 ties (Array.init placed.Length id) host)

        let ofPlaced (ifTied: int -> 'T) (otherwise: int -> 'T) =
            Array.init stations.Length (fun i ->
                if tied.IsSome && indexOf.ContainsKey i then ifTied indexOf[i] else otherwise i)

        {
            Likelihoods = ofPlaced (fun k -> all.Value[k]) (fun i -> if isSampled then fromLogs -1 i else None)
            Boreholes = Array.init stations.Length (heard -1)
            Neighbours = ofPlaced (fun k -> tied.Value.Neighbours[k] |> Array.map (Array.get placed)) (fun _ -> [||])
            Comparisons =
                comparisons
                |> Host.mapi host (fun h found ->
                    if Double.IsFinite found.Distance then Some(predict h found) else None)
        }
