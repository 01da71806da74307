using System.Globalization;

namespace Rhoa.Reports.Drawing;

/// <summary>A labelled scale from <paramref name="From"/>, at the left or the bottom, to <paramref name="To"/>.</summary>
internal sealed record Axis(string Title, double From, double To, bool IsLog)
{
    /// <summary>Whether the values are OLE Automation dates.</summary>
    public bool IsTime { get; init; }

    public double Low => Math.Min(From, To);

    public double High => Math.Max(From, To);

    /// <summary>The same scale the other way round, as for depth.</summary>
    public Axis Reversed => this with { From = To, To = From };

    /// <summary>A logarithmic scale around the positive values, at least a factor 4 wide.</summary>
    public static Axis Log(string title, IEnumerable<double> values, double margin = 1.25)
    {
        double[] positive = [.. values.Where(value => value > 0 && double.IsFinite(value)).DefaultIfEmpty(1)];
        double widen = Math.Max(margin, Math.Sqrt(4 * positive.Min() / positive.Max()));
        return new(title, positive.Min() / widen, positive.Max() * widen, true);
    }

    public static Axis Linear(string title, IEnumerable<double> values, double margin = 0.06)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty(0)];
        double span = finite.Max() - finite.Min();
        double pad = span > 1e-9 * Math.Abs(finite[0]) ? margin * span : Math.Max(1, 0.1 * Math.Abs(finite[0]));
        return new(title, finite.Min() - pad, finite.Max() + pad, false);
    }

    /// <summary>To 1, 2 or 5 times a power of ten.</summary>
    public static double RoundedUp(double value)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power
            * (value / power) switch
            {
                <= 1 => 1,
                <= 2 => 2,
                <= 5 => 5,
                _ => 10,
            };
    }

    /// <summary>Where a value lies, from 0 at <see cref="From"/> to 1 at <see cref="To"/>. Far values are brought near enough to draw.</summary>
    public double Share(double value) =>
        Math.Clamp(
            IsLog ? Math.Log(Math.Max(value, 1e-300) / From) / Math.Log(To / From) : (value - From) / (To - From),
            -20,
            20
        );

    /// <summary>The value at such a share.</summary>
    public double At(double share) => IsLog ? From * Math.Pow(To / From, share) : double.Lerp(From, To, share);

    /// <summary>The grid lines for an axis with room for about <paramref name="labels"/> labels. Minor lines have no text.</summary>
    public IEnumerable<(double Value, string? Text)> Ticks(double labels) =>
        (
            IsLog ? LogTicks(labels)
            : IsTime ? TimeTicks(labels)
            : LinearTicks(labels)
        ).Where(tick => tick.Value >= Low && tick.Value <= High);

    public static string Label(double value) =>
        Language.Current.Numbers(
            value.ToString(
                Math.Abs(value) is (> 0 and < 1e-3) or >= 1e8 ? "0.##e0" : "0.######",
                CultureInfo.InvariantCulture
            )
        );

    private IEnumerable<(double Value, string? Text)> LogTicks(double labels)
    {
        double perDecade = labels / Math.Log10(High / Low);
        int every = (int)Math.Ceiling(1 / perDecade);
        for (int decade = (int)Math.Floor(Math.Log10(Low)); decade <= Math.Log10(High); decade++)
        {
            for (int digit = 1; digit <= (perDecade < 0.8 ? 1 : 9); digit++)
            {
                double value = digit * Math.Pow(10, decade);
                yield return (
                    value,
                    (digit == 1 && decade % every == 0)
                    || (perDecade >= 2.6 && digit is 2 or 5)
                    || (perDecade >= 6 && digit is 3 or 7)
                        ? Label(value)
                        : null
                );
            }
        }
    }

    private IEnumerable<(double Value, string? Text)> LinearTicks(double labels)
    {
        double step = RoundedUp((High - Low) / labels);
        return Enumerable
            .Range(0, (int)labels + 3)
            .Select(i => (Math.Floor(Low / step) + i) * step)
            .Select(value => (value, (string?)Label(value + 0.0)));
    }

    private IEnumerable<(double Value, string? Text)> TimeTicks(double labels)
    {
        DateTime start = DateTime.FromOADate(Low);
        double days = 1.4 * (High - Low) / labels;
        int months = days switch
        {
            <= 30 => 1,
            <= 91 => 3,
            <= 183 => 6,
            _ => 12 * (int)Math.Ceiling(days / 366),
        };
        IEnumerable<DateTime> times =
            days > 15
                ? Enumerable
                    .Range(0, (int)labels + 14)
                    .Select(i => new DateTime(start.Year, 1, 1).AddMonths(i * months))
                : Enumerable.Range(0, (int)labels + 3).Select(i => start.Date.AddDays(i * Math.Ceiling(days)));
        string format =
            days <= 15 ? "yyyy-MM-dd"
            : months < 12 ? "yyyy-MM"
            : "yyyy";
        return times.Select(time => (time.ToOADate(), (string?)time.ToString(format, CultureInfo.InvariantCulture)));
    }
}
