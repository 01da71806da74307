namespace Rhoa.Reports.Drawing;

/// <summary>Values as bands of colour: so many that they run together, or a few between contours. Values beyond an end take its colour.</summary>
internal sealed class ColourScale
{
    private const int SmoothBands = 56;

    /// <summary>So small a share of the values at each end would leave the rest one colour.</summary>
    private const double Extreme = 0.02;

    /// <summary>Round numbers within a decade, the finest first.</summary>
    private static readonly double[][] Ladders =
    [
        [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8],
        [1, 1.5, 2, 3, 5, 7],
        [1, 2, 5],
        [1, 3],
        [1],
    ];

    private readonly Axis? axis;
    private readonly string[] colours;

    /// <summary>A smooth scale.</summary>
    public ColourScale(Axis axis, Ramp ramp)
        : this(
            axis.Title,
            [.. Enumerable.Range(1, SmoothBands - 1).Select(i => axis.At((double)i / SmoothBands))],
            ramp
        ) => this.axis = axis;

    /// <summary>Bands between some rising levels, with one below the first and one above the last.</summary>
    public ColourScale(string title, IReadOnlyList<double> levels, Ramp ramp)
    {
        (Title, Levels) = (title, [.. levels]);
        colours =
        [
            .. Enumerable.Range(0, levels.Count + 1).Select(band => ramp.At((double)band / Math.Max(1, levels.Count))),
        ];
    }

    /// <summary>With the unit.</summary>
    public string Title { get; }

    /// <summary>Where each band but the first begins.</summary>
    public double[] Levels { get; }

    public IReadOnlyList<string> Colours => colours;

    public bool IsContoured => axis is null;

    /// <summary>Its span, as for a plot of the same values.</summary>
    public Axis Axis => axis ?? new(Title, Levels[0] / 2, 2 * Levels[^1], true);

    /// <summary>The scale of some resistivities, as the user wants it. Readings are points, and are never contoured.</summary>
    public static ColourScale OfResistivity(
        string title,
        IEnumerable<double> values,
        FigureStyle style,
        bool isContoured = false
    )
    {
        if (!style.Contours.IsEmpty)
        {
            return new(title, style.Contours, style.Ramp);
        }

        Axis span = Spanning(title, values, style.Limits);
        return isContoured ? new(title, Inner(span, style.Limits), style.Ramp) : new(span, style.Ramp);
    }

    /// <summary>A linear scale of values that may be 0 or less.</summary>
    public static ColourScale OfChargeability(
        string title,
        IEnumerable<double> values,
        FigureStyle style,
        bool isContoured = false
    )
    {
        (double low, double high) = Bulk(values);
        (double? least, double? most) = style.ChargeabilityLimits;
        double from = least ?? Math.Min(Math.Min(0, low), most - 1 ?? 0);
        Axis span = new(title, from, most ?? (high > from ? high : from + 1), false);
        return isContoured ? new(title, Inner(span, style.ChargeabilityLimits), style.Ramp) : new(span, style.Ramp);
    }

    /// <summary>Round contours over the bulk of some values. Those that span a factor of five get equal ratios, unless they reach to about 0.</summary>
    public static ColourScale Contoured(string title, IEnumerable<double> values, Ramp ramp, bool hasTrueZero = true)
    {
        (double low, double high) = Bulk(values);
        bool isLog = hasTrueZero && high > 5 * low && high < 1000 * low;
        return new(
            title,
            Inner(isLog ? new(title, low, high, true) : Axis.Linear(title, [low, high], 0), default),
            ramp
        );
    }

    /// <summary>A logarithmic scale over the bulk of some values, with round ends, and at least a factor of three wide.</summary>
    public static Axis Spanning(string title, IEnumerable<double> values, ScaleLimits limits = default)
    {
        const double narrowest = 3;
        (double low, double high) = Bulk(values.Where(value => value > 0));
        double widen = Math.Max(1, Math.Sqrt(narrowest * low / high));
        double[] rungs = [.. Rungs(Ladders[0], low / widen / 2, 2 * high * widen)];
        (low, high) = (rungs.Last(rung => rung <= low / widen), rungs.First(rung => rung >= high * widen));
        return new(
            title,
            limits.Low ?? Math.Min(low, limits.High / narrowest ?? low),
            limits.High ?? Math.Max(high, limits.Low * narrowest ?? high),
            true
        );
    }

    public string Of(double value) => colours[Array.BinarySearch(Levels, value) is var at && at < 0 ? ~at : at + 1];

    /// <summary>Its labels, each at its share of the bar, where there is room for about so many.</summary>
    public IEnumerable<(double Share, string Text)> Labels(double room)
    {
        if (axis is not null)
        {
            return Round(axis, room).Select(value => (axis.Share(value), Axis.Label(value)));
        }

        int every = (int)Math.Ceiling(Levels.Length / room);
        return Levels
            .Select((level, i) => ((i + 1.0) / colours.Length, Axis.Label(level)))
            .Where((_, i) => i % every == 0);
    }

    private static (double Low, double High) Bulk(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Order().DefaultIfEmpty(1)];
        return (sorted[(int)(Extreme * sorted.Length)], sorted[^(1 + (int)(Extreme * sorted.Length))]);
    }

    /// <summary>About ten contours within a span. An end that the user set is one of them.</summary>
    private static double[] Inner(Axis span, ScaleLimits limits) =>
        [
            .. Round(span, 13)
                .Where(level => span.Share(level) is > 0.02 and < 0.98)
                .Concat(new[] { limits.Low, limits.High }.OfType<double>())
                .DefaultIfEmpty(span.At(0.5))
                .Order(),
        ];

    /// <summary>As many round values on an axis as there is room for, and never fewer than two.</summary>
    private static double[] Round(Axis axis, double room)
    {
        double[] Linear(double labels) => [.. (axis with { IsLog = false }).Ticks(labels).Select(tick => tick.Value)];
        if (!axis.IsLog || axis.High < 2 * axis.Low)
        {
            return Linear(room) is [_, _, _, ..] enough ? enough : Linear(2 * room + 2);
        }

        double[][] choices = [.. Ladders.Select(ladder => Rungs(ladder, axis.Low, axis.High).ToArray())];
        double[] fitting = choices.FirstOrDefault(choice => choice.Length <= Math.Max(5, room)) ?? choices[^1];
        int every = (int)Math.Ceiling(fitting.Length / Math.Max(5, room));
        return [.. fitting.Where((_, i) => i % every == 0)];
    }

    private static IEnumerable<double> Rungs(double[] ladder, double low, double high) =>
        Enumerable
            .Range((int)Math.Floor(Math.Log10(low)), 2 + (int)Math.Log10(high / low))
            .SelectMany(_ => ladder, (decade, step) => step * Math.Pow(10, decade))
            .Where(rung => rung >= low * (1 - 1e-9) && rung <= high * (1 + 1e-9));
}
