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
        Takes("--out", "DIR", "Write the results to this folder, in place of the project's. It may lie anywhere.");
        Takes("--logo", "FILE", "The picture for the report's head, in place of the project's. It may lie anywhere.");
    }

    public override int Run(Call call)
    {
        string path = call.Files[0];
        string[] given = Array.FindAll(["--language", "--out", "--logo"], call.Has);
        List<string> args =
        [
            .. call.Source(path)
                .Read((stream, name) => ProjectFile.Arguments(stream, name, given.Select(option => option[2..]))),
            .. given.Select(option => $"{option}={call.Text(option)}"),
        ];
        if (call.Has("--json"))
        {
            args.Add("--json");
        }

        return Tool.Run([.. args], call.Terminal, path);
    }
}
