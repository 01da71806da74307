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
internal sealed class UsageException : Exception
{
    public UsageException(Statement why)
        : base(Tool.Wording.Of(why)) => Refusal.Declare(this, why);
}

/// <summary>Parses a command line, runs it, and turns every refusal into a message and a status.</summary>
internal static class Tool
{
    /// <summary>Names each setting by its option.</summary>
    public static Wording Wording { get; } = new(new("Terms", typeof(Tool).Assembly));

    /// <summary>A RootCommand would take its name from the assembly, which cannot be rhoa beside the library Rhoa.</summary>
    public static Command Commands() =>
        new("rhoa", "Rhoa turns geoelectric soundings into layers, and says how far they can be trusted.")
        {
            new HelpOption(),
            new VersionOption(),
            new InvertCommand(),
            new ProjectCommand(),
            new Command("section", "Image the ground under a line of electrodes, in two dimensions.")
            {
                new SectionInvertCommand(),
                new SectionForwardCommand(),
            },
            new ServeCommand(),
            new ReadCommand(),
            new ConvertCommand(),
            new EarthingCommand(),
            new RodCommand(),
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

    public static int Run(string[] args, Terminal terminal, string? project = null)
    {
        // A file's name may start with @, which the parser would otherwise take for a file of arguments.
        ParseResult parsed = Commands()
            .Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        var command = parsed.CommandResult.Command as RhoaCommand;
        IDisposable? speaking = null;
        try
        {
            speaking = command?.LanguageIn(parsed)?.Use();
            if (command is not null && parsed.Action is not HelpAction)
            {
                RefuseSlips(command, args);
            }

            if (parsed.Errors.Count > 0)
            {
                throw new UsageException(
                    Say(
                        "bad-usage",
                        ("problem", parsed.Errors[^1].Message),
                        ("command", Path(parsed.CommandResult.Command))
                    )
                );
            }

            if (command is not null && parsed.Action is null)
            {
                return command.Run(new(parsed, terminal, args) { Project = project });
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
        finally
        {
            speaking?.Dispose();
        }
    }

    /// <summary>The parser would take a mistyped option for a file, and an option for the value of the one before it.</summary>
    private static void RefuseSlips(Command command, string[] args)
    {
        string[] words = [.. args.TakeWhile(word => word != "--")];
        foreach ((int i, string word) in words.Index().Where(word => word.Item is ['-', '-', ..]))
        {
            string name = word.Split('=', ':')[0];
            Option? option = command.Options.FirstOrDefault(known => known.Name == name);
            if (option is null && name is not ("--help" or "--version"))
            {
                throw new UsageException(Say("unknown-option", ("option", name)));
            }

            if (
                option?.Arity.MinimumNumberOfValues > 0
                && word == name
                && words.ElementAtOrDefault(i + 1) is ['-', '-', ..]
            )
            {
                throw new UsageException(Say("option-without-value", ("option", name), ("next", words[i + 1])));
            }
        }
    }

    private static string Path(Command command) =>
        command.Parents.OfType<Command>().FirstOrDefault() is { } parent ? $"{Path(parent)} {command.Name}" : "rhoa";
}
