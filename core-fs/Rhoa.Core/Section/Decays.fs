/// Finds the decays of chargeability that are not the ground's: those that jump about, or rise (after Flores Orozco et al., 2018).
module Rhoa.Core.Section.Decays

open System
open MathNet.Numerics.LinearAlgebra
open MathNet.Numerics.Statistics
open Rhoa.Core.Inversion

/// With fewer windows, a decay has no shape to judge.
[<Literal>]
let private FewestWindows = 4

/// A decay is erratic if it strays from a smooth curve by this share of its size,
[<Literal>]
let private Straying = 0.15

/// and by so many times as much as the line's decays usually do.
[<Literal>]
let private Unusual = 5.0

/// The median of each window, among decays that are scaled to one size.
let private usualShape (decays: float[][]) : float[] =
    let scaled =
        decays
        |> Array.filter (fun decay -> Array.average decay <> 0.0)
        |> Array.map (fun decay -> Array.map (fun value -> value / Array.average decay) decay)

    if scaled.Length = 0 then
        Array.create decays[0].Length 1.0
    else
        Array.transpose scaled |> Array.map Spread.median

/// How a decay differs from a smooth one.
[<Struct>]
type Judged = {
    /// The root mean square over its windows.
    Stray: float
    IsBad: bool
}

/// Of each of some decays, which have the same windows. Grounds differ in how fast they decay, so the smooth curve is any sum
/// of the usual shape, that shape tilted, and a constant.
let judge (decays: float[][]) : Judged[] =
    if decays.Length = 0 || decays[0].Length < FewestWindows then
        Array.create decays.Length { Stray = 0.0; IsBad = false }
    else
        let shape, windows = usualShape decays, decays[0].Length

        let curves =
            Matrix<float>.Build.DenseOfColumnArrays [|
                shape
                shape |> Array.mapi (fun w value -> value * float w)
                Array.create windows 1.0
            |]

        let smoothing = curves * curves.PseudoInverse()
        let smooth = decays |> Array.map (fun decay -> (smoothing * Vector<float>.Build.DenseOfArray decay).ToArray())

        let strays =
            Array.map2
                (fun decay curve -> ArrayStatistics.RootMeanSquare(Array.map2 (-) decay curve: float[]))
                decays
                smooth

        let noise = Unusual * Spread.median strays

        Array.init decays.Length (fun i ->
            let least = max noise (Straying * ArrayStatistics.RootMeanSquare decays[i])

            {
                Stray = strays[i]
                IsBad = strays[i] > least || abs (Array.last smooth[i]) - abs smooth[i].[0] > least
            })
