namespace Rhoa.Core.Terrain

open System
open System.Numerics
open Rhoa.Core.Dc

/// A ground line that is the same all along strike, and level beyond both ends. Points are x + iz with z up, in m.
type Ground = {
    Points: Complex[]
    /// Each point's distance along the ground, in m, ascending.
    Distances: float[]
}

/// A bend of the ground. `Angle` is inside the earth, in radians: below π on a ridge.
[<Struct>]
type Vertex = { Distance: float; Angle: float }

/// A current and a potential electrode, by their distances along the ground, and the sign of their voltage in a reading.
[<Struct>]
type Pair = { Source: float; Receiver: float; Sign: float }

module Ground =

    let pointAt (ground: Ground) (distance: float) : Complex =
        let found = Array.BinarySearch(ground.Distances, distance)
        let next = if found >= 0 then found else ~~~found
        let last = ground.Points.Length - 1

        if next = 0 || next > last then
            ground.Points[min next last] + (distance - ground.Distances[min next last])
        else
            let share = (distance - ground.Distances[next - 1]) / (ground.Distances[next] - ground.Distances[next - 1])
            ground.Points[next - 1] + share * (ground.Points[next] - ground.Points[next - 1])

    let vertices (ground: Ground) : Vertex[] =
        let slopes =
            Array.concat [
                [| 0.0 |]
                Array.pairwise ground.Points |> Array.map (fun (a, b) -> (b - a).Phase)
                [| 0.0 |]
            ]

        Array.pairwise slopes
        |> Array.mapi (fun i (before, after) -> { Distance = ground.Distances[i]; Angle = Math.PI + after - before })
        |> Array.filter (fun vertex -> abs (vertex.Angle - Math.PI) > 1e-9)

    /// An ideal array is taken with an MN a thousandth of its length. Positions that differ only by rounding are one electrode.
    let pairs (array: Quadrupole) : Pair[] =
        let half = if array.M.IsSome && array.M = array.N then 1e-3 * Geometry.spacing array else 0.0

        let place (electrode: Point option) (shift: float) (sign: float) = [|
            for point in Option.toArray electrode -> Math.Round(point.X + shift, 10), sign
        |]

        [|
            for source, current in Array.append (place array.A 0.0 1.0) (place array.B 0.0 -1.0) do
                for receiver, voltage in Array.append (place array.M -half 1.0) (place array.N half -1.0) do
                    { Source = source; Receiver = receiver; Sign = current * voltage }
        |]

    /// A reading's terrain factor, ρa/ρ over uniform ground, from potentials scaled to be 1/distance on a plane:
    /// F = Σ ± V ÷ Σ ± 1/|Δs|. He and Ren's eq. 1 divides the reading by it.
    let inline factor ([<InlineIfLambda>] potential: float -> float -> float) (pairs: Pair[]) : float =
        let mutable actual = 0.0
        let mutable flat = 0.0

        for pair in pairs do
            actual <- actual + pair.Sign * potential pair.Source pair.Receiver
            flat <- flat + pair.Sign / abs (pair.Receiver - pair.Source)

        actual / flat
