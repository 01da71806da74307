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

    /// <summary>The start of the period whose mean counts as no change. Null means that of the series.</summary>
    public DateTime? BaselineFrom { get; init; }

    /// <summary>The end of that period, which is included. Null means that of the series.</summary>
    public DateTime? BaselineTo { get; init; }

    /// <summary>Records of rain, water level or temperature, which may explain the changes.</summary>
    public ImmutableArray<Covariate> Covariates
    {
        get;
        init => field = Guard.NoNulls(value, nameof(Covariates));
    } = [];

    /// <summary>The fit, with ranges, that the layers come from. What it leaves open then widens the standard errors.</summary>
    public LayeredFit? Ground { get; init; }

    internal bool HasBaseline => BaselineFrom is not null || BaselineTo is not null;

    /// <summary>
    /// Every reading's standard deviation in per cent. If null, the readings' own errors are used with no floor, and
    /// without those the noise is estimated from each array's series.
    /// </summary>
    public double? ErrorPercent
    {
        get;
        init =>
            field = value is { } error
                ? Guard.Within(error, 1e-4, 100, Say("error-value"), "%", nameof(ErrorPercent))
                : null;
    }
}
