using Rhoa.Reports.Pages;
using static Rhoa.Reports.ReportFile;

namespace Rhoa.Reports;

/// <summary>The report and the files of some sections.</summary>
internal sealed class LineFiles(IReadOnlyList<ResistivitySection> sections, ReportContext context)
{
    private static string Caveat =>
        Tr(
            "Many sections fit the same readings. This one is the simplest, so small and deep bodies look larger and weaker than they are. The ranges are those of many other sections that fit, both smooth and sharp. They do not allow for ground that changes to the side of the line, nor for anisotropy. Resistivity alone does not name a rock, nor tell clay from water."
        );

    /// <summary>Each figure is drawn once, for the report and for its own file.</summary>
    private readonly Lazy<Figure?[]>[] figures =
    [
        .. sections.Select(section => new Lazy<Figure?[]>(() =>
            new LineFigures(section) is var line ? [line.Resistivity(), line.Ranges(), line.Chargeability()] : []
        )),
    ];

    public IReadOnlyList<ReportFile> All() =>
        [
            Text("report.html", Write),
            ReportFiles.Json("section", SectionResults.Json(sections), context, []),
            .. sections.SelectMany(Own),
        ];

    private IEnumerable<ReportFile> Own(ResistivitySection section, int i)
    {
        string folder = sections.Count == 1 ? "" : $"{Words.StationFile(i, sections.Count, section.Profile.Name)}/";
        (bool IsWritten, ReportFile File)[] files =
        [
            (true, Svg($"{folder}section", () => figures[i].Value[0]!)),
            (section.Cells[0].Resistivity.Low is not null, Svg($"{folder}ranges", () => figures[i].Value[1]!)),
            (section.Cells[0].Chargeability is not null, Svg($"{folder}chargeability", () => figures[i].Value[2]!)),
            (section.Verdict.IsPassed, Csv($"{folder}cells", () => SectionResults.Cells(section))),
            (true, Csv($"{folder}fitted", () => SectionResults.Readings(section))),
            (!section.Tops.IsEmpty, Csv($"{folder}target", () => SectionResults.Tops(section))),
            (
                section.Verdict.IsPassed,
                Text($"{folder}section.vtk", writer => SectionResults.WriteVtk(writer, section))
            ),
        ];
        return files.Where(one => one.IsWritten).Select(one => one.File);
    }

    private void Write(TextWriter writer)
    {
        Page page = new(
            writer,
            context,
            sections is [var only]
                ? Tr("Section {name}", ("name", only.Profile.Name))
                : Tr("{count:n} sections", ("count", sections.Count))
        );
        page.List(
            [
                .. context.Failures.Where(why => sections.Count > 1 || why.Code != sections[0].Verdict.Failure?.Code),
                .. context.AllNotices,
            ],
            warnings: true
        );
        page.Conclusions();
        foreach ((int i, ResistivitySection section) in sections.Index())
        {
            IReadOnlyList<Statement> lead = SectionAnswers.Lead(section);
            page.Chapter(sections.Count > 1 ? section.Profile.Name : Tr("Summary"), i > 0 ? i + 1 : null);
            page.Answer(lead[0], lead[1]);
            page.List([lead[2]], warnings: !section.Notices.IsEmpty);
            page.Figure(figures[i].Value[0]);
            page.List([.. SectionAnswers.Details(section), .. section.Notices.Skip(1)]);
            Array.ForEach(figures[i].Value[1..], page.Figure);
            if (section.Verdict.IsPassed)
            {
                page.Aside(Caveat);
            }
        }

        Report.Sources(page, context);
        page.Close([]);
    }
}
