using Rhoa.Documents.Paging;
using Rhoa.Documents.Painting;
using Rhoa.Reports.Drawing;
using Rhoa.Reports.Pages;
using SkiaSharp;

namespace Rhoa.Documents;

/// <summary>Writes a document as PDF, with text that can be searched and figures that stay sharp.</summary>
internal static class PdfReport
{
    public static void Write(Stream stream, Document document)
    {
        using Typesetter type = new(() => AllText(document));
        List<List<(float Top, Strip Strip)>> pages = new Layout(document, type, figuresWait: true).Pages;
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

    private static string AllText(Document document)
    {
        using StringWriter html = new();
        HtmlReport.Write(html, document);
        return System.Net.WebUtility.HtmlDecode(html.ToString());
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
