/// Where the two curves of combined profiling, AMN and MNB, cross.
module Rhoa.Core.Terrain.Crossings

open System

/// Lengths are in m. `Side` is 1 for AMN and −1 for MNB.
type Reading = { Spacing: float; HalfMn: float; Position: float; Side: int; Value: float }

/// Over a steep conductor, AMN is the higher curve on the left.
type Crossing = { Position: float; Spacing: float; Value: float; IsConductive: bool }

/// AMN at a station, and AMN less MNB.
type private Station = { At: float; Amn: float; Gap: float }

/// Curves nearer than this share of their value are not told apart, so that noise and rounding make no crossings.
[<Literal>]
let private Apart = 0.02

let private millimetres (length: float) : float = Math.Round(length, 3)

let private along (spacing: float) (readings: Reading[]) : Crossing[] =
    let station (position: float, here: Reading[]) =
        let side (sign: int) =
            here |> Array.tryFind (fun reading -> reading.Side = sign)

        (side 1, side -1)
        ||> Option.map2 (fun amn mnb -> { At = position; Amn = amn.Value; Gap = amn.Value - mnb.Value })

    let stations =
        readings |> Array.groupBy (fun r -> millimetres r.Position) |> Array.choose station |> Array.sortBy _.At

    [|
        for before, after in stations |> Array.filter (fun s -> abs s.Gap > Apart * abs s.Amn) |> Array.pairwise do
            if (before.Gap > 0.0) <> (after.Gap > 0.0) then
                let next = stations |> Array.findIndex (fun s -> s.At > before.At && (s.Gap > 0.0) = (after.Gap > 0.0))
                let near, far = stations[next - 1], stations[next]
                let share = near.Gap / (near.Gap - far.Gap)

                {
                    Position = Double.Lerp(near.At, far.At, share)
                    Spacing = spacing
                    Value = Double.Lerp(near.Amn, far.Amn, share)
                    IsConductive = before.Gap > 0.0
                }
    |]

/// For each layout in turn, from left to right.
let find (readings: Reading[]) : Crossing[] =
    readings
    |> Array.groupBy (fun r -> millimetres r.Spacing, millimetres r.HalfMn)
    |> Array.collect (fun ((spacing, _), layout) -> along spacing layout)
