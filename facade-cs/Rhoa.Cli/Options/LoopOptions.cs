using Rhoa.Formats;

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

    public static List<(string Place, LoopSounding Sounding)> Read(Call call)
    {
        LoopReadOptions options = new()
        {
            Radius = call.Number("--radius"),
            Offset =
                call.List("--offset").Length > 1
                    ? throw new UsageException("with a file, --offset is one value, for a file that gives none.")
                    : call.Number("--offset"),
            Sheet = call.Text("--sheet"),
            DecimalMark = SheetOptions.Of(call).DecimalMark,
        };
        List<LoopFile> files = SheetOptions.ReadAll(call, path =>
            SheetOptions.Open(call, path, (stream, name) => LoopFile.Read(stream, name, options))
        );
        files
            .SelectMany(file => file.Failures.Select(failure => $"{file.Name}: {failure}"))
            .ToList()
            .ForEach(call.Fail);
        List<(string Place, LoopSounding Sounding)> soundings =
        [
            .. files.SelectMany(file => file.Soundings.Select(sounding => ($"{file.Name}, {sounding.Name}", sounding))),
        ];
        soundings = call.Has("--sounding")
            ? [SheetOptions.ChosenBesideModel(call, soundings, item => item.Sounding.Name, Words.List(call.Files))]
            : soundings;
        double[] excluded = call.Numbers("--exclude-frequency");
        static bool IsAt(LoopReading reading, double frequency) => Math.Abs((reading.Frequency / frequency) - 1) < 1e-3;
        foreach (
            double idle in excluded.Where(frequency =>
                !soundings.Any(item => item.Sounding.Readings.Any(reading => IsAt(reading, frequency)))
            )
        )
        {
            throw new UsageException(
                $"--exclude-frequency {Words.Plain(idle)} matches no reading. The file has {Words.List(soundings[0].Sounding.Readings.Select(own => Words.Plain(own.Frequency)).Distinct(), 16)} Hz."
            );
        }

        return soundings.ConvertAll(item =>
            (
                item.Place,
                item.Sounding with
                {
                    Readings =
                    [
                        .. item.Sounding.Readings.Select(reading =>
                            reading with
                            {
                                IsExcluded = excluded.Any(frequency => IsAt(reading, frequency)),
                            }
                        ),
                    ],
                }
            )
        );
    }
}
