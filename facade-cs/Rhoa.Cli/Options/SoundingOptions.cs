using System.Globalization;
using Rhoa.Formats;

namespace Rhoa.Cli.Options;

/// <summary>A sounding to work on, with the options that the workbench saved for it, if any.</summary>
internal sealed record Station(Sounding Sounding, InversionOptions? Saved);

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
        command.Takes("--exclude", "ROWS", "Rows of the file to show but not fit: 7,12-14.");
        command.Takes(
            "--exclude-spacing",
            "LIST",
            "The same by AB/2, or Wenner's a, in m: for sheets where a row is a whole sounding."
        );
        AddThresholdsTo(command);
        SheetOptions.AddTo(command);
    }

    public static void AddFactorTo(RhoaCommand command) =>
        command.Takes(
            "--k",
            "surface|buried",
            "Which geometric factor the sheet's resistivities were made with. Default surface."
        );

    public static bool IsAlreadyCorrected(Call call) => call.Either("--k", "buried", "surface") ?? false;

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
                    _ => throw new UsageException(
                        $"--thresholds: {Words.Quoted(item)} is not rise, overlap, fit, voltage or outlier with a value, as in overlap=30."
                    ),
                });

    /// <summary>Reads the command's files, and gives their soundings with --sounding and --exclude applied, each with its place for messages.</summary>
    public static (List<FieldFile> Files, List<(string Place, Station Station)> Stations) Read(
        Call call,
        ArrayKind? usualArray = null
    )
    {
        ReadOptions options = SheetOptions.Of(call) with { UsualArray = usualArray };
        List<FieldFile> files = SheetOptions.ReadAll(call, path => SheetOptions.ReadSoundings(call, path, options));

        // A station with no usable reading is a sounding that failed, and has been warned of.
        call.Failures.AddRange(
            files.SelectMany(file =>
                file.Notices.Where(notice => notice.Row is not null).Select(notice => $"{file.Name}: {notice}")
            )
        );
        List<(string Place, Station Station)> stations =
        [
            .. files.SelectMany(file =>
                file.Soundings.Select(
                    (sounding, i) =>
                        (
                            file.Soundings.Length > 1 ? $"{file.Name}, {sounding.Name}" : file.Name,
                            new Station(sounding, file.SavedOptions.ElementAtOrDefault(i))
                        )
                )
            ),
        ];
        if (call.Has("--sounding"))
        {
            stations =
            [
                SheetOptions.Chosen(call, stations, item => item.Station.Sounding.Name, Words.List(call.Files)),
            ];
        }

        (string Text, Func<Reading, bool> Matches)[] exclusions =
        [
            .. call.List("--exclude").Select(text => ($"--exclude {text}", InRows(text))),
            .. call.Numbers("--exclude-spacing")
                .Select(spacing =>
                    (
                        $"--exclude-spacing {Words.Plain(spacing)}",
                        new Func<Reading, bool>(reading =>
                            Math.Abs(
                                (
                                    (
                                        reading.Array.Kind == ArrayKind.Wenner
                                            ? 2 * reading.Array.HalfMn ?? 0
                                            : reading.Array.Spacing
                                    ) / spacing
                                ) - 1
                            ) < 1e-3
                        )
                    )
                ),
        ];
        if (
            Array
                .Find(exclusions, exclusion =>
                    !stations.Any(item => item.Station.Sounding.Readings.Any(exclusion.Matches))
                )
                .Text is
            { } idle
        )
        {
            throw new UsageException($"{idle} matches no reading. `rhoa read` lists the readings with their rows.");
        }

        Reading Marked(Reading reading) =>
            exclusions.Any(exclusion => exclusion.Matches(reading)) ? reading with { IsExcluded = true } : reading;
        return (
            files,
            exclusions.Length == 0
                ? stations
                : stations.ConvertAll(item =>
                    (
                        item.Place,
                        item.Station with
                        {
                            Sounding = item.Station.Sounding.WithReadings(
                                item.Station.Sounding.Readings.Select(Marked)
                            ),
                        }
                    )
                )
        );
    }

    private static Func<Reading, bool> InRows(string text) =>
        text.Split('-') is { Length: <= 2 } ends
        && int.TryParse(ends[0], CultureInfo.InvariantCulture, out int first)
        && int.TryParse(ends[^1], CultureInfo.InvariantCulture, out int last)
            ? reading => reading.Row >= first && reading.Row <= last
            : throw new UsageException(
                $"--exclude: {Words.Quoted(text)} is neither a row's number nor a range such as 12-14."
            );
}
