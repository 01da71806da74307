using Rhoa.Documents.Painting;
using Rhoa.Reports.Drawing;
using Rhoa.Reports.Pages;
using SkiaSharp;

namespace Rhoa.Documents.Pdf;

/// <summary>Writes a document as PDF, with text that can be searched and figures that stay sharp.</summary>
internal static class PdfReport
{
    public static void Write(Stream stream, Document document)
    {
        using Typesetter type = new();
        Strips strips = new(type);
        Dictionary<string, int> pageOf = [];
        List<List<(float Top, Strip Strip)>> pages = Pagination.Of([
            .. TitlePage(document, strips),
            .. Contents(document, strips, pageOf),
            .. document.Blocks.SelectMany((block, i) => strips.Of(i == 0 && block is Heading first ? first with { StartsPage = true } : block)),
        ]);
        foreach ((int i, List<(float Top, Strip Strip)> page) in pages.Index())
        {
            page.ForEach(placed => pageOf[placed.Strip.Anchor ?? ""] = i + 1);
        }

        FigurePainter.WritePdf(stream, document.Title, document.Author, pdf =>
        {
            foreach ((int i, List<(float Top, Strip Strip)> page) in pages.Index())
            {
                SKCanvas canvas = pdf.BeginPage(Paper.Width, Paper.Height);
                page.ForEach(placed => Paint(canvas, placed.Top, placed.Strip));
                if (i > 0)
                {
                    Footer(canvas, type, document.Title, $"{Words.Plain(i + 1)} / {Words.Plain(pages.Count)}");
                }

                pdf.EndPage();
            }
        });
    }

    private static IEnumerable<Strip> TitlePage(Document document, Strips strips) =>
        [
            new(120, canvas => Logo(canvas, document)),
            .. strips.Lines(document.Title, new(24, IsBold: true), 0),
            new(12, canvas => Strips.Box(canvas, 0, 6, Paper.TextWidth, 2, Palette.Model)),
            .. strips.Lines(document.Subtitle, new(14, Colour: Palette.Muted), 2),
            .. document.Byline.SelectMany((line, i) => strips.Lines(line, new(12), i == 0 ? 14 : 2)),
        ];

    /// <summary>They follow the title on its page.</summary>
    private static IEnumerable<Strip> Contents(Document document, Strips strips, Dictionary<string, int> pageOf) =>
        [
            .. strips.Lines(document.ContentsTitle, new(12, IsBold: true), 40),
            .. document.Contents.Select(heading => strips.Entry(heading, () => pageOf[heading.Anchor])),
        ];

    private static void Logo(SKCanvas canvas, Document document)
    {
        if (document.Logo is { } logo)
        {
            (byte[] png, SKSize size) = LogoPainter.Png(logo);
            using SKImage image = SKImage.FromEncodedData(png);
            const float points = FigurePainter.PointsInMillimetre;
            canvas.DrawImage(image, SKRect.Create(points * size.Width, points * size.Height), SKSamplingOptions.Default);
        }
    }

    private static void Paint(SKCanvas canvas, float top, Strip strip)
    {
        using SKAutoCanvasRestore restore = new(canvas);
        canvas.Translate(Paper.Side, Paper.Top + top);
        if (strip.Anchor is { } anchor)
        {
            canvas.DrawNamedDestinationAnnotation(SKPoint.Empty, anchor).Dispose();
        }

        strip.Paint(canvas);
    }

    private static void Footer(SKCanvas canvas, Typesetter type, string title, string number)
    {
        const float baseline = Paper.Height - 30;
        Lettering small = new(8, Colour: Palette.Muted);
        List<string> lines = type.Wrap(title, small, Paper.TextWidth - 70);
        type.Draw(canvas, lines.Count > 1 ? lines[0] + "…" : lines[0], Paper.Side, baseline, small);
        type.Draw(canvas, number, Paper.Width - Paper.Side, baseline, small, share: 1);
    }
}
