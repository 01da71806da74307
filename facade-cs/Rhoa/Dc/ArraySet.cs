using System.Numerics;

namespace Rhoa;

/// <summary>What a set of arrays is, taken together.</summary>
internal static class ArraySet
{
    private const int FewestInRing = 8;

    /// <summary>A sounding grows about one place. In a profile the same layout comes again elsewhere, or none grows at all.</summary>
    public static bool IsProfile(IEnumerable<ElectrodeArray> arrays)
    {
        ElectrodeArray[] distinct = [.. arrays.Distinct()];
        static (float?, float?, float?, float?) Layout(ElectrodeArray array)
        {
            double centre = array.Centre;
            return (
                (float?)(array.A?.X - centre),
                (float?)(array.B?.X - centre),
                (float?)(array.M?.X - centre),
                (float?)(array.N?.X - centre)
            );
        }

        return distinct.Length > 1
            && (
                distinct.DistinctBy(Layout).Count() < distinct.Length
                || distinct.Max(array => array.MeanDistance) < 1.2 * distinct.Min(array => array.MeanDistance)
            );
    }

    /// <summary>Whether some places of a plane go evenly all the way round a body, as on a tank, a trunk or a core.</summary>
    public static bool IsRing(IEnumerable<(double X, double Y)> places)
    {
        Complex[] points = [.. places.Distinct().Select(place => new Complex(place.X, place.Y))];
        if (points.Length < FewestInRing)
        {
            return false;
        }

        Complex centre = points.Aggregate(Complex.Add) / points.Length;
        Complex[] round = [.. points.Select(point => point - centre).OrderBy(point => point.Phase)];
        double[] steps = [.. round.Select((point, i) => (point - round[(i + 1) % round.Length]).Magnitude).Order()];
        return steps[^1] < 2.5 * steps[steps.Length / 2]
            && round.Min(point => point.Magnitude) > 0.4 * round.Max(point => point.Magnitude);
    }

    /// <summary>The electrodes that are not remote, each once, in order along the line.</summary>
    public static IReadOnlyList<Electrode> Electrodes(IEnumerable<ElectrodeArray> arrays) =>
        [
            .. arrays
                .SelectMany(array => new[] { array.A, array.B, array.M, array.N })
                .OfType<Electrode>()
                .Distinct()
                .OrderBy(at => (at.X, at.Y, at.Depth)),
        ];
}
