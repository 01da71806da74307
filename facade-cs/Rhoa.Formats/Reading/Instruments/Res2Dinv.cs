using Rhoa.Formats.Weighing;

namespace Rhoa.Formats.Instruments;

/// <summary>Reads RES2DINV's .dat: the standard arrays, the general one and boreholes, with remote electrodes, chargeability and errors.</summary>
internal sealed class Res2Dinv(Lines lines, Listing listing)
{
    private const int PoleDipole = 6,
        General = 11,
        CrossHole = 12,
        CrossHoleResistances = 13;

    /// <summary>The IP flag under which the third line has frequencies, and no times.</summary>
    private const int FrequencyDomain = 2;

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

    private int code;
    private bool holdsResistances;
    private bool hasChargeability;
    private bool hasErrors;

    /// <summary>The widths of the windows of a decay, where each has a value of its own.</summary>
    private double[] windows = [1];

    private (Point? B, Point? N) poles;

    public static bool Matches(Lines lines) =>
        Enumerable.Range(0, 6).Select(_ => lines.Next()).ToArray()
            is [_, { Values: [> 0] } spacing, { Whole: { } code }, { } fourth, var fifth, var sixth]
        && !(spacing.WordCount > 2 && spacing.WordCount == fourth.WordCount && spacing.WordCount == fifth?.WordCount)
        && (
            fourth.Has("remote electrode")
            || fourth.Has("type of ")
            || (code is 12 or 13 && fourth.Whole is not null && fifth?.Values.Length != 2)
            || (fourth.Whole is not null && sixth?.Whole is not null && (code == General || fifth?.Whole is <= 2))
        );

    public Statement Read()
    {
        lines.Next();
        lines.Next();
        code = lines.TakeWhole(Say("expect-array-code"));
        if (code is CrossHole or CrossHoleResistances)
        {
            return ReadCrossHole();
        }

        if (code is not (General or (>= 1 and <= 7)))
        {
            throw new FieldFileException(Say("array-code-unknown", ("code", code)));
        }

        ReadRemotes();
        if (code == General)
        {
            lines.TakeWhole(Say("expect-array-code"));
            ReadRemotes();
        }

        if (code == General || lines.Peek is { Values: [] })
        {
            lines.Next();
            holdsResistances = lines.TakeWhole(Say("expect-kind-of-reading")) == 1;
        }

        (int count, int placing) = (
            lines.TakeWhole(Say("expect-reading-count")),
            lines.TakeWhole(Say("expect-kind-of-x"))
        );
        ReadOptionalHeaders();

        // A row that is damaged still starts with a number, and has more than the one value of what follows the readings.
        IEnumerable<Line> rows = lines.While(next =>
            next.Values.Any(value => value != 0)
            && (next.Values.Length > 2 || (listing.Count < count && next.WordCount > 2))
        );
        Func<double, double, double> middle = Middle;
        if (code == PoleDipole && placing == 1)
        {
            Line[] all = [.. rows];
            (rows, middle) = (all, PoleDipoleMiddle(all));
        }

        int? surplus = null;
        foreach (Line line in rows)
        {
            listing.Add(line.Number, () =>
                code == General ? GeneralReading(line) : StandardReading(line, placing == 1 ? middle : (_, _) => 0)
            );
            surplus ??= line.Values.Length > FirstValue(line) + ValueCount ? FirstValue(line) + ValueCount : null;
        }

        listing.CheckCount(count, listing.Count, Say("of-readings"));
        if (surplus is not null)
        {
            listing.Profile.Notices.Add(new(NoticeKind.LeftOut, Say("values-beyond", ("column", surplus))));
        }
        int flag = new Res2DinvTrailer(lines, listing).Read();
        listing.Profile.Distances =
            code == General && placing == 1 ? DistanceKind.Horizontal : DistanceKind.AlongGround;
        listing.Profile.StatesDistances = code == General ? placing > 0 : flag != 1;
        return Say(
            "array-and-values",
            ("array", Say("named-array", ("name", code == General ? "general" : Names[code]))),
            ("values", Say(holdsResistances ? "from-resistance" : "as-listed"))
        );
    }

    /// <summary>Lists of the electrodes come first, which the readings repeat. Its z is the depth.</summary>
    private Statement ReadCrossHole()
    {
        holdsResistances = code == CrossHoleResistances;
        int count = lines.TakeWhole(Say("expect-reading-count"));
        lines.TakeWhole(Say("expect-kind-of-x"));
        ReadChargeabilityHeader();
        _ = lines.While(line => line.Values.Length <= 2).Count();
        foreach (Line line in lines.While(next => next.Values.Length > 2 && next.Values.Any(value => value != 0)))
        {
            listing.Add(line.Number, () => GeneralReading(line));
        }

        listing.CheckCount(count, listing.Count, Say("of-readings"));
        new Res2DinvTrailer(lines, listing).Read();
        listing.Profile.StatesDistances = true;
        return Say(
            "array-and-values",
            ("array", Say("named-array", ("name", "cross-borehole"))),
            ("values", Say(holdsResistances ? "from-resistance" : "as-listed"))
        );
    }

    /// <summary>The reading, its error, the chargeability and its error.</summary>
    private int ValueCount => (hasErrors ? 2 : 1) * (hasChargeability ? 1 + windows.Length : 1);

    private static double Middle(double n, double length) => length / 2;

    private int FirstValue(Line line) =>
        code >= General ? (2 * (int)Math.Clamp(line.Values[0], 0, 4)) + 1
        : code is 3 or 6 or 7 ? 3
        : 2;

    /// <summary>Programs differ on the middle of a pole-dipole array. The right one brings the readings onto the fewest electrodes.</summary>
    private Func<double, double, double> PoleDipoleMiddle(Line[] rows)
    {
        int Electrodes(Func<double, double, double> middle) =>
            rows.Where(line => line.Values.Length > 3).SelectMany(line => Positions(line, middle)).Distinct().Count();
        Func<double, double, double>[] others =
        [
            (n, _) => n > 0 ? n / 2 : 1 - (n / 2),
            (n, _) => n > 0 ? n + 0.5 : 0.5,
        ];
        Func<double, double, double> best = others.MinBy(Electrodes)!;
        Rival<Func<double, double, double>> rival = new(
            best,
            Plausibility.Plausible,
            Say(best == others[0] ? "midpoint-of-a-and-m" : "midpoint-of-m-and-n")
        );
        return Alternatives
            .Weigh(Alternatives.If(Electrodes(Middle) < 1.3 * Electrodes(best)), [rival], listing.Profile.Notices, () =>
                new(Say("values-unclear"))
            )
            ?.Value
            ?? Middle;
    }

    /// <summary>With the approximate K, the file's own values take them as infinitely far.</summary>
    private void ReadRemotes()
    {
        if (lines.Peek?.Has("remote electrodes included") != true)
        {
            return;
        }

        lines.Next();
        while (lines.Peek is { } label && label.Has("remote"))
        {
            lines.Next();
            Line line = lines.Take(Say("expect-remote-position"));
            Point point = line.Values is [var x, var y, ..]
                ? new(x, y, double.NaN)
                : throw line.Unexpected(Say("expect-remote-position"));
            poles = label.Has("C2") ? poles with { B = point } : poles with { N = point };
        }

        if (lines.Peek?.Has("factor") == true && !lines.Next()!.Has("exact"))
        {
            poles = default;
            listing.Note(NoticeKind.Assumption, Say("remotes-taken-as-far"));
        }
    }

    private void ReadChargeabilityHeader()
    {
        int flag = lines.TakeWhole(Say("expect-chargeability-flag"));
        hasChargeability = flag > 0;
        if (hasChargeability)
        {
            lines.Next();
            listing.Profile.ChargeabilityUnit = lines.Take(Say("expect-chargeability-unit")).Text.Trim();
            double[] timing = lines.Next() is { } line && flag != FrequencyDomain ? line.Values : [];

            // The number of windows, the delay, each width, and the times on and off.
            bool isDecay =
                timing is [>= 1 and var count, _, _, ..] && double.IsInteger(count) && timing.Length >= count + 2;
            windows = isDecay ? timing[2..((int)timing[0] + 2)] : windows;
            listing.Profile.ChargeabilityWindow =
                isDecay ? (timing[1], windows.Sum())
                : timing is [var delay, > 0 and var length] ? (delay, length)
                : null;
            listing.Profile.DecayWindows =
                isDecay && timing[1] >= 0 && windows.All(width => width > 0)
                    ? DecayWindow.Following(timing[1], windows)
                    : [];
        }
    }

    private void ReadOptionalHeaders()
    {
        ReadChargeabilityHeader();
        if (lines.Peek is { Values: [] } words)
        {
            // No file was seen that has both errors and windows, so their order is not known.
            hasErrors =
                words.Has("error") && windows.Length == 1 ? true : throw words.Unexpected(Say("expect-first-reading"));
            lines.Next();
            lines.Next();
            if (lines.TakeWhole(Say("expect-kind-of-error")) != 0)
            {
                throw words.Unexpected(Say("expect-absolute-errors"));
            }
        }
    }

    /// <param name="line">With x, a and perhaps n.</param>
    /// <param name="middle">From n and the array's length, how far x lies beyond the first electrode, all in spacings.</param>
    private double?[] Positions(Line line, Func<double, double, double> middle)
    {
        (double x, double a, double n) = (line.Values[0], line.Values[1], line.Values[2]);

        // A, B, M and N, in spacings from the first electrode. A negative n reverses a pole-dipole array.
        double?[] steps = code switch
        {
            1 => [0, 3, 1, 2],
            2 => [0, null, 1, null],
            3 => [1, 0, n + 1, n + 2],
            4 => [1, 0, 2, 3],
            5 => [0, 2, 1, 3],
            PoleDipole => n > 0 ? [0, null, n, n + 1] : [1 - n, null, 1, 0],
            _ => [0, (2 * n) + 1, n, n + 1],
        };
        double start = x - (a * middle(n, steps.Max() ?? 0));
        return Array.ConvertAll(steps, step => step is { } count ? Math.Round(start + (a * count), 6) : (double?)null);
    }

    private Listed StandardReading(Line line, Func<double, double, double> middle)
    {
        Measured values = Values(line);
        Point?[] at = Array.ConvertAll(Positions(line, middle), x =>
            x is { } position ? new Point(position) : (Point?)null
        );
        return new(at[0], at[1] ?? poles.B, at[2], at[3] ?? poles.N, values);
    }

    private Listed GeneralReading(Line line)
    {
        int count = line.Values[0] is 2 or 3 or 4
            ? (int)line.Values[0]
            : throw Refusal.Argument(Say("electrode-count-unknown", ("value", line.Values[0])));
        Measured values = Values(line);
        Point At(int i) =>
            code == General
                ? new(line.Values[(2 * i) + 1], 0, line.Values[(2 * i) + 2])
                : new(line.Values[(2 * i) + 1], Depth: Math.Abs(line.Values[(2 * i) + 2]));
        return new(
            At(0),
            count == 4 ? At(1) : poles.B,
            At(count == 4 ? 2 : 1),
            count > 2 ? At(count - 1) : poles.N,
            values
        );
    }

    private Measured Values(Line line)
    {
        double[] values =
            line.Values.Length >= FirstValue(line) + (ValueCount == 4 && hasErrors ? 3 : ValueCount)
                ? line.Values[FirstValue(line)..]
                : throw line.TooFew();
        return (holdsResistances ? new Measured { Resistance = values[0] } : new() { Resistivity = values[0] }) with
        {
            Error = hasErrors ? values[1] / values[0] : double.NaN,
            Chargeability = hasChargeability
                ? windows.Zip(values.Skip(hasErrors ? 2 : 1), (width, value) => width * value).Sum() / windows.Sum()
                : double.NaN,
            Decay = [.. values.Skip(hasErrors ? 2 : 1).Take(listing.Profile.DecayWindows.Length)],
            ChargeabilityError = hasErrors && ValueCount == 4 && values.Length >= 4 ? values[3] : double.NaN,
        };
    }
}
