using System.IO.Compression;
using System.Text;
using Rhoa.Formats;

namespace Rhoa.Tests.Sheets;

/// <summary>What a workbook shows its user, where that is not what its cells store.</summary>
public class WorksheetTests
{
    private const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";

    [Theory]
    [InlineData("0.0%_)", "0.03")]
    [InlineData("0.0\\ %", "0.03")]
    [InlineData("0.0%;[Red]-0.0%", "0.03")]
    [InlineData("0.0\\%", "3")]
    [InlineData("0.0&quot; %&quot;", "3")]
    public void An_error_is_what_its_cell_shows(string format, string stored) =>
        Assert.Equal(
            3,
            Book(["AB/2 rho error", $"2 100 @{stored}", $"4 90 @{stored}"], format)
                .Soundings[0]
                .Readings[0]
                .ErrorPercent!.Value,
            9
        );

    [Fact]
    public void A_formulas_error_does_not_repeat_the_row_above()
    {
        FieldFile file = Book(["AB/2 MN/2 rho", "2 0.5 100", "4 #REF! 90", "8 1 80"]);
        Assert.Equal("sheet: 2 0.5 100, 8 1 80", Made.Digest(file));
        Assert.Contains("#REF!", file.Soundings[0].Notices.Single().Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_merged_spacing_holds_for_both_of_its_rows() =>
        Assert.Equal(
            "sheet: 2 0.5 100, 4 0.5 90, 4 1 92",
            Made.Digest(
                Book(
                    ["AB/2 MN/2 rho", "2 0.5 100", "4 0.5 90", "- 1 92"],
                    after: "<mergeCells count=\"1\"><mergeCell ref=\"A3:A4\"/></mergeCells>"
                )
            )
        );

    [Fact]
    public void Hidden_rows_and_sheets_are_named()
    {
        Notice notice = Book(["AB/2 rho", "2 100", "~4 90", "8 80"]).Notices.Single();
        Assert.Equal(("rows-hidden", 3), (notice.Code, notice.Row));
        Assert.Equal("sheet-hidden", Book(["AB/2 rho", "2 100", "4 90"], state: "hidden").Notices.Single().Code);
    }

    [Fact]
    public void A_time_of_day_is_kept_in_a_1904_workbook() =>
        Assert.Equal(
            new DateTime(2021, 3, 4, 6, 0, 0),
            Book(["date time AB/2 rho", "2021-03-04 @0.25 2 100", "2021-03-04 @0.5 4 90"], "hh:mm", is1904: true)
                .Soundings[0]
                .Readings[0]
                .Time
        );

    /// <summary>Blanks part the cells. - is an empty one, @ starts one in the number format, and ~ starts a hidden row.</summary>
    private static FieldFile Book(
        string[] rows,
        string format = "0",
        string after = "",
        string state = "visible",
        bool is1904 = false
    )
    {
        static string Cell(string text, string at) =>
            text switch
            {
                "-" => "",
                ['#', ..] => $"<c r=\"{at}\" t=\"e\"><v>{text}</v></c>",
                ['@', .. var number] => $"<c r=\"{at}\" s=\"1\"><v>{number}</v></c>",
                _ =>
                    $"<c r=\"{at}\"{(text.All(c => c is '.' or (>= '0' and <= '9')) ? "" : " t=\"str\"")}><v>{text}</v></c>",
            };
        string data = string.Concat(
            rows.Select(
                (row, r) =>
                    $"<row r=\"{r + 1}\"{(row[0] == '~' ? " hidden=\"1\"" : "")}>{string.Concat(row.TrimStart('~').Split(' ').Select((cell, c) => Cell(cell, $"{(char)('A' + c)}{r + 1}")))}</row>"
            )
        );
        (string Name, string Xml)[] parts =
        [
            (
                "xl/workbook.xml",
                $"<workbook {Main} xmlns:r=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships\"><workbookPr date1904=\"{(is1904 ? 1 : 0)}\"/><sheets><sheet name=\"S\" sheetId=\"1\" state=\"{state}\" r:id=\"r1\"/></sheets></workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\"><Relationship Id=\"r1\" Target=\"worksheets/sheet1.xml\"/></Relationships>"
            ),
            (
                "xl/styles.xml",
                $"<styleSheet {Main}><numFmts><numFmt numFmtId=\"164\" formatCode=\"{format}\"/></numFmts><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"164\" applyNumberFormat=\"1\"/></cellXfs></styleSheet>"
            ),
            ("xl/worksheets/sheet1.xml", $"<worksheet {Main}><sheetData>{data}</sheetData>{after}</worksheet>"),
        ];
        using MemoryStream bytes = new();
        using (ZipArchive archive = new(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string xml) in parts)
            {
                using Stream entry = archive.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(xml));
            }
        }

        return Made.File(bytes.ToArray());
    }
}
