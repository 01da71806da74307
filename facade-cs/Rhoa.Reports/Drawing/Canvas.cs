using System.Xml.Linq;

namespace Rhoa.Reports.Drawing;

/// <summary>
/// An SVG drawing, in pixels from the top left. It is not drawn with OxyPlot, which reads markup in users' names, gives
/// the figures of one page clashing ids, and would double the time of a report. This one has no ids and no styles.
/// </summary>
internal sealed class Canvas
{
    public const double UsualWidth = 900;

    /// <summary>On paper, a figure of the usual width is 180 mm wide.</summary>
    public const double PixelsInMillimetre = 5;

    /// <summary>The strip at the top that holds the title alone.</summary>
    public const double TitleHeight = 32;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly string title;
    private readonly XElement root;
    private double height;

    public Canvas(string title, double height, double width = UsualWidth)
    {
        (this.title, this.height, Width) = (title, height, width);
        root = Element(
            "svg",
            ("width", Width),
            ("role", "img"),
            ("lang", Language.Current == Language.English ? null : Language.Current.Tag),
            ("font-family", "Arial, Helvetica, sans-serif"),
            ("font-size", 12.0),
            ("fill", Palette.Ink)
        );
        root.Add(new XElement(Svg + "title", Words.Printable(title)));
        Box(0, 0, Width, height, "#fff");
        Text(16, 24, Shortened(title, 150), size: 15, bold: true, room: Width - 32);
    }

    private Canvas(XElement root) => (this.root, title) = (root, "");

    public double Width { get; }

    /// <summary>Whether the user chose its size on paper, which its file then states.</summary>
    public bool IsSized { get; init; }

    public static string Shortened(string text, int most) => text.Length > most ? text[..(most - 1)] + "…" : text;

    /// <summary>A part of this drawing, with the same coordinates, that shows nothing outside a rectangle.</summary>
    public Canvas Clipped(double left, double top, double width, double height)
    {
        XElement window = Element(
            "svg",
            ("x", left),
            ("y", top),
            ("width", width),
            ("height", height),
            ("viewBox", $"{Number(left)} {Number(top)} {Number(width)} {Number(height)}")
        );
        root.Add(window);
        return new(window);
    }

    public void Text(
        double x,
        double y,
        string text,
        string anchor = "start",
        double size = 12,
        bool bold = false,
        string? colour = null,
        double angle = 0,
        double room = double.PositiveInfinity
    )
    {
        // A translation that is too long for its room is set smaller.
        size = Math.Min(size, room / ((bold ? 0.54 : 0.5) * Words.Width(text)));
        XElement element = Element(
            "text",
            ("x", x),
            ("y", y),
            ("text-anchor", anchor == "start" ? null : anchor),
            ("font-size", size == 12 ? null : size),
            ("font-weight", bold ? "bold" : null),
            ("fill", colour),
            ("transform", angle == 0 ? null : $"rotate({Number(angle)} {Number(x)} {Number(y)})")
        );
        element.Value = Words.Printable(text);
        root.Add(element);
    }

    public void Box(
        double left,
        double top,
        double width,
        double height,
        string fill,
        double opacity = 1,
        string? outline = null
    ) =>
        root.Add(
            Element(
                "rect",
                ("x", left),
                ("y", top),
                ("width", width),
                ("height", height),
                ("fill", fill),
                ("stroke", outline),
                ("fill-opacity", opacity == 1 ? null : opacity),
                ("shape-rendering", "crispEdges")
            )
        );

    public void Line((double X, double Y) from, (double X, double Y) to, Pen pen) =>
        Lines(
            [
                [from, to],
            ],
            pen
        );

    /// <summary>One line through the points of each piece.</summary>
    public void Lines(IEnumerable<IEnumerable<(double X, double Y)>> pieces, Pen pen) =>
        root.Add(
            Element(
                "path",
                ("d", string.Concat(pieces.Select(Path))),
                ("fill", "none"),
                ("stroke", pen.Colour),
                ("stroke-width", pen.Width),
                ("stroke-dasharray", pen.Dashes),
                ("stroke-linejoin", "round")
            )
        );

    /// <summary>The outlines are one shape, so no seam shows where they meet.</summary>
    public void Areas(
        IEnumerable<IEnumerable<(double X, double Y)>> outlines,
        string fill,
        double opacity = 1,
        Pen? outline = null
    ) =>
        root.Add(
            Element(
                "path",
                ("d", string.Concat(outlines.Select(corners => Path(corners) + "Z"))),
                ("stroke", outline?.Colour),
                ("stroke-width", outline?.Width),
                ("fill", fill),
                ("fill-opacity", opacity == 1 ? null : opacity)
            )
        );

    /// <summary>Shapes that abut others. A hairline of their own colour closes the seams.</summary>
    public void Tiles(IEnumerable<IEnumerable<(double X, double Y)>> outlines, string fill) =>
        Areas(outlines, fill, outline: new(fill, 0.7));

    public void Hatch((double X, double Y)[][] outlines, Hatching hatching)
    {
        Tiles(outlines, hatching.Fill);
        Lines(Outlines.Hatch(outlines, gap: 8), new(hatching.Lines, 0.7));
    }

    /// <summary>Text with a white rim, which can be read on any colour.</summary>
    public void Label(double x, double y, string text, double size, bool bold = false, string anchor = "start")
    {
        Text(x, y, text, anchor, size, bold);
        ((XElement)root.LastNode!).Add(
            new XAttribute("stroke", "#fff"),
            new XAttribute("stroke-width", 2.5),
            new XAttribute("stroke-linejoin", "round"),
            new XAttribute("paint-order", "stroke")
        );
    }

    public void Marks(IEnumerable<(double X, double Y)> points, Marker marker)
    {
        (string r, string d, string wide) = (Number(marker.Size), Number(2 * marker.Size), Number(1.25 * marker.Size));
        string outline = marker.Shape switch
        {
            Shape.Circle => $"m-{r} 0a{r} {r} 0 1 0 {d} 0a{r} {r} 0 1 0 -{d} 0",
            Shape.Square => $"m-{r} -{r}h{d}v{d}h-{d}z",
            Shape.Triangle => $"m0 -{wide}l{wide} {d}h-{wide}h-{wide}z",
            Shape.Nabla => $"m0 {wide}l{wide} -{d}h-{wide}h-{wide}z",
            Shape.Diamond => $"m0 -{wide}l{wide} {wide}l-{wide} {wide}l-{wide} -{wide}z",
            _ => $"m-{r} -{r}l{d} {d}m0 -{d}l-{d} {d}",
        };
        root.Add(
            Element(
                "path",
                (
                    "d",
                    string.Concat(
                        points
                            .Where(point => double.IsFinite(point.X + point.Y))
                            .Select(point => Path([point]) + outline)
                    )
                ),
                ("fill", marker.Filled ? marker.Colour : "none"),
                ("stroke", marker.Rim ?? marker.Colour),
                (
                    "stroke-width",
                    marker.Rim is not null ? 1
                    : marker.Filled && marker.Shape != Shape.Cross ? 0.5
                    : 1.4
                )
            )
        );
    }

    /// <summary>A key in rows from <paramref name="top"/>. Each entry's sample is a <see cref="Pen"/>, a <see cref="Marker"/>, a <see cref="Hatching"/> or a colour.</summary>
    public void Legend(double top, IEnumerable<(string Label, object Sample)> entries)
    {
        (double x, double y) = (64, top);
        foreach ((string label, object sample) in entries)
        {
            double width = EntryWidth(label);
            (x, y) = x > 64 && x + width > Width ? (64, y + 18) : (x, y);
            switch (sample)
            {
                case Pen pen:
                    Line((x, y), (x + 22, y), pen);
                    break;
                case Hatching hatching:
                    Hatch(
                        [
                            [(x, y - 6), (x + 22, y - 6), (x + 22, y + 6), (x, y + 6)],
                        ],
                        hatching
                    );
                    break;
                case Marker marker:
                    Marks([(x + 14, y)], marker);
                    break;
                default:
                    Box(x, y - 5, 22, 10, (string)sample);
                    break;
            }

            Text(x + 27, y + 4, label, room: Width - x - 31);
            x += width;
        }

        height = Math.Max(height, y + 12);
    }

    /// <summary>The room that a <see cref="Legend"/> takes.</summary>
    public static double LegendHeight(IEnumerable<(string Label, object Sample)> entries) =>
        entries
            .Select(entry => EntryWidth(entry.Label))
            .Aggregate((X: UsualWidth, Height: 0.0), (at, width) =>
                at.X + width > UsualWidth ? (64 + width, at.Height + 18) : (at.X + width, at.Height)
            )
            .Height;

    public Figure ToFigure()
    {
        // The legend may have taken more lines than were foreseen.
        root.SetAttributeValue("viewBox", $"0 0 {Number(Width)} {Number(height)}");
        root.SetAttributeValue("width", IsSized ? $"{Number(Width / PixelsInMillimetre)}mm" : Number(Width));
        root.SetAttributeValue("height", IsSized ? $"{Number(height / PixelsInMillimetre)}mm" : Number(height));
        root.Element(Svg + "rect")!.SetAttributeValue("height", Number(height));
        return new(title, root.ToString(SaveOptions.DisableFormatting), Width, height);
    }

    /// <summary>Arial averages a little over half its size a character.</summary>
    private static double EntryWidth(string label) => 44 + (6.1 * Words.Width(label));

    internal static string Number(double value) =>
        Math.Round(value, 2).ToString(System.Globalization.CultureInfo.InvariantCulture);

    private static string Path(IEnumerable<(double X, double Y)> points) =>
        string.Concat(
            points
                .Where(point => double.IsFinite(point.X + point.Y))
                .Select(
                    (point, i) =>
                        $"{(i == 0 ? 'M' : 'L')}{Number(Math.Round(point.X, 1))} {Number(Math.Round(point.Y, 1))}"
                )
        );

    private static XElement Element(string name, params (string Name, object? Value)[] attributes) =>
        new(
            Svg + name,
            attributes
                .Where(attribute => attribute.Value is not null)
                .Select(attribute => new XAttribute(
                    attribute.Name,
                    attribute.Value is double number ? Number(number) : attribute.Value!
                ))
        );
}
