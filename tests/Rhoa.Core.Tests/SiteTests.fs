/// Neighbours, logs and maps. Each station's samples are made by hand, so that the right answer is plain.
module Rhoa.Core.Tests.SiteTests

open Xunit
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics
open Rhoa.Core.Site

let private sought: Target.Definition = { Resistivity = { Low = 500.0; High = infinity }; Below = 0.0 }
let private spot east north = { East = east; North = north }

/// Rock whose depth is log-normal about a median, under a cover of known conductance.
let private covered cover east median deviation = {
    At = Some(spot east 0.0)
    Samples =
        Sampled.packed 0.0 [|
            for i in 0..599 do
                let ratio = exp (MathNet.Numerics.Distributions.Normal.InvCDF(0.0, deviation, (float i + 0.5) / 600.0))
                earthOf [ cover * ratio; 2000.0 ] [ median * ratio ]
        |]
    Seen = { Low = 1.0; High = 150.0 }
}

let private station = covered 50.0

let private tops stations holes isTied =
    let found = Evidence.gather stations holes (Some sought) isTied Host.sequential

    (stations, found.Ensembles)
    ||> Array.map2 (fun one weighed ->
        Ensemble.earths (defaultArg weighed one.Samples) |> Array.map (Target.top sought) |> Spread.ofValues)

let private width (spread: Spread) = log (spread.High / spread.Low) / 3.29

let private hole east top =
    let bed top bottom isTarget = {
        Top = top
        Base = bottom
        Resistivity = nan
        IsTarget = Some isTarget
        IsContact = isTarget
    }

    {
        At = Some(spot east 0.0)
        Station = None
        Beds = [| bed 0.0 top false; bed top (2.0 * top) true |]
    }

[<Fact>]
let ``weights turn one Gaussian into its product with another`` () =
    let earths = Ensemble.earths (station 0.0 20.0 0.3).Samples
    let logWeights = earths |> Array.map (fun earth -> -0.5 * (log (earth.Thicknesses[0] / 30.0) / 0.3) ** 2.0)
    let weighed = Ensemble.weights logWeights |> Ensemble.resample |> Array.map (Array.get earths)
    let spread = weighed |> Array.map (Target.top sought) |> Spread.ofValues
    close 0.01 (sqrt 600.0) spread.Median
    close 0.03 (0.3 / sqrt 2.0) (width spread)

[<Fact>]
let ``neighbours that agree narrow each other, and a fault stays a step`` () =
    let found = tops [| for i in 0..9 -> station (100.0 * float i) (if i < 5 then 20.0 else 60.0) 0.25 |] [||] true
    Assert.InRange(width found[2], 0.08, 0.2)
    close 0.1 20.0 found[4].Median
    close 0.1 60.0 found[5].Median

[<Fact>]
let ``neighbours that disagree leave each other nearly alone`` () =
    let medians = [| 20.0; 55.0; 12.0; 40.0; 15.0; 70.0; 25.0; 9.0 |]

    let found =
        tops (medians |> Array.mapi (fun i median -> covered (2.0 * median) (100.0 * float i) median 0.2)) [||] true

    Assert.All(Array.zip medians found, (fun (median, spread) -> close 0.15 median spread.Median))
    Assert.All(found, (fun spread -> Assert.InRange(width spread, 0.17, 0.22)))

[<Fact>]
let ``a log pulls less with distance`` () =
    let found =
        tops [| for east in [ 0.0; 100.0; 400.0; 9000.0 ] -> station east 20.0 0.3 |] [| hole 0.0 28.0 |] false

    let medians = found |> Array.map _.Median
    Assert.Equal<float>(Array.sortDescending medians, medians)
    close 0.05 28.0 medians[0]
    close 0.01 20.0 medians[3]

[<Fact>]
let ``the nearest spots are those of a full search`` () =
    let random = System.Random 3
    let spots = Array.init 200 (fun _ -> spot (1000.0 * random.NextDouble()) (300.0 * random.NextDouble()))

    for place in spots[..20] do
        Assert.Equal<int>(
            Array.init 200 id |> Array.sortBy (fun i -> Plane.distance place spots[i]) |> Array.take 7,
            (Nearby spots).Nearest(place, 7)
        )

[<Fact>]
let ``kriging follows a slope, and is blank out of reach`` () =
    let data = [|
        for i in 0..24 ->
            let at = spot (100.0 * float (i % 5)) (100.0 * float (i / 5)) in { At = at; Value = 0.1 * at.East }
    |]

    let raster = { Corner = spot 0.0 0.0; Cell = 100.0; Columns = 8; Rows = 4 }
    let margins = Kriging.margins raster 100.0 data
    let map = Kriging.map raster 100.0 data margins Host.sequential
    Assert.All(margins, (fun row -> Assert.True(row[4] > 0.0 && row[5] < 0.0)))
    Assert.All(map, (fun row -> Assert.Equal((15.0, 25.0, nan), (round row[1], round row[2], row[7]))))

[<Fact>]
let ``contours of a cone enclose its circle`` () =
    let cone = Array.init 61 (fun y -> Array.init 61 (fun x -> -System.Double.Hypot(float x - 30.0, float y - 30.0)))

    let area (corners: (float * float)[]) =
        Array.append corners [| corners[0] |]
        |> Array.pairwise
        |> Array.sumBy (fun ((x, y), (u, v)) -> 0.5 * (x * v - u * y))

    close 2e-3 (System.Math.PI * 400.0) (Contours.above cone -20.0 |> Array.sumBy area)

    // A ring is two outlines, of which the hole counts against the other. One that leaves the raster runs along its edge.
    let ring = cone |> Array.map (Array.map (fun height -> -abs(height + 15.0)))
    close 2e-3 (System.Math.PI * 300.0) (Contours.above ring -5.0 |> Array.sumBy area)
    close 1e-12 3600.0 (Contours.above cone -100.0 |> Array.sumBy area)

[<Fact>]
let ``a resampled step passes through its values and never overshoots them`` () =
    let curve = Resampling.through [| 0.0; 1.0; 1.5; 4.0; 9.0 |] [| 2.0; 2.0; 7.0; 7.0; 3.0 |]

    Assert.Equal<float>(
        [ 2.0; 2.0; 7.0; 7.0; 3.0 ],
        [ -5.0; 1.0; 1.5; 4.0; 20.0 ] |> List.map (fun x -> System.Math.Round(curve x, 9))
    )

    Assert.All([ 0.0..0.05..9.0 ], (fun x -> Assert.InRange(curve x, 2.0 - 1e-12, 7.0 + 1e-12)))

/// Beds of half a metre, whose ln ρ is 4 ± `swing` in turn: their mean ρ times their mean σ is cosh² of that.
let private loggedFinely swing = {
    hole 0.0 20.0 with
        Beds =
            Array.init 96 (fun i -> {
                Top = 0.5 * float i
                Base = 0.5 * float (i + 1)
                Resistivity = exp (4.0 + swing * float (2 * (i % 2) - 1))
                IsTarget = None
                IsContact = false
            })
}

[<Fact>]
let ``a finely written log has its own bedding, and one of thick beds has none`` () =
    close
        1e-9
        (0.7 * sqrt (2.0 * log (cosh 0.6) / log (1.0 + 8.0 / 2.5)))
        (SiteBedding.ofLog (loggedFinely 0.6).Beds).Value

    let thick = (hole 0.0 20.0).Beds |> Array.map (fun bed -> { bed with Resistivity = 50.0 })
    Assert.Equal(None, SiteBedding.ofLog thick)

[<Fact>]
let ``a log teaches its bedding to a station that is too far to hear its depths`` () =
    let bedded east =
        let uniform = station east 30.0 0.02
        { uniform with Samples = Sampled.packed 0.24 (Ensemble.earths uniform.Samples) }

    let farTop swing =
        (tops [| bedded 0.0; bedded 9000.0 |] [| loggedFinely swing |] false).[1].Median

    Assert.InRange(farTop 0.05, 28.5, 30.0)
    Assert.InRange(farTop 1.5, 21.0, 26.0)
