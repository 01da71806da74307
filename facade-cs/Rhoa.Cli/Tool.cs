using System.CommandLine;
using System.CommandLine.Help;
using Rhoa.Formats;
using Rhoa.Jobs;

namespace Rhoa.Cli;

/// <summary>The exit statuses that scripts rely on.</summary>
internal static class Exit
{
    public const int Done = 0;
    public const int PartlyDone = 1;
    public const int Refused = 2;
    public const int Fault = 70;
    public const int Interrupted = 130;
}

/// <summary>Parses a command line, runs it, and turns every refusal into a message and a status.</summary>
internal static class Tool
{
    public static Wording Wording => Job.OptionWording;

    public static int Run(string[] args, Terminal terminal)
    {
        // A file's name may start with @, which the parser would otherwise take for a file of arguments.
        ParseResult parsed = Commands
            .All()
            .Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        (Command command, CommandLine line) = (parsed.CommandResult.Command, new(parsed, terminal));
        using IDisposable speaking = Language.Current.Use();
        try
        {
            if (line.Text("--language") is { } code)
            {
                Language.Parse(code).Use();
            }

            if (parsed.Action is not HelpAction && line.Slip() is { } slip)
            {
                throw Refusal.Argument(slip);
            }

            if (parsed.Errors is [.., var last])
            {
                throw Refusal.Argument(Say("bad-usage", ("problem", last.Message), ("command", Path(command))));
            }

            if (command is RhoaCommand chosen && parsed.Action is null)
            {
                return chosen.Run(line);
            }

            using StringWriter help = new() { NewLine = "\n" };
            parsed.Invoke(new() { Output = help });
            string example = (command as RhoaCommand ?? command.Subcommands.OfType<RhoaCommand>().First()).Example;
            terminal.Print(
                help.ToString().TrimEnd() + (parsed.Action is HelpAction ? $"\n\nExample:\n  {example}" : "")
            );
            return Exit.Done;
        }
        catch (Exception error)
        {
            bool isInterrupted = error is OperationCanceledException;
            Statement why = isInterrupted ? Say("interrupted") : Refusal.Explain(error);
            terminal.Fail(why);
            try
            {
                if (args.Contains("--json"))
                {
                    new JsonOutput(Wording).WriteError(terminal.Output, why);
                }
            }
            catch (Exception unwritten) when (unwritten is IOException or UnauthorizedAccessException)
            {
                // Standard error has the message already.
            }

            return isInterrupted ? Exit.Interrupted
                : Refusal.Of(error) is null ? Exit.Fault
                : Exit.Refused;
        }
    }

    private static string Path(Command command) =>
        command.Parents.OfType<Command>().FirstOrDefault() is { } parent ? $"{Path(parent)} {command.Name}" : "rhoa";
}
