using System.CommandLine;

namespace Rhoa.Cli.Commands;

internal sealed class ProjectCommand : RhoaCommand
{
    public ProjectCommand()
        : base(
            "project",
            "Make a survey's report again from a project file, which holds its files, options and conclusions.",
            "rhoa example site --out site && rhoa project site/site.toml"
        )
    {
        TakesFiles(
            "A TOML file whose keys are the options of invert, loop invert or section invert.",
            ArgumentArity.ExactlyOne
        );
        Outputs(null);
    }

    public override int Run(Call call)
    {
        string path = call.Files[0];
        string[] args = call.Source(path).Read((stream, name) => ProjectFile.Arguments(stream, name));

        // A language on the command line goes before the file's, so that one project gives reports in several.
        args = call.Text("--language") is { } code
            ? [.. args.Where(word => !word.StartsWith("--language=", StringComparison.Ordinal)), $"--language={code}"]
            : args;
        return Tool.Run([.. args, .. call.Has("--json") ? ["--json"] : Array.Empty<string>()], call.Terminal, path);
    }
}
