using MiniExcelLibs;
using MiniExcelLibs.Attributes;
using MiniExcelLibs.OpenXml;

namespace Rhoa.Formats;

/// <summary>Writes tables as one Excel workbook.</summary>
internal static class ResultWorkbook
{
    /// <summary>Excel reports a longer one as damage.</summary>
    private const int LongestCell = 32_767;

    /// <summary>Writes a sheet for each table that has rows, named by its title. Text is stored as text, never as a formula.</summary>
    public static void Write(Stream stream, IEnumerable<ResultTable> tables)
    {
        using IDisposable english = Language.English.Use();
        ResultTable[] filled = [.. tables.Where(table => table.Rows.Any())];
        string[][] headers = [.. filled.Select(table => Words.Unique(table.Columns.Select(column => column.Header)))];
        OpenXmlConfiguration layout = new()
        {
            AutoFilter = false,
            EnableWriteNullValueCell = false,
            DynamicColumns =
            [
                .. headers
                    .SelectMany(names => names)
                    .Distinct()
                    .Select(header => new DynamicExcelColumn(header)
                    {
                        Name = header,
                        Width = header == "Note" ? 120 : Math.Max(12, header.Length + 2),
                    }),
            ],
        };
        stream.SaveAs(
            Words
                .Unique(filled.Select(table => table.Title))
                .Index()
                .ToDictionary(
                    title => title.Item,
                    title =>
                        (object)
                            filled[title.Index]
                                .Rows.Select<object?[], IDictionary<string, object?>>(row =>
                                    Record(headers[title.Index], row)
                                )
                ),
            excelType: ExcelType.XLSX,
            configuration: layout
        );
    }

    /// <summary>MiniExcel would write NaN into a numeric cell, which Excel reports as damage.</summary>
    private static Dictionary<string, object?> Record(string[] headers, object?[] row) =>
        headers
            .Zip(row)
            .ToDictionary(
                pair => pair.First,
                pair =>
                    pair.Second switch
                    {
                        double number when !double.IsFinite(number) => null,
                        string text => Words.Printable(
                            text.Length > LongestCell ? text[..(LongestCell - 1)] + "…" : text
                        ),
                        var cell => cell,
                    }
            );
}
