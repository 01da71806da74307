using System.Collections.Immutable;

namespace Rhoa;

/// <summary>What the data allow, from samples of the posterior.</summary>
/// <param name="Layers">The ranges of each layer, given that there are this many layers.</param>
/// <param name="Band">The resistivity against depth, pooled over <paramref name="PooledLayerCounts"/>.</param>
/// <param name="PooledLayerCounts">The numbers of layers that the data cannot tell apart.</param>
/// <param name="DepthReached">The depth in m below which the data say nothing.</param>
/// <param name="Settled">Whether two independent runs of the sampler agreed. If not, the ranges are rough.</param>
/// <param name="Findings">What is resolved, in a sentence for each layer.</param>
public sealed record PosteriorRanges(
    ImmutableArray<LayerRanges> Layers,
    ImmutableArray<BandPoint> Band,
    ImmutableArray<int> PooledLayerCounts,
    double DepthReached,
    bool Settled,
    ImmutableArray<string> Findings
);

/// <summary>The 90 % ranges of one layer. The half-space has only a resistivity.</summary>
/// <param name="Resistivity">In Ω·m.</param>
/// <param name="Thickness">In m.</param>
/// <param name="Depth">Of the layer's base, in m.</param>
/// <param name="Conductance">h/ρ, in siemens.</param>
/// <param name="TransverseResistance">ρh, in Ω·m².</param>
public sealed record LayerRanges(
    LikelyRange Resistivity,
    LikelyRange? Thickness,
    LikelyRange? Depth,
    LikelyRange? Conductance,
    LikelyRange? TransverseResistance
);

/// <summary>The 90 % range of the resistivity at one depth.</summary>
/// <param name="Depth">In m.</param>
/// <param name="Low">The 5 % point, in Ω·m.</param>
/// <param name="Median">The 50 % point, in Ω·m.</param>
/// <param name="High">The 95 % point, in Ω·m.</param>
public readonly record struct BandPoint(double Depth, double Low, double Median, double High);

/// <summary>A 90 % range. An open end is set by the prior alone: the data allow values far beyond it.</summary>
/// <param name="Low">The 5 % point.</param>
/// <param name="Median">The 50 % point.</param>
/// <param name="High">The 95 % point.</param>
/// <param name="IsLowOpen">Whether <paramref name="Low"/> is no measurement.</param>
/// <param name="IsHighOpen">Whether <paramref name="High"/> is no measurement.</param>
public sealed record LikelyRange(double Low, double Median, double High, bool IsLowOpen, bool IsHighOpen)
{
    /// <summary>Whether the data set both ends.</summary>
    public bool IsClosed => !IsLowOpen && !IsHighOpen;

    internal bool IsHeld => High - Low <= 1e-9 * High;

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
