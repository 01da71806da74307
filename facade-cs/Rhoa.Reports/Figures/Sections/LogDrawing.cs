using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>A log on a section, with the depth at which it met the target. <paramref name="Level"/> turns a depth into the panel's height.</summary>
internal sealed record DrawnLog(Borehole Hole, double? Top, double Along, Func<double, double> Level);

/// <summary>Boreholes' logs, on sections and beside soundings.</summary>
internal sealed class LogDrawing(IEnumerable<Borehole> holes)
{
    public static readonly Pen LoggedPen = new(Palette.Alert, 2, "6 2");
    public static readonly Marker TopMarker = new(Shape.Diamond, Palette.Alert, Size: 4, Rim: "#fff");

    /// <summary>Pale, so that none is taken for a resistivity.</summary>
    private static readonly string[] Fills =
    [
        "#f3e3c3",
        "#c9a27e",
        "#d9d9d9",
        "#8c8c8c",
        "#f4b6c2",
        "#ffffff",
        "#8a5a44",
        "#c7b9e0",
    ];

    private readonly string[] lithologies =
    [
        .. holes.SelectMany(hole => hole.Beds, (_, bed) => bed.Lithology).Distinct(StringComparer.OrdinalIgnoreCase),
    ];

    /// <summary>The entries of a legend for some of the holes.</summary>
    public IEnumerable<(string, object)> Legend(IEnumerable<Borehole> shown) =>
        shown
            .SelectMany(hole => hole.Beds)
            .DistinctBy(Shade)
            .OrderBy(Shade)
            .Select(bed =>
                (
                    Shade(bed) == Fills.Length - 1 && lithologies.Length > Fills.Length ? Tr("Other ground")
                    : bed.Lithology is "" ? Tr("Not described")
                    : Canvas.Shortened(bed.Lithology, 28),
                    (object)new Marker(Shape.Square, Fills[Shade(bed)], Size: 5, Rim: Palette.Ink)
                )
            );

    /// <summary>Narrow columns along a section. Each bed is named beside it, where the next log leaves room.</summary>
    public void Columns(Canvas canvas, Panel panel, IReadOnlyList<DrawnLog> logs)
    {
        const double half = 5;
        const double size = 11;
        double[] xs = [.. logs.Select(log => panel.At((log.Along, log.Level(0))).X)];
        foreach ((DrawnLog log, double x) in logs.Zip(xs))
        {
            double Y(double depth) =>
                Math.Clamp(panel.At((log.Along, log.Level(depth))).Y, panel.Frame.Top, panel.Frame.Bottom);
            double right = xs.Where(other => other > x).Append(panel.Frame.Right).Min() - x;
            bool isLeft = right < 80 && !xs.Any(other => other < x && other > x - 200);
            int letters = (int)(((isLeft ? x - panel.Frame.Left : right) - (3 * half)) / (0.55 * size));
            void Name(string text, double y, bool bold) =>
                canvas.Label(
                    x + ((isLeft ? -1 : 1) * (half + 4)),
                    y,
                    Canvas.Shortened(text, Math.Clamp(letters, 8, 28)),
                    size,
                    bold,
                    isLeft ? "end" : "start"
                );

            double free = Y(0) + size + 1;
            Name(log.Hole.Name, free, bold: true);
            foreach (Bed bed in log.Hole.Beds.Where(bed => Y(bed.To) > Y(bed.From)))
            {
                canvas.Box(
                    x - half,
                    Y(bed.From),
                    2 * half,
                    Y(bed.To) - Y(bed.From),
                    Fills[Shade(bed)],
                    outline: Palette.Ink
                );
                double y = Math.Max(free + size + 1, ((Y(bed.From) + Y(bed.To)) / 2) + 4);
                if (letters >= 8 && y - 4 <= Y(bed.To) && y < panel.Frame.Bottom)
                {
                    Name(bed.Lithology, y, bold: false);
                    free = y;
                }
            }

            if (log.Top is { } top && double.IsFinite(top) && Y(top) < panel.Frame.Bottom)
            {
                canvas.Marks([(x, Y(top))], TopMarker);
            }
        }
    }

    /// <summary>A log in the driller's words, in a strip beside a panel of resistivity against depth, and its resistivities in that panel.</summary>
    public static void Strip(Canvas canvas, Frame frame, Panel panel, Borehole hole, double distance)
    {
        double Y(double depth) => Math.Clamp(panel.At((1, depth)).Y, frame.Top, frame.Bottom);
        foreach ((int i, Bed bed) in hole.Beds.Index().Where(pair => Y(pair.Item.To) > Y(pair.Item.From)))
        {
            (double top, double height) = (Y(bed.From), Y(bed.To) - Y(bed.From));
            canvas.Box(
                frame.Left,
                top,
                frame.Width,
                height,
                bed.IsTarget == true ? "#ecd9a0"
                    : i % 2 == 0 ? "#fff"
                    : Palette.Fog,
                outline: Palette.Muted
            );
            string[] words =
            [
                .. bed.Lithology.Split(' ', StringSplitOptions.RemoveEmptyEntries).Take((int)(height / 10)),
            ];
            foreach ((int line, string word) in words.Index())
            {
                canvas.Text(
                    frame.Left + (frame.Width / 2),
                    top + (height / 2) + (10 * line) - (5 * words.Length) + 8,
                    Canvas.Shortened(word, 11),
                    "middle",
                    9
                );
            }
        }

        panel.Lines(
            hole.Beds.Where(bed => bed.Resistivity is not null)
                .Select(bed =>
                    new[] { (bed.Resistivity!.Value, Math.Max(bed.From, panel.Y.Low)), (bed.Resistivity.Value, bed.To) }
                ),
            LoggedPen
        );
        canvas.Text(frame.Left + (frame.Width / 2), frame.Bottom + 33, Canvas.Shortened(hole.Name, 9), "middle", 11);
        canvas.Text(
            frame.Left + (frame.Width / 2),
            frame.Bottom + 46,
            distance < 0.5 ? Tr("here") : Tr("{distance:f0} m off", ("distance", distance)),
            "middle",
            11
        );
    }

    private int Shade(Bed bed) =>
        Math.Min(
            Fills.Length - 1,
            Array.FindIndex(lithologies, name => name.Equals(bed.Lithology, StringComparison.OrdinalIgnoreCase))
        );
}
