using System.Collections.Immutable;
using Rhoa.Core.Dc;

namespace Rhoa;

/// <summary>Cuts a Schlumberger sounding into the segments over which M and N stayed in place.</summary>
internal static class Segmentation
{
    /// <summary>Whether a segment's factor is more than the ground near M and N usually explains.</summary>
    public static bool IsLarge(double factor) => factor is > 1.5 or < 0.67;

    /// <summary>
    /// Excluded readings have no say. Each joins the readings that it would share a segment with, and a segment that is wholly
    /// excluded is numbered after the rest.
    /// </summary>
    public static int[] Of(ImmutableArray<Reading> readings)
    {
        int[] used = [.. Enumerable.Range(0, readings.Length).Where(i => !readings[i].IsExcluded)];
        int[] ofAll = Of([.. readings.Select(reading => reading.Array)]);
        if (used.Length == 0 || used.Length == readings.Length)
        {
            return ofAll;
        }

        int[] ofUsed = Of([.. used.Select(i => readings[i].Array)]);
        Dictionary<int, int> joined = used.Zip(ofUsed)
            .DistinctBy(pair => ofAll[pair.First])
            .ToDictionary(pair => ofAll[pair.First], pair => pair.Second);
        int next = ofUsed.Max() + 1;
        int[] segments = new int[readings.Length];
        for (int i = 0; i < readings.Length; i++)
        {
            if (joined.TryAdd(ofAll[i], next))
            {
                next++;
            }

            segments[i] = readings[i].IsExcluded ? joined[ofAll[i]] : ofUsed[Array.BinarySearch(used, i)];
        }

        return segments;
    }

    private static int[] Of(ElectrodeArray[] arrays)
    {
        double[] spacings = Array.ConvertAll(arrays, array => array.MeanDistance);
        return !arrays.All(array => array.IsSymmetric) ? new int[arrays.Length]
            : arrays.All(array => array.IsIdeal) ? Segments.byRepeats(spacings)
            : Segments.byMn(spacings, Array.ConvertAll(arrays, array => array.HalfMn.GetValueOrDefault()));
    }
}
