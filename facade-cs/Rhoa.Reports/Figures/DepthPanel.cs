using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>Resistivity against depth: the layers over the shaded posterior, beside the chance of a boundary.</summary>
internal static class DepthPanel
{
    private const double StripWidth = 56;

    public static readonly Pen LayerPen = new(Palette.Ink, 2);
    public static readonly Pen UnshiftedPen = new(Palette.Alert, 1.5, "2 3");
    private static readonly Pen TargetPen = new(Palette.Target, 2.5);
    private static readonly Pen SmoothPen = new(Palette.Second, 2);

    /// <summary>The corners of a model's steps, from one depth to another.</summary>
    public static IEnumerable<(double Depth, double Resistivity)> Steps(
        LayeredEarth earth,
        double top,
        double bottom
    ) =>
        earth.Resistivities.SelectMany(
            (rho, i) =>
                new[]
                {
                    (i == 0 ? top : earth.Depths[i - 1], rho),
                    (i < earth.Depths.Length ? earth.Depths[i] : bottom, rho),
                }
        );

    /// <summary>Draws the panel, and returns its entries for the legend.</summary>
    public static List<(string, object)> Draw(
        Canvas canvas,
        Frame frame,
        LayeredFit fit,
        double shallowest,
        double deepest
    )
    {
        if (!fit.GivesLayers)
        {
            NoLayers(canvas, frame);
            return [];
        }

        BandPoint[] band = [.. fit.Ranges?.Band ?? []];
        LayeredEarth? unshifted = fit.Unshifted?.Earth;
        Axis depth = Axis.Log(
            Tr("Depth (m)"),
            [
                .. fit.Earth.Depths.SelectMany(z => new[] { z / 1.5, z * 1.2 }),
                band.FirstOrDefault().Depth,
                shallowest,
                deepest,
            ],
            1
        ).Reversed;
        double[] models =
        [
            .. fit.Earth.Resistivities,
            .. fit.Smooth?.Earth.Resistivities ?? [],
            .. unshifted?.Resistivities ?? [],
        ];

        // A band that only the prior limits would squeeze the models into a corner.
        IEnumerable<double> allowed = band.SelectMany(point => new[] { point.Low, point.High })
            .Select(rho => Math.Clamp(rho, models.Min() / 6, models.Max() * 6));
        (Borehole Borehole, double Distance)[] logs = [.. fit.Evidence?.Boreholes.Take(1) ?? []];
        Frame main = frame with
        {
            Width = frame.Width - ((StripWidth + 8) * (logs.Length + (fit.Ranges is null ? 0 : 1))),
        };
        Panel panel = new(canvas, main, Axis.Log(Tr("Resistivity (Ω·m)"), [.. models, .. allowed], 1.4), depth);
        List<(string, object)> legend =
        [
            (
                !fit.Verdict.IsPassed ? Tr("Layers that fail to fit")
                : fit.Options.KeepModel ? Tr("Layers as given")
                : fit.Ranges is null ? Tr("Best layers")
                : Tr("Likely layers"),
                LayerPen
            ),
        ];
        if (fit.Ranges is { } ranges)
        {
            Shade(panel, ranges);
            legend.Add((Tr("90 % band, darker where likelier"), Palette.Band));
        }

        if (fit.Smooth?.Earth is { } smooth)
        {
            IEnumerable<(double, double)> middles = Steps(smooth, depth.Low, depth.High)
                .Chunk(2)
                .Select(layer => (layer[0].Resistivity, Math.Sqrt(layer[0].Depth * layer[1].Depth)));
            panel.Line(
                [(smooth.Resistivities[0], depth.Low), .. middles, (smooth.Resistivities[^1], depth.High)],
                SmoothPen
            );
            legend.Add((Tr("Smooth model"), SmoothPen));
        }

        if (unshifted is not null)
        {
            panel.Line(
                Steps(unshifted, depth.Low, depth.High).Select(corner => (corner.Resistivity, corner.Depth)),
                UnshiftedPen
            );
            legend.Add((Tr("Unshifted fit"), UnshiftedPen));
        }

        panel.Line(
            Steps(fit.Earth, depth.Low, depth.High).Select(corner => (corner.Resistivity, corner.Depth)),
            LayerPen
        );
        foreach ((Borehole hole, double distance) in logs)
        {
            LogDrawing.Strip(canvas, frame with { Left = main.Right + 8, Width = StripWidth }, panel, hole, distance);
            if (hole.Beds.Any(bed => bed.Resistivity is not null))
            {
                legend.Add((Tr("Logged"), LogDrawing.LoggedPen));
            }
        }

        if (fit.Ranges is { DepthReached: var reached } posterior)
        {
            Panel strip = new(
                canvas,
                frame with
                {
                    Left = frame.Right - StripWidth,
                    Width = StripWidth,
                },
                new("", 0, 1, false),
                depth with
                {
                    Title = "",
                },
                grid: false
            );
            strip.Area(
                [
                    (0, band[0].Depth),
                    .. band.Zip(posterior.BoundaryProbabilities, (point, chance) => (chance, point.Depth)),
                    (0, band[^1].Depth),
                ],
                Palette.Muted,
                0.55
            );

            canvas.Text(strip.Frame.Right, frame.Bottom + 15, "100 %", "end", 11, colour: Palette.Muted);
            foreach ((int line, string words) in Tr("Chance of a\nboundary").Split('\n').Index())
            {
                canvas.Text(strip.Frame.Right, frame.Bottom + 33 + (13 * line), words, "end", 11);
            }

            if (posterior.Target is { IsFound: true } found)
            {
                Mark(panel, found);
                legend.Add((Tr("Target's top, and its 90 % range"), TargetPen));
            }

            foreach (Panel faded in new[] { panel, strip })
            {
                faded.Box((faded.X.From, Math.Max(reached, depth.Low)), (faded.X.To, depth.High), Palette.Fog, 0.6);
                faded.Rule(reached, new(Palette.Muted, 1, "5 3"));
            }

            double y = Math.Clamp(panel.At((panel.X.From, reached)).Y + 14, frame.Top + 14, frame.Bottom - 5);
            canvas.Text(
                frame.Left + 6,
                y,
                Tr("The data say nothing below {reached:r2} m", ("reached", reached)),
                size: 11,
                colour: Palette.Muted
            );
        }

        return legend;
    }

    public static void NoLayers(Canvas canvas, Frame frame) =>
        canvas.Text(
            frame.Left + (frame.Width / 2),
            frame.Top + (frame.Height / 2),
            Tr("The fit failed, so no ground is drawn"),
            "middle",
            13,
            colour: Palette.Alert,
            room: frame.Width
        );

    /// <summary>The central 90 %, 80 %, … 10 % of the models, one over another.</summary>
    private static void Shade(Panel panel, PosteriorRanges ranges)
    {
        IEnumerable<(double, double)> Edge(int k) =>
            ranges.BandQuantiles.Zip(ranges.Band, (rho, point) => (rho[k], point.Depth));
        int last = ranges.BandQuantiles[0].Length - 1;
        for (int k = 0; k < last / 2; k++)
        {
            panel.Area(
                [.. Edge(k), .. Edge(last - k).Reverse()],
                k == 0 ? Palette.Band : Palette.Model,
                k == 0 ? 0.7 : 0.085
            );
        }
    }

    /// <summary>A rule at the target's top across its resistivities, and a bar for the range of that depth.</summary>
    private static void Mark(Panel panel, TargetEstimate found)
    {
        double Inside(double depth) => Math.Clamp(depth, panel.Y.Low, panel.Y.High);
        (double left, double right) = (
            Math.Max(found.Target.Low ?? 0, panel.X.Low),
            Math.Min(found.Target.High ?? double.MaxValue, panel.X.High)
        );
        double bar = left * Math.Pow(right / left, found.Target.Low is null ? 0.15 : 0.85);
        panel.Lines(
            [
                [(left, Inside(found.Top.Median)), (right, Inside(found.Top.Median))],
                [(bar, Inside(found.Top.Low)), (bar, Inside(found.Top.High))],
            ],
            TargetPen
        );
    }
}
