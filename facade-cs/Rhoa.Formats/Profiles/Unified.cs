using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Profiles;

/// <summary>Reads the unified data format of BERT and pyGIMLi: a list of electrodes, then readings that refer to them from 1.</summary>
internal static class Unified
{
    private const int MostTitleRows = 10;

    public static bool Matches(Lines lines)
    {
        SkipTitles(lines);
        return lines.Next()?.Whole > 1
            && Block(lines, 2).Rows is [{ Values.Length: <= 3 }, _, ..]
            && lines.Next()?.Whole is not null
            && Block(lines, 5, most: 1).Rows.Count == 1;
    }

    public static (Profile, Statement) Read(Lines lines, ProfileBuilder builder)
    {
        SkipTitles(lines);
        int stated = lines.TakeWhole(Say("expect-electrode-count"));
        Electrode[] electrodes = Placing.OnLine(
            [
                .. Block(lines, 2)
                    .Rows.Select(line =>
                        line.Values is [var x, var y, var z, ..] ? (x, y, z) : (line.Values[0], 0, line.Values[1])
                    ),
            ],
            builder
        );
        builder.CheckCount(stated, electrodes.Length, Say("of-electrodes"));
        stated = lines.TakeWhole(Say("expect-reading-count"));
        (string[] names, List<Line> rows) = Block(lines, 2);
        Tokens tokens = new(
            names.Any(name => name.ToLowerInvariant() is "a" or "c1") ? names : ["a", "b", "m", "n", "rhoa", "err"]
        );
        rows.ForEach(line => builder.Add(line.Number, () => tokens.Reading(line, electrodes), tokens.Resistance(line)));
        builder.CheckCount(stated, rows.Count, Say("of-readings"));
        builder.ChargeabilityUnit = tokens.ChargeabilityUnit;
        if (lines.Peek is { Whole: not 0 } rest)
        {
            builder.Notices.Add(
                new(NoticeKind.LeftOut, Say("rest-not-read", ("row", rest.Number))) { Row = rest.Number }
            );
        }

        if (tokens.HasTerrainEffect)
        {
            builder.Notices.Add(new(NoticeKind.Assumption, Say("terrain-effect-not-used")));
        }

        return (
            builder.Build(
                builder.Elevations.DistinctBy(point => point.Z).Count() > 1
                    ? DistanceKind.Horizontal
                    : DistanceKind.AlongGround,
                isStated: true
            ),
            tokens.Description
        );
    }

    /// <summary>A line with no number before its #, or an empty one.</summary>
    private static bool IsComment(Line line) =>
        line.Text.Trim() is ['#', ..] or []
        || (line.Values.Length == 0 && line.Text.Contains('#', StringComparison.Ordinal));

    /// <summary>The format has no titles, but one that somebody added must not make a table of its electrodes' numbers.</summary>
    private static void SkipTitles(Lines lines)
    {
        for (
            SkipComments(lines);
            lines.Peek is { Whole: null, Values.Length: < 2, Number: <= MostTitleRows };
            SkipComments(lines)
        )
        {
            lines.Next();
        }
    }

    private static string[] SkipComments(Lines lines)
    {
        string[] words = [];
        while (lines.Peek is { } line && IsComment(line))
        {
            words = lines.Next()!.Text.Split(['#', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        }

        return words;
    }

    /// <summary>The words of the comment that heads a block, and the block's rows.</summary>
    private static (string[] Names, List<Line> Rows) Block(Lines lines, int fewestValues, int most = int.MaxValue)
    {
        string[] names = SkipComments(lines);
        List<Line> rows = [];
        for (; rows.Count < most && lines.Peek?.Values.Length >= fewestValues; SkipComments(lines))
        {
            rows.Add(lines.Next()!);
        }

        return (names, rows);
    }

    /// <summary>The columns of the readings. A token may end in /unit.</summary>
    private sealed class Tokens(string[] names)
    {
        private readonly (string Name, string? Unit)[] columns =
        [
            .. names
                .Select(name => name.Split('/', 2))
                .Select(parts => (parts[0].ToLowerInvariant(), parts.ElementAtOrDefault(1))),
        ];

        public string? ChargeabilityUnit => Find("ip") is >= 0 and var i ? columns[i].Unit ?? "mrad" : null;

        public bool HasTerrainEffect => Find("t") >= 0;

        public Statement Description =>
            Say(Find("rhoa", "rho_a", "ra") >= 0 ? "as-listed" : "from-resistance-and-positions");

        /// <summary>V/I, if the row gives it. pyGIMLi writes zeros for what was not measured.</summary>
        public double? Resistance(Line line) =>
            new[]
            {
                Value(line, "r", "z", "rho"),
                Value(line, "u", "v") / Value(line, "i"),
                Value(line, "rhoa", "rho_a", "ra") / Value(line, "k"),
            }.FirstOrDefault(value => value is { } ohms && double.IsFinite(ohms) && ohms != 0);

        public Reading Reading(Line line, Electrode[] electrodes)
        {
            Electrode? At(params string[] name) =>
                Value(line, name) switch
                {
                    0 => null,
                    { } number when double.IsInteger(number) && number >= 1 && number <= electrodes.Length =>
                        electrodes[(int)number - 1],
                    var other => throw Refusal.Argument(
                        Say("no-such-electrode", ("number", other ?? double.NaN), ("electrodes", electrodes.Length))
                    ),
                };
            ElectrodeArray array = new(At("a", "c1"), At("b", "c2"), At("m", "p1"), At("n", "p2"));
            double? listed = Value(line, "rhoa", "rho_a", "ra"),
                resistance = Resistance(line);
            double rho = (listed is 0 or null ? resistance * array.GeometricFactor ?? listed : listed)
                ?? throw Refusal.Argument(Say("no-value-in-row"));
            bool inOhms =
                Find("err") is >= 0 and var i && Units.Find(columns[i].Unit)?.Dimension == Dimension.Resistance;
            double? error = 100 * Value(line, "err") * (inOhms ? array.GeometricFactor / rho : 1);
            return new(array, rho)
            {
                ErrorPercent =
                    error is { } percent && double.IsFinite(percent) ? Math.Min(1e6, Math.Abs(percent)) : null,
                ApparentChargeability = Value(line, "ip"),
            };
        }

        private int Find(params string[] name) => Array.FindIndex(columns, column => name.Contains(column.Name));

        private double? Value(Line line, params string[] name) =>
            Find(name) is >= 0 and var i && i < line.Values.Length
                ? line.Values[i] * (name[0] == "ip" ? 1 : Units.Find(columns[i].Unit)?.Factor ?? 1)
                : null;
    }
}
