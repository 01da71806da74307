using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>The figure of a monitoring station.</summary>
internal static class MonitoringFigure
{
    private const int PanelHeight = 170;
    private const int MostPoints = 3000;
    private const string Flagged = "#f8d9c4";

    /// <summary>Draws each layer's change and its residual through time. Gaps stay gaps.</summary>
    public static Figure Of(StationChanges station)
    {
        ArgumentNullException.ThrowIfNull(station);
        double[] days = [.. station.Times.Select(time => time.ToOADate())];
        double step = days.Zip(days.Skip(1), (before, after) => after - before)
            .Order()
            .ElementAt((days.Length - 1) / 2);
        Axis across = Axis.Linear("Date", days, 0.005) with { IsTime = true };
        int height = 50 + (station.Layers.Length * (PanelHeight + 30));
        Canvas canvas = new($"{Canvas.Shortened(station.Name, 55)}: the change of each layer", height + 50);
        (Pen change, Pen residual) = (new("#9aa5b1", 1), new(Palette.Model, 1.3));
        foreach ((int k, LayerChange layer) in station.Layers.Index())
        {
            Axis up = Axis.Linear("Change (%)", layer.ChangePercent.Concat(layer.ResidualPercent).OfType<double>());
            Panel panel = new(
                canvas,
                new(64, 56 + (k * (PanelHeight + 30)), 820, PanelHeight),
                k == station.Layers.Length - 1 ? across : across with { Title = "" },
                up
            );
            double[] errors = [.. layer.StandardErrorPercent.OfType<double>().Order()];
            panel.Caption(
                $"Layer {layer.Layer}: "
                    + (
                        errors.Length == 0
                            ? "not resolved"
                            : $"standard error {Words.Rounded(errors[errors.Length / 2], 2)} %"
                    )
            );
            foreach (Departure departure in layer.Departures.Take(MostPoints))
            {
                panel.Box(
                    (departure.From.ToOADate(), up.From),
                    (
                        Math.Max(
                            departure.To.ToOADate(),
                            departure.From.ToOADate() + ((across.High - across.Low) / 500)
                        ),
                        up.To
                    ),
                    Flagged,
                    0.7
                );
            }

            foreach (
                (IReadOnlyList<double?> values, Pen pen) in new[]
                {
                    (layer.ChangePercent, change),
                    (layer.ResidualPercent, residual),
                }
            )
            {
                List<(double X, double Y)[]> pieces = Pieces(
                    days,
                    values,
                    Math.Max(3.5 * step, (across.High - across.Low) / 800)
                );
                panel.Lines(pieces.Select(piece => Thinned(piece, 1 + (2 * days.Length / MostPoints))), pen);
                panel.Marks(
                    pieces.Where(piece => piece.Length == 1).Select(piece => piece[0]),
                    new(Shape.Circle, pen.Colour, Size: 1.2)
                );
            }
        }

        canvas.Legend(
            height + 32,
            [("Change", change), ("Less the annual cycle", residual), ("Departure beyond the noise", Flagged)]
        );
        return canvas.ToFigure();
    }

    private static List<(double X, double Y)[]> Pieces(double[] days, IReadOnlyList<double?> values, double gap)
    {
        (double X, double Y)[] points =
        [
            .. days.Zip(values, (day, value) => (day, value ?? double.NaN))
                .Where(point => double.IsFinite(point.Item2)),
        ];
        int[] starts =
        [
            .. Enumerable.Range(0, points.Length).Where(i => i == 0 || points[i].X - points[i - 1].X > gap),
            points.Length,
        ];
        return [.. starts.Zip(starts.Skip(1), (from, to) => points[from..to])];
    }

    /// <summary>The lowest and the highest point of each group, so that thinning hides no spike.</summary>
    private static IEnumerable<(double X, double Y)> Thinned((double X, double Y)[] points, int group) =>
        points
            .Chunk(group)
            .SelectMany(stretch =>
                new[] { stretch.MinBy(point => point.Y), stretch.MaxBy(point => point.Y) }
                    .Distinct()
                    .OrderBy(point => point.X)
            );
}
