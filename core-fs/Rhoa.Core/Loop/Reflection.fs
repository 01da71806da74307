/// The reflection coefficient R of a layered earth for a horizontal loop, with e^{+iωt} and no displacement currents:
///     u = √(m² + iωμ0μ/ρ),  N = u/μ,  Y_j = N (Y_{j+1} + N t)/(N + Y_{j+1} t),  t = tanh uh,  R = (m − Y_1)/(m + Y_1).
/// At large m, R − R∞ cancels, so the recursion carries y = Y − m/μ instead, and e = N − m/μ of each layer.
module Rhoa.Core.Loop.Reflection

open System
open System.Numerics
open Rhoa.Core
open Rhoa.Core.Numerics
open Rhoa.Core.Numerics.ComplexLanes

/// In H/m.
let mu0: float = 4e-7 * Math.PI

/// R at large wavenumbers, which a magnetic top layer keeps from vanishing.
let limit (permeabilities: float[]) : float =
    (permeabilities[0] - 1.0) / (permeabilities[0] + 1.0)

/// R − R∞ at one wavenumber (1/m) and frequency (Hz). The plain twin of the kernel below.
let at (earth: Earth) (permeabilities: float[]) (frequency: float) (m: float) : Complex =
    let mutable y = Complex.Zero

    for j in earth.Resistivities.Length - 1 .. -1 .. 0 do
        let mu = permeabilities[j]
        let k2 = Complex(0.0, Math.Tau * frequency * mu0 * mu / earth.Resistivities[j])
        let u = Complex.Sqrt(k2 + m * m)
        let e = k2 / (mu * (u + m))

        if j = earth.Thicknesses.Length then
            y <- e
        else
            let attenuation, below = Complex.Exp(-2.0 * earth.Thicknesses[j] * u), y + m / permeabilities[j + 1]
            let step = y - e + m * (1.0 / permeabilities[j + 1] - 1.0 / mu)
            y <- e + 2.0 * attenuation * step * u / (u * (1.0 + attenuation) + mu * below * (1.0 - attenuation))

    -2.0 * y / ((1.0 + 1.0 / permeabilities[0]) * (y + m * (1.0 + 1.0 / permeabilities[0])))

/// The buffer is complex rows, each twice as long as the grid: R − R∞, two to work in, then three for each layer.
[<Literal>]
let private RootRow = 1

[<Literal>]
let private AttenuationRow = 2

let resistivityRow (layer: int) : int = 3 * layer + 3
let thicknessRow (layer: int) : int = 3 * layer + 4
let private chainRow (layer: int) : int = 3 * layer + 5

let bufferLength (layers: int) (wavenumbers: float[]) : int =
    2 * (3 * layers + 3) * wavenumbers.Length

/// A reflection from depth z is at most e^{−2mz}, so beyond this mz it is lost in rounding.
[<Literal>]
let private Reach = 19.0

/// How many wavenumbers, in whole vectors, get down to the top of a layer.
let private reaching (wavenumbers: float[], earth: Earth, layer: int, lanes: int) : int =
    let mutable depth = 0.0
    let mutable count = wavenumbers.Length

    for j in 0 .. layer - 1 do
        depth <- depth + earth.Thicknesses[j]

    while count > 0 && wavenumbers[count - lanes] * depth >= Reach do
        count <- count - lanes

    count

/// Writes Re u and Im u / (Re u + m), with which Re u − m needs no subtraction, and then the attenuation e^{−2uh}. In loops of
/// their own, the long chains of roots and series overlap from one vector to the next.
let inline private prepare<'L, 'V when Lanes<'L, 'V>>
    (wavenumbers: float[], kappa: 'V, thickness: 'V, count: int, reachingBase: int, buffer: float[])
    : unit =
    let length, half = wavenumbers.Length, 'L.Splat 0.5
    let mutable i = 0

    while i < count do
        let m = 'L.Load(wavenumbers, i)
        let real = 'L.Sqrt(half * ('L.Sqrt('L.MulAdd(m * m, m * m, kappa * kappa)) + m * m))
        store<'L, 'V>(buffer, 2 * length * RootRow + i, length, { Re = real; Im = half * kappa / (real * (real + m)) })
        i <- i + 'L.Count

    i <- 0

    while i < reachingBase do
        let root = load<'L, 'V>(buffer, 2 * length * RootRow + i, length)
        let u = { Re = root.Re; Im = root.Im * (root.Re + 'L.Load(wavenumbers, i)) }

        store<'L, 'V>(
            buffer,
            2 * length * AttenuationRow + i,
            length,
            decay<'L, 'V>(scale<'L, 'V>('L.Splat -2.0 * thickness, u))
        )

        i <- i + 'L.Count

/// One layer's step up. With `derivatives` it keeps ρ ∂Y_j/∂ρ, L = h ∂Y_j/∂h and P = ∂Y_j/∂Y_{j+1}:
///     P = N² (1 − t²)/(N + Y_{j+1} t)²,    L = uh (N − Y_{j+1}²/N) P,    ρ ∂Y_j/∂ρ = −k² (Y_j − Y_{j+1} P + L)/2u².
let inline private admittanceStep<'L, 'V when Lanes<'L, 'V>>
    (wavenumbers: float[], earth: Earth, mus: float[], omega: float, j: int, derivatives: bool, buffer: float[])
    : unit =
    let length, isBase = wavenumbers.Length, j = earth.Thicknesses.Length
    let kappa, inverseMu = 'L.Splat(omega * mu0 * mus[j] / earth.Resistivities[j]), 'L.Splat(1.0 / mus[j])

    let thickness, jump =
        'L.Splat(if isBase then 0.0 else earth.Thicknesses[j]),
        'L.Splat(if isBase then 0.0 else 1.0 / mus[j + 1] - 1.0 / mus[j])

    // The derivatives' rows must be written in full.
    let count = if derivatives then length else reaching (wavenumbers, earth, j, 'L.Count)

    let reachingBase =
        if isBase then 0
        elif derivatives then length
        else reaching (wavenumbers, earth, j + 1, 'L.Count)

    prepare<'L, 'V>(wavenumbers, kappa, thickness, count, reachingBase, buffer)
    let two = 'L.Splat 2.0
    let mutable i = 0

    while i < count do
        let m, root = 'L.Load(wavenumbers, i), load<'L, 'V>(buffer, 2 * length * RootRow + i, length)
        let shared = root.Im
        let u = { Re = root.Re; Im = shared * (root.Re + m) }
        let n, e = scale<'L, 'V>(inverseMu, u), scale<'L, 'V>(inverseMu * u.Im, { Re = shared; Im = 'L.Splat 1.0 })
        let mutable y = e
        let mutable byResistivity = n

        if i < reachingBase then
            let below = load<'L, 'V>(buffer, i, length)
            let step = { Re = 'L.MulAdd(m, jump, below.Re - e.Re); Im = below.Im - e.Im }
            let attenuation = load<'L, 'V>(buffer, 2 * length * AttenuationRow + i, length)
            let sum = add<'L, 'V>(scale<'L, 'V>(two, n), step)

            let through =
                multiply<'L, 'V>(
                    scale<'L, 'V>(two, n),
                    invert<'L, 'V>(subtract<'L, 'V>(sum, multiply<'L, 'V>(attenuation, step)))
                )

            let once = multiply<'L, 'V>(through, attenuation)
            let change = multiply<'L, 'V>(once, step)
            y <- add<'L, 'V>(e, change)

            if derivatives then
                let chain = multiply<'L, 'V>(through, once)

                let stretch =
                    scale<'L, 'V>('L.Splat -mus[j] * thickness, multiply<'L, 'V>(multiply<'L, 'V>(sum, step), chain))

                byResistivity <-
                    add<'L, 'V>(
                        add<'L, 'V>(n, change),
                        subtract<'L, 'V>(stretch, multiply<'L, 'V>(add<'L, 'V>(n, step), chain))
                    )

                store<'L, 'V>(buffer, 2 * length * thicknessRow j + i, length, stretch)
                store<'L, 'V>(buffer, 2 * length * chainRow j + i, length, chain)

        if derivatives then
            // −k²/2u², with k² = iκ
            let norm = 'L.MulAdd(m * m, m * m, kappa * kappa)
            let factor = scale<'L, 'V>('L.Splat -0.5 * kappa / norm, { Re = kappa; Im = m * m })
            store<'L, 'V>(buffer, 2 * length * resistivityRow j + i, length, multiply<'L, 'V>(factor, byResistivity))

        store<'L, 'V>(buffer, i, length, y)
        i <- i + 'L.Count

/// Turns y_1 into R − R∞, and carries each layer's derivatives to the surface by the running product from ∂R/∂Y_1.
let inline private surface<'L, 'V when Lanes<'L, 'V>>
    (wavenumbers: float[], layers: int, mu: float, derivatives: bool, buffer: float[])
    : unit =
    let length = wavenumbers.Length
    let mutable i = 0

    while i < length do
        let m, y = 'L.Load(wavenumbers, i), load<'L, 'V>(buffer, i, length)
        let inverse = invert<'L, 'V> { Re = 'L.MulAdd(m, 'L.Splat(1.0 + 1.0 / mu), y.Re); Im = y.Im }
        store<'L, 'V>(buffer, i, length, scale<'L, 'V>('L.Splat(-2.0 / (1.0 + 1.0 / mu)), multiply<'L, 'V>(y, inverse)))

        if derivatives then
            let mutable product = scale<'L, 'V>('L.Splat -2.0 * m, multiply<'L, 'V>(inverse, inverse))

            for j in 0 .. layers - 1 do
                for row in resistivityRow j .. (if j < layers - 1 then thicknessRow j else resistivityRow j) do
                    let at = 2 * length * row + i
                    store<'L, 'V>(buffer, at, length, multiply<'L, 'V>(product, load<'L, 'V>(buffer, at, length)))

                if j < layers - 1 then
                    product <- multiply<'L, 'V>(product, load<'L, 'V>(buffer, 2 * length * chainRow j + i, length))

        i <- i + 'L.Count

let inline private kernelWith<'L, 'V when Lanes<'L, 'V>>
    (wavenumbers: float[], earth: Earth, mus: float[], frequency: float, derivatives: bool, buffer: float[])
    : unit =
    for j in earth.Resistivities.Length - 1 .. -1 .. 0 do
        admittanceStep<'L, 'V>(wavenumbers, earth, mus, Math.Tau * frequency, j, derivatives, buffer)

    surface<'L, 'V>(wavenumbers, earth.Resistivities.Length, mus[0], derivatives, buffer)

// A method for each width: in one method they would be too large for the JIT to keep their vectors in registers.
let private kernel512 (m: float[], earth: Earth, mus: float[], f: float, derivatives: bool, buffer: float[]) : unit =
    kernelWith<Lanes512, _>(m, earth, mus, f, derivatives, buffer)

let private kernel256 (m: float[], earth: Earth, mus: float[], f: float, derivatives: bool, buffer: float[]) : unit =
    kernelWith<Lanes256, _>(m, earth, mus, f, derivatives, buffer)

let private kernel128 (m: float[], earth: Earth, mus: float[], f: float, derivatives: bool, buffer: float[]) : unit =
    kernelWith<Lanes128, _>(m, earth, mus, f, derivatives, buffer)

let private kernel64 (m: float[], earth: Earth, mus: float[], f: float, derivatives: bool, buffer: float[]) : unit =
    kernelWith<Lanes64, _>(m, earth, mus, f, derivatives, buffer)

/// Writes R − R∞ and, if asked, its derivatives by ln ρ and ln h, to their rows of `buffer`. `mus` are relative permeabilities.
let kernel
    (
        width: Width,
        wavenumbers: float[],
        earth: Earth,
        mus: float[],
        frequency: float,
        derivatives: bool,
        buffer: float[]
    ) : unit =
    Lanes.require wavenumbers (Lanes.pad wavenumbers.Length)
    Lanes.require buffer (bufferLength (if derivatives then Earth.layerCount earth else 0) wavenumbers)

    match width with
    | Width.Bits512 -> kernel512 (wavenumbers, earth, mus, frequency, derivatives, buffer)
    | Width.Bits256 -> kernel256 (wavenumbers, earth, mus, frequency, derivatives, buffer)
    | Width.Bits128 -> kernel128 (wavenumbers, earth, mus, frequency, derivatives, buffer)
    | _ -> kernel64 (wavenumbers, earth, mus, frequency, derivatives, buffer)
