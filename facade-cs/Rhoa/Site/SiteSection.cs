using System.Collections.Immutable;

namespace Rhoa;

/// <summary>The stations and the boreholes near a line across a site.</summary>
public sealed class SiteSection
{
    /// <summary>No straight line passes near most of so few stations.</summary>
    private const int FewStations = 6;

    private SiteSection(int index, ImmutableArray<MapPoint> line, double? corridor, Site site)
    {
        IEnumerable<(T, double, double)> Near<T>(IEnumerable<T> items, Func<T, MapPoint?> position, double width) =>
            from item in items
            where position(item) is not null
            let place = SitePlan.AlongAndOff(line, position(item)!.Value)
            where place.Off <= width
            select (item, place.Along, place.Off);

        (Name, Line, Corridor) = (NameOf(index), line, corridor);
        IEnumerable<(SiteStation Station, double, double)> near = line.IsEmpty
            ? site.Stations.Select((station, i) => (station, i + 1.0, 0.0))
            : Near(site.Stations, station => station.Position, corridor ?? double.PositiveInfinity);
        Stations = [.. near.Where(one => one.Station.Fit.Verdict.IsPassed)];
        Boreholes = line.IsEmpty
            ?
            [
                .. site
                    .Boreholes.Where(hole => hole.NamedStation is not null)
                    .Select(hole => (hole, hole.NamedStation!.Value + 1.0, 0.0)),
            ]
            : [.. Near(site.Boreholes, hole => hole.Position, corridor ?? site.Reach)];
    }

    /// <summary>"A" for the first.</summary>
    public string Name { get; }

    /// <summary>Its corners. Empty if the stations have no coordinates, and are simply counted off in their order.</summary>
    public ImmutableArray<MapPoint> Line { get; }

    /// <summary>How far to either side it takes stations from, in m. Null if it takes them all.</summary>
    public double? Corridor { get; }

    /// <summary>Those whose fit passed, in the site's order, each with its distance along the line and off it, in m.</summary>
    public ImmutableArray<(SiteStation Station, double Along, double Off)> Stations { get; }

    /// <summary>Likewise.</summary>
    public ImmutableArray<(SiteBorehole Borehole, double Along, double Off)> Boreholes { get; }

    /// <summary>The corners of the lines that the user gives.</summary>
    internal static ImmutableArray<MapPoint>[] LinesOf(SitePlan plan, SiteOptions options) =>
        [
            .. options.Lines.Select(
                (line, i) =>
                {
                    Guard.That(!plan.Points.IsEmpty, Say("line-needs-places"), nameof(options));
                    MapPoint[] points =
                    [
                        .. line.Select(corner =>
                            plan.Settle(corner).Position
                            ?? throw Refusal.Argument(
                                Say("line-off-site", ("x", corner.X), ("y", corner.Y)),
                                nameof(options)
                            )
                        ),
                    ];
                    ImmutableArray<MapPoint> corners =
                    [
                        .. points.Where((point, k) => k == 0 || point != points[k - 1]),
                    ];
                    Guard.That(corners.Length >= 2, Say("line-too-short", ("number", NameOf(i))), nameof(options));
                    return corners;
                }
            ),
        ];

    /// <summary>Along the user's lines. Without any, along the stations if they form a line, and else crosswise through the best one.</summary>
    internal static IEnumerable<SiteSection> Of(Site site)
    {
        (SitePlan plan, bool isArea) = (site.Plan, site.Plan.IsArea);
        MapPoint? best = site
            .Stations.Where(station => station.Position is not null)
            .MinBy(station => station.Rank ?? int.MaxValue)
            is { Rank: not null } first
            ? first.Position
            : null;
        ImmutableArray<MapPoint>[] lines =
            !site.Fits.Any(fit => fit.Verdict.IsPassed) ? []
            : !site.Options.Lines.IsEmpty ? LinesOf(plan, site.Options)
            : isArea ? [plan.LineThrough(best, isAcross: false), plan.LineThrough(best, isAcross: true)]
            : site.Stations.Length > 1 ? [plan.Axis]
            : [];
        double? corridor = site.Options.Corridor
            ?? (
                isArea || !site.Options.Lines.IsEmpty
                    ? double.Parse(
                        Words.Rounded(0.6 * site.Reach, 2),
                        System.Globalization.CultureInfo.InvariantCulture
                    )
                    : null
            );
        SiteSection[] sections = [.. lines.Select((line, i) => new SiteSection(i, line, corridor, site))];
        bool isFew = plan.Points.Length <= FewStations;
        if (isArea && site.Options.Lines.IsEmpty && sections.Any(section => isFew || section.Stations.Length < 2))
        {
            // Scattered stations are joined one to the next instead.
            return
            [
                new(
                    0,
                    [.. plan.Points.Distinct().OrderBy(point => SitePlan.AlongAndOff(plan.Axis, point).Along)],
                    corridor,
                    site
                ),
            ];
        }

        return sections;
    }

    private static string NameOf(int index) => index < 26 ? $"{(char)('A' + index)}" : $"A{index + 1}";
}
