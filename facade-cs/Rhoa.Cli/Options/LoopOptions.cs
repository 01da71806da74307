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
        command.Takes(
            "--exclude-frequency",
            "LIST",
            "Frequencies of the file to leave out, in Hz. S7:110 is of one station."
        );
        SheetOptions.AddCellsTo(command);
    }

    public static LoopSurvey Survey(Call call) =>
        new(call.Required("--radius"), call.RequiredList("--offset"), call.RequiredList("--frequency"));

    public static void AddSizesTo(RhoaCommand command)
    {
        command.Takes("--radius", "A", "The loop's radius in m, where the file has none.");
        command.Takes(
            "--offset",
            "R",
            "The offset, or the distance between small coils, in m, where the file has none."
        );
    }

    public static LoopReadOptions Of(Call call) =>
        new()
        {
            Radius = call.Number("--radius"),
            Offset =
                call.List("--offset").Length > 1
                    ? throw new UsageException(Say("one-offset-with-file"))
                    : call.Number("--offset"),
            Sheet = call.Text("--sheet"),
            DecimalMark = SheetOptions.DecimalMark(call),
            Encoding = call.Text("--encoding"),
        };

    public static IReadOnlyList<Station<LoopSounding>> Read(Call call) =>
        Excluding(call, SiteArguments.Kept(call, ReadAll(call)));

    public static IReadOnlyList<Station<LoopSounding>> ReadAll(Call call) => call.Job.ReadLoops(call.Sources, Of(call));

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
