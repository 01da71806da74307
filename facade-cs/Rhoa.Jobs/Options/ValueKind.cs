using System.Globalization;
using Rhoa.Formats;

namespace Rhoa.Jobs;

/// <summary>
/// How an option's value is read. Every front end gives it in the same plain form: a text, a <see cref="Source"/>, or an
/// array of those. Numbers are read the same in every locale.
/// </summary>
/// <param name="Placeholder">Stands for it in the help.</param>
internal abstract record ValueKind(string Placeholder)
{
    /// <summary>What the page makes of it: "text", "number", "whole", "flag", "choice" or "file".</summary>
    public string Shape { get; init; } = "text";

    /// <summary>That of a number, which a unit after it is converted to.</summary>
    public string? Unit { get; init; }

    /// <summary>Each value that the page offers, with its label.</summary>
    public (string Value, string Label)[] Offered { get; init; } = [];

    /// <summary>Whether the tool takes it several times.</summary>
    public bool Repeats { get; init; }

    /// <summary>Cuts a list that was given as one text into its items.</summary>
    public Func<object, object> Split { get; init; } = given => given;

    /// <summary>An array is a list with commas.</summary>
    public static string TextOf(object given) =>
        given is object[] items ? string.Join(',', items.Select(TextOf)) : $"{given}";

    public abstract object? Parse(object given, string option);
}

internal sealed record ValueKind<T>(string Placeholder, Func<object, string, T> Read) : ValueKind(Placeholder)
{
    public override object? Parse(object given, string option) => Read(Split(given), option);

    public ValueKind<T> Offering(params (string Value, string Label)[] choices) =>
        this with
        {
            Shape = "choice",
            Offered = choices,
        };
}

/// <summary>An item of a list, for the station that it names before a colon or else for all: "S3:depth2=12".</summary>
internal readonly record struct Addressed<T>(string? Station, T Item);

/// <summary>Rows of a file, counted from 1.</summary>
internal readonly record struct RowRange(int First, int Last);

/// <summary>The kinds of value in the <see cref="OptionTable"/>.</summary>
internal static class Values
{
    public static readonly ValueKind<bool> Flag = Either("true", true, "false", false) with { Shape = "flag" };

    public static readonly ValueKind<Source> InputFile = new("FILE", (given, _) =>
        given as Source ?? new(ValueKind.TextOf(given))
    )
    {
        Shape = "file",
    };

    public static readonly ValueKind<double> Percent = Number("PERCENT", "%");

    public static readonly ValueKind<RowRange> Rows = Parsed("ROWS", ParseRows) with { Shape = "whole" };

    public static ValueKind<string> Text(string placeholder = "TEXT") => Parsed(placeholder, text => text);

    public static ValueKind<T> Parsed<T>(string placeholder, Func<string, T> parse) =>
        Parsed(placeholder, (text, _) => parse(text));

    public static ValueKind<T> Parsed<T>(string placeholder, Func<string, string, T> parse) =>
        new(placeholder, (given, option) => parse(ValueKind.TextOf(given), option));

    public static ValueKind<double> Number(string placeholder, string? unit = null) =>
        Parsed(placeholder, (text, option) => ParseNumber(text, option, unit)) with
        {
            Shape = "number",
            Unit = unit,
        };

    public static ValueKind<double> Length(string placeholder = "M") => Number(placeholder, "m");

    public static ValueKind<int> Whole(string placeholder = "N") =>
        Parsed(placeholder, ParseWhole) with
        {
            Shape = "whole",
        };

    public static ValueKind<T> Choice<T>(params T[] allowed)
        where T : struct, Enum
    {
        T[] choices = allowed.Length > 0 ? allowed : Enum.GetValues<T>();
        return OneOf([.. choices.Select(choice => (Words.Spelled(choice), choice))]);
    }

    public static ValueKind<T> OneOf<T>(params (string Name, T Value)[] choices) =>
        Parsed(string.Join('|', choices.Select(choice => choice.Name)), (text, option) =>
            Array.FindAll(choices, choice => choice.Name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
                is [var only]
                ? only.Value
                : throw Refusal.Argument(
                    Say(
                        "not-a-choice",
                        ("option", option),
                        ("text", text),
                        ("choices", choices.Select(choice => choice.Name))
                    )
                )
        );

    public static ValueKind<T> Either<T>(string first, T ifFirst, string second, T ifSecond) =>
        Parsed($"{first}|{second}", (text, option) => text == first ? ifFirst
            : text == second ? ifSecond
            : throw Refusal.Argument(
                Say("not-either", ("option", option), ("text", text), ("first", first), ("second", second))
            ));

    public static ValueKind<T[]> List<T>(ValueKind<T> item, string placeholder = "LIST") =>
        new(placeholder, (given, option) => [.. ((object[])given).Select(one => item.Read(one, option))])
        {
            Shape = item.Shape,
            Unit = item.Unit,

            // In an array of numbers, "100,5" has a decimal comma, and must not pass for two of them.
            Split = given =>
                given is object[] { Length: > 1 } && item.Shape == "number"
                    ? given
                    : ValueKind.TextOf(given).Split([',', '，', '；', ';'], StringSplitOptions.TrimEntries),
        };

    /// <summary>For an option that may be given several times. In a project, a plain list stands for one of several lists.</summary>
    public static ValueKind<T[]> Several<T>(ValueKind<T> one)
    {
        bool IsWhole(object given) =>
            given is object[] or Source || ValueKind.TextOf(given).Contains(',', StringComparison.Ordinal);
        object[] Each(object given) => given is object[] items && items.All(IsWhole) ? items : [given];
        return new(one.Placeholder, (given, option) => [.. ((object[])given).Select(item => one.Read(item, option))])
        {
            Shape = one.Shape,
            Repeats = true,
            Split = given => Array.ConvertAll(Each(given), item => one.Split(item)),
        };
    }

    public static ValueKind<Addressed<T>[]> ByStation<T>(ValueKind<T> item, string placeholder = "LIST")
    {
        Addressed<T> Parse(string text, string option) =>
            text.LastIndexOf(':') is > 0 and var colon
                ? new(text[..colon].Trim(), item.Read(text[(colon + 1)..].Trim(), option))
                : new(null, item.Read(text, option));
        return List(Parsed("", Parse) with { Shape = item.Shape }, placeholder);
    }

    public static double ParseNumber(string text, string option, string? unit = null)
    {
        if (
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
        )
        {
            return value;
        }

        return DisplayUnits.ParseQuantity(text, unit)
            ?? throw Refusal.Argument(Say("option-not-a-number", ("option", option), ("text", text)));
    }

    /// <summary>Reads "7" or "12-14".</summary>
    public static RowRange ParseRows(string text) =>
        text.Split('-') is { Length: <= 2 } ends
        && int.TryParse(ends[0], CultureInfo.InvariantCulture, out int first)
        && int.TryParse(ends[^1], CultureInfo.InvariantCulture, out int last)
            ? new(first, last)
            : throw Refusal.Argument(Say("exclude-not-rows", ("text", text)));

    private static int ParseWhole(string text, string option) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw Refusal.Argument(Say("option-not-whole", ("option", option), ("text", text)));
}
