namespace Rhoa.Nano;

/// <summary>Reads numbers such as 12, -0.5 and 1.5E3 from upper-case ASCII, whatever the locale.</summary>
internal static class DecimalParser
{
    /// <summary>Powers of ten beyond this are cut to it. That is far outside every limit, and well inside a float.</summary>
    private const int MostExponent = 28;

    /// <summary>A ninth digit still fits an int. Later ones are beyond a float.</summary>
    private const int FullMantissa = 100_000_000;

    public static bool TryParse(byte[] text, int at, int end, out float value)
    {
        value = 0f;
        int sign = Sign(text, ref at, end);
        int mantissa = 0;
        int exponent = 0;
        bool hasDigit = false;
        bool hasPoint = false;
        for (; at < end && text[at] != 'E'; at++)
        {
            if (text[at] == '.' && !hasPoint)
            {
                hasPoint = true;
                continue;
            }

            if (!IsDigit(text[at]))
            {
                return false;
            }

            hasDigit = true;
            exponent += (mantissa < FullMantissa ? 0 : 1) - (hasPoint ? 1 : 0);
            mantissa = mantissa < FullMantissa ? (10 * mantissa) + (text[at] - '0') : mantissa;
        }

        if (!hasDigit || (at < end && !TryAddExponent(text, at + 1, end, ref exponent)))
        {
            return false;
        }

        // 1.5 and 1.50 must give the same float.
        for (; mantissa > 0 && mantissa % 10 == 0; exponent++)
        {
            mantissa /= 10;
        }

        exponent =
            exponent > MostExponent ? MostExponent
            : exponent < -MostExponent ? -MostExponent
            : exponent;
        value = FloatMath.TimesPowerOfTen(sign * mantissa, exponent);
        return true;
    }

    private static bool TryAddExponent(byte[] text, int at, int end, ref int exponent)
    {
        int sign = Sign(text, ref at, end);
        int size = 0;
        for (int i = at; i < end; i++)
        {
            if (!IsDigit(text[i]))
            {
                return false;
            }

            size = size < 10_000 ? (10 * size) + (text[i] - '0') : size;
        }

        exponent += sign * size;
        return at < end;
    }

    private static int Sign(byte[] text, ref int at, int end) =>
        at < end && (text[at] == '-' || text[at] == '+') && text[at++] == '-' ? -1 : 1;

    private static bool IsDigit(byte character) => character >= '0' && character <= '9';
}
