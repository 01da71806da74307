using System.CommandLine;

namespace Rhoa.Cli;

/// <summary>A command that parses, calls and prints.</summary>
internal abstract class RhoaCommand : Command
{
    private readonly Option<string> language = new("--language")
    {
        HelpName = string.Join('|', Language.All),
        Description = "The language of messages, figures and reports. Data files and this help are always in English.",
    };

    protected RhoaCommand(string name, string description, string example)
        : base(name, description)
    {
        Example = example;
        Options.Add(language);
    }

    /// <summary>A command line that runs in any folder, with which the help ends.</summary>
    public string Example { get; }

    /// <summary>Carries the command out, and returns an <see cref="Exit"/> status.</summary>
    public abstract int Run(Call call);

    public Language? LanguageIn(ParseResult parsed) =>
        parsed.GetResult(language)?.Tokens is [.., var code] ? Language.Parse(code.Value) : null;

    /// <summary>Adds an option that takes a value. Values are parsed by <see cref="Call"/>, the same in every locale.</summary>
    public void Takes(string option, string value, string description) =>
        Options.Add(new Option<string>(option) { HelpName = value, Description = description });

    /// <summary>The same for one that may be given several times.</summary>
    public void TakesSeveral(string option, string value, string description) =>
        Options.Add(new Option<string[]>(option) { HelpName = value, Description = description });

    public void Flag(string option, string description) =>
        Options.Add(new Option<bool>(option) { Description = description, Arity = ArgumentArity.Zero });

    public void TakesFiles(string description, ArgumentArity arity, string name = "FILE") =>
        Arguments.Add(
            new Argument<string[]>(name)
            {
                Description = description,
                Arity = arity,
                CustomParser = result => [.. result.Tokens.Select(token => token.Value)],
            }
        );

    /// <summary>Adds --json, and --out if the command has <paramref name="files"/> to write.</summary>
    public void Outputs(string? files)
    {
        Flag("--json", "Print one JSON object at full precision.");
        if (files is not null)
        {
            Takes("--out", "DIR", $"Write {files} to this folder.");
        }
    }
}
