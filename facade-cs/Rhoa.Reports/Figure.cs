namespace Rhoa.Reports;

/// <summary>A drawing that needs nothing else to be shown. Any number of them can stand in one page.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="Svg">The whole of an SVG file.</param>
public sealed record Figure(string Title, string Svg);
