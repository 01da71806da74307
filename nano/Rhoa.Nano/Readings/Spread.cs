namespace Rhoa.Nano;

/// <summary>How far a sounding's spread has come, and where it should go next.</summary>
internal static class Spread
{
    /// <summary>A symmetric array's median depth of investigation over AB/2 (Edwards, 1977).</summary>
    public const float MedianDepth = 0.38f;

    /// <summary>Beyond this AB/MN the voltage gets small, and the ground near M and N counts for much.</summary>
    private const float Narrowest = 30f;

    /// <summary>The reading with the longest AB and, among those, the longest MN. The log must have one.</summary>
    public static int Longest(ReadingLog log)
    {
        int longest = 0;
        for (int i = 1; i < log.Count; i++)
        {
            longest =
                (log.SameAb(i, longest) ? log.HalfMn(i) >= log.HalfMn(longest) : log.HalfAb(i) > log.HalfAb(longest))
                    ? i
                    : longest;
        }

        return longest;
    }

    /// <summary>How many different AB/2 are at least so long.</summary>
    public static int SpacingsFrom(ReadingLog log, float halfAb)
    {
        int count = 0;
        for (int i = 0; i < log.Count; i++)
        {
            bool isNew = log.HalfAb(i) >= halfAb;
            for (int earlier = 0; earlier < i; earlier++)
            {
                isNew &= !log.SameAb(i, earlier);
            }

            count += isNew ? 1 : 0;
        }

        return count;
    }

    /// <summary>Whether MN is a third of AB in every reading. One alone may be the first of a Schlumberger sounding.</summary>
    public static bool IsWenner(ReadingLog log)
    {
        bool isWenner = log.Count > 1;
        for (int i = 0; i < log.Count; i++)
        {
            isWenner &= FloatMath.Within(log.HalfMn(i) / log.HalfAb(i), 0.33f, 0.337f);
        }

        return isWenner;
    }

    /// <summary>The first of 1, 1.5, 2, 3, 5, 7, 10 and so on that is clearly longer: six to a decade.</summary>
    public static float After(float length)
    {
        float next = 0.01f;
        for (int step = 1; next < 1.2f * length; step++)
        {
            next = FloatMath.TimesPowerOfTen(
                (step % 6) switch
                {
                    0 => 10f,
                    1 => 15f,
                    2 => 20f,
                    3 => 30f,
                    4 => 50f,
                    _ => 70f,
                },
                (step / 6) - 3
            );
        }

        return next;
    }

    /// <summary>A longer MN/2 to repeat a reading with before going on, or 0 if its own will still do at the next AB/2.</summary>
    public static float WiderMn(ReadingLog log, int reading, float leastMillivolts)
    {
        float halfAb = log.HalfAb(reading);
        float growth = After(halfAb) / halfAb;
        bool willDo =
            After(halfAb) <= Narrowest * log.HalfMn(reading)
            && log.Millivolts(reading) / (growth * growth) >= 2f * leastMillivolts;
        return willDo || halfAb < 10f * log.HalfMn(reading) ? 0f : halfAb / 5f;
    }
}
