using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>A section through the stations of a site, with the target's top and the logs. All those of a site share one scale.</summary>
internal static class GeoelectricSection
{
    /// <summary>More stations than this leave no room for the bars of their boundaries.</summary>
    private const int MostWithBars = 30;

    private static readonly Marker StationMarker = new(Shape.Nabla, Palette.Ink, Size: 3.4, Rim: "#fff");

    public static Figure Of(Site site, SiteSection section, FigureStyle style)
    {
        StationLine line = StationLine.Of(section);
        StationGround ground = new(section, line, style.Shaded);
        ColourScale colours = ColourScale.OfResistivity(
            Tr("Resistivity (Ω·m)"),
            site.Sections.SelectMany(other =>
                (other == section ? ground : new(other, StationLine.Of(other), style.Shaded)).Seen
            ),
            style,
            style.Shaded == Shading.Contours
        );
        Axis across = line.Across(section.Boreholes.Select(one => one.Along));
        Axis up = Axis.Linear(
            ground.IsHung ? Tr("Elevation (m)") : Tr("Depth (m)"),
            ground.Fits.SelectMany((_, i) => new[] { ground.Level(i, 0), ground.Level(i, ground.Depth) }),
            0.03
        );

        // Stations with no places, or at one place, have no scale along the line.
        bool hasScale = line.IsPlaced && line.Positions.Distinct().Count() > 1;
        SectionSize size = hasScale
            ? SectionSize.Of(across, up, style, least: 240, most: 480)
            : SectionSize.Of(across, up, style with { Exaggeration = null, Height = style.Height ?? 64 }, 0, 0);
        Canvas canvas = size.Paper(Title(section, line, ground, hasScale ? size : null), StationLine.Top, style);
        Panel panel = new(
            canvas,
            size.On(canvas, StationLine.Top),
            across,
            ground.IsHung ? up : up.Reversed,
            grid: false
        );
        line.Name(canvas, panel, section.Stations.Select(one => one.Station.Name));
        ground.Draw(panel, colours);

        List<(string, object)> legend = [(Tr("Not seen by the readings"), Hatching.Unseen)];
        if (ground.IsJoined)
        {
            Marker marker =
                line.Positions.Length > size.Width / 10 ? new(Shape.Circle, Palette.Ink, Size: 0.6) : StationMarker;
            panel.Marks(
                line.Drawn(size.Width).Select(one => (line.Middles[one.Station], ground.Level(one.Station, 0))),
                marker
            );
            legend.Add((Tr("Station: the ground between two is interpolated"), marker));
        }

        if (ground.Fits[0] is { Ranges: not null, Options.Target: null } && ground.Fits.Length <= MostWithBars)
        {
            Boundaries(panel, ground, line);
            legend.Add((Tr("90 % range of a boundary"), new Pen(Palette.Ink)));
        }

        LogDrawing logs = new(site.Options.Boreholes);
        logs.Columns(canvas, panel, [.. section.Boreholes.Select(one => Drawn(one.Borehole, one.Along, ground, line))]);
        panel.Outline();
        SectionSize.Key(
            canvas,
            panel.Frame.Bottom,
            colours,
            [
                .. legend,
                .. Legend(site, section, ground, colours),
                .. logs.Legend(section.Boreholes.Select(one => one.Borehole.Borehole)),
            ]
        );
        return line.Finished(canvas, panel);
    }

    private static string Title(SiteSection section, StationLine line, StationGround ground, SectionSize? size)
    {
        if (!line.IsPlaced)
        {
            return Tr("Geoelectric section: {shown}", ("shown", ground.Shown));
        }

        string shown = ground.Shown;
        return size is null
            ? Tr("Geoelectric section {name}–{name}′: {shown}", ("name", section.Name), ("shown", shown))
            : Tr(
                "Geoelectric section {name}–{name}′: {shown}, {scale}",
                ("name", section.Name),
                ("shown", shown),
                ("scale", size.Value.Scale)
            );
    }

    private static DrawnLog Drawn(SiteBorehole hole, double along, StationGround ground, StationLine line)
    {
        int nearest = Enumerable.Range(0, ground.Fits.Length).MinBy(i => Math.Abs(line.Positions[i] - along));
        double? collar = ground.IsHung ? hole.Location?.Elevation : null;
        return new(hole.Borehole, hole.Top, along, depth => collar - depth ?? ground.Level(nearest, depth));
    }

    private static List<(string, object)> Legend(
        Site site,
        SiteSection section,
        StationGround ground,
        ColourScale colours
    )
    {
        List<(string, object)> entries = [];
        if (ground.Fits.Any(fit => StationGround.Top(fit) is not null))
        {
            entries.AddRange(TargetLine.Legend(ground.Fits[0].Options.Target));
        }

        if (section.Boreholes.Any(one => double.IsFinite(one.Borehole.Top ?? double.NaN)))
        {
            entries.Add((Tr("As drilled"), LogDrawing.TopMarker));
        }

        foreach (Target unit in site.Options.Units)
        {
            Axis span = colours.Axis;
            double Within(double? end, double otherwise) => Math.Clamp(end ?? otherwise, span.Low, span.High);
            double middle = Math.Sqrt(Within(unit.Low, span.Low) * Within(unit.High, span.High));
            entries.Add((Canvas.Shortened(Wording.Library.Of(unit.Description), 60), colours.Of(middle)));
        }

        return entries;
    }

    /// <summary>Each bar has a place of its own beside the station, since the ranges of neighbouring boundaries overlap.</summary>
    private static void Boundaries(Panel panel, StationGround ground, StationLine line)
    {
        double pixel = (panel.X.High - panel.X.Low) / panel.Frame.Width;
        foreach ((int i, LayeredFit fit) in ground.Fits.Index())
        {
            LikelyRange[] depths = [.. (fit.Ranges?.Boundaries ?? []).Select(boundary => boundary.Depth)];
            double gap = Math.Min(9 * pixel, (line.Columns[i].To - line.Columns[i].From) / (depths.Length + 1));
            foreach ((int k, LikelyRange depth) in depths.Index())
            {
                double x = line.Middles[i] + (gap * (k - ((depths.Length - 1) / 2.0)));
                (double, double)[][] bar =
                [
                    [(x, ground.Level(i, depth.Low)), (x, ground.Level(i, Math.Min(depth.High, ground.Depth)))],
                    [
                        (x - (0.4 * gap), ground.Level(i, depth.Median)),
                        (x + (0.4 * gap), ground.Level(i, depth.Median)),
                    ],
                ];
                panel.Lines(bar, new("#fff", 3.5));
                panel.Lines(bar, new(Palette.Ink));
            }
        }
    }
}
