using System.Globalization;
using System.Text;

namespace Rhoa.Formats;

/// <summary>A column of a <see cref="ResultTable"/>.</summary>
/// <param name="Header">Its name, with the unit.</param>
/// <param name="Digits">The significant digits shown to a reader, or null for numbers as they were entered. Files get them all.</param>
/// <param name="Decimals">The decimal places shown to a reader, in place of <paramref name="Digits"/>.</param>
public sealed record ResultColumn(string Header, int? Digits = null, int? Decimals = null)
{
    /// <summary>A cell as a reader sees it.</summary>
    public string Show(object? cell) =>
        cell switch
        {
            double number when !double.IsFinite(number) => "",
            double number => Decimals is { } places ? Words.Fixed(number, places)
            : Digits is { } digits ? Words.Rounded(number, digits)
            : Words.Plain(number),
            DateTime time => time.ToString(
                time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
                CultureInfo.InvariantCulture
            ),
            _ => Words.Printable(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? ""),
        };
}

/// <summary>A table that is made once and shown as text, CSV, a worksheet or part of a report.</summary>
/// <param name="Title">What it holds.</param>
/// <param name="Columns">Its columns.</param>
/// <param name="Rows">A cell for each column: a double, an int, a string, a time or null. They may be worked out lazily.</param>
public sealed record ResultTable(string Title, IReadOnlyList<ResultColumn> Columns, IEnumerable<object?[]> Rows)
{
    /// <summary>Makes a table with one row for each item. A column that is null in every row is left out.</summary>
    public static ResultTable Of<T>(
        string title,
        IEnumerable<T> items,
        params IEnumerable<(ResultColumn Column, Func<T, object?> Cell)> columns
    )
    {
        (ResultColumn Column, Func<T, object?> Cell)[] kept =
        [
            .. columns.Where(column => !items.Any() || items.Any(item => column.Cell(item) is not null)),
        ];
        return new(
            title,
            [.. kept.Select(column => column.Column)],
            items.Select(item => Array.ConvertAll(kept, column => column.Cell(item)))
        );
    }

    /// <summary>The table in aligned columns, with numbers rounded for reading.</summary>
    public override string ToString()
    {
        object?[][] rows = [.. Rows];
        string[][] lines =
        [
            [.. Columns.Select(column => Words.Printable(column.Header))],
            .. rows.Select(row => Columns.Zip(row, (column, cell) => column.Show(cell)).ToArray()),
        ];
        (int Width, bool IsText)[] layout =
        [
            .. Columns.Select((_, i) => (lines.Max(line => line[i].Length), rows.Any(row => row[i] is string))),
        ];
        return string.Join(
            '\n',
            lines.Select(line =>
                string.Join(
                        "  ",
                        line.Zip(layout, (cell, column) =>
                            column.IsText ? cell.PadRight(column.Width) : cell.PadLeft(column.Width)
                        )
                    )
                    .TrimEnd()
            )
        );
    }

    /// <summary>Writes the table as CSV at full precision, in UTF-8 with the mark that Excel needs.</summary>
    public void WriteCsv(Stream stream)
    {
        using StreamWriter writer = new(stream, Encoding.UTF8, 1 << 16, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine(string.Join(',', Columns.Select(column => CsvText(column.Header))));
        foreach (object?[] row in Rows)
        {
            for (int i = 0; i < row.Length; i++)
            {
                writer.Write(
                    row[i] switch
                    {
                        double number when double.IsFinite(number) => Words.Exact(number + 0.0),
                        string text => CsvText(text),
                        _ => Columns[i].Show(row[i]),
                    }
                );
                writer.Write(i < row.Length - 1 ? ',' : '\n');
            }
        }
    }

    /// <summary>An apostrophe keeps a spreadsheet from running a name as a formula.</summary>
    private static string CsvText(string text)
    {
        string inert =
            Words.Printable(text) is var plain && plain.TrimStart() is ['=' or '+' or '-' or '@', ..]
                ? "'" + plain
                : plain;
        return inert.AsSpan().ContainsAny(",;\"")
            ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : inert;
    }
}
