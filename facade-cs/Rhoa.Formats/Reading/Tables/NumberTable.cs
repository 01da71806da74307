using Rhoa.Formats.Cells;

namespace Rhoa.Formats.Tables;

/// <summary>Reads a table in which every value counts, so that a row that cannot be read refuses the file.</summary>
internal static class NumberTable
{
    /// <summary>The values in SI of one column for each list of terms. With no header, the columns are taken in that order.</summary>
    public static (Table Table, Column[] Columns, double[][] Rows) Read(
        List<Grid> grids,
        char? decimalMark,
        Statement wanted,
        params string[][] terms
    )
    {
        Table table = grids
            .Select(grid =>
                TableFinder.WithHeaders(grid, label => terms[0].Contains(label.Term)).FirstOrDefault()
                ?? TableFinder.Bare(grid)
            )
            .FirstOrDefault(found => found is not null)
            ?? throw new FieldFileException(Say("no-number-table", ("columns", wanted)));
        Column[] columns =
            !table.HasHeader && table.Columns.Length == terms.Length
                ? table.Columns
                :
                [
                    .. terms.Select(synonyms =>
                        synonyms
                            .Select(term => Array.Find(table.Columns, column => column.Label.Term == term))
                            .FirstOrDefault(column => column is not null)
                        ?? throw new FieldFileException(Say("columns-missing", ("columns", wanted)))
                    ),
                ];
        return (table, columns, Values(table, columns, decimalMark));
    }

    /// <summary>The same, of columns that are chosen already.</summary>
    public static double[][] Values(Table table, Column[] columns, char? decimalMark)
    {
        DecimalMarks.Settle(table, columns, decimalMark);
        double Value(Column column, int row) =>
            column.Value(row)
            ?? throw new FieldFileException(
                column.NoNumber(row).AtRow(table.Grid.RowNumber(row)) with
                {
                    RemedyCode = "correct-row",
                }
            );
        return
        [
            .. Enumerable
                .Range(table.First, table.End - table.First)
                .Where(row => Numbers.Count(table.Grid, row).Numbers > 0)
                .Select(row => Array.ConvertAll(columns, column => Value(column, row))),
        ];
    }
}
