namespace Rhoa.Core.Inversion

open System

/// The levels of a noise of independent parts.
module NoiseLevels =
    /// A residual beyond so many standard deviations counts as if it were no larger.
    [<Literal>]
    let Clip = 2.5

    /// The likeliest standard deviations, given residuals that have `share` of their freedom left.
    let fit (noise: FieldNoise) (isUsed: bool[]) (residuals: float[]) (share: float) : float[] =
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
                        seen <- seen + part * min (Clip * Clip) (residuals[i] * residuals[i] / (share * variances[i]))
                        // The mean of a normal square that is clipped so.
                        expected <- expected + 0.978 * part

                levels[p] <- levels[p] * seen / expected

        Array.map sqrt variances
