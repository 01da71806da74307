namespace Rhoa.Core.Inversion

open Rhoa.Core.Numerics
open Rhoa.Core.Numerics.CholeskyFactor

/// A problem's priors as one Gaussian Markov field: differences between neighbours, loosely held to one level.
type Roughness = {
    Count: int
    /// The mesh's own, and then those between cells that are alike, which belong to no group.
    Edges: Edge[]
    Groups: int
    Level: float
    /// The precision with which each unknown is held to the level.
    Hold: float
    Known: Known[]
    /// The cells that share their value with others.
    Alike: int[]
}

/// Where a function takes `weights`, they are those of the edges, with their strengths.
module Roughness =
    [<Literal>]
    let private NoGroup = -1

    let ofProblem (settings: ImageSettings) (problem: ImageProblem) : Roughness =
        let join (sum: Roughness) (prior: ImagePrior) =
            match prior with
            | ImagePrior.Level value -> { sum with Level = value }
            | ImagePrior.Known known -> { sum with Known = Array.append sum.Known known }
            | ImagePrior.Contacts crossed ->
                let edges = Array.copy sum.Edges

                for e in crossed do
                    edges[e] <- { edges[e] with Weight = settings.ContactShare * edges[e].Weight }

                { sum with Edges = edges }
            | ImagePrior.Alike cells ->
                let tie (from: int, upTo: int) = {
                    From = from
                    To = upTo
                    Weight = settings.AlikeWeight
                    Group = NoGroup
                }

                {
                    sum with
                        Edges = Array.append sum.Edges (Array.pairwise cells |> Array.map tie)
                        Alike = Array.append sum.Alike cells
                }

        let bare = {
            Count = problem.Mesh.Count
            Edges = problem.Mesh.Edges
            Groups = 1 + (problem.Mesh.Edges |> Array.fold (fun most edge -> max most edge.Group) 0)
            Level = 0.0
            Hold = settings.LevelPrecision / float problem.Mesh.Count
            Known = [||]
            Alike = [||]
        }

        List.fold join bare problem.Priors

    /// Lets a few edges take the large steps that they have in `guide`, and holds the rest the tighter (Loke, Acworth and Dahlin, 2003).
    /// `tails` is 0 for squares, 1/2 for absolute values, and 1 for Cauchy's.
    let weigh
        (settings: ImageSettings)
        (prior: Roughness)
        (strengths: float[])
        (tails: float)
        (guide: float[])
        : float[] =
        prior.Edges
        |> Array.map (fun edge ->
            let step = (guide[edge.To] - guide[edge.From]) / settings.SmallDifference

            if edge.Group = NoGroup then
                edge.Weight
            else
                strengths[edge.Group] * edge.Weight * (1.0 + step * step) ** -tails)

    /// The first tile of each strip of the precision matrix.
    let outline (prior: Roughness) : int[] =
        let firsts = Array.init (Strip.tilesFor prior.Count) id

        for edge in prior.Edges do
            let strip = max edge.From edge.To / StripWidth
            firsts[strip] <- min firsts[strip] (min edge.From edge.To / StripWidth)

        firsts

    /// Adds the precision matrix, but for what is known.
    let addTo (matrix: Skyline) (prior: Roughness) (weights: float[]) : unit =
        for i in 0 .. pad prior.Count - 1 do
            Skyline.add matrix i i (if i < prior.Count then prior.Hold else 1.0)

        for e in 0 .. weights.Length - 1 do
            let edge = prior.Edges[e]
            Skyline.add matrix edge.From edge.From weights[e]
            Skyline.add matrix edge.To edge.To weights[e]
            Skyline.add matrix edge.From edge.To -weights[e]

    let private beyond (known: Known) (values: float[]) : float =
        values[known.Unknown] - Constraints.clamp known.Range values[known.Unknown]

    /// Those that bind at these values.
    let binding (prior: Roughness) (values: float[]) : Known[] =
        prior.Known |> Array.filter (fun known -> known.Range.Low = known.Range.High || beyond known values <> 0.0)

    /// With each unknown of a known range brought to within two standard deviations of it.
    let respecting (prior: Roughness) (values: float[]) : float[] =
        let held = Array.copy values

        for known in prior.Known do
            let miss = beyond known values

            held[known.Unknown] <-
                values[known.Unknown] - miss + System.Math.Clamp(miss, -2.0 * known.Deviation, 2.0 * known.Deviation)

        held

    /// −2 ln of the prior's density, up to a constant.
    let penalty (prior: Roughness) (weights: float[]) (values: float[]) : float =
        let mutable sum = prior.Known |> Array.sumBy (fun known -> pown (beyond known values / known.Deviation) 2)

        for value in values do
            sum <- sum + prior.Hold * (value - prior.Level) * (value - prior.Level)

        for e in 0 .. weights.Length - 1 do
            let step = values[prior.Edges[e].To] - values[prior.Edges[e].From]
            sum <- sum + weights[e] * step * step

        sum

    /// Half its slope, where those of the known ranges bind that do so at `near`.
    let slope (prior: Roughness) (weights: float[]) (near: float[]) (values: float[]) : float[] =
        let slopes = values |> Array.map (fun value -> prior.Hold * (value - prior.Level))

        for known in binding prior near do
            let miss = values[known.Unknown] - Constraints.clamp known.Range near[known.Unknown]
            slopes[known.Unknown] <- slopes[known.Unknown] + miss / pown known.Deviation 2

        for e in 0 .. weights.Length - 1 do
            let edge = prior.Edges[e]
            let pull = weights[e] * (values[edge.To] - values[edge.From])
            slopes[edge.To] <- slopes[edge.To] + pull
            slopes[edge.From] <- slopes[edge.From] - pull

        slopes

    let private byGroup (prior: Roughness) (term: int -> Edge -> float) : float[] =
        let sums = Array.zeroCreate prior.Groups

        for e in 0 .. prior.Edges.Length - 1 do
            let edge = prior.Edges[e]

            if edge.Group <> NoGroup then
                sums[edge.Group] <- sums[edge.Group] + term e edge

        sums

    /// How many of each group's differences the data determine: tr W D (Q⁻¹ − H⁻¹) Dᵀ, from a strip of random signs
    /// (Hutchinson, 1990). `posterior` is the factor of H, and `spare` has room for that of Q.
    let determined (prior: Roughness) (weights: float[]) (posterior: Skyline) (spare: Skyline) : float[] =
        let random = Generator(1, 0)
        let signs = Array.init weights.Length (fun _ -> random.Index(1 <<< StripWidth))

        let inline sign (e: int) (lane: int) =
            float (2 * ((signs[e] >>> lane) &&& 1) - 1)

        let before, after = Strip.blank prior.Count, Strip.blank prior.Count

        for e in 0 .. weights.Length - 1 do
            let edge, root = prior.Edges[e], sqrt weights[e]

            for lane in 0 .. StripWidth - 1 do
                before[edge.To, lane] <- before[edge.To, lane] + root * sign e lane
                before[edge.From, lane] <- before[edge.From, lane] - root * sign e lane

        before.All.CopyTo after.All
        Skyline.clear spare
        addTo spare prior weights
        Skyline.factor Host.sequential.ForEach spare
        Skyline.solve spare before
        Skyline.solve posterior after

        byGroup prior (fun e edge ->
            let mutable sum = 0.0

            for lane in 0 .. StripWidth - 1 do
                sum <-
                    sum
                    + sign e lane
                      * (before[edge.To, lane] - after[edge.To, lane] - before[edge.From, lane]
                         + after[edge.From, lane])

            sqrt weights[e] * sum / float StripWidth)
        |> Array.map (max 0.0)

    /// Moves the strengths towards those with the highest evidence (MacKay, 1992): what is determined, over the squares that it makes.
    let restrengthen
        (settings: ImageSettings)
        (prior: Roughness)
        (strengths: float[])
        (weights: float[])
        (determined: float[])
        (values: float[])
        : float[] =
        let squares =
            byGroup prior (fun e edge ->
                weights[e] / strengths[edge.Group] * pown (values[edge.To] - values[edge.From]) 2)

        // Over uniform ground both sums vanish.
        let common = (Array.sum determined + 0.5) / (Array.sum squares + 1e-3)

        strengths
        |> Array.mapi (fun g old ->
            System.Math.Clamp(
                (determined[g] + settings.GroupLean) / (squares[g] + settings.GroupLean / common),
                old / settings.StrengthChange,
                min settings.MostStrength (old * settings.StrengthChange)
            ))
