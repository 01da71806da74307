using System.Net;

namespace Rhoa.Reports.Pages;

/// <summary>Writes a document as one self-contained page. Every text goes through <see cref="Escaped"/>, and the page allows no script.</summary>
internal static class HtmlReport
{
    /// <summary>A table with no more rows than this is not broken across printed pages.</summary>
    private const int ShortTable = 15;

    public static void Write(TextWriter writer, Document document)
    {
        using StreamReader styles = new(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        writer.Write(
            $"""
            <!DOCTYPE html>
            <html lang="{document.LanguageTag}">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <title>{Escaped(document.Title)}</title>
            <style>
            {styles.ReadToEnd()}</style>
            </head>
            <body>

            """
        );
        Front(writer, document);
        foreach (Block block in document.Blocks)
        {
            writer.WriteLine(Html(block));
        }

        writer.WriteLine("</body>\n</html>");
    }

    private static void Front(TextWriter writer, Document document)
    {
        writer.WriteLine("<header>");
        if (document.Logo is { } logo)
        {
            // A browser runs no script in a picture, even in an SVG one.
            writer.WriteLine(
                $"<img class=\"logo\" alt=\"\" src=\"data:{logo.MediaType};base64,{Convert.ToBase64String(logo.Content)}\">"
            );
        }

        writer.WriteLine($"<h1>{Escaped(document.Title)}</h1>");
        writer.WriteLine($"<p class=\"subtitle\">{Escaped(document.Subtitle)}</p>");
        writer.WriteLine($"<p class=\"byline\">{string.Join("<br>", document.Byline.Select(Escaped))}</p>\n</header>");
        writer.WriteLine($"<nav>\n<p>{Escaped(document.ContentsTitle)}</p>");
        foreach (Heading heading in document.Contents)
        {
            writer.WriteLine(
                $"<a class=\"level-{heading.Level}\" href=\"#{heading.Anchor}\">{Escaped(heading.Text)}</a>"
            );
        }

        writer.WriteLine("</nav>");
    }

    private static string Html(Block block) =>
        block switch
        {
            Heading(var level, var text, var anchor) => $"<h{level + 1} id=\"{anchor}\">{Escaped(text)}</h{level + 1}>",
            Paragraph(var text, Voice.Code) => $"<pre>{Escaped(text)}</pre>",
            Paragraph(var text, var voice) =>
                $"<p{Class(voice)}>{Escaped(text).Replace("\n", "<br>", StringComparison.Ordinal)}</p>",
            Items(var texts, var voice, null) => $"<ul{Class(voice)}>\n{Listed(texts)}</ul>",
            Items(var texts, _, var first) => $"<ol start=\"{first}\">\n{Listed(texts)}</ol>",
            Picture(var figure, var caption) =>
                $"<figure>{figure.Svg}<figcaption>{Html(caption)}</figcaption></figure>",
            _ => Html((Cells)block),
        };

    private static string Html(Cells table)
    {
        string Cell(string tag, int column, string html) =>
            $"<{tag}{(table.IsText[column] ? " class=\"text\"" : "")}>{html}</{tag}>";
        string Linked(int row, int column, string text) =>
            column == 0 && table.Links is { } links ? $"<a href=\"#{links[row]}\">{Escaped(text)}</a>" : Escaped(text);
        IEnumerable<string> rows = table.Rows.Select(
            (cells, row) =>
                $"<tr>{string.Concat(cells.Select((text, column) => Cell("td", column, Linked(row, column, text))))}</tr>\n"
        );
        return $"""
            <table{(table.Rows.Length <= ShortTable ? " class=\"short\"" : "")}>
            <caption>{Html(table.Caption)}</caption>
            <thead><tr>{string.Concat(
                table.Headers.Select((text, column) => Cell("th", column, Escaped(text)))
            )}</tr></thead>
            <tbody>
            {string.Concat(rows)}</tbody>
            </table>
            """;
    }

    private static string Html(Caption caption) => $"<b>{Escaped(caption.Label)}</b> {Escaped(caption.Text)}";

    private static string Listed(string[] texts) => string.Concat(texts.Select(text => $"<li>{Escaped(text)}</li>\n"));

    private static string Class(Voice voice) => voice == Voice.Body ? "" : $" class=\"{Words.Spelled(voice)}\"";

    private static string Escaped(string text) => WebUtility.HtmlEncode(text);
}
