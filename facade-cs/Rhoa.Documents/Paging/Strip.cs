using Rhoa.Reports.Pages;
using SkiaSharp;

namespace Rhoa.Documents.Paging;

/// <summary>A piece of a page that is never broken, such as a line or a row. It paints itself from its top left corner.</summary>
internal sealed record Strip(float Height, Action<SKCanvas> Paint)
{
    /// <summary>The space above it, except at the top of a page.</summary>
    public float Before { get; init; }

    public bool KeepsWithNext { get; init; }

    public bool StartsPage { get; init; }

    /// <summary>That of the heading which it starts.</summary>
    public string? Anchor { get; init; }

    /// <summary>What stands above it if it opens a page, as a table's header does.</summary>
    public Strip? Repeats { get; init; }

    /// <summary>For a figure, the points in one of its pixels.</summary>
    public (Picture Picture, float Scale)? Shows { get; init; }

    /// <summary>For a figure, which may wait for the next page while the text goes on: the same, so many times as large.</summary>
    public Func<float, Strip>? Scaled { get; init; }
}
