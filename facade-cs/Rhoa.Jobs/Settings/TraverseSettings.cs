using Rhoa.Formats;

namespace Rhoa.Jobs;

/// <summary>What a sheet of traverses may leave unsaid.</summary>
internal sealed record TraverseSettings : ISettings
{
    public double? Step { get; init; }
    public double? Factor { get; init; }

    public ReadOptions With(ReadOptions sheets) => sheets with { Step = Step, Factor = Factor };
}
