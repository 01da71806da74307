using System.Collections.Immutable;
using Rhoa.Core.Inversion;

namespace Rhoa;

/// <summary>The layers that explain a loop sounding.</summary>
public sealed class LoopInterpretation : LayeredFit
{
    internal LoopInterpretation(
        LoopFit fit,
        InversionOptions options,
        Solution solution,
        SiteEvidence? evidence,
        Verdict verdict,
        IEnumerable<Notice> notices
    )
        : base(
            fit.Sounding.Name,
            fit.Sounding.Location,
            options,
            solution,
            evidence,
            rmsScale: 1,
            verdict,
            notices,
            advise: (_, _) => null
        ) => Loop = fit;

    /// <summary>The sounding that was fitted.</summary>
    public LoopSounding Sounding => Loop!.Sounding;

    /// <summary>Every reading with its fitted values, excluded ones too.</summary>
    public ImmutableArray<FittedLoopReading> Readings => Loop!.Readings;

    /// <inheritdoc/>
    public override double Rms => Loop!.Rms;

    /// <inheritdoc/>
    public override MisfitUnit RmsUnit => Sounding.Unit;

    internal override LayeredFit Given(SiteEvidence evidence, CancellationToken cancellationToken) =>
        new LoopInversion(Sounding, Options).Run(evidence, null, cancellationToken);
}
