using System.Net;
using Rhoa.Formats;

namespace Rhoa.Reports.Pages;

/// <summary>Writes one self-contained HTML page. Every text goes through <see cref="Escaped"/>, and the page allows no script.</summary>
internal sealed class Page
{
    private readonly TextWriter writer;
    private readonly ReportContext context;

    public Page(TextWriter writer, ReportContext context, string title)
    {
        ArgumentNullException.ThrowIfNull(writer);
        (this.writer, this.context, title) = (writer, context, context.Title ?? title);
        using StreamReader styles = new(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        writer.Write(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Escaped(title)}</title>
            <style>
            {styles.ReadToEnd()}</style>
            </head>
            <body>
            <h1>{Escaped(title)}</h1>

            """
        );
    }

    /// <summary>A chapter's heading. With a number, it starts a printed page and can be linked to.</summary>
    public void Chapter(string title, int? number = null) =>
        writer.WriteLine(
            $"<h2{(number is null ? "" : $" class=\"page\" id=\"station-{number}\"")}>{Escaped(title)}</h2>"
        );

    public void Heading(string title) => writer.WriteLine($"<h3>{Escaped(title)}</h3>");

    public void Paragraph(string text) => writer.WriteLine($"<p>{Escaped(text)}</p>");

    /// <summary>The sentence that a reader came for, and its range.</summary>
    public void Answer(Statement answer, Statement range) =>
        writer.WriteLine($"<p class=\"answer\"><strong>{Escaped(Text(answer))}</strong><br>{Escaped(Text(range))}</p>");

    public void Aside(string text) => writer.WriteLine($"<p class=\"aside\">{Escaped(text)}</p>");

    public void Code(string text) => writer.WriteLine($"<p><code>{Escaped(text)}</code></p>");

    public void List(IEnumerable<object> items, bool warnings = false)
    {
        if (string.Concat(items.Select(item => $"<li>{Escaped(Text(item))}</li>\n")) is { Length: > 0 } html)
        {
            writer.WriteLine($"<ul{(warnings ? " class=\"warnings\"" : "")}>\n{html}</ul>");
        }
    }

    public void Figure(Figure? figure) => writer.Write(figure is null ? "" : $"<figure>{figure.Svg}</figure>\n");

    /// <summary>A table. With <paramref name="linked"/>, each row's first cell leads to the chapter of that number.</summary>
    public void Table(ResultTable table, bool linked = false)
    {
        object?[][] rows = [.. table.Rows];
        string[] styles =
        [
            .. table.Columns.Select((_, i) => rows.Any(row => row[i] is string) ? " class=\"text\"" : ""),
        ];
        writer.Write($"<table{(rows.Length <= 15 ? " class=\"short\"" : "")}>\n<thead><tr>");
        writer.Write(
            string.Concat(table.Columns.Select((column, i) => $"<th{styles[i]}>{Escaped(column.Header)}</th>"))
        );
        writer.WriteLine("</tr></thead>\n<tbody>");
        foreach ((int index, object?[] row) in rows.Index())
        {
            IEnumerable<string> cells = table.Columns.Zip(row, (column, cell) => Escaped(column.Show(cell)));
            writer.WriteLine(
                $"<tr>{string.Concat(cells.Select((cell, i) => $"<td{styles[i]}>{(linked && i == 0 ? $"<a href=\"#station-{index + 1}\">{cell}</a>" : cell)}</td>"))}</tr>"
            );
        }

        writer.WriteLine("</tbody>\n</table>");
    }

    /// <summary>The last chapter, which says how to get the same numbers again, and the page's end.</summary>
    public void Close(IEnumerable<string> settings)
    {
        Chapter("How to reproduce this");
        List([$"Made with Rhoa {Product.Version}.", .. settings]);
        if (context.Command is { } command)
        {
            Code(command);
        }

        writer.WriteLine("</body>\n</html>");
    }

    private string Text(object item) =>
        ((item as Notice)?.Statement ?? item as Statement) is { } statement ? context.Wording.Of(statement) : $"{item}";

    private static string Escaped(string text) => WebUtility.HtmlEncode(Words.Printable(text));
}
