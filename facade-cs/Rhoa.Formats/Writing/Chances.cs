namespace Rhoa.Formats;

/// <summary>Chances in tables, on the page and in files alike. Only JSON has the bare share of the samples.</summary>
internal static class Chances
{
    /// <summary>In per cent. A thousand samples never make anything certain.</summary>
    public static double? Tabled(double? chance) => chance is { } share ? Math.Min(99, 100 * share) : null;
}
