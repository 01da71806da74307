using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>The figures of a monitoring station: strips over one axis of time. Gaps stay gaps.</summary>
internal static class MonitoringFigure
{
    private const int MostPoints = 3000;
    private const int MostStrips = 8;
    private const string Flagged = "#f8d9c4";

    private static readonly Pen Faint = new("#9aa5b1", 1);

    /// <summary>Each layer's change, and what the seasons and the weather leave of it.</summary>
    public static Figure Of(StationChanges station)
    {
        if (!station.Verdict.IsPassed)
        {
            return OfFailed(station);
        }

        Pen left = new(Palette.Model, 1.3);
        Strip Of(LayerChange layer) =>
            new(
                Words.Named(
                    station.Earth.LayerCount > 1 ? Tr("Layer {layer}", ("layer", layer.Layer)) : Tr("The readings"),
                    StationTables.UsualError(layer) is { } error
                        ? Tr("standard error {error:r2} %", ("error", error))
                        : Tr("not resolved")
                ),
                Tr("Change (%)"),
                [
                    Changes(station.Times, layer.ChangePercent, Faint),
                    Changes(station.Times, layer.UnexplainedPercent, left),
                ],
                layer.Shifts
            );
        return Draw(
            Tr("{name}: the change of each layer", ("name", Canvas.Shortened(station.Name, 55))),
            [.. station.Layers.Select(Of)],
            170,
            [
                (Tr("Change"), Faint),
                (
                    station.Layers.Any(layer => !layer.Influences.IsEmpty)
                        ? Tr("Less the annual cycle and the weather")
                        : Tr("Less the annual cycle"),
                    left
                ),
            ]
        );
    }

    /// <summary>What is left in the deepest layer of each series, their ratios, and the weather.</summary>
    public static Figure Of(StationHistory history)
    {
        Pen PenOf(int i) => new(Palette.Colour(i), 1.1);
        StationChanges[] passed = [.. history.Series.Where(series => series.Verdict.IsPassed)];
        if (passed.Length == 0)
        {
            return OfFailed(history.Series[0]);
        }

        LayerChange[] deep = [.. passed.Select(series => series.Deepest ?? series.Layers[^1])];
        string what =
            history.Series[0].Earth.LayerCount > 1 ? Tr("Layer {layer}", ("layer", deep[0].Layer)) : Tr("The readings");
        Strip[] strips =
        [
            new(
                deep.Any(layer => !layer.Influences.IsEmpty)
                    ? Tr("{what}, less the annual cycle and the weather", ("what", what))
                    : Tr("{what}, less the annual cycle", ("what", what)),
                Tr("Change (%)"),
                [.. passed.Select((series, i) => Changes(series.Times, deep[i].UnexplainedPercent, PenOf(i)))],
                [.. deep.SelectMany(layer => layer.Shifts)]
            ),
            .. history.Ratios.Select(ratio => new Strip(
                Tr(
                    "The ratio {name} of the readings, usually {baseline:r3}",
                    ("name", Canvas.Shortened(ratio.Name, 70)),
                    ("baseline", ratio.Baseline)
                ),
                Tr("Change (%)"),
                [Changes(ratio.Times, ratio.ChangePercent, new(Palette.Ink, 1))],
                ratio.Shifts
            )),
            .. history.Options.Covariates.Select(one => new Strip(
                Canvas.Shortened(one.Name, 80),
                " ",
                [new(one.Times, [.. one.Values.Cast<double?>()], new(Palette.Muted, 1))],
                []
            )),
        ];
        return Draw(
            Tr("The deep ground through time"),
            strips,
            strips.Length > 2 ? 120 : 200,
            [.. passed.Select((series, i) => (Canvas.Shortened(series.Name, 18), (object)PenOf(i)))]
        );
    }

    /// <summary>The readings of each array, beside what the layers give.</summary>
    private static Figure OfFailed(StationChanges station)
    {
        Pen read = new(Palette.Model, 1.3);
        Strip Of(MonitoredArray array) =>
            new(
                SpacingScale.Of([array.Array]).Describe(array.Array),
                "ρa (Ω·m)",
                [
                    new(
                        station.Times,
                        [
                            .. array
                                .ChangePercent.Select(change => array.Baseline * Math.Exp(change / 100 ?? double.NaN))
                                .Select(Finite),
                        ],
                        read
                    ),
                    new(station.Times, [.. array.Fitted], Faint),
                ],
                []
            );
        return Draw(
            Tr("{name}: the readings, beside the fit that failed", ("name", Canvas.Shortened(station.Name, 45))),
            [.. station.Arrays.Take(MostStrips).Select(Of)],
            150,
            [(Tr("Readings"), read), (Tr("Fitted curve"), Faint)]
        );
    }

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    /// <summary>Changes of 100 Δln ρ, drawn in true per cent.</summary>
    private static Trace Changes(IReadOnlyList<DateTime> times, IEnumerable<double?> changes, Pen pen) =>
        new(times, [.. changes.Select(change => Finite(Shift.TruePercentOf(change ?? double.NaN)))], pen);

    private static Figure Draw(string title, Strip[] strips, int each, (string, object)[] legend)
    {
        Axis across = Axis.Linear(
            Tr("Date"),
            strips[0].Traces.SelectMany(trace => new[] { trace.Times[0].ToOADate(), trace.Times[^1].ToOADate() }),
            0.005
        ) with
        {
            IsTime = true,
        };
        (int height, double span) = (50 + (strips.Length * (each + 30)), across.High - across.Low);
        Canvas canvas = new(title, height + 50);
        foreach ((int k, Strip strip) in strips.Index())
        {
            Axis up = Axis.Linear(strip.Unit, strip.Traces.SelectMany(trace => trace.Values).OfType<double>());
            Panel panel = new(
                canvas,
                new(64, 56 + (k * (each + 30)), 820, each),
                k == strips.Length - 1 ? across : across with { Title = "" },
                up
            );
            panel.Caption(strip.Caption);
            foreach (Shift shift in strip.Shifts)
            {
                panel.Box(
                    (shift.From.ToOADate() - (span / 400), up.From),
                    (shift.To.ToOADate() + (span / 400), up.To),
                    Flagged,
                    0.7
                );
            }

            foreach ((IReadOnlyList<DateTime> times, IReadOnlyList<double?> values, Pen pen) in strip.Traces)
            {
                double[] days = [.. times.Select(time => time.ToOADate())];
                double step = days.Zip(days.Skip(1), (before, after) => after - before)
                    .Order()
                    .ElementAtOrDefault((days.Length - 1) / 2);
                List<(double X, double Y)[]> pieces = Pieces(days, values, Math.Max(3.5 * step, span / 800));
                panel.Lines(pieces.Select(piece => Thinned(piece, 1 + (2 * days.Length / MostPoints))), pen);
                panel.Marks(
                    pieces.Where(piece => piece.Length == 1).Select(piece => piece[0]),
                    new(Shape.Circle, pen.Colour, Size: 1.2)
                );
            }
        }

        canvas.Legend(
            height + 32,
            strips.Any(strip => strip.Shifts.Count > 0) ? [.. legend, (Tr("Step or drift"), Flagged)] : legend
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

    private sealed record Trace(IReadOnlyList<DateTime> Times, IReadOnlyList<double?> Values, Pen Pen);

    private sealed record Strip(string Caption, string Unit, Trace[] Traces, IReadOnlyList<Shift> Shifts);
}
