namespace Rhoa;

/// <summary>What a set of arrays is, taken together.</summary>
internal static class ArraySet
{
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
