/// The lowest and the highest of several measured curves.
module Rhoa.Core.Dc.Envelope

/// A reading in Ω·m at a spacing in m.
type Sample = { Spacing: float; Value: float }

/// Straight between readings on log-log paper, and None beyond the ends.
let private interpolate (spacing: float) (curve: Sample[]) : float option =
    match
        Array.tryFindBack (fun s -> s.Spacing <= spacing) curve, Array.tryFind (fun s -> s.Spacing >= spacing) curve
    with
    | Some below, _ when below.Spacing = spacing -> Some below.Value
    | Some below, Some above ->
        Some(
            below.Value
            * (above.Value / below.Value) ** (log (spacing / below.Spacing) / log (above.Spacing / below.Spacing))
        )
    | _ -> None

/// Of the curves that reach a spacing, as one must. Each is in order of spacing.
let at (curves: Sample[][]) (spacing: float) : struct (float * float) =
    let values = Array.choose (interpolate spacing) curves
    struct (Array.min values, Array.max values)
