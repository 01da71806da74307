using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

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

    /// <summary>A narrow column at a distance along a section. <paramref name="level"/> turns a depth into the panel's height.</summary>
    public void Column(Canvas canvas, Panel panel, Borehole hole, double? top, double along, Func<double, double> level)
    {
        double Y(double depth) => Math.Clamp(panel.At((along, level(depth))).Y, panel.Frame.Top, panel.Frame.Bottom);
        double x = panel.At((along, level(0))).X;
        foreach (Bed bed in hole.Beds.Where(bed => Y(bed.To) > Y(bed.From)))
        {
            canvas.Box(x - 4, Y(bed.From), 8, Y(bed.To) - Y(bed.From), Fills[Shade(bed)], outline: Palette.Ink);
        }

        canvas.Marks(
            top is { } depth && Y(depth) < panel.Frame.Bottom && double.IsFinite(depth) ? [(x, Y(depth))] : [],
            TopMarker
        );
        canvas.Label(
            Math.Min(x + 7, panel.Frame.Right - 50),
            Y(0) + 11,
            Canvas.Shortened(hole.Name, 10),
            10,
            bold: true
        );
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
