using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using Rhoa.Core.Terrain;

namespace Rhoa;

/// <summary>A point of a ground line.</summary>
/// <param name="X">The horizontal distance, in m.</param>
/// <param name="Z">The elevation, in m.</param>
/// <param name="Distance">The distance along the ground, in m.</param>
public readonly record struct GroundPoint(double X, double Z, double Distance);

/// <summary>The shape of the ground along a line. It is taken to be the same all along strike, and level beyond both ends. Immutable.</summary>
public sealed class GroundLine
{
    private GroundLine(IEnumerable<GroundPoint> points)
    {
        Points = [.. points];
        Guard.That(Points.Length >= 2, Say("ground-too-short"), nameof(points));
        Core = new(
            [.. Points.Select(point => new Complex(point.X, point.Z))],
            [.. Points.Select(point => point.Distance)]
        );
    }

    /// <summary>The points, from left to right.</summary>
    public ImmutableArray<GroundPoint> Points { get; }

    internal Ground Core { get; }

    /// <summary>A line from horizontal distances and elevations in m. Distances along the ground start at 0. A cliff is allowed.</summary>
    /// <exception cref="ArgumentException">The line overhangs.</exception>
    public static GroundLine FromHorizontal(IEnumerable<(double X, double Z)> points) =>
        new(
            Walk(
                points,
                start => new(start.At, start.Z, 0),
                (last, next) =>
                {
                    Guard.That(
                        next.At >= last.X,
                        Say("ground-overhangs", ("x", next.At), ("previous", last.X)),
                        nameof(points)
                    );
                    return new(next.At, next.Z, last.Distance + double.Hypot(next.At - last.X, next.Z - last.Z));
                }
            )
        );

    /// <summary>A line from distances along the ground and elevations in m. The first point's x is its distance.</summary>
    /// <exception cref="ArgumentException">The ground rises by more than its length somewhere.</exception>
    public static GroundLine FromAlongGround(IEnumerable<(double Distance, double Z)> points) =>
        new(
            Walk(
                points,
                start => new(start.At, start.Z, start.At),
                (last, next) =>
                {
                    (double length, double rise) = (next.At - last.Distance, next.Z - last.Z);
                    Guard.That(
                        Math.Abs(rise) <= length * (1 + 1e-9),
                        Say("ground-too-steep", ("from", last.Distance), ("to", next.At), ("rise", rise)),
                        nameof(points)
                    );
                    return new(last.X + Math.Sqrt(Math.Max(0, (length * length) - (rise * rise))), next.Z, next.At);
                }
            )
        );

    /// <summary>The same line, with the distances along the ground counted so that they are <paramref name="distance"/> at <paramref name="x"/>.</summary>
    public GroundLine AnchoredAt(double x, double distance)
    {
        double shift =
            Guard.Within(distance, -1e8, 1e8, Say("distance-value"), "m")
            - DistanceAt(Guard.Within(x, -1e8, 1e8, Say("horizontal-distance-value"), "m"));
        return new(Points.Select(point => point with { Distance = point.Distance + shift }));
    }

    /// <summary>The point at a distance along the ground, in m.</summary>
    public GroundPoint At(double distance) =>
        ToPoint(GroundModule.pointAt(Core, Guard.Finite(distance, Say("distance-value"))), distance);

    /// <summary>The distance along the ground at a horizontal distance, in m. At a cliff, that of its first edge.</summary>
    public double DistanceAt(double x)
    {
        Guard.Finite(x, Say("horizontal-distance-value"));
        int next = Points.Count(point => point.X < x);
        GroundPoint after = Points[Math.Min(next, Points.Length - 1)];
        return next == 0 || next == Points.Length || after.X == x
            ? after.Distance + (x - after.X)
            : double.Lerp(
                Points[next - 1].Distance,
                after.Distance,
                (x - Points[next - 1].X) / (after.X - Points[next - 1].X)
            );
    }

    /// <summary>What each array would read over a uniform earth of 1 Ω·m under this line.</summary>
    /// <param name="arrays">With their positions along the ground.</param>
    /// <param name="method">How to work it out.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="NotSupportedException">An electrode is buried or off the line, or the line is too intricate for the exact method.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "Released before the overload with progress.")]
    public TerrainFactors Factors(
        IEnumerable<ElectrodeArray> arrays,
        TerrainMethod method = TerrainMethod.Exact,
        CancellationToken cancellationToken = default
    ) => Factors(arrays, method, null, cancellationToken);

    /// <summary>The same, telling the share of the work done.</summary>
    public TerrainFactors Factors(
        IEnumerable<ElectrodeArray> arrays,
        TerrainMethod method,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    ) => TerrainFactors.Of(this, Guard.Items(arrays), method, progress, cancellationToken);

    /// <summary>A line from positions that are measured either way, and elevations.</summary>
    internal static GroundLine From(DistanceKind distances, IEnumerable<(double, double)> points) =>
        distances == DistanceKind.Horizontal ? FromHorizontal(points) : FromAlongGround(points);

    private static GroundPoint ToPoint(Complex point, double distance) => new(point.Real, point.Imaginary, distance);

    private static List<GroundPoint> Walk(
        IEnumerable<(double At, double Z)> points,
        Func<(double At, double Z), GroundPoint> first,
        Func<GroundPoint, (double At, double Z), GroundPoint> step
    )
    {
        (double At, double Z)[] given = Guard.Items(points);
        Array.ForEach(given, point =>
            Guard.Within(
                Math.Abs(point.At) + Math.Abs(point.Z),
                0,
                1e8,
                Say("point-distance-from-origin-value"),
                "m",
                nameof(points)
            )
        );
        given = given[0].At > given[^1].At ? [.. Enumerable.Reverse(given)] : given;
        List<GroundPoint> line = [first(given[0])];
        foreach ((double At, double Z) point in given.Skip(1))
        {
            GroundPoint next = step(line[^1], point);
            if (next.Distance - line[^1].Distance > 1e-6)
            {
                line.Add(next);
            }
        }

        return line;
    }
}
