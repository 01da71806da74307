namespace Rhoa.Core.Site

open System
open MathNet.Numerics.LinearAlgebra
open Rhoa.Core.Inversion

/// Square cells that cover a site, from its south-west corner.
type Raster = { Corner: Spot; Cell: float; Columns: int; Rows: int }

/// A station's value. NaN is a station that has none, and blanks the cells nearest to it.
type Datum = { At: Spot; Value: float }

/// Ordinary kriging from the nearest stations, with an exponential covariance (Cressie, 1993, chapter 3).
module Kriging =
    [<Literal>]
    let private Neighbours = 14

    /// The nugget, as a share of the sill. It is the same for all stations: deep targets are the less certain ones, so
    /// weighing each by its own range would make every map too shallow.
    [<Literal>]
    let private Nugget = 0.02

    /// The share of the reach over which a map's edge is rounded, where it passes from one station to the next.
    [<Literal>]
    let private Rounding = 0.2

    /// How far from a station a map is drawn: as far as it takes to close the gaps in an even survey of the same area.
    let reach (spots: Spot[]) : float =
        let centre, axis = Plane.principalAxis spots

        let extent (direction: Spot) =
            let ends = Plane.across spots centre direction
            Plane.distance ends[0] ends[1]

        let area = extent axis * extent { East = -axis.North; North = axis.East }
        max (Nearby spots).Spacing (0.9 * sqrt (area / float spots.Length))

    /// About 120 cells along the longer side, of a round size and on its multiples, with a rim for the map's edge to pass through.
    let raster (spots: Spot[]) (reach: float) : Raster =
        let ends (pick: Spot -> float) =
            let values = Array.map pick spots
            let rim = (1.0 + Rounding * log 3.0) * reach + (Array.max values - Array.min values + 2.0 * reach) / 75.0
            Array.min values - rim, Array.max values + rim

        let (west, east), (south, north) = ends _.East, ends _.North
        let rough = max (east - west) (north - south) / 150.0
        let decade = 10.0 ** floor (log10 rough)
        let cell = decade * List.find (fun step -> step * decade >= rough) [ 1.0; 2.0; 2.5; 4.0; 5.0; 10.0 ]
        let corner = { East = cell * floor (west / cell); North = cell * floor (south / cell) }

        {
            Corner = corner
            Cell = cell
            Columns = int (ceil ((east - corner.East) / cell))
            Rows = int (ceil ((north - corner.North) / cell))
        }

    let centre (raster: Raster) (column: int) (row: int) : Spot = {
        East = raster.Corner.East + (float column + 0.5) * raster.Cell
        North = raster.Corner.North + (float row + 0.5) * raster.Cell
    }

    /// The dual form: weights are solved for once, and serve every place that has these neighbours.
    let private estimator (range: float) (near: Datum[]) : Spot -> float =
        let covariance (a: Spot) (b: Spot) = exp (-Plane.distance a b / range)

        let factor =
            (CreateMatrix.Dense(
                near.Length,
                near.Length,
                Func<int, int, float>(fun i j -> covariance near[i].At near[j].At + (if i = j then Nugget else 0.0))
            ))
                .Cholesky()

        let ofValues = factor.Solve(CreateVector.DenseOfArray(Array.map _.Value near))
        let ofOnes = factor.Solve(CreateVector.Dense(near.Length, 1.0))
        let mean = ofValues.Sum() / ofOnes.Sum()
        let weights = (ofValues - mean * ofOnes).ToArray()

        fun spot ->
            Array.fold2 (fun sum (datum: Datum) weight -> sum + weight * covariance spot datum.At) mean near weights

    /// How far within the map each cell lies, by row from the south. The map ends at about `reach` from the stations that have a value,
    /// and halfway to those that have none.
    let margins (raster: Raster) (reach: float) (all: Datum[]) : float[][] =
        let distances (isKnown: bool) (count: int) =
            match all |> Array.filter (fun datum -> Double.IsFinite datum.Value = isKnown) |> Array.map _.At with
            | [||] -> fun _ -> [| infinity |]
            | spots ->
                let nearby = Nearby spots
                fun spot -> nearby.Nearest(spot, count) |> Array.map (fun i -> Plane.distance spot spots[i])

        let known, unknown, blend = distances true 3, distances false 1, Rounding * reach

        Array.init raster.Rows (fun row ->
            Array.init raster.Columns (fun column ->
                let spot = centre raster column row
                let near = known spot
                let nearest = Array.min near

                // A soft minimum, which fills the notches between the stations' circles.
                let soft =
                    nearest - blend * log (near |> Array.sumBy (fun distance -> exp ((nearest - distance) / blend)))

                min (reach - soft) (((unknown spot)[0] - nearest) / 2.0)))

    /// Values by row from the south. They go on for two cells beyond the `margins`, so that contours reach the edge, and are NaN
    /// further out. The range is that which predicts stations best when they are left out.
    let map (raster: Raster) (reach: float) (all: Datum[]) (margins: float[][]) (host: Host) : float[][] =
        let data = all |> Array.filter (fun datum -> Double.IsFinite datum.Value)
        let nearby = Nearby(Array.map _.At data)

        let missed (range: float) =
            Array.init data.Length id
            |> Array.chunkBySize (1 + data.Length / 200)
            |> Array.sumBy (fun some ->
                let left = data[some[0]]
                let others = nearby.Nearest(left.At, Neighbours + 1) |> Array.filter ((<>) some[0])
                abs (estimator range (Array.map (Array.get data) others) left.At - left.Value))

        let range =
            if data.Length < 5 then
                4.0 * reach
            else
                reach * List.minBy ((*) reach >> missed) [ 1.0; 2.0; 4.0; 8.0; 16.0 ]

        let row (r: int) (_: unit) =
            // Cells with the same neighbours share one solution, which takes a cache.
            // fsharplint:disable-next-line NoImpureFunctions
            let known = Collections.Generic.Dictionary<int[], Spot -> float>(HashIdentity.Structural)

            Array.init raster.Columns (fun column ->
                let spot = centre raster column r

                if margins[r].[column] >= -2.0 * raster.Cell then
                    let near = nearby.Nearest(spot, Neighbours) |> Array.sort

                    if not (known.ContainsKey near) then
                        known[near] <- estimator range (Array.map (Array.get data) near)

                    known[near] spot
                else
                    nan)

        Host.mapi host row (Array.create raster.Rows ())
