using Rhoa.Formats;
using Rhoa.Formats.Cells;

namespace Rhoa.Cli.Options;

/// <summary>The options that settle how a file is read, and the reading itself.</summary>
internal static class SheetOptions
{
    public const string ArrayNames = "schlumberger, wenner, dipole-dipole, pole-dipole or pole-pole";

    /// <summary>The options that mean nothing without a file to read.</summary>
    public static readonly string[] OfFilesOnly = ["--columns", "--sheet", "--length-unit", "--decimal", "--dates"];

    public static void AddTo(RhoaCommand command)
    {
        command.Takes("--array", "NAME", $"The array: {ArrayNames}.");
        command.Takes(
            "--columns",
            "LIST",
            $"A role for each column: {string.Join(' ', Enum.GetValues<ColumnRole>().Select(Call.Spelled))}."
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

    /// <summary>Reads a file, or standard input for "-". The reader gets the stream and its name.</summary>
    public static T Open<T>(Call call, string path, Func<Stream, string, T> read)
    {
        if (path == "-")
        {
            return read(call.Terminal.Input, "stdin");
        }

        T content = FileBytes.Open(path, stream => read(stream, path));
        call.Inputs.Add(path);
        return content;
    }

    public static FieldFile Read(Call call, string path, ReadOptions options)
    {
        FieldFile file = Open(call, path, (stream, name) => FieldFile.Read(stream, name, options, call.Cancellation));
        call.Warn(file.Name, file.Notices);
        return file;
    }

    /// <summary>Reads a file that must hold a sounding.</summary>
    public static FieldFile ReadSoundings(Call call, string path, ReadOptions options) =>
        Read(call, path, options) is var file && !file.Soundings.IsEmpty
            ? file
            : throw new FieldFileException($"{path}: {file.WhyNoSounding}");

    /// <summary>Reads the command's files. One that cannot be read is reported, and does not stop the rest.</summary>
    public static List<T> ReadAll<T>(Call call, Func<string, T> read)
        where T : class =>
        Batch.Survivors(
            call,
            [
                .. call.Files.Select<string, (T?, string?)>(path =>
                {
                    try
                    {
                        return (read(path), null);
                    }
                    catch (FieldFileException error)
                    {
                        return (null, error.Message);
                    }
                }),
            ]
        );

    /// <summary>The one of several things that an option names, by its name or its number from 1.</summary>
    public static T Chosen<T>(
        Call call,
        IReadOnlyList<T> items,
        Func<T, string> name,
        string file,
        string option = "--sounding"
    )
    {
        string? wanted = call.Text(option);
        T[] named = [.. items.Where(item => name(item) == wanted)];
        string choices =
            $"Choose with {option} among {Words.List(items.Select((item, i) => $"{i + 1} ({name(item)})"))}.";
        return named is [var only] ? only
            : named.Length == 0 && int.TryParse(wanted, out int number) && number >= 1 && number <= items.Count
                ? items[number - 1]
            : items.Count == 1 && wanted is null ? items[0]
            : throw new UsageException(
                wanted is null || named.Length > 1
                    ? $"{file} holds {Words.Count(items.Count, "sounding")}{(named.Length > 1 ? ", and that name is not unique" : "")}. {choices}"
                    : $"{file} has no sounding {Words.Quoted(wanted)}. {choices}"
            );
    }

    /// <summary>The same, but a file with only one is exempt from a --sounding that the file of --model has answered to.</summary>
    public static T ChosenBesideModel<T>(Call call, IReadOnlyList<T> items, Func<T, string> name, string file) =>
        items is [var only] && call.ChoseModelBySounding ? only : Chosen(call, items, name, file);
}
