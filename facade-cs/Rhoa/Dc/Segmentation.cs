using System.Collections.Immutable;

namespace Rhoa;

/// <summary>Cuts a Schlumberger sounding into the segments over which M and N stayed in place.</summary>
internal static class Segmentation
{
    /// <summary>Whether a segment's factor is more than the ground near M and N usually explains.</summary>
    public static bool IsLarge(double factor) => factor is > 1.5 or < 0.67;

    public static int[] Of(ImmutableArray<Reading> readings)
    {
        if (!readings.All(reading => reading.Array.IsSymmetric))
        {
            return new int[readings.Length];
        }

        return readings.All(reading => reading.Array.IsIdeal)
            ? ByRepeats([.. readings.Select(reading => reading.Array.MeanDistance)])
            : ByMn(readings);
    }

    private static int[] ByMn(ImmutableArray<Reading> readings)
    {
        // Rounding to a float makes one MN of those that differ only through their positions' rounding.
        float[] halfMn = [.. readings.Select(reading => (float)reading.Array.HalfMn.GetValueOrDefault())];
        float[] distinct = [.. halfMn.Distinct().Order()];
        int layouts = readings
            .Select((reading, i) => ((float)reading.Array.MeanDistance, halfMn[i]))
            .Distinct()
            .Count();

        // Where MN moves with nearly every AB, as in a Wenner sounding, there is nothing to join.
        return distinct.Length > 0.75 * layouts
            ? new int[readings.Length]
            : [.. halfMn.Select(value => Array.BinarySearch(distinct, value))];
    }

    private static int[] ByRepeats(double[] spacings)
    {
        int[] segments = new int[spacings.Length];

        // If most spacings are repeated, these are repeat readings and not overlaps.
        if (spacings.Distinct().Count() <= 0.6 * spacings.Length)
        {
            return segments;
        }

        Dictionary<double, int> current = [];
        int segment = 0;
        for (int i = 0; i < spacings.Length; i++)
        {
            if (current.TryGetValue(spacings[i], out int earlier))
            {
                if (current.Count == 2 && segment > 0 && earlier == i - 1)
                {
                    // An interleaved overlap, 15 15 20 20: the first of each pair has the old MN.
                    segments[earlier] = segment - 1;
                }
                else if (current.Count > 1)
                {
                    segment++;
                    current.Clear();
                }
            }

            current[spacings[i]] = i;
            segments[i] = segment;
        }

        return spacings[0] > spacings[^1] ? [.. segments.Select(index => segment - index)] : segments;
    }
}
