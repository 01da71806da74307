namespace Rhoa;

/// <summary>What the posterior says of a <see cref="Rhoa.Target"/>. A depth that does not exist is infinite.</summary>
public sealed class TargetEstimate
{
    /// <summary>A range wider than this factor is worth more field work.</summary>
    private const double Wide = 2;

    /// <summary>It costs more than all the rest, and a table of stations does not ask for it.</summary>
    private readonly Lazy<SpreadAdvice?> advice;

    internal TargetEstimate(Target target, Core.Inversion.Target.Found found, Func<double, SpreadAdvice?> advise)
    {
        (Target, Probability, ProbabilityWithinReach) = (target, found.Chance, found.ChanceWithinReach);
        (Top, IsFound) = (new(found.Top), found.IsFound);
        Thickness = found.Thickness?.Value is { Median: < double.PositiveInfinity } thick
            ? new(thick, false, double.IsInfinity(thick.High))
            : null;
        CoverConductance = found.CoverConductance?.Value is { } cover ? new(cover, false, Top.IsHighOpen) : null;
        Base = double.IsFinite(found.Base.Median) ? new(found.Base, false, double.IsInfinity(found.Base.High)) : null;
        double width = Top.IsClosed ? Top.High / Top.Low : double.PositiveInfinity;
        MayBeTopsoil = IsFound && Top.Low <= Top.Median / 5;
        advice = new(() => width > Wide && Top.Median > target.Below && !MayBeTopsoil ? advise(width) : null);
    }

    /// <summary>What was sought.</summary>
    public Target Target { get; }

    /// <summary>The chance, from 0 to 1, that there is any such ground. Below the depth reached that is the prior's guess.</summary>
    public double Probability { get; }

    /// <summary>The chance that it begins above <see cref="PosteriorRanges.DepthReached"/>.</summary>
    public double ProbabilityWithinReach { get; }

    /// <summary>Whether that is more likely than not.</summary>
    public bool IsFound { get; }

    /// <summary>Whether it may begin at the surface or far above its likely top, so that <see cref="Target.Below"/> should be set deeper.</summary>
    public bool MayBeTopsoil { get; }

    /// <summary>The depth of its top in m. The deep end is open where it passes the depth reached.</summary>
    public LikelyRange Top { get; }

    /// <summary>The depth in m by which 19 holes in 20 would reach it. Null if the data set no such depth.</summary>
    public double? BudgetDepth => IsFound && !Top.IsHighOpen ? Top.High : null;

    /// <summary>In m, if it more likely than not has a base above the depth reached. Otherwise null.</summary>
    public LikelyRange? Thickness { get; }

    /// <summary>The depth of that base in m, likewise.</summary>
    public LikelyRange? Base { get; }

    /// <summary>Σh/ρ of the ground above it, in siemens. Null if there is hardly a chance of any.</summary>
    public LikelyRange? CoverConductance { get; }

    /// <summary>What a longer spread would tell, where the top's range is open or wide and the sounding has a spread to extend.</summary>
    public SpreadAdvice? Advice => advice.Value;
}

/// <summary>How far to extend a sounding's spread, and what that would do for the range of a target's top.</summary>
/// <param name="Scale">The length by which the sounding names its readings.</param>
/// <param name="Spacing">In m, on that scale.</param>
/// <param name="IsWorthwhile">If not, the spacing is the longest that was considered, and even that would gain little.</param>
/// <param name="ClosingProbability">The chance that the range would then have both ends.</param>
/// <param name="Width">The deep end over the shallow end that is then to be expected.</param>
public sealed record SpreadAdvice(
    SpacingScale Scale,
    double Spacing,
    bool IsWorthwhile,
    double ClosingProbability,
    double Width
);

/// <summary>A change of resistivity, by at least a factor of two, that most models have.</summary>
public sealed class LikelyBoundary
{
    internal LikelyBoundary(Core.Inversion.Boundaries.Boundary boundary, Core.Inversion.Appraisal found)
    {
        LayeredEarth shown = new(found.Likely.Earth);
        Core.Inversion.SampledRange range = found.Layers[boundary.Layer][(int)Core.Inversion.Quantity.Depth];
        Depth = new(
            new(range.Spread.Low, shown.Depths[boundary.Layer], range.Spread.High),
            range.IsLowOpen,
            range.IsHighOpen
        );
        (Probability, Contrast) = (
            boundary.Chance,
            shown.Resistivities[boundary.Layer + 1] / shown.Resistivities[boundary.Layer]
        );
    }

    /// <summary>The chance that it exists, from 0 to 1.</summary>
    public double Probability { get; }

    /// <summary>In m, if it does. The middle value is the depth that the fit's likely layers have.</summary>
    public LikelyRange Depth { get; }

    /// <summary>The resistivity below it over that above, in those layers.</summary>
    public double Contrast { get; }
}
