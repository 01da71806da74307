using Rhoa.Formats;
using Rhoa.Jobs;

namespace Rhoa.Cli.Options;

/// <summary>The options that settle how a file is read.</summary>
internal static class SheetOptions
{
    public const string ArrayNames = "schlumberger, wenner, dipole-dipole, pole-dipole or pole-pole";

    /// <summary>The options that mean nothing without a file to read.</summary>
    public static readonly string[] OfFilesOnly =
    [
        "--columns",
        "--sheet",
        "--length-unit",
        "--decimal",
        "--dates",
        "--encoding",
        "--electrode-spacing",
        "--positions",
        "--first-electrode",
    ];

    public static void AddTo(RhoaCommand command)
    {
        command.Takes("--array", "NAME", $"The array: {ArrayNames}.");
        command.Takes(
            "--columns",
            "LIST",
            $"A role for each column: {string.Join(' ', Enum.GetValues<ColumnRole>().Select(role => Words.Spelled(role)))}."
        );
        AddCellsTo(command);
        command.Takes("--length-unit", "UNIT", "The unit of the spacings, such as m or ft.");
        command.Takes("--dates", "day-first|month-first", "The order in dates such as 03/04/2020.");
        command.Takes("--electrode-spacing", "D", "The distance between numbered electrodes, in m.");
        command.Takes(
            "--positions",
            "FILE",
            "Where numbered electrodes stood: a table of x, with any of electrode, y and z."
        );
        command.Takes(
            "--first-electrode",
            "0|1",
            "The number of the first electrode. Where it is 1, a 0 is a remote one."
        );
    }

    /// <summary>The options of any table of numbers.</summary>
    public static void AddCellsTo(RhoaCommand command)
    {
        command.Takes("--sheet", "NAME|INDEX", "The only sheet of a workbook to read.");
        command.Takes("--decimal", "point|comma", "The decimal mark, where 1,234 could be a fraction or thousands.");
        command.Takes(
            "--encoding",
            "NAME",
            "The encoding of a text file, such as windows-1251. By default it is detected."
        );
    }

    /// <summary>For a command that takes a file of any kind.</summary>
    public static void AddAllTo(RhoaCommand command)
    {
        AddTo(command);
        AddDistanceTo(command);
        LoopOptions.AddSizesTo(command);
    }

    /// <summary>Reads that file, and warns of what was assumed.</summary>
    public static (FieldFile File, IReadOnlyList<Sounding> Checked) ReadAny(
        Call call,
        CheckThresholds? thresholds = null
    )
    {
        FieldFile file = call.Job.Read(call.Sources[0], Of(call) with { Loops = LoopOptions.Of(call) });
        call.Refuse(file.Loops.IsEmpty, Say("only-for-loops"), LoopOptions.OfFiles);
        IReadOnlyList<Sounding> soundings = call.Job.Check(file, thresholds);
        call.Terminal.WarnEach([
            .. soundings.Select(sounding => (sounding.Name, sounding.Notices.AsEnumerable())),
            .. file.Profiles.Select(profile => (profile.Name, profile.Notices.AsEnumerable())),
            .. file.Loops.Select(loop => (loop.Name, loop.Notices.AsEnumerable())),
        ]);
        return (file, soundings);
    }

    public static void AddDistanceTo(RhoaCommand command) =>
        command.Takes("--distance", "along|horizontal", "How a profile's positions were measured.");

    public static ArrayKind? Array(Call call) =>
        call.Choice(
            "--array",
            ArrayKind.Schlumberger,
            ArrayKind.Wenner,
            ArrayKind.DipoleDipole,
            ArrayKind.PoleDipole,
            ArrayKind.PolePole
        );

    public static char? DecimalMark(Call call) =>
        call.Either("--decimal", "point", "comma") switch
        {
            true => '.',
            false => ',',
            null => null,
        };

    public static ReadOptions Of(Call call) =>
        new()
        {
            Array = Array(call),
            Columns = [.. call.List("--columns").Select(role => Call.Parse<ColumnRole>(role, "--columns"))],
            Sheet = call.Text("--sheet"),
            Encoding = call.Text("--encoding"),
            LengthUnit = call.Text("--length-unit"),
            DecimalMark = DecimalMark(call),
            Distances = call.Either("--distance", "along", "horizontal") switch
            {
                true => DistanceKind.AlongGround,
                false => DistanceKind.Horizontal,
                null => null,
            },
            Dates = call.Choice<DateOrder>("--dates"),
            ElectrodeSpacing = call.Number("--electrode-spacing"),
            Positions = call.Text("--positions") is { } list
                ? call.Job.Open(call.Source(list), (stream, name) => PositionFile.Read(stream, name))
                : [],
            FirstElectrode = call.Whole("--first-electrode"),
        };

    /// <summary>The station that --sounding names. A file with only one is exempt where the file of --model has answered to that.</summary>
    public static Station<T> Chosen<T>(Call call, IReadOnlyList<Station<T>> stations) =>
        stations is [var only] && call.ChoseModelBySounding
            ? only
            : Selection.Choose(stations, call.Text("--sounding"));
}
