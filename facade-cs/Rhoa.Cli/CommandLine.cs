using System.CommandLine;
using System.CommandLine.Parsing;
using Rhoa.Formats;
using Rhoa.Jobs;

namespace Rhoa.Cli;

/// <summary>A parsed command line, with the terminal that it was typed at.</summary>
internal sealed class CommandLine(ParseResult parsed, Terminal terminal)
{
    private readonly Source input = new(terminal.Input, "stdin");

    public Terminal Terminal => terminal;

    public string[] Words => [.. parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(Texts)];

    public Source[] Files => Array.ConvertAll(Words, SourceAt);

    /// <summary>The options that were given, without their dashes, and with their values in the plain form of a request.</summary>
    public (string Option, object Value)[] Given =>
        [.. Options.Select(option => (option.Option.Name[2..], ValueOf(option)))];

    private IEnumerable<OptionResult> Options =>
        parsed.CommandResult.Children.OfType<OptionResult>().Where(option => !option.Implicit);

    public bool Has(string flag) => Options.Any(option => option.Option.Name == flag);

    public string? Text(string flag) =>
        Options.Where(option => option.Option.Name == flag).SelectMany(Texts).LastOrDefault();

    /// <summary>
    /// The parser takes any word that it does not know for a file or a value, so "--layrs 3" would read two files. No file or
    /// value starts with two dashes, but after "--".
    /// </summary>
    public Statement? Slip()
    {
        bool IsOption(Token token) =>
            token.Value is ['-', '-', ..]
            && parsed
                .Tokens.TakeWhile(before => before.Type != TokenType.DoubleDash)
                .Any(before => ReferenceEquals(before, token));
        foreach (SymbolResult result in parsed.CommandResult.Children)
        {
            if (result.Tokens.FirstOrDefault(IsOption) is { Value: var word })
            {
                return result is OptionResult option
                    ? Say("option-without-value", ("option", option.Option.Name), ("next", word))
                    : Say("unknown-option", ("option", word.Split('=')[0]));
            }
        }

        return parsed.UnmatchedTokens.FirstOrDefault(word => word is ['-', '-', ..]) is { } unknown
            ? Say("unknown-option", ("option", unknown.Split('=')[0]))
            : null;
    }

    private static IEnumerable<string> Texts(SymbolResult result) => result.Tokens.Select(token => token.Value);

    private Source SourceAt(string path) => path == "-" ? input : new(path);

    private object ValueOf(OptionResult given)
    {
        bool isFile = given.Option.HelpName == Values.InputFile.Placeholder;
        return given.Option switch
        {
            Option<bool> => "true",
            Option<string[]> => Texts(given)
                .Select(object (text) => isFile ? SourceAt(text) : new object[] { text })
                .ToArray(),
            _ => isFile ? SourceAt(Texts(given).Last()) : Texts(given).Last(),
        };
    }
}
