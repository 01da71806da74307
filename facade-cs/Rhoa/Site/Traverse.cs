using System.Collections.Immutable;

namespace Rhoa;

/// <summary>One reading of a <see cref="Traverse"/>.</summary>
/// <param name="X">The chainage, in m.</param>
/// <param name="ApparentResistivity">In Ω·m.</param>
/// <param name="Location">Where it is, if that is known.</param>
public sealed record TraversePoint(double X, double ApparentResistivity, Location? Location = null);

/// <summary>A stretch of a <see cref="Traverse"/> that reads lower than the ground on both sides of it.</summary>
/// <param name="Centre">The reading nearest to its middle, which is where to sound.</param>
/// <param name="From">The chainage in m at which it begins, where it is half as deep.</param>
/// <param name="To">That at which it ends.</param>
/// <param name="Lowest">Its lowest reading, in Ω·m.</param>
/// <param name="Contrast">The lower of its two flanks over that reading.</param>
/// <param name="Readings">How many lie within it.</param>
/// <param name="StandsOut">Whether the line's scatter would seldom make such a low.</param>
public sealed record TraverseLow(
    TraversePoint Centre,
    double From,
    double To,
    double Lowest,
    double Contrast,
    int Readings,
    bool StandsOut
)
{
    /// <summary>The chainage of its centre, in m.</summary>
    public double X => Centre.X;

    /// <summary>In m.</summary>
    public double Width => To - From;
}

/// <summary>A line that was walked with one array at one spacing, and its lows. Immutable and thread-safe.</summary>
public sealed class Traverse
{
    /// <summary>A low and two flanks need this many.</summary>
    internal const int FewestPoints = 5;

    internal const int MostPoints = 10_000;

    /// <summary>The ground at the electrodes alone makes weaker lows.</summary>
    internal const double LeastContrast = 1.2;

    /// <summary>In standard errors. It lets up to one line in ten with no low show one: docs/traverses.md.</summary>
    private const double Significant = 3;

    /// <summary>Finds the lows of some readings, in any order. Repeats at one chainage are averaged.</summary>
    /// <exception cref="ArgumentException">There are too few or too many, or one is out of range.</exception>
    public Traverse(string name, IEnumerable<TraversePoint> points)
    {
        Name = name ?? throw new ArgumentNullException(nameof(name));
        Points =
        [
            .. Guard
                .Items(points)
                .GroupBy(point => Guard.Finite(point.X, Say("coordinate-value"), nameof(points)))
                .OrderBy(same => same.Key)
                .Select(same => Averaged([.. same])),
        ];
        Guard.That(
            Points.Length is >= FewestPoints and <= MostPoints,
            Say(
                "traverse-length",
                ("name", name),
                ("count", Points.Length),
                ("least", FewestPoints),
                ("most", MostPoints)
            ),
            nameof(points)
        );
        double[] values = [.. Points.Select(point => Math.Log(point.ApparentResistivity))];
        ScatterPercent = 100 * Core.Site.Lows.scatter(values);
        Lows =
        [
            .. Core
                .Site.Lows.find([.. Points.Select(point => point.X)], values, Math.Log(LeastContrast))
                .Select(low => new TraverseLow(
                    Points[low.Centre],
                    low.From,
                    low.To,
                    Points[low.Lowest].ApparentResistivity,
                    Math.Exp(low.Flank - values[low.Lowest]),
                    low.Readings,
                    low.Significance >= Significant
                )),
        ];
        Notices = [.. OpenEnds(values)];
    }

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>By chainage.</summary>
    public ImmutableArray<TraversePoint> Points { get; }

    /// <summary>Those with a contrast of 1.2 or more, the strongest first.</summary>
    public ImmutableArray<TraverseLow> Lows { get; }

    /// <summary>How far a reading usually lies from the mean of its neighbours, as a standard deviation.</summary>
    public double ScatterPercent { get; }

    /// <summary>What a reader should know.</summary>
    public ImmutableArray<Notice> Notices { get; }

    private static TraversePoint Averaged(TraversePoint[] same)
    {
        double mean = same.Average(point =>
            Math.Log(Guard.Resistivity(point.ApparentResistivity, Say("role-rhoa"), "points"))
        );
        return same is [var only] ? only : same[0] with { ApparentResistivity = Math.Exp(mean) };
    }

    /// <summary>A line that ends lower than any of its lows may have stopped short of the best one.</summary>
    private IEnumerable<Notice> OpenEnds(double[] values)
    {
        int lowest = Array.IndexOf(values, values.Min());
        double fall = Core.Site.Plane.median(values) - values[lowest];
        bool isOpen = lowest < 2 || lowest >= values.Length - 2;
        bool isListed = Lows.Any(low => low.From < Points[lowest].X && Points[lowest].X < low.To);
        if (isOpen && !isListed && fall > Math.Max(Math.Log(LeastContrast), 2.5 * ScatterPercent / 100))
        {
            yield return new(NoticeKind.Unresolved, Say("traverse-ends-low", ("x", Points[lowest].X)));
        }
    }
}

/// <summary>A traverse on a map.</summary>
public sealed class MappedTraverse
{
    private readonly SitePlan plan;

    internal MappedTraverse(Traverse traverse, SitePlan plan)
    {
        (Traverse, this.plan) = (traverse, plan);
        Line = [.. traverse.Points.Select(PositionOf).OfType<MapPoint>()];
    }

    /// <summary>Its readings and lows.</summary>
    public Traverse Traverse { get; }

    /// <summary>Those of its points that have a place on the map.</summary>
    public ImmutableArray<MapPoint> Line { get; }

    /// <summary>The coordinates of one of its points as they are understood, with any swapped axes put right.</summary>
    internal Location? LocationOf(TraversePoint point) =>
        plan.Points.IsEmpty ? point.Location : plan.Settle(point.Location).Location;

    /// <summary>Where one of its points is. Null if it has no place, or one far from the site.</summary>
    public MapPoint? PositionOf(TraversePoint point)
    {
        ArgumentNullException.ThrowIfNull(point);
        return plan.Points.IsEmpty ? null : plan.Settle(point.Location).Position;
    }
}
