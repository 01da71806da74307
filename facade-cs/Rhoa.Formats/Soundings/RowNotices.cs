namespace Rhoa.Formats.Soundings;

/// <summary>Gathers what is wrong with rows, and sums up a fault that many rows share.</summary>
internal sealed class RowNotices
{
    private const int MostOfAKind = 20;
    private readonly Dictionary<string, (NoticeKind Kind, List<int> Rows, List<string> Messages)> faults = [];

    /// <summary>Notes a row. <paramref name="summary"/> is what is said of rows that get no message of their own.</summary>
    public void Add(NoticeKind kind, int row, string summary, string? message = null)
    {
        (_, List<int> rows, List<string> messages) = faults.TryGetValue(summary, out var fault)
            ? fault
            : faults[summary] = (kind, [], []);
        rows.Add(row);
        if (message is not null && messages.Count < MostOfAKind)
        {
            messages.Add(message);
        }
    }

    public IEnumerable<Notice> ToNotices() =>
        faults
            .SelectMany(fault =>
            {
                (NoticeKind kind, List<int> rows, List<string> messages) = fault.Value;
                List<int> rest = rows[messages.Count..];
                IEnumerable<Notice> own = messages.Zip(rows, (message, row) =>
                    new Notice(kind, $"Row {row}: {message}", row)
                );
                return rest.Count == 0
                    ? own
                    : own.Append(
                        new(kind, $"Row{(rest.Count > 1 ? "s" : "")} {Words.List(rest)}: {fault.Key}", rest[0])
                    );
            })
            .OrderBy(notice => notice.Row);
}
