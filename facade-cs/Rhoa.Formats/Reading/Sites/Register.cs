using Rhoa.Formats.Cells;
using Rhoa.Formats.Soundings;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Sites;

/// <summary>A table of named things, such as stations or beds. Its rows stand alone, so a bad one is named and the rest are used.</summary>
internal sealed class Register
{
    private const int MostTitleRows = 40;
    private static readonly string[] Coordinates = ["x", "y", "z", "longitude", "latitude"];

    private readonly Table table;
    private readonly Dictionary<string, Column> columns = [];

    private Register(Grid grid, int header, Func<string, string?> termOf)
    {
        Column[] all = [.. grid.Texts(header).Select((text, i) => new Column(grid, i, text, Label.Of(text)))];
        table = new(grid, header + 1, grid.RowCount, all, new(grid, 0, header));

        // Of a column of numbers and one of names, the names count.
        foreach (Column column in all.OrderBy(column => column.Label.Term == "index"))
        {
            if (termOf(column.Header) is { } term && columns.TryAdd(term, column))
            {
                column.Role = term == "rho" ? ColumnRole.Rhoa : ColumnRole.X;
            }
        }
    }

    /// <summary>The rows that were left out, and the columns that are not used.</summary>
    public List<Notice> Notices { get; } = [];

    public bool HasPlaces => Has("x") || (Has("longitude") && Has("latitude"));

    /// <summary>Whether its rows are only numbered, or a column that is not used holds numbers in most rows, as one of readings would.</summary>
    public bool MayHoldReadings =>
        columns.GetValueOrDefault("station")?.Label.Term == "index"
        || table.Columns.Any(column =>
            column is { Role: ColumnRole.Skip, Label.Term: not "index" }
            && 2 * Enumerable.Range(table.First, table.End - table.First).Count(row => column.Value(row) is not null)
                > table.End - table.First
        );

    /// <summary>The first table of a file whose header, by <paramref name="termOf"/>, is one that <paramref name="suits"/>.</summary>
    public static Register Find(
        List<Grid> grids,
        char? decimalMark,
        Func<string, string?> termOf,
        Func<Register, bool> suits,
        Statement wanted
    )
    {
        Register found = (
            from grid in grids
            from row in Enumerable.Range(0, Math.Min(grid.RowCount, MostTitleRows))
            select new Register(grid, row, termOf)
        ).FirstOrDefault(suits) ?? throw new FieldFileException(Say("columns-missing", ("columns", wanted)));
        DecimalMarks.Settle(
            found.table,
            found
                .columns.Where(pair =>
                    pair.Key is not ("station" or "borehole" or "lithology" or "target" or "longitude" or "latitude")
                )
                .Select(pair => pair.Value),
            decimalMark
        );
        found.Notices.AddRange([.. found.table.Grid.Notices, .. UnusedColumns.Notice(UnusedColumns.Of(found.table))]);
        return found;
    }

    /// <summary>The term of a header that gives a coordinate.</summary>
    public static string? CoordinateOf(string header) =>
        Label.Of(header).Term is { } term && Coordinates.Contains(term) ? term : null;

    public bool Has(string term) => columns.ContainsKey(term);

    public string Text(string term, int row) => columns.GetValueOrDefault(term)?.Text(row).ToString() ?? "";

    /// <summary>A cell's number in SI, or null if it is empty.</summary>
    public double? Number(string term, int row) => Text(term, row) is "" or "-" ? null : Required(term, row);

    public double Required(string term, int row) =>
        (
            term is "longitude" or "latitude" || (term is "x" or "y" && Text(term, row).AsSpan().ContainsAny("°º"))
                ? Angles.Degrees(Text(term, row))
                : null
        )
        ?? (
            columns[term].Value(row) is { } value && double.IsFinite(value)
                ? value
                : throw new FieldFileException(columns[term].NoNumber(row))
        );

    /// <summary>Null if the row has no coordinates.</summary>
    public Location? LocationAt(int row)
    {
        // One of a pair is no place, and would put the station on an axis.
        string[] pair =
            Has("x") && (Text("x", row) + Text("y", row)).Length > 0 ? ["x", "y"] : ["longitude", "latitude"];
        return pair.All(term => Text(term, row).Length == 0)
            ? null
            : Preamble.Locate(term =>
                pair.Contains(term) && Has(term) ? Required(term, row)
                : term == "z" ? Number(term, row)
                : null
            );
    }

    /// <summary>Takes each row in turn, and names those that are refused.</summary>
    public void ForEachRow(Action<int> take)
    {
        for (int row = table.First; row < table.End; row++)
        {
            try
            {
                take(row);
            }
            catch (Exception error) when (Refusal.Of(error) is { } why)
            {
                Notices.Add(
                    new(NoticeKind.LeftOut, why.AtRow(table.Grid.RowNumber(row)) with { RemedyCode = "row-not-used" })
                );
            }
        }
    }
}
