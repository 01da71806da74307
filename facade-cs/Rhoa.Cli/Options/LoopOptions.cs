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
        command.Takes("--exclude-frequency", "LIST", "Frequencies of the file to leave out, in Hz.");
        SheetOptions.AddCellsTo(command);
    }

    public static LoopSurvey Survey(Call call) =>
        new(call.Required("--radius"), call.RequiredList("--offset"), call.RequiredList("--frequency"));

    public static IReadOnlyList<Station<LoopSounding>> Read(Call call)
    {
        LoopReadOptions options = new()
        {
            Radius = call.Number("--radius"),
            Offset =
                call.List("--offset").Length > 1
                    ? throw new UsageException(Say("one-offset-with-file"))
                    : call.Number("--offset"),
            Sheet = call.Text("--sheet"),
            DecimalMark = SheetOptions.Of(call).DecimalMark,
            Encoding = call.Text("--encoding"),
        };
        IReadOnlyList<Station<LoopSounding>> stations = call.Job.ReadLoops(call.Sources, options);
        return call.Numbers("--exclude-frequency")
            .Aggregate(
                call.Has("--sounding") ? [SheetOptions.Chosen(call, stations)] : stations,
                Selection.WithoutFrequency
            );
    }
}
