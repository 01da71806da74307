namespace Rhoa.Core.Inversion

open Rhoa.Core.Numerics

/// Two unknowns that should differ little. Each group of edges has a strength of its own, which the data set.
[<Struct>]
type Edge = { From: int; To: int; Weight: float; Group: int }

/// An unknown that lies in a range, give or take a standard deviation.
type Known = { Unknown: int; Range: Interval; Deviation: float }

/// A prior over many unknowns: a Gaussian Markov field of differences between neighbours, loosely held to one level.
type Roughness = { Count: int; Edges: Edge[]; Groups: int; Level: float; Known: Known[] }

module Roughness =
    /// The precision with which each unknown is held to the level. Together they know the mean to a factor of ten.
    let private anchor (prior: Roughness) : float = 0.2 / float prior.Count

    /// Adds the precision matrix. `weights` are the edges', with their strengths.
    let addTo (matrix: CholeskyFactor) (prior: Roughness) (weights: float[]) : unit =
        let held = anchor prior

        for i in 0 .. matrix.Size - 1 do
            CholeskyFactor.add matrix i i (if i < prior.Count then held else 1.0)

        for e in 0 .. weights.Length - 1 do
            let edge = prior.Edges[e]
            CholeskyFactor.add matrix edge.From edge.From weights[e]
            CholeskyFactor.add matrix edge.To edge.To weights[e]
            CholeskyFactor.add matrix edge.From edge.To -weights[e]

    let private beyond (known: Known) (values: float[]) : float =
        values[known.Unknown] - Constraints.clamp known.Range values[known.Unknown]

    /// Those that bind at these values.
    let binding (prior: Roughness) (values: float[]) : Known[] =
        prior.Known |> Array.filter (fun known -> known.Range.Low = known.Range.High || beyond known values <> 0.0)

    /// −2 ln of the prior's density, up to a constant.
    let penalty (prior: Roughness) (weights: float[]) (values: float[]) : float =
        let mutable sum = prior.Known |> Array.sumBy (fun known -> pown (beyond known values / known.Deviation) 2)
        let held = anchor prior

        for value in values do
            sum <- sum + held * (value - prior.Level) * (value - prior.Level)

        for e in 0 .. weights.Length - 1 do
            let step = values[prior.Edges[e].To] - values[prior.Edges[e].From]
            sum <- sum + weights[e] * step * step

        sum

    /// Half its slope.
    let slope (prior: Roughness) (weights: float[]) (values: float[]) : float[] =
        let held = anchor prior
        let slopes = values |> Array.map (fun value -> held * (value - prior.Level))

        for known in prior.Known do
            slopes[known.Unknown] <- slopes[known.Unknown] + beyond known values / pown known.Deviation 2

        for e in 0 .. weights.Length - 1 do
            let edge = prior.Edges[e]
            let pull = weights[e] * (values[edge.To] - values[edge.From])
            slopes[edge.To] <- slopes[edge.To] + pull
            slopes[edge.From] <- slopes[edge.From] - pull

        slopes

    /// Σ w Δ² of each group.
    let squares (prior: Roughness) (weights: float[]) (values: float[]) : float[] =
        let sums = Array.zeroCreate prior.Groups

        for e in 0 .. weights.Length - 1 do
            let edge = prior.Edges[e]
            sums[edge.Group] <- sums[edge.Group] + weights[e] * pown (values[edge.To] - values[edge.From]) 2

        sums

    /// How many of each group's differences the data determine: tr W D (Q⁻¹ − H⁻¹) Dᵀ, from a strip of random signs
    /// (Hutchinson, 1990). `posterior` is the factor of H.
    let determined (prior: Roughness) (weights: float[]) (posterior: CholeskyFactor) : float[] =
        let width, random = CholeskyFactor.StripWidth, Generator(1, 0)
        let signs = Array.init (weights.Length * width) (fun _ -> if random.Coin() then 1.0 else -1.0)
        let before = Array.zeroCreate (posterior.Size * width)

        for e in 0 .. weights.Length - 1 do
            let edge, root = prior.Edges[e], sqrt weights[e]

            for k in 0 .. width - 1 do
                before[edge.To * width + k] <- before[edge.To * width + k] + root * signs[e * width + k]
                before[edge.From * width + k] <- before[edge.From * width + k] - root * signs[e * width + k]

        let after = Array.copy before

        let alone =
            CholeskyFactor.banded
                prior.Count
                (prior.Edges |> Array.fold (fun band edge -> max band (abs (edge.To - edge.From))) 1)

        addTo alone prior weights
        CholeskyFactor.factor alone
        CholeskyFactor.solve alone before 0 0
        CholeskyFactor.solve posterior after 0 0
        let counts = Array.zeroCreate prior.Groups

        for e in 0 .. weights.Length - 1 do
            let edge = prior.Edges[e]
            let mutable sum = 0.0

            for k in 0 .. width - 1 do
                let from, upTo = edge.From * width + k, edge.To * width + k
                sum <- sum + signs[e * width + k] * (before[upTo] - after[upTo] - before[from] + after[from])

            counts[edge.Group] <- counts[edge.Group] + sqrt weights[e] * sum / float width

        counts |> Array.map (max 0.0)

    /// Weights that let a few edges take large steps, and hold the rest the tighter (Loke, Acworth and Dahlin, 2003).
    /// `sharpness` is 0 for squares, 1/2 for absolute values, and 1 for Cauchy's tails.
    let sharpened (prior: Roughness) (sharpness: float) (values: float[]) : float[] =
        // Steps under a tenth count as squares.
        let least = 0.1

        prior.Edges
        |> Array.map (fun edge -> (1.0 + pown ((values[edge.To] - values[edge.From]) / least) 2) ** -sharpness)
