/// The secondary fields of a horizontal loop that carries 1 A. z and the loop's moment point up.
module Rhoa.Core.Loop.Fields

open System
open System.Numerics
open Rhoa.Core
open Rhoa.Core.Numerics

/// Hz and Hr in A/m, and Eφ in V/m.
[<Struct>]
type Field = { Offset: float; Frequency: float; Hz: Complex; Hr: Complex; Ephi: Complex }

/// Relative permeabilities of 1, for any number of layers.
let nonMagnetic: float[] = Array.create 256 1.0

/// Writes the integrals of R − R∞, through the frequencies of each receiver in turn. Allocates nothing once `scratch` has grown.
let evaluate
    (
        compiled: LoopFilter.Compiled,
        earth: Earth,
        permeabilities: float[],
        frequencies: ReadOnlySpan<float>,
        scratch: Scratch,
        values: Span<Complex>
    ) : unit =
    let buffer = scratch.Reserve(Reflection.bufferLength 0 compiled.Wavenumbers)

    for f in 0 .. frequencies.Length - 1 do
        Reflection.kernel (scratch.Width, compiled.Wavenumbers, earth, permeabilities, frequencies[f], false, buffer)

        for receiver in 0 .. compiled.Rows.Length - 1 do
            values[receiver * frequencies.Length + f] <- Vectors.complexDot (compiled.Rows[receiver], buffer, 0)

/// Q = Im Hz over non-magnetic layers, at one receiver of a vertical filter.
let quadrature
    (compiled: LoopFilter.Compiled)
    (receiver: int)
    (scratch: Scratch)
    (earth: Earth)
    (frequency: float)
    : float =
    let buffer = scratch.Reserve(Reflection.bufferLength 0 compiled.Wavenumbers)
    Reflection.kernel (scratch.Width, compiled.Wavenumbers, earth, nonMagnetic, frequency, false, buffer)
    Vectors.complexDot(compiled.Rows[receiver], buffer, 0).Imaginary

/// The complete elliptic integrals K and E, by the arithmetic-geometric mean from √(1 − p). MathNet has neither.
let private elliptic (complement: float) : float * float =
    let step (a: float, b: float, sum: float) (n: int) =
        0.5 * (a + b), sqrt (a * b), sum + pown 2.0 (n - 1) * pown (0.5 * (a - b)) 2

    let mean, _, sum = List.fold step (1.0, complement, 0.5 * (1.0 - complement * complement)) [ 1..10 ]
    Math.PI / (2.0 * mean), Math.PI / (2.0 * mean) * (1.0 - sum)

/// The loop's own Hz, and its Eφ over −iωμ0, off the wire. Over a magnetic top layer the secondary field has R∞ times these.
let private primary (radius: float) (offset: float) : struct (float * float) =
    let k, e = elliptic (abs (radius - offset) / (radius + offset))
    let p = 4.0 * radius * offset / pown (radius + offset) 2

    // Near the axis the closed form cancels, and its series takes over.
    let electric =
        if p < 1e-3 then
            radius * p * (1.0 + 0.75 * p) / (16.0 * (radius + offset))
        else
            (radius + offset) * ((1.0 - 0.5 * p) * k - e) / (Math.Tau * offset)

    struct ((k / (radius + offset) + e / (radius - offset)) / Math.Tau, electric)

/// A secondary field with the loop's own added, which has no radial part at the surface.
let total (radius: float) (field: Field) : Field =
    let struct (vertical, electric) = primary radius field.Offset

    {
        field with
            Hz = field.Hz + vertical
            Ephi = field.Ephi + Complex(0.0, -Math.Tau * field.Frequency * Reflection.mu0 * electric)
    }

/// All three fields, in the order of `evaluate`. `filters` are the vertical, radial and electric ones of the offsets.
let secondary
    (filters: LoopFilter.Compiled[])
    (radius: float)
    (offsets: float[])
    (frequencies: float[])
    (earth: Earth)
    (permeabilities: float[])
    : Field[] =
    let limit, scratch = Reflection.limit permeabilities, Scratch()
    let integrals = filters |> Array.map (fun _ -> Array.zeroCreate<Complex>(offsets.Length * frequencies.Length))

    (filters, integrals)
    ||> Array.iter2 (fun filter values ->
        evaluate (filter, earth, permeabilities, ReadOnlySpan frequencies, scratch, Span values))

    Array.init integrals[0].Length (fun i ->
        let offset, frequency = offsets[i / frequencies.Length], frequencies[i % frequencies.Length]
        let struct (vertical, electric) = if limit = 0.0 then struct (0.0, 0.0) else primary radius offset

        {
            Offset = offset
            Frequency = frequency
            Hz = integrals[0][i] + limit * vertical
            Hr = integrals[1][i]
            Ephi = Complex(0.0, -Math.Tau * frequency * Reflection.mu0) * (integrals[2][i] + limit * electric)
        })
