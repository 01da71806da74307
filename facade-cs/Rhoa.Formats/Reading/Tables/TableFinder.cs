using Rhoa.Formats.Cells;

namespace Rhoa.Formats.Tables;

/// <summary>Finds the tables of a grid: stacked, side by side, turned on their side, or with no header at all.</summary>
internal static class TableFinder
{
    private const int MostRowsUnderHeader = 3;

    /// <summary>Bounds the words looked up in a file that is no table, and with that the time to refuse it.</summary>
    private const int MostCellsInHeader = 400;

    public static List<Table> Find(Grid grid) =>
        Exports.Export.Find(grid) is { } export ? [export]
        : RowPerSounding.Turn(grid, needsUnits: true) is { } plain ? [plain]
        : WithHeaders(grid, label => label.IsSpacing) is [_, ..] tables ? tables
        : RowPerSounding.Turn(grid, needsUnits: false) is { } turned ? [turned]
        : Bare(grid) is { } bare ? [bare]
        : [];

    /// <summary>The tables whose header has a label that <paramref name="isKey"/> accepts, with numbers below it.</summary>
    public static List<Table> WithHeaders(Grid grid, Func<Label, bool> isKey)
    {
        List<Table> tables = [];
        Dictionary<string, bool> known = [];
        bool IsKey(string cell) =>
            known.TryGetValue(cell, out bool key)
                ? key
                : known.Count < 200_000 && (known[cell] = isKey(Label.Of(cell)));

        Start? start = Next(grid, 0, -1, IsKey);
        for (int free = 0; start is not null; )
        {
            Start? next = Next(grid, start.Data + 1, start.KeyColumn, IsKey);
            int end = next is null ? grid.RowCount : EndBefore(grid, start, next.Row);
            tables.AddRange(Blocks(grid, start, free, end));
            (start, free) = (next, end);
        }

        return tables;
    }

    /// <summary>The one block of numbers in a grid that has no header, or one that names no spacing.</summary>
    public static Table? Bare(Grid grid)
    {
        bool IsData(int row) =>
            row < grid.RowCount
            && Numbers.Count(grid, row) is (>= 2 and var numbers, var filled)
            && 2 * numbers >= filled;
        bool IsLike(int row, int other) =>
            other >= grid.RowCount || (IsData(other) && grid.Width(other) == grid.Width(row));

        // A line of coordinates among the titles is no table: a table has rows alike.
        int first = Enumerable
            .Range(0, grid.RowCount)
            .FirstOrDefault(row => IsData(row) && (IsLike(row, row + 1) || IsLike(row, row + 2)), -1);
        if (first < 0)
        {
            return null;
        }

        // A damaged first row must not pass for a title.
        int width = grid.Width(first);
        while (
            first > 0
            && Numbers.IsNumber(grid[first - 1, 0])
            && (grid.Width(first - 1) > 1 || grid[first - 1, 0].ContainsAny(' ', '\t'))
        )
        {
            first--;
        }

        string[] above = first > 0 ? Header.Cells(grid, first - 1, width) : [];
        bool isHeader =
            above.Length == width
            && above.Count(cell => cell.Length > 0) >= Math.Max(2, width - 1)
            && (
                grid.Separator != ' '
                || above.Any(cell => Label.Of(cell) is { IsExact: true, Term: not ("station" or "a" or "b") })
            );
        Column[] columns = Header.Columns(grid, [], isHeader ? above : [], [], width);
        return new(
            grid,
            first,
            grid.RowCount,
            Occupied(columns, first, grid.RowCount),
            new(grid, 0, isHeader ? first - 1 : first)
        );
    }

    private static Start? Next(Grid grid, int from, int keyColumn, Func<string, bool> isKey)
    {
        for (int row = from; row < grid.RowCount - 1; row++)
        {
            if (
                (keyColumn >= 0 && Numbers.IsNumber(grid[row, keyColumn]))
                || Numbers.Count(grid, row) is var counts && counts.Numbers == counts.Filled
            )
            {
                continue;
            }

            int data = Enumerable
                .Range(row + 1, Math.Min(MostRowsUnderHeader, grid.RowCount - row - 1))
                .FirstOrDefault(below => IsReading(grid, below), -1);
            if (data >= 0 && StartAt(grid, row, data, isKey) is { } start)
            {
                // Of two rows that both name a spacing, as "Spacing" over "AB/2" does, the one with more names is the header.
                return row + 1 < data && StartAt(grid, row + 1, data, isKey) is { } lower && Known(lower) > Known(start)
                    ? lower
                    : start;
            }
        }

        return null;
    }

    private static int Known(Start start) =>
        start.Cells.Take(MostCellsInHeader).Count(cell => Label.Of(cell).IsKnown && !Units.IsUnit(cell));

    /// <summary>Whether a row has numbers, and is not a row of numbered stations under a header.</summary>
    private static bool IsReading(Grid grid, int row) =>
        Numbers.Count(grid, row).Numbers >= (grid.Width(row) == 2 && Numbers.IsNumber(grid[row, 0]) ? 1 : 2);

    private static Start? StartAt(Grid grid, int row, int data, Func<string, bool> isKey)
    {
        int width = Enumerable
            .Range(data, Math.Min(5, grid.RowCount - data))
            .CountBy(grid.Width)
            .MaxBy(count => (count.Value, count.Key))
            .Key;
        string[] cells = Header.Cells(grid, row, width);
        bool HasNumbers(int column) =>
            Enumerable
                .Range(data, Math.Min(3, grid.RowCount - data))
                .Any(below => Numbers.IsNumber(grid[below, column]));
        int key = Enumerable
            .Range(0, Math.Min(cells.Length, MostCellsInHeader))
            .FirstOrDefault(column => cells[column].Length > 0 && HasNumbers(column) && isKey(cells[column]), -1);

        // "a = 5" or "Spacing, 5" is a key and its value, and a lone cell is a title.
        bool isPair =
            key >= 0
            && (
                cells[key].AsSpan().ContainsAny(':', '=')
                || (cells.Length == key + 2 && Numbers.IsNumber(cells[^1]) && data > row + 1)
            );
        if (
            key < 0
            || isPair
            || cells.Count(cell => cell.Length > 0)
                < (data > row + 1 && Numbers.Count(grid, row + 1).Filled > 1 && row > 0 ? 1 : 2)
        )
        {
            return null;
        }

        bool numbersStations =
            grid[data, key].IsEmpty && data + 1 < grid.RowCount && data == row + 1 && cells.Length < grid.Width(data);
        return new(row, numbersStations ? data + 1 : data, key, cells, width);
    }

    /// <summary>The end of a table: after its last number, so that the titles below it belong to the next.</summary>
    private static int EndBefore(Grid grid, Start start, int nextHeader)
    {
        int end = nextHeader;
        while (
            end > start.Data + 1
            && !Numbers.IsNumber(grid[end - 1, start.KeyColumn])
            && Numbers.Count(grid, end - 1) is var count
            && count.Numbers < count.Filled
        )
        {
            end--;
        }

        // In "Elevation, 350" the value can fall in the spacing's column.
        while (
            end > start.Data + 1
            && start.KeyColumn > 0
            && Label.Of(grid[end - 1, 0].ToString().TrimEnd(':')).IsExact
            && grid.Width(end - 1) < start.Width
        )
        {
            end--;
        }

        return end;
    }

    private static IEnumerable<Table> Blocks(Grid grid, Start start, int free, int end)
    {
        // A row under the header with a number in the spacing's column is a reading, however damaged.
        int first = Enumerable
            .Range(start.Row + 1, start.Data - start.Row)
            .First(row =>
                row == start.Data || Numbers.Count(grid, row).Numbers > 0 && !grid[row, start.KeyColumn].IsEmpty
            );
        int width = Enumerable
            .Range(first, Math.Min(end - first, 200))
            .Select(grid.Width)
            .Append(start.Cells.Length)
            .Max();
        bool adjoins =
            start.Row > free && grid.Separator != ' ' && grid.RowNumber(start.Row - 1) == grid.RowNumber(start.Row) - 1;
        string[] above =
            adjoins && !grid.Texts(start.Row - 1).Any(cell => cell.EndsWith(':')) ? grid.Texts(start.Row - 1) : [];
        string[][] below =
        [
            .. Enumerable
                .Range(start.Row + 1, first - start.Row - 1)
                .Select(row => Header.Cells(grid, row, start.Width))
                .Where(cells =>
                    cells.Skip(1).Any(cell => cell.Any(char.IsLetterOrDigit))
                    && (grid.Separator != ' ' || cells.Length == start.Width)
                ),
        ];
        Column[] columns = Occupied(
            Header.Columns(
                grid,
                above.Count(cell => cell.Length > 0) > 1 || above is ["", ..] ? above : [],
                start.Cells,
                below,
                width
            ),
            first,
            end
        );
        Preamble preamble = new(grid, free, start.Row);

        // Tables side by side each repeat the spacing's label, at the same place within them.
        int key = Math.Max(0, Array.FindIndex(columns, column => column.Index == start.KeyColumn));
        int[] repeats =
        [
            .. Enumerable
                .Range(0, columns.Length)
                .Where(i =>
                    columns[i].Label.Term == columns[key].Label.Term && columns[i].Label.Unit == columns[key].Label.Unit
                ),
        ];
        if (repeats.Length == 1 || repeats.Zip(repeats.Skip(1)).Any(pair => pair.Second - pair.First < 2))
        {
            return [new(grid, first, end, columns, preamble)];
        }

        int[] edges =
        [
            0,
            .. repeats
                .Skip(1)
                .Select(i => columns[Math.Max(0, i - key)].Label.Term == columns[0].Label.Term ? i - key : i),
            columns.Length,
        ];
        return edges
            .Zip(edges.Skip(1), (from, to) => columns[from..Math.Max(from + 1, to)])
            .Select(block => new Table(grid, first, end, block, preamble)
            {
                Name = block
                    .Select(column => above.ElementAtOrDefault(column.Index))
                    .FirstOrDefault(cell => cell?.Length > 0),
            });
    }

    private static Column[] Occupied(Column[] columns, int first, int end) =>
        Array.FindAll(columns, column =>
            column.Header.Length > 0
            || Enumerable.Range(first, Math.Min(end - first, 200)).Any(row => !column.Text(row).IsEmpty)
        );

    /// <summary>A header: its row and cells, the first row of readings, and the column that names the spacing.</summary>
    private sealed record Start(int Row, int Data, int KeyColumn, string[] Cells, int Width);
}
