using System.IO.Compression;
using System.Text;
using Rhoa.Formats;

namespace Rhoa.Tests.Sheets;

public class ContainerTests
{
    [Theory]
    [InlineData(65001, "Résistivité", "Forêt")]
    [InlineData(65001, "rho", "µ")]
    [InlineData(1252, "Résistivité", "Forêt")]
    [InlineData(1252, "rho", "São João")]
    [InlineData(1251, "Кажущееся сопротивление", "Юг")]
    [InlineData(1251, "rho", "Скважина")]
    [InlineData(936, "视电阻率", "北区")]
    public void Text_is_decoded_without_a_mark(int codePage, string header, string station)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        Assert.Equal(
            $"{station}: 2 0 100, 4 0 80",
            Made.Digest(Made.File(encoding.GetBytes($"station;AB/2;{header}\r\n{station};2;100\r\n{station};4;80\r\n")))
        );
    }

    [Theory]
    [InlineData("utf-16", "V (µV)")]
    [InlineData("utf-16be", "U, мкВ")]
    [InlineData("windows-1251", "U, мкВ")]
    [InlineData("866", "U, мкВ")]
    [InlineData("gbk", "V(微伏)")]
    public void What_the_detector_cannot_tell_is_refused_until_the_encoding_is_given(string name, string voltage)
    {
        string sheet = $"AB/2;MN/2;{voltage};I (mA)\n2;0.5;900;20\n4;0.5;200;20\n";
        byte[] bytes = Encoded(name, sheet);
        Assert.Contains(
            "ReadOptions.Encoding",
            Assert.Throws<FieldFileException>(() => Made.File(bytes)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(Made.Digest(Made.File(sheet)), Made.Digest(Made.File(bytes, new() { Encoding = name })));
    }

    [Theory]
    [InlineData("windows-1250", "Győr")]
    [InlineData("gbk", "水井")]
    public void A_name_too_short_to_tell_the_encoding_gives_the_numbers_and_a_warning(string name, string station)
    {
        FieldFile file = Made.File(Encoded(name, $"station;AB/2;rho\n{station};2;100\n{station};4;80\n"));
        Assert.EndsWith(": 2 0 100, 4 0 80", Made.Digest(file), StringComparison.Ordinal);
        Assert.Contains("ReadOptions.Encoding", Assert.Single(file.Notices).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void No_break_spaces_alone_ask_for_the_encoding_and_cost_no_row()
    {
        byte[] bytes = Encoded("windows-1252", "AB/2;rho\n1;900\n2;1\u00a0000\n4;1\u00a0200\n");
        Assert.Equal("encoding-not-found", Refusal.Of(Assert.Throws<FieldFileException>(() => Made.File(bytes)))!.Code);
        Assert.EndsWith(
            "1 0 900, 2 0 1000, 4 0 1200",
            Made.Digest(Made.File(bytes, new() { Encoding = "windows-1252" })),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Loops_and_ground_lines_take_the_encoding()
    {
        using MemoryStream loop = new(
            Encoded("utf-16", "frequency,separation,inphase (%),quadrature (%)\n110,50,1,2\n220,50,2,3\n")
        );
        using MemoryStream ground = new(Encoded("utf-16", "x,z\n0,0\n10,1\n"));
        Assert.Single(LoopFile.Read(loop, "loop", new() { Encoding = "1200" }).Soundings);
        Assert.NotNull(FieldFile.Read(ground, "ground", new() { Encoding = "utf-16" }).Ground);
    }

    [Theory]
    [InlineData("klingon")]
    [InlineData("99999")]
    [InlineData("0")]
    [InlineData("utf-7")]
    public void An_unknown_encoding_is_refused_with_examples(string name) =>
        Assert.Contains(
            "windows-1251",
            Assert.Throws<FieldFileException>(() => Made.File("AB/2,rho\n2,100\n", new() { Encoding = name })).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_workbook_gives_a_sounding_for_each_sheet_and_takes_coordinates_from_another()
    {
        static (string Name, object Rows) Sheet(string name, string[] headers, params object?[][] rows) =>
            (name, rows.Select(row => (IDictionary<string, object?>)headers.Zip(row).ToDictionary()).ToList());
        using MemoryStream stream = new();
        MiniExcelLibs.MiniExcel.SaveAs(
            stream,
            new[]
            {
                Sheet("Places", ["Station", "X", "Y"], ["Hill", 10.0, 20.0], ["Dale", 30.0, 40.0]),
                Sheet("Hill", ["AB/2", "rho"], [2.0, 1.234], ["4", "80,5"], [8.0, "#DIV/0!"]),
                Sheet("Dale", ["AB/2", "rho"], [2.0, 5.0], [4.0, 6.0]),
            }.ToDictionary()
        );
        FieldFile file = Made.File(stream.ToArray());
        Assert.Equal("Hill: 2 0 1.234, 4 0 80.5 | Dale: 2 0 5, 4 0 6", Made.Digest(file));
        Assert.Equal(new(30, 40), file.Soundings[1].Location);
        Assert.Single(Made.File(stream.ToArray(), new() { Sheet = "dale" }).Soundings);
        Assert.Contains(
            "\"Hill\"",
            Assert.Throws<FieldFileException>(() => Made.File(stream.ToArray(), new() { Sheet = "9" })).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("formulas.xlsx")]
    [InlineData("formulas.xls")]
    public void Formulas_give_their_cached_values_and_errors_give_none(string sample)
    {
        FieldFile file = FieldFile.Read(Path.Combine(AppContext.BaseDirectory, "Samples", sample));
        Assert.Equal("formulas: 2 0.5 100, 4 0.5 80, 8 1 60", Made.Digest(file));
        Assert.Contains("Row 5: not measured.", file.Soundings[0].Notices.Select(notice => notice.Message));
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused()
    {
        using MemoryStream stream = new();
        using (ZipArchive archive = new(stream, ZipArchiveMode.Create, leaveOpen: true))
        {
            using Stream entry = archive.CreateEntry("xl/workbook.xml", CompressionLevel.Fastest).Open();
            byte[] megabyte = new byte[1 << 20];
            Enumerable.Range(0, 201).ToList().ForEach(_ => entry.Write(megabyte));
        }

        Assert.Contains(
            "200 MB",
            Assert.Throws<FieldFileException>(() => Made.File(stream.ToArray())).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Too_many_bytes_or_readings_are_refused()
    {
        Assert.Contains(
            "50 MB",
            Assert.Throws<FieldFileException>(() => Made.File(new byte[(50 << 20) + 1])).Message,
            StringComparison.Ordinal
        );
        string wide =
            "AB/2"
            + string.Concat(Enumerable.Range(1, 1000).Select(i => $",S{i}"))
            + "\n"
            + string.Concat(Enumerable.Repeat("2" + string.Concat(Enumerable.Repeat(",5", 1000)) + "\n", 1001));
        Assert.Contains(
            "1,000,000",
            Assert.Throws<FieldFileException>(() => Made.File(wide)).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("AB/2,rho,note\n2,100,\"\n4,80,wet\n8,60,\"\n")]
    [InlineData("AB/2,rho,note\n2,100,\"wet\n4,80,\n8,60,\n")]
    [InlineData("AB/2,rho,note\n2,100,\"\"\"\n4,80,rod 5\"\n8,60,\"a, b\"")]
    [InlineData("AB/2 rho note\n2 100 \"\n4\t80 \"\n8 60 \"\n")]
    [InlineData("note, \"AB/2\r\n(m)\", rho\r\r\n \"a, b\" ,2,100\r\"\",4,80\n\"a \"\"b\"\"\",8,60")]
    [InlineData("note AB/2 rho\n\"a b\" 2 100\n\"\" 4 80\nc 8 60\n")]
    public void Quotes_hold_a_cell_together_and_a_stray_one_swallows_no_rows(string sheet) =>
        Assert.Equal("sheet: 2 0 100, 4 0 80, 8 0 60", Made.Digest(Made.File(sheet)));

    [Fact]
    public void A_ditto_mark_repeats_the_MN_above() =>
        Assert.Equal(
            "sheet: 2 0.5 100, 4 0.5 80, 8 0.5 60",
            Made.Digest(Made.File("AB/2,MN/2,rho\n2,0.5,100\n4,\",80\n8,\",60\n"))
        );

    [Theory]
    [InlineData("AB/2,Unit,rho\n2,m,100\n4,\",80\n8,\",60\n", "2 0 100, 4 0 80, 8 0 60")]
    [InlineData("AB/2,Unit,rho\n50,cm,100\n200,\",80\n8,m,60\n9,\",50\n", "0.5 0 100, 2 0 80, 8 0 60, 9 0 50")]
    [InlineData("AB/2,State,rho\n2,IN,100\n4,IN,80\n8,IN,60\n", "2 0 100, 4 0 80, 8 0 60")]
    [InlineData("AB/2,Crew,rho\n2,Red,100\n4,\",80\n8,\",60\n", "2 0 100, 4 0 80, 8 0 60")]
    [InlineData("AB/2,Unit,rho\n100,in,100\n200,in,80\n500,in,60\n", "2.54 0 100, 5.08 0 80, 12.7 0 60")]
    public void Inches_are_told_from_ditto_marks_and_codes(string sheet, string readings) =>
        Assert.Equal($"sheet: {readings}", Made.Digest(Made.File(sheet)));

    private static byte[] Encoded(string name, string text)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return (int.TryParse(name, out int page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name)).GetBytes(
            text
        );
    }
}
