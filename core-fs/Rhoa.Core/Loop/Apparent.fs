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

/// In Ω·m, or NaN where there is none.
type Resistivities = {
    DualFrequency: float
    AllRange: float
    /// Whether the induction number is so high that the dual-frequency value reads over 10 % high.
    IsDistorted: bool
    /// Whether another half-space matches about as well, or ΔQ is so near its peak that noise could change the branch.
    IsAmbiguous: bool
}

let private difference (reading: Reading) : float =
    reading.FirstQ - reading.SecondQ * reading.First / reading.Second

/// The paper's eq. 3, ρ = μ0ω1 [√2 a² (1 − √A)/(30 ΔQ)]^{2/3}, or NaN where ΔQ has the wrong sign.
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

/// The half-space with the same ΔQ. |ΔQ| peaks as B grows, so there are usually two; the one is kept whose
/// (Q1/f1, Q2/f2) points most nearly as the measured one does. `halfSpace` gives Q from a resistivity and a frequency.
let private allRange (halfSpace: float -> float -> float) (reading: Reading) : float * bool =
    let over (logRho: float) = {
        reading with
            FirstQ = halfSpace (exp logRho) reading.First
            SecondQ = halfSpace (exp logRho) reading.Second
    }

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

    let direction (pair: Reading) =
        Complex(pair.FirstQ / pair.First, pair.SecondQ / pair.Second)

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
        (if dual > atUnitB * 1e7 then dual else nan), false
    else
        let angle, root = roots[0]
        let slope = (excess (root + 0.01) - excess (root - 0.01)) / 0.02
        exp root, (abs slope < 0.3 || (roots.Length > 1 && fst roots[1] < 2.0 * angle + 0.01))

let private resistivities (halfSpace: float -> float -> float) (reading: Reading) : Resistivities =
    let dual, (matched, isAmbiguous) = dualFrequency reading, allRange halfSpace reading

    // With no half-space to match, the reading is past the peak, and far beyond the formula.
    let induction = inductionNumber reading (min dual matched)

    {
        DualFrequency = dual
        AllRange = matched
        IsDistorted = Double.IsNaN induction || induction > 0.95
        IsAmbiguous = isAmbiguous
    }

/// `compiled` has the vertical receiver at index `receiver`.
let byFilter (compiled: LoopFilter.Compiled) (receiver: int) (reading: Reading) : Resistivities =
    let scratch = Scratch()

    resistivities
        (fun rho -> Fields.quadrature compiled receiver scratch { Resistivities = [| rho |]; Thicknesses = [||] })
        reading

/// The same without the filter, for checking it.
let byClosedForm (reading: Reading) : Resistivities =
    resistivities (HalfSpace.quadrature reading.Radius reading.Offset) reading
