/// The large matrices of images, against Math.NET's dense ones.
module Rhoa.Core.Tests.MatrixTests

open System
open MathNet.Numerics.LinearAlgebra
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics
open Rhoa.Core.Numerics.CholeskyFactor

let matrixOf rows columns entry =
    Matrix<float>.Build.Dense(rows, columns, Func<int, int, float> entry)

let private sidesOf size =
    matrixOf size StripWidth (fun i j -> sin (float (i * StripWidth + j)))

let private stripOf (matrix: Matrix<float>) =
    Strip.ofVectors (matrix.ToColumnArrays())

let private ofStrip size (strip: Strip) =
    matrixOf size StripWidth (fun i j -> strip[i, j])

let private same tolerance (expected: Matrix<float>) (found: Matrix<float>) =
    near tolerance 0.0 ((expected - found).InfinityNorm())

[<Seeded(MaxTest = 20)>]
let ``a banded solution satisfies its equations`` (Share a) (Share b) =
    let size, band = 31 + int (60.0 * a), 1 + int (29.0 * b)

    let matrix =
        matrixOf size size (fun i k ->
            if i = k then 2.5 * float band
            elif abs (i - k) <= band then cos (float (i * k))
            else 0.0)

    let banded, strip = within (Array.zeroCreate (room size band)) size band, stripOf (sidesOf size)

    matrix.ToArray()
    |> Array2D.iteri (fun i k value ->
        if k <= i && i - k <= band then
            banded.Values[indexOf banded i k] <- value)

    factor banded
    solve banded strip.Values (strip.At 0) 0 0
    same 1e-12 (sidesOf size) (matrix * ofStrip size strip)

/// Derivatives in runs of random length, as the strips that hold them and as a dense matrix.
let private scattered count data =
    let random, tiles = Random count, Strip.tilesFor count

    let footprint own =
        let first = random.Next tiles
        { Data = own; First = first; Last = min (tiles - 1) (first + random.Next 4) }

    let jacobian =
        Array.init data id
        |> Array.sortBy (fun _ -> random.Next())
        |> Array.chunkBySize 19
        |> Array.map footprint
        |> Jacobian.blank count

    let dense = matrixOf data count (fun _ _ -> 0.0)

    for footprint, strip in Array.zip jacobian.Footprints jacobian.Strips do
        for lane, i in Array.indexed footprint.Data do
            for c in strip.First * StripWidth .. min count ((strip.Last + 1) * StripWidth) - 1 do
                dense[i, c] <- random.NextDouble() - 0.5
                strip[c, lane] <- dense[i, c]

    jacobian, dense

[<Seeded(MaxTest = 8)>]
let ``a Jacobian in strips multiplies as a dense one does`` (Share a) (Share b) =
    let count, data = 5 + int (300.0 * a), 3 + int (300.0 * b)
    let jacobian, dense = scattered count data
    same 1e-11 (dense * sidesOf count) (Jacobian.times jacobian (stripOf (sidesOf count)) |> ofStrip data)

    same
        1e-11
        (dense.Transpose() * sidesOf data)
        (Jacobian.transposedTimes jacobian (stripOf (sidesOf data)) |> ofStrip count)

[<Seeded(MaxTest = 8)>]
let ``normal equations in a skyline are formed, factored and solved as dense ones are`` (Share a) (Share b) =
    let count, data = 5 + int (400.0 * a), 3 + int (400.0 * b)
    let (jacobian, dense), weights = scattered count data, [| for i in 0 .. data - 1 -> 1.0 + sin (float i) |]
    let weighted = matrixOf data count (fun i c -> weights[i] * dense[i, c])
    let matrix = weighted.TransposeThisAndMultiply weighted + Matrix<float>.Build.DenseIdentity count

    let firstOf strip =
        jacobian.Footprints
        |> Array.fold (fun first one -> if one.Last >= strip then min first one.First else first) strip

    let skyline = Skyline.blank (Array.init (Strip.tilesFor count) firstOf)
    Jacobian.gram Host.sequential.ForEach jacobian weights skyline

    for i in 0 .. pad count - 1 do
        Skyline.add skyline i i 1.0

    Skyline.factor Host.sequential.ForEach skyline
    let solved, drawn = stripOf (sidesOf count), stripOf (sidesOf count)
    Skyline.solve skyline solved
    Skyline.backward skyline drawn
    same 1e-10 (sidesOf count) (matrix * ofStrip count solved)
    same 1e-10 (sidesOf count) (matrix.Cholesky().Factor.Transpose() * ofStrip count drawn)
