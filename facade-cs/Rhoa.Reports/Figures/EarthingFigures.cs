using Rhoa.Formats;
using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>The figures of an earthing site, in the reader's units.</summary>
internal static class EarthingFigures
{
    /// <summary>The readings of the traverses, with the curves of the site's soil and of any limiting ones.</summary>
    public static Figure Soil(SiteSoil soil, DisplayUnits units)
    {
        ElectrodeArray[] arrays = [.. soil.Site.Fit.Sounding.Readings.Select(reading => reading.Array)];
        SpacingScale scale = SpacingScale.Of(arrays);
        (double X, double Y) Shown((double Spacing, double Value) point) =>
            (units.Length(point.Spacing), units.Resistivity(point.Value));
        (double X, double Y) Point(FittedReading one) =>
            Shown((scale.SpacingOf(one.Reading.Array), one.Reading.ApparentResistivity));
        FittedReading[] all = [.. soil.Traverses.SelectMany(traverse => traverse.Fit.Readings)];
        (double X, double Y)[][] curves =
        [
            .. new[] { soil.Site, soil.Lower, soil.Upper }
                .OfType<SoilModel>()
                .Select(model => SoundingPlot.Curve(model.Fit.Earth, arrays, 1, scale).Select(Shown).ToArray()),
        ];
        Canvas canvas = new(
            soil.Verdict.IsPassed
                ? Tr("The readings, and the soil of the site")
                : Tr("The readings, beside the fit that failed"),
            520
        );
        Panel panel = new(
            canvas,
            new(72, 42, 812, 390),
            Axis.Log(
                $"{Language.Current.Translate(scale.Title)} ({units.LengthSymbol})",
                all.Select(one => Point(one).X)
            ),
            Axis.Log(
                Tr("Apparent resistivity ({resistivitySymbol})", ("resistivitySymbol", units.ResistivitySymbol)),
                all.Select(Point).Concat(curves.SelectMany(curve => curve)).Select(point => point.Y)
            )
        );
        Pen uniform = new(Palette.Muted, 1, "2 3");
        panel.Rule(units.Resistivity(soil.Site.UniformResistivity), uniform);
        panel.Lines(curves[1..].Select(curve => curve.AsEnumerable()), SoundingFigure.StepPen);
        panel.Line(curves[0], DepthPanel.LayerPen);
        List<(string, object)> legend =
        [
            (Tr("Layered soil"), DepthPanel.LayerPen),
            (Tr("Uniform soil"), uniform),
            .. curves.Length > 1 ? new[] { (Tr("Limiting soils"), (object)SoundingFigure.StepPen) } : [],
        ];
        foreach ((int i, SoilModel traverse) in soil.Traverses.Index())
        {
            panel.Marks(traverse.Fit.Readings.Where(one => !one.Reading.IsExcluded).Select(Point), Palette.Marker(i));
            if (i < 10)
            {
                legend.Add((Canvas.Shortened(traverse.Fit.Name, 16), Palette.Marker(i)));
            }
        }

        panel.Marks(all.Where(one => one.IsOutlier).Select(Point), SoundingFigure.Slip);
        canvas.Legend(
            484,
            [.. legend, .. all.Any(one => one.IsOutlier) ? new[] { (Tr("Slip"), (object)SoundingFigure.Slip) } : []]
        );
        return canvas.ToFigure();
    }

    /// <summary>The electrode's resistance against its length, with its range.</summary>
    public static Figure Rods(RodCurve curve, DisplayUnits units)
    {
        (double X, double Y)[] Along(Func<RodPoint, double?> value) =>
            [.. curve.Points.Select(point => (units.Length(point.Length), value(point) ?? point.Resistance))];
        (double X, double Y)[] band = [.. Along(point => point.Low), .. Along(point => point.High).Reverse()];
        Canvas canvas = new(Tr("The resistance of {rods}", ("rods", SoilAnswers.Describe(curve.Rods, units))), 500);
        Panel panel = new(
            canvas,
            new(64, 42, 820, 370),
            Axis.Log(
                Tr("Length ({lengthSymbol})", ("lengthSymbol", units.LengthSymbol)),
                band.Select(point => point.X),
                1
            ),
            Axis.Log(Tr("Resistance (Ω)"), band.Select(point => point.Y).Append(curve.Goal ?? band[0].Y))
        );
        (Pen safe, Pen goal) = (new(Palette.Model, 1.5, "6 3"), new(Palette.Target, 2));
        List<(string, object)> legend =
        [
            (Tr("Expected"), DepthPanel.LayerPen),
            (Tr("90 % range"), Palette.Band),
            (Tr("Nine in ten are below"), safe),
        ];
        panel.Area(band, Palette.Band);
        panel.Line(Along(point => point.NineInTen), safe);
        panel.Line(Along(point => point.Resistance), DepthPanel.LayerPen);
        if (units.Length(curve.DepthReached) is var reached && reached < panel.X.High)
        {
            panel.Box((reached, panel.Y.From), (panel.X.High, panel.Y.To), Palette.Fog, 0.65);
            legend.Add((Tr("Below the depth reached"), Palette.Fog));
        }

        if (curve.Goal is { } ohms)
        {
            panel.Rule(ohms, goal);
            panel.Marks(
                curve.SafeLength is < double.PositiveInfinity and { } length ? [(units.Length(length), ohms)] : [],
                new(Shape.Circle, Palette.Target, Size: 5)
            );
            legend.Add((Tr("{ohms} Ω", ("ohms", ohms)), goal));
        }

        canvas.Legend(464, legend);
        return canvas.ToFigure();
    }
}
