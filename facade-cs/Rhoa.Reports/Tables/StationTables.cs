using Rhoa.Formats;

namespace Rhoa.Reports;

/// <summary>Tables of a monitoring station. Changes are in true per cent.</summary>
internal static class StationTables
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
                        (new($"Layer {layer.Layer} change (%)"), t => TruePercent(layer.ChangePercent[t])),
                        (new($"Layer {layer.Layer} residual (%)"), t => TruePercent(layer.ResidualPercent[t])),
                        (new($"Layer {layer.Layer} standard error (%)"), t =>
                            layer.StandardErrorPercent[t] * (1 + (TruePercent(layer.ChangePercent[t]) / 100))
                            ?? double.NaN
                        ),
                        (new($"Layer {layer.Layer} less the weather (%)"), t =>
                            layer.Influences.IsEmpty ? null : TruePercent(layer.UnexplainedPercent[t])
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
                .. station.Earth.LayerCount == 1 && station.Arrays.Length == 1
                    ? []
                    : ArrayColumns.For(station.Arrays, array => array.Array),
                (new("Baseline (Ω·m)", digits: 4), array => array.Baseline),
                (new("Noise (%)", digits: 2), array => array.NoisePercent),
                .. ResultTable.Numbered<MonitoredArray>(
                    station.Earth.LayerCount > 1 ? station.Earth.LayerCount : 0,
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
            (new("Standard error (%)", digits: 2), layer => UsualError(layer)),
            (new("Annual amplitude (%)", digits: 2), layer => layer.AnnualAmplitudePercent),
            (new("Steps and drifts"), layer => layer.IsSearched || !layer.Shifts.IsEmpty ? layer.Shifts.Length : null)
        );

    /// <summary>The steps and drifts of each layer of each series, and of their ratios: the newest first.</summary>
    public static ResultTable Shifts(StationHistory history) =>
        ResultTable.Of(
            "Steps and drifts",
            (
                from series in history.Series
                from layer in series.Layers
                from shift in layer.Shifts
                orderby shift.To descending, layer.Layer descending
                select (series.Name, Layer: series.Earth.LayerCount > 1 ? layer.Layer : (int?)null, Shift: shift)
            ).Concat(
                history.Ratios.SelectMany(
                    ratio => ratio.Shifts,
                    (ratio, shift) => (ratio.Name, Layer: (int?)null, Shift: shift)
                )
            ),
            (new("Series"), row => history.Series.Length > 1 ? row.Name : null),
            (new("Layer"), row => row.Layer),
            (new("Kind"), row => row.Shift.IsStep ? Tr("step") : Tr("drift")),
            (new("From"), row => row.Shift.From),
            (new("To"), row => row.Shift.To),
            (new("Size (%)", digits: 3), row => row.Shift.TruePercent.Value),
            (new("± (%)", digits: 2), row => row.Shift.TruePercent.StandardError),
            (new("Times the noise", digits: 2), row => row.Shift.Significance)
        );

    /// <summary>How the weather and the water level show in each layer.</summary>
    public static ResultTable Influences(StationHistory history) =>
        ResultTable.Of(
            "Weather",
            from series in history.Series
            from layer in series.Layers
            from influence in layer.Influences
            select (series.Name, layer.Layer, Influence: influence),
            (new("Series"), row => history.Series.Length > 1 ? row.Name : null),
            (new("Layer"), row => row.Layer),
            (new("Cause"), row => row.Influence.Covariate.Name),
            (new("% for a unit", digits: 3), row => row.Influence.Coefficient.Value),
            (new("±", digits: 2), row => row.Influence.Coefficient.StandardError),
            (new("Delay (days)", digits: 2), row => row.Influence.DelayDays),
            (new("Memory (days)", digits: 2), row => row.Influence.MemoryDays)
        );

    /// <summary>The change of each ratio at each time.</summary>
    public static ResultTable Ratios(StationHistory history) =>
        ResultTable.Of(
            "Ratios",
            Enumerable.Range(0, history.Series[0].Times.Length),
            [
                (new("Time"), t => history.Series[0].Times[t]),
                .. history.Ratios.Select(ratio =>
                    (
                        new ResultColumn($"{ratio.Name} change (%)"),
                        new Func<int, object?>(t => TruePercent(ratio.ChangePercent[t]))
                    )
                ),
            ]
        );

    /// <summary>The median standard error of a layer's change, in per cent. Null if it is never resolved.</summary>
    public static double? UsualError(LayerChange layer) =>
        layer.StandardErrorPercent.OfType<double>().Order().ToArray() is [_, ..] errors
            ? errors[errors.Length / 2]
            : null;

    /// <summary>The steps and drifts, and the weather's part, where there are any.</summary>
    public static IEnumerable<ResultTable> Findings(StationHistory history) =>
        new[] { Shifts(history), Influences(history) }.Where(table => table.Rows.Any());

    private static double TruePercent(double? change) => Shift.TruePercentOf(change ?? double.NaN);
}
