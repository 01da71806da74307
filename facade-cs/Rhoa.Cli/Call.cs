using System.CommandLine;
using System.Globalization;
using Rhoa.Formats;
using Rhoa.Jobs;
using Rhoa.Reports;

namespace Rhoa.Cli;

/// <summary>One run of a command: its options, its terminal, and the files that it has read.</summary>
internal sealed class Call(ParseResult parsed, Terminal terminal, string[] args)
{
    /// <summary>The options whose numbers are in m, unless a unit follows them.</summary>
    private static readonly string[] Lengths =
    [
        "--below",
        "--burial",
        "--corridor",
        "--diameter",
        "--electrode-spacing",
        "--exclude-spacing",
        "--height",
        "--length",
        "--map-depths",
        "--map-reach",
        "--merge",
        "--mn2",
        "--offset",
        "--radius",
        "--rod-depth",
        "--rod-spacing",
        "--spacing",
        "--thickness",
    ];

    private HashSet<Statement>? failed;

    public Terminal Terminal { get; } = terminal;

    /// <summary>The project file that this command line was made from.</summary>
    public string? Project { get; init; }

    public CancellationToken Cancellation => Terminal.Cancellation;

    public Job Job =>
        field ??= new()
        {
            Cancellation = Cancellation,
            Progress = Terminal.ShowsProgress ? new ProgressBar(Terminal) : null,
            OnRead = file => Warn(file.Name, file.Notices),
            OnReadLoops = file => Warn(file.Name, file.Notices),
            OnNotice = notice => Warn(null, [notice]),
            OnFailure = Terminal.Fail,
            KeepsFits = Project is not null,
            Wording = Tool.Wording,
            Command = Words.CommandLine(Project is null ? args : ["project", Path.GetFileName(Project)]),
            Folder = Text("--out"),
        };

    /// <summary>The notices that belong to no one sounding or profile of the result.</summary>
    public List<Notice> Warnings { get; } = [];

    /// <summary>Whether --sounding has chosen among several models of a file.</summary>
    public bool ChoseModelBySounding { get; set; }

    public string[] Files =>
        parsed.CommandResult.Command.Arguments is [Argument<string[]> declared] ? parsed.GetValue(declared) ?? [] : [];

    /// <summary>The command's files, where - is standard input.</summary>
    public Source[] Sources => Array.ConvertAll(Files, Source);

    public Source Source(string path) => path == "-" ? new(Terminal.Input, "stdin") : new(path);

    public static double Parse(string text, string option) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : (
                Lengths.Contains(option) ? DisplayUnits.ParseLength(text)
                : option == "--rho" ? DisplayUnits.ParseResistivity(text)
                : null
            ) ?? throw new UsageException(Say("option-not-a-number", ("option", option), ("text", text)));

    public static T Parse<T>(string text, string option, params T[] choices)
        where T : struct, Enum
    {
        T[] allowed = choices.Length > 0 ? choices : Enum.GetValues<T>();
        return
            Array.FindIndex(allowed, choice =>
                Words.Spelled(choice).Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)
            )
                is >= 0
                    and var i
            ? allowed[i]
            : throw new UsageException(Say("not-a-choice", ("option", option), ("text", text), ("choices", allowed)));
    }

    /// <summary>Whether the option was given. One that the command lacks never is.</summary>
    public bool Has(string option) =>
        parsed.CommandResult.Command.Options.FirstOrDefault(declared => declared.Name == option) is { } known
        && parsed.GetResult(known) is { Implicit: false };

    public string? Text(string option) => Has(option) ? parsed.GetValue<string>(option) : null;

    public string[] Repeated(string option) => Has(option) ? parsed.GetValue<string[]>(option)! : [];

    public string[] List(string option) => Text(option)?.Split(',', StringSplitOptions.TrimEntries) ?? [];

    /// <summary>The items of a list, each with the station that it names before a colon, or null: "rho1=100,S3:depth2=12".</summary>
    public (string? Station, string Item)[] Addressed(string option) =>
        [
            .. List(option)
                .Select(item =>
                    item.LastIndexOf(':') is > 0 and var colon
                        ? (item[..colon].Trim(), item[(colon + 1)..].Trim())
                        : ((string?)null, item)
                ),
        ];

    public double? Number(string option) => Text(option) is { } text ? Parse(text, option) : null;

    public double[] Numbers(string option) => [.. List(option).Select(text => Parse(text, option))];

    public double Required(string option) => Number(option) ?? throw Missing(option);

    public string RequiredText(string option) => Text(option) ?? throw Missing(option);

    public double[] RequiredList(string option) => Has(option) ? Numbers(option) : throw Missing(option);

    public int? Whole(string option) => Text(option) is { } text ? ParseWhole(text, option) : null;

    public static int ParseWhole(string text, string option) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw new UsageException(Say("option-not-whole", ("option", option), ("text", text)));

    public T? Choice<T>(string option, params T[] choices)
        where T : struct, Enum => Text(option) is { } text ? Parse(text, option, choices) : null;

    /// <summary>Whether an option with two values has the first. Null if it was not given.</summary>
    public bool? Either(string option, string first, string second) =>
        Text(option) is not { } text ? null
        : text == first || text == second ? text == first
        : throw new UsageException(
            Say("not-either", ("option", option), ("text", text), ("first", first), ("second", second))
        );

    /// <summary>Refuses an option that would do nothing, so that nobody believes that it did.</summary>
    public void Refuse(bool when, Statement why, params IEnumerable<string> options)
    {
        if (when && options.FirstOrDefault(Has) is { } idle)
        {
            throw new UsageException(Say("idle-option", ("option", idle), ("why", why)));
        }
    }

    /// <summary>Shows notices that concern the whole run, and keeps them for its JSON.</summary>
    public void Warn(string? about, IReadOnlyList<Notice> notices)
    {
        Warnings.AddRange(notices);
        Terminal.Warn(about, notices);
    }

    /// <summary>Some notices, without the failures among them that standard error has had already.</summary>
    public IEnumerable<Notice> Untold(IEnumerable<Notice> notices)
    {
        failed ??= [.. Job.Failures.Select(why => why with { Place = Place.Anywhere })];
        return notices.Where(notice => !failed.Contains(notice.Statement));
    }

    /// <summary>Writes the files if --out was given, all of them or none, and then prints the result as JSON or as text.</summary>
    /// <param name="json">The result, for programs.</param>
    /// <param name="text">The same for people.</param>
    /// <param name="files">What --out gets.</param>
    /// <param name="hasAnswer">False where every fit failed, so that the result only shows how.</param>
    /// <param name="areResults">False for field data, which join what the folder holds.</param>
    public int Finish(
        Members json,
        Func<IEnumerable<object?>> text,
        Func<IReadOnlyList<ReportFile>>? files = null,
        bool hasAnswer = true,
        bool areResults = true
    )
    {
        if (Job.Folder is { } folder && files?.Invoke() is { } written)
        {
            Action<IReadOnlyList<ReportFile>> write = areResults ? Job.Write : Job.Add;
            write(written);
            IEnumerable<string> names = written.Select(file =>
                file.Name.Split('/') is [var inner, _] ? inner + "/" : file.Name
            );
            Terminal.Tell(Tr("Wrote {files:/12} to {folder}.", ("files", names.Distinct()), ("folder", folder)) + "\n");
        }

        if (Has("--json"))
        {
            Terminal.Send(output => new JsonOutput(Tool.Wording).Write(output, json, Job.Failures, Warnings));
        }

        foreach (object line in Has("--json") ? [] : text().OfType<object>())
        {
            Terminal.Print(line is string plain ? Words.Printable(plain) : line);
        }

        return Job.Failures.Count == 0 ? Exit.Done
            : Job.Failures.Any(why => why.Code == "fault") ? Exit.Fault
            : hasAnswer ? Exit.PartlyDone
            : Exit.Refused;
    }

    private static UsageException Missing(string option) => new(Say("option-missing", ("option", option)));
}
