namespace Rhoa.Formats.Soundings;

/// <summary>Gathers what is wrong with rows, and sums up a fault that many rows share.</summary>
internal sealed class RowNotices
{
    private const int MostOfAKind = 20;
    private readonly Dictionary<Statement, (NoticeKind Kind, List<int> Rows, List<Statement> Details)> faults = [];

    /// <summary>Notes a row. <paramref name="summary"/> is what is said of rows that get no <paramref name="detail"/> of their own.</summary>
    public void Add(NoticeKind kind, int row, Statement summary, Statement? detail = null)
    {
        (_, List<int> rows, List<Statement> details) = faults.TryGetValue(summary, out var fault)
            ? fault
            : faults[summary] = (kind, [], []);
        rows.Add(row);
        if (detail is not null && details.Count < MostOfAKind)
        {
            details.Add(detail.AtRow(row));
        }
    }

    /// <summary>Notes a row that cannot be used. What would refuse a whole input costs only that row here.</summary>
    public void LeaveOut(int row, Statement why) =>
        Add(NoticeKind.LeftOut, row, Say("more-rows-unusable"), why with { RemedyCode = "row-left-out" });

    public IEnumerable<Notice> ToNotices() =>
        faults
            .SelectMany(fault =>
            {
                (NoticeKind kind, List<int> rows, List<Statement> details) = fault.Value;
                Statement[] rest =
                    rows.Count == details.Count ? [] : [fault.Key.At(new() { Rows = [.. rows[details.Count..]] })];
                return details.Concat(rest).Select(statement => new Notice(kind, statement));
            })
            .OrderBy(notice => notice.Row);

    /// <summary>That a station, or a whole file, has no usable reading, and the first reason.</summary>
    public Statement NothingUsable(string? station) =>
        Say(
            station is null ? "no-usable-reading" : "station-unusable",
            ("station", station),
            ("reason", ToNotices().FirstOrDefault()?.Statement)
        );
}
