namespace Rhoa.Nano;

/// <summary>Symmetric arrays on the surface. A Wenner array of spacing a has AB/2 = 1.5 a and MN/2 = 0.5 a.</summary>
public static class Electrodes
{
    internal const float LeastLength = 0.01f;
    internal const float MostLength = 1e4f;
    private const float LeastHalfMn = 1e-3f;

    /// <summary>MN/AB of 0.9, with room for the rounding of typed numbers.</summary>
    private const float WidestMn = 0.900001f;

    /// <summary>K in ρa = K·V/I, in m, from AB/2 and MN/2 in m.</summary>
    public static Fault GeometricFactor(float halfAb, float halfMn, out float factor)
    {
        Fault fault = Check(halfAb, halfMn);
        factor = fault == Fault.None ? FloatMath.Pi * (halfAb - halfMn) * (halfAb + halfMn) / (2f * halfMn) : 0f;
        return fault;
    }

    /// <summary>The apparent resistivity in Ω·m, from AB/2 and MN/2 in m, and the voltage and current as read.</summary>
    public static Fault ApparentResistivity(
        float halfAb,
        float halfMn,
        float millivolts,
        float milliamps,
        out float resistivity
    )
    {
        resistivity = 0f;
        Fault fault = GeometricFactor(halfAb, halfMn, out float factor);
        if (fault != Fault.None)
        {
            return fault;
        }

        if (!FloatMath.Within(millivolts, 1e-4f, 1e6f))
        {
            return Fault.Voltage;
        }

        if (!FloatMath.Within(milliamps, 1e-3f, 1e6f))
        {
            return Fault.Current;
        }

        float value = factor * millivolts / milliamps;
        if (!FloatMath.Within(value, EarthModel.LeastResistivity, EarthModel.MostResistivity))
        {
            return Fault.ApparentResistivity;
        }

        resistivity = value;
        return Fault.None;
    }

    internal static bool IsLength(float metres) => FloatMath.Within(metres, LeastLength, MostLength);

    internal static Fault Check(float halfAb, float halfMn) =>
        !IsLength(halfAb) ? Fault.Spacing
        : !FloatMath.Within(halfMn, LeastHalfMn, WidestMn * halfAb) ? Fault.HalfMn
        : Fault.None;
}
