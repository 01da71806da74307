using Rhoa.Formats;

namespace Rhoa.Cli.Options;

/// <summary>The options that settle how a file is read, and the reading itself.</summary>
internal static class SheetOptions
{
    public const string ArrayNames = "schlumberger, wenner, dipole-dipole, pole-dipole or pole-pole";

    public static void AddTo(RhoaCommand command)
    {
        command.Takes("--array", "NAME", $"The array: {ArrayNames}.");
        command.Takes(
            "--columns",
            "LIST",
            "A role for each column: ab2 mn2 ab mn a n rhoa r v i k error ip station date time x y z xa xb xm xn za zb zm zn skip."
        );
        command.Takes("--sheet", "NAME", "The only sheet of a workbook to read, by name or number.");
        command.Takes("--length-unit", "UNIT", "The unit of the spacings, such as m or ft.");
        command.Takes("--decimal", "point|comma", "The decimal mark, where 1,234 could be a fraction or thousands.");
        command.Takes("--distance", "along|horizontal", "How a profile's positions were measured.");
        command.Takes("--dates", "day-first|month-first", "The order in dates such as 03/04/2020.");
    }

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
            DayFirst = call.Either("--dates", "day-first", "month-first"),
        };

    /// <summary>Reads a file, or standard input for "-", with a reader that has both forms.</summary>
    public static T Open<T>(Call call, string path, Func<string, T> fromPath, Func<Stream, string, T> fromStream)
    {
        if (path == "-")
        {
            return fromStream(call.Terminal.Input, "stdin");
        }

        T content = fromPath(path);
        call.Inputs.Add(path);
        return content;
    }

    public static FieldFile Read(Call call, string path, ReadOptions options)
    {
        FieldFile file = Open(
            call,
            path,
            name => FieldFile.Read(name, options),
            (stream, name) => FieldFile.Read(stream, name, options)
        );
        call.Terminal.Warn(file.Name, file.Notices);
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

    /// <summary>The one of several things that --sounding names, by its name or its number from 1.</summary>
    public static T Chosen<T>(Call call, IReadOnlyList<T> items, Func<T, string> name, string file)
    {
        string? wanted = call.Text("--sounding");
        T[] named = [.. items.Where(item => name(item) == wanted)];
        string choices = Words.List(items.Select((item, i) => $"{i + 1} ({name(item)})"));
        return named is [var only] ? only
            : named.Length == 0 && int.TryParse(wanted, out int number) && number >= 1 && number <= items.Count
                ? items[number - 1]
            : items.Count == 1 && (wanted is null || call.Has("--like")) ? items[0]
            : throw new UsageException(
                wanted is null || named.Length > 1
                    ? $"{file} holds {Words.Count(items.Count, "sounding")}{(named.Length > 1 ? ", and that name is not unique" : "")}. Choose with --sounding among {choices}."
                    : $"{file} has no sounding {Words.Quoted(wanted)}. Choose with --sounding among {choices}."
            );
    }
}
