using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>Apparent chargeability against the spacing, with the layers' own.</summary>
internal static class ChargeabilityFigure
{
    /// <summary>Draws a fit's chargeabilities, or nothing if its readings have none.</summary>
    public static Figure? Of(CurrentFit data, LayeredFit fit) =>
        fit.Chargeabilities.IsEmpty
            ? null
            : Draw(
                Tr("{name}: chargeability", ("name", Canvas.Shortened(fit.Name, 55))),
                data.Sounding.ChargeabilityUnit ?? Tr("the sheet's unit"),
                data.Readings.Where(fitted => fitted.FittedChargeability is not null)
                    .Select(fitted =>
                        (
                            fitted.Reading.Array,
                            fitted.Reading.ApparentChargeability ?? 0,
                            fitted.FittedChargeability ?? 0
                        )
                    ),
                Tr("Fitted curve"),
                fit.Earth,
                [.. fit.Chargeabilities.Select(layer => layer.Value)]
            );

    /// <summary>Draws what a survey would read over layers with chargeabilities in mV/V, exactly and to first order.</summary>
    public static Figure Of(Survey survey, LayeredEarth earth, IReadOnlyList<double> chargeabilities) =>
        Draw(
            Tr("Apparent chargeability"),
            "mV/V",
            survey.Arrays.Zip(
                survey.ApparentChargeabilities(earth, chargeabilities),
                survey.ApparentChargeabilities(earth, chargeabilities, ChargeabilityMethod.FirstOrder)
            ),
            Tr("Seigel's first-order rule"),
            earth,
            chargeabilities
        );

    private static Figure Draw(
        string title,
        string unit,
        IEnumerable<(ElectrodeArray Array, double Read, double Curve)> readings,
        string curve,
        LayeredEarth earth,
        IReadOnlyList<double> layers
    )
    {
        (ElectrodeArray Array, double Read, double Curve)[] ordered =
        [
            .. readings.OrderBy(reading => reading.Array.MeanDistance),
        ];
        SpacingScale scale = SpacingScale.Of(ordered.Select(reading => reading.Array));
        Canvas canvas = new(title, 380);
        Axis across = Axis.Log(
            Tr("{title:t}, and depth of the layers (m)", ("title", scale.Title)),
            ordered.Select(reading => scale.SpacingOf(reading.Array))
        );
        Panel panel = new(
            canvas,
            new(64, 42, 820, 270),
            across,
            Axis.Linear(
                Tr("Chargeability ({unit})", ("unit", unit)),
                [0, .. ordered.Select(reading => reading.Read), .. layers]
            )
        );
        panel.Rule(0);
        panel.Line(
            DepthPanel
                .Steps(earth, across.Low / 2, across.High * 2)
                .Select((corner, i) => (corner.Depth, layers[i / 2])),
            SoundingFigure.StepPen
        );
        panel.Line(ordered.Select(reading => (scale.SpacingOf(reading.Array), reading.Curve)), SoundingFigure.CurvePen);
        panel.Marks(ordered.Select(reading => (scale.SpacingOf(reading.Array), reading.Read)), Palette.Marker(0));
        canvas.Legend(
            364,
            [
                (Tr("Readings"), Palette.Marker(0)),
                (curve, SoundingFigure.CurvePen),
                (Tr("Layers"), SoundingFigure.StepPen),
            ]
        );
        return canvas.ToFigure();
    }
}
