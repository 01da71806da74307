namespace Rhoa.Core.Inversion

open System

/// The levels of a noise of independent parts.
module NoiseLevels =
    /// A residual beyond so many standard deviations counts as if it were no larger.
    [<Literal>]
    let Clip = 2.5

    /// As many residuals as the usual level counts for. A few data could else be fitted exactly, noise and all.
    [<Literal>]
    let private FirstLean = 1.0

    /// The same for a later part, which could else call the few weakest data noise, signal and all. Both were chosen on
    /// other lines than the benchmark `--noise` measures.
    [<Literal>]
    let private LaterLean = 3.0

    /// The likeliest standard deviations, given residuals that each have a share of their freedom left (restricted maximum likelihood).
    let fit (noise: FieldNoise) (isUsed: bool[]) (residuals: float[]) (shares: float[]) : float[] =
        let parts = [|
            for part in noise.Parts do
                match part.Pattern with
                | Pattern.Independent sizes -> sizes |> Array.map (fun size -> size * size)
                | _ -> ()
        |]

        let sizes = [|
            for i in 0 .. residuals.Length - 1 do
                if isUsed[i] then
                    abs residuals[i]
        |]

        Array.Sort sizes
        let usual = pown (1.48 * sizes[sizes.Length / 2] + 1e-9) 2
        let levels = noise.Parts |> Array.map (fun part -> usual * pown (part.Median / noise.Parts[0].Median) 2)
        let variances = Array.zeroCreate residuals.Length

        for round in 0..12 do
            for i in 0 .. residuals.Length - 1 do
                variances[i] <- noise.Stated[i] * noise.Stated[i]

                for p in 0 .. parts.Length - 1 do
                    variances[i] <- variances[i] + levels[p] * parts[p].[i]

            for p in 0 .. (if round < 12 then parts.Length - 1 else -1) do
                let mutable seen = 1e-300
                let mutable expected = 1e-300

                for i in 0 .. residuals.Length - 1 do
                    if isUsed[i] then
                        let part = parts[p].[i] / variances[i]
                        seen <- seen + part * min (Clip * Clip * shares[i]) (residuals[i] * residuals[i] / variances[i])
                        // The mean of a normal square that is clipped so.
                        expected <- expected + 0.978 * part * shares[i]

                // The first part leans on its usual level, and the others on their usual share of the first.
                let lean, prior =
                    if p = 0 then
                        FirstLean, pown noise.Parts[0].Median 2
                    else
                        LaterLean, levels[0] * pown (noise.Parts[p].Median / noise.Parts[0].Median) 2

                levels[p] <- (levels[p] * levels[p] * seen + lean * prior) / (levels[p] * expected + lean)

        Array.map sqrt variances
