using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Cells;

/// <summary>
/// Splits text into cells. The CSV libraries cannot find the separator beside decimal commas, and do not split at
/// runs of blanks, so each separator is tried on a sample and the one that yields numbers and known headers wins.
/// </summary>
internal static class DelimitedText
{
    private const int SampleLength = 1 << 15;

    /// <summary>An opening quote that does not close within this many characters is a stray one.</summary>
    private const int LongestQuotedCell = 2000;

    /// <summary>In order of preference. A blank stands for any run of white space.</summary>
    private static readonly (char Separator, string Name)[] Separators =
    [
        ('\t', "tabs"),
        (';', "semicolons"),
        ('|', "bars"),
        (' ', "blanks"),
        (',', "commas"),
    ];

    public static Grid Read(char[] text, string encoding)
    {
        Normalise(text);
        ReadOnlySpan<char> head = text.AsSpan(0, Math.Min(text.Length, SampleLength));
        char[] sample = head[
            ..(text.Length > SampleLength ? Math.Max(1, head.LastIndexOfAny('\n', '\r')) : head.Length)
        ]
            .ToArray();
        (char separator, string name) = Separators.MaxBy(candidate =>
            Math.Round(Score(sample, candidate.Separator), 6)
        );
        bool aligned = separator == '\t' && IsAlignedByTabs(Split([.. sample], '\t', false, ""));
        return Split(text, separator, aligned, $"{encoding} text separated by {name}");
    }

    /// <summary>Full-width digits and signs, typographic minus signs and odd blanks become the plain ones.</summary>
    private static void Normalise(Span<char> text)
    {
        foreach (ref char c in text)
        {
            if (c is < ' ' or > '~')
            {
                c = c is '\0' or '\x1A' or '\uFEFF' or '\u200B' ? ' ' : Numbers.Plain(c);
            }
        }
    }

    private static double Score(char[] sample, char separator)
    {
        if (sample.AsSpan().Count(separator) == 0 && separator != ' ')
        {
            return -1;
        }

        Grid grid = Split([.. sample], separator, false, "");
        double rows = 0,
            header = 0;
        for (int row = 0, labelled = 0; row < grid.RowCount; row++)
        {
            (int numbers, int filled) = Numbers.Count(grid, row);
            rows += numbers >= 2 ? (double)numbers / filled : 0;
            if (numbers < 2 && filled >= 2 && labelled++ < 40)
            {
                header = Math.Max(
                    header,
                    grid.Texts(row).Count(cell => !cell.AsSpan().ContainsAny(";\t|") && Label.Of(cell).IsKnown)
                );
            }
        }

        // Blanks also split the words of any header, so a header counts for less there.
        return rows + (header * (separator == ' ' ? 0.5 : 1));
    }

    /// <summary>Whether every row has as many values, but with differing numbers of tabs between them.</summary>
    private static bool IsAlignedByTabs(Grid grid)
    {
        int[] data = [.. Enumerable.Range(0, grid.RowCount).Where(row => Numbers.Count(grid, row).Numbers >= 2)];
        if (data.Length == 0 || data.DistinctBy(row => Numbers.Count(grid, row).Filled).Count() > 1)
        {
            return false;
        }

        bool headerFits = data[0] > 0 && Numbers.Count(grid, data[0] - 1).Filled == Numbers.Count(grid, data[0]).Filled;
        return (headerFits || data[0] == 0) && data.Append(Math.Max(0, data[0] - 1)).DistinctBy(grid.Width).Count() > 1;
    }

    private static Grid Split(char[] text, char separator, bool mergeSeparators, string description)
    {
        Grid grid = new(description, text) { Separator = separator };
        string stops = separator == ' ' ? " \t\r\n" : $"{separator}\r\n";
        int at = 0;
        for (int row = 1; at < text.Length; row++)
        {
            // Words are told from cells only by the gaps between them, so a line of words is kept whole.
            if (separator == ' ' && LineAt(text, at) is var line && !Numbers.HasTwo(line))
            {
                at += line.Length;
                grid.AddCell(line);
            }

            for (bool first = true; at < text.Length && text[at] is not ('\r' or '\n'); first = false)
            {
                at += first ? 0 : 1;
                while (
                    at < text.Length
                    && (text[at] == ' ' || (text[at] == '\t' && (separator != '\t' || mergeSeparators)))
                )
                {
                    at++;
                }

                grid.AddCell(NextCell(text, ref at, stops));
            }

            at +=
                text.AsSpan(at).StartsWith("\r\r\n") ? 3
                : text.AsSpan(at).StartsWith("\r\n") ? 2
                : 1;
            grid.EndRow(row);
        }

        return grid;
    }

    private static ReadOnlySpan<char> LineAt(char[] text, int at) =>
        text.AsSpan(at).IndexOfAny('\r', '\n') is >= 0 and var length ? text.AsSpan(at, length) : text.AsSpan(at);

    /// <summary>Reads one cell and leaves <paramref name="at"/> on what ends it.</summary>
    private static ReadOnlySpan<char> NextCell(char[] text, ref int at, string stops)
    {
        ReadOnlySpan<char> rest = text.AsSpan(at);
        if (
            rest is ['"', ..]
            && ClosingQuote(rest[..Math.Min(rest.Length, LongestQuotedCell)], stops) is > 0 and var closing
        )
        {
            at +=
                closing
                + 1
                + (rest[(closing + 1)..].IndexOfAny(stops) is >= 0 and var blanks ? blanks : rest.Length - closing - 1);
            ReadOnlySpan<char> inside = rest[1..closing];
            return inside.Contains('"') ? inside.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inside;
        }

        int length = rest.IndexOfAny(stops) is >= 0 and var stop ? stop : rest.Length;
        at += length;
        return rest[..length];
    }

    /// <summary>Where a quoted cell closes, or 0 if its opening quote is a stray one.</summary>
    private static int ClosingQuote(ReadOnlySpan<char> cell, string stops)
    {
        for (int i = 1; i < cell.Length; i++)
        {
            if (cell[i..] is ['"', '"', ..])
            {
                i++;
            }
            else if (cell[i] == '"')
            {
                ReadOnlySpan<char> after = stops.Contains(' ') ? cell[(i + 1)..] : cell[(i + 1)..].TrimStart(' ');

                // Two ditto or inch marks on different lines must not swallow the rows between them.
                bool holdsRows =
                    cell[..i].IndexOfAny('\r', '\n') is >= 0 and var lineEnd && Numbers.HasTwo(cell[lineEnd..i], stops);
                return (after.IsEmpty || stops.Contains(after[0])) && !holdsRows ? i : 0;
            }
        }

        return 0;
    }
}
