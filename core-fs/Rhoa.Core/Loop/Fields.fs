/// The secondary fields of a horizontal loop that carries 1 A. z and the loop's moment point up.
module Rhoa.Core.Loop.Fields

open System
open System.Numerics
open Rhoa.Core
open Rhoa.Core.Numerics

/// One receiver's weights times one complex row of the kernel's buffer.
let integral (compiled: Weights.Compiled, receiver: int, buffer: float[], row: int) : Complex =
    Vectors.complexDot (compiled.Rows[receiver], buffer, 2 * compiled.Wavenumbers.Length * row)

/// Writes every receiver's integral of R − R∞ at one frequency. Allocates nothing once `scratch` has grown.
let evaluate
    (
        compiled: Weights.Compiled,
        earth: Earth,
        permeabilities: float[],
        frequency: float,
        scratch: Scratch,
        values: Span<Complex>
    ) : unit =
    let buffer = scratch.Reserve(Reflection.bufferLength 0 compiled.Wavenumbers)
    Reflection.kernel (scratch.Width, compiled.Wavenumbers, earth, permeabilities, frequency, false, buffer)

    for receiver in 0 .. compiled.Rows.Length - 1 do
        values[receiver] <- integral (compiled, receiver, buffer, 0)

/// The complete elliptic integrals K and E, by the arithmetic-geometric mean from √(1 − p). MathNet has neither.
let private elliptic (complement: float) : float * float =
    let step (a: float, b: float, sum: float) (n: int) =
        0.5 * (a + b), sqrt (a * b), sum + pown 2.0 (n - 1) * pown (0.5 * (a - b)) 2

    let mean, _, sum = List.fold step (1.0, complement, 0.5 * (1.0 - complement * complement)) [ 1..10 ]
    Math.PI / (2.0 * mean), Math.PI / (2.0 * mean) * (1.0 - sum)

/// The loop's own Hz, and its Eφ over −iωμ0, off the wire. Over a magnetic top layer the secondary field has R∞ times these.
let primary (radius: float) (offset: float) : struct (float * float) =
    let k, e = elliptic (abs (radius - offset) / (radius + offset))
    let p = 4.0 * radius * offset / pown (radius + offset) 2

    // Near the axis the closed form cancels, and its series takes over.
    let electric =
        if p < 1e-3 then
            radius * p * (1.0 + 0.75 * p) / (16.0 * (radius + offset))
        else
            (radius + offset) * ((1.0 - 0.5 * p) * k - e) / (Math.Tau * offset)

    struct ((k / (radius + offset) + e / (radius - offset)) / Math.Tau, electric)
