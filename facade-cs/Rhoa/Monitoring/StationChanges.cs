using System.Collections.Immutable;
using Rhoa.Core.Dc;

namespace Rhoa;

/// <summary>How each layer under a monitoring station changed through time.</summary>
public sealed class StationChanges
{
    internal StationChanges(
        string name,
        ImmutableArray<DateTime> times,
        ImmutableArray<MonitoredArray> arrays,
        ImmutableArray<LayerChange> layers,
        ImmutableArray<Notice> notices,
        LayeredEarth earth,
        Verdict verdict
    )
    {
        Verdict = verdict;
        Earth = earth;
        Name = name;
        Times = times;
        Arrays = arrays;
        Layers = layers;
        Notices = notices;
    }

    /// <summary>The station's name.</summary>
    public string Name { get; }

    /// <summary>The layers whose changes these are.</summary>
    public LayeredEarth Earth { get; }

    /// <summary>Whether those layers explain the readings. If not, only the <see cref="Arrays"/> have changes.</summary>
    public Verdict Verdict { get; }

    /// <summary>When each round of readings began. Nothing is made up for times between them.</summary>
    public ImmutableArray<DateTime> Times { get; }

    /// <summary>The station's fixed arrays.</summary>
    public ImmutableArray<MonitoredArray> Arrays { get; }

    /// <summary>The layers that were allowed to change. Empty if the fit failed.</summary>
    public ImmutableArray<LayerChange> Layers { get; }

    /// <summary>The deepest of those that the readings resolve, or null.</summary>
    public LayerChange? Deepest => Layers.LastOrDefault(layer => layer.Resolution >= Station.Resolved);

    /// <summary>What a reader should know, such as which layers cannot be separated.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>Splits the changes of a station's dated readings among the layers of its model.</summary>
    /// <exception cref="ArgumentException">A reading has no time, the baseline holds no reading of some array, or the noise cannot be estimated.</exception>
    public static StationChanges Fit(
        Sounding series,
        LayeredEarth earth,
        MonitoringOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(series);
        ArgumentNullException.ThrowIfNull(earth);
        return StationAnalysis.Run(series, earth, options ?? new(), _ => { }, cancellationToken);
    }
}

/// <summary>One fixed array of a station.</summary>
public sealed class MonitoredArray
{
    private readonly double[] fitted;

    internal MonitoredArray(
        ElectrodeArray array,
        double baseline,
        double noisePercent,
        ImmutableArray<double> weights,
        double[] changes,
        double[] fitted
    )
    {
        this.fitted = fitted;
        Changes = changes;
        Array = array;
        Baseline = baseline;
        NoisePercent = noisePercent;
        Weights = weights;
    }

    /// <summary>Its electrodes.</summary>
    public ElectrodeArray Array { get; }

    /// <summary>Its geometric mean reading over the baseline period, in Ω·m.</summary>
    public double Baseline { get; }

    /// <summary>The median error of its readings.</summary>
    public double NoisePercent { get; }

    /// <summary>Its weighting coefficient for each layer.</summary>
    public ImmutableArray<double> Weights { get; }

    /// <summary>100 Δln ρa from the baseline at each of the station's times. Null where it was not read.</summary>
    public IEnumerable<double?> ChangePercent => Changes.Select(change => LayerChange.Known(100 * change));

    /// <summary>What the layers, with their changes, give at each of those times, in Ω·m. Null where none was fitted.</summary>
    public IEnumerable<double?> Fitted => fitted.Select(LayerChange.Known);

    internal double[] Changes { get; }
}

/// <summary>One layer's change at each of a station's times. Null is a time at which the readings do not resolve it.</summary>
public sealed class LayerChange
{
    internal LayerChange(
        int layer,
        Station.Layer found,
        Explanation.Explained explained,
        ImmutableArray<Covariate> covariates
    )
    {
        Shifts = [.. explained.Shifts.Select(shift => new Shift(shift, found.Doubt))];
        Influences =
        [
            .. explained.Influences.Select(one => new Influence(
                covariates[one.Record],
                new(one.Coefficient, one.Error),
                one.Response.Delay,
                one.Response.Memory
            )),
        ];
        (WeatherShare, IsSearched) = (explained.Share, explained.IsSearched);
        Layer = layer;
        Resolution = found.Resolution;
        ChangePercent = [.. found.Change.Select(Known)];
        ResidualPercent = [.. found.Residual.Select(Known)];
        UnexplainedPercent = Influences.IsEmpty ? ResidualPercent : [.. explained.Left.Select(Known)];
        StandardErrorPercent = [.. found.StandardError.Select(Known)];
        AnnualAmplitudePercent = Known(found.Amplitude);
    }

    /// <summary>So many days or rounds are needed to look for <see cref="Shifts"/>.</summary>
    internal static int FewestSearched => Explanation.FewestValues;

    /// <summary>Counted from 1.</summary>
    public int Layer { get; }

    /// <summary>With every array read: 1 if the readings determine the change, 0 if they say nothing of it.</summary>
    public double Resolution { get; }

    /// <summary>100 Δln ρ from the baseline.</summary>
    public ImmutableArray<double?> ChangePercent { get; }

    /// <summary>The change less the annual cycle.</summary>
    public ImmutableArray<double?> ResidualPercent { get; }

    /// <summary>Of both, from the noise, from what leaks in from other varied layers, and from any doubt about the layers.</summary>
    public ImmutableArray<double?> StandardErrorPercent { get; }

    /// <summary>Half the swing of the annual cycle, or null if the series does not cover the seasons.</summary>
    public double? AnnualAmplitudePercent { get; }

    /// <summary>The covariates that explain part of the change.</summary>
    public ImmutableArray<Influence> Influences { get; }

    /// <summary>The share, from 0 to 1, that they explain of the variance about the cycle and the shifts.</summary>
    public double WeatherShare { get; }

    /// <summary>The change less the annual cycle and their part.</summary>
    public ImmutableArray<double?> UnexplainedPercent { get; }

    /// <summary>The steps and drifts in that, in order of time.</summary>
    public ImmutableArray<Shift> Shifts { get; }

    /// <summary>Whether any were sought. They are not in a short series, nor in a topsoil over a layer that is resolved.</summary>
    public bool IsSearched { get; }

    internal static double? Known(double value) => double.IsFinite(value) ? value : null;
}
