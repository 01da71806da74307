using System.CommandLine;
using System.Globalization;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Formats.Results;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class MonitorCommand : RhoaCommand
{
    private const int MostDeparturesShown = 12;

    public MonitorCommand()
        : base(
            "monitor",
            "Split the changes that a station reads among its layers.",
            "rhoa example station | rhoa monitor - --rho 60,200,35 --thickness 3,30 --vary 1,3 --out out"
        )
    {
        TakesFiles("Dated readings on fixed arrays; - is standard input.", ArgumentArity.ExactlyOne);
        Outputs("the changes as CSV, SVG and monitor.json");
        ModelOptions.AddTo(this, "the station's model");
        Takes("--vary", "LAYERS", "The layers that may change, such as 1,3. Default all.");
        Takes("--baseline", "FROM,TO", "The days whose mean is no change, such as 2020-01-01,2020-12-31. Default all.");
        Takes("--error", "PERCENT", "Every reading's error. By default the file's, or else estimated from the series.");
        BurialOptions.AddTo(this);
        BurialOptions.AddFactorTo(this);
        SheetOptions.AddTo(this);
    }

    public override int Run(Call call)
    {
        LayeredEarth earth = ModelOptions.Required(call);
        (DateTime From, DateTime To)? baseline = Baseline(call);
        MonitoringOptions options = new()
        {
            VariedLayers =
            [
                .. call.Numbers("--vary")
                    .Select(layer =>
                        double.IsInteger(layer)
                            ? (int)layer
                            : throw new UsageException("--vary takes the numbers of layers, such as 1,3.")
                    ),
            ],
            BaselineFrom = baseline?.From,
            BaselineTo = baseline?.To,
            ErrorPercent = call.Number("--error"),
        };
        FieldFile file = SheetOptions.ReadSoundings(
            call,
            call.Files[0],
            SheetOptions.Of(call) with
            {
                IsSeries = true,
            }
        );
        Sounding series = BurialOptions.Of(call)(
            SheetOptions.ChosenBesideModel(call, file.Soundings, sounding => sounding.Name, file.Name)
        );
        StationChanges station = Batch.Run(call, [(file.Name, series)], own =>
            StationChanges.Fit(own, earth, options, call.Cancellation)
        )[0];
        call.Warn(station.Name, station.Notices);
        JsonRecord json = Shape(station);
        return call.Finish(
            json,
            () => Text(station),
            folder =>
            {
                folder.Add("monitor.json", json);
                folder.Add("changes.csv", Changes(station));
                folder.Add("changes.svg", Figures.Changes(station));
            }
        );
    }

    private static (DateTime, DateTime)? Baseline(Call call)
    {
        static bool IsDay(string text, out DateTime day) =>
            DateTime.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out day);
        return !call.Has("--baseline") ? null
            : call.List("--baseline") is [var from, var to]
            && IsDay(from, out DateTime first)
            && IsDay(to, out DateTime last)
            && first <= last
                ? (first, last.AddTicks(TimeSpan.TicksPerDay - 1))
            : throw new UsageException(
                "--baseline takes its first and its last day, as in --baseline 2020-01-01,2020-12-31."
            );
    }

    private static JsonRecord Shape(StationChanges station) =>
        new JsonRecord()
            .With("name", station.Name)
            .With("times", station.Times)
            .With(
                "arrays",
                station.Arrays.Select(array =>
                    JsonShapes
                        .Of(array.Array)
                        .With("baseline", array.Baseline)
                        .With("noisePercent", array.NoisePercent)
                        .With("weights", array.Weights)
                )
            )
            .With(
                "layers",
                station.Layers.Select(layer => new JsonRecord
                {
                    ["layer"] = layer.Layer,
                    ["resolution"] = layer.Resolution,
                    ["annualAmplitudePercent"] = layer.AnnualAmplitudePercent,
                    ["departures"] = layer.Departures.Select(departure => new JsonRecord
                    {
                        ["from"] = departure.From,
                        ["to"] = departure.To,
                        ["meanPercent"] = departure.MeanPercent,
                    }),
                    ["changePercent"] = layer.ChangePercent,
                    ["residualPercent"] = layer.ResidualPercent,
                    ["standardErrorPercent"] = layer.StandardErrorPercent,
                })
            );

    private static ResultTable Changes(StationChanges station) =>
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

    private static IEnumerable<object?> Text(StationChanges station)
    {
        ResultColumn time = new("");
        (int Layer, Departure Own)[] departures =
        [
            .. station.Layers.SelectMany(layer => layer.Departures.Select(own => (layer.Layer, own))),
        ];
        (int Layer, Departure Own)[] longest =
        [
            .. departures
                .OrderByDescending(row => row.Own.To - row.Own.From)
                .Take(MostDeparturesShown)
                .OrderBy(row => row.Own.From),
        ];
        return
        [
            $"{station.Name}: {Words.Count(station.Times.Length, "round")} of {Words.Count(station.Arrays.Length, "array")}, from {time.Show(station.Times[0])} to {time.Show(station.Times[^1])}",
            "",
            ResultTable.Of(
                "Arrays",
                station.Arrays,
                [
                    .. ArrayColumns.For(station.Arrays, array => array.Array),
                    (new("Baseline (Ω·m)", digits: 4), array => array.Baseline),
                    (new("Noise (%)", digits: 2), array => array.NoisePercent),
                    .. station
                        .Arrays[0]
                        .Weights.Select(
                            (_, i) =>
                                (
                                    new ResultColumn($"B{i + 1}", decimals: 3),
                                    (Func<MonitoredArray, object?>)(array => array.Weights[i])
                                )
                        ),
                ]
            ),
            "",
            ResultTable.Of(
                "Layers",
                station.Layers,
                (new("Layer"), layer => layer.Layer),
                (new("Resolution", decimals: 2), layer => layer.Resolution),
                (new("Standard error (%)", digits: 2), layer =>
                    layer.StandardErrorPercent.OfType<double>().Order().ToArray() is [_, ..] own
                        ? own[own.Length / 2]
                        : null
                ),
                (new("Annual amplitude (%)", digits: 2), layer => layer.AnnualAmplitudePercent),
                (new("Departures"), layer => layer.Departures.Length)
            ),
            "",
            departures.Length == 0 ? "No resolved layer departs beyond its noise."
            : departures.Length > longest.Length ? "The longest departures beyond the noise:"
            : "Departures beyond the noise:",
            departures.Length == 0
                ? null
                : ResultTable.Of(
                    "Departures",
                    longest,
                    (new("Layer"), row => row.Layer),
                    (new("From"), row => row.Own.From),
                    (new("To"), row => row.Own.To),
                    (new("Mean (%)", digits: 2), row => row.Own.MeanPercent)
                ),
        ];
    }
}
