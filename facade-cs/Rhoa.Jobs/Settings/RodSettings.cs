using Rhoa.Formats;

namespace Rhoa.Jobs;

/// <summary>An earthing electrode, and the units that its results are shown in.</summary>
internal sealed record RodSettings : ISettings
{
    public double[] Length { get; init; } = [];
    public double? Diameter { get; init; }
    public int Rods { get; init; } = 1;
    public double? RodSpacing { get; init; }
    public RodLayout Layout { get; init; }
    public string[] Units { get; init; } = [];

    public DisplayUnits Shown => DisplayUnits.Parse(Units);

    public RodGroup ToGroup() =>
        new(
            Diameter ?? new RodGroup().Diameter,
            Rods,
            Rods > 1 ? RodSpacing ?? throw Request.Missing("rod-spacing") : 0,
            Layout
        );
}
