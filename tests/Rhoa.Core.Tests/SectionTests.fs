module Rhoa.Core.Tests.SectionTests

open System
open System.Numerics
open System.Threading
open MathNet.Numerics.LinearAlgebra
open Xunit
open Rhoa.Core
open Rhoa.Core.Dc
open Rhoa.Core.Inversion
open Rhoa.Core.Numerics
open Rhoa.Core.Section
open Rhoa.Core.Terrain

let private all = { Low = -infinity; High = infinity }
let private ground rho = { Along = all; Depths = all; Resistivity = rho }
let private host = Host.sequential

let private hill = groundOf [| Complex(0.0, 0.0); Complex(9.0, 4.0); Complex(14.0, 4.5); Complex(24.0, -1.0) |]

/// Wenner, dipoles and poles, at uneven spacings.
let private mixed =
    let x = [| 1.0; 3.0; 5.5; 7.0; 10.5; 12.0; 15.0; 17.5; 20.0; 23.0 |]

    [|
        for i in 0..6 do
            inLine x[i] x[i + 3] x[i + 1] x[i + 2]
            inLine x[i + 1] x[i] x[i + 2] x[i + 3]
            { inLine x[i] 0.0 x[i + 2] x[i + 3] with B = None }
            { A = at x[i]; B = None; M = at x[i + 3]; N = None }
    |]

let private overPairs (array: Quadrupole) (term: float -> float -> float -> 'T) : 'T list = [
    for source, sign in [ array.A, 1.0; array.B, -1.0 ] do
        for receiver, side in [ array.M, 1.0; array.N, -1.0 ] do
            if source.IsSome && receiver.IsSome then
                yield term source.Value.X receiver.Value.X (sign * side)
]

let private read surface arrays bodies =
    (Forward.apparent (Line.ofArrays surface arrays) bodies host).Values

[<Theory>]
[<InlineData(20.0)>]
[<InlineData(2000.0)>]
[<Trait("Pace", "Slow")>]
let ``a vertical contact reads as its images give`` (right: float) =
    let contact, left = 11.2, 100.0

    let potential source receiver =
        let own, other = if source < contact then left, right else right, left
        let k = (other - own) / (other + own)

        if (source < contact) = (receiver < contact) then
            own * (1.0 / abs (source - receiver) + k / abs (2.0 * contact - source - receiver))
        else
            own * (1.0 + k) / abs (source - receiver)

    let exact array =
        List.sum (overPairs array (fun s r sign -> sign * potential s r))
        / List.sum (overPairs array (fun s r sign -> sign / abs (s - r)))

    read Line.level mixed [| ground left; { ground right with Along = { all with Low = contact } } |]
    |> Array.iter2 (exact >> close 0.002) mixed

[<Seeded(MaxTest = 2)>]
[<Trait("Pace", "Slow")>]
let ``layers read as the filters give`` (Share a) (Share b) =
    let earth = earthOf [ 100.0; 5.0 * 400.0 ** a; 60.0 ] [ 1.0 + 3.0 * b; 4.0 ]
    let layer rho top = { ground rho with Depths = { all with Low = top } }

    read Line.level mixed (Array.map2 layer earth.Resistivities (Array.scan (+) 0.0 earth.Thicknesses))
    |> Array.iter2 (reading earth >> close 0.005) mixed

[<Fact>]
[<Trait("Pace", "Slow")>]
let ``a hill reads as the boundary elements give`` () =
    let pairs =
        mixed
        |> Array.map (fun array ->
            Array.ofList (overPairs array (fun s r sign -> { Source = s; Receiver = r; Sign = sign })))

    read hill mixed [| ground 1.0 |]
    |> Array.iter2 (close 0.003) (Boundary.factors hill pairs 1e-3 Rhoa.Core.Inversion.Host.sequential).Value.Factors

/// The arrays over rough cells under the hill: those cells, ln ρa from them, and its derivatives by each.
let private patchy arrays (share: float) =
    let line = Line.ofArrays hill arrays
    let grid, random = Cells.under line, Random(int (1000.0 * share))
    let response = Response(line, grid, host) :> IResponse<float[]>
    let logs, stride = grid.Cells |> Array.map (fun _ -> 3.0 + 2.0 * random.NextDouble()), Lanes.pad arrays.Length

    let predict logs =
        let predicted = Array.zeroCreate stride
        response.Predict(logs, predicted)
        Array.take arrays.Length predicted

    logs, predict, response.Linearise(logs, Array.zeroCreate stride, logs.Length) |> Array.chunkBySize stride

[<Seeded(MaxTest = 5)>]
let ``current and potential electrodes can change places`` (Share share) =
    let logs, predict, _ = patchy (Array.append mixed (Array.map reciprocal mixed)) share
    predict logs |> Array.splitAt mixed.Length ||> Array.iter2 (near 1e-8)

[<Seeded(MaxTest = 5)>]
let ``a reading's sensitivities sum to one`` (Share share) =
    let _, _, columns = patchy mixed share

    for i in 0 .. mixed.Length - 1 do
        near 1e-3 1.0 (columns |> Array.sumBy (Array.item i))

[<Seeded(MaxTest = 8)>]
let ``the sensitivities match central differences`` (Share share) =
    let logs, predict, columns = patchy mixed share
    let cell = int (share * float logs.Length)

    let moved step =
        predict (Array.updateAt cell (logs[cell] + step) logs)

    (moved 1e-3, moved -1e-3)
    ||> Array.iteri2 (fun i up down -> near 1e-5 ((up - down) / 2e-3) (columns[cell][i]))

[<Fact>]
let ``median depths are those of Edwards's table`` () =
    let line = Line.ofArrays Line.level [| wenner 1.0; dipoleDipole 1.0 1.0; dipoleDipole 1.0 6.0; polePole 1.0 |]

    line.Readings
    |> Array.map (Line.medianDepth line)
    |> Array.iter2 (near 0.002) [| 0.519; 0.416; 1.730; 0.867 |]

let private matrixOf rows columns entry =
    Matrix<float>.Build.Dense(rows, columns, Func<int, int, float> entry)

let private solved factor size =
    let strip =
        Array.init (factor.Size * CholeskyFactor.StripWidth) (fun k ->
            if k < size * CholeskyFactor.StripWidth then sin (float k) else 0.0)

    let sides = matrixOf size CholeskyFactor.StripWidth (fun i j -> strip[i * CholeskyFactor.StripWidth + j])
    CholeskyFactor.solve factor strip 0 0
    sides, matrixOf size CholeskyFactor.StripWidth (fun i j -> strip[i * CholeskyFactor.StripWidth + j])

[<Seeded(MaxTest = 20)>]
let ``a banded solution satisfies its equations`` (Share a) (Share b) =
    let size, band = 31 + int (60.0 * a), 1 + int (29.0 * b)

    let matrix =
        matrixOf size size (fun i k ->
            if i = k then 2.5 * float band
            elif abs (i - k) <= band then cos (float (i * k))
            else 0.0)

    let factor = CholeskyFactor.banded size band

    matrix.ToArray()
    |> Array2D.iteri (fun i k value ->
        if k <= i && i - k <= band then
            CholeskyFactor.add factor i k value)

    CholeskyFactor.factor factor
    let sides, solution = solved factor size
    near 1e-12 0.0 ((matrix * solution - sides).InfinityNorm())

[<Seeded(MaxTest = 6)>]
let ``normal equations are formed, solved and inverted as by Math.NET`` (Share a) (Share b) =
    let count, data, random = 5 + int (230.0 * a), 3 + int (400.0 * b), Random 1

    let columns, weights =
        Array.init (count * data) (fun _ -> random.NextDouble() - 0.5), Array.init data (fun _ -> random.NextDouble())

    let weighted = matrixOf data count (fun i c -> weights[i] * columns[c * data + i])

    let matrix, factor =
        weighted.TransposeThisAndMultiply weighted + Matrix<float>.Build.DenseIdentity count,
        CholeskyFactor.dense (CholeskyFactor.pad count)

    Symmetric.gram host.ForEach columns count data weights factor

    for i in 0 .. factor.Size - 1 do
        CholeskyFactor.add factor i i 1.0

    Symmetric.factor host.ForEach factor
    let sides, solution = solved factor count
    near 1e-10 0.0 ((matrix * solution - sides).InfinityNorm())

    Symmetric.inverseDiagonal host.ForEach factor
    |> Array.take count
    |> Array.iter2 (close 1e-10) (matrix.Inverse().Diagonal().ToArray())
