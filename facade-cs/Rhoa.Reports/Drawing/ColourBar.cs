namespace Rhoa.Reports.Drawing;

/// <summary>The key to a <see cref="ColourScale"/>, with its ticks and its unit.</summary>
internal static class ColourBar
{
    /// <summary>The room that one takes under a panel.</summary>
    public const double Height = 54;

    private const double Thickness = 14;
    private static readonly Pen Tick = new(Palette.Ink, 1);

    public static void Beside(Canvas canvas, Frame panel, ColourScale scale)
    {
        Frame bar = new(panel.Right + 14, panel.Top, Thickness, panel.Height);
        double step = bar.Height / scale.Colours.Count;
        foreach ((int i, string colour) in scale.Colours.Index())
        {
            canvas.Box(bar.Left, bar.Top, bar.Width, bar.Height - (i * step), colour);
        }

        canvas.Box(bar.Left, bar.Top, bar.Width, bar.Height, "none", outline: Palette.Muted);
        foreach ((double share, string text) in scale.Labels(bar.Height / 20))
        {
            double y = bar.Bottom - (share * bar.Height);
            canvas.Line((bar.Right, y), (bar.Right + 4, y), Tick);
            canvas.Text(bar.Right + 6, y + 4, text, size: 11);
        }

        canvas.Text(
            panel.Right + 90,
            bar.Top + (bar.Height / 2),
            scale.Title,
            "middle",
            angle: -90,
            room: bar.Height + 24
        );
    }

    public static void Across(Canvas canvas, double left, double top, double width, ColourScale scale)
    {
        double step = width / scale.Colours.Count;
        foreach ((int i, string colour) in scale.Colours.Index())
        {
            canvas.Box(left + (i * step), top, width - (i * step), Thickness, colour);
        }

        canvas.Box(left, top, width, Thickness, "none", outline: Palette.Muted);
        foreach ((double share, string text) in scale.Labels(width / 46))
        {
            double x = left + (share * width);
            canvas.Line((x, top + Thickness), (x, top + Thickness + 4), Tick);
            canvas.Text(x, top + Thickness + 16, text, "middle");
        }

        canvas.Text(left + (width / 2), top + Thickness + 33, scale.Title, "middle", 13, room: width + 40);
    }
}
