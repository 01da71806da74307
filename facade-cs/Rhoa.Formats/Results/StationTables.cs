namespace Rhoa.Formats;

/// <summary>Tables of a monitoring station.</summary>
public static class StationTables
{
    /// <summary>Each layer's change, residual and standard error at each time.</summary>
    public static ResultTable Changes(StationChanges station) =>
        ResultTable.Of(
            "Changes",
            Enumerable.Range(0, station.Times.Length),
            [
                (new("Time"), t => station.Times[t]),
                .. station.Layers.SelectMany(layer =>
                    new (ResultColumn, Func<int, object?>)[]
                    {
                        (new($"Layer {layer.Layer} change (%)"), t => layer.ChangePercent[t] ?? double.NaN),
                        (new($"Layer {layer.Layer} residual (%)"), t => layer.ResidualPercent[t] ?? double.NaN),
                        (new($"Layer {layer.Layer} standard error (%)"), t =>
                            layer.StandardErrorPercent[t] ?? double.NaN
                        ),
                    }
                ),
            ]
        );

    /// <summary>Each array's baseline, noise and weighting coefficients.</summary>
    public static ResultTable Arrays(StationChanges station) =>
        ResultTable.Of(
            "Arrays",
            station.Arrays,
            [
                .. ArrayColumns.For(station.Arrays, array => array.Array),
                (new("Baseline (Ω·m)", digits: 4), array => array.Baseline),
                (new("Noise (%)", digits: 2), array => array.NoisePercent),
                .. ResultTable.Numbered<MonitoredArray>(
                    station.Arrays[0].Weights.Length,
                    n => new($"B{n}", decimals: 3),
                    (array, i) => array.Weights[i]
                ),
            ]
        );

    /// <summary>A line for each varied layer.</summary>
    public static ResultTable Layers(StationChanges station) =>
        ResultTable.Of(
            "Layers",
            station.Layers,
            (new("Layer"), layer => layer.Layer),
            (new("Resolution", decimals: 2), layer => layer.Resolution),
            (new("Standard error (%)", digits: 2), layer =>
                layer.StandardErrorPercent.OfType<double>().Order().ToArray() is [_, ..] errors
                    ? errors[errors.Length / 2]
                    : null
            ),
            (new("Annual amplitude (%)", digits: 2), layer => layer.AnnualAmplitudePercent),
            (new("Departures"), layer => layer.Departures.Length)
        );

    /// <summary>The longest departures of any layer, up to <paramref name="most"/> of them, in order of time.</summary>
    public static ResultTable Departures(StationChanges station, int most) =>
        ResultTable.Of(
            "Departures",
            station
                .Layers.SelectMany(
                    layer => layer.Departures,
                    (layer, departure) => (layer.Layer, departure.From, departure.To, departure.MeanPercent)
                )
                .OrderByDescending(row => row.To - row.From)
                .Take(most)
                .OrderBy(row => row.From),
            (new("Layer"), row => row.Layer),
            (new("From"), row => row.From),
            (new("To"), row => row.To),
            (new("Mean (%)", digits: 2), row => row.MeanPercent)
        );
}
