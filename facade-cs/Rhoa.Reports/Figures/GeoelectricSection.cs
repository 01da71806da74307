using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>
/// The ground under some stations, hung from their elevations if all have one, and faded below the depth that their data reach.
/// Only the target's top is drawn through from one to the next.
/// </summary>
internal sealed class GeoelectricSection
{
    private const int Shades = 32;
    public static readonly Pen TopPen = new(Palette.Ink, 2);
    public static readonly Pen RangePen = new(Palette.Ink, 1, "3 2");

    private readonly IReadOnlyList<LayeredFit> fits;
    private readonly StationLine line;
    private readonly (SiteBorehole Hole, double Along, double Off)[] holes;
    private readonly bool isHung;
    private readonly double shown;

    /// <summary>Tied stations differ in their number of layers by chance, so their medians are shown instead.</summary>
    private readonly bool showsMedians;

    private GeoelectricSection(
        IReadOnlyList<LayeredFit> fits,
        StationLine line,
        IEnumerable<(SiteBorehole, double, double)> holes
    )
    {
        (this.fits, this.line, this.holes) = (fits, line, [.. holes]);
        isHung = fits.All(fit => fit.Location?.Elevation is not null);
        showsMedians = fits.Any(fit => fit.Evidence is { IsApplied: true, Neighbours: [_, ..] });

        // Below twice the deep interfaces there is only more half-space to see.
        double[] bases =
        [
            .. fits.Select(fit => Math.Max(Top(fit)?.Median ?? 0, fit.Earth.Depths.LastOrDefault())).Order(),
        ];
        double reach = fits.Max(Reach);
        shown = Math.Max(
            bases[^1] > 0 ? Math.Max(1.15 * bases[^1], Math.Min(2 * bases[(int)(0.9 * bases.Length)], reach)) : reach,
            this.holes.Select(one => Math.Min(reach, 1.05 * one.Hole.Borehole.Depth)).DefaultIfEmpty().Max()
        );
    }

    public static Figure Of(Site site, SiteSection section) =>
        new GeoelectricSection(
            [.. section.Stations.Select(one => one.Station.Fit)],
            StationLine.Of(section),
            section.Boreholes
        ).Draw(
            section.Line.IsEmpty
                ? Tr("Geoelectric section")
                : Tr("Geoelectric section {name}–{name}′", ("name", section.Name)),
            section.Stations.Select(one => one.Station.Name),
            site.Options
        );

    public static string TopOf(Target? target) =>
        target?.Name is { } name ? Tr("Top of {name}", ("name", Canvas.Shortened(name, 30))) : Tr("Top of the target");

    private static double Reach(LayeredFit fit) => fit.Ranges?.DepthReached ?? fit.DepthLimit;

    private static LikelyRange? Top(LayeredFit fit) => fit.Ranges?.Target is { IsFound: true } found ? found.Top : null;

    private double Level(int station, double depth) =>
        isHung ? fits[station].Location!.Elevation.GetValueOrDefault() - depth : depth;

    private double ResistivityAt(LayeredFit fit, double depth) =>
        showsMedians ? fit.Ranges!.BandAt(depth).Median : fit.Earth.ResistivityAt(depth);

    private Figure Draw(string title, IEnumerable<string> names, SiteOptions options)
    {
        Axis up = Axis.Linear(
            isHung ? Tr("Elevation (m)") : Tr("Depth (m)"),
            fits.SelectMany((_, i) => new[] { Level(i, 0), Level(i, shown) }),
            0.03
        );
        Axis colours = SectionFigures.Colours(
            Tr("Resistivity (Ω·m)"),
            fits.SelectMany(fit =>
                Enumerable.Range(0, 20).Select(k => ResistivityAt(fit, Math.Min(shown, Reach(fit)) * k * k / 400))
            )
        );
        LogDrawing logs = new(options.Boreholes);
        (string, object)[] legend =
        [
            .. Legend(options, colours),
            .. logs.Legend(holes.Select(one => one.Hole.Borehole)),
        ];
        Canvas canvas = new(
            Tr(
                "{title}: {shown}{ranges}; unseen ground is faded",
                ("title", title),
                (
                    "shown",
                    showsMedians ? Tr("the median resistivity")
                    : fits.Any(fit => fit.Options.KeepModel) ? Tr("the layers")
                    : fits[0].Ranges is null ? Tr("the best layers")
                    : Tr("the likely layers")
                ),
                (
                    "ranges",
                    fits[0] is { Ranges: not null, Options.Target: null } && fits.Count <= 30
                        ? Tr(", with 90 % ranges of boundaries")
                        : ""
                )
            ),
            SectionFigures.Height + Canvas.LegendHeight(legend)
        );
        Panel panel = SectionFigures.Frame(
            canvas,
            line,
            names,
            isHung ? up : up.Reversed,
            holes.Select(one => one.Along)
        );
        (int Station, double From, double To)[] drawn =
        [
            .. line.Drawn(SectionFigures.Plot.Width).OrderBy(column => column.From),
        ];
        foreach ((int i, double from, double to) in drawn)
        {
            Column(panel, colours, i, from, to);
        }

        TargetThrough(panel, drawn);
        foreach ((SiteBorehole hole, double along, _) in holes)
        {
            int nearest = Enumerable.Range(0, fits.Count).MinBy(i => Math.Abs(line.Positions[i] - along));
            double? ground = isHung ? hole.Location?.Elevation : null;
            logs.Column(canvas, panel, hole.Borehole, hole.Top, along, depth =>
                ground - depth ?? Level(nearest, depth)
            );
        }

        panel.ColourBar(colours);
        canvas.Legend(SectionFigures.Height + 6, legend);
        return SectionFigures.Finished(canvas, panel, line);
    }

    private IEnumerable<(string, object)> Legend(SiteOptions options, Axis colours) =>
        [
            .. fits.Any(fit => Top(fit) is not null)
                ? [(TopOf(fits[0].Options.Target), TopPen), (Tr("Its 90 % range"), RangePen)]
                : Array.Empty<(string, object)>(),
            .. holes.Any(one => double.IsFinite(one.Hole.Top ?? double.NaN))
                ? [(Tr("As drilled"), LogDrawing.TopMarker)]
                : Array.Empty<(string, object)>(),
            .. options.Units.Select(unit =>
                (
                    Canvas.Shortened(Wording.Library.Of(unit.Description), 60),
                    (object)
                        Palette.Ramp(
                            (
                                Math.Clamp(colours.Share(unit.Low ?? 0), 0, 1)
                                + Math.Clamp(colours.Share(unit.High ?? colours.High), 0, 1)
                            ) / 2
                        )
                )
            ),
        ];

    private void Column(Panel panel, Axis colours, int i, double from, double to)
    {
        LayeredFit fit = fits[i];
        double[] tops = showsMedians
            ?
            [
                0,
                .. fit.Ranges!.Band.Zip(fit.Ranges.Band.Skip(1), (upper, lower) =>
                    Math.Sqrt(upper.Depth * lower.Depth)
                ),
            ]
            : [0, .. fit.Earth.Depths];
        double[] shares = showsMedians
            ? [.. fit.Ranges!.Band.Select(point => Math.Round(Shades * colours.Share(point.Median)) / Shades)]
            : [.. fit.Earth.Resistivities.Select(colours.Share)];
        for (int k = 0; k < tops.Length && tops[k] < shown; k++)
        {
            if (k == 0 || shares[k] != shares[k - 1])
            {
                panel.Box((from, Level(i, tops[k])), (to, Level(i, shown)), Palette.Ramp(shares[k]));
            }
        }

        if (Reach(fit) < shown)
        {
            panel.Box((from, Level(i, Reach(fit))), (to, Level(i, shown)), Palette.Fog, 0.7);
        }

        // Each bar has a place of its own across the column, since the ranges of neighbouring boundaries overlap.
        LikelyBoundary[] boundaries =
            fit.Ranges is { Target: null } ranges && fits.Count <= 30 ? [.. ranges.Boundaries] : [];
        foreach ((int k, LikelyRange depth) in boundaries.Select(boundary => boundary.Depth).Index())
        {
            (double x, double tick) = (
                double.Lerp(from, to, (k + 1.0) / (boundaries.Length + 1)),
                (to - from) / ((4 * boundaries.Length) + 2)
            );
            (double, double)[][] bar =
            [
                [(x, Level(i, depth.Low)), (x, Level(i, Math.Min(depth.High, shown)))],
                [(x - tick, Level(i, depth.Median)), (x + tick, Level(i, depth.Median))],
            ];
            panel.Lines(bar, new("#fff", 4));
            panel.Lines(bar, new(Palette.Ink));
        }
    }

    /// <summary>The line breaks where a station does not find the target, and across a gap in the stations.</summary>
    private void TargetThrough(Panel panel, (int Station, double From, double To)[] drawn)
    {
        double widest = drawn.Max(column => column.To - column.From);
        List<List<(int Station, double X)>> runs = [];
        foreach (
            (int k, (int i, double from, double to)) in drawn
                .Index()
                .Where(pair => Top(fits[pair.Item.Station]) is not null)
        )
        {
            bool joinsLast =
                line.IsPlaced
                && k > 0
                && Top(fits[drawn[k - 1].Station]) is not null
                && from - drawn[k - 1].To <= 1.5 * widest;
            if (!joinsLast)
            {
                runs.Add([]);
            }
            runs[^1].AddRange((i, double.Lerp(from, to, 0.2)), (i, double.Lerp(from, to, 0.8)));
        }

        (double, double)[][] Edge(Func<LikelyRange, double> depth) =>
            [
                .. runs.Select(run =>
                    run.Select(point =>
                            (point.X, Level(point.Station, Math.Min(shown, depth(Top(fits[point.Station])!))))
                        )
                        .ToArray()
                ),
            ];
        ((double, double)[][] upper, (double, double)[][] lower) = (
            Edge(top => top.Low),
            Edge(top => top.IsHighOpen ? shown : top.High)
        );
        panel.Areas(upper.Zip(lower, (above, below) => above.Concat(below.Reverse())), "#fff", 0.45);
        panel.Lines([.. upper, .. lower], RangePen);
        panel.Lines(Edge(top => top.Median), new("#fff", 4));
        panel.Lines(Edge(top => top.Median), TopPen);
    }
}
