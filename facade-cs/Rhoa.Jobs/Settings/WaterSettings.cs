namespace Rhoa.Jobs;

/// <summary>The water over a line. What is not given is as the file says.</summary>
internal sealed record WaterSettings : ISettings
{
    public double? WaterLevel { get; init; }
    public double? WaterRho { get; init; }
    public bool Floating { get; init; }

    public Profile Over(Profile line)
    {
        Water? water = WaterLevel is { } level ? (line.Water ?? new(level)) with { Level = level } : line.Water;
        if (water is null)
        {
            return WaterRho is null && !Floating
                ? line
                : throw Request.Idle(
                    Floating ? "floating" : "water-rho",
                    Say("goes-with", ("option", "--water-level"))
                );
        }

        return line.WithWater(
            water with
            {
                Resistivity = WaterRho ?? water.Resistivity,
                ElectrodesFloat = Floating || water.ElectrodesFloat,
            }
        );
    }
}
