using System.Globalization;
using Rhoa.Formats;
using Rhoa.Reports;
using Tomlyn;
using Tomlyn.Model;

namespace Rhoa.Jobs;

/// <summary>Writes the project that repeats a request, into the folder of its results.</summary>
internal sealed class ProjectWriter(Request request)
{
    public const string Name = "job.toml";

    private const string Heading = $"# To make these results again: rhoa project {Name}";
    private const string InputFolder = "input";

    private readonly Dictionary<Source, string> copies = [];

    public static bool IsUsersProject(string path) =>
        Path.GetFileName(path) == Name && File.ReadLines(path).FirstOrDefault() != Heading;

    /// <summary>Whether a file among some results is their project, or one of its copies.</summary>
    public static bool Owns(string file) =>
        file == Name || file.StartsWith($"{InputFolder}/", StringComparison.Ordinal);

    /// <summary>The project with its files by name alone, for a report, which shows its own head and conclusions.</summary>
    public string ForReport() =>
        Toml(
            Stored.Where(setting => setting.Option.Control?.Form != Form.Report && setting.Option.Name != "logo"),
            source => Path.GetFileName(source.Name)
        );

    /// <summary>The project, and a copy of each input that it could not name: a stream, or a logo from outside its folder.</summary>
    public IEnumerable<ReportFile> Files()
    {
        IEnumerable<Setting> here = request.Job.Option("out") is { } folder ? [new(folder, ".")] : [];
        string text = $"{Heading}\n" + Toml([.. Stored, .. here], PathOf);
        return
        [
            ReportFile.Text(Name, writer => writer.Write(text)),
            .. copies.Select(copy => new ReportFile(copy.Value, stream => stream.Write(copy.Key.Bytes()))),
        ];
    }

    /// <summary>A path that will not hold the same later: standard input, or a copy that another run may remove.</summary>
    private static bool IsTransient(string path) =>
        path is "/dev/stdin"
        || (
            Directory.GetParent(path) is { Name: InputFolder, Parent: { } results }
            && File.Exists(Path.Combine(results.FullName, Name))
            && File.Exists(Path.Combine(results.FullName, RunRecord.Name))
        );

    /// <summary>Saved work will give its own options again.</summary>
    private IEnumerable<Setting> Stored =>
        request.Settings.Where(setting => !setting.IsSaved && setting.Option.Name is not ("out" or "json"));

    private string Toml(IEnumerable<Setting> settings, Func<Source, string> pathOf)
    {
        TomlArray Listed(IEnumerable<object> items) => [.. items];
        object Typed(ValueKind kind, object value) =>
            (value, kind.Shape) switch
            {
                (Source source, _) => pathOf(source),
                (object[] and [string only], _) => Typed(kind, only),
                (object[] items, _) => Listed(items.Select(item => Typed(kind, item))),
                (_, "flag") => true,
                (string text, not "text") when long.TryParse(text, CultureInfo.InvariantCulture, out long whole) =>
                    whole,
                (string text, "number")
                    when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) =>
                    number,
                _ => value,
            };
        TomlTable table = new() { ["version"] = ProjectFile.Version, ["command"] = request.Job.Name };
        if (!request.Files.IsEmpty)
        {
            table[Request.FilesKey] = Listed(request.Files.Select(pathOf));
        }

        foreach ((OptionRow option, object value) in settings)
        {
            table[option.Name] = Typed(option.Value, option.Value.Split(value));
        }

        return TomlSerializer.Serialize(table).ReplaceLineEndings("\n");
    }

    /// <summary>A path that was given from the working folder is written from the project's, so that both can move together.</summary>
    private string PathOf(Source source)
    {
        bool isLogo = source == request.Report.Logo;
        if (
            !source.IsFile
            || IsTransient(source.Name)
            || request.Out is not { } folder
            || (isLogo && !Paths.IsInside(source.Name, folder))
        )
        {
            string name = Path.GetFileName(source.Name);
            bool isTaken = copies.Any(copy => copy.Key != source && Path.GetFileName(copy.Value) == name);
            copies.TryAdd(source, $"{InputFolder}/{(isTaken ? $"{copies.Count}-" : "")}{name}");
            return copies[source];
        }

        string full = Path.Combine(
            Paths.Real(Path.GetDirectoryName(Path.GetFullPath(source.Name))!),
            Path.GetFileName(source.Name)
        );
        bool staysRooted = Path.IsPathRooted(source.Name) && !Paths.IsInside(full, folder);
        return (staysRooted ? source.Name : Path.GetRelativePath(Paths.Real(folder), full)).Replace('\\', '/');
    }
}
