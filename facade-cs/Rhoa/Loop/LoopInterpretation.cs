using System.Collections.Immutable;

namespace Rhoa;

/// <summary>The layers that explain a loop sounding.</summary>
public sealed class LoopInterpretation : LayeredFit
{
    internal LoopInterpretation(LoopSounding sounding, Solved solved, IEnumerable<Notice> notices)
        : base(sounding.Name, sounding.Location, solved, notices) => Sounding = sounding;

    /// <inheritdoc cref="LoopFit.Sounding"/>
    public LoopSounding Sounding { get; }

    /// <inheritdoc cref="LoopFit.Readings"/>
    public ImmutableArray<FittedLoopReading> Readings => ((LoopFit)DataSets[0]).Readings;
}
