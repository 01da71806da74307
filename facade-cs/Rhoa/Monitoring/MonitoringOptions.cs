using System.Collections.Immutable;

namespace Rhoa;

/// <summary>How a station's series is interpreted.</summary>
public sealed record MonitoringOptions
{
    /// <summary>The layers that may change, counted from 1. Empty means all.</summary>
    public ImmutableArray<int> VariedLayers
    {
        get;
        init => field = value.IsDefault ? [] : value;
    } = [];

    /// <summary>The period whose mean counts as no change, both ends included. Null means the whole series.</summary>
    public (DateTime From, DateTime To)? Baseline { get; init; }

    /// <summary>
    /// Every reading's standard deviation in per cent. If null, the readings' own errors are used with no floor, and
    /// without those the noise is estimated from each array's series.
    /// </summary>
    public double? ErrorPercent
    {
        get;
        init =>
            field = value is { } error ? Guard.Within(error, 1e-4, 100, "The error", "%", nameof(ErrorPercent)) : null;
    }
}
