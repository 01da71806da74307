using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using Rhoa.Documents.Paging;
using Rhoa.Documents.Painting;
using static Rhoa.Documents.Word.WordText;
using Pages = Rhoa.Reports.Pages;

namespace Rhoa.Documents.Word;

/// <summary>Writes a document for Word, to be edited: headings, captions, lists and tables have real styles, and numbers are fields.</summary>
internal sealed class WordReport(MainDocumentPart main, Pages.Document document, Typesetter type)
{
    /// <summary>To the inch: sharp in print, and small enough to send.</summary>
    private const float Dots = 220;

    private readonly Layout layout = new(document, type, figuresWait: false);
    private readonly Numbering lists = new();
    private int bookmarks;

    public static void Write(Stream stream, Pages.Document document)
    {
        // A package must be able to seek.
        using MemoryStream package = new();
        using (
            WordprocessingDocument file = WordprocessingDocument.Create(package, WordprocessingDocumentType.Document)
        )
        {
            using Typesetter type = new();
            (file.PackageProperties.Title, file.PackageProperties.Creator) = (document.Title, document.Author);
            new WordReport(file.AddMainDocumentPart(), document, type).Fill();
        }

        package.WriteTo(stream);
    }

    private static Paragraph Caption(Pages.Caption caption) =>
        Styled(
            "Caption",
            [
                .. Field($"SEQ {caption.Kind} \\* ARABIC", Words.Plain(caption.Number))
                    .Prepend(Plain($"{caption.Kind} "))
                    .Append(Plain("."))
                    .Select(Strong),
                Plain($" {caption.Text}"),
            ]
        );

    private void Fill()
    {
        StyleDefinitionsPart styles = main.AddNewPart<StyleDefinitionsPart>("styles");
        using (Stream defined = typeof(WordReport).Assembly.GetManifestResourceStream("styles.xml")!)
        {
            styles.FeedData(defined);
        }

        // Chinese is set by the East Asian language. Taken for that of numbers too, it would break them at their points.
        string language = document.LanguageTag == "zh-Hans" ? "en-US" : document.LanguageTag;
        styles.Styles!.DocDefaults!.RunPropertiesDefault!.RunPropertiesBaseStyle!.Languages = new()
        {
            Val = language,
            EastAsia = "zh-CN",
        };

        // The style of bullets names the first list.
        NewList(first: null);
        main.Document = new(new Body([.. TitlePage(), .. Contents(), .. document.Blocks.SelectMany(Of), Page()]));
        main.AddNewPart<NumberingDefinitionsPart>("lists").Numbering = lists;

        // Only Word knows just where its pages break, so it is asked to number the contents anew when it opens the file.
        main.AddNewPart<DocumentSettingsPart>("settings").Settings = new(
            new UpdateFieldsOnOpen { Val = true },
            new Compatibility(
                new CompatibilitySetting
                {
                    Name = CompatSettingNameValues.CompatibilityMode,
                    Uri = "http://schemas.microsoft.com/office/word",
                    Val = "15",
                }
            )
        );
    }

    private IEnumerable<OpenXmlElement> TitlePage()
    {
        Paragraph head = Styled("Normal");
        if (document.Logo is { } logo)
        {
            (byte[] png, SkiaSharp.SKSize size) = LogoPainter.Png(logo);
            const float points = FigurePainter.PointsInMillimetre;
            head.Append(WordPicture.Add(main, png, points * size.Width, points * size.Height, ""));
        }

        return
        [
            head,
            Styled("Title", Plain(document.Title)),
            Styled("Subtitle", Plain(document.Subtitle)),
            .. document.Byline.Select(line => Styled("Byline", Plain(line))),
        ];
    }

    private IEnumerable<OpenXmlElement> Contents()
    {
        Paragraph[] entries =
        [
            .. document.Contents.Select(heading =>
                Styled(
                    $"TOC{heading.Level}",
                    new Hyperlink([
                        Plain(heading.Text),
                        new Run(new TabChar()),
                        .. Field($"PAGEREF {Bookmark(heading.Anchor)} \\h", Words.Plain(layout.PageOf(heading))),
                    ])
                    {
                        Anchor = Bookmark(heading.Anchor),
                    }
                )
            ),
        ];
        foreach (Run run in Opening($"TOC \\o \"1-{document.ListedLevels}\" \\h \\z"))
        {
            entries[0].InsertBefore(run, entries[0].GetFirstChild<Hyperlink>());
        }

        entries[^1].Append(Mark(FieldCharValues.End));
        return [Styled("TOCHeading", Plain(document.ContentsTitle)), .. entries];
    }

    private IEnumerable<OpenXmlElement> Of(Pages.Block block, int index) =>
        block switch
        {
            Pages.Heading heading => [Heading(heading, startsPage: index == 0)],
            Pages.Paragraph(var text, var voice) =>
            [
                Styled(voice == Pages.Voice.Body ? "Normal" : voice.ToString(), Plain(text)),
            ],
            Pages.Items items => List(items),
            Pages.Picture picture => [Figure(picture.Figure, layout.ScaleOf(picture)), Caption(picture.Caption)],
            _ => Table((Pages.Cells)block),
        };

    private Paragraph Heading(Pages.Heading heading, bool startsPage)
    {
        string id = Words.Plain(++bookmarks);
        Paragraph paragraph = Styled(
            $"Heading{heading.Level}",
            new BookmarkStart { Id = id, Name = Bookmark(heading.Anchor) },
            Plain(heading.Text),
            new BookmarkEnd { Id = id }
        );
        paragraph.ParagraphProperties!.PageBreakBefore = startsPage ? new() : null;
        return paragraph;
    }

    private IEnumerable<Paragraph> List(Pages.Items items)
    {
        int? numbered = items.First is null ? null : NewList(items.First);
        foreach (string text in items.Texts)
        {
            Paragraph item = Styled(
                numbered is not null ? "ListNumber"
                    : items.Voice == Pages.Voice.Warning ? "Warning"
                    : "ListBullet",
                Plain(text)
            );
            item.ParagraphProperties!.NumberingProperties = numbered is null
                ? null
                : new()
                {
                    NumberingLevelReference = new() { Val = 0 },
                    NumberingId = new() { Val = numbered },
                };
            yield return item;
        }
    }

    /// <summary>The number of a new list: of bullets, or counted from <paramref name="first"/>.</summary>
    private int NewList(int? first)
    {
        int number = lists.Elements<NumberingInstance>().Count() + 1;
        Level level = new()
        {
            LevelIndex = 0,
            StartNumberingValue = new() { Val = first ?? 1 },
            NumberingFormat = new() { Val = first is null ? NumberFormatValues.Bullet : NumberFormatValues.Decimal },
            LevelText = new() { Val = first is null ? "•" : "%1." },
            PreviousParagraphProperties = new(new Indentation { Left = "400", Hanging = "300" }),
        };
        lists.PrependChild(new AbstractNum(level) { AbstractNumberId = number });
        lists.Append(new NumberingInstance(new AbstractNumId { Val = number }) { NumberID = number });
        return number;
    }

    private Paragraph Figure(Reports.Figure figure, float scale)
    {
        using MemoryStream png = new();
        FigurePainter.WritePng(png, figure, Dots);

        return Styled(
            "Figure",
            WordPicture.Add(
                main,
                png.ToArray(),
                scale * (float)figure.Width,
                scale * (float)figure.Height,
                Words.Printable(figure.Title)
            )
        );
    }

    private OpenXmlElement[] Table(Pages.Cells table)
    {
        Paragraph caption = Caption(table.Caption);
        caption.ParagraphProperties!.KeepNext = new();
        caption.ParagraphProperties.SpacingBetweenLines = new() { Before = "200" };
        return [caption, WordTable.Of(table, TableWidths.Of(table, type))];
    }

    /// <summary>The paper, and a footer on every page but the first.</summary>
    private SectionProperties Page()
    {
        const string id = "footer";
        main.AddNewPart<FooterPart>(id).Footer = new(
            Styled(
                "Footer",
                [
                    Plain(Reports.Drawing.Canvas.Shortened(document.Title, 100)),
                    new Run(new TabChar()),
                    .. Field("PAGE", "1"),
                    Plain(" / "),
                    .. Field("NUMPAGES", Words.Plain(layout.Pages.Count)),
                ]
            )
        );
        return new(
            new FooterReference { Type = HeaderFooterValues.Default, Id = id },
            new PageSize { Width = Twips(Paper.Width), Height = Twips(Paper.Height) },
            new PageMargin
            {
                Top = (int)Twips(Paper.Top),
                Bottom = (int)Twips(Paper.Bottom),
                Left = Twips(Paper.Side),
                Right = Twips(Paper.Side),
                Header = Twips(Paper.Top / 2),
                Footer = Twips(Paper.Bottom / 2),
                Gutter = 0,
            },
            new TitlePage()
        );
    }
}
