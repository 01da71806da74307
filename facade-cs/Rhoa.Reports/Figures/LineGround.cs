using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>The cells of a section on their terrain, with its electrodes, its water, and what is known or sought in it.</summary>
internal sealed class LineGround
{
    public const double FullWidth = 730;
    public static readonly Marker LeftOut = new(Shape.Cross, Palette.Alert, Size: 2.5);
    public static readonly Pen BoundaryPen = new("#fff", 1.5, "7 3");
    public static readonly Pen WaterPen = new("#bfdff2", 8);

    private const int Shades = 48;

    /// <summary>In pixels. A flatter section is stretched, and a taller one is made narrower.</summary>
    private const double LeastHeight = 110,
        MostHeight = 480;

    private readonly ResistivitySection section;
    private readonly Axis up;
    private readonly double width;
    private readonly double exaggeration;

    /// <param name="section">What is drawn.</param>
    /// <param name="across">Its x.</param>
    /// <param name="deepest">Cells that start below this are left out, in m.</param>
    public LineGround(ResistivitySection section, Axis across, double deepest)
    {
        (this.section, Across) = (section, across);
        Cells =
        [
            .. section.Cells.Where(cell =>
                cell.Top <= deepest && cell.Right.X > across.From && cell.Left.X < across.To
            ),
        ];
        double bottom = Cells.Max(cell => cell.Bottom);
        up = section.Profile.Surface is null
            ? new(Tr("Depth (m)"), bottom, -0.05 * bottom, false)
            : Axis.Linear(
                Tr("Elevation (m)"),
                Cells.SelectMany(cell =>
                    new[] { cell.Above.Z - cell.Top + WaterOver(cell.Above), cell.Above.Z - cell.Bottom }
                ),
                0.04
            );
        double natural = FullWidth * (up.High - up.Low) / (across.High - across.Low);
        exaggeration = natural >= LeastHeight ? 1 : Math.Ceiling(130 / natural);
        (width, Height) = (FullWidth * Math.Min(1, MostHeight / natural), Math.Min(MostHeight, natural * exaggeration));
    }

    public Axis Across { get; }

    /// <summary>Those that are drawn.</summary>
    public SectionCell[] Cells { get; }

    public double Height { get; }

    public string Scale =>
        exaggeration == 1
            ? Tr("at true scale")
            : Tr("with a vertical exaggeration of {factor}", ("factor", exaggeration));

    public double Level(GroundPoint above, double depth) => section.Profile.Surface is null ? depth : above.Z - depth;

    public Panel Draw(
        Canvas canvas,
        double top,
        string caption,
        string? axisTitle,
        Axis scale,
        Func<SectionCell, double> value,
        Func<SectionCell, double> visibility
    )
    {
        Panel panel = new(
            canvas,
            new(64, top, width, Height),
            Across with
            {
                Title = axisTitle ?? "",
            },
            up,
            grid: false
        );
        DrawWater(panel);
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
            var same in Cells.GroupBy(cell =>
                Palette.Faded(
                    Palette.Ramp(Math.Round(Shades * Math.Clamp(scale.Share(value(cell)), 0, 1)) / Shades),
                    0.85 * Math.Round(4 * Math.Clamp(1 - (visibility(cell) / 0.6), 0, 1)) / 4
                )
            )
        )
        {
            panel.Tiles(same.Select(Outline), same.Key);
        }

        panel.Marks(
            section.Electrodes.Select(one => (one.At.X, Level(one.At, one.Depth))),
            new(Shape.Circle, Palette.Ink, Size: section.Electrodes.Length > 130 ? 0.6 : 1.3)
        );
        panel.Marks(
            section.Electrodes.Where(one => one.IsBad).Select(one => (one.At.X, Level(one.At, one.Depth))),
            LeftOut with
            {
                Size = 4,
            }
        );
        panel.ColourBar(scale);
        panel.Caption(caption, FullWidth);
        return panel;
    }

    public void Overlay(Canvas canvas, Panel panel, LogDrawing logs)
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

    private double WaterOver(GroundPoint point) => section.Profile.Water?.DepthAt(point) ?? 0;

    private void DrawWater(Panel panel) =>
        panel.Tiles(
            from cell in Cells
            where cell.Top == 0 && WaterOver(cell.Left) + WaterOver(cell.Right) > 0
            select new[]
            {
                (cell.Left, 0),
                (cell.Right, 0),
                (cell.Right, WaterOver(cell.Right)),
                (cell.Left, WaterOver(cell.Left)),
            }.Select(corner => (corner.Item1.X, Level(corner.Item1, -corner.Item2))),
            WaterPen.Colour
        );
}
