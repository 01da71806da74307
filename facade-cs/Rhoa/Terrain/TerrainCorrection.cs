using System.Collections.Immutable;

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
    internal Crossing(double position, double spacing, double apparentResistivity, bool isConductive)
    {
        Position = position;
        Spacing = spacing;
        ApparentResistivity = apparentResistivity;
        IsConductive = isConductive;
    }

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
    /// <summary>Curves nearer than this share of their value are not told apart, so that noise and rounding make no crossings.</summary>
    private const double Apart = 0.02;

    internal TerrainCorrection(Profile profile, TerrainFactors factors, IEnumerable<CorrectedReading> readings)
    {
        (Profile, Readings, RelativeError) = (profile, [.. readings], factors.RelativeError);
        (CrossingsBefore, CrossingsAfter) = (
            [.. Crossings(reading => reading.Uncorrected)],
            [.. Crossings(reading => reading.Corrected)]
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
                    new(
                        NoticeKind.Accuracy,
                        $"Row{(extreme.Length > 1 ? "s" : "")} {Words.List(extreme)}: the terrain changes the reading over fourfold, so a small error in the ground line makes a large one in the result.",
                        extreme[0]
                    ),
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

    private IEnumerable<Crossing> Crossings(Func<CorrectedReading, double> value)
    {
        // The listed layout is what stays the same along the line, whichever way its distances were measured.
        foreach (
            var layout in Readings
                .Where(reading => reading.Side != 0)
                .GroupBy(reading =>
                    (
                        Spacing: Math.Round(reading.Reading.Array.MeanDistance, 3),
                        Math.Round(reading.Reading.Array.HalfMn ?? 0, 3)
                    )
                )
        )
        {
            (double At, double Left, double Right)[] all =
            [
                .. layout
                    .GroupBy(reading => Math.Round(reading.Position, 3))
                    .Where(station => station.DistinctBy(reading => reading.Side).Count() == 2)
                    .Select(station =>
                        (
                            At: station.Key,
                            Left: value(station.First(reading => reading.Side > 0)),
                            Right: value(station.First(reading => reading.Side < 0))
                        )
                    )
                    .OrderBy(station => station.At),
            ];
            var stations = Array.FindAll(all, station =>
                Math.Abs(station.Left - station.Right) > Apart * Math.Abs(station.Left)
            );
            foreach (
                var (before, after) in stations
                    .Zip(stations.Skip(1))
                    .Where(pair => pair.First.Left > pair.First.Right != pair.Second.Left > pair.Second.Right)
            )
            {
                int next = Array.FindIndex(all, station =>
                    station.At > before.At && station.Left > station.Right == after.Left > after.Right
                );
                var (near, far) = (all[next - 1], all[next]);
                double share = (near.Left - near.Right) / (near.Left - near.Right - far.Left + far.Right);
                yield return new(
                    double.Lerp(near.At, far.At, share),
                    layout.Key.Spacing,
                    double.Lerp(near.Left, far.Left, share),
                    before.Left > before.Right
                );
            }
        }
    }
}
