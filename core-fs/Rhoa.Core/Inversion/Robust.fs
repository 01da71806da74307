/// Finds outliers and weighs them down, by iteratively reweighted least squares.
module Rhoa.Core.Inversion.Robust

open MathNet.Numerics.Statistics
open Rhoa.Core

/// Each residual of a fit over the scatter of the rest, which is taken from their median so that outliers do not hide
/// themselves. The scatter is never less than the stated errors.
let standardised (problem: Problem) (earth: Earth) (residuals: float[]) : float[] =
    let scaled = Array.map2 (/) residuals problem.Errors

    // A fit absorbs part of the noise; 1.4826 takes a normal distribution's median deviation to its standard one.
    let spare = Problem.spare problem earth
    let scatter = 1.4826 * ArrayStatistics.MedianInplace(Array.map abs scaled) * sqrt (float scaled.Length / spare)
    scaled |> Array.map (fun residual -> residual / max 1.0 scatter)

let weighted (problem: Problem) (weights: float[]) : Problem = {
    problem with
        Errors = Array.map2 (fun error weight -> error / sqrt weight) problem.Errors weights
}

/// The weight of each datum, between 0 and 1, once the fit from `start` and the weights agree. Data within two
/// standard deviations keep their full weight, and beyond that it falls as Cauchy's does.
let weights (problem: Problem) (start: Earth) : float[] =
    let reweigh (earth: Earth, weights: float[]) (_: int) =
        let current = weighted problem weights
        let fit = Search.refine current [||] earth

        let weight (z: float) =
            1.0 / (1.0 + pown (max 0.0 (abs z - 2.0)) 2)

        fit.Earth, Problem.residuals current fit.Earth |> standardised problem fit.Earth |> Array.map weight

    List.fold reweigh (start, Array.create problem.Observed.Length 1.0) [ 1..12 ] |> snd
