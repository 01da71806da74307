using Rhoa.Formats;

namespace Rhoa.Reports;

/// <summary>What a monitoring station answers, as data, for the terminal and the report to lead with.</summary>
internal static class StationAnswers
{
    /// <summary>The newest change of the ground, how it stands among the others, and the main caveat.</summary>
    public static IReadOnlyList<Statement> Lead(StationHistory history)
    {
        if (history.Series.FirstOrDefault(series => series.Verdict.IsPassed) is not { } first)
        {
            return Answers.Failed(history.Series[0].Verdict.Failure!, history.Series[0].Notices);
        }

        Statement doubt = Answers.MainCaveat(history.Series.SelectMany(series => series.Notices))
            ?? Say("station-doubt");
        if (
            history.Series.Select(series => series.Deepest).OfType<LayerChange>().MaxBy(layer => layer.Layer)
            is not { } deep
        )
        {
            return [Say("no-layer-resolved"), Say("layers-taken-as-known"), doubt];
        }

        Statement Named(LayerChange layer) =>
            first.Earth.LayerCount == 1 ? Say("the-ground") : Say("layer-numbered", ("layer", layer.Layer));
        Statement usual = Say("usual-error", ("error", StationTables.UsualError(deep)));
        (StationChanges Series, LayerChange Layer, Shift Shift)[] shifts =
        [
            .. from series in history.Series
            from layer in series.Layers
            from shift in layer.Shifts
            orderby shift.To descending, layer.Layer descending, shift.Significance descending
            select (series, layer, shift),
        ];
        if (shifts.Length == 0)
        {
            return
            [
                deep.IsSearched
                    ? Say(
                        "no-shift",
                        ("what", Named(deep)),
                        ("from", Day(first.Times[0])),
                        ("to", Day(first.Times[^1]))
                    )
                    : Say("too-short-for-shifts", ("least", LayerChange.FewestSearched)),
                usual,
                doubt,
            ];
        }

        (StationChanges own, LayerChange changed, Shift newest) = shifts[0];
        Shift largest = shifts.MaxBy(one => Math.Abs(one.Shift.SizePercent.Value)).Shift;
        bool isUnconfirmed = newest.IsStep && (own.Times[^1] - newest.To).TotalSeconds < 1;
        return
        [
            Say(
                newest.IsStep ? "newest-step" : "newest-drift",
                ("what", Named(changed)),
                ("size", newest.TruePercent.Value),
                ("error", newest.TruePercent.StandardError),
                ("name", own.Name),
                ("from", Moment(newest.From)),
                ("to", Moment(newest.To))
            ),
            Say(
                isUnconfirmed ? "one-round-old"
                    : shifts.Length == 1 ? "only-shift"
                    : Math.Abs(largest.SizePercent.Value) > 2 * Math.Abs(newest.SizePercent.Value)
                        ? "newest-not-largest"
                    : "newest-of-several",
                ("count", shifts.Length),
                ("size", largest.TruePercent.Value),
                ("day", Moment(largest.To))
            ),
            doubt,
        ];
    }

    /// <summary>What the weather explains, and what the errors rest on.</summary>
    public static IReadOnlyList<Statement> Details(StationHistory history)
    {
        if (!history.Series.Any(series => series.Verdict.IsPassed))
        {
            return [];
        }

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

    private static string Day(DateTime time) => Moment(time.Date);

    private static string Moment(DateTime time) => new ResultColumn("").Show(time);
}
