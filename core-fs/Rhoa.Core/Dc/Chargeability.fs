/// Induced polarisation after Seigel (1959): a chargeability η raises a resistivity to ρ / (1 − η).
module Rhoa.Core.Dc.Chargeability

open MathNet.Numerics.LinearAlgebra
open Rhoa.Core
open Rhoa.Core.Numerics

/// Apparent chargeabilities, as fractions like the layers'.
let exact (survey: Filter.CompiledSurvey) (earth: Earth) (chargeabilities: float[]) : float[] =
    let charged = Array.map2 (fun rho eta -> rho / (1.0 - eta)) earth.Resistivities chargeabilities

    (Curve.compute survey earth, Curve.compute survey { earth with Resistivities = charged })
    ||> Array.map2 (fun plain raised -> 1.0 - plain / raised)

let private weigh (weights: float[]) (chargeabilities: float[]) : float =
    chargeabilities |> Array.mapi (fun i eta -> weights[i] * eta) |> Array.sum

/// Seigel's first-order rule, Σ B_i η_i, in any unit.
let firstOrder (survey: Filter.CompiledSurvey) (earth: Earth) (chargeabilities: float[]) : float[] =
    Curve.sensitivities survey earth |> Array.map (fun weights -> weigh weights chargeabilities)

type Estimate = { Values: float[]; StandardErrors: float[]; Fitted: float[] }

/// Each layer's chargeability from apparent ones, by the first-order rule, which holds in whatever unit they have.
/// A layer's own chargeability is not negative. The standard errors take the resistivities as exact.
let fit (survey: Filter.CompiledSurvey) (earth: Earth) (observed: float[]) : Estimate =
    let layers, count = Earth.layerCount earth, observed.Length
    let weights = Curve.sensitivities survey earth |> Array.map (Array.truncate layers)
    let scale = max 1e-300 (observed |> Array.map abs |> Array.max)

    let evaluate (values: float[]) (residuals: float[]) =
        for i in 0 .. count - 1 do
            residuals[i] <- weigh weights[i] values - observed[i] / scale

    let residuals = {
        new LeastSquares.IResiduals with
            member _.Count = count
            member _.Evaluate(values, residuals) = evaluate values residuals

            member _.Linearise(values, residuals, jacobian) =
                evaluate values residuals

                for i in 0 .. count - 1 do
                    for k in 0 .. layers - 1 do
                        jacobian[k * Lanes.pad count + i] <- weights[i][k]
    }

    let values = Array.create layers (Array.average observed / scale)
    let solver = LeastSquares.Solver(residuals, Array.zeroCreate layers, Array.create layers 100.0)
    let variance = solver.Minimise(values, { Steps = 200; Tolerance = 1e-12 }) / float (max 1 (count - layers))
    let design = Matrix<float>.Build.DenseOfRowArrays weights
    let normal = design.TransposeThisAndMultiply design + Matrix<float>.Build.DenseDiagonal(layers, 1e-12)
    let fitted = values |> Array.map (fun value -> scale * value)

    {
        Values = fitted
        StandardErrors = normal.Inverse().Diagonal().ToArray() |> Array.map (fun v -> scale * sqrt (abs v * variance))
        Fitted = weights |> Array.map (fun row -> weigh row fitted)
    }

/// Chargeabilities are read from a far weaker signal than resistivities, and sound ones are this many times as rough.
[<Literal>]
let private Rougher = 2.0

/// Whether fitted chargeabilities, of layers or of a section, explain the readings.
let judge (observed: float[]) (residuals: float[]) : Inversion.Verdict.Judgement =
    let rough = Rougher * Inversion.Verdict.roughAboutZero observed
    Inversion.Verdict.judge observed residuals (Array.create observed.Length rough) 0
