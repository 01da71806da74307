using System.Collections.Immutable;

namespace Rhoa;

/// <summary>What the data allow, from samples of the posterior.</summary>
public sealed class PosteriorRanges
{
    internal PosteriorRanges(
        ImmutableArray<LayerRanges> layers,
        ImmutableArray<BandPoint> band,
        ImmutableArray<int> pooledLayerCounts,
        double depthReached,
        bool settled,
        ImmutableArray<string> findings
    )
    {
        Layers = layers;
        Band = band;
        PooledLayerCounts = pooledLayerCounts;
        DepthReached = depthReached;
        Settled = settled;
        Findings = findings;
    }

    /// <summary>The ranges of each layer, given that there are this many layers.</summary>
    public ImmutableArray<LayerRanges> Layers { get; }

    /// <summary>The resistivity against depth, pooled over <see cref="PooledLayerCounts"/>.</summary>
    public ImmutableArray<BandPoint> Band { get; }

    /// <summary>The numbers of layers that the data cannot tell apart.</summary>
    public ImmutableArray<int> PooledLayerCounts { get; }

    /// <summary>The depth in m below which the data say nothing.</summary>
    public double DepthReached { get; }

    /// <summary>Whether two independent runs of the sampler agreed. If not, the ranges are rough.</summary>
    public bool Settled { get; }

    /// <summary>What is resolved, in a sentence for each layer.</summary>
    public ImmutableArray<string> Findings { get; }
}

/// <summary>The 90 % ranges of one layer. The half-space has only a resistivity.</summary>
public sealed class LayerRanges
{
    internal LayerRanges(
        LikelyRange resistivity,
        LikelyRange? thickness,
        LikelyRange? depth,
        LikelyRange? conductance,
        LikelyRange? transverseResistance
    )
    {
        Resistivity = resistivity;
        Thickness = thickness;
        Depth = depth;
        Conductance = conductance;
        TransverseResistance = transverseResistance;
    }

    /// <summary>In Ω·m.</summary>
    public LikelyRange Resistivity { get; }

    /// <summary>In m.</summary>
    public LikelyRange? Thickness { get; }

    /// <summary>Of the layer's base, in m.</summary>
    public LikelyRange? Depth { get; }

    /// <summary>h/ρ, in siemens.</summary>
    public LikelyRange? Conductance { get; }

    /// <summary>ρh, in Ω·m².</summary>
    public LikelyRange? TransverseResistance { get; }
}

/// <summary>The 90 % range of the resistivity at one depth.</summary>
/// <param name="Depth">In m.</param>
/// <param name="Low">The 5 % point, in Ω·m.</param>
/// <param name="Median">The 50 % point, in Ω·m.</param>
/// <param name="High">The 95 % point, in Ω·m.</param>
public readonly record struct BandPoint(double Depth, double Low, double Median, double High);

/// <summary>A 90 % range. An open end is set by the prior alone: the data allow values far beyond it.</summary>
public sealed class LikelyRange
{
    internal LikelyRange(double low, double median, double high, bool isLowOpen, bool isHighOpen)
    {
        Low = low;
        Median = median;
        High = high;
        IsLowOpen = isLowOpen;
        IsHighOpen = isHighOpen;
    }

    /// <summary>The 5 % point.</summary>
    public double Low { get; }

    /// <summary>The 50 % point.</summary>
    public double Median { get; }

    /// <summary>The 95 % point.</summary>
    public double High { get; }

    /// <summary>Whether <see cref="Low"/> is no measurement.</summary>
    public bool IsLowOpen { get; }

    /// <summary>Whether <see cref="High"/> is no measurement.</summary>
    public bool IsHighOpen { get; }

    /// <summary>Whether the data set both ends.</summary>
    public bool IsClosed => !IsLowOpen && !IsHighOpen;

    /// <summary>Whether a constraint holds the value, so that there is no range.</summary>
    public bool IsHeld => High - Low <= 1e-9 * High;

    /// <summary>The range without its open ends: "31–52", "&gt; 900", "&lt; 8.1", "unresolved" or "held".</summary>
    public override string ToString() =>
        (IsLowOpen, IsHighOpen) switch
        {
            (true, true) => "unresolved",
            (true, false) => $"< {Outward(High, up: true)}",
            (false, true) => $"> {Outward(Low, up: false)}",
            _ => IsHeld ? "held" : $"{Outward(Low, up: false)}–{Outward(High, up: true)}",
        };

    /// <summary>Rounds an end away from the middle, to two digits, or three where the range is narrow.</summary>
    internal string Outward(double end, bool up)
    {
        int digits = High / Low < 1.6 ? 3 : 2;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(end)) - digits + 1);
        return Words.Rounded(unit * (up ? Math.Ceiling((end / unit) - 1e-6) : Math.Floor((end / unit) + 1e-6)), digits);
    }
}
