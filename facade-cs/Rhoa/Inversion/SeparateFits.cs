using Rhoa.Core.Inversion;

namespace Rhoa;

/// <summary>What each kind of data gives alone, with its own number of layers and nothing held.</summary>
public sealed class SeparateFits
{
    internal SeparateFits(Sounding sounding, InversionOptions options,  CancellationToken cancellationToken)
    {
        InversionOptions alone = options with { Layers = null, Constraints = [], StartingModel = null, KeepModel = false, Smooth = false };
        SoundingInversion current = new(sounding with { Loop = null }, alone);
        LoopInversion loop = new(sounding.Loop!, alone with { ErrorPercent = options.LoopErrorPercent });
        DirectCurrent = current.Run(null, null, cancellationToken, Redundancy.Any);
        Loop = loop.Run(null, null, cancellationToken, Redundancy.Any);
        AreAtOdds = Agreement.areAtOdds(current.Problem, loop.Problem, LayeredInversion.HostOf(null, cancellationToken));
    }

    /// <summary>Of the direct-current readings.</summary>
    public Interpretation DirectCurrent { get; }

    /// <summary>Of the loop readings.</summary>
    public LoopInterpretation Loop { get; }

    /// <summary>Whether no layered ground, of any number of layers, explains both about as well as each is explained alone.</summary>
    public bool AreAtOdds { get; }
}
