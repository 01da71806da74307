using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Wordprocessing;
using Rhoa.Documents.Paging;
using static Rhoa.Documents.Word.WordText;
using Cells = Rhoa.Reports.Pages.Cells;

namespace Rhoa.Documents.Word;

/// <summary>A real table, in a table style, whose header repeats on each page.</summary>
internal static class WordTable
{
    /// <summary>In points, that of the style "Table Text".</summary>
    private const float UsualSize = 8.5f;

    /// <summary>A table with no more rows than this is not broken.</summary>
    private const int ShortTable = 8;

    public static Table Of(Cells table, TableWidths widths)
    {
        string[] twips = [.. widths.Columns.Select(width => Words.Plain(Twips(width)))];
        TableCell Cell(string text, int column, int row)
        {
            Run run = Plain(text);
            if (widths.Size < UsualSize)
            {
                run.RunProperties = new() { FontSize = new() { Val = Words.Plain(Math.Floor(2 * widths.Size)) } };
            }

            bool isLink = column == 0 && row >= 0 && table.Links is not null;
            Paragraph paragraph = Styled(
                "TableText",
                isLink ? new Hyperlink(run) { Anchor = Bookmark(table.Links![row]) } : run
            );
            paragraph.ParagraphProperties!.KeepNext =
                row < Math.Min(table.Rows.Length - 1, table.Rows.Length <= ShortTable ? ShortTable : 2) ? new() : null;
            paragraph.ParagraphProperties.Justification = table.IsText[column]
                ? null
                : new() { Val = JustificationValues.Right };
            return new(
                new TableCellProperties
                {
                    TableCellWidth = new() { Width = twips[column], Type = TableWidthUnitValues.Dxa },
                    TableCellVerticalAlignment = row < 0 ? new() { Val = TableVerticalAlignmentValues.Bottom } : null,
                },
                paragraph
            );
        }

        TableRow Row(string[] cells, int row) =>
            new([
                row < 0
                    ? new TableRowProperties(new CantSplit(), new TableHeader())
                    : new TableRowProperties(new CantSplit()),
                .. cells.Select(OpenXmlElement (text, column) => Cell(text, column, row)),
            ]);
        return new([
            new TableProperties
            {
                TableStyle = new() { Val = "Results" },
                TableWidth = new()
                {
                    Width = Words.Plain(Twips(widths.Columns.Sum())),
                    Type = TableWidthUnitValues.Dxa,
                },
                TableLayout = new() { Type = TableLayoutValues.Fixed },
                TableLook = new() { Val = "0020" },
            },
            new TableGrid(twips.Select(width => new GridColumn { Width = width })),
            Row(table.Headers, -1),
            .. table.Rows.Select(Row),
        ]);
    }
}
