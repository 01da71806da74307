/// The 45° rule: no layered earth makes a curve rise faster than a thin conductor on an insulator does.
module Rhoa.Core.Dc.SteepestRise

open Rhoa.Core.Numerics

/// ρa over a sheet of 1 S, whose potential is −ln r: AB/2 for an ideal array, and (K/π) ln(AN/AM) while MN is long.
let private overSheet (array: Quadrupole) : float =
    Geometry.terms array
    |> Array.sumBy (fun t ->
        t.Coefficient * (if t.Order = Hankel.Order.Potential then -log t.Distance else 1.0 / t.Distance))

/// The share by which each reading but the first lies above the steepest line from the one before.
let excesses (arrays: Quadrupole[]) (observed: float[]) : float[] =
    let relative = Array.map2 (fun array rho -> rho / overSheet array) arrays observed
    Array.init (arrays.Length - 1) (fun i -> relative[i + 1] / relative[i] - 1.0)
