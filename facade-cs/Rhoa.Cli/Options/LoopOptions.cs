using Rhoa.Formats;
using Rhoa.Jobs;

namespace Rhoa.Cli.Options;

/// <summary>A loop's geometry on the command line, and files of its readings.</summary>
internal static class LoopOptions
{
    public static void AddTo(RhoaCommand command)
    {
        command.Takes("--radius", "A", "The loop's radius, in m.");
        command.Takes("--offset", "LIST", "The receivers' distances from the loop's centre, in m.");
        command.Takes("--frequency", "LIST", "In Hz.");
    }

    public static void AddFileOptionsTo(RhoaCommand command)
    {
        AddExclusionTo(command);
        SheetOptions.AddCellsTo(command);
    }

    public static void AddExclusionTo(RhoaCommand command) =>
        command.Takes(
            "--exclude-frequency",
            "LIST",
            "Frequencies of the file to leave out, in Hz. S7:110 is of one station."
        );

    public static LoopSurvey Survey(Call call) =>
        new(call.Required("--radius"), call.RequiredList("--offset"), call.RequiredList("--frequency"));

    /// <summary>The options that settle what a file of loop readings leaves open.</summary>
    public static string[] OfFiles => ["--radius", "--offset", "--meter", "--coils", "--height", "--factory-height"];

    public static void AddCalibrationTo(RhoaCommand command) =>
        command.Flag(
            "--calibrate",
            "Also fit a gain and an offset for each pair of coils, shared by the survey. Boreholes and soundings pin them."
        );

    public static void AddSizesTo(RhoaCommand command)
    {
        command.Takes("--radius", "A", "The loop's radius in m, where the file has none.");
        command.Takes(
            "--offset",
            "R",
            "The offset, or the distance between small coils, in m, where the file has none."
        );
        command.Takes("--meter", "NAME", $"The conductivity meter: {string.Join(", ", Meter.All)}.");
        command.Takes(
            "--coils",
            "hcp|vcp|prp",
            "How small coils stood, where the file does not say: a meter's V or Hi is hcp, and its H or Lo vcp. hcp,vcp is of two files."
        );
        command.Takes(
            "--height",
            "M",
            "The height of each coil above the ground, in m. A meter's must be known; otherwise the default is 0."
        );
        command.Takes("--factory-height", "M", "For a CMD: 0 if it was set to its calibration F-0m, or 1 for F-1m.");
    }

    public static LoopReadOptions Of(Call call) =>
        new()
        {
            Radius = call.Number("--radius"),
            Offset =
                call.List("--offset").Length > 1
                    ? throw new UsageException(Say("one-offset-with-file"))
                    : call.Number("--offset"),
            Meter = call.Text("--meter") is { } name ? Meter.Parse(name) : null,
            Orientation = Orientations(call).Cast<CoilOrientation?>().FirstOrDefault(),
            Height = call.Number("--height"),
            FactoryHeight = call.Number("--factory-height"),
            Sheet = call.Text("--sheet"),
            DecimalMark = SheetOptions.DecimalMark(call),
            Encoding = call.Text("--encoding"),
        };

    public static IReadOnlyList<Station<LoopSounding>> Read(Call call) =>
        Excluding(call, SiteArguments.Kept(call, ReadAll(call)));

    public static CoilOrientation[] Orientations(Call call) =>
        [.. call.List("--coils").Select(text => Call.Parse<CoilOrientation>(text, "--coils"))];

    public static IReadOnlyList<Station<LoopSounding>> ReadAll(Call call) => ReadAll(call, call.Sources, Of(call));

    public static IReadOnlyList<Station<LoopSounding>> ReadAll(Call call, Source[] sources, LoopReadOptions options)
    {
        call.Refuse(sources.Length < 2, Say("needs-several-files"), "--merge");
        IReadOnlyList<Station<LoopSounding>> stations = Orientations(call) switch
        {
            [] or [_] => call.Job.ReadLoops(sources, options),
            var each when each.Length == sources.Length =>
            [
                .. sources
                    .Zip(each)
                    .SelectMany(file => call.Job.ReadLoops([file.First], options with { Orientation = file.Second })),
            ],
            _ => throw new UsageException(Say("coils-per-file")),
        };
        return call.Number("--merge") is { } reach ? call.Job.Merge(stations, reach) : stations;
    }

    public static void AddMergeTo(RhoaCommand command) =>
        command.Takes(
            "--merge",
            "M",
            "Join the stations of several loop files, such as a meter's Hi and Lo, that lie within M m."
        );

    public static IReadOnlyList<Station<LoopSounding>> Excluding(
        Call call,
        IReadOnlyList<Station<LoopSounding>> stations
    ) =>
        call.Addressed("--exclude-frequency")
            .Aggregate(stations, (all, one) =>
                Selection.Changing(all, one.Station, some =>
                    Selection.WithoutFrequency(some, Call.Parse(one.Item, "--exclude-frequency"))
                )
            );
}
