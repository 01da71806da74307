namespace Rhoa.Formats;

/// <summary>What a monitoring station answers, as data, for the terminal and the report to lead with.</summary>
public static class StationAnswers
{
    /// <summary>Whether the deep ground changed, by how much, and the gravest doubt.</summary>
    public static IReadOnlyList<Statement> Lead(StationHistory history)
    {
        ArgumentNullException.ThrowIfNull(history);
        StationChanges first = history.Series[0];
        Statement doubt = history.Series.SelectMany(series => series.Notices).FirstOrDefault() is { } gravest
            ? Say("gravest-doubt", ("doubt", gravest.Statement))
            : Say("station-doubt");
        if (
            history.Series.Select(series => series.Deepest).OfType<LayerChange>().MaxBy(layer => layer.Layer)
            is not { } deep
        )
        {
            return [Say("no-layer-resolved"), Say("layers-taken-as-known"), doubt];
        }

        Statement what = first.Earth.LayerCount == 1 ? Say("the-ground") : Say("layer-numbered", ("layer", deep.Layer));
        Statement usual = Say("usual-error", ("error", StationTables.UsualError(deep)));
        (string Name, Shift Shift)[] shifts =
        [
            .. from series in history.Series
            where series.Deepest?.Layer == deep.Layer
            from shift in series.Deepest!.Shifts
            select (series.Name, shift),
        ];
        if (shifts.Length == 0)
        {
            return
            [
                deep.IsSearched
                    ? Say("no-shift", ("what", what), ("from", Day(first.Times[0])), ("to", Day(first.Times[^1])))
                    : Say("too-short-for-shifts", ("least", LayerChange.FewestSearched)),
                usual,
                doubt,
            ];
        }

        (string name, Shift largest) = shifts.MaxBy(one => Math.Abs(one.Shift.SizePercent.Value));
        return
        [
            Say("shifts-found", ("what", what), ("count", shifts.Length)),
            Say(
                largest.IsStep ? "largest-step" : "largest-drift",
                ("size", largest.SizePercent.Value),
                ("error", largest.SizePercent.StandardError),
                ("name", name),
                ("from", Day(largest.From)),
                ("to", Day(largest.To))
            ),
            doubt,
        ];
    }

    /// <summary>What the weather explains, and what the errors rest on.</summary>
    public static IReadOnlyList<Statement> Details(StationHistory history)
    {
        ArgumentNullException.ThrowIfNull(history);
        Statement[] explained =
        [
            .. from series in history.Series
            from layer in series.Layers
            where !layer.Influences.IsEmpty
            select Say(
                "weather-explains",
                ("names", layer.Influences.Select(one => one.Covariate.Name)),
                ("share", 100 * layer.WeatherShare),
                (
                    "name",
                    series.Earth.LayerCount == 1
                        ? Statement.Verbatim(series.Name)
                        : Say("layer-of-series", ("layer", layer.Layer), ("name", series.Name))
                )
            ),
        ];
        Statement?[] rest =
        [
            explained.Length == 0 && !history.Options.Covariates.IsEmpty
                ? Say("weather-explains-nothing", ("names", history.Options.Covariates.Select(one => one.Name)))
                : null,
            history.Options.Ground is { } ground ? Say("errors-include-layers", ("name", ground.Name))
            : history.Series[0].Earth.LayerCount > 1 ? Say("layers-taken-as-known")
            : Say("ground-taken-as-one"),
        ];
        return [.. explained, .. rest.OfType<Statement>()];
    }

    private static string Day(DateTime time) => new ResultColumn("").Show(time.Date);
}
