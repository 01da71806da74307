namespace Rhoa.Formats.Weighing;

/// <summary>Turns electrode numbers into places: by the user's spacing or list, or else by the file's own.</summary>
internal sealed class Numbering
{
    private const int SampleSize = 5000;

    private readonly Dictionary<double, Point> listed = [];
    private readonly double? spacing;
    private readonly int first;

    /// <param name="places">Holds the spacing or the list. With neither, the file is refused.</param>
    /// <param name="rows">The numbers of A, B, M and N in each reading, which are looked at unless the options give the first number.</param>
    /// <param name="notices">Is told if they count from 0.</param>
    public Numbering(
        ReadOptions places,
        IEnumerable<(double A, double B, double M, double N)> rows,
        List<Notice> notices
    )
    {
        if (places is { ElectrodeSpacing: not null, Positions: [_, ..] })
        {
            throw new FieldFileException(Say("spacing-and-positions"));
        }

        spacing = IsGiven(places) ? places.ElectrodeSpacing : throw new FieldFileException(Say("electrodes-numbered"));
        first = places.FirstElectrode
            ?? (
                places.Positions is [{ Number: not null }, ..]
                    ? (places.Positions.Any(at => at.Number == 0) ? 0 : 1)
                    : First(rows, places.Positions.Length, notices)
            );
        foreach ((int i, ElectrodePosition at) in places.Positions.Index())
        {
            listed[at.Number ?? i + first] = new(at.X, at.Y, at.Z, at.Depth, at.IsBuried);
        }
    }

    public static bool IsGiven(ReadOptions options) =>
        options is { ElectrodeSpacing: not null } or { Positions: [_, ..] };

    /// <summary>The user's places if there are any, or else the file's; likewise the first number.</summary>
    public static ReadOptions Over(ReadOptions given, ReadOptions? own) =>
        (IsGiven(given) || own is null ? given : own) with
        {
            FirstElectrode = given.FirstElectrode ?? own?.FirstElectrode,
        };

    /// <summary>Refuses options that could do nothing, so that nobody believes that they did.</summary>
    public static void RefuseIfGiven(ReadOptions options)
    {
        if (IsGiven(options))
        {
            throw new FieldFileException(Say("electrodes-not-numbered"));
        }
    }

    /// <summary>What the file writes for one electrode more.</summary>
    public double Step { get; init; } = 1;

    /// <summary>Null for a remote electrode.</summary>
    /// <exception cref="ArgumentException">There is no such electrode.</exception>
    public Point? At(double written) =>
        Math.Abs(written) is 999 or 9999 or 99_999 or 999_999 or 9_999_999 && !listed.ContainsKey(written)
            ? null
            : Numbered(Math.Round(written / Step, 3));

    private Point? Numbered(double number) =>
        listed.TryGetValue(number, out Point point) ? point
        : number == 0 && first == 1 ? null
        : spacing is { } step && double.IsInteger(number) && number >= first
            ? new(Math.Round((number - first) * step, 6))
        : throw Refusal.Argument(
            spacing is null
                ? Say("no-such-electrode", ("number", number), ("electrodes", listed.Count))
                : Say("not-an-electrode-number", ("number", number))
        );

    /// <summary>A 0 is a remote electrode, or the first. Arrays move along the line, and only a first electrode moves with them.</summary>
    private static int First(IEnumerable<(double A, double B, double M, double N)> all, int count, List<Notice> notices)
    {
        (double A, double B, double M, double N)[] zeros =
        [
            .. all.Where(row => row.A * row.B * row.M * row.N == 0).Take(SampleSize),
        ];
        if (
            zeros.Length == 0
            || (count > 0 && all.Any(row => row.A == count || row.B == count || row.M == count || row.N == count))
        )
        {
            return 1;
        }

        HashSet<(double A, double B, double M, double N)> rows = [.. all.Take(20 * SampleSize)];
        int Moves(Func<double, double> next) =>
            zeros.Count(row => rows.Contains((next(row.A), next(row.B), next(row.M), next(row.N))));
        (int asFirst, int asRemote) = (Moves(number => number + 1), Moves(number => number == 0 ? 0 : number + 1));
        bool isInEveryRow =
            rows.Count > 1
            && (rows.All(row => row.B == 0) || rows.All(row => row.N == 0) || rows.All(row => row.A == 0));
        Plausibility remote =
            isInEveryRow || asRemote > asFirst ? Plausibility.Plausible
            : asFirst > asRemote ? Plausibility.Impossible
            : Plausibility.Strained;
        Rival<int> fromZero = new(
            0,
            Alternatives.If(!zeros.Any(row => row is { B: 0, N: 0 })),
            Say("counted-from-zero")
        );
        return Alternatives.Weigh(remote, [fromZero], notices, () => new(Say("zero-unclear")))?.Value ?? 1;
    }
}
