using System.Collections.Immutable;
using Rhoa.Core.Inversion;

namespace Rhoa;

/// <summary>What the data allow. All of it is read from one set of sampled grounds.</summary>
public sealed class PosteriorRanges
{
    internal PosteriorRanges(Appraisal found, Target? target, Func<double, SpreadAdvice?> advise)
    {
        Layers = [.. found.Layers.Select(layer => new LayerRanges(layer))];
        Band =
        [
            .. found.Depths.Zip(found.Band, (depth, rho) => new BandPoint(depth, rho[0], rho[rho.Length / 2], rho[^1])),
        ];
        (BandQuantiles, BoundaryProbabilities) = (
            [.. found.Band.Select(ImmutableArray.Create)],
            [.. found.BoundaryChances]
        );
        (Core, DepthReached, Settled) = (found, found.Sampled.DepthReached, found.Sampled.Samples.IsSettled);
        Assumption = found.Sampled.Assumed switch
        {
            Assumed.NamedLayers => LayerAssumption.Named,
            Assumed.UniformLayers => LayerAssumption.Uniform,
            _ => LayerAssumption.None,
        };
        Boundaries = [.. found.Boundaries.Select(boundary => new LikelyBoundary(boundary, found))];
        Target = target is null ? null : new(target, found.Target.Value, advise);
        PooledLayerCounts = [.. Posterior.usualCounts(found.Sampled.Samples.Ensemble)];
    }

    /// <summary>What the ranges take for granted of the number of layers.</summary>
    public LayerAssumption Assumption { get; }

    /// <summary>The ranges of each layer, from what answers to it in each sample.</summary>
    public ImmutableArray<LayerRanges> Layers { get; }

    /// <summary>The resistivity that a log would find, against depth.</summary>
    public ImmutableArray<BandPoint> Band { get; }

    /// <summary>At each depth of the <see cref="Band"/>, the resistivities in Ω·m below which 5 %, 10 %, … 95 % of the models lie.</summary>
    public ImmutableArray<ImmutableArray<double>> BandQuantiles { get; }

    /// <summary>At each of those depths, the chance of a boundary within a quarter of that depth.</summary>
    public ImmutableArray<double> BoundaryProbabilities { get; }

    /// <summary>The interfaces of the layers that are clear boundaries, from the top down.</summary>
    public ImmutableArray<LikelyBoundary> Boundaries { get; }

    /// <summary>The depth to the ground that <see cref="InversionOptions.Target"/> names, or null.</summary>
    public TargetEstimate? Target { get; }

    /// <summary>The numbers of layers that nine in ten of the models of the band have.</summary>
    public ImmutableArray<int> PooledLayerCounts { get; }

    /// <summary>The depth in m below which the data say nothing. It depends on the readings alone, not on the layers that are shown or held.</summary>
    public double DepthReached { get; }

    /// <summary>Whether the independent runs of the sampler came to agree. If not, the band is rough, and the ends that they differ on are open.</summary>
    public bool Settled { get; }

    internal Appraisal Core { get; }

    /// <summary>The <see cref="Band"/> at any depth in m, from the nearest of its own.</summary>
    public BandPoint BandAt(double depth) =>
        Band.MinBy(point => Math.Abs(Math.Log(point.Depth / Math.Max(depth, 1e-9))));

    /// <summary>What is resolved, in a sentence for each layer.</summary>
    public ImmutableArray<string> Findings => [.. Rhoa.Findings.Of(Layers).Select(Wording.Library.Of)];
}

/// <summary>What a set of ranges takes for granted of the number of layers.</summary>
public enum LayerAssumption
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>Constraints name layers, so there are as many as are shown. Each is bedded, and may vary within.</summary>
    Named,

    /// <summary>There are just as many as <see cref="InversionOptions.Layers"/> states, and each is uniform.</summary>
    Uniform,
}

/// <summary>The 90 % ranges of one layer. The half-space has only a resistivity.</summary>
public sealed class LayerRanges
{
    internal Core.Inversion.Quantity? ResolvedProduct { get; }

    internal LayerRanges(SampledRange[] byQuantity)
    {
        ResolvedProduct = Core.Inversion.Ranges.resolvedProduct(byQuantity)?.Value;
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

/// <summary>A 90 % range. An open end is no measurement: the data allow values far beyond it.</summary>
public sealed class LikelyRange
{
    internal LikelyRange(Spread spread, bool isLowOpen, bool isHighOpen) =>
        (Low, Median, High, IsLowOpen, IsHighOpen) = (spread.Low, spread.Median, spread.High, isLowOpen, isHighOpen);

    internal LikelyRange(SampledRange range)
        : this(range.Spread, range.IsLowOpen, range.IsHighOpen) { }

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
    public bool IsHeld => High <= Low * (1 + 1e-9) && double.IsFinite(High) && !IsHighOpen;

    /// <summary><see cref="Low"/> for reading: rounded down to two digits, or to three where the range is narrow.</summary>
    internal string LowText => Words.Rounded(Outward(Low, up: false), Digits);

    /// <summary><see cref="Median"/>, to as many digits.</summary>
    internal string MedianText => Words.Rounded(Median, Digits);

    /// <summary><see cref="High"/>, rounded up likewise.</summary>
    internal string HighText => Words.Rounded(RoundedHigh, Digits);

    internal double RoundedHigh => ShiftedHigh ?? Outward(High, up: true);

    /// <summary>A range that is measured from another ends just so far beyond where that one is shown to.</summary>
    private double? ShiftedHigh { get; init; }

    /// <summary>A range of depths within a sentence, as data: "31 to 52 m", "31 m or more".</summary>
    internal Statement Span =>
        double.IsInfinity(Low) ? Say("span-none")
        : IsHeld ? Say("span-exact", ("value", MedianText))
        : Say(IsHighOpen ? "span-open" : "span", ("low", LowText), ("high", HighText));

    internal Spread Core => new(IsLowOpen ? 0 : Low, Median, IsHighOpen ? double.PositiveInfinity : High);

    private int Digits => High / Low < 1.6 ? 3 : 2;

    /// <summary>The same range in a unit that is <paramref name="factor"/> times smaller.</summary>
    internal LikelyRange Times(double factor) =>
        new(new(factor * Low, factor * Median, factor * High), IsLowOpen, IsHighOpen);

    /// <summary>The same range, further by some length.</summary>
    internal LikelyRange Plus(double length) =>
        new(new(Low + length, Median + length, High + length), IsLowOpen, IsHighOpen)
        {
            ShiftedHigh = RoundedHigh + length,
        };

    /// <summary>The range without its open ends: "31–52", "&gt; 900", "&lt; 8.1", "unresolved" or "held".</summary>
    public override string ToString() =>
        (IsLowOpen, IsHighOpen) switch
        {
            (true, true) => Term("unresolved"),
            (true, false) => $"< {HighText}",
            (false, true) => $"> {LowText}",
            _ => IsHeld ? Term("held") : $"{LowText}–{HighText}",
        };

    /// <summary>Rounds an end away from the middle.</summary>
    private double Outward(double end, bool up)
    {
        double unit = end is 0 or double.PositiveInfinity ? 1 : Math.Pow(10, Math.Floor(Math.Log10(end)) - Digits + 1);
        return unit * (up ? Math.Ceiling((end / unit) - 1e-6) : Math.Floor((end / unit) + 1e-6));
    }
}
