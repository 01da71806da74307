/// The resistance to earth of driven rods. Each is a thin tube of segments, which share its current so that their mean potentials
/// are equal (Galerkin's method). The kernel is that of `Buried`, averaged over both segments in closed form.
module Rhoa.Core.Dc.Rod

open System
open Rhoa.Core
open Rhoa.Core.Numerics

/// Hankel weights for some rods that are bonded together. Rods that lie alike form a class, and carry the same currents.
type Group = {
    Wavenumbers: float[]
    /// For two classes, the sum over all pairs of their rods.
    Weights: float[][][]
    /// The rods in each class.
    Counts: float[]
}

[<Literal>]
let private Step = 0.3

let private design: Lazy<Hankel.Design> = lazy Hankel.design Hankel.Order.Potential Step

/// `places` are the rods of each class, as x and y in m.
let private compile (radius: float) (places: (float * float)[][]) : Group =
    let first = int (log 1e-8 / Step)
    let wavenumbers = Hankel.grid Step first (Lanes.pad (int (log (3e4 / radius) / Step) - first))
    let at = Hankel.weights design.Value first wavenumbers

    let sum (rows: float[][]) = rows |> Array.reduce (Array.map2 (+))

    // From a ring to itself. The chords crowd towards zero, where the potential has its logarithm.
    let own =
        Array.init 40 (fun k ->
            let t = (float k + 0.5) / 40.0
            at (2.0 * radius * sin (0.5 * Math.PI * t * t)) |> Array.map ((*) (t / 20.0)))
        |> sum

    let between (some: (float * float)[]) (others: (float * float)[]) =
        let x, y = some[0]

        others
        |> Array.map (fun (u, v) -> if (u, v) = (x, y) then own else at (Double.Hypot(u - x, v - y)))
        |> sum
        |> Array.map ((*) (float some.Length))

    {
        Wavenumbers = wavenumbers
        Weights = places |> Array.map (fun some -> Array.map (between some) places)
        Counts = places |> Array.map (Array.length >> float)
    }

let row (radius: float) (count: int) (spacing: float) : Group =
    Array.init ((count + 1) / 2) (fun i ->
        Array.distinct [| i; count - 1 - i |] |> Array.map (fun k -> float k * spacing, 0.0))
    |> compile radius

/// `spacing` is that of neighbours, in a straight line.
let ring (radius: float) (count: int) (spacing: float) : Group =
    let circle = 0.5 * spacing / sin (Math.PI / float count)

    compile radius [|
        Array.init count (fun k ->
            circle * cos (Math.Tau * float k / float count), circle * sin (Math.Tau * float k / float count))
    |]

/// The ends of the segments: at every length and interface, and closer together towards the surface, and towards the tip of
/// each of a few lengths, where the current crowds.
let private nodes (earth: Earth) (lengths: float[]) : float[] =
    let longest, shortest = Array.max lengths, Array.min lengths

    let tips =
        if lengths.Length > 8 then
            [||]
        else
            lengths |> Array.collect (fun l -> [| 0.9 * l; 0.97 * l; 0.993 * l |])

    let fixedNodes = Array.concat [ [| 0.0 |]; lengths; Earth.depths earth |> Array.filter (fun z -> z < longest) ]

    let ladder =
        Array.append tips (Vectors.logSpaced (shortest / 6.0) longest (3 + int (3.0 * log (6.0 * longest / shortest))))
        |> Array.filter (fun z ->
            fixedNodes |> Array.forall (fun other -> abs (other - z) > (if tips.Length = 0 then 0.1 else 0.003) * z))

    Array.append fixedNodes ladder |> Array.distinctBy (fun z -> Math.Round(z, 9)) |> Array.sort

/// What the mean potentials are made of, by segment and wavenumber. That of segment i from segment j below it is
/// Rising(i) · Passing(i + 1) ⋯ Passing(j − 1) · Falling(j).
type internal Factors = { Own: float[][]; Rising: float[][]; Passing: float[][]; Falling: float[][] }

let internal factors (wavenumbers: float[]) (earth: Earth) (ends: float[]) : Factors =
    let count = ends.Length - 1

    let rows () =
        Array.init count (fun _ -> Array.zeroCreate<float> wavenumbers.Length)

    let found = { Own = rows (); Rising = rows (); Passing = rows (); Falling = rows () }
    let rhos = Array.init count (fun i -> Earth.resistivityAt earth (0.5 * (ends[i] + ends[i + 1])))
    let below, decays = Array.zeroCreate<float>(count + 1), Array.zeroCreate<float> count

    for k, wavenumber in Array.indexed wavenumbers do
        let struct (_, deepest) = Buried.at earth ends[count] ends[count] wavenumber
        below[count] <- deepest

        for i in count - 1 .. -1 .. 0 do
            decays[i] <- exp (-min 200.0 (wavenumber * (ends[i + 1] - ends[i])))
            let echo = (below[i + 1] - rhos[i]) / (below[i + 1] + rhos[i]) * decays[i] * decays[i]
            below[i] <- rhos[i] * (1.0 + echo) / (1.0 - echo)

        // The air takes no current.
        let mutable admittance = 0.0

        for i in 0 .. count - 1 do
            let rho, e, x = rhos[i], decays[i], wavenumber * (ends[i + 1] - ends[i])

            let up, down =
                (1.0 - admittance * rho) / (1.0 + admittance * rho), (below[i + 1] - rho) / (below[i + 1] + rho)

            // The means of e^{−λz} and of e^{−λ|z − z'|} over the segment.
            let twice = if x < 1e-3 then 1.0 - x / 3.0 + x * x / 12.0 else 2.0 * (x - 1.0 + e) / (x * x)
            let once = 1.0 - 0.5 * x * twice
            admittance <- (1.0 - up * e * e) / (rho * (1.0 + up * e * e))

            found.Own[i][k] <-
                0.5 * rho * (twice + once * once * (up + down + 2.0 * up * down * e) / (1.0 - up * down * e * e))

            found.Rising[i][k] <- once * (1.0 + up * e) / (1.0 + up * e * e) / (admittance + 1.0 / below[i + 1])
            found.Passing[i][k] <- e * (1.0 + down) / (1.0 + down * e * e)
            found.Falling[i][k] <- once * (1.0 + down * e) / (1.0 + down * e * e)

    found

/// In Ω, for each of some lengths in m. A shorter rod is the top of a longer one, so one factorisation serves them all.
let resistances (group: Group) (earth: Earth) (lengths: float[]) : float[] =
    let ends, width, classes = nodes earth lengths, group.Wavenumbers.Length, group.Counts.Length
    let parts, size = factors group.Wavenumbers earth ends, (ends.Length - 1) * classes
    let matrix, kernel = Array.zeroCreate<float>(size * size), Array.zeroCreate<float> width

    let fill (lower: int) (upper: int) (values: float[]) =
        for a in 0 .. classes - 1 do
            for b in 0 .. classes - 1 do
                matrix[(lower * classes + a) * size + upper * classes + b] <-
                    Vectors.dot (values, 0, group.Weights[a][b], 0, width) / Math.Tau

    for i in 0 .. ends.Length - 2 do
        fill i i parts.Own[i]
        let carried = Array.copy parts.Rising[i]

        for j in i + 1 .. ends.Length - 2 do
            let falling, passing = parts.Falling[j], parts.Passing[j]

            for k in 0 .. width - 1 do
                kernel[k] <- carried[k] * falling[k]
                carried[k] <- if carried[k] > 1e-100 then carried[k] * passing[k] else 0.0

            fill j i kernel

    // At 1 V the current is bᵀM⁻¹b = |L⁻¹b|², which grows row by row.
    let currents = Array.init size (fun n -> group.Counts[n % classes])

    if not (LeastSquares.halfSolve (size, matrix, currents)) then
        invalidOp "The potentials of the rods' segments are not positive definite."

    let totals = currents |> Array.scan (fun sum part -> sum + part * part) 0.0
    lengths |> Array.map (fun length -> 1.0 / totals[classes * Array.findIndex (fun z -> z > length - 2e-9) ends])
