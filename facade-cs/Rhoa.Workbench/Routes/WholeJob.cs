using Rhoa.Formats;
using Rhoa.Formats.Work;
using Rhoa.Jobs;
using Rhoa.Reports;

namespace Rhoa.Workbench.Routes;

/// <summary>Asks for a job on a work that is saved as <paramref name="SavedAs"/>. Profiles and loops are those of its first sheet.</summary>
internal sealed record JobRequest(WorkFile Work, bool Ranges = true, int Line = 0, string SavedAs = "work.json")
{
    public SavedSheet Sheet() => Work.Sheets.FirstOrDefault() ?? throw Refusal.Argument(Say("nothing-to-report"));

    public IReadOnlyList<Station<Sounding>> Soundings(Job job) =>
        (
            Work with
            {
                Sheets = [.. Work.Sheets.Where(sheet => sheet is not { Lines: not null } and not { HasLoops: true })],
            }
        ).ToFieldFile(SavedAs)
            is { Soundings: [_, ..] } file
            ? job.Soundings(file)
            : throw Refusal.Argument(Say("nothing-to-report"));
}

/// <summary>A job that ends in a report, as a command of the tool does.</summary>
internal interface IWholeJob
{
    public Outcome Describe(JobRequest request, Caller caller);

    public IReadOnlyList<ReportFile> Files(JobRequest request, Caller caller);
}

/// <summary>A result in words, tables and figures: the answer, its range and the gravest doubt first.</summary>
internal record Outcome
{
    public Outcome(IEnumerable<Statement> lead, IEnumerable<Statement> warnings, IEnumerable<Statement> details)
    {
        Lead = [.. lead.Select(Api.Wording.Of)];
        Warnings =
        [
            .. warnings
                .Where(why => why.Place.Station is not null || why.Code != lead.First().Code)
                .Select(Api.Wording.Of)
                .Where(text => !Lead.Any(said => said.Contains(text, StringComparison.Ordinal)))
                .Distinct(),
        ];
        Details = [.. details.Select(Api.Wording.Of)];
    }

    public string[] Lead { get; }

    public string[] Warnings { get; }

    public string[] Details { get; }

    public ShownTable[] Tables { get; init; } = [];

    public Figure[] Figures { get; init; } = [];

    /// <summary>What a job met on its way, and then what its result says.</summary>
    public static IEnumerable<Statement> WarningsOf(Job job, IEnumerable<Notice> notices) =>
        [.. job.Failures, .. notices.Concat(job.Notices).Select(notice => notice.Statement)];
}

/// <summary>A table with its cells as they are shown.</summary>
internal sealed record ShownTable(string Title, string[] Headers, bool[] IsText, string[][] Rows)
{
    public static ShownTable Of(ResultTable table)
    {
        object?[][] rows = [.. table.Rows];
        return new(
            table.Caption,
            [.. table.Columns.Select(column => column.Label)],
            [.. table.Columns.Select((_, i) => rows.Any(row => row[i] is string))],
            [.. rows.Select(row => table.Columns.Zip(row, (column, cell) => column.Show(cell)).ToArray())]
        );
    }
}
