using System.Globalization;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>The changes of a station through time, split among its layers.</summary>
internal sealed record MonitorRequest : Request
{
    public ModelSettings Earth { get; init; } = new();
    public GeometrySettings Geometry { get; init; } = new();
    public Source? Ground { get; init; }
    public int? Layers { get; init; }
    public int[] Vary { get; init; } = [];
    public (DateTime From, DateTime To)? Baseline { get; init; }
    public double? Error { get; init; }

    /// <summary>From the start of one day to the end of another.</summary>
    public static (DateTime, DateTime) ParseBaseline(string text)
    {
        static bool IsDay(string text, out DateTime day) =>
            DateTime.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out day);
        return
            text.Split(',', StringSplitOptions.TrimEntries) is [var from, var to]
            && IsDay(from, out DateTime first)
            && IsDay(to, out DateTime last)
            && first <= last
            ? (first, last.AddTicks(TimeSpan.TicksPerDay - 1))
            : throw Refusal.Argument(Say("baseline-not-days"));
    }

    public override Result Run(Job job)
    {
        LayeredFit? ground = null;
        if (Ground is not null)
        {
            Station<Sounding> sounding = Selection.Choose(job.ReadSoundings([Ground]), Earth.ModelSounding);
            ground = job.Invert([sounding with { Options = new() { Layers = Layers } }])[0];
        }

        LayeredEarth? earth = ground?.Earth ?? Earth.Optional(job, this);
        (IReadOnlyList<Station<Sounding>> series, IReadOnlyList<Covariate> covariates) = job.ReadLog(
            Files,
            Sheets.ToOptions(job) with
            {
                SeriesArray = SeriesArray(earth),
            }
        );
        MonitoringOptions options = new()
        {
            VariedLayers = [.. Vary],
            BaselineFrom = Baseline?.From,
            BaselineTo = Baseline?.To,
            ErrorPercent = Error,
            Covariates = [.. covariates],
            Ground = ground,
        };
        StationHistory history = job.Follow(
            Sounding is null ? series : [job.Chosen(series, Sounding)],
            earth,
            options,
            Geometry.ToCorrections()
        );
        job.Warn(ground?.Name, ground?.Notices ?? []);
        job.Warnings.AddRange(history.Series[0].Notices);
        return new(StationJson.Of(history), () => Summary(history), context => ReportFiles.OfHistory(history, context))
        {
            HasAnswer = history.Series.Any(one => one.Verdict.IsPassed),
            Caveats = Warning.OfEach(history.Series.Select(one => (one.Name, job.Untold(one.Notices)))),
        };
    }

    private static IEnumerable<object?> Summary(StationHistory history)
    {
        List<object?> lines = [.. StationAnswers.Lead(history)];
        foreach (ResultTable table in StationTables.Findings(history))
        {
            lines.AddRange("", table);
        }

        lines.AddRange(["", .. StationAnswers.Details(history)]);
        ResultColumn time = new("");
        foreach (StationChanges series in history.Series)
        {
            string heading = Tr(
                "{name}: {rounds:n} {rounds:round|rounds} of {arrays} {arrays:array|arrays}, from {from} to {to}",
                ("name", series.Name),
                ("rounds", series.Times.Length),
                ("arrays", series.Arrays.Length),
                ("from", time.Show(series.Times[0])),
                ("to", time.Show(series.Times[^1]))
            );
            lines.AddRange(
                "",
                heading,
                "",
                StationTables.Arrays(series),
                "",
                series.Verdict.IsPassed ? StationTables.Layers(series) : null
            );
        }

        return lines;
    }

    /// <summary>Over ground that is taken as one, any array changes alike.</summary>
    private ElectrodeArray? SeriesArray(LayeredEarth? earth) =>
        Geometry.Arrays(Sheets.Array) switch
        {
            [] => earth?.LayerCount > 1 ? null : ElectrodeArray.Wenner(1),
            [var only] => only,
            var several => throw Refusal.Argument(Say("one-series-array", ("count", several.Length))),
        };
}
