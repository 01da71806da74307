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
    /// A sample with none counts as infinitely deep.
    Top: Posterior.Spread
    /// Among the samples that have it; infinite where it has no base above the depth reached. None if hardly any has it.
    Thickness: Posterior.Spread option
    /// Σ h/ρ above its top, likewise.
    CoverConductance: Posterior.Spread option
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

let private isSought (sought: Definition) (resistivity: float) : bool =
    resistivity >= sought.Resistivity.Low && resistivity <= sought.Resistivity.High

let top (sought: Definition) (earth: Earth) : float =
    firstLasting (isSought sought) sought.Below earth

/// Σ h/ρ down to a depth, in siemens.
let conductanceAbove (depth: float) (earth: Earth) : float =
    let edges = Array.concat [ [| 0.0 |]; Earth.depths earth; [| infinity |] ] |> Array.map (min depth)
    earth.Resistivities |> Array.mapi (fun i rho -> (edges[i + 1] - edges[i]) / rho) |> Array.sum

let find (sought: Definition) (reached: float) (earths: Earth[]) : Found =
    let tops = Array.map (top sought) earths
    let having = Array.zip earths tops |> Array.filter (snd >> Double.IsFinite)
    let share (count: int) = float count / float earths.Length

    let among (value: Earth -> float -> float) =
        if share having.Length < 0.05 then
            None
        else
            Some(Posterior.spreadOf [| for earth, depth in having -> value earth depth |])

    let thickness (earth: Earth) (depth: float) =
        let bottom = firstLasting (isSought sought >> not) depth earth
        if bottom <= reached then bottom - depth else infinity

    {
        Chance = share having.Length
        ChanceWithinReach = share (tops |> Array.filter (fun depth -> depth <= reached)).Length
        Top = Posterior.spreadOf tops
        Thickness = among thickness
        CoverConductance = among (fun earth depth -> conductanceAbove depth earth)
    }
