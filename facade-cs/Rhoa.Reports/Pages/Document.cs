using Rhoa.Formats;

namespace Rhoa.Reports.Pages;

/// <summary>The one description of a report, from which its HTML, its PDF and its Word file are all written.</summary>
internal sealed class Document
{
    /// <summary>More sections than this, as of stations, are not listed one by one in the contents.</summary>
    private const int MostListed = 20;

    private readonly ReportContext context;
    private readonly List<Block> blocks = [];
    private int sections;
    private int figures;
    private int tables;

    /// <summary><paramref name="subject"/> is the title, or stands under the user's own.</summary>
    public Document(ReportContext context, string subject)
    {
        this.context = context;
        (Title, Subtitle) = context.Title is { } own
            ? (Words.Printable(own), Words.Printable(subject))
            : (Words.Printable(subject), "");
        string?[] byline =
        [
            context.Client is { } client ? Tr("For {client}", ("client", client)) : null,
            context.Author is { } author ? Tr("By {author}", ("author", author)) : null,
            context.Date,
        ];
        Byline = [.. byline.OfType<string>().Select(Words.Printable)];
    }

    public string Title { get; }

    public string Subtitle { get; }

    public string[] Byline { get; }

    public string Author => Words.Printable(context.Author ?? "");

    public Logo? Logo => context.Logo;

    public string LanguageTag { get; } = Language.Current.Tag;

    public string ContentsTitle { get; } = Tr("Contents");

    public IReadOnlyList<Block> Blocks => blocks;

    /// <summary>The deepest level that the contents list.</summary>
    public int ListedLevels => sections <= MostListed ? 2 : 1;

    public Heading[] Contents => [.. blocks.OfType<Heading>().Where(heading => heading.Level <= ListedLevels)];

    /// <summary>A report goes to people who do not run Rhoa, so it gives no advice on options.</summary>
    public Wording Wording => field ??= context.Wording.ForReaders;

    public static string AnchorOf(int station) => $"station-{Words.Plain(station)}";

    public void Chapter(string title) => blocks.Add(Headed(1, title));

    /// <summary>A part of a chapter. That of a station can be linked to by its number.</summary>
    public void Section(string title, int? station = null)
    {
        sections++;
        blocks.Add(station is { } number ? Headed(2, title) with { Anchor = AnchorOf(number) } : Headed(2, title));
    }

    /// <summary>A lesser heading, which the contents do not list.</summary>
    public void Heading(string title) => blocks.Add(Headed(3, title));

    public void Paragraph(object text, Voice voice = Voice.Body) => blocks.Add(new Paragraph(Text(text), voice));

    public void Aside(object text) => Paragraph(text, Voice.Aside);

    /// <summary>The sentence that a reader came for, which may begin with the name of a target, and its range.</summary>
    public void Answer(Statement answer, Statement range)
    {
        string text = Text(answer);
        Paragraph(answer.Place == Place.Anywhere ? char.ToUpperInvariant(text[0]) + text[1..] : text, Voice.Answer);
        Paragraph(range);
    }

    /// <summary>The answer, and under it the main caveat and those failures that the answer does not already tell.</summary>
    public void Lead(IReadOnlyList<Statement> lead, IEnumerable<Statement> failures)
    {
        Answer(lead[0], lead[1]);
        List(
            [.. lead.Skip(2), .. failures.Where(why => why.Code != lead[0].Code || why.Place.Station is not null)],
            warnings: true
        );
    }

    public void List(IEnumerable<object> items, bool warnings = false)
    {
        if (items.Select(Text).ToArray() is [_, ..] texts)
        {
            blocks.Add(new Items(texts, warnings ? Voice.Warning : Voice.Body));
        }
    }

    /// <summary>The author's own words, if there are any.</summary>
    public void Conclusions()
    {
        if (!string.IsNullOrWhiteSpace(context.Conclusions))
        {
            Chapter(Tr("The author's conclusions"));
            blocks.AddRange(TypedText.Blocks(context.Conclusions));
        }
    }

    public void Figure(Figure? figure)
    {
        if (figure is not null)
        {
            blocks.Add(new Picture(figure.Untitled(), new(Tr("Figure"), ++figures, Words.Printable(figure.Title))));
        }
    }

    /// <summary>A table. With <paramref name="stations"/>, each row's first cell leads to the section of that number.</summary>
    public void Table(ResultTable table, string? of = null, IEnumerable<int>? stations = null)
    {
        object?[][] rows = [.. table.Rows];
        blocks.Add(
            new Cells(
                new(
                    Tr("Table"),
                    ++tables,
                    Words.Printable(of is null ? table.Caption : Words.Named(of, table.Caption))
                ),
                [.. table.Columns.Select(column => Words.Printable(column.Label))],
                [.. table.Columns.Select((column, i) => !column.SpellsNumbers && rows.Any(row => row[i] is string))],
                [.. rows.Select(row => table.Columns.Zip(row, (column, cell) => column.Show(cell)).ToArray())]
            )
            {
                Links = stations?.Select(AnchorOf).ToArray(),
            }
        );
    }

    /// <summary>How the result was reached, and what it cannot show.</summary>
    public void Method(IEnumerable<object> steps, IEnumerable<object> limits)
    {
        Chapter(Tr("Method"));
        foreach (object step in steps)
        {
            Paragraph(step);
        }

        Chapter(Tr("Limits"));
        List(limits);
    }

    /// <summary>The last chapters, which say how the files were understood and how to get the same numbers again.</summary>
    public Document Close(IEnumerable<string> settings)
    {
        if (context.Files.Any(file => !file.Layouts.IsEmpty))
        {
            Chapter(Tr("How the files were read"));
        }

        foreach (
            (FieldFile file, TableLayout layout) in context.Files.SelectMany(
                file => file.Layouts.Take(20),
                (file, layout) => (file, layout)
            )
        )
        {
            Paragraph(Sentences.HowRead(Path.GetFileName(file.Name), layout));
            if (layout.Columns.Length > 0)
            {
                Table(SoundingTables.Columns(layout), Path.GetFileName(file.Name));
            }
        }

        Chapter(Tr("How to reproduce this"));
        List([Tr("Made with Rhoa {version}.", ("version", Product.Version)), .. settings]);
        if (context.Project is { } project)
        {
            Paragraph(
                Tr("The command rhoa project runs these lines, if they are saved beside the files that they name.")
            );
            blocks.Add(
                new Paragraph(string.Join('\n', project.TrimEnd().Split('\n').Select(Words.Printable)), Voice.Code)
            );
        }

        return this;
    }

    private Heading Headed(int level, string title) =>
        new(level, Words.Printable(title), $"part-{Words.Plain(blocks.Count)}");

    public string Text(object item) =>
        Words.Printable(
            ((item as Notice)?.Statement ?? item as Statement) is { } statement
                ? Wording.Of(
                    statement with
                    {
                        Place = statement.Place with { File = Path.GetFileName(statement.Place.File) },
                    }
                )
                : $"{item}"
        );
}
