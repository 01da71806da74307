using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>The figure of a direct interpretation.</summary>
internal static class TransformFigure
{
    /// <summary>Draws the transform with its error band against 1/λ, with the stripped layers and their own transform.</summary>
    public static Figure Of(DirectInterpretation result)
    {
        TransformPoint[] points = [.. result.Transform];
        double[] values = [.. points.Select(point => point.Value).Where(value => value > 0)];
        Canvas canvas = new(
            Tr(
                "{name}: resistivity transform; its layers misfit by {rmsPercent:f1} %",
                ("name", Canvas.Shortened(result.Sounding.Name, 40)),
                ("rmsPercent", result.RmsPercent)
            ),
            500
        );
        Axis across = Axis.Log(
            Tr("1/λ, and depth of the layers (m)"),
            points.Select(point => 1 / point.Wavenumber),
            1.1
        );
        Panel panel = new(
            canvas,
            new(64, 42, 820, 390),
            across,
            Axis.Log(
                Tr("Transform (Ω·m)"),
                [
                    .. values,
                    .. result.Earth.Resistivities.Select(rho => Math.Clamp(rho, values.Min() / 4, values.Max() * 4)),
                ]
            )
        );
        IEnumerable<(double, double)> Edge(double deviations) =>
            points.Select(point => (1 / point.Wavenumber, point.Value + (deviations * point.StandardError)));
        (Pen measured, Pen modelled, Pen steps) = (
            new(Palette.Model, 2),
            new(Palette.Alert, 1.5, "2 3"),
            SoundingFigure.StepPen
        );
        panel.Area([.. Edge(2), .. Edge(-2).Reverse()], Palette.Band);
        panel.Line(Edge(0), measured);
        panel.Line(
            points.Select(point => (1 / point.Wavenumber, result.Earth.ResistivityTransform(point.Wavenumber))),
            modelled
        );
        panel.Line(DepthPanel.Steps(result.Earth, across.Low / 2, across.High * 2), steps);
        canvas.Legend(
            484,
            [
                (Tr("From the readings"), measured),
                (Tr("Two standard errors"), Palette.Band),
                (Tr("Stripped layers"), steps),
                (Tr("Their transform"), modelled),
            ]
        );
        return canvas.ToFigure();
    }
}
