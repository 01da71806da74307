using System.Globalization;

namespace Rhoa;

/// <summary>Numbers as they are spelled in every locale, and lists and names as they appear in messages and reports.</summary>
internal static class Words
{
    /// <summary>A result, to as many significant digits as it deserves: 0.0421, 38.2, 1240.</summary>
    public static string Rounded(double value, int digits = 3)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return Exact(value + 0.0);
        }

        string scientific = value.ToString("0." + new string('0', digits - 1) + "e0", CultureInfo.InvariantCulture);
        int exponent = int.Parse(scientific.AsSpan(scientific.IndexOf('e') + 1), CultureInfo.InvariantCulture);
        return exponent is < -4 or > 8
            ? scientific
            : Fixed(double.Parse(scientific, CultureInfo.InvariantCulture), Math.Max(0, digits - 1 - exponent));
    }

    /// <summary>A value that somebody entered, without the noise that unit conversions add.</summary>
    public static string Plain(double value) =>
        (value + 0.0).ToString("G7", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>The shortest text that reads back as the same double.</summary>
    public static string Exact(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    public static string Fixed(double value, int decimals)
    {
        string text = value.ToString(
            "F" + decimals.ToString(CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture
        );
        return text.AsSpan().ContainsAnyExcept("-0.") ? text : text.TrimStart('-');
    }

    public static string Symbol(MisfitUnit unit) =>
        unit switch
        {
            MisfitUnit.Percent => "%",
            MisfitUnit.PercentOfPrimary => Term("points"),
            MisfitUnit.MillisiemensPerMetre => "mS/m",
            _ => "A/m",
        };

    /// <summary>"a, b and c", or "a, b and 7 more".</summary>
    public static string List<T>(IEnumerable<T> items, int most = 8) =>
        Wording.Phrase(
            $"{{items:/{most}}}",
            ("items", items.Select(item => Convert.ToString(item, CultureInfo.InvariantCulture)))
        );

    /// <summary>A name before what is said of it, with the language's own colon.</summary>
    public static string Named(string name, object said) => $"{name}{Tr(": ")}{said}";

    /// <summary>How many letters wide a text is. A Chinese character takes the room of two.</summary>
    public static int Width(string text) =>
        text.Length + text.Count(letter => letter is (>= '\u2e80' and <= '\u9fff') or (>= '\uff01' and <= '\uff60'));

    /// <summary>The names, with a number after each repeat: "S10", "S10 (2)".</summary>
    public static string[] Unique(IEnumerable<string> names)
    {
        Dictionary<string, int> seen = [];
        return
        [
            .. names.Select(name =>
                (seen[name] = seen.GetValueOrDefault(name) + 1) is > 1 and var count ? $"{name} ({count})" : name
            ),
        ];
    }

    /// <summary>Somebody's text within a message: short, on one line, and unable to steer a terminal.</summary>
    public static string Quoted(ReadOnlySpan<char> text) =>
        $"\"{Printable(text.Length > 40 ? string.Concat(text[..39], "…") : text.ToString())}\"";

    /// <summary>Replaces control characters, and whatever else XML cannot hold, by blanks.</summary>
    public static string Printable(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune =>
                    System.Text.Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF or (>= 0x202A and <= 0x202E)
                        ? " "
                        : rune.ToString()
                )
        );

    /// <summary>A file name for one of several stations. The number keeps equal names apart, and the name cannot leave the folder.</summary>
    public static string StationFile(int index, int count, string station)
    {
        string number = Plain(index + 1).PadLeft(Plain(count).Length, '0');
        string name = string.Concat(station.Take(40).Select(c => char.IsLetterOrDigit(c) ? c : '-')).Trim('-');
        return name.Length == 0 ? number : $"{number}-{name}";
    }

    /// <summary>How an enum's member is spelled in JSON and on the command line: DipoleDipole is dipole-dipole.</summary>
    public static string Spelled(Enum value) =>
        System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
