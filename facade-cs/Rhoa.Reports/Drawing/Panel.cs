namespace Rhoa.Reports.Drawing;

/// <summary>A rectangle of a canvas, in pixels.</summary>
internal readonly record struct Frame(double Left, double Top, double Width, double Height)
{
    public double Right => Left + Width;

    public double Bottom => Top + Height;
}

/// <summary>A framed plot with two axes, which takes points in the axes' units. An axis with no title has no labels.</summary>
internal sealed class Panel
{
    private static readonly Pen ContourPen = new("#333c47", 0.4);

    private readonly List<(double X, double Y)[]> ticks = [];
    private readonly Canvas canvas;
    private readonly Canvas inside;

    public Panel(Canvas canvas, Frame frame, Axis x, Axis y, bool grid = true)
    {
        (this.canvas, Frame, X, Y) = (canvas, frame, x, y);
        (double Value, string? Text)[] across = [.. x.Ticks(frame.Width / 62)],
            up = [.. y.Ticks(Math.Max(Math.Min(5, frame.Height / 16), frame.Height / 42))];
        foreach (bool major in grid ? [false, true] : Array.Empty<bool>())
        {
            canvas.Lines(
                across
                    .Where(tick => tick.Text is not null == major)
                    .Select(tick => new[] { At((tick.Value, y.From)), At((tick.Value, y.To)) })
                    .Concat(
                        up.Where(tick => tick.Text is not null == major)
                            .Select(tick => new[] { At((x.From, tick.Value)), At((x.To, tick.Value)) })
                    ),
                new(major ? Palette.Grid : Palette.FaintGrid, 1)
            );
        }

        inside = canvas.Clipped(frame.Left, frame.Top, frame.Width, frame.Height);
        canvas.Box(frame.Left, frame.Top, frame.Width, frame.Height, "none", outline: Palette.Muted);
        foreach ((double value, string? text) in across.Where(tick => tick.Text is not null && x.Title.Length > 0))
        {
            double at = At((value, y.From)).X;
            ticks.Add([(at, frame.Bottom), (at, frame.Bottom + 3)]);
            canvas.Text(at, frame.Bottom + 15, text!, "middle", 11, colour: Palette.Muted);
        }

        foreach ((double value, string? text) in up.Where(tick => tick.Text is not null && y.Title.Length > 0))
        {
            double at = At((x.From, value)).Y;
            ticks.Add([(frame.Left - 3, at), (frame.Left, at)]);
            canvas.Text(frame.Left - 5, at + 4, text!, "end", 11, colour: Palette.Muted);
        }

        canvas.Text(frame.Left + (frame.Width / 2), frame.Bottom + 33, x.Title, "middle", room: frame.Width + 60);
        canvas.Text(
            frame.Left - (up.Any(tick => tick.Text?.Length > 6) ? 58 : 46),
            frame.Top + (frame.Height / 2),
            y.Title,
            "middle",
            angle: -90,
            room: frame.Height + 24
        );
    }

    public Frame Frame { get; }

    public Axis X { get; }

    public Axis Y { get; }

    public (double X, double Y) At((double X, double Y) point) =>
        (Frame.Left + (Frame.Width * X.Share(point.X)), Frame.Bottom - (Frame.Height * Y.Share(point.Y)));

    public FigureArea AreaOf((double X, double Y) corner, (double X, double Y) opposite)
    {
        ((double x1, double y1), (double x2, double y2)) = (At(corner), At(opposite));
        return new(Math.Min(x1, x2), Math.Min(y1, y2), Math.Abs(x2 - x1), Math.Abs(y2 - y1));
    }

    public void Line(IEnumerable<(double X, double Y)> points, Pen pen) => Lines([points], pen);

    public void Lines(IEnumerable<IEnumerable<(double X, double Y)>> pieces, Pen pen) =>
        inside.Lines(pieces.Select(piece => piece.Select(At)), pen);

    /// <summary>A level line across the panel.</summary>
    public void Rule(double y, Pen? pen = null) => Line([(X.From, y), (X.To, y)], pen ?? new(Palette.Muted, 1));

    public void Marks(IEnumerable<(double X, double Y)> points, Marker marker) =>
        inside.Marks(points.Select(At), marker);

    public void Area(IEnumerable<(double X, double Y)> outline, string fill, double opacity = 1) =>
        Areas([outline], fill, opacity);

    public void Areas(IEnumerable<IEnumerable<(double X, double Y)>> outlines, string fill, double opacity = 1) =>
        inside.Areas(outlines.Select(outline => outline.Select(At)), fill, opacity);

    public void Box((double X, double Y) corner, (double X, double Y) opposite, string fill, double opacity = 1)
    {
        (double left, double top, double width, double height) = AreaOf(corner, opposite);
        inside.Box(left, top, width, height, fill, opacity);
    }

    public void Tiles(IEnumerable<IEnumerable<(double X, double Y)>> outlines, string fill) =>
        inside.Tiles(outlines.Select(outline => outline.Select(At)), fill);

    /// <summary>A short title above the panel.</summary>
    public void Caption(string text, double? width = null) =>
        canvas.Text(Frame.Left, Frame.Top - 6, text, colour: Palette.Muted, room: (width ?? Frame.Width) + 90);

    /// <summary>Draws a scale of colours to the right of the panel.</summary>
    public void ColourBar(ColourScale scale) => Drawing.ColourBar.Beside(canvas, Frame, scale);

    /// <summary>Fills the ground band by band, from the outlines of where it is at least each level.</summary>
    public void Contour(ColourScale scale, Func<double, IEnumerable<IEnumerable<(double X, double Y)>>> above)
    {
        foreach ((double level, string colour) in scale.Levels.Prepend(double.NegativeInfinity).Zip(scale.Colours))
        {
            if (InPixels(above(level)) is [_, ..] outlines)
            {
                inside.Areas(
                    outlines.Select(outline => outline.AsEnumerable()),
                    colour,
                    outline: scale.IsContoured ? ContourPen : null
                );
            }
        }
    }

    /// <summary>Covers ground that no reading sees.</summary>
    public void Hatch(IEnumerable<IEnumerable<(double X, double Y)>> outlines) =>
        inside.Hatch(InPixels(outlines), Hatching.Unseen);

    /// <summary>Draws the frame again, over what has covered it, with a tick at each label.</summary>
    public void Outline()
    {
        canvas.Box(Frame.Left, Frame.Top, Frame.Width, Frame.Height, "none", outline: Palette.Muted);
        canvas.Lines(ticks.Select(tick => tick.AsEnumerable()), new(Palette.Muted, 1));
    }

    private (double X, double Y)[][] InPixels(IEnumerable<IEnumerable<(double X, double Y)>> outlines) =>
        [.. outlines.Select(outline => Outlines.Thinned([.. outline.Select(At)]).ToArray())];
}
