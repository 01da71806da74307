using System.Text.RegularExpressions;
using Rhoa.Formats.Cells;

namespace Rhoa.Formats.Tables;

/// <summary>What the titles and the key-value lines above a table say.</summary>
internal sealed partial class Preamble
{
    private const int MostRows = 60;
    private readonly Dictionary<string, (string Text, Unit? Unit)> values = [];

    public Preamble(Grid grid, int first, int end)
    {
        string[][] rows = [.. Enumerable.Range(first, end - first).TakeLast(MostRows).Select(grid.Texts)];
        Lines =
        [
            .. rows.Select(cells =>
                string.Join(' ', cells.Where(cell => cell.Length > 0)).TrimStart('#', '/', '%', '!', ' ')
            ),
        ];
        foreach ((string[] cells, string line) in rows.Zip(Lines))
        {
            ReadPairs(grid.Separator == ' ' ? WideGap().Split(line) : [.. cells.Where(cell => cell.Length > 0)]);
        }

        Array = ArrayNamedIn(string.Join('x', Lines.Append(grid.Sheet)));
    }

    /// <summary>What a format states in its own way, by the terms of the vocabulary.</summary>
    public Preamble(ArrayKind? array, params (string Term, string Text)[] stated)
    {
        (Lines, Array) = ([], array);
        values = stated
            .Where(pair => pair.Text.Length > 0)
            .ToDictionary(pair => pair.Term, pair => (pair.Text, (Unit?)null));
    }

    public string[] Lines { get; }

    /// <summary>The array that the lines or the sheet's name mention, if they mention just one.</summary>
    public ArrayKind? Array { get; }

    /// <summary>The value of a "Station" key, or a line such as "VES 3".</summary>
    public string? Station => Text("station") ?? Lines.LastOrDefault(IsStationName);

    public Location? Location => Locate(term => Number(term));

    /// <summary>Whether a text is a station's usual kind of name: SE1, VES-12, №9.</summary>
    public static bool IsStationName(string text) =>
        text.Length <= 20
        && StationName().Match(Vocabulary.Key(text)) is { Success: true } match
        && Vocabulary.Section("stations").Exactly(match.Groups[1].Value) is not null;

    public static Location? Locate(Func<string, double?> coordinate)
    {
        double? Known(string term) => coordinate(term) is { } value && double.IsFinite(value) ? value : null;
        return (Known("x"), Known("y"), Known("z"), Known("longitude"), Known("latitude")) switch
        {
            (null, null, var z, { } longitude, { } latitude) => new(longitude, latitude, z, IsGeographic: true),
            (null, null, null, _, _) => null,
            var (x, y, z, _, _) => new(x, y, z),
        };
    }

    public string? Text(string term) => values.GetValueOrDefault(term).Text;

    /// <summary>A key's value in SI.</summary>
    public double? Number(string term) =>
        values.TryGetValue(term, out (string Text, Unit? Unit) entry)
        && Numbers.TryParse(entry.Text, '.', out double value, out ReadOnlySpan<char> unit)
        && (unit is [] or "°" || Units.Alone(unit) is not null)
            ? value * ((Units.Alone(unit) ?? entry.Unit)?.Factor ?? 1)
            : null;

    public static ArrayKind? ArrayNamedIn(string text)
    {
        string key = Vocabulary
            .Key(text)
            .Replace("wennerschlumb", "schlumb", StringComparison.Ordinal)
            .Replace("halfschlumb", "poledipole", StringComparison.Ordinal);
        string[] named = [.. Vocabulary.Section("arrays").Within(key).Distinct()];

        // "Dipole-dipole" holds "pole-dipole".
        return named is [_] or ["dipoledipole", "poledipole"]
            ? Enum.Parse<ArrayKind>(named[0], ignoreCase: true)
            : null;
    }

    [GeneratedRegex(@"\t|\s{2,}")]
    private static partial Regex WideGap();

    [GeneratedRegex(@"^(\D+?)(?:no)?\d+[a-z]?$")]
    private static partial Regex StationName();

    private void ReadPairs(string[] cells)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            string[] halves = cells[i].Split([':', '=', '：'], 2, StringSplitOptions.TrimEntries);
            bool inline = halves is [_, { Length: > 0 }];
            string? value = inline ? halves[1] : cells.ElementAtOrDefault(i + 1);
            if (
                value is not null
                && !value.EndsWith(':')
                && Label.Of(halves[0]) is { Term: { } term } label
                && (label.IsExact || (halves.Length == 2 && value.Length <= 30) || Numbers.IsNumber(value))
            )
            {
                // "VES No" names the sounding, where "Site" or "Location" may name only the village.
                bool better =
                    term == "station"
                    && (
                        IsStationName(value)
                        || IsStationName(halves[0] + "1") && !IsStationName(Text(term) ?? "") && Numbers.IsNumber(value)
                    );
                values[term] = better ? (value, label.Unit) : values.GetValueOrDefault(term, (value, label.Unit));
                i += inline ? 0 : 1;
            }
        }
    }
}
