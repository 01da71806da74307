namespace Rhoa.Reports.Drawing;

/// <summary>Points coloured by their values, as in a pseudo-section.</summary>
internal static class Shading
{
    private const int Shades = 32;

    /// <summary>Marks a value that a logarithmic scale has no colour for.</summary>
    public static Marker NotPositive { get; } = new(Shape.Cross, Palette.Alert);

    /// <summary>Draws the points, and their scale beside the panel.</summary>
    public static Panel Shade(
        this Panel panel,
        IEnumerable<(double X, double Y, double Value)> points,
        Axis colours,
        double size = 4.5,
        Func<double, string>? ramp = null
    )
    {
        foreach (
            var shade in points
                .GroupBy(point =>
                    point.Value > 0 || !colours.IsLog
                        ? (int)(Shades * Math.Clamp(colours.Share(point.Value), 0, 1))
                        : -1
                )
                .OrderBy(shade => shade.Key < 0)
        )
        {
            panel.Marks(
                shade.Select(point => (point.X, point.Y)),
                shade.Key < 0
                    ? NotPositive
                    : new(Shape.Square, (ramp ?? Palette.Ramp)((double)shade.Key / Shades), Size: size)
            );
        }

        panel.ColourBar(colours, ramp);
        return panel;
    }
}
