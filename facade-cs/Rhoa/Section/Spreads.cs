namespace Rhoa;

/// <summary>Makes one line of spreads that have their places on it.</summary>
internal static class Spreads
{
    /// <summary>In per cent. Spreads that are in their right places agree to within their noise, and the weather of a few days.</summary>
    private const double MostDifference = 10;

    /// <summary>Fewer common readings do not tell a misplaced spread from a slip.</summary>
    private const int FewestToJudge = 3;

    /// <summary>Spreads that are no more than so many gaps apart still meet, since a few electrodes may be missing.</summary>
    private const int GapsApart = 4;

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
                .SelectMany((second, i) => spreads[..i].Select(first => SpreadAgreement.Checked(first, second)))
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

    private static void RequireUnbroken(Profile[] spreads)
    {
        double[][] all = [.. spreads.Select(SpreadPlaces.Positions).OrderBy(positions => positions[0])];
        double end = all[0][^1];
        foreach (double[] next in all)
        {
            Guard.That(
                next[0] - end <= GapsApart * SpreadPlaces.Gap(next),
                Say("join-apart", ("from", end), ("to", next[0])),
                nameof(spreads)
            );
            end = Math.Max(end, next[^1]);
        }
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
        return GroundLine.From(spreads.First(spread => spread.Surface is not null).Distances, points);
    }
}
