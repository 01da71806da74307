using System.CommandLine;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class ExampleCommand : RhoaCommand
{
    private const string Site = "site";

    private static readonly string[] Resources =
    [
        .. typeof(ExampleCommand).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal),
    ];
    private static readonly string[] Names = [.. Resources.Where(name => !Path.HasExtension(name))];

    public ExampleCommand()
        : base(
            "example",
            "Print a synthetic field sheet, to try a command on or to copy the layout of.",
            "rhoa example sounding"
        )
    {
        TakesFiles($"Which: {string.Join(", ", Names)}; or {Site}, with --out.", ArgumentArity.ZeroOrOne, "NAME");
        Takes("--out", "DIR", "Write the site's sheets, stations, boreholes and project file to this folder.");
    }

    public override int Run(Call call)
    {
        string name = call.Files.FirstOrDefault("sounding");
        call.Refuse(name != Site, Say("goes-with", ("option", $"example {Site}")), "--out");
        if (name == Site)
        {
            string folder = call.RequiredText("--out");
            ReportFile[] files =
            [
                .. Resources
                    .Where(file => file.StartsWith($"{Site}/", StringComparison.Ordinal))
                    .Select(file => new ReportFile(Path.GetFileName(file), stream => Copy(file, stream))),
            ];

            // These are made to be edited, unlike results.
            return files.Select(file => Path.Combine(folder, file.Name)).FirstOrDefault(File.Exists) is { } taken
                ? throw new UsageException(Say("example-exists", ("path", taken)))
                : call.Finish([], () => [], () => files, areResults: false);
        }

        call.Terminal.Send(output =>
            Copy(
                Names.Contains(name)
                    ? name
                    : throw new UsageException(Say("no-such-example", ("name", name), ("names", Names.Append(Site)))),
                output
            )
        );
        return Exit.Done;
    }

    private static void Copy(string resource, Stream to)
    {
        using Stream content = typeof(ExampleCommand).Assembly.GetManifestResourceStream(resource)!;
        content.CopyTo(to);
    }
}
