using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>Ground from above, at one scale both ways, with its coordinates, a scale bar and north.</summary>
internal sealed class MapSheet
{
    private const double Left = 84;
    private const double Right = 104;

    private readonly Canvas canvas;
    private readonly bool hasNorth;
    private readonly List<Frame> taken = [];

    public MapSheet(
        string title,
        IReadOnlyList<MapPoint> covered,
        CoordinateSystem? system,
        FigureStyle style,
        double tallest
    )
    {
        Axis east = Axis.Linear(
            system is null ? "X (m)" : Tr("Easting (m), {name}", ("name", system.Name)),
            covered.Select(point => point.East)
        );
        Axis north = Axis.Linear(system is null ? "Y (m)" : Tr("Northing (m)"), covered.Select(point => point.North));
        double width = style.Width * Canvas.PixelsInMillimetre ?? Canvas.UsualWidth - Left - Right;
        double natural = width * (north.To - north.From) / (east.To - east.From);
        Frame frame = new(
            Left,
            42,
            width,
            style.Height * Canvas.PixelsInMillimetre ?? Math.Clamp(natural, 0.28 * width, tallest * width / 712)
        );
        double perPixel = Math.Max((east.To - east.From) / frame.Width, (north.To - north.From) / frame.Height);
        Axis Filling(Axis axis, double pixels) =>
            axis with
            {
                From = (axis.From + axis.To - (perPixel * pixels)) / 2,
                To = (axis.From + axis.To + (perPixel * pixels)) / 2,
            };
        canvas = new(title, frame.Bottom + 90, Math.Max(600, frame.Right + Right))
        {
            IsSized = style.Width is not null,
        };
        (Panel, hasNorth) = (
            new(canvas, frame, Filling(east, frame.Width), Filling(north, frame.Height), grid: false),
            system is not null
        );
    }

    public Panel Panel { get; }

    public List<(string, object)> Legend { get; } = [];

    public static (double X, double Y) Of(MapPoint point) => (point.East, point.North);

    /// <summary>Marks some points, if there are any, and adds them to the legend.</summary>
    public void Marks(IEnumerable<MapPoint> points, Marker marker, string label)
    {
        if (points.Select(Of).ToArray() is [_, ..] all)
        {
            Panel.Marks(all, marker);
            Legend.Add((label, marker));
        }
    }

    /// <summary>The same for lines, which get a white rim.</summary>
    public void Lines(IEnumerable<IEnumerable<MapPoint>> lines, Pen pen, string label)
    {
        if (lines.Select(line => line.Select(Of).ToArray()).Where(line => line.Length > 1).ToArray() is [_, ..] all)
        {
            Panel.Lines(all, new("#fff", pen.Width + 1.5));
            Panel.Lines(all, pen);
            Legend.Add((label, pen));
        }
    }

    /// <summary>In the first free corner beside a point. A name with no room is left out.</summary>
    public void Label(MapPoint point, string text, bool isMain)
    {
        (double x, double y) = Panel.At(Of(point));
        (double size, double gap) = isMain ? (12, 9) : (10, 5);
        double width = 0.6 * size * Words.Width(text);
        bool IsFree(Frame box) =>
            box.Left > Panel.Frame.Left
            && box.Right < Panel.Frame.Right
            && !taken.Exists(other =>
                box.Left < other.Right && other.Left < box.Right && box.Top < other.Bottom && other.Top < box.Bottom
            );
        (double X, double Y)[] corners =
        [
            (gap, -size),
            (gap, 2),
            (-gap - width, -size),
            (-gap - width, 2),
            (-width / 2, gap + 2),
            (-width / 2, -gap - size),
        ];
        foreach (
            Frame box in corners
                .Select(offset => new Frame(x + offset.X, y + offset.Y, width, size))
                .Where(IsFree)
                .Take(1)
        )
        {
            taken.Add(box);
            canvas.Label(box.Left, box.Bottom - 1, text, size, isMain);
        }
    }

    public Figure ToFigure()
    {
        Panel.Outline();
        ScaleBar();
        North();
        canvas.Legend(Panel.Frame.Bottom + 88, Legend);
        return canvas.ToFigure();
    }

    private void ScaleBar()
    {
        double perPixel = (Panel.X.High - Panel.X.Low) / Panel.Frame.Width;
        double length = Axis.RoundedUp(70 * perPixel);
        (double left, double y, double pixels) = (Panel.Frame.Left, Panel.Frame.Bottom + 48, length / perPixel);
        canvas.Box(left, y, pixels, 5, "#fff", outline: Palette.Ink);
        canvas.Box(left, y, pixels / 2, 5, Palette.Ink);
        canvas.Text(left, y + 19, "0", "middle", 11);
        canvas.Text(
            left + pixels,
            y + 19,
            length < 1000 ? $"{Axis.Label(length)} m" : $"{Axis.Label(length / 1000)} km",
            "middle",
            11
        );
    }

    /// <summary>The y of a local grid may point anywhere, so its arrow is not called north.</summary>
    private void North()
    {
        (double x, double y) = (Panel.Frame.Right - 8, Panel.Frame.Bottom + 62);
        canvas.Areas(
            [
                [(x, y - 20), (x + 7, y + 6), (x, y), (x - 7, y + 6)],
            ],
            Palette.Ink
        );
        canvas.Text(x - 12, y, hasNorth ? Tr("N (grid north)") : Tr("Y of the local grid"), "end", 11);
    }
}
