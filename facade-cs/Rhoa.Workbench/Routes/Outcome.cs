using Rhoa.Formats;
using Rhoa.Jobs;
using Rhoa.Reports;

namespace Rhoa.Workbench.Routes;

/// <summary>A result in words, tables and figures: the answer, its range and the main caveat first.</summary>
internal sealed class Outcome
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

    public List<ShownTable> Tables { get; init; } = [];

    public List<Figure> Figures { get; init; } = [];

    /// <summary>The members that only one job has.</summary>
    [System.Text.Json.Serialization.JsonExtensionData]
    public Members More { get; } = [];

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
