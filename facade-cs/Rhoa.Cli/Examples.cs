using Rhoa.Jobs;
using Rhoa.Reports;

namespace Rhoa.Cli;

/// <summary>The synthetic sheets that are compiled into the tool.</summary>
internal static class Examples
{
    public const string Site = "site";

    private static readonly string[] Resources =
    [
        .. typeof(Examples).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal),
    ];

    public static IEnumerable<string> Names => Resources.Where(name => !Path.HasExtension(name));

    public static int Run(CommandLine line)
    {
        string name = line.Words.FirstOrDefault("sounding");
        if (name == Site)
        {
            WriteSite(line.Terminal, line.Text("--out") ?? throw Request.Missing("out"));
        }
        else if (line.Has("--out"))
        {
            throw Request.Idle("out", Say("goes-with", ("option", $"example {Site}")));
        }
        else if (Names.Contains(name))
        {
            line.Terminal.Send(output => Copy(name, output));
        }
        else
        {
            throw Refusal.Argument(Say("no-such-example", ("name", name), ("names", Names.Append(Site))));
        }

        return Exit.Done;
    }

    /// <summary>These files are made to be edited, unlike results, so none is replaced.</summary>
    private static void WriteSite(Terminal terminal, string folder)
    {
        ReportFile[] files =
        [
            .. Resources
                .Where(file => file.StartsWith($"{Site}/", StringComparison.Ordinal))
                .Select(file => new ReportFile(Path.GetFileName(file), stream => Copy(file, stream))),
        ];
        if (files.Select(file => Path.Combine(folder, file.Name)).FirstOrDefault(File.Exists) is { } taken)
        {
            throw Refusal.Argument(Say("example-exists", ("path", taken)));
        }

        new Job { Folder = folder, Cancellation = terminal.Cancellation }.Add(files);
        Running.TellWritten(terminal, files.Select(file => file.Name), folder);
    }

    private static void Copy(string resource, Stream to)
    {
        using Stream content = typeof(Examples).Assembly.GetManifestResourceStream(resource)!;
        content.CopyTo(to);
    }
}
