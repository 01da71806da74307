using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>Several stations side by side. Each is a column of its own: nothing is interpolated between them.</summary>
internal static class SectionFigures
{
    private const double Height = 470;
    private static readonly Frame Plot = new(64, 86, 730, 330);

    /// <summary>Apparent resistivity by station and spacing, which is not depth.</summary>
    public static Figure PseudoSection(IReadOnlyList<Sounding> soundings)
    {
        RequireAny(soundings);
        StationLine line = new([.. soundings.Select(sounding => sounding.Location)]);
        Reading[] all = [.. soundings.SelectMany(sounding => sounding.Readings)];
        SpacingScale scale = SpacingScale.Of(all.Select(reading => reading.Array));
        Axis colours = Colours("Apparent resistivity (Ω·m)", all.Select(reading => reading.ApparentResistivity));
        Canvas canvas = new("Pseudo-section: the readings by spacing, which is not depth", Height);
        Panel panel = Frame(
            canvas,
            line,
            soundings.Select(sounding => sounding.Name),
            Axis.Log($"{scale.Title} (m)", all.Select(reading => scale.SpacingOf(reading.Array)), 1.2).Reversed
        );
        foreach ((int station, double from, double to) in line.Drawn(Plot.Width))
        {
            (double Spacing, double Value)[] cells =
            [
                .. soundings[station]
                    .Readings.Where(reading => !reading.IsExcluded)
                    .GroupBy(reading => scale.SpacingOf(reading.Array))
                    .OrderBy(same => same.Key)
                    .Select(same =>
                        (same.Key, Math.Exp(same.Average(reading => Math.Log(reading.ApparentResistivity))))
                    ),
            ];
            double Edge(int i) =>
                i == 0 ? cells[0].Spacing / 1.2
                : i == cells.Length ? cells[^1].Spacing * 1.2
                : Math.Sqrt(cells[i - 1].Spacing * cells[i].Spacing);
            for (int i = 0; i < cells.Length; i++)
            {
                panel.Box((from, Edge(i)), (to, Edge(i + 1)), Palette.Ramp(colours.Share(cells[i].Value)));
            }
        }

        panel.ColourBar(colours);
        return Finished(canvas, panel, line);
    }

    /// <summary>The layers of each station, hung from its elevation if all have one, and faded below the depth that its data reach.</summary>
    public static Figure Geoelectric(IReadOnlyList<LayeredFit> fits)
    {
        RequireAny(fits);
        StationLine line = new([.. fits.Select(fit => fit.Location)]);
        bool hung = fits.All(fit => fit.Location?.Elevation is not null);
        double[] reach = [.. fits.Select(fit => fit.Ranges?.DepthReached ?? fit.DepthLimit)];

        // Below twice the deep interfaces there is only more half-space to see.
        double[] bases =
        [
            .. fits.Select(fit =>
                    fit.Ranges?.Target is { IsFound: true } found
                        ? Math.Max(found.Top.Median, fit.Earth.Depths.LastOrDefault())
                        : fit.Earth.Depths.LastOrDefault()
                )
                .Order(),
        ];
        double shown =
            bases[^1] > 0
                ? Math.Max(1.15 * bases[^1], Math.Min(2 * bases[(int)(0.9 * bases.Length)], reach.Max()))
                : reach.Max();
        double Level(int station, double depth) =>
            hung ? fits[station].Location!.Elevation.GetValueOrDefault() - depth : depth;
        Axis up = Axis.Linear(
            hung ? "Elevation (m)" : "Depth (m)",
            fits.SelectMany((_, i) => new[] { Level(i, 0), Level(i, shown) }),
            0.03
        );
        Axis colours = Colours(
            "Resistivity (Ω·m)",
            fits.SelectMany(
                (fit, i) =>
                    Enumerable
                        .Range(0, 20)
                        .Select(k => fit.Earth.ResistivityAt(Math.Min(shown, reach[i]) * k * k / 400))
            )
        );
        Canvas canvas = new(
            $"Geoelectric section: the {(fits.Any(fit => fit.Options.KeepModel) ? "" : fits[0].Ranges is null ? "best " : "likely ")}layers"
                + (
                    fits[0].Ranges is null ? ""
                    : fits[0].Options.Target is null ? ", with 90 % ranges of boundaries"
                    : ", with 90 % ranges of the target's top"
                )
                + "; unseen ground is faded",
            Height
        );
        Panel panel = Frame(canvas, line, fits.Select(fit => fit.Name), hung ? up : up.Reversed);
        foreach ((int i, double from, double to) in line.Drawn(Plot.Width))
        {
            LayeredFit fit = fits[i];
            foreach ((double Depth, double Resistivity)[] layer in DepthPanel.Steps(fit.Earth, 0, shown).Chunk(2))
            {
                panel.Box(
                    (from, Level(i, layer[0].Depth)),
                    (to, Level(i, layer[1].Depth)),
                    Palette.Ramp(colours.Share(layer[0].Resistivity))
                );
            }

            if (reach[i] < shown)
            {
                panel.Box((from, Level(i, reach[i])), (to, Level(i, shown)), Palette.Fog, 0.7);
            }

            // Each bar has a place of its own across the column, since the ranges of neighbouring boundaries overlap.
            LikelyRange[] depths = fit.Ranges switch
            {
                { Target: { } found } => found.IsFound ? [found.Top] : [],
                { } ranges when fits.Count <= 30 => [.. ranges.Boundaries.Select(boundary => boundary.Depth)],
                _ => [],
            };
            foreach ((int k, LikelyRange depth) in depths.Index())
            {
                (double x, double tick) = (
                    double.Lerp(from, to, (k + 1.0) / (depths.Length + 1)),
                    (to - from) / (4 * depths.Length + 2)
                );
                (double, double)[][] bar =
                [
                    [(x, Level(i, depth.Low)), (x, Level(i, Math.Min(depth.High, shown)))],
                    [(x - tick, Level(i, depth.Median)), (x + tick, Level(i, depth.Median))],
                ];
                panel.Lines(bar, new("#fff", fits.Count <= 30 ? 4 : 2));
                panel.Lines(bar, new(Palette.Ink, fits.Count <= 30 ? 1.5 : 1));
            }
        }

        panel.ColourBar(colours);
        return Finished(canvas, panel, line);
    }

    /// <summary>A map of stations that cover an area, with the line of the sections. Null if they do form a line.</summary>
    public static Figure? Plan(IReadOnlyList<LayeredFit> fits)
    {
        RequireAny(fits);
        StationLine line = new([.. fits.Select(fit => fit.Location)]);
        if (!line.IsScattered)
        {
            return null;
        }

        (double East, double North)[] all = [.. line.Plan, .. line.Ends];
        (Axis east, Axis north) = (
            Axis.Linear("East of the first station (m)", all.Select(point => point.East)),
            Axis.Linear("North (m)", all.Select(point => point.North))
        );
        Frame frame = new(64, 42, 730, 560);
        double perPixel = Math.Max((east.To - east.From) / frame.Width, (north.To - north.From) / frame.Height);
        Axis Fill(Axis axis, double pixels) =>
            axis with
            {
                From = (axis.From + axis.To - (perPixel * pixels)) / 2,
                To = (axis.From + axis.To + (perPixel * pixels)) / 2,
            };
        Canvas canvas = new(
            "The stations, coloured by the resistivity of their base, and the line of the sections",
            650
        );
        Panel panel = new(canvas, frame, Fill(east, frame.Width), Fill(north, frame.Height));
        Axis colours = Colours("Resistivity of the base (Ω·m)", fits.Select(fit => fit.Earth.Resistivities[^1]));
        panel.Line(line.Ends, new(Palette.Muted, 1.5, "6 3"));
        canvas.Text(panel.At(line.Ends[0]).X, panel.At(line.Ends[0]).Y - 6, "0 m", "middle", colour: Palette.Muted);
        foreach ((LayeredFit fit, (double East, double North) point) in fits.Zip(line.Plan))
        {
            panel.Marks([point], new(Shape.Circle, Palette.Ramp(colours.Share(fit.Earth.Resistivities[^1])), Size: 5));
            if (fits.Count <= 150)
            {
                canvas.Text(
                    panel.At(point).X + 7,
                    panel.At(point).Y + 3,
                    Canvas.Shortened(fit.Name, 8),
                    size: 9,
                    colour: Palette.Muted
                );
            }
        }

        panel.ColourBar(colours);
        return canvas.ToFigure();
    }

    /// <summary>A scale over all but the extreme 2 % at each end, which would leave the rest one colour.</summary>
    internal static Axis Colours(string title, IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(value => value > 0).Order().DefaultIfEmpty(1)];
        return Axis.Log(title, [sorted[(int)(0.02 * sorted.Length)], sorted[(int)(0.98 * sorted.Length)]], 1);
    }

    private static Figure Finished(Canvas canvas, Panel panel, StationLine line) =>
        canvas.ToFigure() with
        {
            Stations =
            [
                .. line
                    .Columns.Select(column => (Left: panel.At((column.From, 1)).X, Right: panel.At((column.To, 1)).X))
                    .Select(edges => new FigureArea(edges.Left, Plot.Top, edges.Right - edges.Left, Plot.Height)),
            ],
        };

    private static void RequireAny<T>(IReadOnlyList<T> stations)
    {
        ArgumentNullException.ThrowIfNull(stations);
        ArgumentOutOfRangeException.ThrowIfZero(stations.Count);
    }

    private static Panel Frame(Canvas canvas, StationLine line, IEnumerable<string> names, Axis up)
    {
        Panel panel = new(
            canvas,
            Plot,
            Axis.Linear(line.Title, line.Columns.SelectMany(column => new[] { column.From, column.To }), 0.01),
            up,
            grid: false
        );
        if (line.Drawn(Plot.Width).Count() is var drawn && drawn < line.Columns.Length)
        {
            canvas.Text(
                Plot.Left,
                Height - 4,
                $"There is room for only {drawn} of the {Words.Count(line.Columns.Length, "station")}.",
                size: 11,
                colour: Palette.Muted
            );
        }

        bool few = line.Positions.Length <= 8;
        double last = double.NegativeInfinity;
        foreach (
            (string name, double x) in names
                .Zip(line.Columns, (name, column) => (name, panel.At(((column.From + column.To) / 2, up.From)).X))
                .OrderBy(label => label.X)
        )
        {
            if (x - last >= 11)
            {
                canvas.Text(
                    x + (few ? 0 : 3),
                    Plot.Top - 5,
                    name.Length > (few ? 14 : 8) ? "…" + name[^(few ? 13 : 7)..] : name,
                    few ? "middle" : "start",
                    few ? 12 : 10,
                    angle: few ? 0 : -90
                );
                last = x;
            }
        }

        return panel;
    }
}
