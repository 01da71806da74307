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

/// <summary>Ground that no reading sees. It is hatched, so that it is like no value in any palette.</summary>
internal sealed record Hatching(string Fill = "#f1f2f4", string Lines = "#a9b0b8")
{
    public static Hatching Unseen { get; } = new();
}

/// <summary>Colours that stay apart for colour-blind readers: Okabe and Ito's.</summary>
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

    public static string Colour(int series) => Series[series % Series.Length];

    /// <summary>Series differ in shape too, for print in black and white.</summary>
    public static Marker Marker(int series) => new((Shape)(series % 5), Colour(series));
}
