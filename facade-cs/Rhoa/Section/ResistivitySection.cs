using System.Collections.Immutable;

namespace Rhoa;

/// <summary>A value of a cell, and its 90 % range unless the ranges were skipped.</summary>
/// <param name="Value">As fitted.</param>
/// <param name="Low">The low end.</param>
/// <param name="High">The high end.</param>
public readonly record struct CellValue(double Value, double? Low, double? High);

/// <summary>A piece of a section, with upright sides, and with its top and its bottom parallel to the ground.</summary>
public sealed record SectionCell
{
    internal SectionCell() { }

    /// <summary>The ground above its left side.</summary>
    public GroundPoint Left { get; internal init; }

    /// <summary>The ground above its centre.</summary>
    public GroundPoint Above { get; internal init; }

    /// <summary>The ground above its right side.</summary>
    public GroundPoint Right { get; internal init; }

    /// <summary>The depth of its top, in m.</summary>
    public double Top { get; internal init; }

    /// <summary>The depth of its bottom, in m.</summary>
    public double Bottom { get; internal init; }

    /// <summary>The depth of its centre, in m.</summary>
    public double Depth => (Top + Bottom) / 2;

    /// <summary>In Ω·m.</summary>
    public CellValue Resistivity { get; internal init; }

    /// <summary>In the unit of the readings', if they have any.</summary>
    public CellValue? Chargeability { get; internal init; }

    /// <summary>How well the readings see it, from 0 to 1. Below a half, its value is mostly that of its neighbours.</summary>
    public double Visibility { get; internal init; }

    /// <summary>The same for its chargeability, which is seen no better, and often less deep.</summary>
    public double ChargeabilityVisibility { get; internal init; }

    /// <summary>Whether its <see cref="Visibility"/> is at least a half.</summary>
    public bool IsSeen => Visibility >= Core.Section.Visibility.Seen;
}

/// <summary>A reading of a section, beside its fit.</summary>
/// <param name="Reading">As it was given.</param>
/// <param name="Verdict">Whether it was fitted.</param>
/// <param name="Fitted">In Ω·m, with the geometric factor of the listed value. NaN for an excluded reading with an electrode that no other has.</param>
/// <param name="ErrorPercent">The standard deviation that it was given. NaN if it is excluded.</param>
/// <param name="FittedChargeability">If chargeabilities were fitted.</param>
public sealed record SectionReading(
    Reading Reading,
    ReadingVerdict Verdict,
    double Fitted,
    double ErrorPercent,
    double? FittedChargeability
)
{
    /// <summary>Whether its chargeability was fitted, and if not, why. Null if it has none, or if its resistivity was left out.</summary>
    public ReadingVerdict? ChargeabilityVerdict { get; internal init; }

    /// <summary>The standard deviation that its chargeability was given, if chargeabilities were fitted.</summary>
    public double? ChargeabilityError { get; internal init; }

    /// <summary>100 ln(observed / fitted), whatever their signs.</summary>
    public double MisfitPercent => 100 * Math.Log(Math.Abs(Reading.ApparentResistivity / Fitted));
}

/// <summary>The top of a target under one place, among the sections that fit. Depths are in m, and infinite where the ground that is seen has none.</summary>
/// <param name="Above">The ground there.</param>
/// <param name="Depth">The median.</param>
/// <param name="Least">The shallow end of the 90 % range.</param>
/// <param name="Greatest">The deep end.</param>
/// <param name="DepthReached">How deep the readings see there.</param>
public readonly record struct SectionTop(
    GroundPoint Above,
    double Depth,
    double Least,
    double Greatest,
    double DepthReached
)
{
    /// <summary>The share of those sections that have the target above that depth.</summary>
    public double Chance { get; init; }
}

/// <summary>An electrode of a section.</summary>
/// <param name="At">The ground above it or under it.</param>
/// <param name="IsBad">Whether many of its readings are suspect.</param>
public readonly record struct SectionElectrode(GroundPoint At, bool IsBad)
{
    /// <summary>Below the ground, in m. It is negative for one that floats.</summary>
    public double Depth { get; init; }
}

/// <summary>How one fit of a section ended.</summary>
/// <param name="Steps">Of Gauss and Newton, from uniform ground.</param>
/// <param name="IsConverged">Whether a further step would gain little.</param>
/// <param name="Members">How many sections that fit the ranges come from.</param>
public readonly record struct SectionFit(int Steps, bool IsConverged, int Members);

/// <summary>The ground under a <see cref="Rhoa.Profile"/>, and how far it can be trusted. Immutable and thread-safe.</summary>
public sealed class ResistivitySection
{
    internal ResistivitySection(Profile profile, SectionOptions options) => (Profile, Options) = (profile, options);

    /// <summary>What was fitted.</summary>
    public Profile Profile { get; }

    /// <summary>The options that gave this result.</summary>
    public SectionOptions Options { get; }

    /// <summary>Whether it explains its readings. If not, no cell is seen or has a range, and there are no <see cref="Tops"/>.</summary>
    public Verdict Verdict { get; internal set; } = Verdict.Passed;

    /// <summary>The same for its chargeabilities: if they fail, no cell has one. Null if none was fitted.</summary>
    public Verdict? ChargeabilityVerdict { get; internal set; }

    /// <summary>The cells under the electrodes, by row from the top, and from left to right.</summary>
    public ImmutableArray<SectionCell> Cells { get; internal init; }

    /// <summary>In the profile's order.</summary>
    public ImmutableArray<SectionReading> Readings { get; internal init; }

    /// <summary>In order along the line, and then downwards.</summary>
    public ImmutableArray<SectionElectrode> Electrodes { get; internal init; }

    /// <summary>Of the resistivities that are shown, smooth or blocky.</summary>
    public SectionFit Fit { get; internal init; }

    /// <summary>Of the chargeabilities, if any were fitted.</summary>
    public SectionFit? ChargeabilityFit { get; internal init; }

    /// <summary>Of the profile's water, if it has any, in Ω·m. It has a range only if it was fitted.</summary>
    public CellValue? WaterResistivity { get; internal init; }

    /// <summary>The top of <see cref="SectionOptions.Target"/>, from left to right. Empty without one.</summary>
    public ImmutableArray<SectionTop> Tops { get; internal init; }

    /// <summary>The boreholes that stand on the line or near it.</summary>
    public ImmutableArray<(Borehole Borehole, GroundPoint At)> Boreholes { get; internal init; }

    /// <summary>How many readings have a reciprocal, in pairs.</summary>
    public int ReciprocalPairs { get; internal init; }

    /// <summary>Everything that a reader of this result should know: the most serious first.</summary>
    public ImmutableArray<Notice> Notices { get; internal set; }

    /// <summary>The readings that were fitted.</summary>
    public IEnumerable<SectionReading> Used => Readings.Where(reading => reading.Verdict == ReadingVerdict.Used);

    /// <summary>The root mean square of their misfits: RES2DINV's "RMS error".</summary>
    public double RmsPercent => Math.Sqrt(Used.Average(reading => Math.Pow(reading.MisfitPercent, 2)));

    /// <summary>The mean size of their misfits: RES2DINV's "Abs. error".</summary>
    public double AbsolutePercent => Used.Average(reading => Math.Abs(reading.MisfitPercent));

    /// <summary>The root mean square of (observed − fitted) / observed: pyGIMLi's "rrms".</summary>
    public double RelativeRmsPercent =>
        100 * Math.Sqrt(Used.Average(reading => Math.Pow(1 - Math.Exp(-reading.MisfitPercent / 100), 2)));

    /// <summary>The mean square of their misfits over their errors: pyGIMLi's "chi²".</summary>
    public double ChiSquared => Used.Average(reading => Math.Pow(reading.MisfitPercent / reading.ErrorPercent, 2));

    /// <summary>The root mean square of their chargeabilities' misfits, in per cent of that of the chargeabilities, each over its error. Null if none are fitted.</summary>
    public double? ChargeabilityMisfitPercent =>
        Used.Where(one => one.ChargeabilityVerdict == ReadingVerdict.Used)
            .Select(one =>
                (
                    Seen: (one.Reading.ApparentChargeability / one.ChargeabilityError)!.Value,
                    Fitted: (one.FittedChargeability / one.ChargeabilityError)!.Value
                )
            )
            .ToArray()
            is [_, ..] pairs
            ? LayerChargeabilities.MisfitPercent(
                pairs.Select(one => one.Seen),
                pairs.Select(one => one.Seen - one.Fitted)
            )
            : null;

    /// <summary>The median of their errors.</summary>
    public double NoisePercent => Used.Select(reading => reading.ErrorPercent).Order().ElementAt(Used.Count() / 2);

    /// <summary>The greatest depth that the readings see, in m.</summary>
    public double DepthReached => Cells.Where(cell => cell.IsSeen).Select(cell => cell.Bottom).DefaultIfEmpty().Max();

    /// <summary>Where a point of the section lies on the map, if the profile says.</summary>
    public MappedElectrode? OnMap(GroundPoint point) =>
        Profile.OnMap(Profile.Distances == DistanceKind.Horizontal ? point.X : point.Distance);
}
