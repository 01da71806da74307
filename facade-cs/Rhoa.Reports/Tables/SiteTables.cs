using Rhoa.Formats;

namespace Rhoa.Reports;

/// <summary>Tables of a site as a whole.</summary>
internal static class SiteTables
{
    /// <summary>Some stations, as numbers for files. A depth that the data do not set is an empty cell.</summary>
    public static ResultTable Sites(Site site, IEnumerable<SiteStation> stations, Wording wording) =>
        ResultTable.Of(
            "Sites",
            stations,
            [
                (new("Rank"), station => !site.IsRanked ? null : station.Rank ?? double.NaN),
                (new("Station"), station => station.Name),
                .. Coordinates<SiteStation>(site.Plan, station => (station.Location, station.Position)),
                .. site.Target is null
                    ? DepthTables.Ranged<SiteStation>("Deepest boundary", "m", station =>
                        station.Fit.Ranges?.Boundaries.LastOrDefault()?.Depth
                    )
                    : OfTarget(site.IsRanked),
                (new("Depth reached (m)"), station => station.Fit.Ranges?.DepthReached),
                (new($"Misfit ({Words.Symbol(site.Fits[0].RmsUnit)})"), station => station.Fit.Rms),
                (new("Verdict"), station => station.Fit.Verdict.ToString()),
                (new("Doubts"), station => string.Join(' ', SiteAnswers.Doubts(station).Select(wording.Of))),
            ]
        );

    /// <summary>Some stations of a site that has a target, for reading.</summary>
    public static ResultTable Ranking(Site site, IEnumerable<SiteStation> stations, Wording wording)
    {
        bool inDegrees = site.Stations.Any(station => station.Location is { IsGeographic: true });
        ResultColumn Axis(string degrees, string metres) =>
            inDegrees ? new(degrees, decimals: 5) : new(metres, decimals: 0);
        return ResultTable.Of(
            "Ranking",
            stations,
            (new("Station"), station => station.Name),
            (new("Rank"), station => station.Rank is { } rank ? $"{rank}{(station.IsLeader ? " *" : "")}" : "–"),
            (Axis(Term("Longitude"), "X (m)"), station => station.Location?.X),
            (Axis(Term("Latitude"), "Y (m)"), station => station.Location?.Y),
            (new("Chance in reach (%)", decimals: 0), station =>
                Chances.Tabled(station.Fit.Ranges?.Target?.ProbabilityWithinReach) ?? double.NaN
            ),
            (new("Expect at (m)") { SpellsNumbers = true }, station =>
                Beside(station.Found?.Top) ?? (station.Fit.Verdict.IsPassed ? Tr("not found") : Tr("failed"))
            ),
            (new("Budget for (m)") { SpellsNumbers = true }, station =>
                station.BudgetDepth is not null
                    ? Words.Fixed(Answers.Budgeted(station.Found!.Top), 0)
                    : Tr("data set none")
            ),
            (new("Thickness (m)") { SpellsNumbers = true }, station => Beside(station.Found?.Thickness)),
            (new("Cover (S)") { SpellsNumbers = true }, station =>
                site.Options.Ranking == Rhoa.Ranking.Conductance ? Beside(station.Found?.CoverConductance) : null
            ),
            (new("Doubts"), station =>
                string.Join("; ", SiteAnswers.BriefDoubts(station).Select(wording.Of)) is [_, ..] doubts ? doubts : null
            )
        );
    }

    /// <summary>What to drill at some ranked stations, in whole metres, and why each has its rank.</summary>
    public static ResultTable Drilling(Site site, IEnumerable<SiteStation> stations, Wording wording)
    {
        SiteStation first = site.Ranked.First();
        static string Whole(LikelyRange range)
        {
            string low = Words.Fixed(Math.Floor(range.Low), 0);
            return $"{Words.Fixed(Math.Round(range.Median), 0)} ({(range.IsHighOpen ? $"> {low}" : $"{low}–{Words.Fixed(Answers.Budgeted(range), 0)}")})";
        }

        return ResultTable.Of(
            "Drilling",
            stations.Where(station => station.Rank is not null),
            (new("Station"), station => station.Name),
            (new("Rank"), station => site.Stations.Length > 1 ? station.Rank : null),
            (new("Drill to (m)") { SpellsNumbers = true }, station =>
                station.Drilling is { } plan ? Whole(plan.Depth) : "–"
            ),
            (new("Casing (m)") { SpellsNumbers = true }, station =>
                station.Drilling is { } plan ? Whole(plan.Casing) : "–"
            ),
            (new("Cover (S)") { SpellsNumbers = true }, station => Beside(station.Found?.CoverConductance)),
            (new("Protection"), station => station.Drilling is { } plan ? DrillingAnswers.Protection(plan) : null),
            (new("Reason for its rank"), station =>
                site.Stations.Length > 1 ? wording.Of(DrillingAnswers.Reason(site, station, first)) : null
            )
        );
    }

    /// <summary>Each borehole beside what the site predicts without it: for reading, or as numbers with coordinates.</summary>
    public static ResultTable Boreholes(Site site, Wording wording, bool forFiles) =>
        ResultTable.Of(
            "Boreholes",
            site.Boreholes,
            [
                (new("Borehole"), hole => hole.Borehole.Name),
                .. forFiles ? Coordinates<SiteBorehole>(site.Plan, hole => (hole.Location, hole.Position)) : [],
                (new("Nearest station"), hole => hole.Station),
                (new("Distance (m)", decimals: 0), hole => hole.Distance),
                (new("Drilled to (m)"), hole => hole.Borehole.Depth),
                (new("Target met at (m)"), hole => hole.Top),
                .. forFiles
                    ? DepthTables.Ranged<SiteBorehole>("Predicted", "m", hole => hole.Predicted)
                    : [(new("Predicted (m)") { SpellsNumbers = true }, hole => Beside(hole.Predicted))],
                (new("Verdict"), hole => SiteAnswers.Verdict(hole) is { } verdict ? wording.Of(verdict) : null),
            ]
        );

    /// <summary>A table of the site's fits, with the coordinates of each row's station after its own columns.</summary>
    public static ResultTable Located(ResultTable table, Site site)
    {
        Dictionary<string, SiteStation> byName = site
            .Stations.DistinctBy(station => station.Name)
            .ToDictionary(station => station.Name);
        SiteStation Of(object?[] row) => site.Stations is [var only] ? only : byName[(string)row[0]!];
        HashSet<string> known =
        [
            .. ResultTable
                .Of(
                    "",
                    site.Stations,
                    Coordinates<SiteStation>(site.Plan, station => (station.Location, station.Position))
                )
                .Columns.Select(column => column.Header),
        ];
        return table.With(
            Coordinates<object?[]>(site.Plan, row => (Of(row).Location, Of(row).Position))
                .Where(column => known.Contains(column.Item1.Header))
        );
    }

    /// <summary>The longitude and the latitude of a place on a site, if they are known.</summary>
    internal static (double Longitude, double Latitude)? Degrees(
        SitePlan plan,
        Location? location,
        MapPoint? position
    ) =>
        location is { IsGeographic: true, X: { } longitude, Y: { } latitude } ? (longitude, latitude)
        : position is { } point ? plan.System?.Unproject(point)
        : null;

    private static string? Beside(LikelyRange? range) =>
        range is null ? null
        : range.IsHeld ? range.MedianText
        : double.IsFinite(range.Median) ? $"{range.MedianText} ({Language.Current.Translate($"{range}")})"
        : Tr("not found");

    private static IEnumerable<(ResultColumn, Func<SiteStation, object?>)> OfTarget(bool isRanked) =>
        [
            (new("Chance (%)"), station =>
                Chances.Tabled(station.Fit.Ranges?.Target?.ProbabilityWithinReach) ?? double.NaN
            ),
            (new("Depth to expect (m)"), station => station.Found?.Top.Median ?? double.NaN),
            (new("Depth to budget for (m)"), station => station.BudgetDepth ?? double.NaN),
            .. DepthTables.Ranged<SiteStation>("Top", "m", station => station.Found?.Top).Skip(1),
            (new("Elevation of top (m)"), station =>
                station.Location?.Elevation - (station.Found?.Top.Median ?? double.NaN)
            ),
            .. DepthTables.Ranged<SiteStation>("Thickness", "m", station => station.Found?.Thickness),
            .. DepthTables.Ranged<SiteStation>("Cover conductance", "S", station => station.Found?.CoverConductance),
            (new("Among the leaders"), station => isRanked ? (station.IsLeader ? "yes" : "no") : null),
            .. isRanked
                ? DepthTables.Ranged<SiteStation>("Drilling depth", "m", station => station.Drilling?.Depth)
                : [],
            .. isRanked ? DepthTables.Ranged<SiteStation>("Casing", "m", station => station.Drilling?.Casing) : [],
            (new("Protection"), station => station.Drilling is { } plan ? Words.Spelled(plan.Protection) : null),
        ];

    /// <summary>Metres and degrees, wherever one follows from the other. A millimetre is as good as any survey.</summary>
    internal static IEnumerable<(ResultColumn, Func<T, object?>)> Coordinates<T>(
        SitePlan plan,
        Func<T, (Location? Location, MapPoint? Position)> place
    )
    {
        (double? X, double? Y) Metres(T item) =>
            place(item) switch
            {
                ({ IsGeographic: false } given, _) => (given.X, given.Y),
                (_, { } point) => (Math.Round(point.East, 3), Math.Round(point.North, 3)),
                _ => (null, null),
            };
        double? Rounded(T item, Func<(double Longitude, double Latitude), double> pick) =>
            Degrees(plan, place(item).Location, place(item).Position) is { } degrees
                ? Math.Round(pick(degrees), 8)
                : null;
        return
        [
            (new("X (m)"), item => Metres(item).X),
            (new("Y (m)"), item => Metres(item).Y),
            (new("Z (m)"), item => place(item).Location?.Elevation),
            (new("Longitude"), item => Rounded(item, degrees => degrees.Longitude)),
            (new("Latitude"), item => Rounded(item, degrees => degrees.Latitude)),
        ];
    }
}
