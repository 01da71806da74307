using System.Collections.Immutable;

namespace Rhoa;

/// <summary>How positions along a line are measured.</summary>
public enum DistanceKind
{
    /// <summary>Along the ground, as a cable or a tape lies.</summary>
    AlongGround,

    /// <summary>Horizontally, as on a map.</summary>
    Horizontal,
}

/// <summary>Readings of arrays that move along a line. Use <c>with</c> to give it another ground line.</summary>
/// <param name="Name">The line's name.</param>
/// <param name="Readings">Every reading, negative ones too, with the positions as their source lists them.</param>
public sealed record Profile(string Name, ImmutableArray<Reading> Readings)
{
    /// <summary>The shape of the ground, if it is known.</summary>
    public GroundLine? Surface { get; init; }

    /// <summary>How the readings' positions are measured.</summary>
    public DistanceKind Distances { get; init; }

    /// <summary>
    /// Each reading's V/I in Ω, where the source gives it or its own geometric factor. If empty, the apparent
    /// resistivities are taken to be made with the flat-surface factor of the listed positions.
    /// </summary>
    public ImmutableArray<double> Resistances { get; init; } = [];

    /// <summary>The unit of the readings' chargeabilities, where the source states it.</summary>
    public string? ChargeabilityUnit { get; init; }

    /// <summary>What was assumed or found amiss on the way from the source.</summary>
    public ImmutableArray<Notice> Notices { get; init; } = [];

    /// <summary>Takes each reading back to its resistance, forward again with distances along the ground, and divides by its terrain factor.</summary>
    /// <exception cref="InvalidOperationException">The profile has no ground line.</exception>
    /// <exception cref="NotSupportedException">As for <see cref="GroundLine.Factors"/>.</exception>
    public TerrainCorrection CorrectForTerrain(
        TerrainMethod method = TerrainMethod.Exact,
        CancellationToken cancellationToken = default
    )
    {
        GroundLine ground = Surface
            ?? throw new InvalidOperationException("The profile has no ground line to correct for.");
        Guard.That(
            Resistances.IsEmpty || Resistances.Length == Readings.Length,
            "There must be a resistance for each reading, or none.",
            nameof(Resistances)
        );
        ElectrodeArray[] arrays = [.. Readings.Select(reading => AlongGround(reading.Array))];
        TerrainFactors factors = ground.Factors(arrays, method, cancellationToken);
        return new(
            this,
            factors,
            Readings.Select(
                (reading, i) =>
                    new CorrectedReading(
                        reading,
                        arrays[i],
                        arrays[i].GeometricFactor * Resistance(i),
                        factors.Values[i]
                    )
            )
        );
    }

    /// <summary>V/I in Ω of the reading at an index.</summary>
    public double Resistance(int index) =>
        Resistances.IsEmpty
            ? Readings[index].ApparentResistivity / Readings[index].Array.GeometricFactor
            : Resistances[index];

    /// <summary>One of this profile's arrays, with its positions as distances along the ground.</summary>
    public ElectrodeArray AlongGround(ElectrodeArray array)
    {
        ArgumentNullException.ThrowIfNull(array);
        Electrode? Along(Electrode? electrode) =>
            electrode is { } at ? at with { X = Surface!.DistanceAt(at.X) } : null;
        return Distances == DistanceKind.Horizontal && Surface is not null
            ? new(Along(array.A), Along(array.B), Along(array.M), Along(array.N))
            : array;
    }
}
