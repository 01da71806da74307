using Rhoa.Core.Dc;

namespace Rhoa;

/// <summary>A lasting change that neither the seasons, the weather nor the noise explains.</summary>
public sealed class Shift
{
    /// <param name="found">In per cent.</param>
    /// <param name="doubt">The share by which doubt about the layers leaves its size open.</param>
    internal Shift(Explanation.Shift found, double doubt)
    {
        (IsStep, From, To) = (found.IsStep, TimeOf(found.From), TimeOf(found.To));
        (SizePercent, Significance) = (
            new(found.Size, double.Hypot(found.Error, doubt * found.Size)),
            Math.Abs(found.Size) / found.Error
        );
    }

    /// <summary>Whether it came between one reading, or day, and the next. Otherwise it is a drift.</summary>
    public bool IsStep { get; }

    /// <summary>The last time at the old level.</summary>
    public DateTime From { get; }

    /// <summary>The first at the new.</summary>
    public DateTime To { get; }

    /// <summary>100 Δln ρ.</summary>
    public Estimated SizePercent { get; }

    /// <summary>The same in true per cent, as people are shown it: a fall to a third is −67.</summary>
    public Estimated TruePercent =>
        new(TruePercentOf(SizePercent.Value), SizePercent.StandardError * Math.Exp(SizePercent.Value / 100));

    /// <summary>How many times its size is what the series' own noise gives over such a stretch.</summary>
    public double Significance { get; }

    /// <summary>A change of 100 Δln ρ, in true per cent.</summary>
    public static double TruePercentOf(double change) => 100 * (Math.Exp(change / 100) - 1);

    internal static double DayOf(DateTime time) => time.Ticks / (double)TimeSpan.TicksPerDay;

    private static DateTime TimeOf(double day) => DateTime.MinValue.AddSeconds(Math.Round(day * 86_400));
}
