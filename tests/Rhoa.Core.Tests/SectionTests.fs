module Rhoa.Core.Tests.SectionTests

open System
open System.Numerics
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
    (Forward.apparent (Line.ofArrays surface None arrays) bodies host).Values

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

/// Rough cells under a line: ln ρ of those, ln ρa from them, and its derivatives by each.
let private roughUnder solver line (share: float) =
    let grid, random = Cells.under line, Random(int (1000.0 * share))
    let block = Response.block grid (Window.all solver grid host) [||] (FieldNoise.exact [||])
    let logs = grid.Cells |> Array.map (fun cell -> 3.0 + 2.0 * random.NextDouble() + sin (0.1 * cell.Along.Low))
    let jacobian = Jacobian.blank logs.Length block.Footprints
    block.Precise.Linearise host logs jacobian.Strips

    let column cell =
        Jacobian.times jacobian (Strip.ofVectors [| Array.init logs.Length (fun c -> if cell c then 1.0 else 0.0) |])
        |> fun strip -> Strip.vector line.Readings.Length strip 0

    logs, block.Precise.Predict host, column

let private patchy arrays =
    roughUnder Solver.Dense (Line.ofArrays hill None arrays)

/// Two holes, one of which leans, and a pond between them.
let private holes: Quadrupole[] =
    let down x lean k =
        Some { X = x + lean * float k; Y = 0.0; Depth = 1.0 + 1.1 * float k }

    [|
        for i in 0..3 do
            for j in 0..3 ->
                {
                    A = down 2.0 0.0 i
                    B = down 9.0 0.13 j
                    M = down 2.0 0.0 (i + 2)
                    N = down 9.0 0.13 (j + 2)
                }
    |]

let private waterTo level rho floats =
    Some { Level = level; Between = all; Resistivity = rho; IsFloating = floats }

[<Seeded(MaxTest = 5)>]
let ``current and potential electrodes can change places`` (Share share) =
    let logs, predict, _ = patchy (Array.append mixed (Array.map reciprocal mixed)) share
    predict logs |> Array.splitAt mixed.Length ||> Array.iter2 (near 1e-8)

[<Seeded(MaxTest = 5)>]
let ``a reading's sensitivities sum to one`` (Share share) =
    let _, _, column = roughUnder Solver.Banded (Line.ofArrays hill None mixed) share
    column (fun _ -> true) |> Array.iter (near 1e-3 1.0)

[<Seeded(MaxTest = 8)>]
let ``the sensitivities match central differences`` (Share share) =
    let logs, predict, column =
        roughUnder Solver.Dense (Line.ofArrays hill (waterTo 2.5 nan (share < 0.5)) (Array.append mixed holes)) share

    let cell = int (share * float logs.Length)

    let moved step =
        predict (Array.updateAt cell (logs[cell] + step) logs)

    Array.map2 (fun up down -> (up - down) / 2e-3) (moved 1e-3) (moved -1e-3)
    |> Array.iter2 (near 1e-5) (column ((=) cell))

[<Fact>]
let ``median depths are those of Edwards's table`` () =
    let line =
        Line.ofArrays Line.level None [| wenner 1.0; dipoleDipole 1.0 1.0; dipoleDipole 1.0 6.0; polePole 1.0 |]

    line.Readings
    |> Array.map (Line.medianDepth line)
    |> Array.iter2 (near 0.002) [| 0.519; 0.416; 1.730; 0.867 |]

[<Fact>]
[<Trait("Pace", "Slow")>]
let ``holes through layers read as the filters give`` () =
    let earth = earthOf [ 100.0; 20.0 ] [ 3.7 ]

    read Line.level holes [| ground 100.0; { ground 20.0 with Depths = { all with Low = 3.7 } } |]
    |> Array.iter2 (reading earth >> close 0.005) holes

/// ρa by the inversion's own mesh, with the water at 20 Ω·m and the ground at 200.
let private underWater surface water arrays =
    let grid = Cells.under (Line.ofArrays surface water arrays)
    let logs = grid.Cells |> Array.map (fun cell -> log (if cell.Kind = CellKind.Water then 20.0 else 200.0))
    Response.predict (Window.all Solver.Banded grid host) host logs |> Array.map exp

let private dipoles count = [|
    for n in 1..6 do
        for x in 0 .. count - n - 3 -> inLine (float (x + 1)) (float x) (float (x + n + 1)) (float (x + n + 2))
|]

[<Theory>]
[<InlineData(0.4, true)>]
[<InlineData(0.4, false)>]
[<InlineData(3.0, true)>]
[<InlineData(3.0, false)>]
let ``level water reads as a layer does`` (depth: float) (floats: bool) =
    let exact array =
        let sunk = if floats then array else buriedAt (Array.create 4 depth) array

        reading (earthOf [ 20.0; 200.0 ] [ depth ]) sunk * Geometry.geometricFactor array
        / Geometry.geometricFactor sunk

    underWater Line.level (waterTo depth 20.0 floats) (dipoles 12)
    |> Array.iter2 (exact >> close 0.012) (dipoles 12)

[<Fact>]
let ``a pond of the ground's own resistivity fills its hollow`` () =
    let hollow = groundOf [| Complex(0.0, 0.0); Complex(3.0, 0.0); Complex(6.0, -1.0); Complex(9.0, 0.0) |]

    let along (x: float) =
        x + (sqrt 10.0 / 3.0 - 1.0) * Math.Clamp(x - 3.0, 0.0, 6.0)

    let afloat = dipoles 13 |> Array.map (mapPoints (fun point -> { point with X = along point.X }))
    let grid = Cells.under (Line.ofArrays hollow (waterTo 0.0 50.0 true) afloat)

    Response.predict (Window.all Solver.Banded grid host) host (Array.create grid.Cells.Length (log 50.0))
    |> Array.iteri (fun i found ->
        close 0.015 (50.0 * Geometry.geometricFactor afloat[i] / Geometry.geometricFactor (dipoles 13).[i]) (exp found))

[<Theory>]
[<InlineData(false)>]
[<InlineData(true)>]
[<Trait("Pace", "Slow")>]
let ``windows read as the whole line does, and keep its derivatives`` (hasPoles: bool) =
    let line =
        dipoles 130
        |> Array.map (fun array -> if hasPoles then { array with B = None } else array)
        |> Line.ofArrays Line.level None

    Assert.True((Stretches.ofLine line).Length > 1)
    let (logs, banded, kept), (_, dense, whole) = roughUnder Solver.Banded line 0.3, roughUnder Solver.Dense line 0.3
    Array.iter2 (near 0.005) (dense logs) (banded logs)
    let isLeft cell = cell < logs.Length / 2
    Array.iter2 (near 0.06) (whole isLeft) (kept isLeft)

[<Fact>]
let ``an array whose potentials cancel is unstable`` () =
    let down x depth = Some { X = x; Y = 0.0; Depth = depth }

    let isUnstable array =
        let line = Line.ofArrays Line.level None [| array |] in Cleaning.isUnstable line line.Readings[0]

    // Parallel dipoles do not see each other at 54.7° from their axes.
    let across offset : Quadrupole = {
        A = down 0.0 100.0
        B = down 0.0 101.0
        M = down 10.0 (100.0 + offset)
        N = down 10.0 (101.0 + offset)
    }

    Assert.True(isUnstable (across 7.06))
    Assert.False(isUnstable (across 0.0))
    Assert.DoesNotContain(holes, isUnstable)

[<Fact>]
let ``decays that jump or rise are bad, and fast, slow or negative ones are not`` () =
    let random = Random 1

    let decay size time =
        Array.init 12 (fun w -> size * exp (-float w / time) + 0.02 * random.NextDouble())

    let sound = [| for k in 0..39 -> decay (if k = 0 then -8.0 else 5.0 + float k) (3.0 + 0.2 * float k) |]
    let jumping, rising = decay 10.0 6.0 |> Array.mapi (fun w value -> value + 2.0 * pown -1.0 w), decay 3.0 -10.0
    let judged = Decays.judge (Array.append [| jumping; rising |] sound)
    Assert.Equal<int>([| 0; 1 |], Array.init judged.Length id |> Array.filter (fun i -> judged[i].IsBad))

/// What a fit asks for, before it is stopped.
let private reserved (arrays: Quadrupole[]) =
    let each value = Array.create arrays.Length value

    let measured = {
        Line = Line.ofArrays Line.level None arrays
        Apparent = each 100.0
        Errors = each 0.0
        AreErrorsExact = false
        Chargeabilities = [||]
        ChargeabilityErrors = [||]
        Decays = [||]
    }

    let wanted = {
        Overrules = Func<int, ReadingState, bool>(fun _ _ -> false)
        Contacts = [||]
        Logs = [||]
        IsBlocky = false
        HasRanges = false
        Solver = Solver.Banded
        Settings = ImageSettings.standard
        Reserve = Action<float>(fun bytes -> raise (ArgumentOutOfRangeException(nameof bytes, bytes, "")))
    }

    Assert.Throws<ArgumentOutOfRangeException>(fun () -> Imaging.invert measured wanted host |> ignore).ActualValue
    :?> float

[<Fact>]
[<Trait("Pace", "Slow")>]
let ``a fit asks for its memory first, in proportion to the length of the line`` () =
    Assert.InRange(reserved (dipoles 1000) / reserved (dipoles 200), 2.0, 5.5)
