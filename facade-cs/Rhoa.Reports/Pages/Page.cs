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
        (this.writer, this.context, title) = (writer, context, context.Title ?? title);
        using StreamReader styles = new(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        writer.Write(
            $"""
            <!DOCTYPE html>
            <html lang="{Language.Current.Tag}">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <title>{Escaped(title)}</title>
            <style>
            {styles.ReadToEnd()}</style>
            </head>
            <body>
            {(context.Logo is { } logo ? $"<img class=\"logo\" alt=\"\" src=\"{logo.Address}\">\n" : "")}<h1>{Escaped(
                title
            )}</h1>

            """
        );
        string[] byline =
        [
            .. new[]
            {
                context.Client is { } client ? Tr("For {client}", ("client", client)) : null,
                context.Author is { } author ? Tr("By {author}", ("author", author)) : null,
                context.Date,
            }.OfType<string>(),
        ];
        writer.Write(byline.Length == 0 ? "" : $"<p class=\"byline\">{Escaped(string.Join(" · ", byline))}</p>\n");
    }

    /// <summary>A report goes to people who do not run Rhoa, so it gives no advice on options.</summary>
    public Wording Wording => field ??= context.Wording.ForReaders;

    /// <summary>The author's own words, if there are any.</summary>
    public void Conclusions()
    {
        if (!string.IsNullOrWhiteSpace(context.Conclusions))
        {
            Heading(Tr("The author's conclusions"));
            Array.ForEach(
                context
                    .Conclusions.ReplaceLineEndings("\n")
                    .Split("\n\n", StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
                Paragraph
            );
        }
    }

    /// <summary>Starts a printed page, which the next chapter shares.</summary>
    public void Part(string title) => writer.WriteLine($"<h1 class=\"page\">{Escaped(title)}</h1>");

    /// <summary>A chapter's heading. With a number, it starts a printed page and can be linked to.</summary>
    public void Chapter(string title, int? number = null) =>
        writer.WriteLine(
            $"<h2{(number is null ? "" : $" class=\"page\" id=\"station-{number}\"")}>{Escaped(title)}</h2>"
        );

    public void Heading(string title) => writer.WriteLine($"<h3>{Escaped(title)}</h3>");

    public void Paragraph(string text) => writer.WriteLine($"<p>{Escaped(text)}</p>");

    /// <summary>The answer, and under it the main caveat and those failures that the answer does not already tell.</summary>
    public void Lead(IReadOnlyList<Statement> lead, IEnumerable<Statement> failures)
    {
        Answer(lead[0], lead[1]);
        List(
            [lead[2], .. failures.Where(why => why.Code != lead[0].Code || why.Place.Station is not null)],
            warnings: true
        );
    }

    /// <summary>The sentence that a reader came for, and its range.</summary>
    public void Answer(Statement answer, Statement range) =>
        writer.WriteLine($"<p class=\"answer\"><strong>{Escaped(Text(answer))}</strong><br>{Escaped(Text(range))}</p>");

    public void Aside(string text) => writer.WriteLine($"<p class=\"aside\">{Escaped(text)}</p>");

    public void List(IEnumerable<object> items, bool warnings = false)
    {
        if (string.Concat(items.Select(item => $"<li>{Escaped(Text(item))}</li>\n")) is { Length: > 0 } html)
        {
            writer.WriteLine($"<ul{(warnings ? " class=\"warnings\"" : "")}>\n{html}</ul>");
        }
    }

    public void Figure(Figure? figure) => writer.Write(figure is null ? "" : $"<figure>{figure.Svg}</figure>\n");

    /// <summary>A table. With <paramref name="chapters"/>, each row's first cell leads to the chapter of that number.</summary>
    public void Table(ResultTable table, IReadOnlyList<int>? chapters = null)
    {
        object?[][] rows = [.. table.Rows];
        string[] styles =
        [
            .. table.Columns.Select((_, i) => rows.Any(row => row[i] is string) ? " class=\"text\"" : ""),
        ];
        writer.Write($"<table{(rows.Length <= 15 ? " class=\"short\"" : "")}>\n<thead><tr>");
        writer.Write(
            string.Concat(table.Columns.Select((column, i) => $"<th{styles[i]}>{Escaped(column.Label)}</th>"))
        );
        writer.WriteLine("</tr></thead>\n<tbody>");
        foreach ((int index, object?[] row) in rows.Index())
        {
            IEnumerable<string> cells = table.Columns.Zip(row, (column, cell) => Escaped(column.Show(cell)));
            writer.WriteLine(
                $"<tr>{string.Concat(cells.Select((cell, i) => $"<td{styles[i]}>{(chapters is not null && i == 0 ? $"<a href=\"#station-{chapters[index]}\">{cell}</a>" : cell)}</td>"))}</tr>"
            );
        }

        writer.WriteLine("</tbody>\n</table>");
    }

    /// <summary>The last chapter, which says how to get the same numbers again, and the page's end.</summary>
    public void Close(IEnumerable<string> settings)
    {
        Chapter(Tr("How to reproduce this"));
        List([Tr("Made with Rhoa {version}.", ("version", Product.Version)), .. settings]);
        if (context.Project is { } project)
        {
            Paragraph(
                Tr("The command rhoa project runs these lines, if they are saved beside the files that they name.")
            );
            writer.WriteLine($"<pre>{string.Join('\n', project.TrimEnd().Split('\n').Select(Escaped))}</pre>");
        }

        writer.WriteLine("</body>\n</html>");
    }

    private string Text(object item) =>
        ((item as Notice)?.Statement ?? item as Statement) is { } statement
            ? Wording.Of(
                statement with
                {
                    Place = statement.Place with { File = Path.GetFileName(statement.Place.File) },
                }
            )
            : $"{item}";

    private static string Escaped(string text) => WebUtility.HtmlEncode(Words.Printable(text));
}
