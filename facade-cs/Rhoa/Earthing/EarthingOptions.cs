using System.Collections.Immutable;

namespace Rhoa;

/// <summary>How the traverses of an earthing site were read, and what is to be designed on it.</summary>
public sealed record EarthingOptions
{
    internal const int FewestLayers = 2;
    internal const int MostLayers = 5;

    /// <summary>Of the soils, from 2 to 5. If null, two, or the fewest that explain the readings where two do not.</summary>
    public int? Layers
    {
        get;
        init =>
            field = value is { } count
                ? (int)Guard.Within(count, FewestLayers, MostLayers, Say("number-layers-value"), "", nameof(Layers))
                : null;
    }

    /// <summary>How deep the probes were driven, in m. If null, each reading's <see cref="Reading.ProbeDepth"/> holds.</summary>
    public double? ProbeDepth
    {
        get;
        init =>
            field = value is { } depth
                ? Guard.Within(depth, 0, 100, Say("rod-depth-value"), "m", nameof(ProbeDepth))
                : null;
    }

    /// <summary>Whether the apparent resistivities already allow for that.</summary>
    public ListedFactor Listed { get; init; }

    /// <summary>The noise, the held values, the seed and the like. A quick fit skips only the site's own ranges: the rods need those of the traverses.</summary>
    public InversionOptions Fit
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Fit));
    } = new();

    /// <summary>The electrode. By default one rod of 16 mm.</summary>
    public RodGroup Rods
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Rods));
    } = new();

    /// <summary>The lengths in m at which its resistance is wanted. If there is none, some usual ones are taken.</summary>
    public ImmutableArray<double> Lengths
    {
        get;
        init => field = value.IsDefault ? [] : value;
    } = [];

    /// <summary>The resistance in Ω that it must stay below.</summary>
    public double? Goal
    {
        get;
        init => field = value is { } ohms ? Guard.Within(ohms, 0.001, 1e6, Say("goal-value"), "Ω", nameof(Goal)) : null;
    }
}
