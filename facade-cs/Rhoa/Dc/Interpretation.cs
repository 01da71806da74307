using System.Collections.Immutable;

namespace Rhoa;

/// <summary>The layers that explain a direct-current sounding, and any loop readings that it has.</summary>
public sealed class Interpretation : LayeredFit
{
    internal Interpretation(
        Sounding sounding,
        Solved solved,
        IEnumerable<Notice> notices,
        Func<Target, double, SpreadAdvice?> advise
    )
        : base(sounding.Name, sounding.Location, solved, notices, advise) =>
        (ChargeabilityUnit, Date) = (sounding.ChargeabilityUnit, sounding.Date);

    /// <inheritdoc cref="CurrentFit.Sounding"/>
    public Sounding Sounding => Own.Sounding;

    /// <inheritdoc cref="CurrentFit.Readings"/>
    public ImmutableArray<FittedReading> Readings => Own.Readings;

    /// <inheritdoc cref="CurrentFit.Rms"/>
    public double RmsPercent => Rms;

    /// <inheritdoc cref="CurrentFit.NoisePercent"/>
    public double NoisePercent => Own.NoisePercent;

    private CurrentFit Own => (CurrentFit)DataSets[0];
}

/// <summary>The readings of a direct-current sounding beside what some layers give.</summary>
public sealed class CurrentFit : FittedData
{
    internal CurrentFit(Sounding sounding, IEnumerable<FittedReading> readings) =>
        (Sounding, Readings) = (sounding, [.. readings]);

    /// <summary>The sounding that was fitted.</summary>
    public Sounding Sounding { get; }

    /// <summary>Every reading with its fitted value, excluded ones too.</summary>
    public ImmutableArray<FittedReading> Readings { get; internal set; }

    /// <summary>100 √mean(ln²(fitted/observed)) over the readings that were not excluded, unweighted.</summary>
    public override double Rms => FittedReading.RmsPercentOf(Readings);

    /// <inheritdoc/>
    public override MisfitUnit Unit => MisfitUnit.Percent;

    /// <summary>The typical independent error of a reading, in per cent: as stated, or as learnt from the readings.</summary>
    public double NoisePercent { get; internal init; }

    internal override (int Count, double Rms) Slips =>
        (
            Readings.Count(reading => reading.IsDiscounted),
            FittedReading.RmsPercentOf(Readings.Where(reading => !reading.IsDiscounted))
        );
}

/// <summary>A reading beside what the model makes of it.</summary>
public sealed record FittedReading
{
    internal FittedReading(Reading reading, double fitted, int segment, double segmentFactor) =>
        (Reading, Fitted, Segment, SegmentFactor) = (reading, fitted, segment, segmentFactor);

    /// <summary>What was measured.</summary>
    public Reading Reading { get; }

    /// <summary>The model's apparent resistivity times <see cref="SegmentFactor"/>, in Ω·m.</summary>
    public double Fitted { get; }

    /// <summary>The reading's segment, counted from 1.</summary>
    public int Segment { get; }

    /// <summary>By how much the ground near M and N scales the readings of this segment.</summary>
    public double SegmentFactor { get; }

    /// <summary>Its weight in the fit: 1, less where it was weighed down, and 0 if it is excluded.</summary>
    public double Weight { get; internal init; } = 1;

    /// <summary>Whether it is more likely a slip than not. Without ranges, whether it lies much farther from the fit than the others.</summary>
    public bool IsOutlier { get; internal init; }

    /// <summary>The chance that it is a slip, from 0 to 1. Null without ranges, and where the error was given exactly.</summary>
    public double? SlipProbability { get; internal init; }

    /// <summary>Whether it is taken for a slip, or is weighed down to a half or less.</summary>
    public bool IsDiscounted => SlipProbability > 0.5 || Weight is > 0 and <= 0.5;

    /// <summary>The model's apparent chargeability, where the readings have one.</summary>
    public double? FittedChargeability { get; internal init; }

    /// <summary>100 ln(observed/fitted).</summary>
    public double ResidualPercent => 100 * Math.Log(Reading.ApparentResistivity / Fitted);

    /// <summary>The root mean square of the residuals of the readings that are not excluded, in per cent.</summary>
    public static double RmsPercentOf(IEnumerable<FittedReading> readings) =>
        Math.Sqrt(
            readings
                .Where(fitted => !fitted.Reading.IsExcluded)
                .Average(fitted => fitted.ResidualPercent * fitted.ResidualPercent)
        );

    /// <summary>The factor of each segment, from the shortest MN.</summary>
    public static IEnumerable<double> SegmentFactorsOf(IEnumerable<FittedReading> readings) =>
        readings
            .DistinctBy(fitted => fitted.Segment)
            .OrderBy(fitted => fitted.Segment)
            .Select(fitted => fitted.SegmentFactor);
}

/// <summary>A layer's chargeability, by Seigel's first-order rule.</summary>
/// <param name="Value">In the unit of the readings' chargeabilities. Never negative.</param>
/// <param name="StandardError">From the scatter of those readings, with the resistivities and thicknesses taken as exact.</param>
public readonly record struct LayerChargeability(double Value, double StandardError);
