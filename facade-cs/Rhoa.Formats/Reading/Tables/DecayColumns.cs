using System.Globalization;
using System.Text.RegularExpressions;

namespace Rhoa.Formats.Tables;

/// <summary>The columns that hold a decay of chargeability, their windows, and their unit if the chargeability is to be their mean, in place of any that is listed.</summary>
internal sealed partial record DecayColumns(Column[] Columns, DecayWindow[] Windows, string? Unit = null)
{
    public static DecayColumns None { get; } = new([], []);

    /// <summary>Whether a row was measured with these windows.</summary>
    public Func<int, bool> Holds { get; init; } = _ => true;

    /// <summary>Windows that follow one another. Those that have no length were not measured.</summary>
    public static DecayColumns Following(
        IEnumerable<Column> columns,
        double delay,
        IEnumerable<double> lengths,
        string? unit
    )
    {
        (Column Column, double Length)[] used = [.. columns.Zip(lengths).TakeWhile(pair => pair.Second > 0)];
        return used.Length == 0
            ? None
            : new(
                [.. used.Select(one => one.Column)],
                DecayWindow.Following(delay, used.Select(one => one.Length)),
                unit
            );
    }

    /// <summary>How Rhoa's own tables head a window.</summary>
    public static string Heading(DecayWindow window) =>
        $"Decay {Words.Plain(window.Start)} to {Words.Plain(Math.Round(window.Start + window.Length, 9))} s";

    /// <summary>Those that are headed so, in the order of time.</summary>
    public static DecayColumns Headed(Column[] all)
    {
        DecayWindow WindowOf(Column column)
        {
            double Time(int group) =>
                double.Parse(Own().Match(column.Header).Groups[group].Value, CultureInfo.InvariantCulture);
            return new(Time(1), Math.Round(Time(2) - Time(1), 9));
        }

        Column[] columns =
        [
            .. all.Where(column => Own().IsMatch(column.Header)).OrderBy(column => WindowOf(column).Start),
        ];
        return columns.Length == 0 ? None : new(columns, Array.ConvertAll(columns, WindowOf));
    }

    /// <summary>Empty if a window is blank, or the row has others.</summary>
    public double[] At(int row) =>
        Columns.Length > 0
        && Holds(row)
        && Array.ConvertAll(Columns, column => column.Number(row) ?? double.NaN) is var decay
        && Array.TrueForAll(decay, double.IsFinite)
            ? decay
            : [];

    [GeneratedRegex(@"^Decay ([0-9]+(?:\.[0-9]+)?) to ([0-9]+(?:\.[0-9]+)?) s$", RegexOptions.IgnoreCase)]
    private static partial Regex Own();
}
