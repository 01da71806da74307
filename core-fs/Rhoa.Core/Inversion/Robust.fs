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

/// A slip is gross from so many times a rough misfit, which for a resistivity is a factor of five. A jump between segments can be four.
[<Literal>]
let private Gross = 10.7

/// A plain fit is drawn towards a gross slip, and may then miss it by only this much.
[<Literal>]
let private Suspect = 4.0

/// A gross slip's weight. It is left no say, and a weight of zero would make its error infinite.
[<Literal>]
let private Discounted = 1e-6

let private roughness (block: Block<Earth>) (earth: Earth) : float[] =
    Array.map2 (fun residual rough -> abs residual / rough) (Block.residuals block earth) block.Rough

/// Whether a plain fit may be spoilt by a gross slip.
let hasSuspects (problem: Problem) (earth: Earth) : bool =
    problem.Blocks |> Array.exists (fun block -> Array.max (roughness block earth) > Suspect)

/// Weights that discount the gross slips from a robust fit, and nothing else. They are all 1 if those are too many to be slips.
let grossSlips (problem: Problem) (weights: float[][]) (robust: Earth) : float[][] =
    let isGross =
        (weighted problem weights).Blocks
        |> Array.map (fun block -> roughness block robust |> Array.map (fun size -> size > Gross))

    let areFew (marks: bool[]) =
        (Array.filter id marks).Length <= Verdict.slipsAllowed marks.Length

    if Array.forall areFew isGross then
        isGross |> Array.map (Array.map (fun isSlip -> if isSlip then Discounted else 1.0))
    else
        fullWeights problem
