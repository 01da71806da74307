using System.Collections.Immutable;
using Rhoa.Core.Terrain;

namespace Rhoa;

/// <summary>A reading before and after its terrain correction.</summary>
public sealed class CorrectedReading
{
    internal CorrectedReading(Reading reading, ElectrodeArray alongGround, double uncorrected, double terrainFactor)
    {
        Reading = reading;
        AlongGround = alongGround;
        Uncorrected = uncorrected;
        TerrainFactor = terrainFactor;
    }

    /// <summary>As its source lists it.</summary>
    public Reading Reading { get; }

    /// <summary>Its electrodes, by their distances along the ground.</summary>
    public ElectrodeArray AlongGround { get; }

    /// <summary>Its apparent resistivity with those distances, in Ω·m.</summary>
    public double Uncorrected { get; }

    /// <summary>What a uniform earth of 1 Ω·m would read.</summary>
    public double TerrainFactor { get; }

    /// <summary>The apparent resistivity that flat ground would give, in Ω·m.</summary>
    public double Corrected => Uncorrected / TerrainFactor;

    /// <summary>Where the reading is plotted, in m along the ground: the middle of MN if a current electrode is remote, otherwise of the array.</summary>
    public double Position =>
        AlongGround is { Kind: ArrayKind.PoleDipole, M: { } m, N: { } n } ? (m.X + n.X) / 2 : AlongGround.Centre;

    /// <summary>For one current electrode and a potential pair: 1 if the current is on the left (AMN), −1 on the right (MNB). Otherwise 0.</summary>
    public int Side =>
        AlongGround is { Kind: ArrayKind.PoleDipole, M: not null, N: not null }
            ? Math.Sign(Position - (AlongGround.A ?? AlongGround.B)?.X ?? 0)
            : 0;
}

/// <summary>Where the two curves of combined profiling cross.</summary>
public sealed class Crossing
{
    internal Crossing(Crossings.Crossing found) =>
        (Position, Spacing, ApparentResistivity, IsConductive) = (
            found.Position,
            found.Spacing,
            found.Value,
            found.IsConductive
        );

    /// <summary>In m along the ground.</summary>
    public double Position { get; }

    /// <summary>From the current electrode to the middle of MN, in m.</summary>
    public double Spacing { get; }

    /// <summary>Of both curves there, in Ω·m.</summary>
    public double ApparentResistivity { get; }

    /// <summary>Whether AMN is the higher curve on the left, as it is over a steep conductor.</summary>
    public bool IsConductive { get; }
}

/// <summary>A profile with the anomaly of its terrain divided out. That is exact for a uniform earth, and approximate for any other.</summary>
public sealed class TerrainCorrection
{
    internal TerrainCorrection(Profile profile, TerrainFactors factors, IEnumerable<CorrectedReading> readings)
    {
        (Profile, Readings, RelativeError) = (profile, [.. readings], factors.RelativeError);
        (CrossingsBefore, CrossingsAfter) = (
            [.. CrossingsOf(reading => reading.Uncorrected)],
            [.. CrossingsOf(reading => reading.Corrected)]
        );
        int[] extreme =
        [
            .. Readings
                .Index()
                .Where(pair => pair.Item.TerrainFactor is not (> 0.25 and < 4))
                .Select(pair => pair.Item.Reading.Row ?? pair.Index + 1),
        ];
        Notices =
        [
            .. profile.Notices,
            .. factors.Notices,
            .. extreme.Length == 0
                ? []
                : new Notice[]
                {
                    new(NoticeKind.Accuracy, Say("terrain-factor-extreme").At(new() { Rows = [.. extreme] })),
                },
        ];
    }

    /// <summary>The profile as it was read.</summary>
    public Profile Profile { get; }

    /// <summary>Its readings, in their order.</summary>
    public ImmutableArray<CorrectedReading> Readings { get; }

    /// <summary>As <see cref="TerrainFactors.RelativeError"/>.</summary>
    public double? RelativeError { get; }

    /// <summary>Where AMN and MNB cross before the correction. Terrain alone makes such crossings.</summary>
    public ImmutableArray<Crossing> CrossingsBefore { get; }

    /// <summary>Where they still cross after it.</summary>
    public ImmutableArray<Crossing> CrossingsAfter { get; }

    /// <summary>What a reader should know.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>The listed layout is what stays the same along the line, whichever way its distances were measured.</summary>
    private IEnumerable<Crossing> CrossingsOf(Func<CorrectedReading, double> value) =>
        Crossings
            .find([
                .. from reading in Readings
                where reading.Side != 0
                let listed = reading.Reading.Array
                select new Crossings.Reading(
                    listed.MeanDistance,
                    listed.HalfMn ?? 0,
                    reading.Position,
                    reading.Side,
                    value(reading)
                ),
            ])
            .Select(found => new Crossing(found));
}
