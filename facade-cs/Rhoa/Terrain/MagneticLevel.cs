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
        MagneticStation[] line = [.. Guard.Items(stations).OrderBy(station => station.X)];
        Guard.Within(line.Length, 8, Limits.SoundingReadings, Say("number-stations-value"), "", nameof(stations));
        Guard.Finite(
            line.Sum(station => station.X + station.Z + station.DeltaZ),
            Say("station-value-value"),
            nameof(stations)
        );
        Guard.That(
            line.DistinctBy(station => station.X).Count() == line.Length,
            Say("stations-coincide"),
            nameof(stations)
        );
        Level.Reduction reduction = Level.reduce(
            [.. line.Select(station => new Complex(station.X, station.Z))],
            [.. line.Select(station => station.DeltaZ)],
            Guard.Finite(elevation, Say("level-value"))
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
                ? new(NoticeKind.Accuracy, Say("station-gap", ("from", widest.From), ("to", widest.To)))
                : null,
            elevation < lowest
                ? new(NoticeKind.Accuracy, Say("level-below-stations", ("depth", lowest - elevation)))
                : null,
            reduction.Misfit > 0.03 * peak
                ? new(NoticeKind.PoorFit, Say("poor-equivalent-layer", ("misfit", 100 * reduction.Misfit / peak)))
                : null,
            Math.Max(Math.Abs(line[0].DeltaZ), Math.Abs(line[^1].DeltaZ)) > 0.2 * peak
                ? new(NoticeKind.Accuracy, Say("anomaly-not-closed"))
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
