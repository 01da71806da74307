using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>The section under a line of electrodes, on its terrain, with its readings and its ranges.</summary>
internal sealed class LineFigures
{
    private const int Shades = 48;
    private const double Width = 730;
    private const double PseudoHeight = 110;
    private static readonly Marker LeftOut = new(Shape.Cross, Palette.Alert, Size: 2.5);
    private static readonly Pen BoundaryPen = new("#fff", 1.5, "7 3");

    private readonly ResistivitySection section;
    private readonly SectionCell[] cells;
    private readonly (double X, double Depth)[] places;
    private readonly Axis across;
    private readonly Axis up;
    private readonly double height;
    private readonly double exaggeration;
    private readonly Axis colours;

    public LineFigures(ResistivitySection section)
    {
        this.section = section;
        GroundLine? ground = section.Profile.Surface;
        ElectrodeArray[] arrays = PseudoPlaces.Moving([
            .. section.Readings.Select(one => section.Profile.AlongGround(one.Reading.Array)),
        ]);
        places =
        [
            .. arrays
                .Select(array => array.PseudoPosition())
                .Select(place => (ground?.At(place.X).X ?? place.X, place.Depth)),
        ];
        across = Axis.Linear("", ArraySet.Electrodes(arrays).Select(at => ground?.At(at.X).X ?? at.X), 0.01);
        double deepest = Math.Max(
            1.25 * section.DepthReached,
            places.Where((_, i) => !section.Readings[i].Reading.IsExcluded).Max(place => place.Depth)
        );
        cells =
        [
            .. section.Cells.Where(cell =>
                cell.Top <= deepest && cell.Right.X > across.From && cell.Left.X < across.To
            ),
        ];
        up = ground is null
            ? new(Tr("Depth (m)"), cells.Max(cell => cell.Bottom), -0.05 * cells.Max(cell => cell.Bottom), false)
            : Axis.Linear(
                Tr("Elevation (m)"),
                cells.SelectMany(cell => new[] { cell.Above.Z - cell.Top, cell.Above.Z - cell.Bottom }),
                0.04
            );
        double natural = Width * (up.High - up.Low) / (across.High - across.Low);
        exaggeration =
            natural > 480 ? 1 / Math.Ceiling(natural / 480)
            : natural >= 110 ? 1
            : Math.Ceiling(130 / natural);
        height = natural * exaggeration;
        colours = SectionFigures.Colours(Tr("Resistivity (Ω·m)"), Seen.Select(cell => cell.Resistivity.Value));
    }

    private IEnumerable<SectionCell> Seen => cells.Any(cell => cell.IsSeen) ? cells.Where(cell => cell.IsSeen) : cells;

    private string Scale =>
        exaggeration == 1
            ? Tr("at true scale")
            : Tr("with a vertical exaggeration of {factor}", ("factor", Math.Round(exaggeration, 2)));

    public Figure Resistivity() =>
        WithReadings(
            Tr("resistivity"),
            colours,
            cell => cell.Resistivity.Value,
            SectionFigures.Colours("ρa (Ω·m)", section.Used.Select(one => Math.Abs(one.Reading.ApparentResistivity))),
            one => (Math.Abs(one.Reading.ApparentResistivity), one.Fitted, one.MisfitPercent),
            Tr("Misfit (%)")
        );

    /// <summary>Null if none was fitted.</summary>
    public Figure? Chargeability()
    {
        string unit = section.Profile.ChargeabilityUnit is { } stated ? $" ({stated})" : "";
        static Axis Most(string title, IEnumerable<double> values)
        {
            double[] sorted = [.. values.Order()];
            return Axis.Linear(
                title,
                [Math.Min(0, sorted[sorted.Length / 50]), sorted[^(1 + (sorted.Length / 50))]],
                0
            );
        }

        return cells[0].Chargeability is null
            ? null
            : WithReadings(
                Tr("chargeability"),
                Most(
                    Tr("Chargeability") + unit,
                    Seen.DefaultIfEmpty(cells[0]).Select(cell => cell.Chargeability!.Value.Value)
                ),
                cell => cell.Chargeability!.Value.Value,
                Most(
                    Tr("Apparent") + unit,
                    section.Used.Select(one => one.Reading.ApparentChargeability).OfType<double>()
                ),
                one =>
                    (
                        one.Reading.ApparentChargeability ?? double.NaN,
                        one.FittedChargeability ?? double.NaN,
                        one.Reading.ApparentChargeability - one.FittedChargeability ?? double.NaN
                    ),
                Tr("Misfit") + unit
            );
    }

    /// <summary>Null if it has no ranges.</summary>
    public Figure? Ranges()
    {
        if (section.Cells[0].Resistivity.Low is null)
        {
            return null;
        }

        Canvas canvas = new(
            Tr("{name}: the 90 % range of each cell, in the colours of the section", ("name", section.Profile.Name)),
            96 + (3 * height) + 64
        );
        Ground(canvas, 56, Tr("The low end, {scale}", ("scale", Scale)), across, colours, cell =>
            cell.Resistivity.Low!.Value
        );
        Ground(canvas, 88 + height, Tr("The high end"), across, colours, cell => cell.Resistivity.High!.Value);
        Ground(
            canvas,
            120 + (2 * height),
            Tr("The one over the other"),
            across with
            {
                Title = "x (m)",
            },
            new(Tr("High / low"), 1, 50, true),
            cell => (cell.Resistivity.High / cell.Resistivity.Low)!.Value,
            fades: false
        );
        return canvas.ToFigure();
    }

    private double Level(GroundPoint above, double depth) => section.Profile.Surface is null ? depth : above.Z - depth;

    private Figure WithReadings(
        string what,
        Axis scale,
        Func<SectionCell, double> value,
        Axis apparent,
        Func<SectionReading, (double Observed, double Fitted, double Misfit)> read,
        string misfit
    )
    {
        LogDrawing logs = new(section.Boreholes.Select(one => one.Borehole));
        (bool IsShown, string Label, object Sample)[] entries =
        [
            (
                section.Readings.Any(one => one.Verdict is not (ReadingVerdict.Used or ReadingVerdict.Repeated)),
                Tr("Left out"),
                LeftOut
            ),
            (!section.Tops.IsEmpty, GeoelectricSection.TopOf(section.Options.Target), GeoelectricSection.TopPen),
            (!section.Tops.IsEmpty, Tr("Its range"), GeoelectricSection.RangePen),
            (!section.Options.Boundaries.IsEmpty, Tr("Known boundary"), BoundaryPen with { Colour = Palette.Muted }),
        ];
        (string, object)[] legend =
        [
            .. entries.Where(entry => entry.IsShown).Select(entry => (entry.Label, entry.Sample)),
            .. logs.Legend(section.Boreholes.Select(one => one.Borehole)),
        ];
        double top = 56 + (3 * (PseudoHeight + 28));
        double bottom = section.Verdict.IsPassed ? top + height : top + 10;
        Canvas canvas = new(
            !section.Verdict.IsPassed
                    ? Tr("{name}: the readings, beside the fit that failed", ("name", section.Profile.Name))
                : section.Options.Blocky
                    ? Tr("{name}: blocky section of {what}", ("name", section.Profile.Name), ("what", what))
                : Tr("{name}: smooth section of {what}", ("name", section.Profile.Name), ("what", what)),
            bottom + 46 + Canvas.LegendHeight(legend)
        );
        double[] misfits = [.. section.Used.Select(one => Math.Abs(read(one).Misfit)).Where(double.IsFinite).Order()];
        double widest = Axis.RoundedUp(Math.Max(1e-6, misfits[(int)(0.97 * misfits.Length)]));
        Pseudo(canvas, 0, Tr("The readings, by their median depth of investigation"), apparent, one =>
            read(one).Observed
        );
        Pseudo(canvas, 1, Tr("The same, as the section gives them"), apparent, one => read(one).Fitted);
        Pseudo(
            canvas,
            2,
            Tr("The readings less the fit"),
            new(misfit, -widest, widest, false),
            one => read(one).Misfit,
            Palette.Diverging
        );
        canvas.Legend(bottom + 52, legend);
        if (!section.Verdict.IsPassed)
        {
            DepthPanel.NoLayers(canvas, new(64, top + 20, Width, 24));
            return canvas.ToFigure();
        }

        Panel panel = Ground(
            canvas,
            top,
            Tr("The section, {scale}; ground that the readings hardly see is faded", ("scale", Scale)),
            across with
            {
                Title = "x (m)",
            },
            scale,
            value
        );
        Overlay(canvas, panel, logs);
        HashSet<SectionCell> drawn = new(cells, ReferenceEqualityComparer.Instance);
        return canvas.ToFigure() with
        {
            Spots =
            [
                .. from cell in section.Cells.Index()
                where drawn.Contains(cell.Item)
                let at = cell.Item
                select new FigureSpot(
                    SpotKind.Cell,
                    cell.Index,
                    panel.AreaOf((at.Left.X, Level(at.Above, at.Top)), (at.Right.X, Level(at.Above, at.Bottom)))
                ),
            ],
        };
    }

    private void Pseudo(
        Canvas canvas,
        int number,
        string caption,
        Axis scale,
        Func<SectionReading, double> value,
        Func<double, string>? ramp = null
    )
    {
        Panel panel = new(
            canvas,
            new(64, 56 + (number * (PseudoHeight + 28)), Width, PseudoHeight),
            number == 2 && !section.Verdict.IsPassed ? across with { Title = "x (m)" } : across,
            new(Tr("Depth (m)"), 1.08 * places.Max(place => place.Depth), 0, false),
            grid: false
        );
        ILookup<ReadingVerdict, (double X, double Y, double Value)> points = section
            .Readings.Zip(places)
            .ToLookup(pair => pair.First.Verdict, pair => (pair.Second.X, pair.Second.Depth, value(pair.First)));
        panel
            .Shade(
                points[ReadingVerdict.Used].Where(point => double.IsFinite(point.Value)),
                scale,
                Math.Clamp(220.0 / section.Electrodes.Length, 1.2, 5),
                ramp
            )
            .Caption(caption);
        panel.Marks(
            points
                .Where(same => number != 1 && same.Key is not (ReadingVerdict.Used or ReadingVerdict.Repeated))
                .SelectMany(same => same, (_, point) => (point.X, point.Y)),
            LeftOut
        );
    }

    private Panel Ground(
        Canvas canvas,
        double top,
        string caption,
        Axis x,
        Axis scale,
        Func<SectionCell, double> value,
        bool fades = true
    )
    {
        Panel panel = new(canvas, new(64, top, Width, height), x, up, grid: false);
        // A wide cell bends wherever those of the top row do.
        GroundPoint[] bends = section.Profile.Surface is null
            ? []
            : [.. section.Cells.TakeWhile(cell => cell.Top == 0).Select(cell => cell.Right)];
        IEnumerable<(double, double)> Outline(SectionCell cell)
        {
            GroundPoint[] above =
            [
                cell.Left,
                .. bends.Where(at => at.X > cell.Left.X && at.X < cell.Right.X),
                cell.Right,
            ];
            return
            [
                .. above.Select(at => (at.X, Level(at, cell.Top))),
                .. Enumerable.Reverse(above).Select(at => (at.X, Level(at, cell.Bottom))),
            ];
        }

        foreach (
            var same in cells.GroupBy(cell =>
                Palette.Faded(
                    Palette.Ramp(Math.Round(Shades * Math.Clamp(scale.Share(value(cell)), 0, 1)) / Shades),
                    fades ? 0.85 * Math.Round(4 * Math.Clamp(1 - (cell.Visibility / 0.6), 0, 1)) / 4 : 0
                )
            )
        )
        {
            panel.Tiles(same.Select(Outline), same.Key);
        }

        panel.Marks(
            section.Electrodes.Select(one => (one.At.X, Level(one.At, 0))),
            new(Shape.Circle, Palette.Ink, Size: section.Electrodes.Length > 130 ? 0.6 : 1.3)
        );
        panel.Marks(
            section.Electrodes.Where(one => one.IsBad).Select(one => (one.At.X, Level(one.At, 0))),
            LeftOut with
            {
                Size = 4,
            }
        );
        panel.ColourBar(scale);
        panel.Caption(caption);
        return panel;
    }

    private void Overlay(Canvas canvas, Panel panel, LogDrawing logs)
    {
        (double, double)[][] Runs(Func<SectionTop, double> depth)
        {
            int breaks = 0;
            return
            [
                .. section
                    .Tops.GroupBy(top => double.IsFinite(depth(top)) ? breaks : -++breaks)
                    .Where(run => run.Key >= 0)
                    .Select(run => run.Select(top => (top.Above.X, Level(top.Above, depth(top)))).ToArray()),
            ];
        }

        panel.Lines([.. Runs(top => top.Least), .. Runs(top => top.Greatest)], new("#fff", 2));
        panel.Lines([.. Runs(top => top.Least), .. Runs(top => top.Greatest)], GeoelectricSection.RangePen);
        panel.Lines(Runs(top => top.Depth), new("#fff", 4));
        panel.Lines(Runs(top => top.Depth), GeoelectricSection.TopPen);
        GroundLine? ground = section.Profile.Surface;
        foreach (
            (double X, double Depth)[] line in section.Options.Boundaries.Select(points =>
                points.OrderBy(point => point.X).ToArray()
            )
        )
        {
            panel.Line(
                line.Zip(line.Skip(1))
                    .SelectMany(
                        _ => Enumerable.Range(0, 41),
                        (pair, k) =>
                            (
                                X: double.Lerp(pair.First.X, pair.Second.X, k / 40.0),
                                Depth: double.Lerp(pair.First.Depth, pair.Second.Depth, k / 40.0)
                            )
                    )
                    .Select(point => (point.X, Level(ground?.At(ground.DistanceAt(point.X)) ?? default, point.Depth))),
                BoundaryPen
            );
        }

        foreach ((Borehole hole, GroundPoint at) in section.Boreholes)
        {
            logs.Column(canvas, panel, hole, null, at.X, depth => Level(at, depth));
        }
    }
}
