using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>The figures of a layered fit: the panel of one data set, beside resistivity against depth.</summary>
internal static class FitFigure
{
    private static readonly Frame Left = new(64, 42, 430, 444);
    private static readonly Frame Right = new(566, 42, 318, 444);
    private static readonly Pen[] AlonePens =
    [
        new(Palette.Alert, 1.4, "6 3"),
        new(Palette.Second, 1.4, "2 2"),
        new(Palette.Muted, 1.4, "6 2 2 2"),
    ];

    public static Figure Of(LayeredFit fit)
    {
        Canvas canvas = new(Words.Named(Canvas.Shortened(fit.Name, 45), Sentences.Headline(fit)), 604);
        DataView view = DataView.Of(fit);
        (double least, double greatest) = view.Depths(fit);
        canvas.Legend(552, [.. view.Panel(canvas, Left, fit), .. DepthPanel.Draw(canvas, Right, fit, least, greatest)]);
        return canvas.ToFigure();
    }

    /// <summary>The panel of a data set that does not lead, beside what each kind of data says of the ground.</summary>
    public static Figure OfJoint(LayeredFit fit, FittedData shown)
    {
        Canvas canvas = new(
            Tr("{name}: the loop readings, and what each kind of data gives", ("name", Canvas.Shortened(fit.Name, 40))),
            604
        );
        List<(string, object)> legend = DataView.Of(shown).Panel(canvas, Left, fit);
        Axis depth = Axis.Log(
            Tr("Depth (m)"),
            [.. fit.Earth.Depths.SelectMany(z => new[] { z / 2, z * 1.5 }), fit.DepthLimit / 100, fit.DepthLimit],
            1
        ).Reversed;
        Panel panel = new(canvas, Right, Axis.Log(Tr("Resistivity (Ω·m)"), fit.Earth.Resistivities, 8), depth);
        IEnumerable<(double, double)> Edge(PosteriorRanges ranges, Func<BandPoint, double> side) =>
            ranges.Band.Where(point => point.Depth <= ranges.DepthReached).Select(point => (side(point), point.Depth));
        IEnumerable<(double, double)> Steps(LayeredFit one) =>
            DepthPanel.Steps(one.Earth, depth.Low, depth.High).Select(corner => (corner.Resistivity, corner.Depth));
        if (fit.Ranges is { } both)
        {
            panel.Area([.. Edge(both, point => point.Low), .. Edge(both, point => point.High).Reverse()], Palette.Band);
            legend.Add((Tr("90 % band of both"), Palette.Band));
        }

        foreach (
            (FittedData data, Pen pen) in fit.DataSets.Zip(AlonePens).Where(kind => kind.First.Alone!.Verdict.IsPassed)
        )
        {
            LayeredFit alone = data.Alone!;
            panel.Lines(
                alone.Ranges is { } own
                    ? [Edge(own, point => point.Low), Edge(own, point => point.High)]
                    : [Steps(alone)],
                pen
            );
            legend.Add((Language.Current.Translate(DataView.Of(data).AloneLabel), pen));
        }

        if (fit.GivesLayers)
        {
            panel.Line(Steps(fit), DepthPanel.LayerPen);
            legend.Add((Tr("Layers"), DepthPanel.LayerPen));
        }

        canvas.Legend(552, legend);
        return canvas.ToFigure();
    }
}
