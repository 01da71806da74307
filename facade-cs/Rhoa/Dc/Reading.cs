using System.Collections.Immutable;

namespace Rhoa;

/// <summary>One measurement. Immutable; use <c>with</c> to change it.</summary>
public sealed record Reading
{
    // A file may hold a million readings, so what is absent is stored as NaN, in half the room of a nullable.
    private readonly double errorPercent = double.NaN;
    private readonly double chargeability = double.NaN;
    private readonly double chargeabilityError = double.NaN;
    private readonly double voltage = double.NaN;
    private readonly double probeDepth = double.NaN;
    private readonly Values decay;

    /// <summary>Makes a reading of an apparent resistivity in Ω·m.</summary>
    public Reading(ElectrodeArray array, double apparentResistivity) =>
        (Array, ApparentResistivity) = (array, apparentResistivity);

    /// <summary>Where the electrodes were.</summary>
    public ElectrodeArray Array
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Array));
    }

    /// <summary>In Ω·m. A profile may hold negative ones; a <see cref="Sounding"/> may not.</summary>
    public double ApparentResistivity
    {
        get;
        init => field = Guard.Finite(value, Say("apparent-resistivity-value"), nameof(ApparentResistivity));
    }

    /// <summary>The standard deviation, in per cent of the reading.</summary>
    public double? ErrorPercent
    {
        get => Stated(errorPercent);
        init =>
            errorPercent = value is { } error
                ? Guard.Within(error, 0, 1e6, Say("error-value"), "%", nameof(ErrorPercent))
                : double.NaN;
    }

    /// <summary>The apparent chargeability, in the unit of its source.</summary>
    public double? ApparentChargeability
    {
        get => Stated(chargeability);
        init =>
            chargeability = value is { } eta
                ? Guard.Finite(eta, Say("chargeability-value"), nameof(ApparentChargeability))
                : double.NaN;
    }

    /// <summary>The standard deviation of the chargeability, in the same unit.</summary>
    public double? ChargeabilityError
    {
        get => Stated(chargeabilityError);
        init =>
            chargeabilityError = value is { } error
                ? Math.Abs(Guard.Finite(error, Say("chargeability-value"), nameof(ChargeabilityError)))
                : double.NaN;
    }

    /// <summary>The chargeability in each of its profile's <see cref="Profile.DecayWindows"/>, in the same unit. Empty if the source has none.</summary>
    public ImmutableArray<double> Decay
    {
        get => decay.All;
        init =>
            decay = value.IsDefaultOrEmpty
                ? default
                : new([.. value.Select(eta => Guard.Finite(eta, Say("chargeability-value"), nameof(Decay)))]);
    }

    /// <summary>The voltage between M and N, in V.</summary>
    public double? Voltage
    {
        get => Stated(voltage);
        init => voltage = value is { } volts ? Guard.Finite(volts, Say("voltage-value"), nameof(Voltage)) : double.NaN;
    }

    /// <summary>How deep its probes were driven, in m. Only the soil of an earthing site allows for it.</summary>
    public double? ProbeDepth
    {
        get => Stated(probeDepth);
        init =>
            probeDepth = value is { } depth
                ? Guard.Within(depth, 0, 100, Say("rod-depth-value"), "m", nameof(ProbeDepth))
                : double.NaN;
    }

    /// <summary>When it was taken.</summary>
    public DateTime? Time { get; init; }

    /// <summary>Its row in the source file, counted from 1.</summary>
    public int? Row { get; init; }

    /// <summary>The name of the spread that it came from, in a line that was joined.</summary>
    public string? Spread { get; init; }

    /// <summary>Whether a fit shows this reading but does not use it.</summary>
    public bool IsExcluded { get; init; }

    private static double? Stated(double value) => double.IsNaN(value) ? null : value;

    /// <summary>An array that is equal by its contents, as the rest of a reading is.</summary>
    private readonly record struct Values(ImmutableArray<double> Stored)
    {
        public ImmutableArray<double> All => Stored.IsDefault ? [] : Stored;

        public bool Equals(Values other) => All.SequenceEqual(other.All);

        public override int GetHashCode() => All.Length;
    }
}
