namespace Rhoa.Nano;

/// <summary>The checks that tell a crew to repeat a reading before it moves the cables. The limits are conventions.</summary>
public sealed class ReadingChecks
{
    /// <summary>What a check returns when no other reading is in conflict.</summary>
    public const int NoConflict = -1;

    /// <summary>How far a reading may lie above the 45° line from its neighbour, in per cent.</summary>
    public float RisePercent { get; set; } = 10f;

    /// <summary>How far two readings at one AB/2 may differ, in per cent of the lower.</summary>
    public float OverlapPercent { get; set; } = 20f;

    /// <summary>The weakest voltage to trust.</summary>
    public float LeastMillivolts { get; set; } = 1f;

    /// <summary>Whether a reading's voltage is too weak.</summary>
    public bool IsWeak(ReadingLog log, int reading) => log.Millivolts(reading) < LeastMillivolts;

    /// <summary>The neighbour with which a reading makes a rise that no layered ground gives, or <see cref="NoConflict"/>.</summary>
    /// <param name="log">The readings.</param>
    /// <param name="reading">The one to check.</param>
    /// <param name="percent">How far the wider of the two lies above the 45° line from the other.</param>
    public int SteepRise(ReadingLog log, int reading, out float percent)
    {
        // Both sides are tried, since a crew may work inwards or fill in a gap.
        int shorter = Neighbour(log, reading, -1f);
        int longer = Neighbour(log, reading, 1f);
        float into = shorter == NoConflict ? 0f : Excess(log, shorter, reading);
        float onwards = longer == NoConflict ? 0f : Excess(log, reading, longer);
        percent = FloatMath.Max(into, onwards);
        return percent <= RisePercent ? NoConflict
            : into >= onwards ? shorter
            : longer;
    }

    /// <summary>The reading at the same AB/2 that differs most, if that is too much, or <see cref="NoConflict"/>.</summary>
    /// <param name="log">The readings.</param>
    /// <param name="reading">The one to check.</param>
    /// <param name="percent">Their difference, in per cent of the lower.</param>
    public int PoorOverlap(ReadingLog log, int reading, out float percent)
    {
        int worst = NoConflict;
        percent = 0f;
        for (int other = 0; other < log.Count; other++)
        {
            float ratio = log.ApparentResistivity(other) / log.ApparentResistivity(reading);
            float difference = 100f * (FloatMath.Max(ratio, 1f / ratio) - 1f);
            if (log.SameAb(reading, other) && difference > percent)
            {
                worst = other;
                percent = difference;
            }
        }

        return percent > OverlapPercent ? worst : NoConflict;
    }

    /// <summary>The nearest reading on one side with the same MN or, as in a Wenner sounding, the same MN/AB. Of repeats, the last.</summary>
    private static int Neighbour(ReadingLog log, int reading, float side)
    {
        int nearest = NoConflict;
        float nearestGap = Electrodes.MostLength;
        bool nearestHasSameMn = false;
        for (int other = 0; other < log.Count; other++)
        {
            float gap = side * (log.HalfAb(other) - log.HalfAb(reading));
            bool sameMn = log.SameMn(reading, other);
            bool sameShape = FloatMath.Within(Shape(log, other) / Shape(log, reading), 0.98f, 1.02f);
            bool isBetter = sameMn == nearestHasSameMn ? gap <= nearestGap : sameMn;
            if (gap > 0f && !log.SameAb(reading, other) && (sameMn || sameShape) && isBetter)
            {
                nearest = other;
                nearestGap = gap;
                nearestHasSameMn = sameMn;
            }
        }

        return nearest;
    }

    private static float Shape(ReadingLog log, int reading) => log.HalfMn(reading) / log.HalfAb(reading);

    private static float Excess(ReadingLog log, int shorter, int longer) =>
        100f
        * (
            (
                log.ApparentResistivity(longer)
                / log.ApparentResistivity(shorter)
                * Steepest(log, shorter)
                / Steepest(log, longer)
            ) - 1f
        );

    /// <summary>Over an insulating base the curve rises as K·ln(AN/AM): at 45°, and a little more while MN is long.</summary>
    private static float Steepest(ReadingLog log, int reading)
    {
        float u = Shape(log, reading);
        float stretch = u < 0.2f ? FloatMath.AtanhOverArgument(u) : FloatMath.Log((1f + u) / (1f - u)) / (2f * u);
        return log.HalfAb(reading) * (1f - (u * u)) * stretch;
    }
}
