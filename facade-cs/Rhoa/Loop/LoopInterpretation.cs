using System.Collections.Immutable;

namespace Rhoa;

/// <summary>A loop reading beside the model's field, in the reading's unit.</summary>
public sealed class FittedLoopReading
{
    internal FittedLoopReading(LoopReading reading, double inPhase, double quadrature)
    {
        Reading = reading;
        FittedInPhase = inPhase;
        FittedQuadrature = quadrature;
    }

    /// <summary>What was measured.</summary>
    public LoopReading Reading { get; }

    /// <summary>The model's real part.</summary>
    public double FittedInPhase { get; }

    /// <summary>The model's imaginary part.</summary>
    public double FittedQuadrature { get; }
}

/// <summary>The layers that explain a loop sounding.</summary>
public sealed class LoopInterpretation : LayeredFit
{
    internal LoopInterpretation(
        LoopSounding sounding,
        InversionOptions options,
        LayeredSolution solution,
        ImmutableArray<FittedLoopReading> readings
    )
        : base(
            sounding.Name,
            sounding.Location,
            options,
            solution,
            [
                .. solution.Hindrances,
                .. sounding.Notices,
                .. solution.Hindrances.IsEmpty ? PoorFit(sounding, readings, options) : [],
                .. solution.Notices,
            ]
        ) =>
        (Sounding, Readings, Rms) = (
            sounding,
            readings,
            RootMeanSquare(Parts(readings).Select(part => part.Observed - part.Fitted))
        );

    /// <summary>The sounding that was fitted.</summary>
    public LoopSounding Sounding { get; }

    /// <summary>Every reading with its fitted values, excluded ones too.</summary>
    public ImmutableArray<FittedLoopReading> Readings { get; }

    /// <inheritdoc/>
    public override double Rms { get; }

    /// <inheritdoc/>
    public override MisfitUnit RmsUnit =>
        Sounding.HasSmallCoils ? MisfitUnit.PercentOfPrimary : MisfitUnit.AmperesPerMetre;

    private static double RootMeanSquare(IEnumerable<double> values) =>
        Math.Sqrt(values.Average(value => value * value));

    private static IEnumerable<(double Observed, double Fitted, double Modulus)> Parts(
        IEnumerable<FittedLoopReading> readings
    ) =>
        from own in readings
        where !own.Reading.IsExcluded
        from part in new[]
        {
            (Observed: own.Reading.InPhase, Fitted: own.FittedInPhase),
            (own.Reading.Quadrature, own.FittedQuadrature),
        }
        where part.Observed is not null
        select (part.Observed ?? 0, part.Fitted, double.Hypot(own.Reading.InPhase ?? 0, own.Reading.Quadrature));

    private static IEnumerable<Notice> PoorFit(
        LoopSounding sounding,
        ImmutableArray<FittedLoopReading> readings,
        InversionOptions options
    )
    {
        double size = RootMeanSquare(Parts(readings).Select(part => part.Observed));
        double percent =
            100
            * RootMeanSquare(
                Parts(readings)
                    .Select(part => (part.Observed - part.Fitted) / (sounding.HasSmallCoils ? size : part.Modulus))
            );
        return !(percent > options.Thresholds.PoorFitPercent)
            ? []
            :
            [
                new(
                    NoticeKind.PoorFit,
                    $"The fit stays poor: it misses by {Words.Fixed(percent, 0)} % of the readings' size. The ground may not be layered here; check also the coils' height, "
                        + "the calibration and the signs. Do not rely on these layers alone."
                ),
            ];
    }
}
