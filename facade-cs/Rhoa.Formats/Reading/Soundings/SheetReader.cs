using Rhoa.Formats.Cells;
using Rhoa.Formats.Tables;
using Rhoa.Formats.Weighing;

namespace Rhoa.Formats.Soundings;

/// <summary>Reads every table of every sheet. One that cannot be read is reported, and does not stop the rest.</summary>
internal static class SheetReader
{
    private const int TitleRows = 60;

    public static FileContent Read(
        List<Grid> grids,
        string fileName,
        ReadOptions options,
        CancellationToken cancellationToken
    )
    {
        FileContent content = new() { Cancellation = cancellationToken };
        StationList places = new();
        List<Table> tables =
        [
            .. OwnReadings(grids)
                .Where(grid => !options.IsSeries || !DatedColumns.Read(grid, content, fileName, options))
                .Where(grid => grids.Count == 1 || !places.Add(grid))
                .SelectMany(TableFinder.Find),
        ];
        List<Table> read = [];
        List<(Table Table, FieldFileException Error)> failures = [];
        bool severalSheets = tables.DistinctBy(table => table.Grid.Sheet).Count() > 1;
        string[] elsewhere =
        [
            .. grids
                .Except(tables.Select(table => table.Grid))
                .Take(10)
                .SelectMany(grid => new Preamble(grid, 0, Math.Min(grid.RowCount, TitleRows)).Lines),
        ];
        foreach (Table table in tables)
        {
            table.Notes.AddRange(elsewhere);
            try
            {
                if (options.Columns.IsEmpty && ModelTable.Matches(table))
                {
                    throw table.Unclear(Say("other-kind-of-data", ("kind", Say("layered-model"))));
                }

                if (
                    options.Columns.IsEmpty
                    && table.Format is null
                    && !table.Columns.Any(column => column.Label.Term is "ab2" or "ab" or "a" or "xa")
                    && Foreign(table.Grid, table.First) is { } foreign
                )
                {
                    throw foreign;
                }

                new TableReader(table, options).Read(content, severalSheets ? table.Grid.Sheet! : fileName, places);
                content.Format = table.Format?.Kind ?? content.Format;
                read.Add(table);
            }
            catch (FieldFileException error) when (!content.IsFull)
            {
                failures.Add((table, error));
            }
        }

        if (content.Layouts.Count == 0)
        {
            throw failures.Count == 0 ? NoTable(grids) : Placed(failures.MaxBy(failure => failure.Table.Sample.Length));
        }

        content.Notices.AddRange(
            failures
                .Take(50)
                .Select(failure => new Notice(
                    NoticeKind.LeftOut,
                    Say("table-not-read", ("source", failure.Table.Source), ("reason", Refusal.Of(failure.Error)))
                ))
        );
        content.Notices.AddRange(read.Select(table => table.Grid).Distinct().SelectMany(grid => grid.Notices));
        content.Notices.AddRange(
            UnusedColumns.Notice(options.Columns.IsEmpty ? read.SelectMany(UnusedColumns.Of) : [])
        );
        if (grids is [{ DoubtfulEncoding: { } encoding }])
        {
            content.Notices.Add(new(NoticeKind.Assumption, Say("encoding-guessed", ("encoding", encoding))));
        }

        content.RodDepth = grids
            .Select(grid => new Preamble(grid, 0, Math.Min(grid.RowCount, TitleRows)).Number("rod"))
            .FirstOrDefault(depth => depth > 0);
        return content;
    }

    /// <summary>Of a workbook that Rhoa wrote, only the readings. Its other sheets are results.</summary>
    private static List<Grid> OwnReadings(List<Grid> grids) =>
        grids.Find(grid => grid is { Sheet: "Readings", RowCount: > 0 } && grid.Texts(0).Contains("Fitted ρa (Ω·m)"))
            is { } readings
            ? [readings]
            : grids;

    private static FieldFileException Placed((Table Table, FieldFileException Error) failure) =>
        FieldFileException.At(new() { Sheet = failure.Table.Grid.Sheet }, failure.Error);

    /// <summary>A refusal that says what other kind of data the words above row <paramref name="end"/> suggest, if any.</summary>
    private static FieldFileException? Foreign(Grid grid, int end)
    {
        string words = Vocabulary.Key(
            string.Concat(
                Enumerable
                    .Range(0, Math.Min(end, TitleRows))
                    .SelectMany(grid.Texts)
                    .Take(2000)
                    .Select(cell => cell[..Math.Min(cell.Length, 200)])
            )
        );
        return Vocabulary.Section("foreign").Within(words).FirstOrDefault() is { } kind
            ? new(
                Say(
                    "other-kind-of-data",
                    (
                        "kind",
                        Say(
                            kind == "transient" ? "transient-data"
                            : kind == "loop" ? "loop-data"
                            : kind == "log" ? "well-log"
                            : "frequency-data"
                        )
                    )
                )
            )
            : null;
    }

    private static FieldFileException NoTable(List<Grid> grids)
    {
        bool hasHeader = grids.Any(grid =>
            Enumerable
                .Range(0, Math.Min(grid.RowCount, TitleRows))
                .Any(row => Header.Cells(grid, row, 0).Take(50).Any(cell => Label.Of(cell).Term is "ab2" or "rhoa"))
        );
        return grids.Select(grid => Foreign(grid, grid.RowCount)).FirstOrDefault(error => error is not null)
            ?? new(hasHeader ? Say("header-without-rows") : Say("no-table"));
    }
}
