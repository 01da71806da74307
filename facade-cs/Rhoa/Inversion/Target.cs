using System.Globalization;
using Rhoa.Core.Inversion;

namespace Rhoa;

/// <summary>
/// The ground that a user seeks, by its resistivity. Its top is the first depth from which the resistivity stays in that
/// range down to 1.5 times that depth, so a thin bed does not count.
/// </summary>
public sealed record Target
{
    /// <summary>Makes a target from the ends of its range in Ω·m, of which one may be missing.</summary>
    /// <exception cref="ArgumentException">Both are missing, or the range runs backwards.</exception>
    public Target(double? low, double? high)
    {
        Low = low is { } least ? Guard.Resistivity(least, Say("target-value"), nameof(low)) : null;
        High = high is { } most ? Guard.Resistivity(most, Say("target-value"), nameof(high)) : null;
        Guard.That((low ?? high) is not null && !(low >= high), Say("target-empty"), nameof(high));
    }

    /// <summary>The least resistivity, in Ω·m.</summary>
    public double? Low { get; }

    /// <summary>The greatest.</summary>
    public double? High { get; }

    /// <summary>The depth in m above which such ground does not count, as a dry topsoil would not.</summary>
    public double Below
    {
        get;
        init => field = Guard.Within(value, 0, Limits.LongestLength, Say("below-value"), "m", nameof(Below));
    }

    /// <summary>What the user calls such ground. Rhoa itself names no rock.</summary>
    public string? Name { get; init; }

    /// <summary>"ground above 500 Ω·m", or "granite (ground above 500 Ω·m)", as data.</summary>
    public Statement Description =>
        Name is null ? Resistivities : Say("named-ground", ("name", Name), ("ground", Resistivities));

    private Statement Resistivities =>
        Say(
            High is null ? "ground-above"
                : Low is null ? "ground-below"
                : "ground-between",
            ("low", Low),
            ("high", High)
        );

    internal Core.Inversion.Target.Definition Core =>
        new(new Interval(Low ?? 0, High ?? double.PositiveInfinity), Below);

    /// <summary>Whether a resistivity in Ω·m lies in the range.</summary>
    public bool Includes(double resistivity) => !(resistivity < Low || resistivity > High);

    /// <summary>Reads "500..", "..8" or "30..150", after a name if there is one: "granite=500..".</summary>
    /// <exception cref="ArgumentException">The text has another form, or a value is out of range.</exception>
    public static Target Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentException Unreadable() => Refusal.Argument(Say("target-unreadable", ("text", text)), nameof(text));
        double? End(string end) =>
            end.Length == 0 ? null
            : double.TryParse(end, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
            : throw Unreadable();
        int equals = text.LastIndexOf('=');
        return
            text[(equals + 1)..].Split("..", StringSplitOptions.TrimEntries) is [var low, var high]
            && high is not ['.', ..]
            ? new(End(low), End(high)) { Name = text[..Math.Max(0, equals)].Trim() is [_, ..] name ? name : null }
            : throw Unreadable();
    }
}
