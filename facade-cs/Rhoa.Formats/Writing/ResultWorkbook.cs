using MiniExcelLibs;
using MiniExcelLibs.Attributes;
using MiniExcelLibs.OpenXml;

namespace Rhoa.Formats;

/// <summary>Writes tables as one Excel workbook for people, with the names and the digits of the report, in the current language.</summary>
internal static class ResultWorkbook
{
    /// <summary>Excel reports a longer cell, or a longer name of a sheet, as damage. The name leaves room for a number.</summary>
    private const int LongestCell = 32_767,
        LongestName = 26;

    /// <summary>In letters.</summary>
    private const int WidestColumn = 150;

    /// <summary>Writes a sheet of some lines under a title, and then one for each table that has rows. Text is stored as text, never as a formula.</summary>
    public static void Write(Stream stream, string title, IEnumerable<string> lines, IEnumerable<ResultTable> tables)
    {
        Sheet[] sheets =
        [
            new(Tr("Report"), [title], lines.Select(line => new object?[] { line })),
            .. tables
                .Where(table => table.Rows.Any())
                .Select(table => new Sheet(
                    table.Caption,
                    [.. table.Columns.Select(column => column.Label)],
                    table.Rows.Select(row => table.Columns.Zip(row, (column, cell) => column.Rounded(cell)).ToArray())
                )),
        ];
        OpenXmlConfiguration layout = new()
        {
            AutoFilter = false,
            EnableWriteNullValueCell = false,
            DynamicColumns = [.. sheets.SelectMany(Columns)],
        };
        stream.SaveAs(
            Words
                .Unique(sheets.Select(sheet => sheet.Name[..Math.Min(sheet.Name.Length, LongestName)]))
                .Index()
                .ToDictionary(
                    name => name.Item,
                    name =>
                        (object)
                            sheets[name.Index]
                                .Rows.Select<object?[], IDictionary<string, object?>>(row => Record(name.Index, row))
                ),
            excelType: ExcelType.XLSX,
            configuration: layout
        );
    }

    private static string Key(int sheet, int column) => $"{Words.Plain(sheet)}-{Words.Plain(column)}";

    /// <summary>Each is as wide as its first rows need.</summary>
    private static IEnumerable<DynamicExcelColumn> Columns(Sheet sheet, int number)
    {
        object?[][] first =
        [
            [.. sheet.Headers],
            .. sheet.Rows.Take(50),
        ];
        return sheet.Headers.Select(
            (header, i) =>
                new DynamicExcelColumn(Key(number, i))
                {
                    Name = Text(header),
                    Width = Math.Clamp(first.Max(row => Words.Width($"{row[i]}")) + 2, 9, WidestColumn),
                }
        );
    }

    private static Dictionary<string, object?> Record(int sheet, object?[] row) =>
        row.Index()
            .ToDictionary(cell => Key(sheet, cell.Index), cell => cell.Item is string text ? Text(text) : cell.Item);

    private static string Text(string text) =>
        Words.Printable(text.Length > LongestCell ? text[..(LongestCell - 1)] + "…" : text);

    private sealed record Sheet(string Name, string[] Headers, IEnumerable<object?[]> Rows);
}
