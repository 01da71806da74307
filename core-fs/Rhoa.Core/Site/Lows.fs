/// The lows of a traverse at one spacing. All sizes are of ln ρa.
module Rhoa.Core.Site.Lows

open MathNet.Numerics.Statistics

type Low = {
    /// The reading nearest to its middle.
    Centre: int
    /// Its lowest reading.
    Lowest: int
    /// Where it is half as deep, on either side.
    From: float
    To: float
    /// The lower of its two flanks, so that a step is no low.
    Flank: float
    /// The readings between `From` and `To`.
    Readings: int
    /// Their mean depth under that flank, in standard errors of the line's scatter.
    Significance: float
}

/// A flank is the median of at least this many readings, where the line has them.
[<Literal>]
let private FlankReadings = 4

/// No crew repeats a moved array better than this.
[<Literal>]
let private LeastScatter = 0.02

/// The standard deviation of a reading about the mean of its two neighbours, from the median, which a few lows hardly move.
let scatter (values: float[]) : float =
    let misses = values |> Array.windowed 3 |> Array.map (fun three -> abs (three[1] - (three[0] + three[2]) / 2.0))
    max LeastScatter (1.4826 * Statistics.Median misses / sqrt 1.5)

let private lowAt (xs: float[]) (values: float[]) (noise: float) (lowest: int) : Low option =
    let bottom = values[lowest]

    // Each side runs as far as the next lower reading. Of two equal ones, the first counts as the lower.
    let left = [| lowest - 1 .. -1 .. 0 |] |> Array.takeWhile (fun i -> values[i] > bottom)
    let right = [| lowest + 1 .. values.Length - 1 |] |> Array.takeWhile (fun i -> values[i] >= bottom)

    let peak (side: int[]) =
        side |> Array.fold (fun highest i -> max highest values[i]) bottom

    let under (level: float) (side: int[]) =
        side |> Array.findIndex (fun i -> values[i] >= level)

    let rim = min (peak left) (peak right)

    if rim <= bottom then
        None
    else
        let halfway = (bottom + rim) / 2.0
        let count = max FlankReadings (under halfway left + 1 + under halfway right)

        // A flank begins as far again beyond the half depth, where the slope is over.
        let flankOf (side: int[]) =
            let start = min (2 * under halfway side) (Array.findIndexBack (fun i -> values[i] >= halfway) side)
            side |> Array.skip start |> Array.truncate count |> Array.map (Array.get values) |> Statistics.Median

        let flank = min (flankOf left) (flankOf right)
        let half = (bottom + flank) / 2.0
        let first, last = lowest - under half left, lowest + under half right

        let edge (inner: int) (outer: int) =
            let share = if flank > bottom then (half - values[inner]) / (values[outer] - values[inner]) else 0.0
            xs[inner] + share * (xs[outer] - xs[inner])

        let inside = [| first..last |]
        let depth (i: int) = flank - values[i] + 1e-12
        let middle = (inside |> Array.sumBy (fun i -> depth i * xs[i])) / Array.sumBy depth inside

        Some {
            Centre = inside |> Array.minBy (fun i -> abs (xs[i] - middle))
            Lowest = lowest
            From = edge first (first - 1)
            To = edge last (last + 1)
            Flank = flank
            Readings = inside.Length
            Significance = Array.averageBy depth inside / (noise * sqrt (1.0 / float inside.Length + 1.0 / float count))
        }

/// The lows that are at least `least` deep, the deepest first. One within a deeper one is part of it. `xs` rise.
let find (xs: float[]) (values: float[]) (least: float) : Low[] =
    let depth (low: Low) = low.Flank - values[low.Lowest]

    let all =
        Array.init values.Length (lowAt xs values (scatter values))
        |> Array.choose id
        |> Array.filter (fun low -> depth low >= least)
        |> Array.sortBy (fun low -> -(depth low))

    let holds (outer: Low) (inner: Low) =
        outer.Lowest <> inner.Lowest && xs[inner.Lowest] > outer.From && xs[inner.Lowest] < outer.To

    all |> Array.filter (fun low -> not (all |> Array.exists (fun other -> holds other low)))
