using Rhoa.Documents.Painting;
using Rhoa.Reports.Drawing;
using Rhoa.Reports.Pages;
using SkiaSharp;

namespace Rhoa.Documents.Paging;

/// <summary>Where everything in a document falls. Word sets the same styles on the same paper, but lets no figure wait.</summary>
internal sealed class Layout
{
    private readonly Dictionary<string, int> pageOf = [];
    private readonly Dictionary<int, float> scales = [];

    public Layout(Document document, Typesetter type, bool figuresWait)
    {
        Strips strips = new(type);
        Strip[] body = [.. document.Blocks.SelectMany(strips.Of)];
        Pages = Pagination.Of(
            [
                .. TitlePage(document, strips),
                .. Contents(document, strips),
                body[0] with
                {
                    StartsPage = true,
                },
                .. body[1..],
            ],
            figuresWait
        );
        foreach (
            (int page, Strip strip) in Pages
                .Index()
                .SelectMany(page => page.Item, (page, placed) => (page.Index + 1, placed.Strip))
        )
        {
            if (strip.Anchor is { } anchor)
            {
                pageOf[anchor] = page;
            }

            if (strip.Shows is var (picture, scale))
            {
                scales[picture.Caption.Number] = scale;
            }
        }
    }

    public List<List<(float Top, Strip Strip)>> Pages { get; }

    public int PageOf(Heading heading) => pageOf[heading.Anchor];

    /// <summary>The points in one of a figure's pixels.</summary>
    public float ScaleOf(Picture picture) => scales[picture.Caption.Number];

    private static IEnumerable<Strip> TitlePage(Document document, Strips strips) =>
        [
            new(120, canvas => Logo(canvas, document)),
            .. strips.Lines(document.Title, new(24, IsBold: true), 0),
            new(12, canvas => Strips.Box(canvas, 0, 6, Paper.TextWidth, 2, Palette.Model)),
            .. strips.Lines(document.Subtitle, new(14, Colour: Palette.Muted), 2),
            .. document.Byline.SelectMany((line, i) => strips.Lines(line, new(12), i == 0 ? 14 : 2)),
        ];

    /// <summary>They follow the title on its page.</summary>
    private IEnumerable<Strip> Contents(Document document, Strips strips) =>
        [
            .. strips.Lines(document.ContentsTitle, new(12, IsBold: true), 40),
            .. document.Contents.Select(heading => strips.Entry(heading, () => PageOf(heading))),
        ];

    private static void Logo(SKCanvas canvas, Document document)
    {
        if (document.Logo is { } logo)
        {
            (byte[] png, SKSize size) = LogoPainter.Png(logo);
            using SKImage image = SKImage.FromEncodedData(png);
            const float points = FigurePainter.PointsInMillimetre;
            canvas.DrawImage(
                image,
                SKRect.Create(points * size.Width, points * size.Height),
                SKSamplingOptions.Default
            );
        }
    }
}
