using Rhoa.Documents;
using Rhoa.Formats;
using Rhoa.Jobs;

namespace Rhoa.Cli;

/// <summary>Binds a command line to a request, runs it, writes its files and prints its result.</summary>
internal static class Running
{
    public static int Job(JobRow job, CommandLine line) =>
        Run(Request.Of(job.Kind, line.Files, job.Settings(line.Given)), line.Terminal);

    public static int Project(CommandLine line)
    {
        Source project = line.Files[0];
        return Run(ProjectFile.Read(project, line.Given), line.Terminal, project);
    }

    public static void TellWritten(Terminal terminal, IEnumerable<string> files, string folder)
    {
        IEnumerable<string> names = files.Select(file => file.Split('/') is [var inner, _] ? inner + "/" : file);
        terminal.Tell(Tr("Wrote {files:/12} to {folder}.", ("files", names.Distinct()), ("folder", folder)) + "\n");
    }

    private static int Run(Request request, Terminal terminal, Source? project = null)
    {
        // A project may name its language. Tool.Run ends that, once it has told any refusal.
        request.Language?.Use();
        Job job = new()
        {
            Folder = request.Out,
            Project = project,
            Documents = () => new DocumentWriter(),
            Wording = Tool.Wording,
            Cancellation = terminal.Cancellation,
            Progress = terminal.ShowsProgress ? new ProgressBar(terminal) : null,
            OnWarning = terminal.Warn,
            OnFailure = terminal.Fail,
        };
        Result result = job.Run(request);
        if (request.Out is { } folder)
        {
            TellWritten(terminal, job.Write(request, result), folder);
        }

        if (request.Json)
        {
            terminal.Send(output =>
                new JsonOutput(Tool.Wording).Write(output, result.Json, job.Failures, job.Warnings)
            );
        }
        else
        {
            foreach (object line in result.Summary().OfType<object>())
            {
                terminal.Print(
                    line is ResultTable
                        ? line
                        : Words.Printable(line is Statement said ? Tool.Wording.Of(said) : $"{line}")
                );
            }
        }

        job.Tell(result.Caveats);
        return job.Failures switch
        {
            [] => Exit.Done,
            _ when job.Failures.Any(why => why.Code == "fault") => Exit.Fault,
            _ => result.HasAnswer ? Exit.PartlyDone : Exit.Refused,
        };
    }
}
