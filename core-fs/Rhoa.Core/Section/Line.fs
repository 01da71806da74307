namespace Rhoa.Core.Section

open System
open System.Numerics
open Rhoa.Core.Dc
open Rhoa.Core.Inversion
open Rhoa.Core.Terrain

/// A reading by the indices of its electrodes. A remote one has the index after the last.
[<Struct>]
type IndexedQuadrupole = { A: int; B: int; M: int; N: int }

/// By the distance along the ground, and the depth straight down from there, in m.
[<Struct>]
type Place = { Distance: float; Depth: float }

/// Water that lies on the ground, wherever that is below its level and within `Between`, which is in x.
type Water = {
    Level: float
    Between: Interval
    /// In Ω·m. NaN if it is to be fitted.
    Resistivity: float
    /// Whether the electrodes that are not buried lie on the water, and not on its bed.
    IsFloating: bool
}

module Water =
    /// Over a point of the ground, in m. It is zero on land, and where the water is less than a millimetre deep.
    let depthAt (water: Water) (point: Complex) : float =
        let depth = water.Level - point.Imaginary

        if point.Real >= water.Between.Low && point.Real <= water.Between.High && depth >= 1e-3 then
            depth
        else
            0.0

/// Readings in one upright plane.
type Line = {
    Ground: Ground
    Water: Water option
    /// In order along the ground, and then downwards.
    Electrodes: Place[]
    Readings: IndexedQuadrupole[]
}

module Line =
    /// Level ground, on which distances are x.
    let level: Ground = { Points = [| Complex.Zero; Complex.One |]; Distances = [| 0.0; 1.0 |] }

    /// Positions within this are one, in m.
    [<Literal>]
    let Same = 1e-4

    /// Those that are more than `least` beyond the last that was kept, in order.
    let thinned (least: float) (values: float[]) : float[] =
        let kept = ResizeArray<float>()

        for value in Array.sort values do
            if kept.Count = 0 || value - kept[kept.Count - 1] > least then
                kept.Add value

        kept.ToArray()

    /// The index of the last of some ascending values that is not beyond a value, or −1.
    let atOrBefore (values: float[]) (value: float) : int =
        let found = Array.BinarySearch(values, value)
        if found >= 0 then found else ~~~found - 1

    let private indexed (remote: int) (indexOf: Point -> int) (array: Quadrupole) : IndexedQuadrupole =
        let index = Option.fold (fun _ point -> indexOf point) remote
        { A = index array.A; B = index array.B; M = index array.M; N = index array.N }

    /// No array may be ideal.
    let ofArrays (ground: Ground) (water: Water option) (arrays: Quadrupole[]) : Line =
        let points = arrays |> Array.collect (fun array -> Array.choose id [| array.A; array.B; array.M; array.N |])
        let distances, depths = thinned Same (Array.map _.X points), thinned Same (points |> Array.map _.Depth)

        let key (point: Point) =
            atOrBefore distances point.X * depths.Length + atOrBefore depths point.Depth

        let keys = Array.map key points |> Array.distinct |> Array.sort

        {
            Ground = ground
            Water = water
            Electrodes =
                keys
                |> Array.map (fun key -> {
                    Distance = distances[key / depths.Length]
                    Depth = depths[key % depths.Length]
                })
            Readings = arrays |> Array.map (indexed keys.Length (fun point -> Array.BinarySearch(keys, key point)))
        }

    let private members (reading: IndexedQuadrupole) : int[] = [| reading.A; reading.B; reading.M; reading.N |]

    /// Another array as a reading of the line. None if the line lacks one of its electrodes.
    let tryPlace (line: Line) (array: Quadrupole) : IndexedQuadrupole option =
        let indexOf (point: Point) =
            Array.FindIndex(
                line.Electrodes,
                fun at -> abs (at.Distance - point.X) <= Same && abs (at.Depth - point.Depth) <= Same
            )

        Some(indexed line.Electrodes.Length indexOf array)
        |> Option.filter (fun reading -> Array.min (members reading) >= 0)

    /// The electrodes of a reading that are on the line.
    let placed (line: Line) (reading: IndexedQuadrupole) : int[] =
        members reading |> Array.filter (fun e -> e < line.Electrodes.Length)

    /// The line of some of its readings, with their electrodes alone.
    let part (line: Line) (readings: IndexedQuadrupole[]) : Line =
        let kept = readings |> Array.collect (placed line) |> Array.distinct |> Array.sort

        let index (e: int) =
            if e = line.Electrodes.Length then kept.Length else Array.BinarySearch(kept, e)

        {
            line with
                Electrodes = Array.map (Array.get line.Electrodes) kept
                Readings =
                    readings |> Array.map (fun r -> { A = index r.A; B = index r.B; M = index r.M; N = index r.N })
        }

    let hasPolePole (line: Line) : bool =
        line.Readings |> Array.exists (fun reading -> (placed line reading).Length = 2)

    /// The distances of a reading's first electrode and of its last.
    let ends (line: Line) (reading: IndexedQuadrupole) : Interval =
        let own = placed line reading

        {
            Low = line.Electrodes[Array.min own].Distance
            High = line.Electrodes[Array.max own].Distance
        }

    /// The depth of a reading's deepest electrode.
    let burial (line: Line) (reading: IndexedQuadrupole) : float =
        placed line reading |> Array.fold (fun deepest e -> max deepest line.Electrodes[e].Depth) 0.0

    /// Across a reading's electrodes and their images in the surface, in m.
    let span (line: Line) (reading: IndexedQuadrupole) : float =
        let along = ends line reading
        Double.Hypot(along.High - along.Low, 2.0 * burial line reading)

    let apart (a: Place) (b: Place) : float =
        Double.Hypot(a.Distance - b.Distance, a.Depth - b.Depth)

    /// From a place to the nearest electrode but `other`, in m.
    let nearestBut (line: Line) (other: int) (place: Place) : float =
        let start, at = Array.BinarySearch(line.Electrodes, place), line.Electrodes
        let mutable least = infinity

        for direction in [| -1; 1 |] do
            let mutable e = (if start >= 0 then start else ~~~start) + min 0 direction

            while e >= 0 && e < at.Length && abs (at[e].Distance - place.Distance) < least do
                if e <> other then
                    least <- min least (apart at[e] place)

                e <- e + direction

        least

    let nearest (line: Line) (place: Place) : float = nearestBut line -1 place

    /// The median distance from one electrode to the next, along the line or down a hole.
    let gap (line: Line) : float =
        let gaps = Array.pairwise line.Electrodes |> Array.map (fun (a, b) -> apart a b) |> Spread.sorted
        gaps[(gaps.Length - 1) / 2]

    let first (line: Line) : float = line.Electrodes[0].Distance
    let last (line: Line) : float = (Array.last line.Electrodes).Distance

    let deepest (line: Line) : float =
        line.Electrodes |> Array.map _.Depth |> Array.max

    /// Σ ± f over a reading's pairs of a current and a potential electrode, which are at these places.
    let inline overPairs
        (places: Place[])
        (reading: IndexedQuadrupole)
        ([<InlineIfLambda>] term: Place -> Place -> float)
        : float =
        let inline pair (source: int) (receiver: int) =
            if max source receiver < places.Length then term places[source] places[receiver] else 0.0

        pair reading.A reading.M - pair reading.A reading.N - pair reading.B reading.M + pair reading.B reading.N

    /// A reading's V/I in level ground of 1 Ω·m, by one image: one over its geometric factor.
    let uniform (places: Place[]) (reading: IndexedQuadrupole) : float =
        overPairs places reading (fun a b -> 1.0 / apart a b + 1.0 / apart a { b with Depth = -b.Depth })
        / (4.0 * Math.PI)

    /// The depth above which uniform ground gives half of a reading on its surface (Edwards, 1977).
    let medianDepth (line: Line) (reading: IndexedQuadrupole) : float =
        let below (depth: float) =
            overPairs line.Electrodes reading (fun a b -> 1.0 / Double.Hypot(a.Distance - b.Distance, 2.0 * depth))

        let half = 0.5 * below 0.0
        Rhoa.Core.Numerics.Bracket.root (fun depth -> below depth - half) 0.0 (10.0 * span line reading)

    let waterDepth (line: Line) (point: Complex) : float =
        line.Water |> Option.fold (fun _ water -> Water.depthAt water point) 0.0

    /// The electrodes, with a depth below zero for one that floats.
    let positions (line: Line) : Place[] =
        let floats = line.Water |> Option.exists _.IsFloating

        line.Electrodes
        |> Array.map (fun at ->
            if floats && at.Depth = 0.0 then
                { at with Depth = -waterDepth line (Ground.pointAt line.Ground at.Distance) }
            else
                at)
