using System.Text.RegularExpressions;
using Rhoa.Formats.Cells;

namespace Rhoa.Formats.Tables;

/// <summary>Makes columns from a header of one to four rows.</summary>
internal static partial class Header
{
    /// <summary>The cells of a header row, in text split at blanks too, where a name can have blanks of its own.</summary>
    public static string[] Cells(Grid grid, int row, int width)
    {
        string[] cells = grid.Texts(row);
        if (grid.Separator != ' ')
        {
            return cells is [['#', _, ..] first, ..] ? [first[1..].Trim(), .. cells[1..]] : cells;
        }

        string line = string.Join(' ', cells).TrimStart('#', '%', '!', '/', ' ', '\t');
        string[] words = [.. Word().Matches(line).Select(match => match.Value.Trim('"'))];
        string[][] ways =
        [
            WideGap().Split(line),
            words,
            [.. AttachedToPrevious(words, word => word is ['(' or '[', ..])],
            [.. Phrases(words)],
        ];
        return Array.Find(ways, way => way.Length == width) ?? ways[^1];
    }

    /// <summary>One column for each of <paramref name="width"/> places.</summary>
    /// <param name="grid">The cells.</param>
    /// <param name="above">The row over the main one, which may name stations; or nothing.</param>
    /// <param name="main">The row that names the spacing.</param>
    /// <param name="below">Rows of units or station names between that and the numbers.</param>
    /// <param name="width">The number of columns.</param>
    public static Column[] Columns(Grid grid, string[] above, string[] main, string[][] below, int width)
    {
        var columns = new Column[width];
        (string group, string spanning) = ("", "");
        for (int index = 0; index < width; index++)
        {
            string over = above.ElementAtOrDefault(index) ?? "",
                middle = main.ElementAtOrDefault(index) ?? "";
            string[] under =
            [
                .. below.Select(cells => cells.ElementAtOrDefault(index) ?? "").Where(cell => cell.Length > 0),
            ];

            // A merged cell has its text in its first column only.
            group = over.Length > 0 || middle.Length == 0 ? over : group;
            spanning = middle.Length > 0 || under.Length == 0 ? middle : spanning;
            columns[index] = Combine(grid, index, group, spanning, under);
        }

        foreach (Column lettered in Lettered(columns))
        {
            (lettered.Label, lettered.Name) = (Label.Unknown, lettered.Header);
        }

        return columns;
    }

    /// <summary>Columns headed A, B, C and so on to the right of a spacing are traverses, though A, B, D and E are also symbols.</summary>
    private static Column[] Lettered(Column[] columns)
    {
        int first = Array.FindLastIndex(columns, column => column.Header == "A");
        Column[] run =
            first < 0
                ? []
                : [.. columns.Skip(first).TakeWhile((column, i) => column.Header is [var letter] && letter == 'A' + i)];
        bool areElectrodes = run.Length == 2 && columns.Any(column => column.Label.Term is "m" or "rhoa" or "r");
        return run.Length >= 2 && !areElectrodes && columns.Take(first).Any(column => column.Label.IsSpacing)
            ? run
            : [];
    }

    private static Column Combine(Grid grid, int index, string over, string middle, string[] under)
    {
        (Label upper, Label main) = (Label.Of(over), Label.Of(middle));
        Label label = Quantity(upper, middle, under);
        Unit? unitBelow = under
            .Select(cell => Units.Alone(cell.Trim('(', ')')))
            .FirstOrDefault(unit => unit is not null);

        // Under a resistivity, A is the first traverse and no ampere.
        unitBelow = label.Term is "rhoa" or "r" or null && unitBelow?.Symbol == "A" ? null : unitBelow;
        bool sharesUnitAbove = upper.Term == label.Term || upper.Term is "spacing" or "distance" or "half";
        Unit? unit = label.Unit ?? main.Unit ?? unitBelow ?? (sharesUnitAbove ? upper.Unit : null);

        string? nameBelow = under.FirstOrDefault(part =>
            IsName(part) && (unit != unitBelow || unit is null || !Units.IsUnit(part))
        );
        bool middleIsName = label == upper || !main.IsKnown;
        IEnumerable<string> parts = [label == upper ? over : "", middle, .. under];
        return new(grid, index, string.Join(' ', parts.Where(part => part.Length > 0)), label with { Unit = unit })
        {
            Name = nameBelow
                ?? (
                    middleIsName ? middle
                    : IsName(over) ? over
                    : null
                ),
        };
    }

    /// <summary>Which of a column's header rows says what it holds: the most particular one.</summary>
    private static Label Quantity(Label upper, string middle, string[] under)
    {
        Label main = Label.Of(middle);
        IEnumerable<string> additions = under.Where(cell => main.Unit is null || Units.Find(cell) != main.Unit);
        Label joined = Label.Of(string.Join(' ', additions.Prepend(middle)));
        Label lower = Label.Of(under.FirstOrDefault() ?? "");
        bool isLetteredStation = under is [[_], ..] && main.Term is "rhoa" or "r";
        if (
            !joined.IsExact
            && !isLetteredStation
            && lower
                is {
                    IsExact: true,
                    Term: "ab2" or "mn2" or "ab" or "mn" or "rhoa" or "r" or "k" or "dv" or "i" or "error" or "ip"
                }
        )
        {
            return lower;
        }

        if (joined.IsExact || (joined.IsKnown && !main.IsKnown))
        {
            return joined;
        }

        bool spansStations = upper.Term is "rhoa" or "r" && (!main.IsKnown || middle.Length == 1);
        bool saysNothing = !main.IsKnown && (middle.Length == 0 || Units.IsUnit(middle));
        return spansStations || saysNothing ? upper : main;
    }

    /// <summary>Whether part of a header may name a station. "North" may, though it is also a coordinate.</summary>
    private static bool IsName(string part) =>
        part.Length == 1
        || Preamble.IsStationName(part)
        || (part.Length > 0 && Label.Of(part).Term is null or "x" or "y" or "station" && !Units.IsUnit(part));

    private static List<string> AttachedToPrevious(string[] words, Func<string, bool> attaches)
    {
        List<string> cells = [];
        foreach (string word in words)
        {
            if (cells.Count > 0 && attaches(word))
            {
                cells[^1] += " " + word;
            }
            else
            {
                cells.Add(word);
            }
        }

        return cells;
    }

    /// <summary>Joins words that belong together: a name and its unit, "apparent resistivity", "spacing a".</summary>
    private static List<string> Phrases(string[] words)
    {
        List<string> cells = [];
        foreach (
            string word in AttachedToPrevious(words, word =>
                word is ['(' or '[', ..] || (Units.IsUnit(word) && word is not ("V" or "A" or "a" or "M"))
            )
        )
        {
            Label? previous = cells.Count > 0 ? Label.Of(cells[^1]) : null;
            Label single = Label.Of(word),
                both = cells.Count > 0 ? Label.Of($"{cells[^1]} {word}") : Label.Unknown;
            if (
                previous is { Unit: null }
                && both.IsKnown
                && (both.IsExact || !previous.IsKnown || (previous.Term == single.Term && !cells[^1].Any(char.IsDigit)))
            )
            {
                cells[^1] += " " + word;
            }
            else
            {
                cells.Add(word);
            }
        }

        return cells;
    }

    [GeneratedRegex(@"\s*\t\s*|\s{2,}")]
    private static partial Regex WideGap();

    /// <summary>A quoted name, or a word with any brackets that it opens.</summary>
    [GeneratedRegex("\"[^\"]{0,80}\"|(?:[(\\[][^)\\]]{0,40}[)\\]]|\\S)+")]
    private static partial Regex Word();
}
