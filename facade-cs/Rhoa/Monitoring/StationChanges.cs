using System.Collections.Immutable;

namespace Rhoa;

/// <summary>How each layer under a monitoring station changed through time.</summary>
/// <param name="Name">The station's name.</param>
/// <param name="Times">When each round of readings began. Nothing is made up for times between them.</param>
/// <param name="Arrays">The station's fixed arrays.</param>
/// <param name="Layers">The layers that were allowed to change.</param>
/// <param name="Notices">What a reader should know, such as which layers cannot be separated.</param>
public sealed record StationChanges(
    string Name,
    ImmutableArray<DateTime> Times,
    ImmutableArray<MonitoredArray> Arrays,
    ImmutableArray<LayerChange> Layers,
    ImmutableArray<Notice> Notices
)
{
    /// <summary>Splits the changes of a station's dated readings among the layers of its model.</summary>
    /// <exception cref="ArgumentException">A reading has no time, the baseline holds no reading of some array, or the noise cannot be estimated.</exception>
    public static StationChanges Of(
        Sounding series,
        LayeredEarth earth,
        MonitoringOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(series);
        ArgumentNullException.ThrowIfNull(earth);
        return new StationAnalysis(series, earth, options ?? new()).Run(cancellationToken);
    }
}

/// <summary>One fixed array of a station.</summary>
/// <param name="Array">Its electrodes.</param>
/// <param name="Baseline">Its geometric mean reading over the baseline period, in Ω·m.</param>
/// <param name="NoisePercent">The median error of its readings.</param>
/// <param name="Weights">Its weighting coefficient for each layer.</param>
public sealed record MonitoredArray(
    ElectrodeArray Array,
    double Baseline,
    double NoisePercent,
    ImmutableArray<double> Weights
);

/// <summary>One layer's change at each of a station's times. NaN is a time at which the readings do not resolve it.</summary>
/// <param name="Layer">Counted from 1.</param>
/// <param name="Resolution">With every array read: 1 if the readings determine the change, 0 if they say nothing of it.</param>
/// <param name="ChangePercent">100 Δln ρ from the baseline.</param>
/// <param name="ResidualPercent">The change less the annual cycle.</param>
/// <param name="StandardErrorPercent">Of both, from the noise and from what leaks in from other varied layers.</param>
/// <param name="AnnualAmplitudePercent">Half the swing of the annual cycle, or null if the series does not cover the seasons.</param>
/// <param name="Departures">The stretches in which the residual is beyond the noise.</param>
public sealed record LayerChange(
    int Layer,
    double Resolution,
    ImmutableArray<double> ChangePercent,
    ImmutableArray<double> ResidualPercent,
    ImmutableArray<double> StandardErrorPercent,
    double? AnnualAmplitudePercent,
    ImmutableArray<Departure> Departures
);

/// <summary>A stretch of time in which a layer stood apart from its usual level.</summary>
/// <param name="From">Its first time.</param>
/// <param name="To">Its last.</param>
/// <param name="MeanPercent">The mean departure.</param>
public sealed record Departure(DateTime From, DateTime To, double MeanPercent);
