using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>A sounding's readings by segment, with the fit and the layers.</summary>
internal static class SoundingFigure
{
    private const double ResidualsHeight = 96;
    private const int MostSegmentsNamed = 8;
    internal static readonly Pen CurvePen = new(Palette.Muted, 1.4);
    internal static readonly Pen StepPen = new(Palette.Ink, 1.2, "6 3");
    internal static readonly Marker Slip = new(Shape.Square, Palette.Alert, Filled: false, Size: 7);
    private static readonly Marker Excluded = new(Shape.Cross, Palette.Muted);
    private static readonly Marker Doubtful = new(Shape.Circle, Palette.Alert, Filled: false, Size: 8);

    /// <summary>Draws the curve over its residuals, and returns the entries for the legend.</summary>
    public static List<(string, object)> Draw(Canvas canvas, Frame frame, CurrentFit data, LayeredFit fit)
    {
        (SpacingScale scale, SoundingPlot plot) = (data.Sounding.Scale, new(data.Sounding));
        double[] spacings = [.. data.Readings.Select(fitted => scale.SpacingOf(fitted.Reading.Array))];
        double[] values =
        [
            .. data.Readings.SelectMany(fitted => new[] { fitted.Reading.ApparentResistivity, fitted.Fitted }),
        ];
        Axis across = Axis.Log(
            Tr("{title:t}, and depth of the layers (m)", ("title", scale.Title)),
            [.. spacings, .. fit.Earth.Depths.Select(z => Math.Clamp(z, spacings.Min() / 4, spacings.Max()))]
        );
        Axis up = Axis.Log(
            Tr("Apparent resistivity (Ω·m)"),
            [.. values, .. fit.Earth.Resistivities.Select(rho => Math.Clamp(rho, values.Min() / 4, values.Max() * 4))]
        );

        Panel curve = new(
            canvas,
            frame with
            {
                Height = frame.Height - ResidualsHeight - 8,
            },
            across with
            {
                Title = "",
            },
            up
        );
        if (fit.GivesLayers)
        {
            curve.Line(DepthPanel.Steps(fit.Earth, across.Low / 2, across.High * 2), StepPen);
        }

        IGrouping<int, FittedReading>[] segments =
        [
            .. data.Readings.GroupBy(fitted => fitted.Segment).OrderBy(segment => segment.Key),
        ];
        curve.Lines(
            segments.Select(segment => plot.Curve(fit.Earth, segment.Key, segment.First().SegmentFactor)),
            CurvePen
        );
        if (fit.Unshifted is { } unshifted)
        {
            curve.Lines(segments.Select(segment => plot.Curve(unshifted.Earth, segment.Key)), DepthPanel.UnshiftedPen);
        }

        double reach = Math.Max(
            1,
            1.3
                * data.Readings.Where(fitted => !fitted.Reading.IsExcluded)
                    .Max(fitted => Math.Abs(fitted.ResidualPercent))
        );
        Panel residuals = new(
            canvas,
            frame with
            {
                Top = frame.Bottom - ResidualsHeight,
                Height = ResidualsHeight,
            },
            across,
            new(Tr("Residual (%)"), -reach, reach, false)
        );
        residuals.Rule(0);
        List<(string, object)> legend = Plot(curve, segments, scale, plot, fitted =>
            fitted.Reading.ApparentResistivity
        );
        Plot(residuals, segments, scale, plot, fitted => fitted.ResidualPercent);
        legend.Add((Tr("Fitted curve"), CurvePen));
        if (fit.GivesLayers)
        {
            legend.Add((Tr("Layers"), StepPen));
        }

        return legend;
    }

    /// <summary>Draws the curve that a survey would read over a model, with the layers.</summary>
    public static Figure Of(Survey survey, LayeredEarth earth)
    {
        SpacingScale scale = SpacingScale.Of(survey.Arrays);
        (double X, double Y)[] points =
        [
            .. survey.Arrays.Select(scale.SpacingOf).Zip(survey.ApparentResistivities(earth)),
        ];
        Canvas canvas = new(
            Tr(
                "Apparent resistivity over {layers} {layers:layer|layers}, curve type {type:t}",
                ("layers", earth.LayerCount),
                ("type", earth.CurveType)
            ),
            500
        );
        Axis across = Axis.Log(
            Tr("{title:t}, and depth of the layers (m)", ("title", scale.Title)),
            [.. points.Select(point => point.X), .. earth.Depths]
        );
        Panel panel = new(
            canvas,
            new(64, 42, 820, 390),
            across,
            Axis.Log(Tr("Apparent resistivity (Ω·m)"), [.. points.Select(point => point.Y), .. earth.Resistivities])
        );
        panel.Line(DepthPanel.Steps(earth, across.Low / 2, across.High * 2), StepPen);
        panel.Line(SoundingPlot.Curve(earth, survey.Arrays, 1, scale), CurvePen);
        panel.Marks(points, Palette.Marker(0));
        canvas.Legend(484, [(Tr("Readings"), Palette.Marker(0)), (Tr("Layers"), StepPen)]);
        return canvas.ToFigure();
    }

    private static List<(string, object)> Plot(
        Panel panel,
        IGrouping<int, FittedReading>[] segments,
        SpacingScale scale,
        SoundingPlot plot,
        Func<FittedReading, double> value
    )
    {
        List<(string, object)> legend = [];
        void Draw(IEnumerable<FittedReading> readings, Marker marker, string? label)
        {
            (double, double)[] points =
            [
                .. readings.Select(fitted => (scale.SpacingOf(fitted.Reading.Array), value(fitted))),
            ];
            if (points.Length > 0)
            {
                panel.Marks(points, marker);
                if (label is not null)
                {
                    legend.Add((label, marker));
                }
            }
        }

        foreach (IGrouping<int, FittedReading> segment in segments)
        {
            Draw(
                segment.Where(fitted => !fitted.Reading.IsExcluded),
                Palette.Marker(segment.Key - 1),
                segment.Key <= MostSegmentsNamed ? plot.SegmentName(segment.Key) : null
            );
        }

        FittedReading[] all = [.. segments.SelectMany(segment => segment)];
        Draw(all.Where(fitted => fitted.Reading.IsExcluded), Excluded, Tr("Excluded"));
        static bool IsSlip(FittedReading fitted) =>
            fitted.IsOutlier && (fitted.SlipProbability is not null || fitted.Weight >= 0.7);
        Draw(all.Where(fitted => fitted.Weight is > 0 and < 0.7 && !IsSlip(fitted)), Doubtful, Tr("Weighed down"));
        Draw(
            all.Where(IsSlip),
            Slip,
            all.Any(fitted => fitted.SlipProbability is not null) ? Tr("Slip") : Tr("Outlier")
        );
        return legend;
    }
}
