using Rhoa.Core.Loop;

namespace Rhoa;

/// <summary>How two small coils stand. Makers of meters name the dipoles, which are square to the coils.</summary>
public enum CoilOrientation
{
    /// <summary>Horizontal coplanar: both lie flat. A meter's vertical dipole mode, V or Hi.</summary>
    Hcp,

    /// <summary>Vertical coplanar: both stand upright in one plane. A meter's horizontal dipole mode, H or Lo.</summary>
    Vcp,

    /// <summary>Perpendicular: one lies flat, and the axis of the other points along the line.</summary>
    Prp,
}

/// <summary>A small transmitter and its receiver, at one frequency.</summary>
public sealed record CoilPair
{
    /// <summary>Makes a pair from its separation in m and its frequency in Hz.</summary>
    public CoilPair(CoilOrientation orientation, double separation, double frequency) =>
        (Orientation, Separation, Frequency) = (
            Guard.Defined(orientation),
            Guard.Length(separation, Say("distance-between-coils-value")),
            LoopReading.CheckedFrequency(frequency)
        );

    /// <summary>How the coils stand.</summary>
    public CoilOrientation Orientation { get; }

    /// <summary>In m.</summary>
    public double Separation { get; }

    /// <summary>In Hz.</summary>
    public double Frequency { get; }

    /// <summary>The mS/m that a meter shows for a quadrature of 1 %, by the low-induction formula 4Q/ωμ0s².</summary>
    public double ConductivityPerCent => Coils.conductivityPerCent(Separation, Frequency);

    /// <summary>Such as "VCP 1.48 m, 10000 Hz".</summary>
    public override string ToString() =>
        $"{Words.Spelled(Orientation).ToUpperInvariant()} {Words.Plain(Separation)} m, {Words.Plain(Frequency)} Hz";

    internal static CoilPair Of(CoilCalibration.Pair pair) =>
        new((CoilOrientation)(pair.Quantity - LoopFilter.Quantity.Hcp), pair.Separation, pair.Frequency);

    internal static double CheckedHeight(double height) =>
        Guard.Within(height, 0, 1000, Say("coils-height-value"), "m");

    internal LoopFilter.Receiver At(double height) =>
        new(LoopFilter.Quantity.Hcp + (int)Orientation, 0, Separation, 2 * height);
}
