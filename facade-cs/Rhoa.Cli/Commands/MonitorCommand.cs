using System.CommandLine;
using System.Globalization;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Jobs;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class MonitorCommand : RhoaCommand
{
    public MonitorCommand()
        : base(
            "monitor",
            "Split the changes that a station reads among its layers.",
            "rhoa example station | rhoa monitor - --rho 60,200,35 --thickness 3,30 --vary 1,3 --out out"
        )
    {
        TakesFiles(
            "Dated readings on fixed arrays, and any records of rain, water level or temperature; - is standard input.",
            ArgumentArity.OneOrMore
        );
        Outputs("a report, the changes as CSV and SVG, and monitor.json");
        ModelOptions.AddTo(this, "the station's model");
        Takes(
            "--ground",
            "FILE",
            "A sounding at the station. Its layers are the model, and their doubt widens the errors."
        );
        Takes("--layers", "N", "How many layers to fit to that sounding. By default the data choose.");
        Takes("--vary", "LAYERS", "The layers that may change, such as 1,3. Default all.");
        Takes("--baseline", "FROM,TO", "The days whose mean is no change, such as 2020-01-01,2020-12-31. Default all.");
        Takes("--error", "PERCENT", "Every reading's error. By default the file's, or else estimated from the series.");
        GeometryOptions.AddArraysTo(this);
        BurialOptions.AddTo(this);
        BurialOptions.AddFactorTo(this);
        SheetOptions.AddTo(this);
        ReportOptions.AddTo(this);
    }

    public override int Run(Call call)
    {
        call.Refuse(!call.Has("--ground"), Say("goes-with", ("option", "--ground")), "--layers");
        call.Refuse(call.Has("--ground"), Say("layers-from-sounding"), "--rho", "--model");
        Func<ReportContext> context = ReportOptions.Of(call);
        LayeredFit? ground = call.Text("--ground") is { } sheet
            ? call.Job.Invert([
                Selection.Choose(call.Job.ReadSoundings([call.Source(sheet)]), call.Text("--model-sounding")) with
                {
                    Options = new() { Layers = call.Whole("--layers") },
                },
            ])[0]
            : null;
        LayeredEarth? earth = ground?.Earth ?? ModelOptions.Optional(call);
        (IReadOnlyList<Station<Sounding>> series, IReadOnlyList<Covariate> covariates) = call.Job.ReadLog(
            call.Sources,
            SheetOptions.Of(call) with
            {
                SeriesArray = SeriesArray(call, earth),
            }
        );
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
            Covariates = [.. covariates],
            Ground = ground,
        };
        StationHistory history = call.Job.Follow(
            call.Has("--sounding") ? [SheetOptions.Chosen(call, series)] : series,
            earth,
            options,
            BurialOptions.Of(call)
        );
        call.Warn(ground?.Name, ground?.Notices ?? []);
        call.Warnings.AddRange(history.Series[0].Notices);
        int status = call.Finish(
            ResultJson.Of(history),
            () => Text(history),
            () => ReportFiles.OfHistory(history, context()),
            hasAnswer: history.Series.Any(one => one.Verdict.IsPassed)
        );
        call.Terminal.WarnEach([.. history.Series.Select(one => (one.Name, call.Untold(one.Notices)))]);
        return status;
    }

    /// <summary>Over ground that is taken as one, any array changes alike.</summary>
    private static ElectrodeArray? SeriesArray(Call call, LayeredEarth? earth) =>
        GeometryOptions.Arrays(call) switch
        {
            [] => earth?.LayerCount > 1 ? null : ElectrodeArray.Wenner(1),
            [var only] => only,
            var several => throw new UsageException(Say("one-series-array", ("count", several.Length))),
        };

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

    private static IEnumerable<object?> Text(StationHistory history)
    {
        ResultColumn time = new("");
        return
        [
            .. StationAnswers.Lead(history).Select(Tool.Wording.Of),
            .. new[] { StationTables.Shifts(history), StationTables.Influences(history) }
                .Where(table => table.Rows.Any())
                .SelectMany(table => new object[] { "", table }),
            "",
            .. StationAnswers.Details(history).Select(Tool.Wording.Of),
            .. history.Series.SelectMany(series =>
                new object?[]
                {
                    "",
                    Tr(
                        "{name}: {rounds:n} {rounds:round|rounds} of {arrays} {arrays:array|arrays}, from {from} to {to}",
                        ("name", series.Name),
                        ("rounds", series.Times.Length),
                        ("arrays", series.Arrays.Length),
                        ("from", time.Show(series.Times[0])),
                        ("to", time.Show(series.Times[^1]))
                    ),
                    "",
                    StationTables.Arrays(series),
                    "",
                    series.Verdict.IsPassed ? StationTables.Layers(series) : null,
                }
            ),
        ];
    }
}
