using System.Collections.Immutable;
using System.Reflection;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>An option with its value, in the plain form that every front end gives and a project stores.</summary>
internal sealed record Setting(OptionRow Option, object Value)
{
    /// <summary>Whether saved work gave it. The page keeps what its hidden controls hold, so an idle one is dropped, not refused.</summary>
    public bool IsSaved { get; init; }
}

/// <summary>What a job found: as JSON, as lines and tables to read, and as files. Each is worked out when it is asked for.</summary>
internal sealed record Result(
    Members Json,
    Func<IEnumerable<object?>> Summary,
    Func<ReportContext, IReadOnlyList<ReportFile>> Files
)
{
    /// <summary>The site, soil or sections themselves, for a front end that shows them in its own way.</summary>
    public object? Value { get; init; }

    /// <summary>False where every fit failed, so that the result only shows how.</summary>
    public bool HasAnswer { get; init; } = true;

    /// <summary>The warnings that belong after the answer.</summary>
    public IEnumerable<Warning> Caveats { get; init; } = [];

    /// <summary>Whether the files are field data, which join what a folder holds, in place of results.</summary>
    public bool IsFieldData { get; init; }
}

/// <summary>
/// All that a job is asked, as an immutable value. Each job has a request of its own, whose fields the <see cref="OptionTable"/>
/// describes. <see cref="Of"/> is the only way to make one.
/// </summary>
internal abstract record Request
{
    /// <summary>Stands for the job's files in a project, and in the rules of options.</summary>
    public const string FilesKey = "files";

    public JobRow Job { get; private set; } = null!;
    public ImmutableArray<Source> Files { get; private set; }

    /// <summary>What its fields were filled from.</summary>
    public ImmutableArray<Setting> Settings { get; private set; }

    public string? Out { get; init; }
    public bool Json { get; init; }
    public Language? Language { get; init; }
    public string? Sounding { get; init; }
    public SheetSettings Sheets { get; init; } = new();
    public ReportSettings Report { get; init; } = new();
    public FigureSettings Drawing { get; init; } = new();

    /// <summary>Reads and checks the settings of a job. Where its only file is saved work, that gives the options that they do not.</summary>
    /// <exception cref="ArgumentException">A value cannot be read, is missing, or would be ignored.</exception>
    public static Request Of(JobKind kind, IEnumerable<Source> files, IEnumerable<Setting> settings)
    {
        (JobRow job, ImmutableArray<Source> sources, Setting[] given) = (kind.Row(), [.. files], [.. settings]);
        IEnumerable<Setting> saved = sources is [var only] ? SavedWork.Settings(job, only) : [];
        Request request = Bound(job, sources, [.. given.UnionBy(saved, setting => setting.Option)])
            .WithoutIdle(setting => setting.IsSaved);
        foreach ((OptionRow option, _) in request.Settings.Where(setting => !setting.IsSaved))
        {
            bool writesNothing = option.IsForFiles && request.Out is null;
            if ((writesNothing ? Say("goes-with", ("option", "--out")) : option.WhyIdle(request)) is { } why)
            {
                throw Idle(option.Name, why);
            }
        }

        OptionRow? missing = job.Options.FirstOrDefault(option =>
            option.RequiredBy.HasFlag(kind) && !request.Has(option.Name)
        );
        return missing is null ? request : throw Missing(missing.Name);
    }

    /// <summary>The refusal of an option that would do nothing, so that nobody believes that it did.</summary>
    public static ArgumentException Idle(string option, Statement why) =>
        Refusal.Argument(Say("idle-option", ("option", $"--{option}"), ("why", why)));

    public static ArgumentException Missing(string option) =>
        Refusal.Argument(Say("option-missing", ("option", $"--{option}")));

    /// <summary>The request that some settings make as they are, unchecked.</summary>
    public static Request Bound(JobRow job, ImmutableArray<Source> files, IEnumerable<Setting> settings)
    {
        var request = (Request)Activator.CreateInstance(job.Request)!;
        (request.Job, request.Files) = (job, files);
        request.Settings =
        [
            .. settings.Where(setting => setting.Option.Value.Shape != "flag" || setting.Value is not "false"),
        ];
        foreach ((OptionRow option, object value) in request.Settings)
        {
            (object owner, PropertyInfo field) = request.FieldOf(option);
            field.SetValue(owner, option.Value.Parse(value, option.Flag));
        }

        return request;
    }

    public bool Takes(string option) => option == FilesKey ? Job.Files.Most > 0 : Job.Option(option) is not null;

    public bool Has(string option) => option == FilesKey ? !Files.IsEmpty : Text(option) is not null;

    public string? Text(string option) =>
        Settings.FirstOrDefault(setting => setting.Option.Name == option) is { } given
            ? ValueKind.TextOf(given.Value)
            : null;

    /// <summary>The same request without those of some settings that it would ignore.</summary>
    public Request WithoutIdle(Func<Setting, bool> mayDrop) =>
        Settings.FirstOrDefault(setting => mayDrop(setting) && setting.Option.WhyIdle(this) is not null) is { } idle
            ? Bound(Job, Files, Settings.Remove(idle)).WithoutIdle(mayDrop)
            : this;

    /// <summary>The field of an option: the request's own, or that of one of its records of settings.</summary>
    public (object Owner, PropertyInfo Field) FieldOf(OptionRow option) =>
        GetType()
            .GetProperties()
            .Where(member => member.PropertyType.IsAssignableTo(typeof(ISettings)))
            .Select(member => member.GetValue(this)!)
            .Prepend(this)
            .Select(owner => (Owner: owner, Field: owner.GetType().GetProperty(option.Field)!))
            .Where(found => found.Field is not null && !found.Field.PropertyType.IsAssignableTo(typeof(ISettings)))
            .ToArray()
            is [var first, ..]
            ? first
            : throw new InvalidOperationException($"{GetType().Name} has no field {option.Field} for {option.Flag}.");

    /// <summary>Does the work. Front ends call <see cref="Jobs.Job.Run"/>.</summary>
    public abstract Result Run(Job job);
}

/// <summary>Marks a record of fields that the requests of several jobs share.</summary>
internal interface ISettings;
