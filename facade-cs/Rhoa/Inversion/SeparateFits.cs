using Rhoa.Core.Inversion;

namespace Rhoa;

/// <summary>What each kind of data gives alone, with its own number of layers and nothing held.</summary>
public sealed class SeparateFits
{
    internal SeparateFits(Sounding sounding, InversionOptions options, CancellationToken cancellationToken)
    {
        InversionOptions alone = options with
        {
            Layers = null,
            Constraints = [],
            StartingModel = null,
            KeepModel = false,
            Smooth = false,
        };
        SoundingInversion current = new(sounding with { Loop = null }, alone);
        LoopInversion loop = new(sounding.Loop!, alone with { ErrorPercent = options.LoopErrorPercent });
        DirectCurrent = current.Run(null, null, cancellationToken, Redundancy.Any);
        Loop = loop.Run(null, null, cancellationToken, Redundancy.Any);
        DepthOfConflict =
            DirectCurrent.Ranges is not null && Loop.Ranges is not null
                ? Agreement.gap(DirectCurrent.Findings.Appraisal.Value, Loop.Findings.Appraisal.Value)?.Value
                : null;
        AreAtOdds =
            DepthOfConflict is not null
            || Agreement.areAtOdds(current.Problem, loop.Problem, LayeredInversion.HostOf(null, cancellationToken));
    }

    /// <summary>Of the direct-current readings.</summary>
    public Interpretation DirectCurrent { get; }

    /// <summary>Of the loop readings.</summary>
    public LoopInterpretation Loop { get; }

    /// <summary>Whether they cannot both be right about one plainly layered ground.</summary>
    public bool AreAtOdds { get; }

    /// <summary>The depth in m at which their bands exclude each other most. Null if they do not, or there are no ranges.</summary>
    public double? DepthOfConflict { get; }
}
