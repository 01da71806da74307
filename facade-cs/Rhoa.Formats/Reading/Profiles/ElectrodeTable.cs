using System.Collections.Immutable;
using Rhoa.Formats.Cells;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats;

/// <summary>Reads where numbered electrodes stood: a table of x, with any of the electrode's number, y and z.</summary>
internal static class ElectrodeTable
{
    /// <summary>With no header, the columns are x; x and z; x, y and z; or the number and those three.</summary>
    public static ImmutableArray<ElectrodePosition> Read(List<Grid> grids, char? decimalMark)
    {
        Table table = grids.Select(Find).FirstOrDefault(found => found is not null)
            ?? throw new FieldFileException(Say("no-number-table", ("columns", Say("position-columns"))));
        RequireOnSurface(table);
        Column?[] columns = table.HasHeader ? Headed(table) : Bare(table);
        double[][] rows = NumberTable.Values(table, [.. columns.OfType<Column>()], decimalMark);
        double? Cell(double[] row, int i) =>
            columns[i] is null ? null : row[columns.Take(i).Count(column => column is not null)];
        ElectrodePosition[] positions =
        [
            .. rows.Select(row => new ElectrodePosition(
                Cell(row, 0) is { } number
                    ? (
                        double.IsInteger(number) && number is >= 0 and < 1e6
                            ? (int)number
                            : throw new FieldFileException(Say("not-an-electrode-number", ("number", number)))
                    )
                    : null,
                Cell(row, 1) ?? 0,
                Cell(row, 2) ?? 0,
                Cell(row, 3) ?? 0
            )),
        ];
        return
            positions
                .Select(at => at.Number)
                .OfType<int>()
                .CountBy(number => number)
                .FirstOrDefault(count => count.Value > 1)
                is { Value: > 1, Key: var twice }
            ? throw new FieldFileException(Say("electrode-listed-twice", ("number", twice)))
            : ImmutableArray.Create(positions);
    }

    /// <summary>ResIPy marks the electrodes in boreholes and under water so. Their z is then not that of the ground.</summary>
    private static void RequireOnSurface(Table table)
    {
        foreach (
            Column column in table.Columns.Where(column =>
                Label.BareKey(column.Header) is "buried" or "submerged" or "underwater" or "depth"
            )
        )
        {
            for (int row = table.First; row < table.End; row++)
            {
                if (column.Number(row) is not (null or 0) || Vocabulary.Key(column.Text(row)) is "true" or "yes")
                {
                    throw new FieldFileException(
                        Say("electrodes-buried", ("column", column.Title)).AtRow(table.Grid.RowNumber(row))
                    );
                }
            }
        }
    }

    /// <summary>A list may have a single column, which no other table has.</summary>
    private static Table? Find(Grid grid)
    {
        int first = Enumerable.Range(0, grid.RowCount).FirstOrDefault(row => Numbers.Count(grid, row) is (1, 1), -1);
        return TableFinder.WithHeaders(grid, label => label.Term is "x" or "along" or "distance").FirstOrDefault()
            ?? TableFinder.Bare(grid)
            ?? (
                first < 0
                    ? null
                    : new(grid, first, grid.RowCount, [new(grid, 0, "", Label.Unknown)], new(grid, 0, first))
            );
    }

    private static Column?[] Headed(Table table)
    {
        Column? Named(params string[] terms) => Array.Find(table.Columns, column => terms.Contains(column.Label.Term));
        return
        [
            Array.Find(table.Columns, column =>
                column.Label.Term is "electrode" or "index" or "station" or "n" && table.NumbersOf(column).Length > 0
            ),
            Named("x", "along", "distance")
                ?? throw new FieldFileException(Say("columns-missing", ("columns", Say("position-columns")))),
            Named("y"),
            Named("z", "layer"),
        ];
    }

    private static Column?[] Bare(Table table)
    {
        bool Advances(Column column) =>
            table.NumbersOf(column) is var values
            && values.Zip(values.Skip(1), (from, to) => Math.Sign(to - from)).Distinct().ToArray() is [not 0];
        return table.Columns switch
        {
            [var x] => [null, x, null, null],
            [var number, var x, var y, var z] when table.IsCounter(number) => [number, x, y, z],
            [var first, var second, ..] when table.IsCounter(first) && Advances(second) => throw new FieldFileException(
                Say("positions-unclear")
            ),
            [var x, var z] => [null, x, null, z],
            [var x, var y, var z] => [null, x, y, z],
            _ => throw new FieldFileException(Say("positions-unclear")),
        };
    }
}
