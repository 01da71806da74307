using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Rhoa.Formats;

/// <summary>A column of a <see cref="ResultTable"/>.</summary>
public sealed partial class ResultColumn
{
    private readonly int? digits;
    private readonly int? decimals;

    /// <summary>A reader sees that many significant digits, or decimal places, or else numbers as they were entered. Files get all digits.</summary>
    internal ResultColumn(string header, int? digits = null, int? decimals = null) =>
        (Header, this.digits, this.decimals) = (header, digits, decimals);

    /// <summary>Its name, with the unit.</summary>
    public string Header { get; }

    /// <summary>The header in the current <see cref="Language"/>, for people. Files have the <see cref="Header"/>.</summary>
    public string Label =>
        Language.Current.Translate(Header) is var whole
        && whole == Header
        && Suffixed().Match(Header) is { Success: true, Groups: var parts }
            ? Language.Current.Translate(parts["name"].Value)
                + (
                    parts["unit"].Success
                        ? $" ({Language.Current.Translate(parts["unit"].Value)})"
                        : parts["rest"].Value
                )
            : whole;

    /// <summary>Whether its texts are made of numbers, as "1.5–2.5" is. Other texts are the user's, and are never changed.</summary>
    internal bool SpellsNumbers { get; init; }

    /// <summary>A cell with the decimal mark and the dates of a culture. Digits are not grouped.</summary>
    public string ShowIn(IFormatProvider culture, object? cell) =>
        cell switch
        {
            DateTime time => time.ToString(time.TimeOfDay == TimeSpan.Zero ? "d" : "G", culture),
            string when !SpellsNumbers => Show(cell),
            _ => Spell(cell)
                .Replace(".", NumberFormatInfo.GetInstance(culture).NumberDecimalSeparator, StringComparison.Ordinal),
        };

    /// <summary>A cell as a reader sees it.</summary>
    public string Show(object? cell) =>
        cell is string && !SpellsNumbers ? Spell(cell) : Language.Current.Numbers(Spell(cell));

    /// <summary>The same for a worksheet, where a number stays one. A coordinate that was entered keeps its digits.</summary>
    internal object? Rounded(object? cell) =>
        cell switch
        {
            double number when !double.IsFinite(number) => null,
            double number when (decimals ?? digits) is null => double.Parse(
                number.ToString("G11", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            ),
            double => double.Parse(Spell(cell), CultureInfo.InvariantCulture),
            string => Show(cell),
            _ => cell,
        };

    [GeneratedRegex(@"^(?<name>.+?)(?: \((?<unit>.+)\)|(?<rest> \d+| ±))$")]
    private static partial Regex Suffixed();

    private string Spell(object? cell) =>
        cell switch
        {
            double number when !double.IsFinite(number) => "",
            double number => decimals is { } places ? Words.Fixed(number, places)
            : digits is { } count ? Words.Rounded(number, count)
            : Words.Plain(number),
            DateTime time => time.ToString(
                time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
                CultureInfo.InvariantCulture
            ),
            string text when SpellsNumbers => Words.Printable(Language.Current.Translate(text)),
            _ => Words.Printable(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? ""),
        };
}

/// <summary>A table that is made once and shown as text, CSV, a worksheet or part of a report.</summary>
public sealed class ResultTable
{
    private ResultTable(string title, IReadOnlyList<ResultColumn> columns, IEnumerable<object?[]> rows) =>
        (Title, Columns, Rows) = (title, columns, rows);

    /// <summary>What it holds.</summary>
    public string Title { get; }

    /// <summary>The title in the current <see cref="Language"/>.</summary>
    public string Caption => Language.Current.Translate(Title);

    /// <summary>Its columns. One that would be empty is left out, so find them by their headers.</summary>
    public IReadOnlyList<ResultColumn> Columns { get; }

    /// <summary>A cell for each column: a double, an int, a string, a time or null. They are worked out as they are read.</summary>
    public IEnumerable<object?[]> Rows { get; }

    /// <summary>Makes a table with one row for each item. A column that is null in every row is left out.</summary>
    internal static ResultTable Of<T>(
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

    /// <summary>A column for each of some layers: its heading from the layer's number, and its cell from the layer's index.</summary>
    internal static IEnumerable<(ResultColumn Column, Func<T, object?> Cell)> Numbered<T>(
        int count,
        Func<int, ResultColumn> heading,
        Func<T, int, object?> cell
    ) => Enumerable.Range(0, count).Select(i => (heading(i + 1), new Func<T, object?>(item => cell(item, i))));

    /// <summary>The table with more columns, whose cells are worked out from its rows.</summary>
    internal ResultTable With(IEnumerable<(ResultColumn Column, Func<object?[], object?> Cell)> columns)
    {
        (ResultColumn Column, Func<object?[], object?> Cell)[] more = [.. columns];
        return new(
            Title,
            [.. Columns, .. more.Select(one => one.Column)],
            Rows.Select<object?[], object?[]>(row => [.. row, .. more.Select(one => one.Cell(row))])
        );
    }

    /// <summary>The table with one more column, of a cell for each row in turn.</summary>
    internal ResultTable With(ResultColumn column, IEnumerable<object?> cells) =>
        new(Title, [.. Columns, column], Rows.Zip(cells, object?[] (row, cell) => [.. row, cell]));

    /// <summary>The table in aligned columns, with numbers rounded for reading.</summary>
    public override string ToString() => Aligned((column, cell) => column.Show(cell));

    /// <summary>The same with the numbers and dates of a culture.</summary>
    public string ShowIn(IFormatProvider culture) => Aligned((column, cell) => column.ShowIn(culture, cell));

    private string Aligned(Func<ResultColumn, object?, string> show)
    {
        object?[][] rows = [.. Rows];
        string[][] lines =
        [
            [.. Columns.Select(column => Words.Printable(column.Label))],
            .. rows.Select(row => Columns.Zip(row, show).ToArray()),
        ];
        (int Width, bool IsText)[] layout =
        [
            .. Columns.Select((_, i) => (lines.Max(line => Words.Width(line[i])), rows.Any(row => row[i] is string))),
        ];
        return string.Join(
            '\n',
            lines.Select(line =>
                string.Join(
                        "  ",
                        line.Zip(layout, (cell, column) =>
                            cell.Insert(
                                column.IsText ? cell.Length : 0,
                                new string(' ', column.Width - Words.Width(cell))
                            )
                        )
                    )
                    .TrimEnd()
            )
        );
    }

    /// <summary>Writes the table as CSV at full precision, in UTF-8 with the mark that Excel needs.</summary>
    public void WriteCsv(Stream stream)
    {
        using IDisposable english = Language.English.Use();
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
