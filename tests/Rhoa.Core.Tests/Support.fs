/// Random earths and arrays, the reference tables, and comparisons.
[<AutoOpen>]
module Rhoa.Core.Tests.Support

open System
open System.IO
open Xunit
open FsCheck.FSharp
open FsCheck.Xunit
open Rhoa.Core
open Rhoa.Core.Dc

let at x = Some { X = x; Y = 0.0; Depth = 0.0 }
let inLine a b m n = { A = at a; B = at b; M = at m; N = at n }

let schlumberger halfAb halfMn =
    inLine -halfAb halfAb (0.0 - halfMn) halfMn

let wenner a = schlumberger (1.5 * a) (0.5 * a)
let polePole a = { A = at 0.0; B = None; M = at a; N = None }

let dipoleDipole a n =
    inLine a 0.0 ((n + 1.0) * a) ((n + 2.0) * a)

let earthOf resistivities thicknesses = {
    Resistivities = Array.ofList resistivities
    Thicknesses = Array.ofList thicknesses
}

let groundOf (points: System.Numerics.Complex[]) : Terrain.Ground = {
    Points = points
    Distances = Array.pairwise points |> Array.scan (fun distance (a, b) -> distance + (b - a).Magnitude) 0.0
}

let mapPoints change array = {
    A = Option.map change array.A
    B = Option.map change array.B
    M = Option.map change array.M
    N = Option.map change array.N
}

let buriedAt (depths: float[]) array =
    let sink i =
        Option.map (fun point -> { point with Depth = depths[i] })

    { A = sink 0 array.A; B = sink 1 array.B; M = sink 2 array.M; N = sink 3 array.N }

let reciprocal array = { A = array.M; B = array.N; M = array.A; N = array.B }

let reading earth array =
    (Curve.compute (Filter.compile Filter.fine [| array |]) earth)[0]

let slopes earth array =
    (Curve.sensitivities (Filter.compile Filter.fine [| array |]) earth)[0]

let logUniform low high =
    Gen.choose (0, 1_000_000) |> Gen.map (fun i -> low * (high / low) ** (float i / 1e6))

let earths fewest most contrast =
    gen {
        let! layers = Gen.choose (fewest, most)
        let! resistivities = Gen.arrayOfLength layers (logUniform 3.0 (3.0 * contrast))
        let! thicknesses = Gen.arrayOfLength (layers - 1) (logUniform 0.3 60.0)
        return { Resistivities = resistivities; Thicknesses = thicknesses }
    }

let arrays =
    gen {
        let! size = logUniform 0.5 500.0
        let! share = logUniform 0.01 0.4
        let! n = Gen.choose (1, 8) |> Gen.map float

        return!
            Gen.elements [
                schlumberger size (share * size)
                schlumberger size 0.0
                wenner size
                polePole size
                dipoleDipole (size / n) n
                { inLine 0.0 0.0 size (size + size / n) with B = None }
                {
                    inLine 0.0 (4.0 * size) size 0.0 with
                        N = Some { X = 2.0 * size; Y = share * size; Depth = 0.0 }
                }
            ]
    }

/// A number from 0 to 1.
type Share = Share of float

/// Shrinks to fewer layers, and then to values of one digit, all within the generator's ranges.
let shrinkingEarths fewest most contrast =
    let rounded low high values =
        values |> Array.map (fun x -> Math.Clamp(float $"%.0e{x}", low, high))

    let simpler earth =
        seq {
            if Earth.layerCount earth > fewest then
                for i in 0 .. earth.Thicknesses.Length do
                    {
                        Resistivities = Array.removeAt i earth.Resistivities
                        Thicknesses = Array.removeAt (min i (earth.Thicknesses.Length - 1)) earth.Thicknesses
                    }

            { earth with Resistivities = rounded 3.0 (3.0 * contrast) earth.Resistivities }
            { earth with Thicknesses = rounded 0.3 60.0 earth.Thicknesses }
        }

    Arb.fromGenShrink (earths fewest most contrast, fun earth -> simpler earth |> Seq.filter ((<>) earth))

/// The plain values that come before a value; all of them, if it is not one.
let private plainer values value = values |> Seq.takeWhile ((<>) value)

type Generators =
    static member Earths() = shrinkingEarths 1 7 1e3

    static member Arrays() =
        let plain = [
            for size in [ 1.0; 10.0; 100.0 ] do
                yield! [ polePole size; schlumberger size 0.0; wenner size; dipoleDipole size 1.0 ]
        ]

        Arb.fromGenShrink (arrays, plainer plain)

    static member Shares() =
        let shares = Gen.choose (1, 999) |> Gen.map (fun i -> Share(float i / 1000.0))
        Arb.fromGenShrink (shares, plainer (List.map Share [ 0.5; 0.1; 0.9; 0.01; 0.99 ]))

/// A property that draws the same cases on every run.
type SeededAttribute() =
    inherit PropertyAttribute(Replay = "(1988,1979)", QuietOnSuccess = true, Arbitrary = [| typeof<Generators> |])

let near (tolerance: float) (expected: float) (actual: float) =
    Assert.True(
        abs (actual - expected) <= tolerance,
        $"Expected %.15g{expected} within %.1e{tolerance}, got %.15g{actual}."
    )

let close tolerance expected actual =
    near (tolerance * abs expected) expected actual

/// The rows of a reference table, each as a function from a column's name to its cell.
let table name =
    let lines = File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "reference", name))
    let header = lines[0].Split ','
    Assert.True(lines.Length > 1)
    [ for line in lines[1..] -> fun column -> line.Split(',')[Array.IndexOf(header, column)] ]

let numbers (cell: string) =
    cell.Split(' ', StringSplitOptions.RemoveEmptyEntries) |> Array.map float

let earthIn row = {
    Resistivities = numbers (row "resistivities")
    Thicknesses = numbers (row "thicknesses")
}

let arrayIn (row: string -> string) =
    let point column =
        if row column = "" then None else at (float (row column))

    { A = point "xa"; B = point "xb"; M = point "xm"; N = point "xn" }

let contrast earth =
    Array.max earth.Resistivities / Array.min earth.Resistivities
