using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>A site from above, in its own coordinates and at one scale both ways.</summary>
internal sealed class MapFigure
{
    /// <summary>More names than this would hide the contours.</summary>
    public const int MostNamed = 40;

    private static readonly Marker Unknown = new(Shape.Circle, "#fff", Size: 3, Rim: Palette.Muted);
    private static readonly Marker Leader = new(Shape.Circle, Palette.Alert, Filled: false, Size: 7);
    private static readonly Marker Hole = new(Shape.Triangle, "#fff", Size: 5, Rim: Palette.Ink);
    private static readonly Pen LinePen = new(Palette.Ink, 1, "6 3");

    private readonly Site site;
    private readonly Canvas canvas;
    private readonly Panel panel;
    private readonly List<Frame> labels = [];

    private MapFigure(Site site, string title, IEnumerable<MapPoint> covered, double tallest)
    {
        MapPoint[] all =
        [
            .. covered,
            .. site.Boreholes.Select(hole => hole.Position).OfType<MapPoint>(),
            .. site.Sections.SelectMany(section => section.Line),
        ];
        (Axis east, Axis north) = (
            Axis.Linear(
                site.Plan.System is { } system ? Tr("Easting (m), {name}", ("name", system.Name)) : "X (m)",
                all.Select(point => point.East),
                0.04
            ),
            Axis.Linear(site.Plan.System is null ? "Y (m)" : Tr("Northing (m)"), all.Select(point => point.North), 0.04)
        );
        Frame frame = new(80, 42, 714, Math.Clamp(714 * (north.To - north.From) / (east.To - east.From), 200, tallest));
        double perPixel = Math.Max((east.To - east.From) / frame.Width, (north.To - north.From) / frame.Height);
        Axis Fill(Axis axis, double pixels) =>
            axis with
            {
                From = (axis.From + axis.To - (perPixel * pixels)) / 2,
                To = (axis.From + axis.To + (perPixel * pixels)) / 2,
            };
        (this.site, canvas) = (site, new(title, frame.Bottom + 88));
        panel = new(canvas, frame, Fill(east, frame.Width), Fill(north, frame.Height));
    }

    /// <summary>The stations, each in the colour of its lowest layer.</summary>
    public static Figure Plan(Site site)
    {
        SiteStation[] placed = [.. site.Stations.Where(station => station.Position is not null)];
        MapFigure figure = new(
            site,
            Tr("The stations, coloured by the resistivity of their base"),
            placed.Select(station => station.Position!.Value),
            700
        );
        Axis colours = SectionFigures.Colours(
            Tr("Resistivity of the base (Ω·m)"),
            placed.Select(station => station.Fit.Earth.Resistivities[^1])
        );
        figure.panel.ColourBar(colours);
        return figure.Finished(
            [
                .. placed.Select(station =>
                    (station, (string?)Palette.Ramp(colours.Share(station.Fit.Earth.Resistivities[^1])))
                ),
            ],
            "",
            placed.Length <= 300
        );
    }

    /// <summary>Filled contours, under stations in the colours of their own values.</summary>
    public static Figure Of(Site site, SiteMap map)
    {
        string target = Canvas.Shortened(site.Target?.Name ?? Tr("the target"), 40);
        (string title, string scale, string without) = map.Quantity switch
        {
            MapQuantity.TargetDepth => (Tr("Depth to {target}", ("target", target)), Tr("Depth (m)"), Tr("Not found")),
            MapQuantity.TargetElevation => (
                Tr("Elevation of the top of {target}", ("target", target)),
                Tr("Elevation (m)"),
                Tr("Not found")
            ),
            MapQuantity.TargetChance => (
                Tr("Chance of {target} within reach", ("target", target)),
                Tr("Chance (%)"),
                ""
            ),
            _ => (
                Tr("Resistivity at a depth of {depth} m", ("depth", map.Depth!.Value)),
                Tr("Resistivity (Ω·m)"),
                Tr("Not reached")
            ),
        };
        MapFigure figure = new(
            site,
            Tr("{title}, kriged between stations", ("title", title)),
            [
                map.Corner,
                new(map.Corner.East + (map.Columns * map.CellSize), map.Corner.North + (map.Rows * map.CellSize)),
            ],
            440
        );
        double[] levels = Levels(map);
        string Colour(int step) => Palette.Ramp((step + 0.5) / (levels.Length + 1));
        foreach ((int step, double level) in levels.Prepend(double.MinValue).Index())
        {
            figure.panel.Areas(
                map.Above(level).Select(polygon => polygon.Select(corner => (corner.East, corner.North))),
                Colour(step)
            );
        }

        figure.panel.ColourBar(
            scale,
            levels.Length + 1,
            levels.Select((level, i) => ((i + 1.0) / (levels.Length + 1), Language.Current.Numbers(Words.Plain(level))))
        );
        return figure.Finished(
            [
                .. map.Stations.Select(one =>
                    (one.Station, one.Value is { } value ? Colour(levels.Count(level => level <= value)) : null)
                ),
            ],
            without,
            map.Stations.Length <= MostNamed
        );
    }

    /// <summary>Round contours over all but the extreme stations. Values that span a factor of five get equal ratios.</summary>
    private static double[] Levels(SiteMap map)
    {
        double[] values = [.. map.Stations.Select(one => one.Value).OfType<double>().Order()];
        (double low, double high) = (values[(int)(0.02 * values.Length)], values[(int)(0.98 * values.Length)]);
        if (map.Quantity == MapQuantity.TargetChance)
        {
            return [10, 30, 50, 70, 90];
        }

        double[] steps =
            high < 30 * low ? [1, 1.5, 2, 3, 5, 7]
            : high < 3000 * low ? [1, 2, 5]
            : [1];
        return map.Quantity != MapQuantity.TargetElevation && low > 0 && high > 5 * low
            ?
            [
                .. Enumerable
                    .Range(-3, 12)
                    .SelectMany(_ => steps, (decade, step) => step * Math.Pow(10, decade))
                    .Where(level => level > low && level < high),
            ]
            : [.. Axis.Linear("", [low, high], 0).Ticks(10).Select(tick => tick.Value)];
    }

    private Figure Finished((SiteStation Station, string? Colour)[] stations, string without, bool namesAll)
    {
        static (double, double) Of(MapPoint? point) => (point!.Value.East, point.Value.North);
        SiteBorehole[] holes = [.. site.Boreholes.Where(hole => hole.Position is not null)];
        SiteStation[] leaders =
        [
            .. stations.Select(one => one.Station).Where(station => station.IsLeader).OrderBy(station => station.Rank),
        ];
        SiteSection[] sections = site.Plan.IsArea || !site.Options.Lines.IsEmpty ? [.. site.Sections] : [];
        panel.Lines(sections.Select(section => section.Line.Select(corner => Of(corner))), new("#fff", 2));
        panel.Lines(sections.Select(section => section.Line.Select(corner => Of(corner))), LinePen);
        foreach (var same in stations.GroupBy(one => one.Colour, one => Of(one.Station.Position)))
        {
            panel.Marks(
                same,
                same.Key is null
                    ? Unknown
                    : new(Shape.Circle, same.Key, Size: stations.Length > 300 ? 2 : 4, Rim: "#fff")
            );
        }

        panel.Marks(leaders.Take(10).Select(station => Of(station.Position)), Leader);
        panel.Marks(holes.Select(hole => Of(hole.Position)), Hole);
        foreach (
            (MapPoint? at, string text, bool isMain) in (IEnumerable<(MapPoint?, string, bool)>)
                [
                    .. leaders.Take(10).Select(station => (station.Position, station.Name, true)),
                    .. sections.SelectMany(section =>
                        new (MapPoint?, string, bool)[]
                        {
                            (section.Line[0], section.Name, true),
                            (section.Line[^1], section.Name + "′", true),
                        }
                    ),
                    .. holes.Select(hole => (hole.Position, hole.Borehole.Name, true)),
                    .. stations
                        .Where(one => namesAll && !leaders.Take(10).Contains(one.Station))
                        .Select(one => (one.Station.Position, one.Station.Name, false)),
                ]
        )
        {
            Label(panel.At(Of(at)), Canvas.Shortened(text, 12), isMain);
        }

        (bool IsShown, string Label, object Sample)[] legend =
        [
            (true, Tr("Station"), new Marker(Shape.Circle, Palette.Ramp(0.6), Size: 4)),
            (stations.Any(one => one.Colour is null), without, Unknown),
            (leaders.Length > 0, leaders.Length > 10 ? Tr("The first ten") : Tr("Leading"), Leader),
            (holes.Length > 0, Tr("Borehole"), Hole),
            (sections.Length > 0, Tr("Section"), LinePen),
        ];
        canvas.Legend(
            panel.Frame.Bottom + 60,
            legend.Where(entry => entry.IsShown).Select(entry => (entry.Label, entry.Sample))
        );
        ScaleBar();
        return canvas.ToFigure();
    }

    /// <summary>In the first free corner beside a point. A name with no room is left out.</summary>
    private void Label((double X, double Y) at, string text, bool isMain)
    {
        (double size, double gap) = isMain ? (11, 8) : (9, 5);
        double width = 0.6 * size * Words.Width(text);
        bool IsFree(Frame box) =>
            box.Left > panel.Frame.Left
            && box.Right < panel.Frame.Right
            && !labels.Exists(other =>
                box.Left < other.Right && other.Left < box.Right && box.Top < other.Bottom && other.Top < box.Bottom
            );
        foreach (
            Frame box in new[]
            {
                (gap, -size),
                (gap, 2),
                (-gap - width, -size),
                (-gap - width, 2),
                (-width / 2, gap + 2),
            }
                .Select(offset => new Frame(at.X + offset.Item1, at.Y + offset.Item2, width, size))
                .Where(IsFree)
                .Take(1)
        )
        {
            labels.Add(box);
            canvas.Label(box.Left, box.Bottom - 1, text, size, isMain);
        }
    }

    private void ScaleBar()
    {
        double perPixel = (panel.X.High - panel.X.Low) / panel.Frame.Width;
        double decade = Math.Pow(10, Math.Floor(Math.Log10(150 * perPixel)));
        double length =
            decade
            * (150 * perPixel / decade) switch
            {
                >= 5 => 5,
                >= 2 => 2,
                _ => 1,
            };
        (double right, double y) = (panel.Frame.Right, panel.Frame.Bottom + 58);
        canvas.Box(right - (length / perPixel), y, length / perPixel, 5, "#fff", outline: Palette.Ink);
        canvas.Box(right - (length / perPixel), y, length / perPixel / 2, 5, Palette.Ink);
        canvas.Text(right - (length / perPixel), y + 18, "0", "middle", 11);
        canvas.Text(
            right,
            y + 18,
            Language.Current.Numbers(length < 1000 ? $"{Words.Plain(length)} m" : $"{Words.Plain(length / 1000)} km"),
            "middle",
            11
        );

        // The y of a local grid may point anywhere.
        if (site.Plan.System is not null)
        {
            canvas.Areas(
                [
                    [(right + 50, y - 18), (right + 56, y + 4), (right + 50, y - 1), (right + 44, y + 4)],
                ],
                Palette.Ink
            );
            canvas.Text(right + 50, y + 18, "N", "middle", 11, bold: true);
        }
    }
}
