using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>A site from above: its stations, boreholes, sections and traverses, alone or over contours.</summary>
internal static class SiteMaps
{
    /// <summary>More names than this would hide the contours.</summary>
    public const int MostNamed = 40;

    private const int MostLeaders = 10;

    /// <summary>So many of a meter's stations are numbered, to show which way it was carried.</summary>
    private const int MeterLabels = 12;

    private static readonly double[] Chances = [10, 20, 30, 40, 50, 60, 70, 80, 90];
    private static readonly Marker Unknown = new(Shape.Circle, "#fff", Size: 3, Rim: Palette.Muted);
    private static readonly Marker Leader = new(Shape.Circle, Palette.Alert, Filled: false, Size: 7);
    private static readonly Marker Hole = new(Shape.Triangle, "#fff", Size: 5, Rim: Palette.Ink);
    private static readonly Pen LinePen = new(Palette.Ink, 1, "6 3");

    /// <summary>Whether the stations and the traverses make a plan worth drawing.</summary>
    public static bool HasPlan(Site site) => site.Plan.IsArea || site.Traverses.Any(line => !line.Line.IsEmpty);

    /// <summary>Whether a map would be all one colour.</summary>
    public static bool IsFlat(SiteMap map) =>
        Values(map)
            .DistinctBy(value =>
                map.Quantity == MapQuantity.TargetChance ? Chances.Count(level => level <= value) : value
            )
            .Count() == 1;

    /// <summary>The stations, each in the colour of its lowest layer.</summary>
    public static Figure Plan(Site site, FigureStyle style)
    {
        SiteStation[] placed = [.. site.Stations.Where(station => station.Position is not null)];
        static double? Base(SiteStation station) =>
            station.Fit.Verdict.IsPassed ? station.Fit.Earth.Resistivities[^1] : null;
        MapSheet sheet = Sheet(
            site,
            Tr("The stations, coloured by the resistivity of their base"),
            placed.Select(station => station.Position!.Value),
            style,
            640
        );
        ColourScale colours = ColourScale.OfResistivity(
            Tr("Resistivity of the base (Ω·m)"),
            placed.Select(Base).OfType<double>(),
            style
        );
        return Finished(
            sheet,
            site,
            colours,
            [.. placed.Select(station => (station, Base(station)))],
            Tr("No result"),
            placed.Length <= 300
        );
    }

    /// <summary>Filled contours, under stations in the colours of their own values.</summary>
    public static Figure Of(Site site, SiteMap map, FigureStyle style)
    {
        (string title, string without) = Titles(site, map);
        MapPoint[][] edge = [.. map.Edge.Select(outline => outline.ToArray())];
        MapSheet sheet = Sheet(
            site,
            Tr("{title}, kriged between stations", ("title", title)),
            [.. edge.SelectMany(outline => outline), .. map.Stations.Select(one => one.Station.Position!.Value)],
            style,
            480
        );
        ColourScale colours = Colours(site, map, style);
        Panel panel = sheet.Panel;
        panel.Contour(colours, level => map.Above(level).Select(outline => outline.Select(MapSheet.Of)));

        // The contours run on beyond the map's edge, and are covered there: this frame runs against the edge's direction.
        (double, double)[] frame =
        [
            (panel.X.Low, panel.Y.Low),
            (panel.X.Low, panel.Y.High),
            (panel.X.High, panel.Y.High),
            (panel.X.High, panel.Y.Low),
        ];
        panel.Areas([frame, .. edge.Select(outline => outline.Select(MapSheet.Of))], "#fff");
        panel.Lines(edge.Select(outline => outline.Append(outline[0]).Select(MapSheet.Of)), new(Palette.Muted, 0.6));
        return Finished(sheet, site, colours, [.. map.Stations], without, map.Stations.Length <= MostNamed);
    }

    private static IEnumerable<double> Values(SiteMap map) => map.Stations.Select(one => one.Value).OfType<double>();

    private static (string Title, string Without) Titles(Site site, SiteMap map)
    {
        (string, object?) target = ("target", Canvas.Shortened(site.Target?.Name ?? Tr("the target"), 40));
        return map.Quantity switch
        {
            MapQuantity.TargetDepth => (Tr("Depth to {target}", target), Tr("Not found")),
            MapQuantity.TargetLeastDepth => (
                Tr("Depth to {target}: the shallow end of its 90 % range", target),
                Tr("Not found")
            ),
            MapQuantity.TargetGreatestDepth => (
                Tr("Depth to {target}: the deep end of its 90 % range", target),
                Tr("Not set by the data")
            ),
            MapQuantity.TargetElevation => (Tr("Elevation of the top of {target}", target), Tr("Not found")),
            MapQuantity.TargetChance => (Tr("Chance of {target} within reach", target), Tr("No result")),
            MapQuantity.ApparentConductivity => (
                Tr("Apparent conductivity on {coils:d}", ("coils", map.Coils!.ToString())),
                Tr("No result")
            ),
            _ => (Tr("Resistivity at a depth of {depth} m", ("depth", map.Depth!.Value)), Tr("Not reached")),
        };
    }

    /// <summary>A depth and both ends of its range share their contours.</summary>
    private static ColourScale Colours(Site site, SiteMap map, FigureStyle style)
    {
        IEnumerable<double> Of(params MapQuantity[] alike) =>
            site.Maps.Where(other => alike.Contains(other.Quantity)).SelectMany(Values);
        return map.Quantity switch
        {
            MapQuantity.Resistivity when style is { Contours: [], Limits: (null, null) } => ColourScale.Contoured(
                Tr("Resistivity (Ω·m)"),
                Values(map),
                style.Ramp
            ),
            MapQuantity.Resistivity => ColourScale.OfResistivity(
                Tr("Resistivity (Ω·m)"),
                Values(map),
                style,
                isContoured: true
            ),
            MapQuantity.TargetChance => new(Tr("Chance (%)"), Chances, style.Ramp),
            MapQuantity.TargetElevation => ColourScale.Contoured(
                Tr("Elevation (m)"),
                Values(map),
                style.Ramp,
                hasTrueZero: false
            ),
            MapQuantity.ApparentConductivity => ColourScale.Contoured(
                Tr("Apparent conductivity (mS/m)"),
                Values(map),
                style.Ramp
            ),
            _ when !style.DepthContours.IsEmpty => new(Tr("Depth (m)"), style.DepthContours, style.Ramp),
            _ => ColourScale.Contoured(
                Tr("Depth (m)"),
                Of(MapQuantity.TargetDepth, MapQuantity.TargetLeastDepth, MapQuantity.TargetGreatestDepth),
                style.Ramp
            ),
        };
    }

    private static MapSheet Sheet(
        Site site,
        string title,
        IEnumerable<MapPoint> covered,
        FigureStyle style,
        double tallest
    ) =>
        new(
            title,
            [
                .. covered,
                .. site.Boreholes.Select(hole => hole.Position).OfType<MapPoint>(),
                .. site.Sections.SelectMany(section => section.Line),
                .. site.Traverses.SelectMany(line => line.Line),
            ],
            site.Plan.System,
            style,
            tallest
        );

    private static Figure Finished(
        MapSheet sheet,
        Site site,
        ColourScale colours,
        (SiteStation Station, double? Value)[] stations,
        string without,
        bool namesAll
    )
    {
        static MapPoint At((SiteStation Station, double? Value) one) => one.Station.Position!.Value;
        SiteBorehole[] holes = [.. site.Boreholes.Where(hole => hole.Position is not null)];
        SiteSection[] sections = [.. site.Sections.Where(section => !section.Line.IsEmpty)];
        SiteStation[] leaders =
        [
            .. stations.Select(one => one.Station).Where(station => station.IsLeader).OrderBy(station => station.Rank),
        ];
        Marker Dot(string colour) =>
            new(
                Shape.Circle,
                colour,
                Size: stations.Length > 300 ? 1.5 : 4,
                Rim: stations.Length > 300 ? null : "#fff"
            );

        sheet.Panel.ColourBar(colours);
        sheet.Lines(sections.Select(section => section.Line.AsEnumerable()), LinePen, Tr("Section"));
        TraverseMap.Lines(sheet, site.Traverses);
        foreach (
            var same in stations.Where(one => one.Value is not null).GroupBy(one => colours.Of(one.Value!.Value), At)
        )
        {
            sheet.Panel.Marks(same.Select(MapSheet.Of), Dot(same.Key));
        }

        sheet.Legend.Insert(0, (Tr("Station"), Dot(colours.Colours[colours.Colours.Count / 2])));
        sheet.Marks(stations.Where(one => one.Value is null).Select(At), Unknown, without);
        sheet.Marks(
            leaders.Take(MostLeaders).Select(station => station.Position!.Value),
            Leader,
            leaders.Length > MostLeaders ? Tr("The first ten") : Tr("Leading")
        );
        sheet.Marks(holes.Select(hole => hole.Position!.Value), Hole, Tr("Borehole"));

        TraverseMap.Lows(sheet, site.Traverses);

        // The labels that matter most take their room first.
        Dictionary<SiteStation, string> names = stations
            .Select(one => one.Station)
            .Zip(ShortNames.Of(stations.Select(one => one.Station.Name), 12))
            .ToDictionary();
        foreach (SiteStation leader in leaders.Take(MostLeaders))
        {
            sheet.Label(leader.Position!.Value, names[leader], isMain: true);
        }

        foreach (SiteSection section in sections)
        {
            sheet.Label(section.Line[0], section.Name, isMain: true);
            sheet.Label(section.Line[^1], section.Name + "′", isMain: true);
        }

        Array.ForEach(holes, hole =>
            sheet.Label(hole.Position!.Value, Canvas.Shortened(hole.Borehole.Name, 12), isMain: true)
        );
        int every = site.MeterCoils.IsEmpty ? 1 : 1 + (stations.Length / MeterLabels);
        foreach (
            SiteStation station in names
                .Keys.Where((_, i) => (namesAll || every > 1) && i % every == 0)
                .Except(leaders.Take(MostLeaders))
        )
        {
            sheet.Label(station.Position!.Value, names[station], isMain: false);
        }

        TraverseMap.Label(sheet, site.Traverses);
        return sheet.ToFigure();
    }
}
