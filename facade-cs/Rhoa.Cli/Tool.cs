using System.CommandLine;
using System.CommandLine.Help;
using Rhoa.Cli.Commands;
using Rhoa.Formats;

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

/// <summary>The command line was understood by the parser, but cannot be carried out.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>Parses a command line, runs it, and turns every refusal into a message and a status.</summary>
internal static class Tool
{
    /// <summary>A RootCommand would take its name from the assembly, which cannot be rhoa beside the library Rhoa.</summary>
    public static Command Commands() =>
        new("rhoa", "Rhoa turns geoelectric soundings into layers, and says how far they can be trusted.")
        {
            new HelpOption(),
            new VersionOption(),
            new InvertCommand(),
            new ServeCommand(),
            new ReadCommand(),
            new EarthingCommand(),
            new DirectCommand(),
            new ForwardCommand(),
            new VerifyCommand(),
            new WeightsCommand(),
            new DepthCommand(),
            new MonitorCommand(),
            new Command("terrain", "Correct readings for rough ground.")
            {
                new CorrectCommand(),
                new FactorCommand(),
                new WedgeCommand(),
                new LevelCommand(),
            },
            new Command("loop", "Sound with a horizontal loop, in the frequency domain.")
            {
                new LoopInvertCommand(),
                new LoopForwardCommand(),
                new LoopApparentCommand(),
            },
            new ExampleCommand(),
        };

    public static int Run(string[] args, Terminal terminal)
    {
        // A file's name may start with @, which the parser would otherwise take for a file of arguments.
        ParseResult parsed = Commands()
            .Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        var command = parsed.CommandResult.Command as RhoaCommand;
        try
        {
            if (parsed.Errors.Count > 0)
            {
                throw new UsageException(
                    $"{parsed.Errors[^1].Message} See `{Path(parsed.CommandResult.Command)} --help`."
                );
            }

            if (command is not null && parsed.Action is null)
            {
                return command.Run(new(parsed, terminal, args));
            }

            using StringWriter help = new() { NewLine = "\n" };
            parsed.Invoke(new() { Output = help });
            string example = (
                command ?? parsed.CommandResult.Command.Subcommands.OfType<RhoaCommand>().First()
            ).Example;
            terminal.Print(
                help.ToString().TrimEnd() + (parsed.Action is HelpAction ? $"\n\nExample:\n  {example}" : "")
            );
            return Exit.Done;
        }
        catch (OperationCanceledException)
        {
            terminal.Fail("interrupted. No file was written or changed.");
            return Exit.Interrupted;
        }
        catch (Exception error)
        {
            terminal.Fail(Explain(error));
            return IsRefusal(error) ? Exit.Refused : Exit.Fault;
        }
    }

    /// <summary>What to tell the user of a failure. A fault of the program's own gets no stack trace either.</summary>
    public static string Explain(Exception error) => IsRefusal(error) ? Words.Reason(error) : Words.Fault(error);

    /// <summary>Whether an exception is about the user's input or machine, and no fault of the program's.</summary>
    private static bool IsRefusal(Exception error) =>
        error is UsageException or FieldFileException or ArgumentException or NotSupportedException or IOException;

    private static string Path(Command command) =>
        command.Parents.OfType<Command>().FirstOrDefault() is { } parent ? $"{Path(parent)} {command.Name}" : "rhoa";
}
