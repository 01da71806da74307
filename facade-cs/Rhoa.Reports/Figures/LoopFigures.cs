using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>Figures of a large loop's fields, with e^{+iωt}.</summary>
internal static class LoopFigures
{
    private const int MostOffsetsNamed = 8;

    /// <summary>The size of both parts of Hz against the frequency, for each offset.</summary>
    public static Figure Of(IReadOnlyList<LoopField> fields, bool isTotal) =>
        Pairs(
            isTotal ? Tr("The total Hz of 1 A") : Tr("The secondary Hz of 1 A"),
            Tr("Size (A/m)"),
            (Tr("Quadrature"), Tr("In-phase"), null),
            fields.Select(field => new Point(
                field.Offset,
                field.Frequency,
                Math.Abs(field.Hz.Imaginary),
                Math.Abs(field.Hz.Real),
                false
            ))
        );

    /// <summary>Both apparent resistivities against the frequency, for each offset.</summary>
    public static Figure Of(IReadOnlyList<LoopApparentResistivity> readings, string title) =>
        Pairs(
            title,
            Tr("Apparent resistivity (Ω·m)"),
            (Tr("All-range"), Tr("Dual-frequency"), Tr("Ambiguous")),
            readings.Select(reading => new Point(
                reading.Offset,
                reading.Frequency,
                reading.AllRange ?? double.NaN,
                reading.DualFrequency ?? double.NaN,
                reading.IsAmbiguous
            ))
        );

    private static Figure Pairs(
        string title,
        string axis,
        (string Solid, string Dashed, string? Flagged) names,
        IEnumerable<Point> points
    )
    {
        Point[] all = [.. points.OrderBy(point => point.Frequency)];
        Canvas canvas = new(title, 520);
        double ceiling = 30 * all.Select(point => point.Solid).Where(double.IsFinite).DefaultIfEmpty(1e10).Max();
        Panel panel = new(
            canvas,
            new(64, 42, 820, 390),
            Axis.Log(Tr("Frequency (Hz)"), all.Select(point => point.Frequency)),
            Axis.Log(axis, all.SelectMany(point => new[] { point.Solid, Math.Min(point.Dashed, ceiling) }))
        );
        (Pen solid, Pen dashed, Marker flag) = (
            new(Palette.Ink, 1.8),
            new(Palette.Ink, 1.3, "5 3"),
            new(Shape.Circle, Palette.Alert, Filled: false, Size: 6)
        );
        List<(string, object)> legend =
        [
            (names.Solid, solid),
            (names.Dashed, dashed),
            .. names.Flagged is { } flagged && all.Any(point => point.IsFlagged)
                ? [(flagged, flag)]
                : Array.Empty<(string, object)>(),
        ];
        foreach (
            (int i, IGrouping<double, Point> line) in all.GroupBy(point => point.Offset)
                .OrderBy(line => line.Key)
                .Index()
        )
        {
            // A missing value breaks its line.
            IEnumerable<(double, double)[]> Pieces(Func<Point, double> value) =>
                line.Zip(line.Skip(1), (a, b) => new[] { (a.Frequency, value(a)), (b.Frequency, value(b)) });
            panel.Lines(Pieces(point => point.Solid), solid with { Colour = Palette.Colour(i) });
            panel.Lines(Pieces(point => point.Dashed), dashed with { Colour = Palette.Colour(i) });
            panel.Marks(line.Select(point => (point.Frequency, point.Solid)), Palette.Marker(i) with { Size = 2.4 });
            if (i < MostOffsetsNamed)
            {
                legend.Add((Tr("r = {offset} m", ("offset", line.Key)), Palette.Marker(i)));
            }
        }

        panel.Marks(all.Where(point => point.IsFlagged).Select(point => (point.Frequency, point.Solid)), flag);
        canvas.Legend(484, legend);
        return canvas.ToFigure();
    }

    private sealed record Point(double Offset, double Frequency, double Solid, double Dashed, bool IsFlagged);
}
