using Rhoa.Documents.Painting;
using Rhoa.Reports.Drawing;
using Rhoa.Reports.Pages;
using SkiaSharp;

namespace Rhoa.Documents.Paging;

/// <summary>Sets each block of a document as strips. Sizes are in points, and are those of Word/styles.xml.</summary>
internal sealed class Strips(Typesetter type)
{
    private const float Leading = 1.42f;
    private const float Indent = 15;

    /// <summary>A table with no more rows than this is not broken.</summary>
    private const int ShortTable = 8;

    private static readonly Lettering Body = new(9.5f);
    private static readonly Lettering Small = new(8.5f);

    public static void Box(SKCanvas canvas, float left, float top, float width, float height, string colour)
    {
        using SKPaint paint = new() { Color = SKColor.Parse(colour) };
        canvas.DrawRect(left, top, width, height, paint);
    }

    public IEnumerable<Strip> Of(Block block) =>
        block switch
        {
            Heading heading => Of(heading),
            Paragraph(var text, Voice.Answer) => Lines(text, new(11, IsBold: true), 6)
                .Select(line => line with { KeepsWithNext = true }),
            Paragraph(var text, Voice.Aside or Voice.Code) => Lines(text, Small with { Colour = Palette.Muted }, 5),
            Paragraph(var text, _) => Lines(text, Body, 5),
            Items items => items.Texts.SelectMany((text, i) => Item(items, text, i)),
            Picture picture => [Of(picture, 1)],
            _ => Of((Cells)block),
        };

    /// <summary>Neither the first line nor the last stands alone on a page.</summary>
    public IEnumerable<Strip> Lines(string text, Lettering lettering, float before, float indent = 0)
    {
        List<string> lines = type.Wrap(text, lettering, Paper.TextWidth - indent);
        return lines.Select(
            (line, i) =>
                new Strip(Leading * lettering.Size, canvas =>
                    type.Draw(canvas, line, indent, Baseline(lettering), lettering)
                )
                {
                    Before = i == 0 ? before : 0,
                    KeepsWithNext = i < lines.Count - 1 && (i == 0 || i == lines.Count - 2),
                }
        );
    }

    /// <summary>A line of the contents. Its page is asked for only when it is painted.</summary>
    public Strip Entry(Heading heading, Func<int> page)
    {
        float indent = (heading.Level - 1) * Indent;
        string text = type.Wrap(heading.Text, Body, Paper.TextWidth - 60)[0];
        return new(Leading * Body.Size, canvas =>
        {
            float end = indent + type.Width(text, Body) + 6;
            type.Draw(canvas, text, indent, Baseline(Body), Body);
            Box(canvas, end, Baseline(Body), Paper.TextWidth - 22 - end, 0.4f, Palette.Grid);
            type.Draw(canvas, Words.Plain(page()), Paper.TextWidth, Baseline(Body), Body, share: 1);
            canvas
                .DrawLinkDestinationAnnotation(new(0, 0, Paper.TextWidth, Leading * Body.Size), heading.Anchor)
                .Dispose();
        }) { Before = heading.Level == 1 ? 1.5f : 0 };
    }

    private static float Baseline(Lettering lettering) => 1.08f * lettering.Size;

    private static Strip Stacked(Strip[] strips) =>
        new(strips.Sum(strip => strip.Before + strip.Height) - strips[0].Before, canvas =>
        {
            using SKAutoCanvasRestore restore = new(canvas);
            canvas.Translate(0, -strips[0].Before);
            foreach (Strip strip in strips)
            {
                canvas.Translate(0, strip.Before);
                strip.Paint(canvas);
                canvas.Translate(0, strip.Height);
            }
        }) { Before = strips[0].Before };

    private IEnumerable<Strip> Of(Heading heading)
    {
        Strip[] lines = heading.Level switch
        {
            1 =>
            [
                .. Lines(heading.Text, new(14, IsBold: true), 18),
                new(3, canvas => Box(canvas, 0, 1, Paper.TextWidth, 1.2f, Palette.Model)),
            ],
            2 => [.. Lines(heading.Text, new(12, IsBold: true, Palette.Model), 16)],
            _ => [.. Lines(heading.Text, new(10, IsBold: true), 10)],
        };
        return [Stacked(lines) with { KeepsWithNext = true, Anchor = heading.Anchor }];
    }

    private IEnumerable<Strip> Item(Items items, string text, int index)
    {
        bool warns = items.Voice == Voice.Warning;
        float indent = items.First is null && !warns ? Indent : Indent + 5;
        string mark = items.First + index is { } number ? $"{Words.Plain(number)}." : "•";
        return Lines(
                text,
                Body,
                index == 0 ? 6
                    : warns ? 0
                    : 2,
                indent
            )
            .Select(
                (line, i) =>
                    line with
                    {
                        Paint = canvas =>
                        {
                            if (warns)
                            {
                                Box(canvas, 0, -0.5f, Paper.TextWidth, line.Height + 1, "#fdf3ec");
                                Box(canvas, 0, -0.5f, 2.5f, line.Height + 1, Palette.Alert);
                            }

                            type.Draw(canvas, i == 0 ? mark : "", indent - 5, Baseline(Body), Body, share: 1);
                            line.Paint(canvas);
                        },
                    }
            );
    }

    private IEnumerable<Strip> Of(Caption caption, float before)
    {
        Lettering bold = Small with { IsBold = true };
        return Lines(caption.Text, Small, before, type.Width(caption.Label, bold) + 4)
            .Select(
                (line, i) =>
                    line with
                    {
                        Paint = canvas =>
                        {
                            type.Draw(canvas, i == 0 ? caption.Label : "", 0, Baseline(Small), bold);
                            line.Paint(canvas);
                        },
                    }
            );
    }

    private Strip Of(Picture picture, float share)
    {
        float scale = share * Paper.Scale(picture.Figure);
        Strip drawing = new(scale * (float)picture.Figure.Height, canvas =>
        {
            using SKAutoCanvasRestore restore = new(canvas);
            canvas.Translate((Paper.TextWidth - (scale * (float)picture.Figure.Width)) / 2, 0);
            canvas.Scale(scale);
            FigurePainter.Paint(canvas, picture.Figure, type);
        }) { Before = 9 };
        return Stacked([drawing, .. Of(picture.Caption, 2), new(3, _ => { })]) with
        {
            Shows = (picture, scale),
            Scaled = smaller => Of(picture, smaller),
        };
    }

    private IEnumerable<Strip> Of(Cells table)
    {
        TableWidths widths = TableWidths.Of(table, type);
        Strip header = Row(table, widths, table.Headers, isHeader: true) with { Before = 3, KeepsWithNext = true };
        int count = table.Rows.Length;
        return
        [
            .. Of(table.Caption, 10).Select(line => line with { KeepsWithNext = true }),
            header,
            .. table.Rows.Select(
                (cells, i) =>
                    Row(table, widths, cells, isHeader: false, table.Links?[i]) with
                    {
                        Repeats = header,
                        KeepsWithNext = i < count - 1 && (count <= ShortTable || i < 2 || i >= count - 3),
                    }
            ),
        ];
    }

    private Strip Row(Cells table, TableWidths widths, string[] cells, bool isHeader, string? link = null)
    {
        const float margin = 1.2f;
        Lettering lettering = new(widths.Size, isHeader);
        float line = 1.3f * widths.Size;
        List<string>[] lines =
        [
            .. cells.Zip(widths.Columns, (text, width) =>
                type.Wrap(text, lettering, width - (2 * TableWidths.Padding))
            ),
        ];
        int tallest = lines.Max(cell => cell.Count);
        float height = (tallest * line) + (2 * margin);
        return new(height, canvas =>
        {
            float left = 0;
            foreach ((int column, List<string> cell) in lines.Index())
            {
                bool isText = table.IsText[column];
                float x = isText ? left + TableWidths.Padding : left + widths.Columns[column] - TableWidths.Padding;
                foreach ((int i, string text) in cell.Index())
                {
                    float y = margin + widths.Size + (line * (i + (isHeader ? tallest - cell.Count : 0)));
                    type.Draw(canvas, text, x, y, lettering, share: isText ? 0 : 1);
                }

                left += widths.Columns[column];
            }

            Box(canvas, 0, height - 0.5f, left, 0.5f, isHeader ? Palette.Muted : Palette.Grid);
            if (link is not null)
            {
                canvas.DrawLinkDestinationAnnotation(new(0, 0, widths.Columns[0], height), link).Dispose();
            }
        });
    }
}
