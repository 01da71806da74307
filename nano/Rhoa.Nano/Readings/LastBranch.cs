namespace Rhoa.Nano;

/// <summary>How the readings end.</summary>
internal enum Ending
{
    /// <summary>The curve is still on its way to other ground.</summary>
    Unsettled,
    Level,

    /// <summary>It rises at nearly 45°, as over bedrock of any resistivity.</summary>
    Rising,
}

/// <summary>Judges the end of a curve by its readings, since a model that is fitted to too few layers always ends level.</summary>
internal static class LastBranch
{
    /// <summary>The branch covers at least this ratio of AB/2. Over less, the top of a hump looks level.</summary>
    private const float Span = 2f;

    /// <summary>The most by which ln ρa may vary along a level branch: the range of a few readings with errors of 3 %.</summary>
    private const float LevelRange = 0.1f;

    /// <summary>The least log-log slope that counts as 45°. Ground 20 times as resistive as its cover gives about 0.75.</summary>
    private const float RisingSlope = 0.7f;

    /// <summary>The fit must be that of the log as it stands.</summary>
    public static Ending Of(ReadingLog log, LayerFit fit)
    {
        int last = Spread.Longest(log);
        int first = Before(log, log.HalfAb(last) / Span);
        if (first < 0)
        {
            return Ending.Unsettled;
        }

        // A rise that has begun to flatten at its last step is nearing the next layer.
        int previous = Before(log, log.HalfAb(last) / 1.2f);
        if (Slope(log, fit, first, last) >= RisingSlope && Slope(log, fit, previous, last) >= RisingSlope - LevelRange)
        {
            return Ending.Rising;
        }

        float lowest = Joined(log, fit, last);
        float highest = lowest;
        for (int i = 0; i < log.Count; i++)
        {
            if (log.HalfAb(i) >= log.HalfAb(first))
            {
                lowest = FloatMath.Min(lowest, Joined(log, fit, i));
                highest = FloatMath.Max(highest, Joined(log, fit, i));
            }
        }

        return highest - lowest <= LevelRange ? Ending.Level : Ending.Unsettled;
    }

    /// <summary>The reading with the longest AB/2 up to a length, or −1.</summary>
    private static int Before(ReadingLog log, float halfAb)
    {
        int found = -1;
        for (int i = 0; i < log.Count; i++)
        {
            if (log.HalfAb(i) <= halfAb && (found < 0 || log.HalfAb(i) >= log.HalfAb(found)))
            {
                found = i;
            }
        }

        return found;
    }

    private static float Slope(ReadingLog log, LayerFit fit, int from, int to) =>
        (Joined(log, fit, to) - Joined(log, fit, from)) / FloatMath.Log(log.HalfAb(to) / log.HalfAb(from));

    /// <summary>ln ρa, less the shift of its segment.</summary>
    private static float Joined(ReadingLog log, LayerFit fit, int reading) =>
        FloatMath.Log(log.ApparentResistivity(reading) / fit.SegmentFactor(reading));
}
