using Rhoa.Formats;
using Rhoa.Jobs;
using Rhoa.Reports;

namespace Rhoa.Workbench.Routes;

/// <summary>A profile, and its section as <c>rhoa section invert</c> gives it.</summary>
internal sealed class Lines(Memo memo) : IWholeJob
{
    /// <summary>The pseudo-section, with what each of its spots stands for.</summary>
    public static object Readings(JobRequest request, Caller caller)
    {
        Profile line = caller.Job().ReadLine(request.Sheet(), request.Line).Data;
        return new
        {
            Figure = Figures.Readings(line),
            Readings = line.Readings.Select(reading => new
            {
                reading.Row,
                reading.ApparentResistivity,
                Excluded = reading.IsExcluded,
            }),
            line.Notices,
        };
    }

    public Outcome Describe(JobRequest request, Caller caller)
    {
        (ResistivitySection section, Job job) = Inverted(request, caller);
        return new SectionOutcome(section, job)
        {
            Figures = [.. new[] { Figures.Line(section), Figures.Ranges(section) }.OfType<Figure>()],
        };
    }

    public IReadOnlyList<ReportFile> Files(JobRequest request, Caller caller)
    {
        (ResistivitySection section, Job job) = Inverted(request, caller);
        return ReportFiles.OfSections([section], job.ContextWith(request.Work.Report));
    }

    private (ResistivitySection Section, Job Job) Inverted(JobRequest request, Caller caller)
    {
        var sheet = request.Sheet();
        var saved = sheet.Lines?.ElementAtOrDefault(request.Line) ?? new("");
        Job job = caller.Job([
            "section",
            "invert",
            sheet.Name,
            .. sheet.Options?.ToArguments() ?? [],
            .. saved.Rows is [_, ..] rows ? ["--exclude", string.Join(',', rows.Order())] : Array.Empty<string>(),
            .. saved.Electrodes is [_, ..] at
                ? ["--exclude-electrode", string.Join(',', at.Order().Select(Words.Plain))]
                : Array.Empty<string>(),
            .. saved.Blocky ? ["--blocky"] : Array.Empty<string>(),
            .. request.Ranges ? [] : new[] { "--quick" },
        ]);
        Station<Profile> line = job.ReadLine(sheet, request.Line);
        SectionOptions options = new() { Blocky = saved.Blocky, Quick = !request.Ranges };
        return (
            memo.Of(
                new
                {
                    sheet.Content,
                    sheet.Text,
                    sheet.Options,
                    saved,
                    request.Line,
                    request.Ranges,
                },
                1,
                () => job.InvertLines([line], options)[0]
            ),
            job
        );
    }

    private sealed record ShownCell(double X, double Depth, CellValue Resistivity, bool IsSeen);

    private sealed record SectionOutcome : Outcome
    {
        public SectionOutcome(ResistivitySection section, Job job)
            : base(SectionResults.Lead(section), WarningsOf(job, section.Notices), SectionResults.Details(section)) =>
            Cells = [
                .. section
                    .Cells.Where(_ => section.Verdict.IsPassed)
                    .Select(cell => new ShownCell(cell.Above.X, cell.Depth, cell.Resistivity, cell.IsSeen)),
            ];

        public ShownCell[] Cells { get; }
    }
}
