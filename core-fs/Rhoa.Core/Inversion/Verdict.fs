/// Whether a fit explains its data. Every kind of fit is judged by this one rule, and one that fails gives no answer.
module Rhoa.Core.Inversion.Verdict

open System
open MathNet.Numerics.Statistics

/// The misfit, as a share of a reading, that sound field data often have. Real soundings fit to 2-17 %.
[<Literal>]
let Rough = 0.15

/// A fit may leave this share of the data's own standard deviation, and so must explain three quarters of their variance.
[<Literal>]
let private Unexplained = 0.5

/// However much the data vary, it may leave no more than so many times a rough misfit.
[<Literal>]
let private MostRough = 2.5

/// Both are in units of a rough misfit.
type Judgement = { Misfit: float; Tolerance: float; IsPassed: bool }

/// How many of some data may be slips, which do not count against a fit: one in eight.
let slipsAllowed (count: int) : int = (count + 2) / 8

/// `rough` is the misfit that each datum may have however little the data vary, in their own unit.
/// `rejected` more data were set aside as impossible, and those must be the fewer.
let judge (observed: float[]) (residuals: float[]) (rough: float[]) (rejected: int) : Judgement =
    let squares = Array.map2 (fun residual scale -> pown (residual / scale) 2) residuals rough |> Array.sort
    let misfit = squares |> Array.take (squares.Length - slipsAllowed squares.Length) |> Array.average |> sqrt
    let mean = Array.average observed

    let spread =
        Array.map2 (fun value scale -> (value - mean) / scale) observed rough |> ArrayStatistics.RootMeanSquare

    let tolerance = Math.Clamp(Unexplained * spread, 1.0, MostRough)

    {
        Misfit = misfit
        Tolerance = tolerance
        IsPassed = misfit <= tolerance && rejected < observed.Length
    }

/// Layers that were asked for need not be the best account of sound data, so they have the widest tolerance.
let passes (isStated: bool) (judgement: Judgement) : bool =
    judgement.IsPassed || (isStated && judgement.Misfit <= MostRough)

/// Judges the logarithms of some readings.
let ofLogarithms (observed: float[]) (residuals: float[]) (rejected: int) : Judgement =
    judge observed residuals (Array.create observed.Length Rough) rejected

/// What is rough for data that may pass through zero: a share of their root mean square.
let roughAboutZero (observed: float[]) : float =
    Rough * ArrayStatistics.RootMeanSquare observed + 1e-300
