/// He and Ren's terrain factor: each vertex is taken as a lone wedge, and their factors are multiplied. Distances are
/// along the ground, so the cosines of their eq. 18, which belong to horizontal distances, do not appear.
module Rhoa.Core.Terrain.WedgeProduct

type Product = {
    Factor: float
    /// The sum of |ln F| over all wedges but the strongest. The product is exact for one wedge, and errs as they interact.
    Interaction: float
}

/// The table is quicker, but not smooth enough for electrodes very close together.
let factors (useTable: bool) (ground: Ground) (readings: Pair[][]) : Product[] =
    let distortion = if useTable then Wedge.tabulated else Wedge.exact
    let wedges = Ground.vertices ground |> Array.map (fun vertex -> vertex.Distance, distortion vertex.Angle)

    let product (pairs: Pair[]) =
        let alone (vertex: float, u: float -> float) =
            let potential (source: float) (receiver: float) =
                let a, m = source - vertex, receiver - vertex
                u (if abs a < abs m then a / m else m / a) / abs (receiver - source)

            Ground.factor potential pairs

        let each = Array.map alone wedges
        let sizes = each |> Array.map (abs >> log >> abs)

        {
            Factor = Array.fold (*) 1.0 each
            Interaction = Array.sum sizes - Array.fold max 0.0 sizes
        }

    Array.map product readings
