using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using Rhoa.Formats;
using Rhoa.Formats.Results;

namespace Rhoa.Cli;

/// <summary>One run of a command: its options, its terminal, and the files that it has read.</summary>
internal sealed class Call(ParseResult parsed, Terminal terminal, string[] args)
{
    public Terminal Terminal { get; } = terminal;

    public CancellationToken Cancellation => Terminal.Cancellation;

    /// <summary>The files that were read, which are never written over.</summary>
    public List<string> Inputs { get; } = [];

    /// <summary>What failed in a batch that goes on.</summary>
    public List<string> Failures { get; } = [];

    /// <summary>The notices that belong to no one sounding or profile of the result.</summary>
    public List<Notice> Warnings { get; } = [];

    /// <summary>Whether --sounding has chosen among several models of a file.</summary>
    public bool ChoseModelBySounding { get; set; }

    public int Status => Failures.Count == 0 ? Exit.Done : Exit.PartlyDone;

    public string CommandLine => Words.CommandLine(args);

    public string[] Files =>
        (parsed.CommandResult.Command.Arguments is [Argument<string[]> own] ? parsed.GetValue(own) ?? [] : [])
            is var files
        && Array.Find(files, file => file.StartsWith("--", StringComparison.Ordinal)) is { } unknown
            ? throw new UsageException($"this command has no option {unknown}. See its --help.")
            : files;

    /// <summary>How an enum's member is spelled on the command line: DipoleDipole is dipole-dipole.</summary>
    public static string Spelled<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static double Parse(string text, string option) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : throw new UsageException(
                $"{option}: {Words.Quoted(text)} is not a number. Write numbers with a decimal point, and separate a list by commas."
            );

    public static T Parse<T>(string text, string option, params T[] choices)
        where T : struct, Enum
    {
        T[] allowed = choices.Length > 0 ? choices : Enum.GetValues<T>();
        return
            Array.FindIndex(allowed, choice => Spelled(choice).Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
                is >= 0
                    and var i
            ? allowed[i]
            : throw new UsageException(
                $"{option}: {Words.Quoted(text)} is not one of {string.Join(", ", allowed.Select(Spelled))}."
            );
    }

    /// <summary>Whether the option was given. One that the command lacks never is.</summary>
    public bool Has(string option) =>
        parsed.CommandResult.Command.Options.FirstOrDefault(own => own.Name == option) is { } known
        && parsed.GetResult(known) is { Implicit: false };

    public string? Text(string option) => Has(option) ? parsed.GetValue<string>(option) : null;

    public string[] Repeated(string option) => Has(option) ? parsed.GetValue<string[]>(option)! : [];

    public string[] List(string option) => Text(option)?.Split(',', StringSplitOptions.TrimEntries) ?? [];

    public double? Number(string option) => Text(option) is { } text ? Parse(text, option) : null;

    public double[] Numbers(string option) => [.. List(option).Select(text => Parse(text, option))];

    public double Required(string option) => Number(option) ?? throw Missing(option);

    public double[] RequiredList(string option) => Has(option) ? Numbers(option) : throw Missing(option);

    public int? Whole(string option) =>
        Text(option) is not { } text ? null
        : int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) ? value
        : throw new UsageException($"{option}: {Words.Quoted(text)} is not a whole number.");

    public T? Choice<T>(string option, params T[] choices)
        where T : struct, Enum => Text(option) is { } text ? Parse(text, option, choices) : null;

    /// <summary>Whether an option with two values has the first. Null if it was not given.</summary>
    public bool? Either(string option, string first, string second) =>
        Text(option) is not { } text ? null
        : text == first || text == second ? text == first
        : throw new UsageException($"{option}: {Words.Quoted(text)} is neither {first} nor {second}.");

    /// <summary>Refuses an option that would do nothing, so that nobody believes that it did.</summary>
    public void Refuse(bool when, string why, params IEnumerable<string> options)
    {
        if (when && options.FirstOrDefault(Has) is { } idle)
        {
            throw new UsageException($"{idle} {why}");
        }
    }

    /// <summary>Shows notices that concern the whole run, and keeps them for its JSON.</summary>
    public void Warn(string? about, IReadOnlyList<Notice> notices)
    {
        Warnings.AddRange(notices);
        Terminal.Warn(about, notices);
    }

    /// <summary>Reports one failure of a batch.</summary>
    public void Fail(string message)
    {
        Failures.Add(message);
        Terminal.Fail(message);
    }

    /// <summary>Writes the files if --out was given, all of them or none, and then prints the result as JSON or as text.</summary>
    public int Finish(JsonRecord json, Func<IEnumerable<object?>> text, Action<OutputFolder>? files = null)
    {
        ResultFile.Complete(json, Failures, Warnings);
        if (Text("--out") is { } path)
        {
            using OutputFolder folder = new(path, Inputs, Cancellation);
            files?.Invoke(folder);
            Terminal.Tell($"Wrote {folder.Commit()}.\n");
        }

        try
        {
            Print(json, text);
        }
        catch (IOException error)
        {
            throw new UsageException(
                $"cannot print the result: {error.Message.TrimEnd('.')}. Send the output elsewhere."
            );
        }

        return Status;
    }

    private void Print(JsonRecord json, Func<IEnumerable<object?>> text)
    {
        if (Has("--json"))
        {
            json.WriteTo(Terminal.Output);
            return;
        }

        foreach (object line in text().OfType<object>())
        {
            Terminal.Print(line is string plain ? Words.Printable(plain) : line);
        }
    }

    private static UsageException Missing(string option) => new($"{option} is needed. See this command's --help.");
}
