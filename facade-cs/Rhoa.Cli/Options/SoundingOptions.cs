using Rhoa.Formats;

namespace Rhoa.Cli.Options;

/// <summary>A sounding to work on, with its file and the options that the workbench saved for it, if any.</summary>
internal sealed record Station(Sounding Sounding, FieldFile File, InversionOptions? Saved);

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
        Exclusions.AddTo(command);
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

        // These have been warned of already.
        call.Failures.AddRange(files.SelectMany(file => file.Failures.Select(failure => $"{file.Name}: {failure}")));
        List<(string Place, Station Station)> stations =
        [
            .. files.SelectMany(file =>
                file.Soundings.Select(
                    (sounding, i) =>
                        (
                            file.Soundings.Length > 1 ? $"{file.Name}, {sounding.Name}" : file.Name,
                            new Station(sounding, file, file.SavedOptions.ElementAtOrDefault(i))
                        )
                )
            ),
        ];
        if (call.Has("--sounding"))
        {
            stations =
            [
                SheetOptions.ChosenBesideModel(
                    call,
                    stations,
                    item => item.Station.Sounding.Name,
                    Words.List(call.Files)
                ),
            ];
        }

        call.Refuse(
            call.Files.Length > 1 && stations.Count > 1,
            "names rows of one file, and several are given. Fit that file alone, or choose a sounding with --sounding.",
            "--exclude"
        );
        Sounding[] marked = Exclusions.Applied(call, [.. stations.Select(item => item.Station.Sounding)]);
        return (
            files,
            [.. stations.Zip(marked, (item, sounding) => (item.Place, item.Station with { Sounding = sounding }))]
        );
    }
}
