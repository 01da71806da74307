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

/// <summary>Makes one line of spreads that have their places on it.</summary>
internal static class Spreads
{
    /// <summary>In per cent. Spreads that are in their right places agree to within their noise, and the weather of a few days.</summary>
    private const double MostDifference = 10;

    /// <summary>Fewer common readings do not tell a misplaced spread from a slip.</summary>
    private const int FewestToJudge = 3;

    /// <summary>Over smooth ground a misplaced spread agrees fairly well, so places up to so many gaps away are tried too.</summary>
    private const int GapsTried = 4;

    /// <summary>One of those is the right place if it halves the scatter, over so many readings that chance does not.</summary>
    private const int FewestToCompare = 20;

    public static Profile Join(IReadOnlyList<Profile> given, IReadOnlyList<double>? starts)
    {
        Guard.That(given.Count >= 2, Say("join-needs-two"), nameof(given));
        RequireAlike(given);
        List<Notice> notices = [];
        Profile[] spreads = SpreadPlaces.Placed(given, starts, notices);
        RequireUnbroken(spreads);
        SpreadOverlap[] overlaps =
        [
            .. spreads
                .SelectMany((second, i) => spreads[..i].Select(first => CheckedOverlap(first, second)))
                .OfType<SpreadOverlap>(),
        ];
        if (
            Array.Find(overlaps, one => one is { Readings: >= FewestToJudge, DifferencePercent: > MostDifference }) is
            { } worst
        )
        {
            throw Refusal.Argument(
                Say(
                    "join-disagrees",
                    ("first", worst.First),
                    ("second", worst.Second),
                    ("count", worst.Readings),
                    ("difference", worst.DifferencePercent)
                ),
                nameof(given)
            );
        }

        string[] unproven =
        [
            .. spreads
                .Select(spread => spread.Name)
                .Except(
                    overlaps
                        .Where(one => one.Readings >= FewestToJudge)
                        .SelectMany(one => new[] { one.First, one.Second })
                ),
        ];
        if (unproven.Length > 0)
        {
            notices.Add(new(NoticeKind.Assumption, Say("join-unchecked", ("names", unproven))));
        }

        Profile charged = Array.Find(spreads, IsCharged) ?? spreads[0];
        return new(
            spreads.Length == 2 ? $"{spreads[0].Name} + {spreads[1].Name}" : $"{spreads[0].Name} … {spreads[^1].Name}",
            spreads.SelectMany(spread => spread.Readings.Select(reading => reading with { Spread = spread.Name })),
            spreads.SelectMany(spread => spread.Resistances)
        )
        {
            Surface = Ground(spreads),
            Elevation = spreads[0].Elevation,
            Distances = (Array.Find(spreads, spread => spread.Surface is not null) ?? spreads[0]).Distances,
            Water = spreads[0].Water,
            ChargeabilityUnit = charged.ChargeabilityUnit,
            ChargeabilityWindow = charged.ChargeabilityWindow,
            DecayWindows = charged.DecayWindows,
            Coordinates =
            [
                .. spreads
                    .SelectMany(spread => spread.Coordinates)
                    .DistinctBy(point => Math.Round(point.Position, 3))
                    .OrderBy(point => point.Position),
            ],
            Overlaps = [.. overlaps],
            Notices =
            [
                .. notices,
                .. spreads.SelectMany(spread =>
                    spread.Notices.Select(notice =>
                        notice with
                        {
                            Statement = notice.Statement.At(new() { Station = spread.Name }),
                        }
                    )
                ),
            ],
        };
    }

    private static bool IsCharged(Profile spread) =>
        spread.Readings.Any(reading => reading.ApparentChargeability is not null);

    private static void RequireAlike(IReadOnlyList<Profile> spreads)
    {
        void Require<T>(IEnumerable<Profile> some, Func<Profile, T> trait, Statement what)
        {
            if (some.DistinctBy(trait).ToArray() is [var first, var second, ..])
            {
                throw Refusal.Argument(
                    Say("join-differs", ("first", first.Name), ("second", second.Name), ("what", what)),
                    nameof(spreads)
                );
            }
        }

        Require(
            spreads.Where(IsCharged),
            spread => (spread.ChargeabilityUnit, spread.ChargeabilityWindow, string.Concat(spread.DecayWindows)),
            Say("trait-chargeability")
        );
        Require(
            spreads.Where(spread => spread.Surface is not null),
            spread => spread.Distances,
            Say("trait-distances")
        );
        Require(spreads, spread => spread.Water, Say("trait-water"));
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

    private static void RequireUnbroken(Profile[] spreads)
    {
        double[][] all = [.. spreads.Select(SpreadPlaces.Positions).OrderBy(positions => positions[0])];
        double end = all[0][^1];
        foreach (double[] next in all)
        {
            Guard.That(
                next[0] - end <= GapsTried * SpreadPlaces.Gap(next),
                Say("join-apart", ("from", end), ("to", next[0])),
                nameof(spreads)
            );
            end = Math.Max(end, next[^1]);
        }
    }

    /// <summary>Refuses a spread that agrees far better in another place, or the other way round.</summary>
    private static SpreadOverlap? CheckedOverlap(Profile first, Profile second)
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

    /// <summary>The mean of the spreads' own, which must agree to within half a gap.</summary>
    private static GroundLine? Ground(Profile[] spreads)
    {
        if (spreads.All(spread => spread.Surface is null))
        {
            return null;
        }

        var spans = Array.ConvertAll(spreads, spread => (Spread: spread, Positions: SpreadPlaces.Positions(spread)));
        double Elevation(double position)
        {
            var over = Array.FindAll(spans, one => position >= one.Positions[0] && position <= one.Positions[^1]);
            double[] levels = [.. over.Select(one => one.Spread.GroundAt(position).Z)];
            Guard.That(
                levels.Max() - levels.Min() <= SpreadPlaces.Gap(over[0].Positions) / 2,
                Say("join-elevations", ("position", position), ("low", levels.Min()), ("high", levels.Max())),
                nameof(spreads)
            );
            return levels.Average();
        }

        (double, double)[] points =
        [
            .. spans
                .SelectMany(one => one.Positions)
                .Distinct()
                .Order()
                .Select(position => (position, Elevation(position))),
        ];
        return spreads.First(spread => spread.Surface is not null).Distances == DistanceKind.Horizontal
            ? GroundLine.FromHorizontal(points)
            : GroundLine.FromAlongGround(points);
    }
}
