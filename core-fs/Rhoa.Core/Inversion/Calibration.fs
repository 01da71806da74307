/// Gains and offsets that a whole survey shares, fitted together with the layers under its stations. Each Gauss-Newton step
/// eliminates the layers, station by station, so its work grows only in proportion to their number.
module Rhoa.Core.Inversion.Calibration

open System
open MathNet.Numerics.LinearAlgebra
open Rhoa.Core
open Rhoa.Core.Numerics

/// How some data depend on the shared unknowns c: a datum reads exp(Gains · c) times the truth, plus Offsets · c.
type Dependence = { Gains: Matrix<float>; Offsets: Matrix<float> }

type Station = {
    /// Its first block has the data that need the calibration.
    Problem: Problem
    Dependence: Dependence
    Layers: int
    /// Whether more is known of its ground than those data say.
    IsPinned: bool
}

type Estimate = { Values: Vector<float>; Covariance: Matrix<float> }

let private gains (dependence: Dependence) (values: Vector<float>) : float[] =
    (dependence.Gains * values).ToArray() |> Array.map exp

/// What some data would have been, had the instrument been true.
let corrected (dependence: Dependence) (values: Vector<float>) (observed: float[]) : float[] =
    let offsets = (dependence.Offsets * values).ToArray()
    Array.map3 (fun y offset gain -> (y - offset) / gain) observed offsets (gains dependence values)

/// What the instrument reads for some true data.
let asRead (dependence: Dependence) (values: Vector<float>) (truth: float[]) : float[] =
    Array.map3
        (fun y offset gain -> gain * y + offset)
        truth
        ((dependence.Offsets * values).ToArray())
        (gains dependence values)

/// The derivatives of corrected data by the unknowns, less their sign.
let private slopes (dependence: Dependence) (values: Vector<float>) (truth: float[]) : Matrix<float> =
    let gain = gains dependence values
    dependence.Gains.MapIndexed((fun i k share -> share * truth[i] + dependence.Offsets[i, k] / gain[i]), Zeros.Include)

/// What is left open of some corrected data. It is mostly what other layers could explain as well, and so widens their ranges.
let doubt (dependence: Dependence) (estimate: Estimate) (truth: float[]) : Pattern =
    let slope = slopes dependence estimate.Values truth
    let covariance = slope * estimate.Covariance * slope.Transpose()
    let sizes = covariance.Diagonal().ToArray() |> Array.map (fun variance -> sqrt variance + 1e-30)
    FieldNoise.correlated 0.01 sizes (fun i j -> covariance[i, j] / (sizes[i] * sizes[j]))

/// A station's problem with its data corrected, and their errors `scale` times the stated ones.
let private posed (station: Station) (values: Vector<float>) (scale: float) : Problem =
    let block = station.Problem.Blocks[0]

    let first = {
        block with
            Observed = corrected station.Dependence values block.Observed
            Errors = Array.map2 (fun error gain -> scale * error / gain) block.Errors (gains station.Dependence values)
            Noise = Noise.Exact
    }

    { station.Problem with Blocks = Array.updateAt 0 first station.Problem.Blocks }

/// One station's part of the normal equations, with its layers eliminated.
type private Share = {
    Earth: Earth
    Normal: Matrix<float>
    Gradient: Vector<float>
    /// Of the first block, over their errors.
    Residuals: Vector<float>
    /// The degrees of freedom that the layers leave those.
    Freedom: float
}

/// Rows that hold what the constraints or the bounds hold, and the rest only just.
let private held (problem: Problem) (earth: Earth) : Matrix<float> =
    let given = Problem.constraints problem |> Array.filter (fun one -> one.Range.High < 1.1 * one.Range.Low)

    let box, parameters =
        Constraints.parameterisation (Problem.bounds problem (Earth.layerCount earth)), Earth.toParameters earth

    let count = parameters.Length

    CreateMatrix.Dense(
        given.Length + count,
        count,
        fun row k ->
            if row < given.Length then
                100.0 * Quantity.slope given[row].Quantity given[row].Layer earth k
            elif row - given.Length <> k then
                0.0
            elif min (parameters[k] - box.Lower[k]) (box.Upper[k] - parameters[k]) < 1e-6 then
                100.0
            else
                0.2
    )

let private shareOf
    (station: Station)
    (values: Vector<float>)
    (scale: float)
    (start: Earth option)
    (host: Host)
    : Share =
    let plain = posed station values scale

    // A sounding sets the layers itself, and moderation would only bend them.
    let problem =
        if plain.Blocks.Length > 1 then
            plain
        else
            { plain with Priors = Array.append plain.Priors [| Moderate |] }

    let searched () =
        (Search.byLayerCount plain host.Cancellation |> Seq.item (station.Layers - 1)).Constrained.Value.Earth

    let descent = Descent(problem, Problem.fastMisfit problem, station.Layers)
    let fit = descent.From(Option.defaultWith searched start, { Steps = 30; Tolerance = 1e-5 })

    // Moderation is left out from here on. It would count once for every station, and bend the calibration to suit it.
    let misfit, unknowns = Problem.fastMisfit (Problem.withNoiseOf fit plain), 2 * station.Layers - 1
    let residuals, columns = Array.zeroCreate misfit.Count, Array.zeroCreate (unknowns * misfit.Count)
    misfit.Linearise(fit.Earth, residuals, unknowns, columns, misfit.Count)

    let block, all =
        problem.Blocks[0], CreateMatrix.Dense(misfit.Count, unknowns, columns).Stack(held problem fit.Earth)

    let count = block.Observed.Length
    let own, misses = all.SubMatrix(0, count, 0, unknowns), CreateVector.Dense(Array.take count residuals)
    let truth = block.Observed |> Array.mapi (fun i y -> y + residuals[i] * block.Errors[i])
    let slope = (slopes station.Dependence values truth).MapIndexed(fun i _ value -> value / block.Errors[i])
    let follows = all.TransposeThisAndMultiply(all).Solve(all.Transpose())
    let absorbed = own * follows.SubMatrix(0, unknowns, 0, count)

    let left =
        misses
        - own * (follows * CreateVector.Dense(Array.append residuals (Array.zeroCreate (all.RowCount - misfit.Count))))

    {
        Earth = fit.Earth
        Normal = slope.TransposeThisAndMultiply(slope - absorbed * slope)
        Gradient = slope.TransposeThisAndMultiply left
        Residuals = misses
        Freedom = max 0.3 (float count - absorbed.Trace())
    }

/// What each of some stations in a row is worth, where neighbours miss alike (Bayley and Hammersley, 1946).
let private worth (shares: Share[]) : float =
    let pairs = Array.pairwise shares |> Array.filter (fun (a, b) -> a.Residuals.Count = b.Residuals.Count)

    let alike (a: Share, b: Share) =
        a.Residuals.DotProduct b.Residuals / (a.Residuals.L2Norm() * b.Residuals.L2Norm() + 1e-300)

    let r = if pairs.Length < 5 then 0.0 else Math.Clamp(Array.averageBy alike pairs, 0.0, 0.9)
    (1.0 - r) / (1.0 + r)

/// `spreads` are the scales of the unknowns before any data. Their prior is Student's t, since now and then one is far out.
let fit (stations: Station[]) (spreads: float[]) (host: Host) : Estimate =
    let rounds = 20

    let step (estimate: Estimate, scale: float, earths: Earth[]) (round: int) =
        host.Progress.Invoke(float round / float rounds)

        let shares =
            stations
            |> Host.mapi host (fun s station ->
                host.Cancellation.ThrowIfCancellationRequested()
                shareOf station estimate.Values scale (if round = 0 || round = 6 then None else Some earths[s]) host)

        let scatter (share: Share) =
            pown (share.Residuals.L2Norm()) 2 / share.Freedom

        let ordered = shares |> Array.map scatter |> Array.sort

        // The median of χ²/ν lies below 1, by Wilson and Hilferty's rule.
        let level =
            ordered[ordered.Length / 2] / pown (1.0 - 2.0 / (9.0 * max 1.0 (Array.averageBy _.Freedom shares))) 3

        let each = worth (Array.zip stations shares |> Array.filter (fst >> _.IsPinned >> not) |> Array.map snd)

        let precisions =
            spreads |> Array.mapi (fun k spread -> 5.0 / (4.0 * spread * spread + pown estimate.Values[k] 2))

        let normal = CreateMatrix.DenseOfDiagonalArray precisions
        let gradient = normal * estimate.Values

        for station, share in Array.zip stations shares do
            // A station over a pipe or a fault is not to set the calibration of the rest.
            let weight = (if station.IsPinned then 1.0 else each) / max 1.0 (scatter share / (4.0 * max 1.0 level))
            normal.Add(weight * share.Normal, normal)
            gradient.Add(weight * share.Gradient, gradient)

        let covariance = normal.Inverse()
        let change = covariance * gradient
        let longest = change.PointwiseDivide(CreateVector.Dense spreads).AbsoluteMaximum()
        let next = { Values = estimate.Values - min 0.7 (1.0 / longest) * change; Covariance = covariance }
        next, max 0.3 (scale * sqrt level), Array.map _.Earth shares

    let none = {
        Values = CreateVector.Dense spreads.Length
        Covariance = CreateMatrix.Dense(spreads.Length, spreads.Length)
    }

    let estimate, _, _ = List.fold step (none, 5.0, [||]) [ 0 .. rounds - 1 ]
    estimate
