/// The depth to ground of some kind, which unlike "layer 4" means the same in every sample and at every station.
module Rhoa.Core.Inversion.Target

open System
open Rhoa.Core

/// Ground within a range of resistivity, under a depth in m.
type Definition = { Resistivity: Interval; Below: float }

type Found = {
    /// The share of the samples that have such ground.
    Chance: float
    /// The same, above the depth reached.
    ChanceWithinReach: float
    /// Whether the data show such ground.
    IsFound: bool
    /// A sample with none counts as infinitely deep.
    Top: SampledRange
    /// Among the samples that have it; infinite where it has no base above the depth reached. None if hardly any has it.
    Thickness: Spread option
    /// Σ h/ρ above its top, likewise.
    CoverConductance: Spread option
    /// The depth of its base, which is infinite where that lies below the depth reached.
    Base: Spread
}

/// Ground counts only if it lasts down to this many times the depth at which it begins.
[<Literal>]
let private Lasting = 1.5

/// The first depth, from `from` down, at which ground begins that `suits` and lasts. Infinite if there is none.
let private firstLasting (suits: float -> bool) (from: float) (earth: Earth) : float =
    let bases = Array.append (Earth.depths earth) [| infinity |]

    let mutable layer = Earth.layerAt earth from
    let mutable start = from

    // An unsuitable half-space leaves the start at its base, which is infinitely deep.
    while layer < bases.Length && not (suits earth.Resistivities[layer] && bases[layer] >= Lasting * start) do
        if not (suits earth.Resistivities[layer]) then
            start <- bases[layer]

        layer <- layer + 1

    start

let isSought (sought: Definition) (resistivity: float) : bool =
    resistivity >= sought.Resistivity.Low && resistivity <= sought.Resistivity.High

let top (sought: Definition) (earth: Earth) : float =
    firstLasting (isSought sought) sought.Below earth

/// A sample with its beds, which decide where its layers lie near an end of the range.
let private logged (sought: Definition) (sample: Sample) : Earth =
    if sample.Beddings[0] = 0.0 then
        sample.Earth
    else
        Bedding.logged sample.Pattern sample.Beddings sought.Below sample.Deepest sample.Earth

let topIn (sought: Definition) (sample: Sample) : float = top sought (logged sought sample)

/// Σ h/ρ down to a depth, in siemens. The current runs along the beds, whose resistivity that way is ρ/λ.
let conductanceAbove (depth: float) (sample: Sample) : float =
    Earth.sumBetween 0.0 depth sample.Earth (fun i top bottom ->
        (bottom - top) * sample.Anisotropies[i] / sample.Earth.Resistivities[i])

/// The last readings still show a top that lies so many times deeper than the depth reached.
[<Literal>]
let private Glimpsed = 2.0

/// They do so if it differs from its cover by this factor. The prior alone seldom makes such a step.
[<Literal>]
let private Distinct = 4.0

/// Whether a sample has the target in sight, as a branch that rises at 45° has a basement.
let private shows (reached: float) (earth: Earth) (top: float) : bool =
    let contrast () =
        Earth.meanLogResistivity top (Lasting * top) earth - Earth.meanLogResistivity (top / 4.0) top earth

    top <= reached || (top <= Glimpsed * reached && abs (contrast ()) >= log Distinct)

/// Where a sample has the target, in m. Both depths are infinite if it has none.
type Occurrence = { Sample: Sample; From: float; To: float }

let occurrence (sought: Definition) (sample: Sample) : Occurrence =
    let earth = logged sought sample
    let from = top sought earth

    {
        Sample = sample
        From = from
        To = if from < infinity then firstLasting (isSought sought >> not) from earth else infinity
    }

let find (reached: float) (occurrences: Occurrence[]) : Found =
    let tops = occurrences |> Array.map _.From
    let having = occurrences |> Array.filter (_.From >> Double.IsFinite)
    let share (count: int) = float count / float tops.Length

    let among (value: Occurrence -> float) =
        if share having.Length < 0.05 then
            None
        else
            Some(Spread.ofValues (Array.map value having))

    let thickness (one: Occurrence) =
        if one.To <= reached then one.To - one.From else infinity

    let spread = Spread.ofValues tops

    {
        Chance = share having.Length
        ChanceWithinReach = share (tops |> Array.filter (fun depth -> depth <= reached)).Length
        IsFound = share (having |> Array.filter (fun one -> shows reached one.Sample.Earth one.From)).Length > 0.5
        Top = {
            Spread = spread
            IsLowOpen = spread.Low = infinity
            IsHighOpen = spread.High > reached || not (Settling.hasFirmDeepEnd tops)
        }
        Base = Spread.ofValues (occurrences |> Array.map (fun one -> if one.To <= reached then one.To else infinity))
        Thickness = among thickness
        CoverConductance = among (fun one -> conductanceAbove one.From one.Sample)
    }
