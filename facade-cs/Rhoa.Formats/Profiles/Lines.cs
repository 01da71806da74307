using System.Globalization;

namespace Rhoa.Formats.Profiles;

/// <summary>A line of an instrument's file, whose values are split by commas, blanks or tabs and always have decimal points.</summary>
internal sealed record Line(int Number, string Text)
{
    /// <summary>The numbers that the line starts with, up to any word or comment.</summary>
    public double[] Values { get; } =
    [
        .. Text.Split('#')[0]
            .Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            .Select(Parse)
            .TakeWhile(double.IsFinite),
    ];

    /// <summary>The count or code that the line holds alone, or null.</summary>
    public int? Whole =>
        Values is [>= 0 and <= int.MaxValue and var value] && double.IsInteger(value) ? (int)value : null;

    public static double Parse(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    public FieldFileException Unexpected(Statement expected) =>
        new(Say("unexpected-line", ("expected", expected), ("text", Text.Trim())).AtRow(Number));
}

/// <summary>Walks through the lines of a text, passing over blank ones after the first.</summary>
internal sealed class Lines
{
    private readonly char[] text;
    private int at;
    private int number;

    public Lines(char[] text)
    {
        this.text = text;
        Next();
    }

    /// <summary>The line that comes next, or null at the end.</summary>
    public Line? Peek { get; private set; }

    public Line? Next()
    {
        Line? current = Peek;
        for (Peek = null; Peek is null && at < text.Length; )
        {
            ReadOnlySpan<char> rest = text.AsSpan(at);
            int length = rest.IndexOfAny('\r', '\n') is >= 0 and var end ? end : rest.Length;
            at += length + (rest[length..].StartsWith("\r\n") ? 2 : 1);

            // No such format has long lines, and the first lines of any text are looked at here.
            Peek =
                ++number > 1 && rest[..length].IsWhiteSpace()
                    ? null
                    : new(number, rest[..Math.Min(length, 4000)].ToString());
        }

        return current;
    }

    public Line Take(Statement what) =>
        Next() ?? throw new FieldFileException(Say("file-ends-early", ("expected", what)));

    public int TakeWhole(Statement what) =>
        Take(what) is var line && line.Whole is { } value ? value : throw line.Unexpected(what);
}
