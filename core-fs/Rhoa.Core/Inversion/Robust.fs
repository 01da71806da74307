/// Finds outliers and weighs them down, by iteratively reweighted least squares.
module Rhoa.Core.Inversion.Robust

open MathNet.Numerics.Statistics
open Rhoa.Core

/// The problem with a weight, from 0 to 1, on each datum of each block.
let weighted (problem: Problem) (weights: float[][]) : Problem =
    let weigh (block: Block<Earth>) (shares: float[]) = {
        block with
            Errors = Array.map2 (fun error share -> error / sqrt share) block.Errors shares
    }

    { problem with Blocks = Array.map2 weigh problem.Blocks weights }

let fullWeights (problem: Problem) : float[][] =
    problem.Blocks |> Array.map (fun block -> Array.create block.Observed.Length 1.0)

/// Each residual over the scatter of the rest of its block, which is taken from their median so that outliers do not
/// hide themselves. The scatter is never less than the stated errors. The weights settle the offsets.
let standardised (problem: Problem) (weights: float[][]) (earth: Earth) : float[][] =
    let standardise (block: Block<Earth>) (weighed: Block<Earth>) =
        let scaled = Array.map2 (/) (Block.residuals weighed earth) block.Errors

        // A fit absorbs part of the noise; 1.4826 takes a normal distribution's median deviation to its standard one.
        let absorbed = sqrt (float scaled.Length / Problem.residualFreedom problem earth block)
        let scatter = 1.4826 * ArrayStatistics.MedianInplace(Array.map abs scaled) * absorbed
        scaled |> Array.map (fun residual -> residual / max 1.0 scatter)

    Array.map2 standardise problem.Blocks (weighted problem weights).Blocks

/// The weight of each datum once the fit from `start` and the weights agree. Data within two standard deviations keep
/// their full weight, and beyond that it falls as Cauchy's does.
let weights (problem: Problem) (start: Earth) : float[][] =
    let weight (z: float) =
        1.0 / (1.0 + pown (max 0.0 (abs z - 2.0)) 2)

    let reweigh (earth: Earth, weights: float[][]) (_: int) =
        let fit = Search.refine (weighted (Problem.withConstraints [||] problem) weights) earth
        fit.Earth, standardised problem weights fit.Earth |> Array.map (Array.map weight)

    List.fold reweigh (start, fullWeights problem) [ 1..12 ] |> snd
