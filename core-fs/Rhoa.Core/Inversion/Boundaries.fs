/// The changes of resistivity that most samples agree on, whatever layers they make them of.
module Rhoa.Core.Inversion.Boundaries

open Rhoa.Core

type Boundary = {
    /// The share of the samples that have it.
    Chance: float
    /// In m, among those.
    Depth: Posterior.Spread
    /// The median ratio of the resistivity below to that above.
    Contrast: float
}

/// A step in ln ρ, at a depth in ln z.
[<Struct>]
type private Change = { At: float; Size: float }

/// Steps the same way that follow each other within this factor in depth are one gradual change.
let private gradual: float = log 1.6

/// A change counts if it doubles or halves the resistivity, and is not undone at once by a thin bed.
let private least: float = log 2.0

/// The same boundary lies within this factor of its median depth in every sample.
let private reach: float = log 2.5

let private changesOf (earth: Earth) : Change[] =
    let depths, rho = Earth.depths earth |> Array.map log, Array.map log earth.Resistivities
    let found = ResizeArray<Change>()
    let mutable first = 0

    for last in 0 .. depths.Length - 1 do
        let rises (i: int) = rho[i + 1] > rho[i]

        if last = depths.Length - 1 || rises (last + 1) <> rises last || depths[last + 1] - depths[last] > gradual then
            let size = rho[last + 1] - rho[first]
            let at = Array.sum [| for i in first..last -> depths[i] * (rho[i + 1] - rho[i]) |] / size

            let across =
                log (
                    Earth.resistivityAt earth (1.15 * exp depths[last])
                    / Earth.resistivityAt earth (exp depths[first] / 1.15)
                )

            if abs size >= least && across / size > 0.5 then
                found.Add { At = at; Size = size }

            first <- last + 1

    found.ToArray()

/// Takes the depth that most samples have a change near, and from each sample its largest change there.
/// Returns the changes that are left, too.
let private strongest (depths: float[]) (changes: Change[][]) : (Boundary * Change[][]) option =
    let samples = changes.Length

    let near (width: float) (centre: float) =
        changes |> Array.map (Array.filter (fun change -> abs (change.At - centre) <= width))

    let largest (groups: Change[][]) =
        groups |> Array.filter (Array.isEmpty >> not) |> Array.map (Array.maxBy (fun change -> abs change.Size))

    let support (centre: float) =
        changes
        |> Array.sumBy (fun sample ->
            if sample |> Array.exists (fun change -> abs (change.At - centre) <= 0.35) then 1 else 0)

    let peak = Array.maxBy support depths

    // The prior alone puts a change near any depth in about one sample of five.
    if float (support peak) < 0.45 * float samples then
        None
    else
        let centre = (Posterior.spreadOf (largest (near 0.35 peak) |> Array.map _.At)).Median
        let members = largest (near reach centre)

        let boundary = {
            Chance = float members.Length / float samples
            Depth = Posterior.spreadOf (members |> Array.map (fun change -> exp change.At))
            Contrast = exp (Posterior.spreadOf (members |> Array.map _.Size)).Median
        }

        Some(boundary, changes |> Array.map (Array.filter (fun change -> abs (change.At - centre) > reach)))

/// The boundaries above the depth reached, from the top down, and at each of `depths` the chance of one within a quarter of that depth.
let find (earths: Earth[]) (depths: float[]) (reached: float) : Boundary[] * float[] =
    let changes = Array.map changesOf earths
    let centres = depths |> Array.filter (fun depth -> depth <= reached) |> Array.map log

    let chance (depth: float) =
        let centre = log depth

        changes
        |> Array.averageBy (fun sample ->
            if sample |> Array.exists (fun change -> abs (change.At - centre) <= 0.223) then
                1.0
            else
                0.0)

    let boundaries = [|
        for rises in (if centres.Length = 0 then [] else [ true; false ]) do
            let oneWay = changes |> Array.map (Array.filter (fun change -> (change.Size > 0.0) = rises))
            yield! Array.unfold (strongest centres) oneWay
    |]

    boundaries |> Array.filter (fun found -> found.Depth.Median <= reached) |> Array.sortBy _.Depth.Median,
    Array.map chance depths
