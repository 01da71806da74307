using System.Globalization;
using Rhoa.Jobs;

namespace Rhoa.Cli.Options;

/// <summary>The options that choose, check and prepare the soundings of some files.</summary>
internal static class SoundingOptions
{
    public static void AddThresholdsTo(RhoaCommand command) =>
        command.Takes(
            "--thresholds",
            "LIST",
            "When to warn. Default rise=10,overlap=20,fit=10 (%),voltage=1 (mV),outlier=3.5 (deviations)."
        );

    public static void AddTo(RhoaCommand command)
    {
        command.Takes("--exclude", "ROWS", "Rows of the file to show but not fit: 7,12-14. S7:12 is of one station.");
        command.Takes(
            "--exclude-spacing",
            "LIST",
            "The same by AB/2, or Wenner's a, in m: for sheets where a row is a whole sounding. S7:150 is of one station."
        );
        AddThresholdsTo(command);
        SheetOptions.AddTo(command);
    }

    public static CheckThresholds Thresholds(Call call) =>
        call.List("--thresholds")
            .Aggregate(new CheckThresholds(), (thresholds, item) => item.Split('=') switch
                {
                    ["rise", var value] => thresholds with { RisePercent = Call.Parse(value, "--thresholds") },
                    ["overlap", var value] => thresholds with { OverlapPercent = Call.Parse(value, "--thresholds") },
                    ["fit", var value] => thresholds with { PoorFitPercent = Call.Parse(value, "--thresholds") },
                    ["voltage", var value] => thresholds with
                    {
                        LeastVoltage = Call.Parse(value, "--thresholds") / 1000,
                    },
                    ["outlier", var value] => thresholds with { OutlierDeviations = Call.Parse(value, "--thresholds") },
                    _ => throw new UsageException(Say("threshold-unknown", ("text", item))),
                });

    /// <summary>The soundings of the command's files, with --sounding and --exclude applied.</summary>
    public static IReadOnlyList<Station<Sounding>> Read(Call call, ArrayKind? usualArray = null) =>
        Excluding(call, SiteArguments.Kept(call, ReadAll(call, usualArray)));

    /// <summary>The stations, each with the options to fit it by.</summary>
    public static IReadOnlyList<Station<Sounding>> ToFit(
        Call call,
        IReadOnlyList<Station<Sounding>> stations,
        InversionOptions given
    ) => [.. stations.Select(station => station with { Options = FitOptions.Over(call, given, station) })];

    public static IReadOnlyList<Station<Sounding>> ReadAll(Call call, ArrayKind? usualArray = null) =>
        call.Job.ReadSoundings(call.Sources, SheetOptions.Of(call) with { UsualArray = usualArray });

    public static IReadOnlyList<Station<Sounding>> Excluding(Call call, IReadOnlyList<Station<Sounding>> stations)
    {
        call.Refuse(
            call.Files.Length > 1 && stations.Count > 1 && call.Addressed("--exclude").Any(one => one.Station is null),
            Say("rows-of-several-files"),
            "--exclude"
        );
        stations = call.Addressed("--exclude")
            .Aggregate(stations, (all, one) =>
                Selection.Changing(all, one.Station, some =>
                    Selection.WithoutRows(some, Rows(one.Item).First, Rows(one.Item).Last)
                )
            );
        return call.Addressed("--exclude-spacing")
            .Aggregate(stations, (all, one) =>
                Selection.Changing(all, one.Station, some =>
                    Selection.WithoutSpacing(some, Call.Parse(one.Item, "--exclude-spacing"))
                )
            );
    }

    /// <summary>Reads "7" or "12-14".</summary>
    public static (int First, int Last) Rows(string text) =>
        text.Split('-') is { Length: <= 2 } ends
        && int.TryParse(ends[0], CultureInfo.InvariantCulture, out int first)
        && int.TryParse(ends[^1], CultureInfo.InvariantCulture, out int last)
            ? (first, last)
            : throw new UsageException(Say("exclude-not-rows", ("text", text)));
}
