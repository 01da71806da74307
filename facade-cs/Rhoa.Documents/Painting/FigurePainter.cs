using System.Xml.Linq;
using Rhoa.Reports;
using Rhoa.Reports.Drawing;
using SkiaSharp;
using Svg.Skia;

namespace Rhoa.Documents.Painting;

/// <summary>Paints a figure's SVG. Its texts are set apart from its shapes, in the fonts of the documents.</summary>
internal static class FigurePainter
{
    public const float PointsInMillimetre = 72 / 25.4f;

    /// <summary>Figures are laid out for Arial, which is so much narrower than Open Sans.</summary>
    private const float Narrowing = 0.94f;

    private const float PrintDots = 300;

    /// <summary>A poster is painted with fewer dots, so that it fits in memory.</summary>
    private const double MostPixels = 60e6;

    /// <summary>Paints it in its own pixels, from the canvas's origin.</summary>
    public static void Paint(SKCanvas canvas, Figure figure, Typesetter type)
    {
        XElement root = XElement.Parse(figure.Svg, LoadOptions.PreserveWhitespace);
        XElement[] texts = [.. root.Descendants(root.Name.Namespace + "text")];
        texts.Remove();
        root.SetAttributeValue("width", figure.Width);
        root.SetAttributeValue("height", figure.Height);
        using SKSvg shapes = new();
        using SKAutoCanvasRestore unclipped = new(canvas);
        canvas.ClipRect(SKRect.Create((float)figure.Width, (float)figure.Height));
        canvas.DrawPicture(shapes.FromSvg(root.ToString(SaveOptions.DisableFormatting)));

        float top = Numbers(root, "viewBox")[1];
        foreach (XElement text in texts)
        {
            using SKAutoCanvasRestore restore = new(canvas);
            canvas.Translate((float)text.Attribute("x")!, (float)text.Attribute("y")! - top);
            canvas.RotateDegrees(Numbers(text, "transform").FirstOrDefault());
            type.Draw(
                canvas,
                text.Value,
                0,
                0,
                new(
                    Narrowing * (float)(text.Attribute("font-size") ?? root.Attribute("font-size"))!,
                    text.Attribute("font-weight") is not null,
                    (string?)text.Attribute("fill") ?? Palette.Ink
                ),
                (string?)text.Attribute("text-anchor") switch
                {
                    "middle" => 0.5f,
                    "end" => 1,
                    _ => 0,
                },
                (float?)text.Attribute("stroke-width") ?? 0
            );
        }
    }

    public static void WritePng(Stream stream, Figure figure, float dots = PrintDots)
    {
        ArgumentNullException.ThrowIfNull(figure);
        double scale = Math.Min(
            dots / 25.4 / Canvas.PixelsInMillimetre,
            Math.Sqrt(MostPixels / (figure.Width * figure.Height))
        );
        using SKBitmap bitmap = new(
            (int)Math.Round(scale * figure.Width),
            (int)Math.Round(scale * figure.Height),
            isOpaque: true
        );
        using SKCanvas canvas = new(bitmap);
        using Typesetter type = new();
        canvas.Clear(SKColors.White);
        canvas.Scale((float)scale);
        Paint(canvas, figure, type);

        // Flat colours pack well with no filter, in a quarter of the time.
        using SKPixmap pixels = bitmap.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, 4))!;
        stream.Write(png.AsSpan());
    }

    public static void WritePdf(Stream stream, Figure figure)
    {
        ArgumentNullException.ThrowIfNull(figure);
        const float scale = PointsInMillimetre / (float)Canvas.PixelsInMillimetre;
        using Typesetter type = new(() => figure.Svg);
        WritePdf(stream, figure.Title, "", pdf =>
        {
            SKCanvas canvas = pdf.BeginPage(scale * (float)figure.Width, scale * (float)figure.Height);
            canvas.Scale(scale);
            Paint(canvas, figure, type);
            pdf.EndPage();
        });
    }

    /// <summary>Skia writes to memory, since an exception from a stream cannot pass through it.</summary>
    public static void WritePdf(Stream stream, string title, string author, Action<SKDocument> writePages)
    {
        using SKDynamicMemoryWStream memory = new();
        using (
            SKDocument pdf = SKDocument.CreatePdf(
                memory,
                SKDocumentPdfMetadata.Default with
                {
                    Title = title,
                    Author = author,
                    Creator = $"Rhoa {Product.Version}",
                }
            )
        )
        {
            writePages(pdf);
            pdf.Close();
        }

        using SKData bytes = memory.DetachAsData();
        stream.Write(bytes.AsSpan());
    }

    private static float[] Numbers(XElement element, string attribute) =>
        [
            .. ((string?)element.Attribute(attribute) ?? "")
                .Replace("rotate", "", StringComparison.Ordinal)
                .Split([' ', '(', ')'], StringSplitOptions.RemoveEmptyEntries)
                .Select(number => float.Parse(number, System.Globalization.CultureInfo.InvariantCulture)),
        ];
}
