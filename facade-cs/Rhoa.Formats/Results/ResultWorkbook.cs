using MiniExcelLibs;
using MiniExcelLibs.Attributes;
using MiniExcelLibs.OpenXml;

namespace Rhoa.Formats;

/// <summary>Writes tables as one Excel workbook.</summary>
public static class ResultWorkbook
{
    /// <summary>Writes a sheet for each table that has rows, named by its title. Text is stored as text, never as a formula.</summary>
    public static void Write(Stream stream, IEnumerable<ResultTable> tables)
    {
        ResultTable[] filled = [.. tables.Where(table => table.Rows.Any())];
        OpenXmlConfiguration layout = new()
        {
            AutoFilter = false,
            EnableWriteNullValueCell = false,
            DynamicColumns =
            [
                .. filled
                    .SelectMany(table => table.Columns)
                    .Select(column => column.Header)
                    .Distinct()
                    .Select(header => new DynamicExcelColumn(header)
                    {
                        Name = header,
                        Width = header == "Note" ? 120 : Math.Max(12, header.Length + 2),
                    }),
            ],
        };
        stream.SaveAs(
            filled.ToDictionary(
                table => table.Title,
                table => (object)table.Rows.Select<object?[], IDictionary<string, object?>>(row => Record(table, row))
            ),
            excelType: ExcelType.XLSX,
            configuration: layout
        );
    }

    /// <summary>MiniExcel would write NaN into a numeric cell, which Excel reports as damage.</summary>
    private static Dictionary<string, object?> Record(ResultTable table, object?[] row) =>
        table
            .Columns.Zip(row)
            .ToDictionary(
                pair => pair.First.Header,
                pair =>
                    pair.Second switch
                    {
                        double number when !double.IsFinite(number) => null,
                        string text => Words.Printable(text),
                        var cell => cell,
                    }
            );
}
