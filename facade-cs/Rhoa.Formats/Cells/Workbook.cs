using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Rhoa.Formats.Cells;

/// <summary>The sheets of an .xlsx or .xls workbook. A formula gives the value that was last calculated for it.</summary>
internal static class Workbook
{
    private const int LongestCell = 500;

    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) =>
        bytes
            is [(byte)'P', (byte)'K', 3, 4, ..]
                or [0xD0, 0xCF, 0x11, 0xE0, ..]
                or [0x09, 0x00 or 0x02 or 0x04 or 0x08, < 0x20, 0x00, 0x00, ..];

    public static List<Grid> Read(ArraySegment<byte> bytes, string? wanted)
    {
        // Without the code pages, ExcelDataReader throws even for .xlsx.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using MemoryStream stream = new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);
        try
        {
            if (bytes[0] == 'P')
            {
                CheckArchive(stream);
            }

            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream);
            return ReadSheets(reader, wanted);
        }
        catch (Exception error) when (error is not FieldFileException)
        {
            // A damaged workbook can make the library throw almost anything.
            throw FieldFileException.At(Place.Anywhere, Refusal.Declare(error, Say("workbook-damaged")));
        }
    }

    private static void CheckArchive(MemoryStream stream)
    {
        using (ZipArchive archive = new(stream, ZipArchiveMode.Read, leaveOpen: true))
        {
            // The runtime never unpacks an entry past the length that it declares.
            if (archive.Entries.Sum(entry => (double)entry.Length) > FileLimits.UnpackedBytes)
            {
                throw new FieldFileException(Say("workbook-too-large"));
            }

            if (!archive.Entries.Any(entry => entry.FullName.Contains("workbook.", StringComparison.OrdinalIgnoreCase)))
            {
                throw new FieldFileException(Say("not-a-workbook"));
            }
        }

        stream.Position = 0;
    }

    private static List<Grid> ReadSheets(IExcelDataReader reader, string? wanted)
    {
        List<Grid> grids = [];
        List<string> names = [];
        long cells = 0;
        do
        {
            names.Add(reader.Name);
            if (
                wanted is null
                || wanted == names.Count.ToString(CultureInfo.InvariantCulture)
                || wanted.Equals(reader.Name, StringComparison.OrdinalIgnoreCase)
            )
            {
                cells += (long)reader.RowCount * reader.FieldCount;
                grids.Add(
                    cells <= FileLimits.Cells
                        ? ReadSheet(reader)
                        : throw new FieldFileException(
                            Say(
                                "sheet-too-large",
                                ("sheet", reader.Name),
                                ("rows", reader.RowCount),
                                ("columns", reader.FieldCount)
                            )
                        )
                );
            }
        } while (reader.NextResult());

        // A sheet named "2" wins over the second sheet.
        return grids.Count == 0
                ? throw new FieldFileException(Say("no-such-sheet", ("wanted", wanted), ("sheets", names)))
            : wanted is null || grids.Count == 1 ? grids
            : grids.FindAll(grid => grid.Sheet == wanted);
    }

    private static Grid ReadSheet(IExcelDataReader reader)
    {
        Grid grid = new(Say("in-sheet", ("sheet", reader.Name)), new char[4096]) { Sheet = reader.Name };
        for (int row = 1; reader.Read(); row++)
        {
            for (int column = 0; column < reader.FieldCount; column++)
            {
                object? value = reader.GetValue(column);
                string text = value switch
                {
                    // An error such as #DIV/0! comes as null too.
                    null => "",
                    double number when reader.GetNumberFormatString(column) is [.., '0', '%'] => Words.Plain(
                        100 * number
                    ) + "%",
                    double number
                        when reader.GetNumberFormatString(column)?.Split('"') is [_, var unit, ""]
                            && Tables.Units.IsUnit(unit) => Words.Exact(number) + unit,
                    double number => Words.Exact(number),
                    DateTime time => time.ToString(
                        time.Year < 1901 ? "HH:mm:ss"
                            : time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd"
                            : "yyyy-MM-dd HH:mm:ss",
                        CultureInfo.InvariantCulture
                    ),
                    _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
                };
                grid.AddCell(text.AsSpan(0, Math.Min(text.Length, LongestCell)), value is double or int);
            }

            grid.EndRow(row);
        }

        return grid;
    }
}
