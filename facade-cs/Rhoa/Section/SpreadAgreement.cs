namespace Rhoa;

/// <summary>How two spreads of a joined line agree, where they overlap.</summary>
/// <param name="First">The name of the one that was given first.</param>
/// <param name="Second">The other's.</param>
/// <param name="From">Where the overlap begins, as a position on the joined line, in m.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Readings">How many arrays both measured.</param>
/// <param name="DifferencePercent">The median size of 100 ln(second / first) over those. NaN if there are none.</param>
/// <param name="BiasPercent">The median of the same, with its sign.</param>
public sealed record SpreadOverlap(
    string First,
    string Second,
    double From,
    double To,
    int Readings,
    double DifferencePercent,
    double BiasPercent
)
{
    /// <summary>The median size of what is left without the bias, which a change of weather does not swell.</summary>
    internal double ScatterPercent { get; init; }
}

/// <summary>Compares two spreads by the readings that both have.</summary>
internal static class SpreadAgreement
{
    /// <summary>Over smooth ground a misplaced spread agrees fairly well, so places up to so many gaps away are tried too.</summary>
    private const int GapsTried = 4;

    /// <summary>One of those is the right place if it halves the scatter, over so many readings that chance does not.</summary>
    private const int FewestToCompare = 20;

    /// <summary>Refuses a spread that agrees far better in another place, or the other way round.</summary>
    public static SpreadOverlap? Checked(Profile first, Profile second)
    {
        SpreadOverlap? given = Overlap(first, second);
        if (given is not { Readings: >= FewestToCompare })
        {
            return given;
        }

        var best = Enumerable
            .Range(-GapsTried, (2 * GapsTried) + 1)
            .Select(gaps =>
                (
                    Spread: SpreadPlaces.Shifted(gaps == 0 ? second.Reversed() : second, gaps, first),
                    IsReversed: gaps == 0
                )
            )
            .Select(other => (other.Spread, other.IsReversed, Agreement: Overlap(first, other.Spread)))
            .Where(other =>
                other.Agreement is { Readings: >= FewestToCompare }
                && 2 * other.Agreement.ScatterPercent < given.ScatterPercent
                && other.Agreement.DifferencePercent < given.DifferencePercent
            )
            .OrderBy(other => other.Agreement!.DifferencePercent)
            .FirstOrDefault();
        return best.Agreement is null
            ? given
            : throw Refusal.Argument(
                Say(
                    best.IsReversed ? "join-backwards" : "join-misplaced",
                    ("first", first.Name),
                    ("second", second.Name),
                    ("difference", given.DifferencePercent),
                    ("better", best.Agreement.DifferencePercent),
                    ("start", SpreadPlaces.Positions(best.Spread)[0])
                ),
                nameof(second)
            );
    }

    private static SpreadOverlap? Overlap(Profile first, Profile second)
    {
        (double[] one, double[] other) = (SpreadPlaces.Positions(first), SpreadPlaces.Positions(second));
        (double from, double to) = (Math.Max(one[0], other[0]), Math.Min(one[^1], other[^1]));
        if (from >= to)
        {
            return null;
        }

        var earlier = ByArray(first);
        double[] changes =
        [
            .. ByArray(second)
                .Where(later => earlier.ContainsKey(later.Key))
                .Select(later => 100 * Math.Log(later.Value / earlier[later.Key])),
        ];
        static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);
        double bias = Median(changes);
        return new(first.Name, second.Name, from, to, changes.Length, Median(changes.Select(Math.Abs)), bias)
        {
            ScatterPercent = Median(changes.Select(change => Math.Abs(change - bias))),
        };
    }

    /// <summary>An array and its reciprocal read the same.</summary>
    private static Dictionary<(Electrode?, Electrode?, Electrode?, Electrode?), double> ByArray(Profile spread)
    {
        static (double, double) Order(Electrode? at) => (at?.X ?? double.PositiveInfinity, at?.Depth ?? 0);
        static Electrode?[] Pair(params Electrode?[] both) => [.. both.OrderBy(Order)];
        Dictionary<(Electrode?, Electrode?, Electrode?, Electrode?), double> values = [];
        foreach (
            Reading reading in spread.Readings.Where(reading =>
                reading is { IsExcluded: false, ApparentResistivity: > 0 }
            )
        )
        {
            Electrode?[][] pairs =
            [
                .. new[] { Pair(reading.Array.A, reading.Array.B), Pair(reading.Array.M, reading.Array.N) }.OrderBy(
                    pair => Order(pair[0])
                ),
            ];
            values[(pairs[0][0], pairs[0][1], pairs[1][0], pairs[1][1])] = reading.ApparentResistivity;
        }

        return values;
    }
}
