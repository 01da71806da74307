using System.Collections.Immutable;
using Rhoa.Core.Inversion;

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

    /// <summary>The greater chance of its two parts to be a slip, from 0 to 1. Null without ranges, and where the error was given exactly.</summary>
    public double? SlipProbability { get; internal init; }
}

/// <summary>The layers that explain a loop sounding.</summary>
public sealed class LoopInterpretation : LayeredFit
{
    internal LoopInterpretation(
        LoopSounding sounding,
        InversionOptions options,
        Solution solution,
        SiteEvidence? evidence,
        ImmutableArray<FittedLoopReading> readings,
        IEnumerable<Notice> copies
    )
        : base(
            sounding.Name,
            sounding.Location,
            options,
            solution,
            evidence,
            rmsScale: 1,
            [.. sounding.Notices, .. copies, .. Slips(readings), .. PoorFit(sounding, readings, options)],
            advise: _ => null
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

    internal override LayeredFit Given(SiteEvidence evidence, CancellationToken cancellationToken) =>
        Sounding.Invert(Options, evidence, null, cancellationToken);

    private static double RootMeanSquare(IEnumerable<double> values) =>
        Math.Sqrt(values.Average(value => value * value));

    private static IEnumerable<(double Observed, double Fitted, double Modulus)> Parts(
        IEnumerable<FittedLoopReading> readings
    ) =>
        from fitted in readings
        where !fitted.Reading.IsExcluded
        from part in new[]
        {
            (Observed: fitted.Reading.InPhase, Fitted: fitted.FittedInPhase),
            (fitted.Reading.Quadrature, fitted.FittedQuadrature),
        }
        where part.Observed is not null
        select (part.Observed ?? 0, part.Fitted, double.Hypot(fitted.Reading.InPhase ?? 0, fitted.Reading.Quadrature));

    private static IEnumerable<Notice> Slips(IEnumerable<FittedLoopReading> readings) =>
        from fitted in readings
        where fitted.SlipProbability > 0.5
        let slip = Say(
            "loop-slip",
            ("frequency", fitted.Reading.Frequency),
            ("chance", 100 * Math.Min(0.99, fitted.SlipProbability ?? 0))
        )
        select new Notice(NoticeKind.Outlier, fitted.Reading.Row is { } row ? slip.AtRow(row) : slip);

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
        return options.Thresholds.PoorFit(percent, () => Say("poor-loop-fit", ("misfit", percent)));
    }
}
