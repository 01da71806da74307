using System.Collections.Immutable;

namespace Rhoa;

/// <summary>How well the ground above a target keeps pollution from it, by its conductance.</summary>
public enum Protection
{
    /// <summary>By default, below 0.1 S.</summary>
    Poor,

    /// <summary>Below 0.2 S.</summary>
    Weak,

    /// <summary>Below 0.7 S.</summary>
    Moderate,

    /// <summary>Below 5 S.</summary>
    Good,

    /// <summary>Any more.</summary>
    VeryGood,
}

/// <summary>What a driller needs at one station. Lengths are in m, with the 90 % range of the depth that they are measured from.</summary>
/// <param name="Depth">To drill.</param>
/// <param name="Casing">The length to bring, with any screen.</param>
/// <param name="Protection">Of the cover, at the median of its conductance.</param>
/// <param name="LeastProtection">At the low end of that range.</param>
/// <param name="GreatestProtection">At the high end.</param>
public sealed record DrillingPlan(
    LikelyRange Depth,
    LikelyRange Casing,
    Protection Protection,
    Protection LeastProtection,
    Protection GreatestProtection
)
{
    /// <summary>Whether the hole is to pass the target's base, and not to end within the target.</summary>
    public bool PassesThrough { get; init; }
}

/// <summary>
/// Turns a target into a hole. One with no upper limit of resistivity and no base is taken for rock, which stands without casing,
/// and any other for a bed that must be lined. The lengths are conventions: local practice and the driller's judgement go before them.
/// </summary>
public sealed record DrillingRule
{
    /// <summary>In m: enough to cut the fractured zone at the top of fresh rock.</summary>
    internal const double UsualPenetration = 15;

    /// <summary>In m: a seat for the casing in rock, or a sump under a screen.</summary>
    internal const double Seat = 3;

    /// <summary>How far to drill into the target, in m. By default 15, or through a bed whose base the data show and 3 m beyond.</summary>
    public double? DrillInto
    {
        get;
        init =>
            field = value is { } length
                ? Guard.Within(length, 0, 1000, Say("drill-into-value"), "m", nameof(DrillInto))
                : null;
    }

    /// <summary>How far the casing goes into the target, in m. By default 3 in rock, and the whole hole in a bed.</summary>
    public double? CasingInto
    {
        get;
        init =>
            field = value is { } length
                ? Guard.Within(length, 0, 1000, Say("casing-into-value"), "m", nameof(CasingInto))
                : null;
    }

    /// <summary>The four conductances in S that part the classes of <see cref="Protection"/>: by default those in use on crystalline basement.</summary>
    public ImmutableArray<double> ProtectionLimits
    {
        get;
        init
        {
            Guard.That(
                !value.IsDefault
                    && value is [> 0, _, _, _]
                    && value.Zip(value.Skip(1)).All(pair => pair.First < pair.Second),
                Say("protection-limits"),
                nameof(ProtectionLimits)
            );
            field = value;
        }
    } = [0.1, 0.2, 0.7, 5];

    internal DrillingPlan For(TargetEstimate found)
    {
        Protection Class(double conductance) => (Protection)ProtectionLimits.Count(limit => conductance >= limit);
        bool isRock = found is { Target.High: null, Base: null };
        LikelyRange? bottom = DrillInto is null ? found.Base : null;
        LikelyRange depth = bottom?.Plus(Seat) ?? found.Top.Plus(DrillInto ?? UsualPenetration);
        LikelyRange casing =
            (CasingInto ?? (isRock ? Seat : null)) is { } into && found.Top.Median + into < depth.Median
                ? found.Top.Plus(into)
                : depth;
        LikelyRange cover = found.CoverConductance!;
        return new(depth, casing, Class(cover.Median), Class(cover.Low), Class(cover.High))
        {
            PassesThrough = bottom is not null,
        };
    }
}
