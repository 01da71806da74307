using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>The ground of a section on its terrain, with its electrodes, its water, and what is known or sought in it.</summary>
internal sealed class LineGround
{
    public static readonly Marker LeftOut = new(Shape.Cross, Palette.Alert, Size: 2.5);
    public static readonly Pen BoundaryPen = new("#fff", 1.5, "7 3");
    public static readonly Pen WaterPen = new("#bfdff2", 8);

    private const int FewestColumns = 200;

    private readonly ResistivitySection section;
    private readonly GroundRaster raster;
    private readonly GroundPoint[] ground;

    /// <param name="section">What is drawn, a little deeper than it is seen.</param>
    /// <param name="across">Its x.</param>
    public LineGround(ResistivitySection section, Axis across)
    {
        (this.section, Across) = (
            section,
            across with
            {
                Title = section.Profile.Surface is null ? Tr("Distance (m)") : Tr("Horizontal distance (m)"),
            }
        );
        double deepest = Math.Max(1.1 * section.DepthReached, 1.05 * section.Electrodes.Max(one => one.Depth));
        Cells =
        [
            .. section.Cells.Where(cell =>
                cell.Top <= deepest && cell.Right.X > across.From && cell.Left.X < across.To
            ),
        ];
        double bottom = Math.Min(Cells.Max(cell => cell.Bottom), deepest > 0 ? deepest : double.MaxValue);
        double[] xs = GroundRaster.Positions(
            Math.Max(across.From, Cells.Min(cell => cell.Left.X)),
            Math.Min(across.To, Cells.Max(cell => cell.Right.X)),
            FewestColumns,
            section.Cells.TakeWhile(cell => cell.Top == 0).Select(cell => cell.Right.X)
        );
        ground = [.. xs.Select(At)];
        raster = new(xs, bottom, (column, depth) => Level(ground[column], depth));
        Up = section.Profile.Surface is null
            ? new(Tr("Depth (m)"), bottom, -0.04 * bottom, false)
            : Axis.Linear(
                Tr("Elevation (m)"),
                ground.SelectMany(at => new[] { at.Z + WaterOver(at), at.Z - bottom }),
                0.04
            );
    }

    public Axis Across { get; }

    public Axis Up { get; }

    /// <summary>Those that are drawn.</summary>
    public SectionCell[] Cells { get; }

    public double Level(GroundPoint above, double depth) => section.Profile.Surface is null ? depth : above.Z - depth;

    /// <summary>The values of the ground that is seen, by area: many small cells must not set a scale.</summary>
    public IEnumerable<double> Seen(LineField field)
    {
        const int samples = 4000;
        SectionCell[] seen = Cells.Any(field.Sees) ? [.. Cells.Where(field.Sees)] : Cells;
        static double Area(SectionCell cell) => (cell.Right.X - cell.Left.X) * (cell.Bottom - cell.Top);
        double each = seen.Sum(Area) / Math.Max(samples, 2 * seen.Length);
        return seen.SelectMany(cell => Enumerable.Repeat(field.Value(cell), (int)Math.Ceiling(Area(cell) / each)));
    }

    public Panel Draw(
        Canvas canvas,
        Frame frame,
        LineField field,
        ColourScale colours,
        Shading shading,
        bool labelsAxis = true
    )
    {
        Panel panel = new(canvas, frame, labelsAxis ? Across : Across with { Title = "" }, Up, grid: false);
        if (section.Profile.Water is not null)
        {
            panel.Area(
                [
                    .. ground.Select(at => (at.X, Level(at, -WaterOver(at)))),
                    .. Enumerable.Reverse(ground).Select(at => (at.X, Level(at, 0))),
                ],
                WaterPen.Colour
            );
        }

        if (shading == Shading.Cells)
        {
            foreach (var same in Cells.Where(field.Sees).GroupBy(cell => colours.Of(field.Value(cell))))
            {
                panel.Tiles(same.Select(Outline), same.Key);
            }

            panel.Hatch(Cells.Where(cell => !field.Sees(cell)).Select(Outline));
        }
        else
        {
            raster.Fill(panel, raster.Sample(field.Values(section, raster.Xs)), colours);
            raster.Hatch(panel, raster.Sample(field.Unseen(section, raster.Xs)));
        }

        panel.Line(ground.Select(at => (at.X, Level(at, 0))), new(Palette.Ink, 0.8));
        panel.Marks(
            section.Electrodes.Select(one => (one.At.X, Level(one.At, one.Depth))),
            new(Shape.Circle, Palette.Ink, Size: section.Electrodes.Length > frame.Width / 6 ? 0.6 : 1.5)
        );
        panel.Marks(
            section.Electrodes.Where(one => one.IsBad).Select(one => (one.At.X, Level(one.At, one.Depth))),
            LeftOut with
            {
                Size = 4,
            }
        );
        panel.Outline();
        return panel;
    }

    public void Overlay(Canvas canvas, Panel panel, LogDrawing logs)
    {
        TargetLine.Draw(
            panel,
            [
                .. section.Tops.Select(top =>
                    (
                        top.Above.X,
                        Level(top.Above, top.Least),
                        Level(top.Above, top.Depth),
                        Level(top.Above, top.Greatest)
                    )
                ),
            ]
        );
        foreach (
            (double X, double Depth)[] line in section.Options.Boundaries.Select(points =>
                points.OrderBy(point => point.X).ToArray()
            )
        )
        {
            panel.Line(
                from pair in line.Zip(line.Skip(1))
                from k in Enumerable.Range(0, 41)
                let x = double.Lerp(pair.First.X, pair.Second.X, k / 40.0)
                select (x, Level(At(x), double.Lerp(pair.First.Depth, pair.Second.Depth, k / 40.0))),
                BoundaryPen
            );
        }

        logs.Columns(
            canvas,
            panel,
            [
                .. section.Boreholes.Select(one => new DrawnLog(one.Borehole, null, one.At.X, depth =>
                    Level(one.At, depth)
                )),
            ]
        );
    }

    private GroundPoint At(double x) =>
        section.Profile.Surface is { } line ? line.At(line.DistanceAt(x)) : new(x, 0, x);

    private double WaterOver(GroundPoint point) => section.Profile.Water?.DepthAt(point) ?? 0;

    /// <summary>A wide cell bends wherever the ground does.</summary>
    private IEnumerable<(double, double)> Outline(SectionCell cell)
    {
        GroundPoint[] above =
        [
            cell.Left,
            .. ground.Where(at => section.Profile.Surface is not null && at.X > cell.Left.X && at.X < cell.Right.X),
            cell.Right,
        ];
        return
        [
            .. above.Select(at => (at.X, Level(at, cell.Top))),
            .. Enumerable.Reverse(above).Select(at => (at.X, Level(at, Math.Min(cell.Bottom, raster.Depth)))),
        ];
    }
}
