using System.Globalization;
using Rhoa.Formats;
using Tomlyn;
using Tomlyn.Model;

namespace Rhoa.Jobs;

/// <summary>Reads a request from TOML: version, command, files, and any of the job's options. Paths count from the file's folder.</summary>
internal sealed class ProjectFile(Source file)
{
    /// <summary>Version 1 had three of the commands, and let an idle seed pass.</summary>
    public const long Version = 2;

    /// <summary>A project may have been sent by anyone, so what it writes and what it embeds must lie in its own folder.</summary>
    private static readonly string[] Confined = ["out", "logo"];

    private readonly string folder = Path.GetDirectoryName(file.IsFile ? file.Name : "") is [_, ..] given ? given : ".";

    /// <summary>The request of a project or of saved work. The options that are <paramref name="given"/> replace its own.</summary>
    public static Request Read(Source file, params (string Option, object Value)[] given)
    {
        ProjectFile project = new(file);
        return file.Work is { } work ? SavedWork.ToRequest(file, work, given) : project.ToRequest(given);
    }

    private static object Plain(object? value) =>
        value switch
        {
            TomlArray items => items.Select(Plain).ToArray(),
            TomlTable named => named
                .Select(object (pair) => $"{pair.Key}={ValueKind.TextOf(Plain(pair.Value))}")
                .ToArray(),
            bool isOn => isOn ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private Request ToRequest((string Option, object Value)[] given)
    {
        TomlTable table = Parse();
        table.TryGetValue("version", out object? version);
        if (version is not (long and >= 1 and <= Version))
        {
            throw Refused(Say(version is > Version ? "project-too-new" : "project-without-version"));
        }

        Dictionary<string, object> values = table
            .Select(pair => (pair.Key, Value: Plain(pair.Value)))
            .Where(pair => pair.Key != "version" && pair.Value is not ("" or object[] { Length: 0 }))
            .ToDictionary();
        JobRow job = JobOf(values.Remove("command", out object? command) ? ValueKind.TextOf(command) : "invert");
        Source[] files = values.Remove(Request.FilesKey, out object? listed)
            ? [.. (listed as object[] ?? [listed]).Select(SourceAt)]
            : [];
        if (files.Length < job.Files.Least || files.Length > job.Files.Most)
        {
            throw Refused(
                files.Length == 0
                    ? Say("project-without-files")
                    : Say("project-too-many-files", ("command", job.Name), ("most", job.Files.Most))
            );
        }

        if (job.Option("out") is not null)
        {
            values.TryAdd("out", Path.GetFileNameWithoutExtension(file.Name) + "-results");
        }

        Setting[] settings =
        [
            .. values
                .ExceptBy(given.Select(one => one.Option), pair => pair.Key)
                .Select(pair => Own(OptionOf(job, pair.Key), pair.Value)),
            .. given.Select(one => new Setting(OptionOf(job, one.Option), one.Value)),
        ];
        return Request.Of(job.Kind, files, version is 1L ? FromVersion1(job, files, settings) : settings);
    }

    /// <summary>A seed had no effect on a quick fit, and is refused now.</summary>
    private static IEnumerable<Setting> FromVersion1(JobRow job, Source[] files, Setting[] settings) =>
        Request.Bound(job, [.. files], settings).WithoutIdle(setting => setting.Option.Name == "seed").Settings;

    private JobRow JobOf(string name) =>
        Array.Find(JobTable.All, job => job.Name == name)
        ?? throw Refused(
            Say(
                "not-a-choice",
                ("option", "command"),
                ("text", name),
                ("choices", JobTable.All.Select(job => job.Name))
            )
        );

    private OptionRow OptionOf(JobRow job, string key) =>
        job.Option(key) ?? throw Refused(Say("project-key-unknown", ("key", key), ("command", job.Name)));

    private Setting Own(OptionRow option, object value)
    {
        if (Confined.Contains(option.Name) && !Paths.IsInside(PathOf(value), folder))
        {
            throw Refused(Say("project-leaves-folder", ("key", option.Name), ("path", ValueKind.TextOf(value))));
        }

        return new(
            option,
            (option, value) switch
            {
                ({ Name: "out" }, _) => PathOf(value),
                ({ Value: { Shape: "file", Repeats: true } }, object[] several) => Array.ConvertAll<object, object>(
                    several,
                    SourceAt
                ),
                ({ Value.Shape: "file" }, _) => SourceAt(value),
                _ => value,
            }
        );
    }

    private Source SourceAt(object path) => new(PathOf(path));

    /// <summary>".." leads out of where the folder really is, which a link to it would hide.</summary>
    private string PathOf(object value)
    {
        string path = ValueKind.TextOf(value).Replace('\\', '/');
        if (path.Any(char.IsControl))
        {
            throw Refused(Say("project-path-escaped", ("path", Words.Printable(path))));
        }

        string full = Path.GetFullPath(
            path,
            path.Split('/').Contains("..") ? Paths.Real(folder) : Path.GetFullPath(folder)
        );
        return Path.IsPathRooted(Path.Combine(folder, path)) ? full : Path.GetRelativePath(".", full);
    }

    private TomlTable Parse()
    {
        string text = file.Text();
        if (text.IndexOf('\uFFFD', StringComparison.Ordinal) is >= 0 and var at)
        {
            throw Refused(Say("project-not-utf8", ("line", text.AsSpan(0, at).Count('\n') + 1)));
        }

        try
        {
            // Only the parser refuses a key that stands twice.
            Tomlyn.Parsing.SyntaxParser.ParseStrict(text);
            return TomlSerializer.Deserialize<TomlTable>(text)!;
        }
        catch (TomlException error)
        {
            string cause = error.Diagnostics.FirstOrDefault()?.Message ?? error.Message;
            throw Refused(Say("project-unreadable", ("line", error.Line), ("cause", cause.TrimEnd('.'))));
        }
    }

    private FieldFileException Refused(Statement why) => new(why.At(new() { File = file.Name }));
}
