using System.Numerics;

namespace Rhoa;

/// <summary>Moves spreads to their places on one line: where the user starts them, where their coordinates put them, or else where they say.</summary>
internal static class SpreadPlaces
{
    /// <summary>An electrode within this share of a gap of an earlier spread's is that electrode.</summary>
    private const double SameElectrode = 0.25;

    /// <summary>By its coordinates, a spread may lie so many gaps to the side of the line.</summary>
    private const double GapsAside = 2;

    /// <summary>The share of its length that must lie along the line: it may turn by some 35°.</summary>
    private const double LeastAlong = 0.8;

    public static double[] Positions(Profile spread) =>
        [
            .. ArraySet
                .Electrodes(spread.Readings.Select(reading => reading.Array))
                .Where(at => at.Y == 0)
                .Select(at => at.X)
                .Distinct(),
        ];

    public static double Gap(double[] positions) =>
        positions
            .Zip(positions.Skip(1), (from, to) => to - from)
            .Order()
            .ElementAtOrDefault((positions.Length / 2) - 1);

    public static Profile[] Placed(IReadOnlyList<Profile> spreads, IReadOnlyList<double>? starts, List<Notice> notices)
    {
        Guard.That(
            starts is null || starts.Count == spreads.Count,
            Say("join-starts-count", ("starts", starts?.Count), ("spreads", spreads.Count)),
            nameof(starts)
        );
        bool isMapped = starts is null && spreads.All(spread => spread.OnMap(0) is not null);
        List<Profile> placed = [];
        foreach ((int i, Profile spread) in spreads.Index())
        {
            double[] own = Positions(spread);
            Guard.That(own.Length >= 2, Say("join-not-a-line", ("name", spread.Name)), nameof(spreads));
            double[] taken = [.. placed.SelectMany(Positions).Distinct().Order()];
            (int direction, double shift) =
                starts is not null ? (1, starts[i] - own[0])
                : isMapped && i > 0 ? ByCoordinates(spread, own, placed, taken)
                : (1, 0);
            string name = placed.Exists(earlier => earlier.Name == spread.Name)
                ? $"{spread.Name} ({i + 1})"
                : spread.Name;
            placed.Add(
                Moved(spread with { Name = name }, own, position =>
                    Snapped((direction * position) + shift, taken, Gap(own))
                )
            );
        }

        if (isMapped)
        {
            notices.Add(
                new(
                    NoticeKind.Assumption,
                    Say(
                        "join-by-coordinates",
                        ("starts", placed.Select(spread => Math.Round(Positions(spread)[0], 2)).ToArray())
                    )
                )
            );
        }

        return [.. placed];
    }

    /// <summary>With the same ends.</summary>
    public static Profile Reversed(Profile spread)
    {
        double[] own = Positions(spread);
        return own is [] ? spread : Moved(spread, own, position => Math.Round(own[0] + own[^1] - position, 6));
    }

    /// <summary>By some gaps, and onto the electrodes of another.</summary>
    public static Profile Shifted(Profile spread, int gaps, Profile other)
    {
        (double[] own, double[] taken) = (Positions(spread), Positions(other));
        double gap = Gap(own);
        return Moved(spread, own, position => Snapped(position + (gaps * gap), taken, gap));
    }

    private static double Nearest(double position, double[] taken)
    {
        int found = Array.BinarySearch(taken, position);
        int next = found < 0 ? ~found : found;
        return taken
            .Skip(next - 1)
            .Take(2)
            .DefaultIfEmpty(double.PositiveInfinity)
            .MinBy(other => Math.Abs(other - position));
    }

    private static double Snapped(double position, double[] taken, double gap) =>
        Nearest(position, taken) is var near && Math.Abs(near - position) < SameElectrode * gap
            ? near
            : Math.Round(position, 6);

    /// <summary>Along the nearest spread that has its place. Coordinates are seldom as exact as a cable, so electrodes that overlap are brought together.</summary>
    private static (int Direction, double Shift) ByCoordinates(
        Profile spread,
        double[] own,
        List<Profile> placed,
        double[] taken
    )
    {
        static Complex At(Profile line, double position) =>
            line.OnMap(position) is { } at ? new(at.East, at.North) : default;
        double centre = (own[0] + own[^1]) / 2;
        Profile neighbour = placed.MinBy(other =>
            (At(other, Positions(other).Average()) - At(spread, centre)).Magnitude
        )!;
        double[] known = Positions(neighbour);

        // In the neighbour's own metres, whatever the unit of the coordinates.
        Complex Projected(double position) =>
            known[0]
            + (
                (known[^1] - known[0])
                * (At(spread, position) - At(neighbour, known[0]))
                / (At(neighbour, known[^1]) - At(neighbour, known[0]))
            );
        int direction = Projected(own[^1]).Real > Projected(own[0]).Real ? 1 : -1;
        double middle = (known[0] + known[^1]) / 2;
        double[] inner =
        [
            .. own.OrderBy(position => Math.Abs(Projected(position).Real - middle)).Take(Math.Max(2, own.Length / 4)),
        ];
        double aside = inner.Average(position => Math.Abs(Projected(position).Imaginary));
        double along = Math.Abs(Projected(own[^1]).Real - Projected(own[0]).Real);
        Guard.That(
            aside <= GapsAside * Gap(own) && along >= LeastAlong * (own[^1] - own[0]),
            Say("join-off-line", ("name", spread.Name), ("other", neighbour.Name)),
            nameof(spread)
        );
        double shift = inner.Average(position => Projected(position).Real - (direction * position));
        double miss = Nearest((direction * inner[0]) + shift, taken) - ((direction * inner[0]) + shift);
        return (direction, Math.Abs(miss) <= Gap(known) / 2 ? shift + miss : shift);
    }

    private static Profile Moved(Profile spread, double[] own, Func<double, double> move)
    {
        Dictionary<double, double> moves = [];
        Electrode? Move(Electrode at) =>
            at with
            {
                X = moves.TryGetValue(at.X, out double to) ? to : moves[at.X] = move(at.X),
            };
        IEnumerable<(double, double)> ground = own.Select(position => (move(position), spread.GroundAt(position).Z))
            .Order();
        return spread.WithReadings(reading => reading with { Array = reading.Array.Moved(Move) }) with
        {
            Surface = spread.Surface is null ? null : GroundLine.From(spread.Distances, ground),
            Coordinates = [.. spread.Coordinates.Select(point => point with { Position = move(point.Position) })],
        };
    }
}
