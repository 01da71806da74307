namespace Rhoa.Nano;

/// <summary>Elementary functions from + − × ÷ alone: the device's core library has no Math class.</summary>
internal static class FloatMath
{
    public const float Pi = 3.14159265f;
    public const float Ln2 = 0.693147181f;
    public const float Ln10 = 2.30258509f;

    // ln 2 in two parts. The first has so few bits that its multiples are exact.
    private const float Ln2High = 0.693359375f;
    private const float Ln2Low = -2.12194440e-4f;
    private const float Root2 = 1.41421356f;

    /// <summary>False for NaN. On the device that holds only for this form of the comparison.</summary>
    public static bool Within(float value, float low, float high) => value >= low && value <= high;

    public static float Abs(float value) => value < 0f ? -value : value;

    public static float Min(float a, float b) => a < b ? a : b;

    public static float Max(float a, float b) => a > b ? a : b;

    public static float Clamp(float value, float low, float high) =>
        value < low ? low
        : value > high ? high
        : value;

    /// <summary>e^x, for |x| up to 80.</summary>
    public static float Exp(float x)
    {
        int twos = (int)((x * (1f / Ln2)) + (x < 0f ? -0.5f : 0.5f));
        float reduced = x - (twos * Ln2High) - (twos * Ln2Low);
        return (1f + ExpMinusOne(reduced)) * (twos < 0 ? Power(0.5f, -twos) : Power(2f, twos));
    }

    /// <summary>e^x − 1 without cancellation, for |x| up to ln 2 / 2.</summary>
    public static float ExpMinusOne(float x) =>
        x
        + (
            x
            * x
            * (
                0.5f
                + (
                    x
                    * ((1f / 6f) + (x * ((1f / 24f) + (x * ((1f / 120f) + (x * ((1f / 720f) + (x * (1f / 5040f)))))))))
                )
            )
        );

    /// <summary>ln x, for a positive, finite x.</summary>
    public static float Log(float x)
    {
        int twos = 0;
        for (; x > 16f; twos += 4)
        {
            x *= 0.0625f;
        }

        for (; x < 1f / Root2; twos -= 4)
        {
            x *= 16f;
        }

        for (; x > Root2; twos++)
        {
            x *= 0.5f;
        }

        float u = (x - 1f) / (x + 1f);
        return (twos * Ln2High) + ((2f * u * AtanhOverArgument(u)) + (twos * Ln2Low));
    }

    /// <summary>atanh(u)/u, for |u| up to 0.2.</summary>
    public static float AtanhOverArgument(float u)
    {
        float square = u * u;
        return 1f + (square * ((1f / 3f) + (square * (0.2f + (square * ((1f / 7f) + (square * (1f / 9f))))))));
    }

    /// <summary>√x for a finite x, and 0 unless x is positive.</summary>
    public static float Sqrt(float x)
    {
        if (x <= 0f)
        {
            return 0f;
        }

        float scale = 1f;
        for (; x > 2f; scale *= 2f)
        {
            x *= 0.25f;
        }

        for (; x < 0.5f; scale *= 0.5f)
        {
            x *= 4f;
        }

        // Newton's steps take the first guess's 6 % to 2e-3, 2e-6 and rounding.
        float root = 0.5f * (1f + x);
        for (int step = 0; step < 3; step++)
        {
            root = 0.5f * (root + (x / root));
        }

        return scale * root;
    }

    /// <summary>x × 10^exponent. It rounds once while |exponent| ≤ 10, as those powers of ten are exact.</summary>
    public static float TimesPowerOfTen(float x, int exponent) =>
        exponent < 0 ? x / Power(10f, -exponent) : x * Power(10f, exponent);

    private static float Power(float factor, int count)
    {
        float product = (count & 1) == 0 ? 1f : factor;
        for (count >>= 1; count > 0; count >>= 1)
        {
            factor *= factor;
            if ((count & 1) != 0)
            {
                product *= factor;
            }
        }

        return product;
    }
}
