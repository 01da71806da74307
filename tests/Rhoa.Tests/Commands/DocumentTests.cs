using System.Text.RegularExpressions;
using System.Xml.Linq;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using DocumentFormat.OpenXml.Wordprocessing;
using SkiaSharp;
using UglyToad.PdfPig;

namespace Rhoa.Tests.Commands;

/// <summary>Reports and figures, as other libraries read them.</summary>
public class DocumentTests : Workspace
{
    private const string Client = "Água & <b>Co</b> {PAGE} Вода";

    public DocumentTests()
    {
        Write(
            "sheet.csv",
            "station,x,AB/2,MN/2,rho_a\n"
                + string.Concat("ABC".Select((name, i) => Made.Sheet(Made.Sounding(noise: 0.01), $"{name},{100 * i}")))
        );
        Write(
            "logo.svg",
            "<svg xmlns='http://www.w3.org/2000/svg' width='40' height='20'><rect width='40' height='20' fill='red'/></svg>"
        );
    }

    [Fact]
    public void The_three_forms_have_the_same_headings_captions_and_cells_and_the_users_text()
    {
        Project("");
        string[] wanted =
        [
            .. Regex
                .Matches(Read("out/report.html"), "<(h[1-4]|caption|figcaption|td|li)[^>]*>(.*?)</\\1>")
                .Select(match =>
                    Packed(System.Net.WebUtility.HtmlDecode(Regex.Replace(match.Groups[2].Value, "<[^>]*>", "")))
                )
                .Distinct(),
            Packed(Client),
        ];
        using WordprocessingDocument word = WordprocessingDocument.Open(Path.Combine(Folder, "out/report.docx"), false);
        string inWord = Packed(
            string.Concat(word.MainDocumentPart!.Document!.Descendants<Text>().Select(text => text.Text))
        );
        string inPdf = string.Concat(PdfPages().Select(page => Regex.Replace(page, @"Wells\d+/\d+$", "")));
        Assert.InRange(wanted.Length, 100, 1000);
        Assert.All(wanted, text => Assert.Contains(text, inWord, StringComparison.Ordinal));
        Assert.All(wanted, text => Assert.Contains(text, inPdf, StringComparison.Ordinal));
        Assert.DoesNotContain("<b>Co", Read("out/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_contents_of_a_PDF_name_the_pages_that_its_chapters_begin_on()
    {
        Project("");
        string[] pages = PdfPages();
        foreach (
            string chapter in (string[])["Summary", "Theauthor'sconclusions", "Method", "Limits", "Howtoreproducethis"]
        )
        {
            int page = int.Parse(
                Regex.Match(pages[0], chapter + @"(\d+)").Groups[1].Value,
                System.Globalization.CultureInfo.InvariantCulture
            );
            Assert.Contains(chapter, pages[page - 1], StringComparison.Ordinal);
        }

        Assert.All(pages.Index().Skip(1), page =>
            Assert.EndsWith($"{page.Index + 1}/{pages.Length}", page.Item, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_Word_file_is_valid_and_has_real_styles_lists_tables_and_fields()
    {
        Project("");
        using WordprocessingDocument word = WordprocessingDocument.Open(Path.Combine(Folder, "out/report.docx"), false);
        Assert.Empty(
            new OpenXmlValidator(DocumentFormat.OpenXml.FileFormatVersions.Office2016)
                .Validate(word)
                .Select(error => $"{error.Path?.XPath}: {error.Description}")
        );
        Body body = word.MainDocumentPart!.Document!.Body!;
        ILookup<string, string> styled = body.Descendants<Paragraph>()
            .ToLookup(one => one.ParagraphProperties!.ParagraphStyleId!.Val!.Value!, one => one.InnerText);
        Assert.Subset(
            word.MainDocumentPart.StyleDefinitionsPart!.Styles!.Elements<Style>()
                .Select(style => style.StyleId!.Value!)
                .ToHashSet(),
            styled.Select(same => same.Key).ToHashSet()
        );
        Assert.Contains("Method", styled["Heading1"]);
        Assert.Equal(["Drill at B.", "Else at A."], styled["ListNumber"]);
        Assert.Contains("bring water", styled["ListBullet"]);
        Assert.Subset(
            body.Descendants<FieldCode>().Select(code => code.Text.Split(' ')[1]).ToHashSet(),
            new HashSet<string> { "TOC", "SEQ", "PAGEREF" }
        );
        Assert.All(body.Elements<Table>(), table => Assert.Single(table.Descendants<TableHeader>()));
        Assert.Equal(styled["Figure"].Count() + 1, word.MainDocumentPart.ImageParts.Count());
    }

    [Theory]
    [InlineData("fr", "Méthode")]
    [InlineData("es", "Método")]
    [InlineData("zh", "局限性")]
    public void A_PDF_has_the_letters_of_its_language_or_is_refused(string language, string heading)
    {
        Outcome outcome = Run($"invert ~/sheet.csv --quick --report pdf --language {language} --out ~/out --json");
        if (SKFontManager.Default.MatchCharacter(heading[0]) is null && language == "zh")
        {
            Assert.Equal("font-missing", (string?)outcome.Json["error"]!["code"]);
            return;
        }

        Assert.Contains(heading, PdfPages()[0], StringComparison.Ordinal);

        // A whole Chinese font is ten times as much.
        Assert.InRange(new FileInfo(Path.Combine(Folder, "out/report.pdf")).Length, 1, 900_000);
    }

    [Fact]
    public void Only_the_forms_that_are_asked_for_are_written_and_each_has_the_figures_size()
    {
        Assert.Equal(
            0,
            Run("invert ~/sheet.csv --quick --report docx --figures png,pdf --size 254x50.8 --out ~/out").Status
        );
        Assert.DoesNotContain(Files(), file =>
            file.StartsWith("out/", StringComparison.Ordinal) && Path.GetExtension(file) is ".svg" or ".html"
        );
        using SKBitmap picture = SKBitmap.Decode(Path.Combine(Folder, "out/section.png"));
        using PdfDocument pdf = PdfDocument.Open(Path.Combine(Folder, "out/section.pdf"));

        // The frame is ten inches wide, with less than one for the axis.
        Assert.InRange(picture.Width / 300.0, 10.1, 11);
        Assert.Equal(picture.Width / 300.0, pdf.GetPage(1).Width / 72, 0.02);
        Assert.Contains("Resistivity (Ω·m)", pdf.GetPage(1).Text, StringComparison.Ordinal);
        Assert.InRange(
            picture.Pixels.Count(pixel => pixel != SKColors.White),
            0.9 * 3000 * 560,
            picture.Pixels.Length * 0.7
        );
    }

    [Fact]
    public void A_job_with_no_report_of_its_own_reports_what_it_prints()
    {
        Run("forward --rho 100,300 --thickness 5 --array wenner --spacing 8 --report pdf --out ~/out");

        // From the series of images.
        Assert.Contains("147.5", string.Concat(PdfPages()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_workbook_has_a_title_and_the_reports_names_and_numbers()
    {
        Project("language = 'fr'");
        string path = Path.Combine(Folder, "out/tables.xlsx");
        IDictionary<string, object>[] Sheet(string name) =>
            [.. MiniExcelLibs.MiniExcel.Query(path, sheetName: name).Cast<IDictionary<string, object>>()];
        Assert.Equal("Wells", Sheet("Rapport")[0]["A"]);
        string[] onPage =
        [
            .. Regex
                .Matches(System.Net.WebUtility.HtmlDecode(Read("out/report.html")), "<t[hd][^>]*>(?:<a[^>]*>)?([^<]*)")
                .Select(match => match.Groups[1].Value),
        ];
        Assert.All(
            Sheet("Forage").Concat(Sheet("Couches")).SelectMany(row => row.Values).Where(cell => cell is not null),
            cell =>
                Assert.Contains(onPage, text =>
                    cell is double number
                        ? double.TryParse(
                            text.Replace(',', '.'),
                            System.Globalization.CultureInfo.InvariantCulture,
                            out double shown
                        )
                            && shown == number
                        : text == (string)cell
                )
        );
        Assert.All(Read("out/sites.csv").Split('\n')[1..^1], row => Assert.Equal("99", row.Split(',')[3]));
    }

    [Theory]
    [InlineData("--report pdf --client \U000F0101", "font-missing")]
    [InlineData("--report pdf --logo ~/broken.png", "logo-unreadable")]
    [InlineData("--report docx --logo ~/broken.svg", "logo-unreadable")]
    [InlineData("--report odt", "not-a-choice")]
    [InlineData("--palette mud", "palette-unknown")]
    [InlineData("--limits 100..10", "limits-empty")]
    [InlineData("--limits 0..10", "limits-empty")]
    [InlineData("--limits 10-100", "limits-unreadable")]
    [InlineData("--contours 10,20 --limits 1..100", "idle-option")]
    [InlineData("--size 5", "out-of-range")]
    public void What_cannot_be_drawn_is_refused_and_nothing_is_written(string options, string code)
    {
        Array.ForEach(["broken.png", "broken.svg"], name => Write(name, "no picture"));
        Assert.Equal(
            code,
            (string?)Run($"invert ~/sheet.csv --quick {options} --out ~/out --json").Json["error"]!["code"]
        );
        Assert.DoesNotContain(Files(), file => file.StartsWith("out/", StringComparison.Ordinal));
    }

    [Fact]
    public void A_logo_brings_no_other_file_into_a_report()
    {
        using SKBitmap secret = new(4, 4);
        secret.Erase(SKColors.Blue);
        File.WriteAllBytes(Path.Combine(Folder, "secret.png"), secret.Encode(SKEncodedImageFormat.Png, 100).ToArray());
        SKColor[] Painted(string address)
        {
            XElement logo = XElement.Parse(Read("logo.svg"));
            logo.Add(
                new XElement(
                    logo.Name.Namespace + "image",
                    new XAttribute("width", 40),
                    new XAttribute("height", 20),
                    new XAttribute("href", address)
                )
            );
            using MemoryStream drawing = new(System.Text.Encoding.UTF8.GetBytes(logo.ToString()));
            using SKBitmap painted = SKBitmap.Decode(
                Documents.Painting.LogoPainter.Png(Reports.Logo.Read(drawing, "logo.svg")).Png
            );
            return painted.Pixels;
        }

        string path = Path.Combine(Folder, "secret.png");
        Assert.Equal([SKColors.Red], Painted(new Uri(path).AbsoluteUri).Distinct());
        Assert.Contains(
            SKColors.Blue,
            Painted($"data:image/png;base64,{Convert.ToBase64String(File.ReadAllBytes(path))}")
        );
    }

    /// <summary>Lines break at other blanks in each form.</summary>
    private static string Packed(string text) => Regex.Replace(text, @"\s", "");

    private string[] PdfPages()
    {
        using PdfDocument pdf = PdfDocument.Open(Path.Combine(Folder, "out/report.pdf"));
        return [.. pdf.GetPages().Select(page => Packed(page.Text))];
    }

    private void Project(string more)
    {
        Write(
            "wells.toml",
            $"""
            version = 2
            files = ["sheet.csv"]
            out = "out"
            target = "300.."
            below = 5
            report = ["html", "pdf", "docx"]
            title = "Wells"
            client = '{Client}'
            logo = "logo.svg"
            conclusions = "In order:\n1. Drill at B.\n2. Else at A.\n\n- bring water"
            {more}
            """
        );
        Assert.Equal(0, Run("project ~/wells.toml").Status);
    }
}
