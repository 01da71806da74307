namespace Rhoa.Core.Inversion

open Rhoa.Core.Numerics
open Rhoa.Core.Numerics.CholeskyFactor

/// A problem as it was last linearised: H = Jᵀ W² J + Q. It is large, serves one fit at a time, and is written over at each step.
type NormalEquations = {
    Settings: ImageSettings
    Problem: ImageProblem
    Prior: Roughness
    Observed: float[]
    Jacobian: Jacobian
    /// W: one over each datum's error, or zero if it is not used.
    Scales: float[]
    /// Jᵀ W² J.
    Information: Skyline
    /// The factor of H.
    Posterior: Skyline
    /// Room for the factor of Q alone.
    Spare: Lazy<Skyline>
}

module NormalEquations =
    let private outline (prior: Roughness) (footprints: Footprint[]) : int[] =
        let firsts = Roughness.outline prior

        for footprint in footprints do
            for strip in footprint.First .. footprint.Last do
                firsts[strip] <- min firsts[strip] footprint.First

        firsts

    /// The memory that `create` takes.
    let bytes (settings: ImageSettings) (problem: ImageProblem) : float =
        let prior, footprints = Roughness.ofProblem settings problem, ImageProblem.footprints problem

        Jacobian.bytes footprints
        + 2.0 * Skyline.bytes (outline prior footprints)
        + Skyline.bytes (Roughness.outline prior)

    let create (settings: ImageSettings) (problem: ImageProblem) : NormalEquations =
        let prior, footprints = Roughness.ofProblem settings problem, ImageProblem.footprints problem
        let firsts, observed = outline prior footprints, ImageProblem.observed problem

        {
            Settings = settings
            Problem = problem
            Prior = prior
            Observed = observed
            Jacobian = Jacobian.blank prior.Count footprints
            Scales = Array.zeroCreate observed.Length
            Information = Skyline.blank firsts
            Posterior = Skyline.blank firsts
            Spare = lazy (Skyline.blank (Roughness.outline prior))
        }

    let linearise (equations: NormalEquations) (host: Host) (values: float[]) (scales: float[]) : unit =
        scales.CopyTo(equations.Scales, 0)
        ImageProblem.linearise equations.Problem host values equations.Jacobian
        Jacobian.gram host.ForEach equations.Jacobian scales equations.Information

    /// Factors H for the edges' weights, and for the known ranges that bind at `near`.
    let factor (equations: NormalEquations) (host: Host) (weights: float[]) (near: float[]) : unit =
        Skyline.copy equations.Information equations.Posterior
        Roughness.addTo equations.Posterior equations.Prior weights

        for known in Roughness.binding equations.Prior near do
            Skyline.add equations.Posterior known.Unknown known.Unknown (pown known.Deviation -2)

        Skyline.factor host.ForEach equations.Posterior

    /// Applies a product of strips to any number of vectors.
    let private each (rows: int) (product: Strip -> Strip) (vectors: float[][]) : float[][] =
        vectors
        |> Array.chunkBySize StripWidth
        |> Array.collect (fun some -> Array.init some.Length (Strip.vector rows (product (Strip.ofVectors some))))

    /// H⁻¹ times each vector.
    let solve (equations: NormalEquations) (vectors: float[][]) : float[][] =
        vectors
        |> each equations.Prior.Count (fun strip ->
            Skyline.solve equations.Posterior strip
            strip)

    /// Jᵀ W² times each set of residuals.
    let gradients (equations: NormalEquations) (residuals: float[][]) : float[][] =
        residuals
        |> Array.map (
            Array.map2 (fun scale residual -> if scale > 0.0 then scale * scale * residual else 0.0) equations.Scales
        )
        |> each equations.Prior.Count (Jacobian.transposedTimes equations.Jacobian)

    /// What the data would be after each move, if the problem were linear.
    let extrapolate (equations: NormalEquations) (predicted: float[]) (moves: float[][]) : float[][] =
        moves |> each predicted.Length (Jacobian.times equations.Jacobian) |> Array.map (Array.map2 (+) predicted)

    /// The further moves that best make up for what each of those missed.
    let corrections (equations: NormalEquations) (linear: float[][]) (reached: float[][]) : float[][] =
        Array.map2 (Array.map2 (-)) linear reached |> gradients equations |> solve equations

    /// Moves that are normal with the precision H. Each is what a fit to perturbed data and a perturbed prior would move by
    /// (Bardsley et al., 2014).
    let draws (equations: NormalEquations) (random: Generator) (count: int) : float[][] =
        Array.init count (fun _ -> Array.init equations.Prior.Count (fun _ -> random.Normal()))
        |> each equations.Prior.Count (fun strip ->
            Skyline.backward equations.Posterior strip
            strip)

    /// χ².
    let misfit (equations: NormalEquations) (predicted: float[]) : float =
        let mutable sum = 0.0

        for i in 0 .. predicted.Length - 1 do
            if equations.Scales[i] > 0.0 then
                sum <- sum + pown ((equations.Observed[i] - predicted[i]) * equations.Scales[i]) 2

        sum

    /// One less the diagonal of the hat matrix. Data that lie a strip apart share a probe, with random signs (Hutchinson, 1990).
    let freedoms (equations: NormalEquations) : float[] =
        let random, probes = Generator(1, 0), Strip.blank equations.Scales.Length

        equations.Scales
        |> Array.iteri (fun i scale -> probes[i, i % StripWidth] <- if random.Coin() then scale else -scale)

        let moves = Jacobian.transposedTimes equations.Jacobian probes
        Skyline.solve equations.Posterior moves
        let followed = Jacobian.times equations.Jacobian moves

        Array.init equations.Scales.Length (fun i ->
            max equations.Settings.LeastFreedom (1.0 - probes[i, i % StripWidth] * followed[i, i % StripWidth]))

    /// How many standard deviations the data would move if one unknown changed by 1.
    let sensitivities (equations: NormalEquations) : float[] =
        Array.init equations.Prior.Count (Skyline.diagonal equations.Information >> sqrt)
