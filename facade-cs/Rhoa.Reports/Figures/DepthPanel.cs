using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>Resistivity against depth: the best layers over the band of what the data allow.</summary>
internal static class DepthPanel
{
    public static readonly Pen LayerPen = new(Palette.Ink, 2);
    public static readonly Pen UnshiftedPen = new(Palette.Alert, 1.5, "2 3");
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
        BandPoint[] band = [.. fit.Ranges?.Band ?? []];
        LayeredEarth? unshifted = (fit as Interpretation)?.Unshifted?.Earth;
        Axis depth = Axis.Log(
            "Depth (m)",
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
            .Select(rho => Math.Clamp(rho, models.Min() / 4, models.Max() * 4));
        Panel panel = new(canvas, frame, Axis.Log("Resistivity (Ω·m)", [.. models, .. allowed], 1.4), depth);
        List<(string, object)> legend = [(fit.Options.KeepModel ? "Layers as set" : "Best layers", LayerPen)];
        if (fit.Ranges is { } ranges)
        {
            panel.Area(
                [
                    .. band.Select(point => (point.Low, point.Depth)),
                    .. Enumerable.Reverse(band).Select(point => (point.High, point.Depth)),
                ],
                Palette.Band,
                0.85
            );
            legend.Add(
                ($"90 % band, of {ranges.PooledLayerCounts[0]} to {ranges.PooledLayerCounts[^1]} layers", Palette.Band)
            );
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
            legend.Add(("Smooth model", SmoothPen));
        }

        if (unshifted is not null)
        {
            panel.Line(
                Steps(unshifted, depth.Low, depth.High).Select(corner => (corner.Resistivity, corner.Depth)),
                UnshiftedPen
            );
            legend.Add(("Unshifted fit", UnshiftedPen));
        }

        panel.Line(
            Steps(fit.Earth, depth.Low, depth.High).Select(corner => (corner.Resistivity, corner.Depth)),
            LayerPen
        );
        if (fit.Ranges?.DepthReached is { } reached)
        {
            panel.Box((panel.X.From, Math.Max(reached, depth.Low)), (panel.X.To, depth.High), "#eceff2", 0.72);
            panel.Rule(reached, new(Palette.Muted, 1, "5 3"));
            double y = Math.Clamp(panel.At((panel.X.From, reached)).Y + 14, frame.Top + 14, frame.Bottom - 5);
            canvas.Text(
                frame.Left + 6,
                y,
                $"The data say nothing below {Words.Rounded(reached, 2)} m",
                size: 11,
                colour: Palette.Muted
            );
        }

        return legend;
    }
}
