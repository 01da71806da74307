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

    public static ReadOptions Of(Call call) =>
        new()
        {
            Array = Array(call),
            Columns = [.. call.List("--columns").Select(role => Call.Parse<ColumnRole>(role, "--columns"))],
            Sheet = call.Text("--sheet"),
            Encoding = call.Text("--encoding"),
            LengthUnit = call.Text("--length-unit"),
            DecimalMark = call.Either("--decimal", "point", "comma") switch
            {
                true => '.',
                false => ',',
                null => null,
            },
            Distances = call.Either("--distance", "along", "horizontal") switch
            {
                true => DistanceKind.AlongGround,
                false => DistanceKind.Horizontal,
                null => null,
            },
            Dates = call.Choice<DateOrder>("--dates"),
        };

    /// <summary>The station that --sounding names. A file with only one is exempt where the file of --model has answered to that.</summary>
    public static Station<T> Chosen<T>(Call call, IReadOnlyList<Station<T>> stations) =>
        stations is [var only] && call.ChoseModelBySounding
            ? only
            : Selection.Choose(stations, call.Text("--sounding"));
}
