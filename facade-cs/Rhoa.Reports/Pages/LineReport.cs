namespace Rhoa.Reports.Pages;

/// <summary>The figures of one line, each drawn once, for the report and for its own file. Those that it lacks are null.</summary>
internal sealed class DrawnLine(ResistivitySection section, LineFigures figures)
{
    public ResistivitySection Section => section;

    public Lazy<Figure> Resistivity { get; } = new(figures.Resistivity);

    public Lazy<Figure>? Fit { get; } = section.Verdict.IsPassed ? new(figures.Fit) : null;

    public Lazy<Figure>? Ranges { get; } = figures.HasRanges ? new(figures.Ranges) : null;

    public Lazy<Figure>? Chargeability { get; } = figures.HasChargeability ? new(figures.Chargeability) : null;

    public Lazy<Figure>? ChargeabilityFit { get; } = figures.HasChargeability ? new(figures.ChargeabilityFit) : null;

    public static DrawnLine[] Of(IReadOnlyList<ResistivitySection> sections, FigureStyle style)
    {
        LineFigures[] all = [.. sections.Select(section => new LineFigures(section, style))];
        foreach (LineFigures line in style.SharedScale ? all : [])
        {
            line.Peers = all;
        }

        return [.. sections.Zip(all, (section, figures) => new DrawnLine(section, figures))];
    }
}

/// <summary>The report on some lines: every section first, and then how far each can be trusted.</summary>
internal static class LineReport
{
    /// <summary>A target's top is tabled at about so many places.</summary>
    private const int TabledTops = 14;

    public static Document Of(IReadOnlyList<DrawnLine> lines, IEnumerable<object> places, ReportContext context)
    {
        Document page = new(
            context,
            lines is [var only]
                ? Tr("Section {name}", ("name", only.Section.Profile.Name))
                : Tr("{count:n} sections", ("count", lines.Count))
        );
        void Each(string chapter, IEnumerable<DrawnLine> some, Action<DrawnLine> write)
        {
            foreach ((int i, DrawnLine line) in some.Index())
            {
                if (i == 0)
                {
                    page.Chapter(chapter);
                }

                if (lines.Count > 1)
                {
                    page.Section(line.Section.Profile.Name);
                }

                write(line);
            }
        }

        Each(Tr("Summary"), lines, line => Summary(page, line));
        page.List(
            context.Failures.Where(why => lines.Count > 1 || why.Code != lines[0].Section.Verdict.Failure?.Code),
            warnings: true
        );
        page.Conclusions();
        Each(Tr("The ranges"), lines.Where(line => line.Ranges is not null), line => Ranges(page, line));
        Each(Tr("The readings and their fit"), lines, line =>
        {
            page.List([.. SectionAnswers.Details(line.Section), .. line.Section.Notices.Skip(1)]);
            page.Figure(line.Fit?.Value);
            page.Figure(line.ChargeabilityFit?.Value);
        });
        page.List(context.AllNotices, warnings: true);
        page.Method(
            [.. Methods.OfSections([.. lines.Select(line => line.Section)]), .. places],
            Methods.LimitsOfSections()
        );
        return page.Close([]);
    }

    private static void Summary(Document page, DrawnLine line)
    {
        IReadOnlyList<Statement> lead = SectionAnswers.Lead(line.Section);
        page.Answer(lead[0], lead[1]);
        page.Figure(line.Resistivity.Value);
        page.Figure(line.Chargeability?.Value);
        page.List([lead[2]], warnings: !line.Section.Notices.IsEmpty);
    }

    private static void Ranges(Document page, DrawnLine line)
    {
        page.Paragraph(
            Tr(
                "At each place, nine in ten of the sections that fit lie between the low end and the high end. Rely on a feature that both ends show."
            )
        );
        page.Figure(line.Ranges!.Value);
        if (line.Section.Tops.Any(top => double.IsFinite(top.Depth)))
        {
            int every = 1 + (line.Section.Tops.Length / TabledTops);
            page.Table(
                SectionResults.TopsToRead([.. line.Section.Tops.Where((_, i) => i % every == every / 2)]),
                line.Section.Profile.Name
            );
        }
    }
}
