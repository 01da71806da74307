using System.Collections.Immutable;
using Rhoa.Core;
using Rhoa.Core.Dc;
using Rhoa.Core.Inversion;

namespace Rhoa;

/// <summary>An electrode's resistance at one length. Without ranges there is only the middle one.</summary>
/// <param name="Length">In m.</param>
/// <param name="Resistance">The median, in Ω.</param>
/// <param name="Low">The 5 % point.</param>
/// <param name="High">The 95 % point.</param>
/// <param name="NineInTen">What it stays below nine times in ten.</param>
public readonly record struct RodPoint(double Length, double Resistance, double? Low, double? High, double? NineInTen);

/// <summary>The resistance of an electrode anywhere on a site, against its length, over soils of any number of layers.</summary>
public sealed class RodCurve
{
    private static readonly double[] Usual = [1.5, 3, 6, 12, 24];

    private readonly double[] lengths;
    private readonly Host host;

    internal RodCurve(
        IReadOnlyList<Interpretation> traverses,
        LayeredEarth site,
        EarthingOptions options,
        CancellationToken cancellationToken
    )
    {
        (Rods, Goal, host) = (options.Rods, options.Goal, LayeredInversion.HostOf(null, cancellationToken));
        double[] asked = options.Lengths.IsEmpty
            ? [.. Usual.Where(length => length >= 5 * Rods.Diameter)]
            : Rods.Checked(options.Lengths);
        lengths = [.. RodDesign.ladder(asked).Where(length => length >= 5 * Rods.Diameter)];
        bool hasRanges = !options.Fit.Quick;
        RodDesign.Curves curves = Over(traverses, appraisal => appraisal.Ground, hasRanges);
        curves = hasRanges ? RodDesign.elsewhere(traverses.Count, curves) : curves;
        double[] At(double share) => RodDesign.quantile(curves, share);
        (double[] low, double[] middle, double[] safe, double[] high) = (At(0.05), At(0.5), At(0.9), At(0.95));
        Points =
        [
            .. lengths.Select(
                (length, i) =>
                    hasRanges
                        ? new RodPoint(length, middle[i], low[i], high[i], safe[i])
                        : new(length, middle[i], null, null, null)
            ),
        ];
        Asked = [.. asked.Select(length => Points[Array.IndexOf(lengths, length)])];
        DepthReached = Core.Site.Plane.median([.. traverses.Select(fit => fit.Ranges?.DepthReached ?? fit.DepthLimit)]);
        LikelyLength = Goal is { } goal ? RodDesign.lengthFor(lengths, middle, goal) : null;
        SafeLength = Goal is { } most && hasRanges ? RodDesign.lengthFor(lengths, safe, most) : null;

        // Limits matter over the lengths that are in question.
        double longest = Math.Max(options.Lengths.DefaultIfEmpty(6).Max(), Math.Min(DepthReached, SafeLength ?? 0));
        bool[] counts = Array.ConvertAll(lengths, length =>
            length <= 1.25 * longest && length >= Math.Min(1, asked.Min())
        );
        RodDesign.Curves named = Over(traverses, appraisal => appraisal.Named, hasRanges);

        // Where few layers suit the ground badly, the site's own soil may stray outside the range.
        double[] own = Rod.resistances(Rods.Core, site.Core, lengths);
        Limits = (
            new(RodDesign.limiting(named, [.. low.Zip(own, Math.Min)], counts, false)),
            new(RodDesign.limiting(named, [.. high.Zip(own, Math.Max)], counts, true))
        );
        LimitedLength = lengths[Array.LastIndexOf(counts, true)];
    }

    /// <summary>The electrode.</summary>
    public RodGroup Rods { get; }

    /// <summary>From half a metre to at least 60 m.</summary>
    public ImmutableArray<RodPoint> Points { get; }

    /// <summary>Those at the lengths that were asked for.</summary>
    public ImmutableArray<RodPoint> Asked { get; }

    /// <summary>How deep the traverses see, in m. The resistance of a longer rod rests on ground that nobody measured.</summary>
    public double DepthReached { get; }

    /// <summary>The resistance that is wanted, in Ω.</summary>
    public double? Goal { get; }

    /// <summary>The length in m that meets it as often as not. Infinite if none of the <see cref="Points"/> does, and null with no goal.</summary>
    public double? LikelyLength { get; }

    /// <summary>The same, nine times in ten. Null without ranges too.</summary>
    public double? SafeLength { get; }

    /// <summary>The longest rod for which the site's limiting soils are limits, in m.</summary>
    public double LimitedLength { get; }

    internal (LayeredEarth Lower, LayeredEarth Upper) Limits { get; }

    private RodDesign.Curves Over(
        IEnumerable<Interpretation> traverses,
        Func<Appraisal, Ensemble> samples,
        bool hasRanges
    ) =>
        RodDesign.curves(
            Rods.Core,
            lengths,
            [
                .. traverses.Select(fit =>
                    hasRanges
                        ? EnsembleModule.unpack(samples(fit.Findings.Appraisal.Value))
                        : new Earth[] { fit.Earth.Core }
                ),
            ],
            host
        );
}
