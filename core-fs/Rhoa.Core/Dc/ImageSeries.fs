/// The series of images, ρa = ρ1 (1 + 2 Σ b_j F(2jH)), with a proven bound on its remainder and on its rounding.
/// F is what one image adds to the reading, and every interface lies a whole number of units H deep.
/// After Qian, Zhao and Zhang (1986).
module Rhoa.Core.Dc.ImageSeries

open System
open System.Threading
open Rhoa.Core
open Rhoa.Core.Numerics
open Rhoa.Core.Numerics.Integration

[<Literal>]
let private MostUnits = 1e6

/// Operations after which the series gives up: a couple of seconds.
[<Literal>]
let private Budget = 8e8

/// The longest length that divides every thickness, to within their rounding.
let commonUnit (thicknesses: float[]) : float option =
    let thinnest = Array.min thicknesses

    let divides (unit: float) (h: float) =
        abs (h / unit - Math.Round(h / unit)) <= 8.0 * Epsilon * h / unit

    seq { 1 .. int (MostUnits * thinnest / Array.sum thicknesses) }
    |> Seq.map (fun parts -> thinnest / float parts)
    |> Seq.tryFind (fun unit -> Array.forall (divides unit) thicknesses)

let private reflections (earth: Earth) : float[] =
    earth.Resistivities |> Array.pairwise |> Array.map (fun (above, below) -> (below - above) / (below + above))

/// The strengths b_j, one after another, each with a bound on its rounding error.
type private IStrengths =
    abstract Next: unit -> struct (float * float)

/// −ln |k| of two layers, to full precision however near |k| is to 1.
let private decayRate (earth: Earth) : float =
    2.0 * Math.Atanh(Array.min earth.Resistivities / Array.max earth.Resistivities)

/// For two layers b_j = k^j. A running product would lose j roundings.
[<Sealed>]
type private Powers(earth: Earth) =
    let rate, alternates = decayRate earth, earth.Resistivities[1] < earth.Resistivities[0]

    // Near equal resistivities, atanh magnifies the rounding of their ratio.
    let steepness = Math.Sinh rate
    let mutable j = 0

    interface IStrengths with
        member _.Next() =
            j <- j + 1
            let size = exp (-rate * float j)

            struct ((if alternates && j % 2 = 1 then -size else size),
                    Epsilon * size * (2.0 + 8.0 * float j * rate) + 2.0 * Epsilon * float j * size * steepness)

/// For more layers they are the multiple reflections of a pulse between the interfaces. Each interface turns the waves by a rotation,
/// which cannot amplify an error, so the errors made so far add up to a bound on the next strength's.
[<Sealed>]
type private Multiples(earth: Earth, units: int[]) =
    let k = reflections earth
    let through = earth.Resistivities |> Array.pairwise |> Array.map (fun (a, b) -> 2.0 * sqrt (a * b) / (a + b))
    let falling = units |> Array.map Array.zeroCreate<float>
    let heads = Array.zeroCreate<int> units.Length
    let mutable error = 0.0
    do falling[0][0] <- 1.0

    interface IStrengths with
        member _.Next() =
            let mutable rising = 0.0

            for i in k.Length - 1 .. -1 .. 0 do
                heads[i] <- if heads[i] + 1 = units[i] then 0 else heads[i] + 1
                let arriving = falling[i][heads[i]]
                error <- error + 12.0 * Epsilon * (abs arriving + abs rising)

                if i + 1 < k.Length then
                    falling[i + 1][heads[i + 1]] <- through[i] * arriving - k[i] * rising

                rising <- k[i] * arriving + through[i] * rising

            falling[0][heads[0]] <- rising
            struct (rising, error)

/// M and ln q such that |b_j| ≤ M q^−j, by Cauchy's estimate on the circle |g| = q that halves the gap between 1 and the
/// greatest reflection coefficient that the surface can see.
let private geometricBound (k: float[]) (units: int[]) : float * float =
    let greatest (logQ: float) =
        Array.foldBack2 (fun r p u -> exp (logQ * float p) * (abs r + u) / (1.0 + abs r * u)) k units 0.0

    let goal = 0.5 * (1.0 + greatest 0.0)

    let narrow (low: float, high: float) (_: int) =
        let middle = sqrt (low * high)
        if greatest middle <= goal then middle, high else low, middle

    if k.Length = 1 then 1.0, -(log (abs k[0] * (1.0 + 4.0 * Epsilon)))
    elif 1.0 - goal < 1e-12 then 1.0, 0.0
    else 1.01 * goal / (1.0 - goal), fst (List.fold narrow (1e-30, 1.0) [ 1..50 ])

/// A bound on Σ |b_j F_j| beyond the first n terms: the least of those that apply.
let private remainderBound (terms: Term[]) (k: float[]) (units: int[]) (unit: float) : int -> float =
    let factor, logQ = geometricBound k units
    let isPotential (t: Term) = t.Order = Hankel.Order.Potential

    // Since 0 ≤ 1/z − 1/√(r² + z²) ≤ r²/2z³, the image's share is at most net/z + cubic/z³.
    let net = abs (terms |> Array.filter isPotential |> Array.sumBy _.Coefficient)

    let cubic =
        terms
        |> Array.sumBy (fun t -> abs t.Coefficient * t.Distance * (if isPotential t then 0.5 * t.Distance else 1.0))

    fun n ->
        let depth = 2.0 * unit * float (n + 1)
        let struct (_, size) = Stated.image terms depth
        let strength = factor * exp (-logQ * float (n + 1))

        let geometric =
            if logQ > 0.0 then
                strength * min size (net / depth + cubic / pown depth 3) * (1.0 + 1.0 / logQ)
            else
                infinity

        // Qian's two bounds. The first also serves more layers, where |b_j| ≤ 1 as T has a positive real part.
        let balanced =
            if net = 0.0 then
                min 1.0 strength * cubic / pown (2.0 * unit) 3 / (2.0 * float n * float n)
            else
                infinity

        let alternating = if k.Length = 1 && k[0] < 0.0 then strength * size else infinity
        min geometric (min balanced alternating)

let private sum
    (earth: Earth)
    (terms: Term[])
    (unit: float)
    (tolerance: float)
    (cancellation: CancellationToken)
    : Stated =
    let units = earth.Thicknesses |> Array.map (fun h -> int (Math.Round(h / unit)))
    let top, total = earth.Resistivities[0], CompensatedSum()
    let strengths: IStrengths = if units.Length = 1 then Powers earth else Multiples(earth, units)
    let remainder = remainderBound terms (reflections earth) units unit
    let most = int (Budget / float (2 * (units.Length + terms.Length)))
    let mutable rounding = 0.0
    let mutable n = 0
    let mutable result = ValueNone

    while result.IsNone do
        cancellation.ThrowIfCancellationRequested()

        for _ in 0 .. min (n / 16) 1_000_000 do
            n <- n + 1
            let struct (strength, doubt) = strengths.Next()
            let struct (share, size) = Stated.image terms (2.0 * unit * float n)
            total.Add(strength * share)
            rounding <- rounding + doubt * abs share + 16.0 * Epsilon * size * (abs strength + doubt)

        let value = top * (1.0 + 2.0 * total.Value)
        let floor = 2.0 * top * rounding + Stated.geometryRounding terms top value
        let error = floor + 2.0 * top * remainder n

        let finish (refusal: Obstacle) =
            ValueSome { Value = value; Error = error; Obstacle = refusal }

        let allowed = tolerance * (abs value + error)

        result <-
            if Stated.meets tolerance value error then finish Obstacle.None
            elif floor > allowed then finish Obstacle.TooFine
            elif n >= most || 2.0 * top * remainder most > allowed then finish Obstacle.TooSlow
            else ValueNone

    result.Value

/// The apparent resistivity to a relative tolerance, with a bound on its error.
let evaluate (layers: Earth) (terms: Term[]) (tolerance: float) (cancellation: CancellationToken) : Stated =
    let earth = Earth.merged layers

    if Stated.isBuried terms then
        Stated.refuse Obstacle.Buried
    elif earth.Thicknesses.Length = 0 then
        Stated.judge tolerance earth.Resistivities[0] 0.0
    else
        match commonUnit earth.Thicknesses with
        | Some unit -> sum earth terms unit tolerance cancellation
        | None -> Stated.refuse Obstacle.NoCommonDepth
