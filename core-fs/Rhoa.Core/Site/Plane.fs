namespace Rhoa.Core.Site

open System

/// A place on a map, in m.
[<Struct>]
type Spot = { East: float; North: float }

module Plane =
    let distance (a: Spot) (b: Spot) : float =
        sqrt ((a.East - b.East) * (a.East - b.East) + (a.North - b.North) * (a.North - b.North))

    let median (values: float[]) : float =
        MathNet.Numerics.Statistics.Statistics.Median values

    /// How far along a line of several straight pieces a spot lies, and how far off it. The end pieces go on beyond the ends.
    let alongAndOff (line: Spot[]) (spot: Spot) : float * float =
        let pieces = Array.pairwise line
        let starts = pieces |> Array.scan (fun sum (a, b) -> sum + distance a b) 0.0

        let nearest (k: int) (a: Spot, b: Spot) =
            let length = distance a b
            let east, north = (b.East - a.East) / length, (b.North - a.North) / length
            let along = (spot.East - a.East) * east + (spot.North - a.North) * north
            let inside = Math.Clamp(along, 0.0, length)
            let isBeyond = (k = 0 && along < 0.0) || (k = pieces.Length - 1 && along > length)

            starts[k] + (if isBeyond then along else inside),
            distance spot { East = a.East + inside * east; North = a.North + inside * north }

        pieces |> Array.mapi nearest |> Array.minBy snd

    /// The centre of some spots, and the direction in which they scatter most, pointing away from the first.
    let principalAxis (spots: Spot[]) : Spot * Spot =
        let centre = { East = Array.averageBy _.East spots; North = Array.averageBy _.North spots }

        let sum (term: float -> float -> float) =
            spots |> Array.sumBy (fun spot -> term (spot.East - centre.East) (spot.North - centre.North))

        let angle = 0.5 * atan2 (2.0 * sum (*)) (sum (fun x y -> x * x - y * y))
        let outward = (centre.East - spots[0].East) * cos angle + (centre.North - spots[0].North) * sin angle
        let sign = if outward < 0.0 then -1.0 else 1.0
        centre, { East = sign * cos angle; North = sign * sin angle }

    /// The ends of the straight line through a spot that passes all the spots.
    let across (spots: Spot[]) (through: Spot) (direction: Spot) : Spot[] =
        let along =
            spots
            |> Array.map (fun spot ->
                (spot.East - through.East) * direction.East + (spot.North - through.North) * direction.North)

        [|
            for s in [ Array.min along; Array.max along ] ->
                { East = through.East + s * direction.East; North = through.North + s * direction.North }
        |]

    /// Which spots lie ten times as far from the middle as three in four of them do, as one wrong digit would put them.
    let outliers (spots: Spot[]) : bool[] =
        let middle = { East = median (Array.map _.East spots); North = median (Array.map _.North spots) }
        let distances = spots |> Array.map (distance middle)
        let usual = (Array.sort distances)[3 * (spots.Length - 1) / 4]
        distances |> Array.map (fun far -> spots.Length >= 4 && usual > 0.0 && far > max 1000.0 (10.0 * usual))

/// Finds the spots near a place without looking at them all. They are sorted along their principal axis.
[<Sealed>]
type Nearby(spots: Spot[]) =
    let direction = if spots.Length = 0 then { East = 1.0; North = 0.0 } else snd (Plane.principalAxis spots)

    let key (spot: Spot) =
        spot.East * direction.East + spot.North * direction.North

    let order = Array.init spots.Length id |> Array.sortBy (fun i -> key spots[i], i)
    let keys = order |> Array.map (fun i -> key spots[i])

    /// The indices of up to `count` spots, the nearest first.
    member _.Nearest(place: Spot, count: int) : int[] =
        let found, distances, at = ResizeArray<int>(count + 1), ResizeArray<float>(count + 1), key place
        let start = Array.BinarySearch(keys, at)
        let mutable above = if start < 0 then ~~~start else start
        let mutable below = above - 1

        let gap (k: int) =
            if k < 0 || k >= keys.Length then infinity else abs (keys[k] - at)

        while min (gap above) (gap below) < (if found.Count < count then infinity else distances[count - 1]) do
            let k = if gap above <= gap below then above else below
            let far = Plane.distance place spots[order[k]]
            let mutable slot = found.Count

            while slot > 0 && distances[slot - 1] > far do
                slot <- slot - 1

            if slot < count then
                found.Insert(slot, order[k])
                distances.Insert(slot, far)

            if k = above then above <- above + 1 else below <- below - 1

        found.GetRange(0, min count found.Count).ToArray()

    /// The spots that no other stands between a place and: its neighbours in Gabriel and Sokal's graph (1969). Along a
    /// line those are the one before and the one after, and on a square grid the four beside it.
    member this.Neighbours(place: Spot, own: int) : int[] =
        let near = this.Nearest(place, 25) |> Array.filter ((<>) own)

        let isBetween (far: int) (other: int) =
            let apart, first, second =
                Plane.distance place spots[far],
                Plane.distance place spots[other],
                Plane.distance spots[other] spots[far]
            // Spots on the rim of the circle count as inside, so that a square has no diagonals.
            first > 0.0
            && second > 0.0
            && first * first + second * second <= 1.02 * apart * apart
            && max first second < apart

        near |> Array.filter (fun far -> not (Array.exists (isBetween far) near))

    /// The median distance from a spot to the nearest other place, or 0 if there is just one.
    member this.Spacing: float =
        let gaps =
            spots
            |> Array.choose (fun spot ->
                this.Nearest(spot, 8) |> Array.map (fun i -> Plane.distance spot spots[i]) |> Array.tryFind ((<) 0.0))

        if gaps.Length = 0 then 0.0 else Plane.median gaps
