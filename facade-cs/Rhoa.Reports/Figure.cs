using System.Collections.Immutable;
using System.Text.Json.Serialization;
using System.Xml.Linq;
using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>A drawing that needs nothing else to be shown. Any number of them can stand in one page.</summary>
public sealed record Figure
{
    internal Figure(string title, string svg, double width, double height) =>
        (Title, Svg, Width, Height) = (title, svg, width, height);

    /// <summary>What it shows.</summary>
    public string Title { get; }

    /// <summary>The whole of an SVG file.</summary>
    public string Svg { get; }

    /// <summary>In pixels.</summary>
    public double Width { get; }

    /// <summary>In pixels.</summary>
    public double Height { get; }

    /// <summary>In a section, where each station is drawn, in the order given. Otherwise empty.</summary>
    [JsonInclude]
    internal ImmutableArray<FigureArea> Stations { get; init; } = [];

    /// <summary>In a figure of a line, where its readings and electrodes or its cells are drawn. Otherwise empty.</summary>
    [JsonInclude]
    internal ImmutableArray<FigureSpot> Spots { get; init; } = [];

    /// <summary>The same without the strip that holds its title, for a document that gives it a caption.</summary>
    internal Figure Untitled()
    {
        XElement root = XElement.Parse(Svg, LoadOptions.PreserveWhitespace);
        double height = Height - Canvas.TitleHeight;
        root.Element(root.Name.Namespace + "text")!.Remove();
        root.SetAttributeValue(
            "viewBox",
            $"0 {Canvas.Number(Canvas.TitleHeight)} {Canvas.Number(Width)} {Canvas.Number(height)}"
        );
        root.SetAttributeValue("width", Canvas.Number(Width));
        root.SetAttributeValue("height", Canvas.Number(height));
        return new(Title, root.ToString(SaveOptions.DisableFormatting), Width, height);
    }
}

/// <summary>A rectangle of a <see cref="Figure"/>, in pixels from its top left corner.</summary>
/// <param name="Left">Its left edge.</param>
/// <param name="Top">Its upper edge.</param>
/// <param name="Width">Its width.</param>
/// <param name="Height">Its height.</param>
internal readonly record struct FigureArea(double Left, double Top, double Width, double Height);

/// <summary>Something that can be pointed at in a <see cref="Figure"/>.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Which">The index of a reading or a cell, or an electrode's position as its file lists it.</param>
/// <param name="Area">Where it is. A point has no width and no height.</param>
internal readonly record struct FigureSpot(SpotKind Kind, double Which, FigureArea Area);

/// <summary>What a <see cref="FigureSpot"/> is.</summary>
internal enum SpotKind
{
    /// <summary>One of <see cref="Profile.Readings"/>.</summary>
    Reading,

    /// <summary>An electrode.</summary>
    Electrode,

    /// <summary>One of <see cref="ResistivitySection.Cells"/>.</summary>
    Cell,
}
