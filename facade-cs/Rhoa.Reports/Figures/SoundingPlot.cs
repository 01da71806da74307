namespace Rhoa.Reports;

/// <summary>The curves and the legend of a sounding's log-log plot, for a program that draws it itself. Immutable and thread-safe.</summary>
public sealed class SoundingPlot
{
    private const int PointsBetweenReadings = 6;

    private readonly SpacingScale scale;
    private readonly ListedUnit unit;
    private readonly ILookup<int, ElectrodeArray> segments;

    /// <summary>Prepares the plot, whose horizontal axis is the sounding's <see cref="Sounding.Scale"/>.</summary>
    public SoundingPlot(Sounding sounding)
    {
        ArgumentNullException.ThrowIfNull(sounding);
        (scale, unit) = (sounding.Scale, sounding.LengthUnit ?? new("m", 1));
        segments = sounding.Readings.Zip(sounding.Segments).ToLookup(pair => pair.Second, pair => pair.First.Array);
    }

    /// <summary>What a legend calls one of the <see cref="Sounding.Segments"/>, such as "MN/2 = 2.5 m".</summary>
    public string SegmentName(int segment) =>
        segments.Count == 1 ? Tr("Readings")
        : ArraysOf(segment).First().HalfMn is > 0 and var mn
            ? $"MN/2 = {Language.Current.Numbers(Words.Plain(unit.Of(mn)))} {unit.Symbol}"
        : Tr("Segment {segment}", ("segment", segment));

    /// <summary>A model's smooth curve through the readings of one segment, as spacings in m and values in Ω·m.</summary>
    /// <param name="earth">The layers.</param>
    /// <param name="segment">One of the <see cref="Sounding.Segments"/>.</param>
    /// <param name="factor">That segment's <see cref="FittedReading.SegmentFactor"/>.</param>
    public IReadOnlyList<(double Spacing, double Value)> Curve(LayeredEarth earth, int segment, double factor = 1) =>
        [.. Curve(earth, ArraysOf(segment), factor, scale)];

    /// <summary>The model's curve through some arrays, and through others between them where they are alike.</summary>
    internal static IEnumerable<(double, double)> Curve(
        LayeredEarth earth,
        IEnumerable<ElectrodeArray> arrays,
        double factor,
        SpacingScale scale
    )
    {
        ElectrodeArray[] ordered = [.. arrays.Distinct().OrderBy(array => array.MeanDistance)];
        static IEnumerable<ElectrodeArray> Between(ElectrodeArray from, ElectrodeArray to) =>
            Enumerable
                .Range(1, PointsBetweenReadings)
                .Select(step => from.Towards(to, step / (PointsBetweenReadings + 1.0)))
                .OfType<ElectrodeArray>()
                .Prepend(from);
        Survey survey = new(
            ordered.Length > 60
                ? ordered
                : [.. ordered.Zip(ordered.Skip(1), Between).SelectMany(between => between), ordered[^1]]
        );
        return survey.Arrays.Zip(survey.ApparentResistivities(earth), (array, rho) =>
            (scale.SpacingOf(array), factor * rho)
        );
    }

    private IEnumerable<ElectrodeArray> ArraysOf(int segment) =>
        segments.Contains(segment)
            ? segments[segment]
            : throw Refusal.Declare(
                new ArgumentOutOfRangeException(nameof(segment), segment, null),
                Say("no-such-segment", ("segment", segment))
            );
}
