using System.CommandLine;
using System.Globalization;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Jobs;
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
                        double.IsInteger(layer) ? (int)layer : throw new UsageException(Say("vary-not-layers"))
                    ),
            ],
            BaselineFrom = baseline?.From,
            BaselineTo = baseline?.To,
            ErrorPercent = call.Number("--error"),
        };
        Station<Sounding> series = SheetOptions.Chosen(
            call,
            call.Job.ReadSoundings(call.Sources, SheetOptions.Of(call) with { IsSeries = true })
        );
        StationChanges station = call.Job.Monitor(series, earth, options, BurialOptions.Of(call));
        call.Warn(station.Name, station.Notices);
        return call.Finish(
            ResultJson.Of(station),
            () => Text(station),
            () => ReportFiles.OfChanges(station, call.Job.Context)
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
            : throw new UsageException(Say("baseline-not-days"));
    }

    private static IEnumerable<object?> Text(StationChanges station)
    {
        ResultColumn time = new("");
        int departures = station.Layers.Sum(layer => layer.Departures.Length);
        return
        [
            $"{station.Name}: {Words.Count(station.Times.Length, "round")} of {Words.Count(station.Arrays.Length, "array")}, from {time.Show(station.Times[0])} to {time.Show(station.Times[^1])}",
            "",
            StationTables.Arrays(station),
            "",
            StationTables.Layers(station),
            "",
            departures == 0 ? "No resolved layer departs beyond its noise."
            : departures > MostDeparturesShown ? "The longest departures beyond the noise:"
            : "Departures beyond the noise:",
            departures == 0 ? null : StationTables.Departures(station, MostDeparturesShown),
        ];
    }
}
