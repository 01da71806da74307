using System.Globalization;

namespace Rhoa.Formats.Writing;

/// <summary>What every format asks about a profile before it writes it.</summary>
internal sealed class LineToWrite(Profile profile)
{
    public IReadOnlyList<Electrode> Electrodes { get; } =
        ArraySet.Electrodes(profile.Readings.Select(reading => reading.Array));

    public bool HasErrors { get; } = profile.Readings.Any(reading => reading.ErrorPercent is not null);

    public bool HasChargeabilities { get; } =
        profile.Readings.Any(reading => reading.ApparentChargeability is not null);

    public bool HasChargeabilityErrors { get; } =
        profile.Readings.Any(reading => reading.ChargeabilityError is not null);

    /// <summary>Whether some ρa was made with another K than that of its positions, beyond an instrument's rounding.</summary>
    public bool HasOwnFactors { get; } =
        profile
            .Readings.Zip(profile.Resistances)
            .Any(pair =>
                Math.Abs(pair.First.ApparentResistivity - (pair.First.Array.GeometricFactor * pair.Second))
                > 0.01 * Math.Abs(pair.First.ApparentResistivity)
            );

    /// <summary>Twelve digits keep any measurement, and drop the noise of a conversion. A missing value is 0.</summary>
    public static string Row(params IEnumerable<double?> values) =>
        string.Join(' ', values.Select(value => ((value ?? 0) + 0.0).ToString("G12", CultureInfo.InvariantCulture)));

    /// <summary>The same, each with a decimal point and no exponent. ResIPy drops the sign of -6, and splits 1E-05 in two.</summary>
    public static string Reals(params IEnumerable<double?> values) =>
        string.Join(
            ' ',
            values.Select(value =>
                double.Parse(Row(value), CultureInfo.InvariantCulture)
                    .ToString("0.0###########################", CultureInfo.InvariantCulture)
            )
        );

    /// <summary>Over terrain, a ρa from horizontal distances is not the one that other programs expect. The resistance is.</summary>
    public bool NeedsResistances =>
        profile is { Surface: not null, Distances: DistanceKind.Horizontal } or { Water: not null };

    /// <summary>The ground at a position, however that is measured. Null if there is no ground line.</summary>
    public GroundPoint? GroundAt(double position) => profile.Surface is null ? null : profile.GroundAt(position);

    /// <summary>Whether the electrodes' elevations are the ground line, point for point, or there is none.</summary>
    public bool IsGroundAtElectrodes =>
        profile
            .Surface?.Points.Select(point => Math.Round(point.Distance, 4))
            .SequenceEqual(
                Electrodes.Where(at => at.Y == 0).Select(at => Math.Round(GroundAt(at.X)!.Value.Distance, 4)).Distinct()
            )
        ?? true;

    /// <summary>A reading that has no decay gets its chargeability in every window, so that their mean is still right.</summary>
    public static double? InWindow(Reading reading, int window) =>
        window < reading.Decay.Length ? reading.Decay[window] : reading.ApparentChargeability;

    public bool HasBuried => Electrodes.Any(at => at.Depth > 0);
}
