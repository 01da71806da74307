using System.Collections.Immutable;

namespace Rhoa;

/// <summary>Whether a reading of a section is fitted, and if not, why. Later versions may add reasons.</summary>
public enum ReadingVerdict
{
    /// <summary>It is fitted.</summary>
    Used,

    /// <summary>The user left it out.</summary>
    Excluded,

    /// <summary>It is zero or negative. If negative ones are kept, their signs are dropped.</summary>
    Negative,

    /// <summary>The same array was measured again later.</summary>
    Repeated,

    /// <summary>It differs from its reciprocal by far more than the others do.</summary>
    Unreciprocal,

    /// <summary>It lies 4.5 standard deviations and 12 % from the fit.</summary>
    Wild,

    /// <summary>It uses an electrode of which many readings are suspect.</summary>
    BadElectrode,

    /// <summary>Its electrodes are buried so that their potentials all but cancel, and a slight error of position would spoil it.</summary>
    Unstable,

    /// <summary>Its chargeability does not fall smoothly with time. Its resistivity is fitted all the same.</summary>
    BadDecay,
}

/// <summary>How to find the section under a <see cref="Profile"/>. All of it is optional.</summary>
public sealed record SectionOptions
{
    /// <summary>Every reading's error, used exactly. Otherwise the file's errors and the reciprocals set a floor, and the rest is learnt.</summary>
    public double? ErrorPercent
    {
        get;
        init =>
            field = value is { } error
                ? Guard.Within(error, 0.1, 100, Say("error-value"), "%", nameof(ErrorPercent))
                : null;
    }

    /// <summary>Whether to favour uniform bodies with sharp contacts over gradual change.</summary>
    public bool Blocky { get; init; }

    /// <summary>Whether to skip the ranges.</summary>
    public bool Quick { get; init; }

    /// <summary>Whether to solve the line whole, with every derivative. That is the check on the usual way, and its cost is cubic.</summary>
    public bool Dense { get; init; }

    /// <summary>The kinds of suspect reading to fit all the same.</summary>
    public ImmutableArray<ReadingVerdict> Keep
    {
        get;
        init => field = value.IsDefault ? [] : value;
    } = [];

    /// <summary>The rows of the file to fit, whatever is found of them.</summary>
    public ImmutableArray<int> KeepRows
    {
        get;
        init => field = value.IsDefault ? [] : value;
    } = [];

    /// <summary>The ground whose top is to be drawn along the line. It needs the ranges.</summary>
    public Target? Target { get; init; }

    /// <summary>
    /// Logs, whose resistivities constrain their cells and whose contacts may be sharp. Their x is that of the section, unless
    /// both they and the profile have map coordinates.
    /// </summary>
    public ImmutableArray<Borehole> Boreholes
    {
        get;
        init => field = Guard.NoNulls(value, nameof(Boreholes));
    } = [];

    /// <summary>Boundaries that are known from elsewhere, across which nothing is smoothed: each a line of x and depth, in m.</summary>
    public ImmutableArray<ImmutableArray<(double X, double Depth)>> Boundaries
    {
        get;
        init
        {
            field = value.IsDefault ? [] : value;
            Guard.That(
                field.All(line =>
                    !line.IsDefault
                    && line.DistinctBy(point => point.X).Count() >= 2
                    && line.All(point => double.IsFinite(point.X) && point.Depth is > 0 and < 1e6)
                ),
                Say("boundary-unusable"),
                nameof(Boundaries)
            );
        }
    } = [];
}
