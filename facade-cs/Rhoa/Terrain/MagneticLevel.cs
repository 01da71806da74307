using System.Collections.Immutable;
using System.Numerics;
using Rhoa.Core.Terrain;

namespace Rhoa;

/// <summary>A reading of the vertical magnetic anomaly.</summary>
/// <param name="X">The horizontal distance, in m.</param>
/// <param name="Z">The elevation, in m.</param>
/// <param name="DeltaZ">The anomaly, positive downwards, in any unit.</param>
public readonly record struct MagneticStation(double X, double Z, double DeltaZ);

/// <summary>The anomaly on a level, in the readings' unit.</summary>
/// <param name="X">The horizontal distance, in m.</param>
/// <param name="DeltaZ">Positive downwards.</param>
/// <param name="DeltaX">Positive towards growing x.</param>
public readonly record struct LevelPoint(double X, double DeltaZ, double DeltaX);

/// <summary>A magnetic profile over two-dimensional sources, reduced from rough ground to a level.</summary>
public sealed class MagneticLevel
{
    internal MagneticLevel(
        ImmutableArray<MagneticStation> stations,
        double elevation,
        ImmutableArray<LevelPoint> points,
        double rms,
        ImmutableArray<Notice> notices
    )
    {
        Stations = stations;
        Elevation = elevation;
        Points = points;
        Rms = rms;
        Notices = notices;
    }

    /// <summary>The readings, in order of x.</summary>
    public ImmutableArray<MagneticStation> Stations { get; }

    /// <summary>Of the level, in m.</summary>
    public double Elevation { get; }

    /// <summary>The field on the level, at each station's x.</summary>
    public ImmutableArray<LevelPoint> Points { get; }

    /// <summary>How far the equivalent layer's field lies from the readings, as a root mean square.</summary>
    public double Rms { get; }

    /// <summary>What a reader should know.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>Reduces 8 to 1,000 readings to the level at an elevation in m.</summary>
    public static MagneticLevel Reduce(IEnumerable<MagneticStation> stations, double elevation)
    {
        MagneticStation[] line = [.. Guard.Items(stations, "station").OrderBy(station => station.X)];
        Guard.Within(line.Length, 8, Limits.SoundingReadings, "The number of stations", "", nameof(stations));
        Guard.Finite(
            line.Sum(station => station.X + station.Z + station.DeltaZ),
            "A station's value",
            nameof(stations)
        );
        Guard.That(
            line.DistinctBy(station => station.X).Count() == line.Length,
            "Two stations have the same x. Average them, or leave one out.",
            nameof(stations)
        );
        Level.Reduction reduction = Level.reduce(
            [.. line.Select(station => new Complex(station.X, station.Z))],
            [.. line.Select(station => station.DeltaZ)],
            Guard.Finite(elevation, "The level")
        );
        (double lowest, double peak) = (line.Min(station => station.Z), line.Max(station => Math.Abs(station.DeltaZ)));
        (double From, double To)[] steps =
        [
            .. line.Zip(line.Skip(1), (a, b) => (From: a.X, To: b.X)).OrderBy(step => step.To - step.From),
        ];
        (var widest, var usual) = (steps[^1], steps[steps.Length / 2]);
        Notice?[] notices =
        [
            widest.To - widest.From > 2.5 * (usual.To - usual.From)
                ? new(
                    NoticeKind.Accuracy,
                    $"There are no stations from x = {Words.Plain(widest.From)} to {Words.Plain(widest.To)} m. An anomaly there is only guessed, which spoils the field nearby and can offset ΔX."
                )
                : null,
            elevation < lowest
                ? new(
                    NoticeKind.Accuracy,
                    $"The level is {Words.Rounded(lowest - elevation)} m below the lowest station. That amplifies noise, and is wrong if a source lies near or above it."
                )
                : null,
            reduction.Misfit > 0.03 * peak
                ? new(
                    NoticeKind.PoorFit,
                    $"The equivalent layer misses the readings by {Words.Rounded(100 * reduction.Misfit / peak, 2)} % of their peak: they are noisy, or have shallow sources, which are smoothed away."
                )
                : null,
            Math.Max(Math.Abs(line[0].DeltaZ), Math.Abs(line[^1].DeltaZ)) > 0.2 * peak
                ? new(
                    NoticeKind.Accuracy,
                    "The anomaly has not died away at the ends of the line, so ΔX may be offset. Remove the regional field, or extend the line."
                )
                : null,
        ];
        return new(
            [.. line],
            elevation,
            [.. line.Zip(reduction.Fields, (station, field) => new LevelPoint(station.X, field.Imaginary, field.Real))],
            reduction.Misfit,
            [.. notices.OfType<Notice>()]
        );
    }
}
