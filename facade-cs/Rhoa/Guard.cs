using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Rhoa;

/// <summary>Checks arguments at the edge, so that the core can stay bare. Each check returns its value.</summary>
internal static class Guard
{
    public static double Within(
        double value,
        double low,
        double high,
        Statement what,
        string unit,
        [CallerArgumentExpression(nameof(value))] string argument = ""
    ) =>
        // Results that sit on a limit come back from the logarithm a rounding error outside it.
        value >= low - (1e-12 * Math.Abs(low))
        && value <= high + (1e-12 * Math.Abs(high))
            ? value
            : throw OutOfRange(
                Say("out-of-range", ("quantity", what), ("value", value), ("low", low), ("high", high), ("unit", unit)),
                argument
            );

    public static double Length(
        double value,
        Statement what,
        [CallerArgumentExpression(nameof(value))] string argument = ""
    ) => Within(value, Limits.ShortestLength, Limits.LongestLength, what, "m", argument);

    public static double Resistivity(
        double value,
        Statement what,
        [CallerArgumentExpression(nameof(value))] string argument = ""
    ) => Within(value, Limits.LowestResistivity, Limits.HighestResistivity, what, "Ω·m", argument);

    public static double Finite(
        double value,
        Statement what,
        [CallerArgumentExpression(nameof(value))] string argument = ""
    ) =>
        double.IsFinite(value)
            ? value
            : throw OutOfRange(Say("not-finite", ("quantity", what), ("value", value)), argument);

    /// <summary>A private copy of a sequence that has at least one item and no null.</summary>
    public static T[] Items<T>(IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string argument = "")
    {
        ArgumentNullException.ThrowIfNull(items, argument);
        T[] copy = [.. items];
        return copy.Length > 0 && Array.TrueForAll(copy, item => item is not null)
            ? copy
            : throw Refusal.Argument(Say("empty-list", ("list", argument)), argument);
    }

    public static T Defined<T>(T value, [CallerArgumentExpression(nameof(value))] string argument = "")
        where T : struct, Enum =>
        Enum.IsDefined(value)
            ? value
            : throw OutOfRange(Say("unknown-choice", ("value", value), ("type", typeof(T).Name)), argument);

    /// <summary>A list that may be empty, as its default is taken to be, but holds no null.</summary>
    public static ImmutableArray<T> NoNulls<T>(ImmutableArray<T> items, string argument) =>
        items.IsDefault ? []
        : items.Any(item => item is null) ? throw Refusal.Argument(Say("null-item"), argument)
        : items;

    public static void That(bool holds, Statement otherwise, string argument)
    {
        if (!holds)
        {
            throw Refusal.Argument(otherwise, argument);
        }
    }

    private static ArgumentOutOfRangeException OutOfRange(Statement why, string argument) =>
        Refusal.Declare(new ArgumentOutOfRangeException(argument, why.ToString()), why);
}
