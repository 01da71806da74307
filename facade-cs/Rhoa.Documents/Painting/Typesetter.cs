using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Rhoa.Reports.Drawing;
using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace Rhoa.Documents.Painting;

/// <summary>How some text is set. Its size is in the canvas's units.</summary>
internal sealed record Lettering(float Size, bool IsBold = false, string Colour = Palette.Ink);

/// <summary>
/// Measures, breaks and draws text in Open Sans, which has Latin, Greek and Cyrillic. Any other letter is set in a font of this
/// machine that has it, and is refused if none does. Use one from one thread.
/// </summary>
/// <param name="allText">For a PDF, all that will be drawn, so that such a font can be cut down to it.</param>
internal sealed partial class Typesetter(Func<string>? allText = null) : IDisposable
{
    private static readonly SKTypeface Regular = Embedded("OpenSans-Regular");
    private static readonly SKTypeface Bold = Embedded("OpenSans-Bold");

    private readonly Dictionary<(int Letter, bool IsBold), SKTypeface> faces = [];
    private readonly Dictionary<SKTypeface, SKShaper> shapers = [];
    private readonly Dictionary<(SKTypeface, float), SKFont> fonts = [];

    public float Width(string text, Lettering lettering) => Runs(text, lettering).Sum(run => Width(run.Text, run.Font));

    /// <summary>Lines that fit a width, where they can be broken at all. Line feeds are kept.</summary>
    public List<string> Wrap(string text, Lettering lettering, float width)
    {
        List<string> lines = [];
        foreach (string paragraph in text.Split('\n'))
        {
            lines.Add("");
            float used = 0;
            foreach (
                string word in Words(paragraph)
                    .SelectMany(word => Width(word.TrimEnd(), lettering) > width ? Letters(word) : [word])
            )
            {
                if (used > 0 && used + Width(word.TrimEnd(), lettering) > width)
                {
                    (lines[^1], used) = (lines[^1].TrimEnd(), 0);
                    lines.Add("");
                }

                lines[^1] += word;
                used += Width(word, lettering);
            }
        }

        return lines;
    }

    /// <summary>The width of its longest piece that cannot be broken.</summary>
    public float Narrowest(string text, Lettering lettering) =>
        Words(text).Select(word => Width(word.TrimEnd(), lettering)).DefaultIfEmpty().Max();

    /// <summary>Draws one line on the baseline <paramref name="y"/>. <paramref name="share"/> of its width lies left of <paramref name="x"/>.</summary>
    public void Draw(
        SKCanvas canvas,
        string text,
        float x,
        float y,
        Lettering lettering,
        float share = 0,
        float rim = 0
    )
    {
        x -= share == 0 ? 0 : share * Width(text, lettering);
        foreach ((string run, SKFont font) in Runs(text, lettering))
        {
            SKShaper? shaper = ShaperOf(font);
            using SKPaint paint = new() { IsAntialias = true, Color = SKColor.Parse(lettering.Colour) };
            if (rim > 0)
            {
                // As a path, so that the text is not in a PDF twice.
                using SKPaint white = new()
                {
                    IsAntialias = true,
                    Color = SKColors.White,
                    IsStroke = true,
                    StrokeWidth = rim,
                    StrokeJoin = SKStrokeJoin.Round,
                };
                using SKPath outline = font.GetTextPath(run, new SKPoint(x, y));
                canvas.DrawPath(outline, white);
            }

            if (shaper is null)
            {
                canvas.DrawText(run, x, y, SKTextAlign.Left, font, paint);
            }
            else
            {
                canvas.DrawShapedText(shaper, run, x, y, SKTextAlign.Left, font, paint);
            }

            x += Width(run, font);
        }
    }

    public void Dispose()
    {
        foreach (IDisposable held in shapers.Values.Concat<IDisposable>(fonts.Values))
        {
            held.Dispose();
        }
    }

    private static SKTypeface Embedded(string name) =>
        SKTypeface.FromStream(typeof(Typesetter).Assembly.GetManifestResourceStream(name));

    private static IEnumerable<string> Words(string text) => Word().Matches(text).Select(match => match.Value);

    private static IEnumerable<string> Letters(string word) =>
        word.EnumerateRunes().Select(letter => letter.ToString());

    /// <summary>A word with the blanks after it, or a Chinese character with the marks that may not start or end a line. A per cent sign stays with its number.</summary>
    [GeneratedRegex(
        @"(?:[（“《]*[\u2e80-\u2fff\u3040-\u9fff]|[（“《]*(?:[^ \u2e80-\u9fff，；：？！（“《]| (?=%))+|.)[，。、；：？！）”》]* *"
    )]
    private static partial Regex Word();

    private float Width(string run, SKFont font) => ShaperOf(font)?.Shape(run, font).Width ?? font.MeasureText(run);

    /// <summary>Other scripts may join their letters, or run from the right.</summary>
    private SKShaper? ShaperOf(SKFont font)
    {
        SKTypeface face = font.Typeface;
        return face == Regular || face == Bold ? null : shapers.GetValueOrDefault(face) ?? (shapers[face] = new(face));
    }

    private List<(string Text, SKFont Font)> Runs(string text, Lettering lettering)
    {
        SKFont Font(SKTypeface face) =>
            fonts.GetValueOrDefault((face, lettering.Size))
            ?? (
                fonts[(face, lettering.Size)] = new(face, lettering.Size)
                {
                    Subpixel = true,
                    LinearMetrics = true,
                    Hinting = SKFontHinting.None,
                }
            );
        if (Ascii.IsValid(text))
        {
            return [(text, Font(lettering.IsBold ? Bold : Regular))];
        }

        List<(string Text, SKFont Font)> runs = [];
        Rune[] letters = [.. text.EnumerateRunes()];
        SKFont? Own(Rune letter) =>
            letter.Value is ' ' or (>= 0xFE00 and <= 0xFE0F)
            || Rune.GetUnicodeCategory(letter) == UnicodeCategory.Format
                ? null
                : Font(FaceOf(letter, lettering.IsBold));
        foreach ((int i, Rune letter) in letters.Index())
        {
            // A blank between two words of one font stays in their run, so that those of an Arabic name keep their order.
            SKFont? before = runs is [.., var last] ? last.Font : null;
            bool staysInRun =
                letter.Value != ' ' || letters.Skip(i).Select(Own).FirstOrDefault(next => next is not null) == before;
            SKFont font = Own(letter) ?? (staysInRun ? before : null) ?? Font(lettering.IsBold ? Bold : Regular);
            if (runs is [.., var run] && run.Font == font)
            {
                runs[^1] = (run.Text + letter, font);
            }
            else
            {
                runs.Add((letter.ToString(), font));
            }
        }

        return runs;
    }

    private SKTypeface Installed(Rune letter, bool isBold)
    {
        SKTypeface whole = SKFontManager.Default.MatchCharacter(
            "sans-serif",
            isBold ? SKFontStyle.Bold : SKFontStyle.Normal,
            [Language.Current.Tag],
            letter.Value
        ) ?? throw Refusal.Argument(Say("font-missing", ("letter", letter.ToString())));
        return allText is null ? whole : FontSubset.Of(whole, $"{allText()} {letter}");
    }

    private SKTypeface FaceOf(Rune letter, bool isBold)
    {
        if (!faces.TryGetValue((letter.Value, isBold), out SKTypeface? face))
        {
            bool Has(SKTypeface candidate)
            {
                using SKFont font = new(candidate);
                return font.ContainsGlyph(letter.Value);
            }

            face = faces
                .Where(known => known.Key.IsBold == isBold)
                .Select(known => known.Value)
                .Prepend(isBold ? Bold : Regular)
                .Distinct()
                .FirstOrDefault(Has)
                ?? Installed(letter, isBold);
            faces[(letter.Value, isBold)] = face;
        }

        return face;
    }
}
