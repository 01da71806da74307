using System.Text.RegularExpressions;
using Rhoa.Formats.Cells;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Exports;

/// <summary>The text that Prosys exports for IRIS's Syscal. Between blanks, an array's name, a date and some headings are several words.</summary>
internal static partial class Syscal
{
    private const int MostWindows = 20;

    /// <summary>With equal windows, the delay is as long as so many of them, at each length of pulse.</summary>
    private const int WindowsInDelay = 3;

    public static Table? Find(Grid grid)
    {
        int header = Export.RowOf(
            grid,
            text =>
                text.Contains("El-array", StringComparison.OrdinalIgnoreCase)
                || (
                    text.Contains("Spa.1", StringComparison.Ordinal) && text.Contains("Mdly", StringComparison.Ordinal)
                ),
            most: 12
        );
        if (header < 0)
        {
            return null;
        }

        if (grid.Separator == ' ' && grid.Line(header).Contains("El-array", StringComparison.OrdinalIgnoreCase))
        {
            string[] names = [.. Heading().Matches(grid.Line(header)).Select(match => match.Value)];

            // A heading that is not known may be several words, so the rows say how many columns there are.
            names = names[
                ..Math.Clamp(
                    Enumerable
                        .Range(header + 1, 20)
                        .Select(row => Split(grid.Line(row)).Length)
                        .Where(count => count > 5)
                        .CountBy(count => count)
                        .DefaultIfEmpty(new(names.Length, 0))
                        .MaxBy(count => count.Value)
                        .Key,
                    0,
                    names.Length
                )
            ];
            grid = grid.Rewritten(header, row => row == header ? names : Cells(grid.Line(row), names.Length));
            header = 0;
        }

        // Time is the length of the pulse, and M1 to M20 are windows of M.
        Table? table = Export.Under(grid, header, name =>
            name
                is ['T', 'i', 'm', 'e', ..]
                    or ['M', >= '1' and <= '9', ..]
                    or ['M', 'd', ..]
                    or "Latitude"
                    or "Longitude"
                ? Label.Unknown
                : null
        );
        return table is null ? null : table with { Decay = Decay(table) };
    }

    /// <summary>
    /// Each row states the delay and the windows' lengths, in ms, and the usual timing counts. An export that was cut short lacks
    /// some lengths or all, and the windows are then taken to be equal if that gives the listed M.
    /// </summary>
    private static DecayColumns Decay(Table table)
    {
        Column? Named(string name) => Array.Find(table.Columns, column => column.Header.Split(' ', '(')[0] == name);
        Column[] Numbered(string name) =>
            [
                .. Enumerable
                    .Range(1, MostWindows)
                    .Select(w => Named($"{name}{w}"))
                    .TakeWhile(column => column is not null)
                    .OfType<Column>(),
            ];
        (Column[] values, Column[] lengths, Column? delay) = (Numbered("M"), Numbered("TM"), Named("Mdly"));
        if ((lengths is [] && delay is null) || table.Sample is [] || Named("M") is not { } listed)
        {
            return DecayColumns.None;
        }

        (double?, double?, double?) Timing(int row) =>
            (delay?.Number(row), lengths.FirstOrDefault()?.Number(row), lengths.LastOrDefault()?.Number(row));
        int usual = table.Sample.GroupBy(Timing).MaxBy(same => same.Count())!.First();
        double Length(int w) =>
            (
                lengths is []
                    ? delay!.Number(usual) / WindowsInDelay
                    : lengths[Math.Min(w, lengths.Length - 1)].Number(usual)
            ) / 1000
            ?? 0;
        DecayColumns decay = DecayColumns.Following(
            values,
            delay?.Number(usual) / 1000 ?? 0,
            values.Select((_, w) => Length(w)),
            null
        ) with
        {
            Holds = row => Timing(row) == Timing(usual),
        };
        bool Agrees(int row) =>
            decay.At(row) is [_, ..] all
            && Math.Abs(DecayWindow.Mean(decay.Windows, all) - listed.Number(row) ?? 0)
                < 0.05 + (0.02 * all.Max(Math.Abs));
        return 2 * table.Sample.Count(Agrees) > table.Sample.Length ? decay : DecayColumns.None;
    }

    /// <summary>A file's name may be several words or none, so that only the numbers before it are certain.</summary>
    private static string[] Cells(string line, int count)
    {
        string[] cells = Split(line);
        int certain = 1 + cells.Skip(1).TakeWhile(cell => Numbers.IsNumber(cell)).Count();
        return cells.Length == count ? cells
            : certain < cells.Length ? cells[..certain]
            : [.. cells.Take(2)];
    }

    private static string[] Split(string line)
    {
        string[] words = [.. Cell().Matches(line).Select(match => match.Value)];
        int first = Array.FindIndex(words, word => Numbers.IsNumber(word));
        return first < 0 ? [line] : [string.Join(' ', words[..first]), .. words[first..]];
    }

    [GeneratedRegex(
        @"(?:Cole \S+|Coef\. k|Dev\. Rho|Dev\. M(?=\s+(?:\(|Dev|M\s))|Metal factor|Global \S+|Depth [ABMN]|Water \S+|[TR]x Temp\.|\S+ electrode [ABMN]|\S+)(?: ?\([^)]*\))?"
    )]
    private static partial Regex Heading();

    [GeneratedRegex(@"[0-9]+[-/.][0-9]+[-/.][0-9]+ [0-9]+:[0-9:]+(?: [AP]M)?|\S+")]
    private static partial Regex Cell();
}
