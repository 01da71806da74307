using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Wordprocessing;

namespace Rhoa.Documents.Word;

/// <summary>Paragraphs, runs and fields. A user's text only ever goes into a <see cref="Text"/>.</summary>
internal static class WordText
{
    public static Paragraph Styled(string style, params OpenXmlElement[] content) =>
        new([new ParagraphProperties { ParagraphStyleId = new() { Val = style } }, .. content]);

    public static Run Plain(string text) =>
        new(
            text.Split('\n')
                .SelectMany<string, OpenXmlElement>(line =>
                    [new Break(), new Text(line) { Space = SpaceProcessingModeValues.Preserve }]
                )
                .Skip(1)
        );

    public static Run Strong(Run run)
    {
        run.RunProperties = new() { RunStyle = new() { Val = "Strong" } };
        return run;
    }

    /// <summary>A field that Word keeps up to date, with what it shows until then.</summary>
    public static Run[] Field(string code, string shown) => [.. Opening(code), Plain(shown), Mark(FieldCharValues.End)];

    public static Run[] Opening(string code) =>
        [
            Mark(FieldCharValues.Begin),
            new(new FieldCode($" {code} ") { Space = SpaceProcessingModeValues.Preserve }),
            Mark(FieldCharValues.Separate),
        ];

    public static Run Mark(FieldCharValues kind) => new(new FieldChar { FieldCharType = kind });

    /// <summary>A bookmark's name has letters, digits and underscores alone.</summary>
    public static string Bookmark(string anchor) => anchor.Replace('-', '_');

    /// <summary>Word's unit of length is a twentieth of a point.</summary>
    public static uint Twips(float points) => (uint)Math.Round(20 * points);
}
