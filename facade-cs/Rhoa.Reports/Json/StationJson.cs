namespace Rhoa.Reports;

/// <summary>How a monitoring station looks in JSON.</summary>
internal static class StationJson
{
    public static Members Of(StationHistory history) =>
        Of(history.Series[0])
            .Maybe(
                "series",
                history.Series.Length > 1
                    ? history.Series.Select(series => Of(series).WithNotices(series.Notices))
                    : null
            )
            .With(
                "ratios",
                history.Ratios.Select(ratio => new Members
                {
                    ["name"] = ratio.Name,
                    ["baseline"] = ratio.Baseline,
                    ["shifts"] = ratio.Shifts.Select(Of),
                    ["times"] = ratio.Times,
                    ["changePercent"] = ratio.ChangePercent,
                })
            )
            .With(
                "covariates",
                history.Options.Covariates.Select(one => new Members
                {
                    ["name"] = one.Name,
                    ["kind"] = Words.Spelled(one.Kind),
                })
            );

    public static Members Of(StationChanges station) =>
        new Members()
            .With("name", station.Name)
            .With("verdict", station.Verdict.ToString())
            .With("times", station.Times)
            .With(
                "arrays",
                station.Arrays.Select(array =>
                    ResultJson
                        .Of(array.Array)
                        .With("baseline", array.Baseline)
                        .With("noisePercent", array.NoisePercent)
                        .With("weights", array.Weights)
                        .With("changePercent", array.ChangePercent)
                )
            )
            .With(
                "layers",
                station.Layers.Select(layer => new Members
                {
                    ["layer"] = layer.Layer,
                    ["resolution"] = layer.Resolution,
                    ["annualAmplitudePercent"] = layer.AnnualAmplitudePercent,
                    ["shifts"] = layer.Shifts.Select(Of),
                    ["influences"] = layer.Influences.Select(one => new Members
                    {
                        ["covariate"] = one.Covariate.Name,
                        ["coefficient"] = one.Coefficient.Value,
                        ["standardError"] = one.Coefficient.StandardError,
                        ["delayDays"] = one.DelayDays,
                        ["memoryDays"] = one.MemoryDays,
                    }),
                    ["weatherShare"] = layer.WeatherShare,
                    ["unexplainedPercent"] = layer.Influences.IsEmpty ? null : layer.UnexplainedPercent,
                    ["changePercent"] = layer.ChangePercent,
                    ["residualPercent"] = layer.ResidualPercent,
                    ["standardErrorPercent"] = layer.StandardErrorPercent,
                })
            );

    private static Members Of(Shift shift) =>
        new()
        {
            ["kind"] = shift.IsStep ? "step" : "drift",
            ["from"] = shift.From,
            ["to"] = shift.To,
            ["sizePercent"] = shift.SizePercent.Value,
            ["standardErrorPercent"] = shift.SizePercent.StandardError,
            ["truePercent"] = shift.TruePercent.Value,
            ["significance"] = shift.Significance,
        };
}
