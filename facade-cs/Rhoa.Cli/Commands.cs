using System.CommandLine;
using System.CommandLine.Help;
using Rhoa.Jobs;

namespace Rhoa.Cli;

/// <summary>A command, with a command line that runs in any folder, with which its help ends.</summary>
internal sealed class RhoaCommand(string name, string help, string example, Func<CommandLine, int> run)
    : Command(name, help)
{
    public string Example => example;

    /// <summary>Carries the command out, and returns an <see cref="Exit"/> status.</summary>
    public int Run(CommandLine line) => run(line);
}

/// <summary>The tool's commands: one for each job, with the options of the table, and three of its own.</summary>
internal static class Commands
{
    private const string Piped = "; - is standard input.";

    private static readonly Dictionary<string, string> Groups = new()
    {
        ["section"] = "Image the ground under a line of electrodes, in two dimensions.",
        ["terrain"] = "Correct readings for rough ground.",
        ["loop"] = "Sound with a horizontal loop, in the frequency domain.",
    };

    /// <summary>A RootCommand would take its name from the assembly, which cannot be rhoa beside the library Rhoa.</summary>
    public static Command All()
    {
        Command root = new(
            "rhoa",
            "Rhoa turns geoelectric soundings into layers, and says how far they can be trusted."
        )
        {
            new HelpOption(),
            new VersionOption(),
        };
        foreach (IGrouping<string, JobRow> group in JobTable.All.GroupBy(job => job.Name.Split(' ')[0]))
        {
            Command parent = root;
            if (Groups.TryGetValue(group.Key, out string? help))
            {
                root.Add(parent = new(group.Key, help));
            }

            foreach (JobRow job in group)
            {
                parent.Add(Of(job));
            }
        }

        root.Add(Project());
        root.Add(Serve());
        root.Add(Example());
        return root;
    }

    private static RhoaCommand Of(JobRow job)
    {
        RhoaCommand command = new(job.Name.Split(' ')[^1], job.Help, job.Example, line => Running.Job(job, line));
        if (job.Files.Most > 0)
        {
            command.Add(Files(job.Files.Help + Piped, new(job.Files.Least, job.Files.Most)));
        }

        foreach (OptionRow option in job.Options)
        {
            command.Add(Of(option));
        }

        return command;
    }

    private static Option Of(OptionRow row) =>
        row.Value switch
        {
            { Shape: "flag" } => Flag(row.Flag, row.Help),
            { Repeats: true } => new Option<string[]>(row.Flag)
            {
                HelpName = row.Value.Placeholder,
                Description = row.Help,
            },
            _ => Valued(row.Flag, row.Value.Placeholder, row.Help),
        };

    private static Option Shared(string name) => Of(JobKind.Invert.Row().Option(name)!);

    private static RhoaCommand Project() =>
        new(
            "project",
            "Run a job again from its project file, or from work that the workbench saved.",
            "rhoa example site --out site && rhoa project site/site.toml",
            Running.Project
        )
        {
            Files(
                "A TOML file whose keys are the options of a command, such as any job.toml; or saved work.",
                ArgumentArity.ExactlyOne
            ),
            Valued("--out", "DIR", "Write the results to this folder, in place of the project's. It may lie anywhere."),
            Valued(
                "--logo",
                "FILE",
                "The picture for the report's head, in place of the project's. It may lie anywhere."
            ),
            Shared("json"),
            Shared("language"),
        };

    private static RhoaCommand Serve() =>
        new(
            "serve",
            "Open the workbench in a browser: drag the layers, and watch the curve follow.",
            "rhoa example survey | rhoa serve -",
            line => Serving.RunAsync(line).GetAwaiter().GetResult()
        )
        {
            Files("Field sheets, or saved work" + Piped, ArgumentArity.ZeroOrMore),
            Valued(
                "--port",
                "N",
                $"The port on this machine. Default {Workbench.WorkbenchServer.UsualPort}; 0 takes any free one."
            ),
            Flag("--no-browser", "Only print the address."),
            Shared("language"),
        };

    private static RhoaCommand Example() =>
        new(
            "example",
            "Print a synthetic field sheet, to try a command on or to copy the layout of.",
            "rhoa example sounding",
            Examples.Run
        )
        {
            Files(
                $"Which: {string.Join(", ", Examples.Names)}; or {Examples.Site}, with --out.",
                ArgumentArity.ZeroOrOne,
                "NAME"
            ),
            Valued("--out", "DIR", "Write the site's sheets, stations, boreholes and project file to this folder."),
            Shared("language"),
        };

    private static Option<string> Valued(string flag, string placeholder, string help) =>
        new(flag) { HelpName = placeholder, Description = help };

    private static Option<bool> Flag(string flag, string help) =>
        new(flag) { Description = help, Arity = ArgumentArity.Zero };

    private static Argument<string[]> Files(string help, ArgumentArity arity, string name = "FILE") =>
        new(name)
        {
            Description = help,
            Arity = arity,
            CustomParser = result => [.. result.Tokens.Select(token => token.Value)],
        };
}
