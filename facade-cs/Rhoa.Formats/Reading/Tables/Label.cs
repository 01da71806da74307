using Rhoa.Formats.Cells;

namespace Rhoa.Formats.Tables;

/// <summary>What a header says: a term of the vocabulary, and a unit.</summary>
/// <param name="Term">From the [columns] section, or null if the words are not known.</param>
/// <param name="Unit">The unit, if one is given and known.</param>
/// <param name="IsExact">Whether the header is the term and nothing more.</param>
internal sealed record Label(string? Term, Unit? Unit, bool IsExact)
{
    private const int Longest = 80;
    private static readonly Vocabulary Columns = Vocabulary.Section("columns");
    private static readonly char[] Gaps = [' ', '_', ',', '/', '.', '-', '*', '·', '\n', '\r', '\t', ':'];

    public static Label Unknown { get; } = new(null, null, false);

    /// <summary>What stands in brackets and is no known unit.</summary>
    public string? Aside { get; init; }

    public bool IsKnown => Term is not null;

    /// <summary>Whether such a column can give a reading its size.</summary>
    public bool IsSpacing => Term is "ab2" or "ab" or "a" or "spacing" or "half" or "xa" or "distance";

    public static Label Of(string header)
    {
        if (header.Length is 0 or > Longest || Numbers.IsNumber(header))
        {
            return Unknown;
        }

        (string name, string[] asides) = WithoutBrackets(string.Concat(header.Select(Numbers.Plain)));
        Unit? unit = asides.Select(aside => Units.Alone(aside)).LastOrDefault(found => found is not null);
        string? aside = asides.LastOrDefault(text => Units.Alone(text) is null && Vocabulary.Key(text).Length > 0);
        string key = name.Trim() == "#" ? "no" : Vocabulary.Key(name);

        // Traverses are named by letters and by directions. With a unit of resistance or resistivity, those are readings.
        if (
            unit?.Dimension is Dimension.Resistance or Dimension.Resistivity
            && (key is [>= 'a' and <= 'z' and not 'r'] || Columns.Exactly(key) is "x" or "y")
            && Columns.Exactly(key) is not "rhoa"
        )
        {
            return new(ImpliedBy(unit, key), unit, false);
        }

        // A(x) is a coordinate of A.
        if (
            key is "a" or "b" or "m" or "n"
            && asides.Select(text => Vocabulary.Key(text)).FirstOrDefault(text => text is "x" or "y" or "z") is { } axis
        )
        {
            return new(axis + key, unit, true);
        }

        if (Scatter(name) is { } scatter)
        {
            return new(scatter, unit, true) { Aside = aside };
        }

        // In "Spacing (AB/2)" the brackets say more than the word.
        if (
            aside is not null
            && Columns.Exactly(Vocabulary.Key(aside)) is "ab2" or "mn2" or "ab" or "mn" or "a"
            && Columns.Within(key).FirstOrDefault() is not ("rhoa" or "r" or "v" or "dv" or "k")
        )
        {
            return new(Columns.Exactly(Vocabulary.Key(aside)), unit, true);
        }

        // Without their case and gaps, these would be a chargeability, the distance AM and the position of M.
        bool endsInUnit =
            name.Trim()
            is "mA"
                or ['a' or 'A', '_' or ' ' or ',' or '/', .., 'm']
                or ['x' or 'X' or 'y' or 'Y' or 'z' or 'Z', ' ' or ',' or '/', .., 'm'];
        if (!endsInUnit && Columns.Exactly(key) is { } term)
        {
            return new(term, unit, true) { Aside = aside };
        }

        (string bare, Unit? trailing) = unit is null ? WithoutUnit(name) : (key, unit);
        string? exact = Columns.Exactly(bare);
        string? loose = exact
            ?? Numbered(bare)
            ?? Columns.Within(bare).FirstOrDefault()
            ?? Columns.Exactly(Vocabulary.Key(aside ?? ""))
            ?? Qualified(name)
            ?? ImpliedBy(trailing, bare);
        return new(loose, trailing, exact is not null) { Aside = aside };
    }

    /// <summary>The key of a header without its unit, for tables with a vocabulary of their own.</summary>
    public static string BareKey(string header) => WithoutUnit(WithoutBrackets(header).Name).Key;

    /// <summary>"r_std" or "Dev. M": the scatter of another column, which is an error only of the reading or the chargeability.</summary>
    private static string? Scatter(string name) =>
        name.Split(Gaps, StringSplitOptions.RemoveEmptyEntries)
            .Select(word => Vocabulary.Key(word))
            .Where(word => word is not ("" or "%"))
            .ToArray()
            is [var first, var second]
        && Vocabulary.Section("scatter") is var words
        && (words.Exactly(first) is null) != (words.Exactly(second) is null)
            ? Columns.Exactly(words.Exactly(first) is null ? first : second) switch
            {
                "r" or "res" or "rhoa" => "error",
                "m" or "ip" => "iperr",
                "v" or "dv" or "i" or "other" => "other",
                _ => null,
            }
            : null;

    /// <summary>R1, V2 or rho_3: a repeat of a measured quantity.</summary>
    private static string? Numbered(string key) =>
        Columns.Exactly(key.TrimEnd("0123456789".ToCharArray()))
            is ("r" or "v" or "dv" or "i" or "rhoa" or "res" or "k" or "error")
                and var term
            ? term
            : null;

    /// <summary>"R wet" or "Ra_north": a symbol and a word that tells one column from the next.</summary>
    private static string? Qualified(string name) =>
        name.Split(Gaps, StringSplitOptions.RemoveEmptyEntries) is [var first, _, ..]
        && Columns.Exactly(Vocabulary.Key(first)) is ("r" or "res" or "rhoa") and var term
            ? term
            : null;

    private static string? ImpliedBy(Unit? unit, string rest) =>
        unit?.Dimension switch
        {
            Dimension.Resistivity => "rhoa",
            Dimension.Resistance => "r",
            Dimension.Voltage when rest.Length == 0 => "v",
            Dimension.Current when rest.Length == 0 => "i",
            Dimension.Chargeability when unit.Symbol is "mV/V" or "mrad" => "ip",
            _ => null,
        };

    private static (string Name, string[] Asides) WithoutBrackets(string header)
    {
        string[] pieces = header.Split('(', ')', '[', ']', '{', '}');
        return (string.Join(' ', pieces.Where((_, i) => i % 2 == 0)), [.. pieces.Where((_, i) => i % 2 == 1)]);
    }

    /// <summary>The key of a name such as "I, mA", "rho_ohm_m" or "AB/2 in feet" without its unit, and that unit.</summary>
    private static (string Key, Unit? Unit) WithoutUnit(string name)
    {
        string[] words = name.Split(Gaps, StringSplitOptions.RemoveEmptyEntries);
        for (int first = Math.Max(0, words.Length - 3); first < words.Length; first++)
        {
            string[] before = words[..first] is [.. { Length: > 0 } rest, "in" or "en" or "em" or "в"]
                ? rest
                : words[..first];
            string key = Vocabulary.Key(string.Concat(before));

            // The a of "rho a" and "spacing a" is no ampere.
            if (
                (
                    Columns.Exactly(key) is "rod"
                        ? Units.Alone(string.Concat(words[first..]))
                        : Units.Find(string.Concat(words[first..]))
                )
                    is { } unit
                && (
                    unit.Symbol is not ("A" or "V")
                    || Columns.Within(key).Prepend(Columns.Exactly(key)).Any(term => term is "i" or "v" or "dv")
                )
            )
            {
                return (key, unit);
            }
        }

        return (Vocabulary.Key(name), null);
    }
}
