using System.Collections.Immutable;

namespace Rhoa;

/// <summary>A loop reading beside the model's field, in the reading's unit.</summary>
public sealed class FittedLoopReading
{
    internal FittedLoopReading(LoopReading reading, double inPhase, double quadrature) =>
        (Reading, FittedInPhase, FittedQuadrature) = (reading, inPhase, quadrature);

    /// <summary>What was measured.</summary>
    public LoopReading Reading { get; }

    /// <summary>The model's real part. NaN for a meter, of which only the other is fitted.</summary>
    public double FittedInPhase { get; }

    /// <summary>The model's imaginary part.</summary>
    public double FittedQuadrature { get; }

    /// <summary>The same as a meter shows it, in mS/m. Null for a large loop.</summary>
    public double? FittedConductivity => FittedQuadrature * Reading.Pair?.ConductivityPerCent;

    /// <summary>The greater chance of its two parts to be a slip, from 0 to 1. Null without ranges, and where the error was given exactly.</summary>
    public double? SlipProbability { get; internal init; }
}

/// <summary>The loop readings of a station beside what some layers give.</summary>
public sealed class LoopFit : FittedData
{
    internal LoopFit(
        LoopSounding sounding,
        ImmutableArray<FittedLoopReading> readings,
        Notice[] notices,
        CheckThresholds thresholds
    )
    {
        (Sounding, Readings) = (sounding, readings);
        Rms = RootMeanSquare(Parts().Select(part => part.Observed - part.Fitted));
        Notices = [.. notices, .. Doubts(thresholds)];
    }

    /// <summary>The sounding that was fitted.</summary>
    public LoopSounding Sounding { get; }

    /// <summary>Every reading with its fitted values, excluded ones too. Those include any calibration.</summary>
    public ImmutableArray<FittedLoopReading> Readings { get; }

    /// <inheritdoc/>
    public override double Rms { get; }

    /// <inheritdoc/>
    public override MisfitUnit Unit => Sounding.Unit;

    internal override LoopCalibration? Calibration => Sounding.Calibration;

    private IEnumerable<Notice> Doubts(CheckThresholds thresholds)
    {
        IEnumerable<Notice> slips =
            from fitted in Readings
            where fitted.SlipProbability > 0.5
            let slip = Say(
                fitted.Reading.IsMetered ? "meter-slip" : "loop-slip",
                ("frequency", fitted.Reading.Frequency),
                ("coils", fitted.Reading.Pair?.ToString()),
                ("chance", 100 * Math.Min(0.99, fitted.SlipProbability ?? 0))
            )
            select new Notice(NoticeKind.Outlier, fitted.Reading.Row is { } row ? slip.AtRow(row) : slip);
        double size = RootMeanSquare(Parts().Select(part => part.Observed));
        double percent =
            100
            * RootMeanSquare(
                Parts().Select(part => (part.Observed - part.Fitted) / (Sounding.HasSmallCoils ? size : part.Modulus))
            );
        return slips.Concat(thresholds.PoorFit(percent, () => Say("poor-loop-fit", ("misfit", percent))));
    }

    private static double RootMeanSquare(IEnumerable<double> values) =>
        Math.Sqrt(values.Average(value => value * value));

    private IEnumerable<(double Observed, double Fitted, double Modulus)> Parts() =>
        from fitted in Readings
        let reading = fitted.Reading
        where !reading.IsExcluded
        from part in reading.IsMetered
            ? [(reading.ApparentConductivity, fitted.FittedConductivity ?? 0)]
            : new (double? Observed, double Fitted)[]
            {
                (reading.InPhase, fitted.FittedInPhase),
                (reading.Quadrature, fitted.FittedQuadrature),
            }
        where part.Observed is not null
        select (part.Observed ?? 0, part.Fitted, double.Hypot(reading.InPhase ?? 0, reading.Quadrature));
}
