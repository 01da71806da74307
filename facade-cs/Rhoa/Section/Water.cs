namespace Rhoa;

/// <summary>A lake, a river or the sea. It lies on a profile's ground line, wherever that is below its level.</summary>
public sealed record Water
{
    /// <summary>Makes water whose surface has an elevation, in m.</summary>
    public Water(double level) => Level = level;

    /// <summary>The elevation of its surface, in m.</summary>
    public double Level
    {
        get;
        init => field = Guard.Within(value, -1e5, 1e5, Say("water-level-value"), "m", nameof(Level));
    }

    /// <summary>In Ω·m, as it was measured. If null, it is fitted.</summary>
    public double? Resistivity
    {
        get;
        init => field = value is { } rho ? Guard.Resistivity(rho, Say("water-resistivity-value")) : null;
    }

    /// <summary>Whether the electrodes float on it. Otherwise they lie on its bed.</summary>
    public bool ElectrodesFloat { get; init; }

    /// <summary>The x of its banks, in m, if low ground beyond them is dry.</summary>
    public (double From, double To)? Banks
    {
        get;
        init
        {
            Guard.That(value is not var (from, to) || from < to, Say("water-banks-order"), nameof(Banks));
            field = value;
        }
    }

    internal Core.Section.Water Core =>
        new(
            Level,
            new(Banks?.From ?? double.NegativeInfinity, Banks?.To ?? double.PositiveInfinity),
            Resistivity ?? double.NaN,
            ElectrodesFloat
        );

    /// <summary>Its depth over a point of the ground, in m. It is zero on land.</summary>
    public double DepthAt(GroundPoint point) => Rhoa.Core.Section.WaterModule.depthAt(Core, new(point.X, point.Z));
}
