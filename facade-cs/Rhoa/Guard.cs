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
        string what,
        string unit,
        [CallerArgumentExpression(nameof(value))] string argument = ""
    )
    {
        // Results that sit on a limit come back from the logarithm a rounding error outside it.
        if (value >= low - (1e-12 * Math.Abs(low)) && value <= high + (1e-12 * Math.Abs(high)))
        {
            return value;
        }

        string range = $"{Words.Plain(low)} to {Words.Plain(high)} {unit}".TrimEnd();
        throw new ArgumentOutOfRangeException(
            argument,
            $"{what} is {Words.Plain(value)}, but must be a number from {range}."
        );
    }

    public static double Length(
        double value,
        string what,
        [CallerArgumentExpression(nameof(value))] string argument = ""
    ) => Within(value, Limits.ShortestLength, Limits.LongestLength, what, "m", argument);

    public static double Resistivity(
        double value,
        string what,
        [CallerArgumentExpression(nameof(value))] string argument = ""
    ) => Within(value, Limits.LowestResistivity, Limits.HighestResistivity, what, "Ω·m", argument);

    public static double Finite(
        double value,
        string what,
        [CallerArgumentExpression(nameof(value))] string argument = ""
    ) =>
        double.IsFinite(value)
            ? value
            : throw new ArgumentOutOfRangeException(
                argument,
                $"{what} is {Words.Plain(value)}, but must be a finite number."
            );

    /// <summary>A private copy of a sequence that has at least one item and no null.</summary>
    public static T[] Items<T>(
        IEnumerable<T> items,
        string what,
        [CallerArgumentExpression(nameof(items))] string argument = ""
    )
    {
        ArgumentNullException.ThrowIfNull(items, argument);
        T[] copy = [.. items];
        That(
            copy.Length > 0 && Array.TrueForAll(copy, item => item is not null),
            $"At least one {what} is needed, and none may be null.",
            argument
        );
        return copy;
    }

    public static T Defined<T>(T value, [CallerArgumentExpression(nameof(value))] string argument = "")
        where T : struct, Enum =>
        Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(argument, $"{value} is not a {typeof(T).Name}.");

    /// <summary>A list that may be empty, as its default is taken to be, but holds no null.</summary>
    public static ImmutableArray<T> NoNulls<T>(ImmutableArray<T> items, string argument) =>
        items.IsDefault ? []
        : items.Any(item => item is null) ? throw new ArgumentException("No item may be null.", argument)
        : items;

    public static void That(bool holds, string message, string argument)
    {
        if (!holds)
        {
            throw new ArgumentException(message, argument);
        }
    }
}
