namespace Rhoa.Reports.Drawing;

/// <summary>How a line is drawn.</summary>
internal sealed record Pen(string Colour, double Width = 1.5, string? Dashes = null);

internal enum Shape
{
    Circle,
    Square,
    Triangle,
    Diamond,
    Nabla,
    Cross,
}

/// <summary>How a point is drawn.</summary>
internal sealed record Marker(Shape Shape, string Colour, bool Filled = true, double Size = 3.6, string? Rim = null);

/// <summary>Colours that stay apart for colour-blind readers: Okabe and Ito's for series, and viridis for values.</summary>
internal static class Palette
{
    public const string Ink = "#1c2530";
    public const string Muted = "#5b6673";
    public const string Grid = "#dde2e8";
    public const string FaintGrid = "#f0f2f5";
    public const string Band = "#b9dcf2";
    public const string Model = "#0072b2";
    public const string Alert = "#d55e00";
    public const string Target = "#b8860b";
    public const string Fog = "#eceff2";
    public const string Second = "#009e73";

    private static readonly string[] Series = [Model, "#e69f00", Second, "#cc79a7", "#56b4e9", Alert, "#7a6a00", Muted];

    private static readonly int[][] Viridis =
    [
        [68, 1, 84],
        [70, 50, 126],
        [54, 92, 141],
        [39, 127, 142],
        [31, 161, 135],
        [74, 193, 109],
        [160, 218, 57],
        [253, 231, 37],
    ];

    public static string Colour(int series) => Series[series % Series.Length];

    /// <summary>Series differ in shape too, for print in black and white.</summary>
    public static Marker Marker(int series) => new((Shape)(series % 5), Colour(series));

    /// <summary>The colour of a share from 0 to 1.</summary>
    public static string Ramp(double share) => Between(Viridis, share);

    /// <summary>The same from blue through grey to red, for values of either sign.</summary>
    public static string Diverging(double share) =>
        Between(
            [
                [33, 102, 172],
                [146, 197, 222],
                [232, 232, 232],
                [244, 165, 130],
                [178, 24, 43],
            ],
            share
        );

    /// <summary>A colour, some share of the way to white.</summary>
    public static string Faded(string colour, double share) =>
        Between(
            [
                [.. Convert.FromHexString(colour.AsSpan(1))],
                [255, 255, 255],
            ],
            share
        );

    private static string Between(int[][] stops, double share)
    {
        double position = Math.Clamp(double.IsNaN(share) ? 0 : share, 0, 1) * (stops.Length - 1);
        int low = Math.Min((int)position, stops.Length - 2);
        return "#"
            + Convert.ToHexStringLower([
                .. stops[low]
                    .Zip(stops[low + 1], (from, to) => (byte)Math.Round(double.Lerp(from, to, position - low))),
            ]);
    }
}
