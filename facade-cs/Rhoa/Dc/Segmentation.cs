using System.Collections.Immutable;
using Rhoa.Core.Dc;

namespace Rhoa;

/// <summary>Cuts a Schlumberger sounding into the segments over which M and N stayed in place.</summary>
internal static class Segmentation
{
    /// <summary>Whether a segment's factor is more than the ground near M and N usually explains.</summary>
    public static bool IsLarge(double factor) => factor is > 1.5 or < 0.67;

    public static int[] Of(ImmutableArray<Reading> readings)
    {
        ElectrodeArray[] arrays = [.. readings.Select(reading => reading.Array)];
        double[] spacings = Array.ConvertAll(arrays, array => array.MeanDistance);
        return !arrays.All(array => array.IsSymmetric) ? new int[arrays.Length]
            : arrays.All(array => array.IsIdeal) ? Segments.byRepeats(spacings)
            : Segments.byMn(spacings, Array.ConvertAll(arrays, array => array.HalfMn.GetValueOrDefault()));
    }
}
