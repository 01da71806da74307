namespace Rhoa.Formats.Profiles;

/// <summary>Reads RES2DINV's .dat: the standard arrays and the general one, with chargeability, errors and topography.</summary>
internal sealed class Res2Dinv(Lines lines, ProfileBuilder builder)
{
    private const int General = 11;
    private static readonly string[] Names =
    [
        "",
        "Wenner",
        "pole-pole",
        "dipole-dipole",
        "Wenner beta",
        "Wenner gamma",
        "pole-dipole",
        "Wenner-Schlumberger",
    ];

    private bool holdsResistances;
    private bool hasChargeability;
    private bool hasErrors;

    public static bool Matches(Lines lines) =>
        Enumerable.Range(0, 6).Select(_ => lines.Next()).ToArray()
            is [_, { Values: [> 0] }, { Whole: { } code }, { Whole: not null }, var fifth, { Whole: not null }]
        && (code == General || fifth?.Whole is <= 2);

    public (Profile, Statement) Read()
    {
        lines.Next();
        lines.Next();
        int code = lines.TakeWhole(Say("expect-array-code"));
        if (code is not (General or (>= 1 and <= 7)))
        {
            throw new FieldFileException(Say("array-code-unknown", ("code", code)));
        }

        if (code == General)
        {
            lines.Next();
            lines.Next();
            holdsResistances = lines.TakeWhole(Say("expect-kind-of-reading")) == 1;
        }

        (int count, int placing) = (
            lines.TakeWhole(Say("expect-reading-count")),
            lines.TakeWhole(Say("expect-kind-of-x"))
        );
        ReadOptionalHeaders();

        // A row that is damaged still starts with a number, and has more than the one value of what follows the readings.
        while (
            lines.Peek is { Values.Length: > 0 } next
            && (
                next.Values.Length > 2
                || builder.Rows < count
                    && next.Text.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Length > 2
            )
            && next.Values.Any(value => value != 0)
        )
        {
            Line line = lines.Take(Say("expect-reading"));
            builder.Add(line.Number, () =>
                code == General ? GeneralReading(line) : StandardReading(line, code, byMidpoint: placing == 1)
            );
        }

        builder.CheckCount(count, builder.Rows, Say("of-readings"));
        DistanceKind kind = code == General && placing == 1 ? DistanceKind.Horizontal : DistanceKind.AlongGround;
        (int flag, Func<DistanceKind, GroundLine>? ground) = Topography();
        Profile profile = builder.Build(kind, isStated: code == General ? placing > 0 : flag != 1, ground);
        return (
            profile,
            Say(
                "array-and-values",
                ("array", Say("named-array", ("name", code == General ? "general" : Names[code]))),
                ("values", Say(holdsResistances ? "from-resistance" : "as-listed"))
            )
        );
    }

    private static ArgumentException TooFew(Line line) =>
        Refusal.Argument(Say("too-few-numbers", ("text", line.Text.Trim())));

    private void ReadOptionalHeaders()
    {
        hasChargeability = lines.TakeWhole(Say("expect-chargeability-flag")) == 1;
        if (hasChargeability)
        {
            lines.Next();
            builder.ChargeabilityUnit = lines.Take(Say("expect-chargeability-unit")).Text.Trim();
            lines.Next();
        }

        if (lines.Peek is { Values: [] } words)
        {
            hasErrors = words.Text.Contains("error", StringComparison.OrdinalIgnoreCase)
                ? true
                : throw words.Unexpected(Say("expect-first-reading"));
            lines.Next();
            lines.Next();
            if (lines.TakeWhole(Say("expect-kind-of-error")) != 0)
            {
                throw words.Unexpected(Say("expect-absolute-errors"));
            }
        }
    }

    private Reading StandardReading(Line line, int code, bool byMidpoint)
    {
        int first = code is 3 or 6 or 7 ? 3 : 2;
        (double x, double a, double n) =
            line.Values.Length > first ? (line.Values[0], line.Values[1], line.Values[2]) : throw TooFew(line);

        // A, B, M and N, in spacings from the first electrode. A negative n reverses a pole-dipole array.
        double?[] steps = code switch
        {
            1 => [0, 3, 1, 2],
            2 => [0, null, 1, null],
            3 => [1, 0, n + 1, n + 2],
            4 => [1, 0, 2, 3],
            5 => [0, 2, 1, 3],
            6 => n > 0 ? [0, null, n, n + 1] : [1 - n, null, 1, 0],
            _ => [0, (2 * n) + 1, n, n + 1],
        };
        double start = byMidpoint ? x - (a * steps.Max() / 2 ?? 0) : x;
        double?[] at = Array.ConvertAll(steps, step =>
            step is { } count ? Math.Round(start + (a * count), 6) : (double?)null
        );
        return Measured(ElectrodeArray.InLine(at[0], at[1], at[2], at[3]), line, first);
    }

    private Reading GeneralReading(Line line)
    {
        int count = line.Values[0] is 2 or 3 or 4
            ? (int)line.Values[0]
            : throw Refusal.Argument(Say("electrode-count-unknown", ("value", line.Values[0])));
        (double X, double Z)[] at =
            line.Values.Length > (2 * count) + 1
                ? [.. Enumerable.Range(0, count).Select(i => (line.Values[(2 * i) + 1], line.Values[(2 * i) + 2]))]
                : throw TooFew(line);
        builder.Elevations.UnionWith(at);
        return Measured(
            ElectrodeArray.InLine(
                at[0].X,
                count == 4 ? at[1].X : null,
                at[count == 4 ? 2 : 1].X,
                count > 2 ? at[^1].X : null
            ),
            line,
            (2 * count) + 1
        );
    }

    /// <summary>The values that end a row: the reading, its error, the chargeability and its error.</summary>
    private Reading Measured(ElectrodeArray array, Line line, int first)
    {
        double[] values = line.Values[first..];
        return values.Length < 1 + (hasErrors ? 1 : 0) + (hasChargeability ? 1 : 0)
            ? throw TooFew(line)
            : new(array, values[0] * (holdsResistances ? array.GeometricFactor : 1))
            {
                ErrorPercent =
                    hasErrors && values[0] != 0 ? Math.Min(1e6, 100 * Math.Abs(values[1] / values[0])) : null,
                ApparentChargeability = hasChargeability ? values[hasErrors ? 2 : 1] : null,
            };
    }

    private (int Flag, Func<DistanceKind, GroundLine>? Ground) Topography()
    {
        if (lines.Peek is { Values: [] })
        {
            lines.Next();
        }

        Line? start = lines.Next();
        if (start?.Whole is not (1 or 2))
        {
            int unread = 0;
            for (Line? line = start; line is not null; line = lines.Next())
            {
                unread += line.Values.Any(value => value != 0) ? 1 : 0;
            }

            builder.Notices.AddRange(
                unread == 0
                    ? []
                    :
                    [
                        new Notice(
                            NoticeKind.LeftOut,
                            Say("rows-not-understood", ("row", start!.Number), ("rows", unread))
                        )
                        {
                            Row = start.Number,
                        },
                    ]
            );
            return (0, null);
        }

        int count = lines.TakeWhole(Say("expect-topography-count"));
        List<(double At, double Z)> points = [];
        while (lines.Peek is { Values: [var at, var z] } && (points.Count < count || at != 0 || z != 0))
        {
            points.Add((at, z));
            lines.Next();
        }

        builder.CheckCount(count, points.Count, Say("of-topography-points"));
        int? first = lines.Peek is { Values: [] } or { Values.Length: 2 }
            ? throw lines.Peek.Unexpected(Say("expect-topography-point"))
            : lines.Next()?.Whole;
        return (start.Whole.Value, distances => Ground(points, start.Whole == 1, first, distances));
    }

    /// <summary>The list's own point of the first electrode ties it to positions along the ground.</summary>
    private GroundLine Ground(List<(double At, double Z)> points, bool isHorizontal, int? first, DistanceKind distances)
    {
        GroundLine ground = isHorizontal ? GroundLine.FromHorizontal(points) : GroundLine.FromAlongGround(points);
        double electrode = builder.FirstElectrode;
        double listed = first >= 1 && first <= points.Count ? points[first.Value - 1].At : electrode;
        if (distances == DistanceKind.Horizontal)
        {
            return ground;
        }

        // A reading may be missing from the first electrode, so positions that the list covers are trusted over its pointer.
        bool isCovered = electrode >= listed && electrode <= points.Max(point => point.At);
        if (!isCovered)
        {
            builder.Notices.Add(
                new(NoticeKind.Assumption, Say("terrain-shifted", ("electrode", electrode), ("listed", listed)))
            );
        }

        return !isHorizontal && isCovered
            ? ground
            : ground.AnchoredAt(isHorizontal ? listed : ground.At(listed).X, isCovered ? listed : electrode);
    }
}
