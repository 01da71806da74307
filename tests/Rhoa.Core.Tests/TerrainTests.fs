module Rhoa.Core.Tests.TerrainTests

open System
open System.Numerics
open System.Threading
open Xunit
open Rhoa.Core.Numerics
open Rhoa.Core.Terrain

let private pairsOf (a, b, m, n) = [|
    for source, sign in [ a, 1.0; b, -1.0 ] do
        for receiver, side in [ m, 1.0; n, -1.0 ] do
            if Double.IsFinite(source + receiver) then
                { Source = source; Receiver = receiver; Sign = sign * side }
|]

let private exact ground array =
    (Boundary.factors ground [| pairsOf array |] 1e-3 Rhoa.Core.Inversion.Host.sequential).Value.Factors[0]

let private wedges ground array =
    (WedgeProduct.factors true ground [| pairsOf array |]).[0].Factor

let private hills (a: float) (b: float) =
    groundOf [|
        Complex(0.0, 0.0)
        Complex(20.0, 30.0 * a - 15.0)
        Complex(45.0, 20.0 * b - 10.0)
        Complex(70.0, 3.0)
    |]

let private spread (share: float) = 5.0 + 20.0 * share, 62.0, 30.0, 41.0

[<Fact>]
let ``the wedge matches its 15-digit table, and the spline is within 1e-4`` () =
    for row in table "wedge.csv" do
        let angle, tau = Double.DegreesToRadians(float (row "angle_deg")), float (row "tau")
        close 1e-8 (float (row "u")) (Wedge.exact angle tau)
        close 1e-4 (float (row "u")) (Wedge.tabulated angle tau)

[<Seeded(MaxTest = 300)>]
let ``the spline is within 1e-4 between its nodes`` (Share a) (Share b) =
    let angle, tau = Math.PI * (0.5 + a), pown (2.0 * b - 1.0) 3
    close 1e-4 (Wedge.exact angle tau) (Wedge.tabulated angle tau)

[<Theory>]
[<InlineData("ridge", 0.005)>]
[<InlineData("valley", 0.005)>]
[<InlineData("step", 0.01)>]
[<InlineData("trapezoid", 0.005)>]
[<InlineData("smooth", 0.01)>]
[<InlineData("cliff", 0.05)>]
let ``both methods match the reference surfaces, and the estimate is true`` (surface: string) (meanOfWedges: float) =
    let ground =
        table $"terrain/{surface}.csv"
        |> List.map (fun row -> Complex(float (row "x"), float (row "z")))
        |> Array.ofList
        |> groundOf

    let rows = table "terrain.csv" |> List.filter (fun row -> row "surface" = surface) |> Array.ofList

    let position (row: string -> string) column =
        if row column = "" then nan else float (row column)

    let readings =
        rows
        |> Array.map (fun row -> pairsOf (position row "sa", position row "sb", position row "sm", position row "sn"))

    let solution = (Boundary.factors ground readings 1e-3 Rhoa.Core.Inversion.Host.sequential).Value
    Assert.True(solution.Error <= 1e-3)
    Array.iter2 (fun row -> close solution.Error (float (row "factor"))) rows solution.Factors

    let products = WedgeProduct.factors true ground readings

    let errors =
        Array.map2
            (fun row (product: WedgeProduct.Product) -> abs (product.Factor / float (row "factor") - 1.0))
            rows
            products

    Assert.True(Array.average errors < meanOfWedges)

    Assert.All(
        Array.zip products errors,
        fun (product, error) -> Assert.True(product.Interaction > 0.05 || error < 0.06)
    )

[<Seeded(MaxTest = 8)>]
let ``flat ground and an endless slope give 1`` (Share share) =
    for rise in [ 0.0; 2e5 * share ] do
        let ground = groundOf [| Complex(0.0, 0.0); Complex(2e5, rise) |]
        close 1e-3 1.0 (exact ground (1e5, 1e5 + 30.0, 1e5 + 10.0, 1e5 + 20.0))
        close 1e-6 1.0 (wedges ground (1e5, 1e5 + 30.0, 1e5 + 10.0, 1e5 + 20.0))

[<Seeded(MaxTest = 6)>]
let ``reciprocity, scaling and mirroring change nothing`` (Share x) (Share y) (Share share) =
    let ground, (a, b, m, n) = hills x y, spread share
    let length = Array.last ground.Distances

    for method, tolerance in [ exact, 2e-3; wedges, 1e-9 ] do
        let factor = method ground (a, b, m, n)
        close tolerance factor (method ground (m, n, a, b))

        close
            tolerance
            factor
            (method (groundOf (ground.Points |> Array.map (fun p -> 7.0 * p))) (7.0 * a, 7.0 * b, 7.0 * m, 7.0 * n))

        let mirrored = groundOf (ground.Points |> Array.rev |> Array.map (fun p -> -Complex.Conjugate p))
        close tolerance factor (method mirrored (length - a, length - b, length - m, length - n))

[<Seeded(MaxTest = 8)>]
let ``one wedge agrees across the methods`` (Share bend) (Share share) =
    let ground =
        groundOf [| Complex.Zero; Complex(30.0, 0.0); 30.0 + Complex.FromPolarCoordinates(1e4, 2.4 * bend - 1.2) |]

    close 1e-3 (wedges ground (spread share)) (exact ground (spread share))

[<Fact>]
let ``elimination leaves the Schur complement`` () =
    let random = Generator(1, 0)

    let matrix =
        MathNet.Numerics.LinearAlgebra.Matrix<float>.Build.Dense(
            96,
            96,
            fun i j -> (if i = j then 9.0 else 0.0) + random.Between(-0.5, 0.5)
        )

    let expected =
        matrix.SubMatrix(64, 32, 64, 32)
        - matrix.SubMatrix(64, 32, 0, 64) * matrix.SubMatrix(0, 64, 0, 64).Solve(matrix.SubMatrix(0, 64, 64, 32))

    let values = matrix.ToRowMajorArray()
    Dense.eliminate values 96 96 64

    for i in 0..31 do
        for j in 0..31 do
            near 1e-12 expected[i, j] values[(64 + i) * 96 + 64 + j]

[<Theory>]
[<InlineData(20.0, 0.0, 1e-3)>]
[<InlineData(-20.0, 0.0, 1e-3)>]
[<InlineData(0.0, 0.01, 0.04)>]
let ``a cylinder's field comes out on the level`` (level: float) (noise: float) (tolerance: float) =
    let field (at: Complex) =
        Complex.FromPolarCoordinates(1e6, -Math.PI / 3.0) / Complex.Pow(at - Complex(10.0, -60.0), 2.0)

    let stations = [|
        for x in -250.0 .. 5.0..250.0 -> Complex(x, 12.0 * sin (x / 37.0) + 6.0 * sin (x / 13.0 + 1.0))
    |]

    let random, peak = Generator(2, 0), (field (Complex(10.0, level))).Magnitude

    let reduced =
        Level.reduce
            stations
            (stations |> Array.map (fun at -> (field at).Imaginary + noise * peak * random.Normal()))
            level

    for i in 10..90 do
        near (tolerance * peak) 0.0 (reduced.Fields[i] - field (Complex(stations[i].Real, level))).Magnitude
