using System.Collections.Immutable;

namespace Rhoa.Reports;

/// <summary>The numbers of a sounding's log-log plot, for a program that draws it itself. Immutable and thread-safe.</summary>
public sealed class SoundingPlot
{
    private const int PointsBetweenReadings = 6;

    private readonly Scale scale;
    private readonly ILookup<int, ElectrodeArray> segments;

    /// <summary>Lays a sounding's readings out along the axis that is customary for their arrays.</summary>
    public SoundingPlot(Sounding sounding)
    {
        ArgumentNullException.ThrowIfNull(sounding);
        scale = Scale.Of(sounding.Readings.Select(reading => reading.Array));
        Positions = [.. sounding.Readings.Select(reading => scale.Position(reading.Array))];
        segments = sounding.Readings.Zip(sounding.Segments).ToLookup(pair => pair.Second, pair => pair.First.Array);
    }

    /// <summary>The name of the length on the horizontal axis, such as "AB/2".</summary>
    public string AxisTitle => scale.Title;

    /// <summary>Where each reading lies on that axis, in m.</summary>
    public ImmutableArray<double> Positions { get; }

    /// <summary>What a legend calls one of the <see cref="Sounding.Segments"/>, such as "MN/2 = 2.5 m".</summary>
    public string SegmentName(int segment) =>
        segments.Count == 1 ? "Readings"
        : ArraysOf(segment).First().HalfMn is > 0 and var mn ? $"MN/2 = {Words.Plain(mn)} m"
        : $"Segment {segment + 1}";

    /// <summary>A model's smooth curve through the readings of one segment, as positions in m and values in Ω·m.</summary>
    /// <param name="earth">The layers.</param>
    /// <param name="segment">One of the <see cref="Sounding.Segments"/>.</param>
    /// <param name="factor">That segment's <see cref="FittedReading.SegmentFactor"/>.</param>
    public IReadOnlyList<(double Position, double Value)> Curve(LayeredEarth earth, int segment, double factor = 1) =>
        [.. Curve(earth, ArraysOf(segment), factor, scale)];

    /// <summary>The model's curve through some arrays, and through others between them where they are alike.</summary>
    internal static IEnumerable<(double, double)> Curve(
        LayeredEarth earth,
        IEnumerable<ElectrodeArray> arrays,
        double factor,
        Scale scale
    )
    {
        ElectrodeArray[] ordered = [.. arrays.Distinct().OrderBy(array => array.Spacing)];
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
            (scale.Position(array), factor * rho)
        );
    }

    private IEnumerable<ElectrodeArray> ArraysOf(int segment) =>
        segments.Contains(segment)
            ? segments[segment]
            : throw new ArgumentOutOfRangeException(nameof(segment), $"The sounding has no segment {segment}.");
}
