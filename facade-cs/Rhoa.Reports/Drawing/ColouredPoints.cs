namespace Rhoa.Reports.Drawing;

/// <summary>Points coloured by their values, as in a pseudo-section.</summary>
internal static class ColouredPoints
{
    /// <summary>Marks a value that a logarithmic scale has no colour for.</summary>
    public static Marker NotPositive { get; } = new(Shape.Cross, Palette.Alert);

    /// <summary>Draws the points, and their scale beside the panel.</summary>
    public static Panel Shade(
        this Panel panel,
        IEnumerable<(double X, double Y, double Value)> points,
        ColourScale colours,
        double size = 4.5
    )
    {
        bool isLog = colours.Axis.IsLog;
        foreach (
            var shade in points
                .GroupBy(point => point.Value > 0 || !isLog ? colours.Of(point.Value) : null)
                .OrderBy(shade => shade.Key is null)
        )
        {
            panel.Marks(
                shade.Select(point => (point.X, point.Y)),
                shade.Key is null ? NotPositive : new(Shape.Square, shade.Key, Size: size)
            );
        }

        panel.ColourBar(colours);
        return panel;
    }
}
