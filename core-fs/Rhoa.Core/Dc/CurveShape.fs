/// Whether a curve as a whole could be apparent resistivities. A missing or a surplus geometric factor shows in its slopes.
module Rhoa.Core.Dc.CurveShape

type Verdict =
    | Plausible = 0
    | Strained = 1
    | Impossible = 2

/// From one reading to the next: the changes in the logarithms of the spacing, of K and of ρa.
type private Step = { Spacing: float; Factor: float; Value: float }

/// Layers allow a slope of 1, and noise adds a little.
[<Literal>]
let private Steepest = 1.25

/// At one spacing, a change of MN moves ρa by a few per cent, and never by the ratio of the two K.
let private jumpsWithFactor (steps: Step[]) : bool =
    let overlaps = steps |> Array.filter (fun step -> abs step.Spacing < 0.01 && abs step.Factor > 0.5)

    overlaps.Length >= 2
    && overlaps |> Array.forall (fun step -> abs (abs (step.Value / step.Factor) - 1.0) < 0.3)

/// The readings are in the order that they were taken, and may be those of several stations one after another.
let judge (arrays: Quadrupole[]) (observed: float[]) : Verdict =
    let steps =
        Array.zip arrays observed
        |> Array.pairwise
        |> Array.map (fun ((before, from), (after, upTo)) -> {
            Spacing = log (Geometry.spacing after / Geometry.spacing before)
            Factor = log (abs (Geometry.geometricFactor after / Geometry.geometricFactor before))
            Value = log (upTo / from)
        })

    // A longer step is the start of the next station.
    let onward = steps |> Array.filter (fun step -> abs step.Spacing > 0.04 && abs step.Spacing < log 4.0)

    let count (holds: float -> bool) =
        onward |> Array.sumBy (fun step -> if holds (step.Value / step.Spacing) then 1 else 0)

    let nearlyAll (holds: float -> bool) = 5 * count holds >= 4 * onward.Length

    let span = onward |> Array.sumBy (fun step -> abs step.Spacing)

    if count (fun slope -> slope > Steepest) >= max 3 ((onward.Length + 2) / 3) || jumpsWithFactor steps then
        Verdict.Impossible
    elif onward.Length < 4 then
        Verdict.Plausible
    elif span > log 8.0 && nearlyAll (fun slope -> slope > 0.8) then
        Verdict.Strained
    elif span > log 20.0 && nearlyAll (fun slope -> slope < -1.2) then
        Verdict.Strained
    else
        Verdict.Plausible
