namespace Rhoa;

/// <summary>
/// One measurement of the secondary vertical field, with e^{+iωt}: of a large loop in A/m for 1 A, or of small
/// coils in per cent of the primary field.
/// </summary>
public sealed record LoopReading
{
    /// <summary>Makes a reading.</summary>
    /// <param name="radius">The loop's, in m; 0 for small coils.</param>
    /// <param name="offset">From the loop's centre, or between the coils, in m.</param>
    /// <param name="frequency">In Hz.</param>
    /// <param name="inPhase">The real part, or null if it was not measured.</param>
    /// <param name="quadrature">The imaginary part.</param>
    public LoopReading(double radius, double offset, double frequency, double? inPhase, double quadrature)
    {
        Radius = radius == 0 ? 0 : Guard.Length(radius, Say("loop-radius-value"));
        Offset =
            radius == 0 ? Guard.Length(offset, Say("distance-between-coils-value")) : CheckedOffset(offset, radius);
        (Frequency, Quadrature) = (CheckedFrequency(frequency), Guard.Finite(quadrature, Say("quadrature-part-value")));
        InPhase = inPhase is { } real ? Guard.Finite(real, Say("in-phase-part-value"), nameof(inPhase)) : null;
    }

    /// <summary>The loop's radius in m; 0 for small coils.</summary>
    public double Radius { get; }

    /// <summary>In m.</summary>
    public double Offset { get; }

    /// <summary>In Hz.</summary>
    public double Frequency { get; }

    /// <summary>The real part, if it was measured.</summary>
    public double? InPhase { get; }

    /// <summary>The imaginary part.</summary>
    public double Quadrature { get; }

    /// <summary>How small coils stand.</summary>
    public CoilOrientation Orientation
    {
        get;
        init => field = Guard.Defined(value, nameof(Orientation));
    }

    /// <summary>The height of each coil in m, where the reading has its own. Otherwise <see cref="LoopSounding.Height"/> holds.</summary>
    public double? Height
    {
        get;
        init => field = value is { } height ? CoilPair.CheckedHeight(height) : null;
    }

    /// <summary>Whether a conductivity meter gave it. It is then fitted in mS/m.</summary>
    public bool IsMetered { get; private init; }

    /// <summary>Its small coils. Null for a large loop.</summary>
    public CoilPair? Pair => Radius == 0 ? new(Orientation, Offset, Frequency) : null;

    /// <summary>The quadrature part of small coils as a meter shows it, in mS/m.</summary>
    public double? ApparentConductivity => Quadrature * Pair?.ConductivityPerCent;

    /// <summary>Its row in the source file, counted from 1.</summary>
    public int? Row { get; init; }

    /// <summary>Whether a fit shows this reading but does not use it.</summary>
    public bool IsExcluded { get; init; }

    /// <summary>A conductivity meter's reading in mS/m, which is turned back into the quadrature part that it stands for.</summary>
    public static LoopReading OfMeter(CoilPair pair, double apparentConductivity)
    {
        ArgumentNullException.ThrowIfNull(pair);
        return new(0, pair.Separation, pair.Frequency, null, apparentConductivity / pair.ConductivityPerCent)
        {
            Orientation = pair.Orientation,
            IsMetered = true,
        };
    }

    internal static double CheckedFrequency(double frequency) =>
        Guard.Within(frequency, 1e-4, 1e7, Say("frequency-value"), "Hz");

    /// <summary>An offset within rounding of the radius is on the wire.</summary>
    internal static double CheckedOffset(double offset, double radius) =>
        Math.Abs(Guard.Within(offset, 0, Limits.LongestLength, Say("offset-value"), "m") - radius) < 1e-9 * radius
            ? radius
            : offset;
}
