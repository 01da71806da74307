using Rhoa.Formats.Soundings;
using Rhoa.Formats.Tables;
using Rhoa.Formats.Weighing;

namespace Rhoa.Formats.Instruments;

/// <summary>Reads the unified data format of BERT and pyGIMLi: a list of electrodes, readings that refer to them, and perhaps more of the ground.</summary>
internal static class Unified
{
    private const int MostTitleRows = 10;
    private const int MostElectrodes = 50_000;
    private const double HighestGround = 9000;

    public static bool Matches(Lines lines) =>
        Electrodes(lines).Rows is [{ Values: { Length: <= 3 } or [1, _, _, _, 0 or 1] }, _, ..]
        && lines.Next()?.Whole is not null
        && Block(lines, 5, most: 1).Rows.Count == 1;

    public static Statement Read(Lines lines, Listing listing)
    {
        (int? stated, string axes, List<Line> sites) = Electrodes(lines);
        listing.CheckCount(stated ?? sites.Count, sites.Count, Say("of-electrodes"));

        // E4D's survey files number their rows, and end each electrode's with 1 if it is on the surface.
        bool isE4D = sites.TrueForAll(site => site.Values.Length == 5);
        Point[] electrodes = isE4D
            ?
            [
                .. Points("no x y z", sites, listing)
                    .Zip(sites, (point, site) => point with { IsBuried = site.Values[4] == 0 }),
            ]
            : Points(axes, sites, listing);
        int count = lines.TakeWhole(Say("expect-reading-count"));
        (string names, List<Line> rows) = Block(lines, 2);
        listing.CheckCount(count, rows.Count, Say("of-readings"));
        listing.Profile.StatesDistances = true;
        electrodes = WithTrailer(electrodes, axes, lines, listing);
        Array.ForEach(Numbering.IsGiven(listing.Options) ? [] : electrodes, listing.AddElectrode);
        UnifiedTokens tokens =
            new UnifiedTokens(names) is var named && named.Has("a")
                ? named
                : new(isE4D ? "no a b m n r err/Ohm" : "a b m n rhoa err");
        _ = tokens.Column(null, "no");
        if (tokens.Has("t"))
        {
            _ = tokens.Column(null, "t");
            listing.Note(NoticeKind.Assumption, Say("terrain-effect-not-used"));
        }

        Readings(tokens, rows, electrodes, listing);
        return Say(tokens.Has("rhoa") ? "as-listed" : "from-resistance-and-positions");
    }

    private static void Readings(UnifiedTokens tokens, List<Line> rows, Point[] electrodes, Listing listing)
    {
        Func<Line, double> a = tokens.Column(null, "a"),
            b = tokens.Column(null, "b"),
            m = tokens.Column(null, "m"),
            n = tokens.Column(null, "n");
        Func<Line, double> rhoa = tokens.Column(Dimension.Resistivity, "rhoa"),
            r = tokens.Column(Dimension.Resistance, "r", "z", "rho"),
            k = tokens.Column(null, "k");
        Func<Line, double> u = tokens.Column(Dimension.Voltage, "u"),
            i = tokens.Column(Dimension.Current, "i"),
            valid = tokens.Column(null, "valid");
        Dimension errors = Units.Find(tokens.UnitOf("err"))?.Dimension
            is (Dimension.Resistance or Dimension.Resistivity)
                and var absolute
            ? absolute
            : Dimension.Relative;
        Func<Line, double> error = tokens.Column(errors, "err"),
            ip = tokens.Column(null, "ip"),
            ipError = tokens.Column(null, "iperr");
        Func<Line, double>[] windows =
        [
            .. listing.Profile.DecayWindows.Select((_, w) => tokens.Column(null, $"ip{w + 1}")),
        ];
        listing.Profile.NamesValuesLoosely = tokens.Has("rho") && tokens.UnitOf("rho") is null && !tokens.Has("r", "u");
        listing.Profile.ChargeabilityUnit = tokens.UnitOf("ip") ?? listing.Profile.ChargeabilityUnit ?? "mrad";
        Numbering numbering = listing.Number(
            new()
            {
                Positions =
                [
                    .. electrodes.Select(at => new ElectrodePosition(null, at.X, at.Y, at.Z)
                    {
                        Depth = at.Depth,
                        IsBuried = at.IsBuried,
                    }),
                ],
            },
            rows.Select(row => (a(row), b(row), m(row), n(row)))
        );
        Listed Reading(Line row)
        {
            // pyGIMLi writes zeros for what was not measured.
            double resistance = new[] { r(row), u(row) / i(row), rhoa(row) / k(row) }.FirstOrDefault(
                double.IsNormal,
                r(row)
            );
            return new(
                numbering.At(a(row)),
                tokens.Has("b") ? numbering.At(b(row)) : null,
                numbering.At(m(row)),
                tokens.Has("n") ? numbering.At(n(row)) : null,
                new()
                {
                    Resistivity = rhoa(row),
                    Resistance = resistance,
                    Error =
                        error(row)
                        / errors switch
                        {
                            Dimension.Resistance => resistance,
                            Dimension.Resistivity => rhoa(row),
                            _ => 1,
                        },
                    Chargeability = ip(row),
                    ChargeabilityError = ipError(row),
                    Decay = [.. windows.Select(window => window(row))],
                }
            );
        }

        listing.Profile.Notices.AddRange(UnusedColumns.Notice(tokens.Unused(rows)));

        // Each line is let go as it is used, since a file may have a million.
        Queue<Line> queue = new(rows);
        for (rows.Clear(); queue.TryDequeue(out Line? row); )
        {
            if (valid(row) == 0)
            {
                listing.Withhold(row.Number, Say("marked-invalid"));
            }
            else
            {
                listing.Add(row.Number, () => Reading(row));
            }
        }
    }

    /// <summary>pyGIMLi keeps the elevation of a line in y. Several y at one x are a grid instead, or boreholes if they run down from 0.</summary>
    private static Point[] Points(string names, List<Line> rows, Listing? listing)
    {
        UnifiedTokens tokens =
            new UnifiedTokens(names) is var named && named.Has("x") && named.Has("y", "z", "h")
                ? named
                : new(rows is [{ Values.Length: 2 }, ..] ? "x z" : "x y z");
        Func<Line, double> x = tokens.Column(Dimension.Length, "x"),
            y = tokens.Column(Dimension.Length, "y"),
            z = tokens.Column(Dimension.Length, "z", "h");
        static double Zeroed(double value) => double.IsNaN(value) ? 0 : Math.Round(value, 9);
        Point[] points = [.. rows.Select(row => new Point(Zeroed(x(row)), Zeroed(y(row)), Zeroed(z(row))))];
        Point[] ordered = [.. points.Distinct().OrderBy(point => point.X)];
        bool isGround =
            ordered
                .Zip(ordered.Skip(1))
                .All(pair => Math.Abs(pair.Second.Y - pair.First.Y) < 3 * (pair.Second.X - pair.First.X))
            && ordered.All(point => Math.Abs(point.Y) < HighestGround);
        bool isBoreholes =
            points.All(point => point.Y <= 0)
            && points.CountBy(point => point.X).Count(place => place.Value >= 3) is >= 1 and <= 4;
        // One or two electrodes at another y are poles beside the line.
        if (
            points.Length == 0
            || points.Any(point => point.Z != 0)
            || points.CountBy(point => point.Y).Max(level => level.Value)
                >= Math.Max(points.Length - 2, Math.Min(points.Length, 4))
            || !(isGround || isBoreholes)
        )
        {
            return points;
        }

        listing?.Note(NoticeKind.Assumption, Say("y-taken-as-elevation"));
        return Array.ConvertAll(points, point => new Point(point.X, 0, point.Y));
    }

    /// <summary>Takes in any further points of the ground and Rhoa's own comments, and gives the electrodes as those place them.</summary>
    private static Point[] WithTrailer(Point[] electrodes, string axes, Lines lines, Listing listing)
    {
        int count = lines.Peek?.Whole is not null ? lines.TakeWhole(Say("expect-topography-count")) : 0;
        Line[] rest = [.. lines.Rest()];
        List<Line> listed =
        [
            .. rest.Where(line => !IsComment(line)).TakeWhile(line => line.Values.Length is 2 or 3).Take(count),
        ];
        listing.CheckCount(count, listed.Count, Say("of-topography-points"), mayFallShort: true);
        if (
            rest.Where(line => !IsComment(line)).Skip(listed.Count).FirstOrDefault(line => line.Whole != 0) is
            { } unread
        )
        {
            listing.Profile.Notices.Add(
                new(NoticeKind.LeftOut, Say("rest-not-read", ("row", unread.Number))) { Row = unread.Number }
            );
        }

        UnifiedNotes notes = new(rest);
        notes.Fill(listing.Profile);
        double[]? along = notes.Along;
        if (
            (listed.Count == 0 && along is null)
            || Numbering.IsGiven(listing.Options)
            || electrodes.Any(point => point.Y != 0)
        )
        {
            if (listed.Count > 0)
            {
                listing.Profile.Notices.Add(new(NoticeKind.LeftOut, Say("rest-not-read", ("row", listed[0].Number))));
            }
            return electrodes;
        }

        // The list is the whole ground line if the electrodes lie on it or are buried under it, and otherwise adds to them.
        static GroundLine Through(IEnumerable<Point> points) =>
            GroundLine.FromHorizontal(points.Select(point => (point.X, point.Z)).Distinct().OrderBy(point => point.X));
        Point[] more = Points(axes, listed, null);
        HashSet<Point> inHoles = Burial.InHoles(electrodes);
        bool IsBuried(Point point) =>
            notes.IsBuried
            || point.IsBuried
            || inHoles.Contains(point)
            || more.Any(top => top.X == point.X && top.Z > point.Z + 1e-3);
        Point[] tops = [.. more, .. electrodes.Where(point => !IsBuried(point))];
        GroundLine ground =
            more.Length > 1
            && Through(more) is var own
            && tops.All(point => Math.Abs(own.At(own.DistanceAt(point.X)).Z - point.Z) < 1e-3)
                ? own
            : tops is [var only] ? Through([only, only with { X = only.X + 1 }])
            : Through(tops);
        electrodes = Array.ConvertAll(electrodes, point =>
            IsBuried(point) ? Burial.Under(ground.At(ground.DistanceAt(point.X)).Z, point) : point
        );
        ground = along is [var x, var distance] ? ground.AnchoredAt(x, distance) : ground;
        (listing.Profile.Ground, listing.Profile.Distances) = (
            (_, _) => ground,
            along is null ? DistanceKind.Horizontal : DistanceKind.AlongGround
        );
        return along is null
            ? electrodes
            : Array.ConvertAll(electrodes, point => point with { X = Math.Round(ground.DistanceAt(point.X), 6) });
    }

    /// <summary>A line with no number before its #, or an empty one.</summary>
    private static bool IsComment(Line line) => line.Values.Length == 0 && (line.Has("#") || line.Text.Length == 0);

    /// <summary>The format has no titles, but one that somebody added must not make a table of its electrodes' numbers. Their count may be missing.</summary>
    private static (int? Count, string Names, List<Line> Rows) Electrodes(Lines lines)
    {
        string above = lines
            .While(line => IsComment(line) || line is { Whole: null, Values.Length: < 2, Number: <= MostTitleRows })
            .LastOrDefault()
            ?.Text
            ?? "";
        int? count = lines.Peek?.Whole is null ? null : lines.Next()!.Whole;
        bool isList = count > 1 || new UnifiedTokens(above).Has("x");
        (string names, List<Line> rows) = Block(lines, 2, isList ? MostElectrodes : 0);
        return (count, count is null ? above : names, rows);
    }

    /// <summary>The comment that heads a block, and the block's rows.</summary>
    private static (string Names, List<Line> Rows) Block(Lines lines, int fewestValues, int most = int.MaxValue)
    {
        string names = lines.While(IsComment).LastOrDefault()?.Text ?? "";
        return (
            names,
            [
                .. lines
                    .While(line => IsComment(line) || line.Values.Length >= fewestValues)
                    .Where(line => !IsComment(line))
                    .Take(most)
                    .Select(line => line.WithoutText()),
            ]
        );
    }
}
