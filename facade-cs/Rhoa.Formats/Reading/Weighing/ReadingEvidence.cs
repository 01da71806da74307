namespace Rhoa.Formats.Weighing;

/// <summary>What a file's readings say for or against a way of understanding it.</summary>
internal static class ReadingEvidence
{
    /// <summary>Crews round K and ρa to about this share.</summary>
    private const double Slack = 0.02;

    /// <summary>Wenner resistances fall as 1/a over uniform ground. Few curves of ρa fall this fast from end to end.</summary>
    private const double ResistanceSlope = -0.7;

    /// <summary>Whether a Wenner curve falls as resistances would.</summary>
    public static bool FallsAsResistances(IEnumerable<(ElectrodeArray Array, double Value)> points) =>
        points.Where(point => point.Value > 0).OrderBy(point => point.Array.MeanDistance).ToArray()
            is [var first, _, .., var last] all
        && all.All(point => point.Array.Kind == ArrayKind.Wenner)
        && Math.Log(last.Value / first.Value)
            < ResistanceSlope * Math.Log(last.Array.MeanDistance / first.Array.MeanDistance);

    /// <summary>The middle one of some ratios of a listed value to a computed one, and whether most are that, or are 1.</summary>
    public static (double Middle, bool IsConstant, bool IsOne)? Compare(IEnumerable<double?> ratios)
    {
        double[] sorted = [.. ratios.OfType<double>().Select(Math.Abs).Where(double.IsNormal).Order()];
        double Share(double value) =>
            (double)sorted.Count(ratio => Math.Abs((ratio / value) - 1) <= Slack) / sorted.Length;
        return sorted.Length < 3
            ? null
            : (sorted[sorted.Length / 2], Share(sorted[sorted.Length / 2]) >= 0.7, Share(1) >= 0.3);
    }

    /// <summary>How some values stand as a sounding curve.</summary>
    public static Plausibility Curve(IEnumerable<(ElectrodeArray Array, double Value)> points) =>
        points
            .Where(point => point.Value >= Limits.LowestResistivity && point.Value <= Limits.HighestResistivity)
            .Select(point => new Reading(point.Array, point.Value))
            .ToArray()
            is [_, ..] readings
            ? new Sounding("", readings).Weigh()
            : Plausibility.Plausible;
}
