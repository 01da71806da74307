/// Apparent resistivities of a compiled survey, ρa = ρ1 + W · (T − ρ1), and their derivatives.
/// Results are padded: a curve takes `stride` values, and so does each column of a Jacobian.
module Rhoa.Core.Dc.Curve

open System
open Rhoa.Core
open Rhoa.Core.Numerics
open Rhoa.Core.Dc.Filter

let stride (survey: CompiledSurvey) : int = Lanes.pad survey.Count

let private evaluateBuried (survey: CompiledSurvey, earth: Earth, scratch: Scratch, curve: float[]) : unit =
    Array.Clear(curve, 0, survey.Count)
    Array.Fill(curve, 1.0, survey.Count, stride survey - survey.Count)

    for part in survey.Parts do
        let wavenumbers = part.Matrix.Wavenumbers
        let buffer = scratch.Reserve(Buried.Rows * wavenumbers.Length)
        Buried.kernel (scratch.Width, wavenumbers, earth, part.Upper, part.Lower, buffer)
        WeightMatrix.addProduct (scratch.Width, part.Matrix, buffer, 0, wavenumbers.Length, curve, 0)

/// Writes the apparent resistivities, in Ω·m, to `curve`. Allocates nothing once `scratch` has grown.
let evaluate (survey: CompiledSurvey, earth: Earth, scratch: Scratch, curve: float[]) : unit =
    if survey.IsBuried then
        evaluateBuried (survey, earth, scratch, curve)
    else
        let matrix = survey.Parts[0].Matrix
        let buffer = scratch.Reserve(matrix.Wavenumbers.Length + Transform.Spare)
        let count = Transform.excess (scratch.Width, matrix.Wavenumbers, survey.Parts[0].Sampling, earth, buffer)
        Array.Fill(curve, earth.Resistivities[0], 0, matrix.Stride)
        WeightMatrix.addProduct (scratch.Width, matrix, buffer, 0, count, curve, 0)

let private differentiateSurface
    (survey: CompiledSurvey, earth: Earth, scratch: Scratch, curve: float[], jacobian: float[])
    : unit =
    let matrix, layers, width = survey.Parts[0].Matrix, Earth.layerCount earth, scratch.Width
    let length, stride = matrix.Wavenumbers.Length, matrix.Stride

    let buffer, counts =
        scratch.Reserve(Transform.rowCount layers * length + Transform.Spare), scratch.ReserveCounts layers

    counts[0] <- 0
    Transform.derivatives (width, matrix.Wavenumbers, survey.Parts[0].Sampling, earth, buffer, counts)
    Array.Fill(curve, earth.Resistivities[0], 0, stride)
    WeightMatrix.addProduct (width, matrix, buffer, 0, counts[0], curve, 0)

    for i in 0 .. layers - 2 do
        let below = { From = Transform.resistivityRow (i + 1) * length; To = (i + 1) * stride }
        let thickness = { From = Transform.thicknessRow i * length; To = (layers + i) * stride }
        WeightMatrix.products (width, matrix, buffer, below, thickness, counts[i], jacobian)

    // ρa is homogeneous in the resistivities, which gives the top layer's column, the costliest, by subtraction.
    for reading in 0 .. stride - 1 do
        let mutable top = curve[reading]

        for i in 1 .. layers - 1 do
            top <- top - jacobian[i * stride + reading]

        jacobian[reading] <- top

/// Central differences, good to about 1e-9: an interface may pass an electrode, so the kernel has no one recursion.
let private differentiateBuried
    (survey: CompiledSurvey, earth: Earth, scratch: Scratch, curve: float[], jacobian: float[])
    : unit =
    let step, stride = 2e-5, stride survey
    let parameters, varied = Earth.toParameters earth, Earth.blank (Earth.layerCount earth)
    Array.Clear(jacobian, 0, parameters.Length * stride)

    for k in 0 .. parameters.Length - 1 do
        let centre = parameters[k]

        for sign in [| 1.0; -1.0 |] do
            parameters[k] <- centre + sign * step
            Earth.fillFromParameters parameters varied
            evaluateBuried (survey, varied, scratch, curve)

            for i in 0 .. stride - 1 do
                jacobian[k * stride + i] <- jacobian[k * stride + i] + sign * curve[i] / (2.0 * step)

        parameters[k] <- centre

    evaluateBuried (survey, earth, scratch, curve)

/// Also writes ∂ln ρa/∂ln ρ of each layer, then ∂ln ρa/∂ln h, as columns of `jacobian`.
let differentiate (survey: CompiledSurvey, earth: Earth, scratch: Scratch, curve: float[], jacobian: float[]) : unit =
    if survey.IsBuried then
        differentiateBuried (survey, earth, scratch, curve, jacobian)
    else
        differentiateSurface (survey, earth, scratch, curve, jacobian)

    Vectors.divideColumns (jacobian, 2 * Earth.layerCount earth - 1, curve, stride survey)

/// The apparent resistivities, in a new array.
let compute (survey: CompiledSurvey) (earth: Earth) : float[] =
    let curve = Array.zeroCreate (stride survey)
    evaluate (survey, earth, Scratch(), curve)
    Array.truncate survey.Count curve

/// For each reading, its derivatives by ln ρ and then by ln h, in new arrays.
let sensitivities (survey: CompiledSurvey) (earth: Earth) : float[][] =
    let parameters, stride = 2 * Earth.layerCount earth - 1, stride survey
    let jacobian = Array.zeroCreate (parameters * stride)
    differentiate (survey, earth, Scratch(), Array.zeroCreate stride, jacobian)
    Array.init survey.Count (fun i -> Array.init parameters (fun k -> jacobian[k * stride + i]))
