using Rhoa.Formats.Cells;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Soundings;

/// <summary>A station's log that gives no electrodes: dates beside a column for each direction, the weather, or both.</summary>
internal static class DatedColumns
{
    private const int MostTitleRows = 40;

    /// <summary>False if the sheet has no such table.</summary>
    public static bool Read(Grid grid, FileContent content, string fileName, ReadOptions options)
    {
        if (!options.Columns.IsEmpty || Find(grid) is not { } table)
        {
            return false;
        }

        LogColumns.SetAside(table);
        Column date = table.Columns.FirstOrDefault(column => column.Label.Term == "date")
            ?? table.Columns.First(column => column.Label.Term == "time");
        table.Columns.FirstOrDefault(column => column.Label.Term == "time")?.Role = ColumnRole.Time;
        date.Role = ColumnRole.Date;
        Column? station = table.Columns.FirstOrDefault(column =>
            column.Label.Term == "station" && table.NumbersOf(column).Length == 0
        );
        station?.Role = ColumnRole.Station;
        Column[] names = [.. station is null ? [] : new[] { station }, .. LogColumns.Names(table, _ => null)];
        DecimalMarks.Settle(table, [], options.DecimalMark);
        Column[] series = Array.FindAll(table.Columns, column =>
            column
                is {
                    Role: ColumnRole.Skip,
                    Use: null,
                    Header.Length: > 0,
                    Label.Term: null or "rhoa" or "res" or "r" or "n" or "e",
                    Unit: null or { Dimension: Dimension.Resistivity or Dimension.Resistance }
                }
            && 2 * table.NumbersOf(column).Length > table.Sample.Length
            && !table.IsCounter(column)
        );
        DecimalMarks.Settle(table, series, options.DecimalMark);
        Dates dates = TableSetup.DatesOf(table, options)!;
        content.Covariates.AddRange(LogColumns.Covariates(table, dates));
        ElectrodeArray array =
            series.Length == 0 ? null! : options.SeriesArray ?? throw table.Unclear(Say("log-without-electrodes"));
        foreach (Column column in series)
        {
            column.Role = column.Unit?.Dimension == Dimension.Resistance ? ColumnRole.R : ColumnRole.Rhoa;
            string own = series.Length > 1 || !column.Label.IsKnown ? column.Header.Split('(', '[')[0].Trim() : "";
            foreach (
                IGrouping<string, int> rows in Enumerable
                    .Range(table.First, table.End - table.First)
                    .Where(row => !column.Text(row).IsEmpty)
                    .GroupBy(row =>
                        string.Join(' ', names.Select(name => name.Text(row).ToString()).Append(own)).Trim()
                    )
            )
            {
                Add(
                    content,
                    rows.Key.Length > 0 ? rows.Key : fileName,
                    table,
                    rows,
                    row =>
                        (dates.At(row), column.Value(row) * (column.Role == ColumnRole.R ? array.GeometricFactor : 1)),
                    column,
                    array
                );
            }
        }

        content.Layouts.Add(table.Layout(Say(series.Length > 0 ? "dated-readings" : "dated-weather")));
        content.Notices.AddRange([.. grid.Notices, .. UnusedColumns.Notice(UnusedColumns.Of(table))]);
        return true;
    }

    private static void Add(
        FileContent content,
        string name,
        Table table,
        IEnumerable<int> rows,
        Func<int, (DateTime?, double?)> cells,
        Column column,
        ElectrodeArray array
    )
    {
        (List<Reading> readings, RowNotices notices) = ([], new());
        foreach (int row in rows)
        {
            int number = table.Grid.RowNumber(row);
            if (
                cells(row) is ({ } time, { } value)
                && value >= Limits.LowestResistivity
                && value <= Limits.HighestResistivity
            )
            {
                content.Count();
                readings.Add(new(array, value) { Time = time, Row = number });
                continue;
            }

            notices.LeaveOut(
                number,
                cells(row) switch
                {
                    (null, _) => Say("not-a-date", ("text", table.Find(ColumnRole.Date)!.Text(row).ToString())),
                    (_, { } impossible) => Say("resistivity-beyond-limits", ("value", impossible)),
                    _ => column.NoNumber(row),
                }
            );
        }

        if (readings.Count > 0)
        {
            content.Soundings.Add(new(name, readings) { Notices = [.. notices.ToNotices()] });
        }
        else
        {
            content.Failures.Add(notices.NothingUsable(name));
        }
    }

    /// <summary>Under the first row that names a date and is followed by numbers, unless any names electrodes.</summary>
    private static Table? Find(Grid grid)
    {
        Column[][] rows =
        [
            .. Enumerable
                .Range(0, Math.Min(grid.RowCount - 1, MostTitleRows))
                .Select(row =>
                    grid.Texts(row).Take(200).Select((text, i) => new Column(grid, i, text, Label.Of(text))).ToArray()
                ),
        ];
        int header = Array.FindLastIndex(rows, columns =>
            columns.Length > 1
            && columns.Any(column => column.Label.Term is "date" or "time")
            && !columns.Any(column => Numbers.IsNumber(column.Header))
        );
        return
            header < 0
            || rows[header..Math.Min(rows.Length, header + 2)]
                .SelectMany(row => row)
                .Any(column => column.Label.IsSpacing && LogColumns.TermOf(column) is null)
            ? null
            : new(grid, header + 1, grid.RowCount, rows[header], new(grid, 0, header))
            {
                Sample = [.. Enumerable.Range(header + 1, Math.Min(2000, grid.RowCount - header - 1))],
            };
    }
}
