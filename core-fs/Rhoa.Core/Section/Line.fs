namespace Rhoa.Core.Section

open System
open System.Numerics
open Rhoa.Core.Dc
open Rhoa.Core.Terrain

/// A reading by the indices of its electrodes. A remote one has the index after the last.
[<Struct>]
type IndexedQuadrupole = { A: int; B: int; M: int; N: int }

/// Readings along a line on the ground.
type Line = {
    Ground: Ground
    /// The electrodes' distances along the ground, ascending, in m.
    Electrodes: float[]
    Readings: IndexedQuadrupole[]
}

module Line =
    /// Level ground, on which distances are x.
    let level: Ground = { Points = [| Complex.Zero; Complex.One |]; Distances = [| 0.0; 1.0 |] }

    /// Positions within a tenth of a millimetre are one electrode. No array may be ideal.
    let ofArrays (ground: Ground) (arrays: Quadrupole[]) : Line =
        let sorted = [|
            for array in arrays do
                for point in [| array.A; array.B; array.M; array.N |] do
                    if point.IsSome then
                        point.Value.X
        |]

        Array.Sort sorted

        let electrodes = [|
            for i in 0 .. sorted.Length - 1 do
                if i = 0 || sorted[i] - sorted[i - 1] > 1e-4 then
                    sorted[i]
        |]

        let indexOf (point: Point option) =
            match point with
            | None -> electrodes.Length
            | Some at -> let found = Array.BinarySearch(electrodes, at.X) in if found >= 0 then found else ~~~found - 1

        {
            Ground = ground
            Electrodes = electrodes
            Readings =
                arrays
                |> Array.map (fun array -> {
                    A = indexOf array.A
                    B = indexOf array.B
                    M = indexOf array.M
                    N = indexOf array.N
                })
        }

    /// Another array as a reading of the line. None if the line lacks one of its electrodes.
    let tryPlace (line: Line) (array: Quadrupole) : IndexedQuadrupole option =
        let indexOf (point: Point option) =
            match point with
            | None -> Some line.Electrodes.Length
            | Some at -> line.Electrodes |> Array.tryFindIndex (fun x -> abs (x - at.X) <= 1e-4)

        match indexOf array.A, indexOf array.B, indexOf array.M, indexOf array.N with
        | Some a, Some b, Some m, Some n -> Some { A = a; B = b; M = m; N = n }
        | _ -> None

    /// The electrodes of a reading that are on the line.
    let placed (line: Line) (reading: IndexedQuadrupole) : int[] =
        [| reading.A; reading.B; reading.M; reading.N |] |> Array.filter (fun e -> e < line.Electrodes.Length)

    let hasPolePole (line: Line) : bool =
        line.Readings |> Array.exists (fun reading -> (placed line reading).Length = 2)

    /// From a reading's first electrode to its last, in m.
    let span (line: Line) (reading: IndexedQuadrupole) : float =
        let own = placed line reading
        line.Electrodes[Array.max own] - line.Electrodes[Array.min own]

    /// The median distance between neighbouring electrodes.
    let gap (line: Line) : float =
        let gaps = Array.init (line.Electrodes.Length - 1) (fun e -> line.Electrodes[e + 1] - line.Electrodes[e])
        Array.Sort gaps
        gaps[(gaps.Length - 1) / 2]

    let length (line: Line) : float =
        Array.last line.Electrodes - line.Electrodes[0]

    /// Σ ± f(distance) over a reading's pairs of a current and a potential electrode.
    let inline overPairs (line: Line) (reading: IndexedQuadrupole) ([<InlineIfLambda>] term: float -> float) : float =
        let inline pair (source: int) (receiver: int) =
            if max source receiver < line.Electrodes.Length then
                term (abs (line.Electrodes[source] - line.Electrodes[receiver]))
            else
                0.0

        pair reading.A reading.M - pair reading.A reading.N - pair reading.B reading.M + pair reading.B reading.N

    /// The depth above which uniform ground gives half of a reading (Edwards, 1977).
    let medianDepth (line: Line) (reading: IndexedQuadrupole) : float =
        let below (depth: float) =
            overPairs line reading (fun r -> 1.0 / sqrt (r * r + 4.0 * depth * depth))

        let half = 0.5 * below 0.0
        Rhoa.Core.Numerics.Bracket.root (fun depth -> below depth - half) 0.0 (10.0 * span line reading)
