using System.CommandLine;
using System.Globalization;
using Rhoa.Cli.Commands;
using Tomlyn;
using Tomlyn.Model;

namespace Rhoa.Cli;

/// <summary>A command line that is kept in a file, so that an option means the same in both. Paths count from the file's folder.</summary>
internal static class ProjectFile
{
    private const long Version = 1;

    /// <summary>A project may have been sent by anyone, so what it writes and what it embeds must lie in its own folder.</summary>
    private static readonly string[] Confined = ["out", "logo"];

    /// <summary>The arguments that a project stands for, but for the keys that the command line has <paramref name="overruled"/>.</summary>
    public static string[] Arguments(Stream stream, string path, IEnumerable<string> overruled)
    {
        UsageException Refused(Statement why) => new(why.At(new() { File = path }));
        string folder = Path.GetDirectoryName(path) ?? "";

        // A name that starts with a dash must not pass for an option.
        string Beside(object? file) =>
            Path.Combine(folder, Text(file).Replace('\\', '/')) switch
            {
                ['-', ..] dashed => Path.Combine(".", dashed),
                var plain => plain,
            };

        TomlTable project = Parse(stream, Refused);
        object? Setting(string key) => project.TryGetValue(key, out object? value) ? value : null;
        if (Setting("version") is not Version)
        {
            throw Refused(Say(Setting("version") is > Version ? "project-too-new" : "project-without-version"));
        }

        string name = Text(Setting("command") ?? "invert");
        Command command = name switch
        {
            "invert" => new InvertCommand(),
            "loop invert" => new LoopInvertCommand(),
            "section invert" => new SectionInvertCommand(),
            _ => throw Refused(
                Say(
                    "not-a-choice",
                    ("option", "command"),
                    ("text", name),
                    ("choices", "invert,loop invert,section invert".Split(','))
                )
            ),
        };
        IEnumerable<string> Words(string key, object? value) =>
            (command.Options.FirstOrDefault(known => known.Name == $"--{key}"), value) switch
            {
                (null, _) => throw Refused(Say("project-key-unknown", ("key", key), ("command", name))),
                (Option<bool>, bool isOn) => isOn ? [$"--{key}"] : [],
                (Option<bool>, _) => throw Refused(
                    Say("not-either", ("option", key), ("text", Text(value)), ("first", "true"), ("second", "false"))
                ),
                (_, "" or TomlArray { Count: 0 }) => [],
                (Option<string[]> { HelpName: "FILE" }, TomlArray several) => several.Select(one =>
                    $"--{key}={Beside(one)}"
                ),
                ({ HelpName: "FILE" or "DIR" }, _) => [$"--{key}={Beside(value)}"],
                (Option<string[]>, TomlArray several)
                    when several.All(one => one is TomlArray || Text(one).Contains(',', StringComparison.Ordinal)) =>
                    several.Select(one => $"--{key}={Text(one)}"),
                _ => [$"--{key}={Text(value)}"],
            };
        object?[] files = Setting("files") switch
        {
            TomlArray { Count: > 0 } several => [.. several],
            string one => [one],
            _ => throw Refused(Say("project-without-files")),
        };
        project.TryAdd("out", Path.GetFileNameWithoutExtension(path) + "-results");
        foreach (string key in overruled)
        {
            project.Remove(key);
        }

        foreach (string key in Confined.Where(key => Text(Setting(key)) != ""))
        {
            if (!Paths.IsInside(Beside(Setting(key)), Path.Combine(folder, ".")))
            {
                throw Refused(Say("project-leaves-folder", ("key", key), ("path", Text(Setting(key)))));
            }
        }

        return
        [
            .. name.Split(' '),
            .. files.Select(Beside),
            .. project
                .Where(pair => pair.Key is not ("version" or "command" or "files"))
                .SelectMany(pair => Words(pair.Key, pair.Value)),
        ];
    }

    private static TomlTable Parse(Stream stream, Func<Statement, UsageException> refused)
    {
        using StreamReader reader = new(stream);
        string text = reader.ReadToEnd();
        try
        {
            return text.IndexOf('\uFFFD', StringComparison.Ordinal) is >= 0 and var at
                ? throw refused(Say("project-not-utf8", ("line", text.AsSpan(0, at).Count('\n') + 1)))
                : TomlSerializer.Deserialize<TomlTable>(text)!;
        }
        catch (TomlException error)
        {
            throw refused(
                Say(
                    "project-unreadable",
                    ("line", error.Line),
                    ("cause", (error.Diagnostics.FirstOrDefault()?.Message ?? error.Message).TrimEnd('.'))
                )
            );
        }
    }

    /// <summary>An array is a list with commas, and a table one of NAME=VALUE.</summary>
    private static string Text(object? value) =>
        value switch
        {
            TomlArray items => string.Join(',', items.Select(Text)),
            TomlTable named => string.Join(',', named.Select(pair => $"{pair.Key}={Text(pair.Value)}")),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
