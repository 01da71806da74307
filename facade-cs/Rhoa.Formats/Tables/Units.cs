using System.Globalization;

namespace Rhoa.Formats.Tables;

/// <summary>What a unit measures. Each is a section of Vocabulary.txt.</summary>
internal enum Dimension
{
    Length,
    Voltage,
    Current,
    Resistance,
    Resistivity,
    Relative,
    Chargeability,
}

/// <summary>A unit, and the factor that takes it to SI.</summary>
internal sealed record Unit(Dimension Dimension, string Symbol, double Factor);

/// <summary>Recognises units, however they are spelled.</summary>
internal static class Units
{
    private const int Longest = 24;

    private static readonly (Dimension Dimension, Vocabulary Words)[] Sections =
        [.. Enum.GetValues<Dimension>().Select(dimension => (dimension, Vocabulary.Section(dimension.ToString().ToLowerInvariant())))];

    public static bool IsUnit(ReadOnlySpan<char> text) => Find(text) is not null;

    public static Unit? Find(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || text.Length > Longest)
        {
            return null;
        }

        string key = Vocabulary.Key(text);
        foreach ((Dimension dimension, Vocabulary words) in Sections)
        {
            if (words.Exactly(key)?.Split(" = ") is [var symbol, var factor])
            {
                return new(dimension, symbol, double.Parse(factor, CultureInfo.InvariantCulture));
            }
        }

        return null;
    }

    /// <summary>The unit that <see cref="ReadOptions.LengthUnit"/> names.</summary>
    public static Unit? OfLength(ReadOptions options) => options.LengthUnit is not { } name ? null
        : Find(name) is { Dimension: Dimension.Length } unit ? unit
        : throw new FieldFileException($"{Words.Quoted(name)} is no unit of length. Give --length-unit m, ft, cm, dm, km or yd.");
}
