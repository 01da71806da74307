/// The resistivity transform of a layered earth (Pekeris's recursion) and its derivatives:
///     T_n = ρ_n,    T_i = ρ_i (T_{i+1} + ρ_i t) / (ρ_i + T_{i+1} t),    t = tanh λh_i.
/// This is eq. 14 of Qian, Zhao and Zhang (1986), which misprints tanh 2λh.
/// The kernels write t = m / (2 − m) with m = 1 − e^{−2λh}, which leaves one division and nothing to cancel.
module Rhoa.Core.Dc.Transform

open Rhoa.Core
open Rhoa.Core.Numerics

/// T at one wavenumber (1/m), in Ω·m. The plain twin of the kernels below.
let at (earth: Earth) (wavenumber: float) : float =
    let mutable transform = Array.last earth.Resistivities

    for i in earth.Thicknesses.Length - 1 .. -1 .. 0 do
        let rho, t = earth.Resistivities[i], tanh (wavenumber * earth.Thicknesses[i])
        transform <- rho * (transform + rho * t) / (rho + transform * t)

    transform

/// How the ascending wavenumbers of a grid are laid out.
[<Struct>]
type Sampling = {
    /// How many at the start follow no rule: none, or a `Period`.
    Free: int
    /// The rest double this many times, three or four, over every `Period` of them.
    Doublings: int
    /// An interface deeper than this many 1/λ is ignored.
    Reach: float
}

/// Whole vectors of every width.
[<Literal>]
let Period = 16

/// The working memory that the kernels need beyond their rows.
[<Literal>]
let Spare = Period + Lanes.Slack

/// The step in ln λ.
let stepOf (sampling: Sampling) : float =
    float sampling.Doublings * log 2.0 / float Period

/// m at wavenumber j, which must be visited in order. Doubling λ turns m into m (2 − m) and does not amplify its
/// rounding, so only one period needs exponentials. The last period is kept at `ring`.
let inline private attenuation<'L, 'V when Lanes<'L, 'V>>
    (exponent: 'V, j: int, sampling: Sampling, buffer: float[], ring: int)
    : 'V =
    let at, two = ring + (j &&& (Period - 1)), 'L.Splat 2.0
    let mutable m = 'L.Load(buffer, at)

    if j < sampling.Free + Period then
        m <- Lanes.oneMinusExp<'L, 'V> exponent
    else
        m <- m * (two - m)
        m <- m * (two - m)
        m <- m * (two - m)

        if sampling.Doublings > 3 then
            m <- m * (two - m)

    'L.Store(buffer, at, m)
    m

/// How many wavenumbers are sensitive to an interface, rounded up to whole vectors. Since ∂ln T(0)/∂ln T(z) ≤ e^{−2λz}
/// whatever the layers, those beyond λz = `reach` are not, and the recursion skips them.
let inline private sensitiveCount (wavenumbers: float[], reach: float, depth: float, atLeast: int, lanes: int) : int =
    let mutable count = atLeast

    while count + Period < wavenumbers.Length && wavenumbers[count + Period] * depth < reach do
        count <- count + Period

    while count < wavenumbers.Length && wavenumbers[count] * depth < reach do
        count <- count + lanes

    count

let inline private fill<'L, 'V when Lanes<'L, 'V>> (target: float[], first: int, last: int, value: float) : unit =
    let mutable j = first

    while j < last do
        'L.Store(target, j, 'L.Splat value)
        j <- j + 'L.Count

let inline private totalDepth (earth: Earth) : float =
    let mutable depth = 0.0

    for thickness in earth.Thicknesses do
        depth <- depth + thickness

    depth

/// The transform on top of a layer of resistivity `rho`, from that below it and m = 1 − e^{−2λh}.
let inline pekerisStep<'L, 'V when Lanes<'L, 'V>> (below: 'V, rho: 'V, m: 'V) : 'V =
    let p = 'L.Splat 2.0 - m
    rho * 'L.MulAdd(below, p, rho * m) / 'L.MulAdd(rho, p, below * m)

let inline private excessWith<'L, 'V when Lanes<'L, 'V>>
    (wavenumbers: float[], sampling: Sampling, earth: Earth, buffer: float[])
    : int =
    let ring = wavenumbers.Length + Lanes.lineStart buffer
    let mutable depth = totalDepth earth
    let mutable count = 0

    for i in earth.Thicknesses.Length - 1 .. -1 .. 0 do
        let sensitive = sensitiveCount (wavenumbers, sampling.Reach, depth, count, 'L.Count)
        fill<'L, 'V>(buffer, count, sensitive, earth.Resistivities[i + 1])
        let rho = 'L.Splat earth.Resistivities[i]
        let decay = 'L.Splat(-2.0 * earth.Thicknesses[i])
        let baseline = 'L.Splat(if i = 0 then earth.Resistivities[0] else 0.0)
        let mutable j = 0

        while j < sensitive do
            let m = attenuation<'L, 'V>(decay * 'L.Load(wavenumbers, j), j, sampling, buffer, ring)
            'L.Store(buffer, j, pekerisStep<'L, 'V>('L.Load(buffer, j), rho, m) - baseline)
            j <- j + 'L.Count

        count <- sensitive
        depth <- depth - earth.Thicknesses[i]

    count

/// Writes T − ρ1 to the start of `buffer`, and returns at how many wavenumbers. It is zero at the rest.
/// Here and in `derivatives` the buffer has `Spare` values more.
let excess (width: Width, wavenumbers: float[], sampling: Sampling, earth: Earth, buffer: float[]) : int =
    Lanes.require wavenumbers (Lanes.pad wavenumbers.Length)
    Lanes.require buffer (wavenumbers.Length + Spare)

    match width with
    | Width.Bits512 -> excessWith<Lanes512, _>(wavenumbers, sampling, earth, buffer)
    | Width.Bits256 -> excessWith<Lanes256, _>(wavenumbers, sampling, earth, buffer)
    | Width.Bits128 -> excessWith<Lanes128, _>(wavenumbers, sampling, earth, buffer)
    | _ -> excessWith<Lanes64, _>(wavenumbers, sampling, earth, buffer)

/// The buffer of `derivatives` is rows as long as the grid: T − ρ1, then three for each layer.
let resistivityRow (layer: int) : int = 3 * layer + 1
let thicknessRow (layer: int) : int = 3 * layer + 2
let private chainRow (layer: int) : int = 3 * layer + 3
let rowCount (layers: int) : int = 3 * layers + 1

/// The pass up: each layer's three local derivatives. With D = (1 + T_{i+1} t/ρ)²,
///     P = ∂T_i/∂T_{i+1} = (1 − t²)/D,    ρ ∂T_i/∂ρ = T_i − T_{i+1} P,    h ∂T_i/∂h = λh (ρ − T_{i+1}²/ρ) P.
let inline private ascend<'L, 'V when Lanes<'L, 'V>>
    (wavenumbers: float[], sampling: Sampling, earth: Earth, buffer: float[], counts: int[])
    : unit =
    let length = wavenumbers.Length
    let ring = rowCount earth.Resistivities.Length * length + Lanes.lineStart buffer
    let mutable depth = totalDepth earth
    let mutable count = 0

    for i in earth.Thicknesses.Length - 1 .. -1 .. 0 do
        let sensitive = sensitiveCount (wavenumbers, sampling.Reach, depth, count, 'L.Count)
        let rowBelow = resistivityRow (i + 1) * length
        fill<'L, 'V>(buffer, count, sensitive, earth.Resistivities[i + 1])
        fill<'L, 'V>(buffer, rowBelow + count, rowBelow + sensitive, earth.Resistivities[i + 1])
        let rho = 'L.Splat earth.Resistivities[i]
        let decay = 'L.Splat(-2.0 * earth.Thicknesses[i])
        let factor = 'L.Splat(0.5 / earth.Resistivities[i])
        let baseline = 'L.Splat(if i = 0 then earth.Resistivities[0] else 0.0)
        let mutable j = 0

        while j < sensitive do
            let exponent = decay * 'L.Load(wavenumbers, j)
            let m = attenuation<'L, 'V>(exponent, j, sampling, buffer, ring)
            let p = 'L.Splat 2.0 - m
            let below = 'L.Load(buffer, j)
            let q = rho / 'L.MulAdd(rho, p, below * m)
            let transform = q * 'L.MulAdd(below, p, rho * m)
            let chain = 'L.Splat 4.0 * ('L.Splat 1.0 - m) * q * q
            'L.Store(buffer, j, transform - baseline)
            'L.Store(buffer, resistivityRow i * length + j, transform - below * chain)
            'L.Store(buffer, thicknessRow i * length + j, exponent * factor * (below - rho) * (below + rho) * chain)
            'L.Store(buffer, chainRow i * length + j, chain)
            j <- j + 'L.Count

        counts[i] <- sensitive
        count <- sensitive
        depth <- depth - earth.Thicknesses[i]

/// The pass down: the running product of ∂T_i/∂T_{i+1} carries each layer's derivatives to the surface.
let inline private descend<'L, 'V when Lanes<'L, 'V>>
    (length: int, layers: int, buffer: float[], counts: int[])
    : unit =
    for i in 1 .. layers - 1 do
        let baseCount = if i < layers - 1 then counts[i] else 0
        let mutable j = 0

        while j < counts[i - 1] do
            let product = 'L.Load(buffer, chainRow (i - 1) * length + j)
            let at = resistivityRow i * length + j
            'L.Store(buffer, at, product * 'L.Load(buffer, at))

            if j < baseCount then
                'L.Store(buffer, at + length, product * 'L.Load(buffer, at + length))
                'L.Store(buffer, at + 2 * length, product * 'L.Load(buffer, at + 2 * length))

            j <- j + 'L.Count

let inline private derivativesWith<'L, 'V when Lanes<'L, 'V>>
    (wavenumbers: float[], sampling: Sampling, earth: Earth, buffer: float[], counts: int[])
    : unit =
    ascend<'L, 'V>(wavenumbers, sampling, earth, buffer, counts)
    descend<'L, 'V>(wavenumbers.Length, earth.Resistivities.Length, buffer, counts)

/// Writes T − ρ1, ∂T/∂ln ρ and ∂T/∂ln h to their rows of `buffer`. counts[i] wavenumbers reach the base of layer i:
/// that many are written of its thickness row, and of the resistivity row of the layer below.
let derivatives
    (width: Width, wavenumbers: float[], sampling: Sampling, earth: Earth, buffer: float[], counts: int[])
    : unit =
    Lanes.require wavenumbers (Lanes.pad wavenumbers.Length)
    Lanes.require buffer (rowCount (Earth.layerCount earth) * wavenumbers.Length + Spare)

    if earth.Thicknesses.Length <> Earth.layerCount earth - 1 then
        invalidArg (nameof earth) "Every layer but the last needs a thickness."

    match width with
    | Width.Bits512 -> derivativesWith<Lanes512, _>(wavenumbers, sampling, earth, buffer, counts)
    | Width.Bits256 -> derivativesWith<Lanes256, _>(wavenumbers, sampling, earth, buffer, counts)
    | Width.Bits128 -> derivativesWith<Lanes128, _>(wavenumbers, sampling, earth, buffer, counts)
    | _ -> derivativesWith<Lanes64, _>(wavenumbers, sampling, earth, buffer, counts)
