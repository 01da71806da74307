using System.Globalization;
using System.Text.RegularExpressions;

namespace Rhoa.Reports.Pages;

/// <summary>Plain text as people type it: paragraphs between empty lines, and lists whose items start with a dash or a number.</summary>
internal static partial class TypedText
{
    public static List<Block> Blocks(string text)
    {
        List<Block> blocks = [];
        bool continues = false;
        foreach (string typed in text.ReplaceLineEndings("\n").Split('\n'))
        {
            string line = Words.Printable(typed).Trim();
            Match mark = ItemMark().Match(line);
            int? number = mark.Groups["number"].Success
                ? int.Parse(mark.Groups["number"].Value, CultureInfo.InvariantCulture)
                : null;
            string rest = line[mark.Length..];
            switch (blocks.LastOrDefault())
            {
                case var _ when line.Length == 0:
                    break;

                // A list goes on only while its numbers do, so none is ever changed.
                case Items list when mark.Success && number == list.First + list.Texts.Length:
                    blocks[^1] = list with { Texts = [.. list.Texts, rest] };
                    break;
                case var _ when mark.Success:
                    blocks.Add(new Items([rest], First: number));
                    break;
                case Items list when continues && char.IsWhiteSpace(typed[0]):
                    blocks[^1] = list with { Texts = [.. list.Texts[..^1], $"{list.Texts[^1]} {line}"] };
                    break;
                case Paragraph paragraph when continues:
                    blocks[^1] = paragraph with { Text = $"{paragraph.Text}\n{line}" };
                    break;
                default:
                    blocks.Add(new Paragraph(line));
                    break;
            }

            continues = line.Length > 0;
        }

        return blocks;
    }

    [GeneratedRegex(@"^([-*•–]\s+|(?<number>[0-9]{1,2})([.)]\s+|、))")]
    private static partial Regex ItemMark();
}
