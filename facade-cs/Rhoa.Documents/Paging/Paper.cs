using Rhoa.Reports;
using Rhoa.Reports.Drawing;

namespace Rhoa.Documents.Paging;

/// <summary>The page of both the PDF and the Word file: A4, in points.</summary>
internal static class Paper
{
    public const float Width = 595.3f;
    public const float Height = 841.9f;
    public const float Side = 48;
    public const float Top = 50;
    public const float Bottom = 58;
    public const float TextWidth = Width - (2 * Side);
    public const float TextHeight = Height - Top - Bottom;

    /// <summary>A figure leaves this much of a page for its heading and its caption.</summary>
    private const float AroundFigure = 90;

    /// <summary>The points in one of a figure's pixels: its own size on paper, or as much less as makes it fit.</summary>
    public static float Scale(Figure figure) =>
        (float)
            Math.Min(
                72 / 25.4 / Canvas.PixelsInMillimetre,
                Math.Min(TextWidth / figure.Width, (TextHeight - AroundFigure) / figure.Height)
            );
}
