using Rhoa.Core;
using Rhoa.Core.Inversion;

namespace Rhoa;

/// <summary>The warnings that any layered fit can earn.</summary>
internal static class FitNotices
{
    /// <summary>A deviance this much above another's is a clearly worse fit: about 95 % for two degrees of freedom.</summary>
    private const double ClearlyWorse = 6;

    /// <summary>Where the caller's constraints or model, and not the readings, keep the fit from being better.</summary>
    public static IEnumerable<Notice> Hindrances(LayeredSolution solution, Fit unconstrained, Fit searched, Fit? kept)
    {
        Problem problem = solution.Problem;
        double Deviance(Fit fit) =>
            ProblemModule.deviance(problem.Noise, ProblemModule.freedom(problem), fit.ChiSquared);
        if (Deviance(searched) > Deviance(unconstrained) + ClearlyWorse)
        {
            yield return new(
                NoticeKind.PoorFit,
                "The data disagree with the constraints: the fit is clearly better without them. Check the values, or allow another layer."
            );
        }

        if (Deviance(solution.Fit) > Deviance(searched) + ClearlyWorse)
        {
            yield return new(
                NoticeKind.PoorFit,
                $"The starting model leads to a local minimum. The search finds a clearly better fit: {new LayeredEarth(searched.Earth)}."
            );
        }

        if (kept is not null && Deviance(kept) > Deviance(solution.Fit) + ClearlyWorse)
        {
            yield return new(
                NoticeKind.PoorFit,
                $"These layers were set, not fitted, and as many can fit clearly better: {new LayeredEarth(solution.Fit.Earth)}. "
                    + "Any ranges are those of the layers that do fit."
            );
        }
    }

    public static IEnumerable<Notice> Of(LayeredSolution solution, Limit[] limits, bool isKept)
    {
        foreach (Notice notice in AtBounds(solution, limits))
        {
            yield return notice;
        }

        Problem problem = solution.Problem;
        double spare = ProblemModule.spare(problem, solution.Fit.Earth);
        if (problem.Noise != Noise.Unknown && solution.Fit.ChiSquared > spare + (3 * Math.Sqrt(2 * spare)))
        {
            yield return new(
                NoticeKind.PoorFit,
                $"The readings lie {Words.Fixed(Math.Sqrt(solution.Fit.ChiSquared / spare), 1)} times as far from the {(isKept ? "best " : "")}fit as their errors allow. "
                    + (
                        problem.Noise == Noise.Exact
                            ? "Ranges from the error given are too narrow: raise it, or leave it to be estimated."
                            : "The ranges allow for that."
                    )
            );
        }

        if (solution.Ranges is { Settled: false })
        {
            yield return new(
                NoticeKind.Unresolved,
                "The sampler has not settled, so the ranges are rough. Compare another seed, fit fewer layers, or rely on the band."
            );
        }

        if (
            solution.Ranges is { } ranges
            && solution.Earth.Depths is [.., var deepest]
            && deepest > ranges.DepthReached
        )
        {
            yield return new(
                NoticeKind.Unresolved,
                $"The deepest interface, at {Words.Rounded(deepest)} m, is below the {Words.Rounded(ranges.DepthReached, 2)} m that the data reach. "
                    + "Only the last readings hint at it."
            );
        }
    }

    private static IEnumerable<Notice> AtBounds(LayeredSolution solution, Limit[] limits)
    {
        Earth earth = solution.Earth.Core;
        Bounds bounds = Core.Inversion.Limits.bounds(solution.Problem, limits, earth.Resistivities.Length);
        IEnumerable<Notice> Check(Quantity quantity, double[] values, Interval[] ranges, string name, string unit) =>
            from layer in Enumerable.Range(0, values.Length)
            where !limits.Any(limit => limit.Quantity == quantity && limit.Layer == layer)
            let side = Math.Abs(Math.Log(values[layer] / ranges[layer].Low)) <= 0.02 ? "lower"
            : Math.Abs(Math.Log(values[layer] / ranges[layer].High)) <= 0.02 ? "upper"
            : null
            where side is not null
            select new Notice(
                NoticeKind.AtBound,
                $"The {name} of layer {layer + 1} ended on the search's {side} bound, {Words.Rounded(values[layer])} {unit}. The data do not fix it: it is no measurement."
            );

        return Check(Quantity.Resistivity, earth.Resistivities, bounds.Resistivities, "resistivity", "Ω·m")
            .Concat(Check(Quantity.Thickness, earth.Thicknesses, bounds.Thicknesses, "thickness", "m"));
    }
}
