/// Apparent resistivities from the quadrature part Q of Hz at two frequencies (Su, Tang, He and Wen, 1994). With
/// A = f2/f1, the difference ΔQ = Q1 − Q2/A cancels the term in k², and the term in k³ does not depend on the offset.
module Rhoa.Core.Loop.Apparent

open System
open System.Numerics
open Rhoa.Core
open Rhoa.Core.Numerics

/// Frequencies in Hz, and Q at each in A/m.
type Reading = {
    Radius: float
    Offset: float
    First: float
    Second: float
    FirstQ: float
    SecondQ: float
}

let private difference (reading: Reading) : float =
    reading.FirstQ - reading.SecondQ * reading.First / reading.Second

/// The paper's eq. 3, or NaN where ΔQ has the wrong sign.
let dualFrequency (reading: Reading) : float =
    let bracket =
        sqrt 2.0 * pown reading.Radius 2 * (1.0 - sqrt (reading.Second / reading.First)) / (30.0 * difference reading)

    if bracket > 0.0 && Double.IsFinite bracket then
        Reflection.mu0 * Math.Tau * reading.First * bracket ** (2.0 / 3.0)
    else
        nan

/// B over a half-space of a resistivity. The dual-frequency value reads high by B²/7: 10 % at B = 0.95.
let inductionNumber (reading: Reading) (resistivity: float) : float =
    let frequencies = reading.First + sqrt (reading.First * reading.Second) + reading.Second

    sqrt (
        Reflection.mu0 * (pown reading.Radius 2 + 2.0 * pown reading.Offset 2) * Math.Tau * frequencies
        / (3.0 * resistivity)
    )

type AllRange = {
    /// NaN if no half-space has this ΔQ.
    Resistivity: float
    /// Whether another half-space matches about as well, or ΔQ is so near its peak that noise could change the branch.
    IsAmbiguous: bool
}

/// The half-space with the same ΔQ. |ΔQ| peaks as B grows, so there are usually two; the one is kept whose
/// (Q1/f1, Q2/f2) points most nearly as the measured one does. `compiled` has the vertical receiver at index `receiver`.
let allRange (compiled: Weights.Compiled) (receiver: int) (reading: Reading) : AllRange =
    let scratch = Scratch()

    let over (logRho: float) =
        let buffer, earth =
            scratch.Reserve(Reflection.bufferLength 0 compiled.Wavenumbers),
            { Resistivities = [| exp logRho |]; Thicknesses = [||] }

        let q (frequency: float) =
            Reflection.kernel (scratch.Width, compiled.Wavenumbers, earth, [| 1.0 |], frequency, false, buffer)
            (Fields.integral (compiled, receiver, buffer, 0)).Imaginary

        { reading with FirstQ = q reading.First; SecondQ = q reading.Second }

    let excess (logRho: float) =
        difference (over logRho) / difference reading - 1.0

    let atUnitB = pown (inductionNumber reading 1.0) 2

    let grid =
        Vectors.logSpaced (atUnitB * 1e-5) (atUnitB * 1e7) 140 |> Array.map (fun rho -> log rho, excess (log rho))

    let turningPoint (window: (float * float)[]) =
        let rise, next = snd window[1] - snd window[0], snd window[2] - snd window[1]

        if rise * next < 0.0 && abs (snd window[1]) < 0.2 then
            let turn = Bracket.peak (fun x -> rise * excess x) (fst window[0]) (fst window[2])
            Some(turn, excess turn)
        else
            None

    let direction (own: Reading) =
        Complex(own.FirstQ / own.First, own.SecondQ / own.Second)

    let roots =
        Array.append grid (Array.windowed 3 grid |> Array.choose turningPoint)
        |> Array.sort
        |> Array.pairwise
        |> Array.filter (fun ((_, a), (_, b)) -> Double.IsFinite(a + b) && (a < 0.0) <> (b < 0.0))
        |> Array.map (fun ((low, _), (high, _)) ->
            let root = Bracket.root excess low high
            abs (direction (over root) / direction reading).Phase, root)
        |> Array.sort

    if roots.Length = 0 then
        // Below the grid's least B the dual-frequency formula is exact.
        let dual = dualFrequency reading
        { Resistivity = (if dual > atUnitB * 1e7 then dual else nan); IsAmbiguous = false }
    else
        let angle, root = roots[0]
        let slope = (excess (root + 0.01) - excess (root - 0.01)) / 0.02

        {
            Resistivity = exp root
            IsAmbiguous = abs slope < 0.3 || (roots.Length > 1 && fst roots[1] < 2.0 * angle + 0.01)
        }
