using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>Figures of what readings see.</summary>
internal static class SensitivityFigures
{
    private const int MostCurves = 8;
    private static readonly string?[] Dashes = [null, "7 3", "2 3", "9 3 2 3"];

    /// <summary>Each layer's weight against the spacing, above those of the thicknesses.</summary>
    public static Figure Weights(IReadOnlyList<WeightSweep> sweeps)
    {
        Axis across = Across(sweeps);
        LayeredEarth earth = sweeps[0].Earth;
        Canvas canvas = new(
            Tr("Weighting coefficients, curve type {curveType:t}", ("curveType", earth.CurveType)),
            600
        );
        Panel upper = Curves(
            canvas,
            new(64, 42, 820, 290),
            across with
            {
                Title = "",
            },
            "∂ln ρa / ∂ln ρ",
            earth.LayerCount,
            i => Points(sweeps, reading => reading.Weights[i])
        );
        upper.Rule(1, new(Palette.Muted, 1, "2 3"));
        Marker zero = new(Shape.Circle, Palette.Ink, Filled: false, Size: 6);
        upper.Marks(sweeps.SelectMany(sweep => sweep.TopsoilZeros).Select(spacing => (spacing, 0.0)), zero);
        Curves(canvas, new(64, 342, 820, 170), across, "∂ln ρa / ∂ln h", earth.LayerCount - 1, i =>
            Points(sweeps, reading => reading.ThicknessWeights[i])
        );
        canvas.Legend(
            566,
            [
                .. earth
                    .Resistivities.Take(MostCurves)
                    .Select(
                        (rho, i) =>
                            (Tr("Layer {layer}, {rho:r3} Ω·m", ("layer", i + 1), ("rho", rho)), (object)PenOf(i))
                    ),
                .. sweeps.All(sweep => sweep.TopsoilZeros.IsEmpty)
                    ? []
                    : new[] { (Tr("Deaf to the topsoil"), (object)zero) },
            ]
        );
        return canvas.ToFigure();
    }

    /// <summary>The weights of the topsoil and of a target layer, counted from 1, against the spacing, for each of several burial depths in m.</summary>
    public static Figure Burials(IReadOnlyList<WeightSweep> sweeps, int target)
    {
        Axis across = Across(sweeps);
        ArgumentOutOfRangeException.ThrowIfLessThan(target, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(target, sweeps[0].Earth.LayerCount);
        IGrouping<double, WeightSweep>[] depths =
        [
            .. sweeps.GroupBy(sweep => (sweep.Curve[0].Array.A ?? sweep.Curve[0].Array.B)?.Depth ?? 0),
        ];
        Canvas canvas = new(
            Tr(
                "What burial does: a good layout has no weight on the topsoil and much on layer {target}",
                ("target", target)
            ),
            600
        );
        Curves(
            canvas,
            new(64, 42, 820, 230),
            across with
            {
                Title = "",
            },
            Tr("Weight of the topsoil"),
            depths.Length,
            i => Points(depths[i], reading => reading.Weights[0])
        );
        Curves(
            canvas,
            new(64, 282, 820, 230),
            across,
            Tr("Weight of layer {target}", ("target", target)),
            depths.Length,
            i => Points(depths[i], reading => reading.Weights[target - 1])
        );
        canvas.Legend(
            566,
            depths
                .Take(2 * MostCurves)
                .Select((item, i) => (Tr("{depth} m deep", ("depth", item.Key)), (object)PenOf(i)))
        );
        return canvas.ToFigure();
    }

    /// <summary>The depth-of-investigation curves of up to eight readings, beside their Fréchet weights.</summary>
    public static Figure Depths(IReadOnlyList<DepthOfInvestigation> readings, LayeredEarth earth)
    {
        int count = Math.Min(MostCurves, readings.Count);
        DepthOfInvestigation[] shown =
        [
            .. Enumerable.Range(0, count).Select(i => readings[i * (readings.Count - 1) / Math.Max(1, count - 1)]),
        ];
        Canvas canvas = new(Tr("From what depths each reading comes"), 600);
        Axis depth = Axis.Log(
            Tr("Depth (m)"),
            shown.SelectMany(reading => new[] { reading.MedianDepth / 30, reading.MedianDepth * 12 }),
            1
        ).Reversed;
        (string Title, Func<DepthShare, double> Value)[] kinds =
        [
            (Tr("Roy's contribution"), share => share.Contribution),
            (Tr("Fréchet weight"), share => share.Sensitivity),
        ];

        // Per unit of ln depth, equal areas on the logarithmic axis are equal shares.
        Axis across = Axis.Linear(
            "",
            kinds.SelectMany(kind =>
                shown.SelectMany(reading => reading.Curve.Select(share => kind.Value(share) * share.Depth))
            )
        );
        Marker median = new(Shape.Circle, Palette.Ink, Filled: false, Size: 4.5);
        foreach ((int side, (string title, Func<DepthShare, double> value)) in kinds.Index())
        {
            Panel panel = new(
                canvas,
                new(64 + (side * 420), 42, 400, 440),
                across with
                {
                    Title = Tr("{title}, per unit of ln depth", ("title", title)),
                },
                side == 0 ? depth : depth with { Title = "" }
            );
            earth.Depths.ToList().ForEach(z => panel.Rule(z, new(Palette.Ink, 1, "6 3")));
            foreach ((int i, DepthOfInvestigation reading) in shown.Index())
            {
                panel.Line(reading.Curve.Select(share => (value(share) * share.Depth, share.Depth)), PenOf(i));
                DepthShare nearest = reading.Curve.MinBy(share => Math.Abs(share.Depth - reading.MedianDepth));
                panel.Marks(side == 0 ? [(nearest.Contribution * nearest.Depth, reading.MedianDepth)] : [], median);
            }
        }

        canvas.Legend(
            536,
            [
                .. shown.Select((reading, i) => (reading.Array.ToString(), (object)PenOf(i))),
                (Tr("Median depth"), median),
            ]
        );
        return canvas.ToFigure();
    }

    private static Pen PenOf(int series) =>
        new(Palette.Colour(series), 2, Dashes[(series + (series / MostCurves)) % Dashes.Length]);

    private static Axis Across(IReadOnlyList<WeightSweep> sweeps)
    {
        if (sweeps.DistinctBy(sweep => (sweep.Earth, sweep.Scale)).Count() != 1)
        {
            throw Refusal.Argument(Say("sweeps-of-several-kinds"), nameof(sweeps));
        }

        return Axis.Log(
            $"{Language.Current.Translate(sweeps[0].Scale.Title)} (m)",
            Points(sweeps, _ => 0).SelectMany(points => points).Select(point => point.X),
            1.05
        );
    }

    /// <summary>A piece of curve for each sweep.</summary>
    private static (double X, double Y)[][] Points(
        IEnumerable<WeightSweep> sweeps,
        Func<WeightedReading, double> value
    ) =>
        [
            .. sweeps.Select(sweep =>
                sweep.Curve.Select(reading => (sweep.Scale.SpacingOf(reading.Array), value(reading))).ToArray()
            ),
        ];

    private static Panel Curves(
        Canvas canvas,
        Frame frame,
        Axis across,
        string title,
        int count,
        Func<int, (double X, double Y)[][]> curve
    )
    {
        (double X, double Y)[][][] curves = [.. Enumerable.Range(0, count).Select(curve)];
        Panel panel = new(
            canvas,
            frame,
            across,
            Axis.Linear(
                title,
                curves.SelectMany(pieces => pieces).SelectMany(points => points.Select(point => point.Y)).Append(0)
            )
        );
        panel.Rule(0);
        foreach ((int i, (double X, double Y)[][] pieces) in curves.Index())
        {
            panel.Lines(pieces, PenOf(i));
            panel.Marks(pieces.Where(points => points.Length < 4).SelectMany(points => points), Palette.Marker(i));
        }

        return panel;
    }
}
