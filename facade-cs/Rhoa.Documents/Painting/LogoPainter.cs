using Rhoa.Reports;
using SkiaSharp;
using Svg;
using Svg.Skia;
using Svg.Skia.TypefaceProviders;

namespace Rhoa.Documents.Painting;

/// <summary>A logo as a PNG picture that fits a title page.</summary>
internal static class LogoPainter
{
    /// <summary>In mm.</summary>
    private const float Widest = 70,
        Tallest = 30;

    private const float DotsInMillimetre = 12;

    /// <summary>A drawing that was sent to the user must not bring other files or addresses into a report.</summary>
    static LogoPainter() =>
        SvgDocument.ResolveExternalImages =
            SvgDocument.ResolveExternalElements =
            SvgDocument.ResolveExternalXmlEntites =
                ExternalType.None;

    /// <summary>The picture, and its size in mm.</summary>
    /// <exception cref="ArgumentException">The file holds no picture.</exception>
    public static (byte[] Png, SKSize Size) Png(Logo logo)
    {
        ArgumentException Unreadable() => Refusal.Argument(Say("logo-unreadable").At(new() { File = logo.Name }));
        if (logo.MediaType != "image/svg+xml")
        {
            using SKImage image = SKImage.FromEncodedData(logo.Content) ?? throw Unreadable();
            return Fitted(new(image.Width, image.Height), canvas =>
                canvas.DrawImage(image, 0, 0, new SKSamplingOptions(SKFilterMode.Linear, SKMipmapMode.Linear))
            );
        }

        using SKSvg drawing = new();
        drawing.Settings.EnableBrokenImagePlaceholders = false;
        drawing.Settings.TypefaceProviders = [new NearestFont()];
        return
            Batch.Try(Place.Anywhere, () => drawing.Load(new MemoryStream(logo.Content))!).Result
                is { CullRect: { Width: > 0, Height: > 0 } box } picture
            ? Fitted(box.Size, canvas => canvas.DrawPicture(picture))
            : throw Unreadable();
    }

    private static (byte[], SKSize) Fitted(SKSize own, Action<SKCanvas> paint)
    {
        float scale = Math.Min(Widest / own.Width, Tallest / own.Height);
        using SKBitmap bitmap = new(
            (int)Math.Ceiling(DotsInMillimetre * scale * own.Width),
            (int)Math.Ceiling(DotsInMillimetre * scale * own.Height)
        );
        using SKCanvas canvas = new(bitmap);
        canvas.Clear(SKColors.Transparent);
        canvas.Scale(DotsInMillimetre * scale);
        paint(canvas);
        using SKData png = bitmap.Encode(SKEncodedImageFormat.Png, 100);
        return (png.ToArray(), new(scale * own.Width, scale * own.Height));
    }

    /// <summary>The library takes only a font of the very name, and not the system's stand-in for Arial, which has the same widths.</summary>
    private sealed class NearestFont : ITypefaceProvider
    {
        public SKTypeface FromFamilyName(
            string fontFamily,
            SKFontStyleWeight fontWeight,
            SKFontStyleWidth fontWidth,
            SKFontStyleSlant fontStyle
        ) => SKTypeface.FromFamilyName(fontFamily.Split(',')[0].Trim(' ', '"', '\''), fontWeight, fontWidth, fontStyle);
    }
}
