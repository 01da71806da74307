using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>Loop readings beside their fit: against the frequency, or a meter's against the separation.</summary>
internal static class LoopFitFigure
{
    private static readonly Marker Excluded = new(Shape.Cross, Palette.Muted);

    public static Figure Of(IReadOnlyList<CoilField> fields)
    {
        bool isMetered = fields.DistinctBy(field => field.Pair.Frequency).Count() == 1;
        Canvas canvas = new(Tr("The response of small coils"), 540);
        IEnumerable<Point> Points(CoilField field) =>
            isMetered
                ? [Metered(field.Pair, 0, field.ApparentConductivity, field.ApparentConductivity)]
                : Parts(
                    field.Pair,
                    field.Pair.Separation,
                    field.Pair.Frequency,
                    (field.InPhase, field.InPhase),
                    (field.Quadrature, field.Quadrature)
                );
        canvas.Legend(
            484,
            Draw(
                canvas,
                new(64, 42, 820, 390),
                [.. fields.SelectMany(Points)],
                isMetered ? MisfitUnit.MillisiemensPerMetre : MisfitUnit.PercentOfPrimary
            )
        );
        return canvas.ToFigure();
    }

    public static List<(string, object)> Draw(Canvas canvas, Frame frame, LoopFit fit)
    {
        Point[] Points(FittedLoopReading datum) =>
            datum.Reading is { IsMetered: true } metered
                ?
                [
                    Metered(
                        metered.Pair!,
                        metered.Height ?? 0,
                        metered.ApparentConductivity,
                        datum.FittedConductivity ?? 0
                    ),
                ]
                : Parts(
                    datum.Reading.Pair,
                    (datum.Reading.Radius, datum.Reading.Offset, datum.Reading.Height),
                    datum.Reading.Frequency,
                    (datum.Reading.InPhase, datum.FittedInPhase),
                    (datum.Reading.Quadrature, datum.FittedQuadrature)
                );
        return
        [
            .. Draw(
                canvas,
                frame,
                [.. fit.Readings.SelectMany(Points, (datum, point) => point with { Datum = datum })],
                fit.Sounding.Unit
            ),
            (Tr("Fitted"), new Pen(Palette.Muted, 1.4)),
        ];
    }

    private static string Name(CoilPair pair) => Words.Spelled(pair.Orientation).ToUpperInvariant();

    private static Point Metered(CoilPair pair, double height, double? read, double fitted) =>
        new(Name(pair), height, pair.Separation, read, fitted);

    private static Point[] Parts(
        CoilPair? pair,
        object line,
        double frequency,
        (double? Read, double Fitted) inPhase,
        (double Read, double Fitted) quadrature
    )
    {
        string coils = pair is null or { Orientation: CoilOrientation.Hcp } ? "" : $", {Name(pair)}";
        return
        [
            new(Tr("In-phase") + coils, line, frequency, inPhase.Read, inPhase.Fitted),
            new(Tr("Quadrature") + coils, line, frequency, quadrature.Read, quadrature.Fitted),
        ];
    }

    private static List<(string, object)> Draw(Canvas canvas, Frame frame, Point[] points, MisfitUnit unit)
    {
        // A large loop's fields span decades, so their sizes are drawn.
        double Shown(double? value) =>
            unit == MisfitUnit.AmperesPerMetre ? Math.Abs(value ?? double.NaN) : value ?? double.NaN;
        (double, double) Read(Point point) => (point.X, Shown(point.Read));
        double[] values = [.. points.SelectMany(point => new[] { Shown(point.Read), Shown(point.Fitted) })];
        Panel panel = new(
            canvas,
            frame,
            Axis.Log(
                unit == MisfitUnit.MillisiemensPerMetre ? Tr("Distance between the coils (m)") : Tr("Frequency (Hz)"),
                points.Select(point => point.X)
            ),
            unit switch
            {
                MisfitUnit.MillisiemensPerMetre => Axis.Linear(Tr("Apparent conductivity (mS/m)"), [0, .. values]),
                MisfitUnit.PercentOfPrimary => Axis.Linear(Tr("Field (% of the primary)"), values),
                _ => Axis.Log(Tr("Size of the secondary Hz (A/m)"), values),
            }
        );
        panel.Rule(0);
        List<(string, object)> legend = [];
        foreach ((int i, IGrouping<string, Point> series) in points.GroupBy(point => point.Series).Index())
        {
            // A line of one point is drawn as a dash.
            panel.Lines(
                series
                    .GroupBy(point => point.Line, point => (point.X, Y: Shown(point.Fitted)))
                    .Select(line =>
                        line.Distinct().ToArray() is [var (x, y)]
                            ? [(x / 1.04, y), (x * 1.04, y)]
                            : line.Order().ToArray()
                    ),
                new(Palette.Colour(i), 1.4)
            );
            panel.Marks(series.Where(point => point.Datum?.Reading.IsExcluded != true).Select(Read), Palette.Marker(i));
            legend.Add((series.Key, Palette.Marker(i)));
        }

        void Flag(string name, Marker marker, Func<FittedLoopReading, bool> holds)
        {
            Point[] flagged = Array.FindAll(points, point => point.Datum is { } datum && holds(datum));
            panel.Marks(flagged.Select(Read), marker);
            if (flagged.Length > 0)
            {
                legend.Add((name, marker));
            }
        }

        Flag(Tr("Excluded"), Excluded, datum => datum.Reading.IsExcluded);
        Flag(Tr("Slip"), SoundingFigure.Slip, datum => datum.SlipProbability > 0.5);
        return legend;
    }

    /// <summary>The points of a series share a colour, and those of one <paramref name="Line"/> among them are joined.</summary>
    private sealed record Point(
        string Series,
        object Line,
        double X,
        double? Read,
        double Fitted,
        FittedLoopReading? Datum = null
    );
}
