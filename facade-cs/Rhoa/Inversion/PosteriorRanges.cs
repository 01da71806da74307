using System.Collections.Immutable;
using Rhoa.Core.Inversion;
using Range = Rhoa.Core.Inversion.Range;

namespace Rhoa;

/// <summary>What the data allow, from samples of the posterior.</summary>
public sealed class PosteriorRanges
{
    internal PosteriorRanges(Ranges found)
    {
        Layers = [.. found.Layers.Select(layer => new LayerRanges(layer))];
        Band =
        [
            .. found.BandDepths.Zip(found.Band, (depth, rho) => new BandPoint(depth, rho.Low, rho.Median, rho.High)),
        ];
        (PooledLayerCounts, DepthReached, Settled) = ([.. found.Pooled], found.DepthReached, found.Settled);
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
    public ImmutableArray<string> Findings => [.. Rhoa.Findings.Of(Layers).Select(Wording.Library.Of)];
}

/// <summary>The 90 % ranges of one layer. The half-space has only a resistivity.</summary>
public sealed class LayerRanges
{
    internal LayerRanges(Range[] byQuantity)
    {
        LikelyRange? Of(Quantity quantity) =>
            byQuantity.ElementAtOrDefault((int)quantity) is { } range ? new(range) : null;
        (Resistivity, Thickness, Depth) = (Of(Quantity.Resistivity)!, Of(Quantity.Thickness), Of(Quantity.Depth));
        (Conductance, TransverseResistance) = (Of(Quantity.Conductance), Of(Quantity.TransverseResistance));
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
    internal LikelyRange(Range range)
    {
        (Low, Median, High) = (range.Spread.Low, range.Spread.Median, range.Spread.High);
        (IsLowOpen, IsHighOpen) = (range.IsLowOpen, range.IsHighOpen);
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

    /// <summary>A narrow range deserves one more.</summary>
    internal int Digits => High / Low < 1.6 ? 3 : 2;

    internal string ShownLow => Outward(Low, up: false);

    internal string ShownHigh => Outward(High, up: true);

    /// <summary>The range without its open ends: "31–52", "&gt; 900", "&lt; 8.1", "unresolved" or "held".</summary>
    public override string ToString() =>
        (IsLowOpen, IsHighOpen) switch
        {
            (true, true) => "unresolved",
            (true, false) => $"< {ShownHigh}",
            (false, true) => $"> {ShownLow}",
            _ => IsHeld ? "held" : $"{ShownLow}–{ShownHigh}",
        };

    /// <summary>Rounds an end away from the middle.</summary>
    private string Outward(double end, bool up)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(end)) - Digits + 1);
        return Words.Rounded(unit * (up ? Math.Ceiling((end / unit) - 1e-6) : Math.Floor((end / unit) + 1e-6)), Digits);
    }
}
