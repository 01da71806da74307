using System.Collections.Immutable;
using System.Text.Json;

namespace Rhoa.Jobs;

/// <summary>A part of the workbench's page, which shows the options that name it.</summary>
internal enum Form
{
    Electrodes,
    Positions,
    Coils,
    Cells,
    Text,
    Target,
    Ranking,
    Sections,
    Stations,
    Soil,
    Rods,
    Line,
    Report,
}

/// <summary>How the page shows an option. <paramref name="Unset"/> stands in its control while it has no value.</summary>
internal sealed record Control(Form Form, string Label, string Unset);

/// <summary>A case in which some jobs would ignore an option, and so refuse it.</summary>
internal sealed record IdleRule(Func<Request, bool> Holds, Statement Why, JobKind Jobs);

/// <summary>One option of some jobs: a flag of the tool, a key of a project and of saved work, and perhaps a control on the page.</summary>
/// <param name="Name">"rod-depth". It fills the field RodDepth of the request, or of one of the request's settings.</param>
/// <param name="Jobs">Those that take it. Other jobs may have another row of the same name.</param>
/// <param name="Value">How its text is read.</param>
internal sealed record OptionRow(string Name, JobKind Jobs, ValueKind Value)
{
    public string Help { get; private init; } = "";

    public Control? Control { get; private init; }

    public JobKind RequiredBy { get; private init; }

    public ImmutableArray<IdleRule> Rules { get; private init; } = [];

    /// <summary>The options that its rules name.</summary>
    public ImmutableArray<string> Others { get; private init; } = [];

    /// <summary>Whether it only changes the files that are written.</summary>
    public bool IsForFiles { get; private init; }

    public string Flag => $"--{Name}";

    public string Field => string.Concat(Name.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    /// <summary>Its member in saved work: "rodDepth".</summary>
    public string Key => JsonNamingPolicy.CamelCase.ConvertName(Field);

    public OptionRow Says(string help) => this with { Help = help };

    public OptionRow On(Form form, string label, string unset = "") => this with { Control = new(form, label, unset) };

    public OptionRow Required(JobKind jobs = JobKind.Any) => this with { RequiredBy = jobs };

    public OptionRow ForFiles() => this with { IsForFiles = true };

    public OptionRow IdleIf(Func<Request, bool> holds, Statement why, JobKind jobs = JobKind.Any) =>
        this with
        {
            Rules = Rules.Add(new(holds, why, jobs)),
        };

    public OptionRow NotWith(string other, Statement why, JobKind jobs = JobKind.Any) =>
        IdleIf(request => request.Has(other), why, jobs) with
        {
            Others = Others.Add(other),
        };

    /// <summary>Where saved work gives it, it gives way to another option.</summary>
    public OptionRow YieldsTo(string other, Statement why) =>
        IdleIf(
            request =>
                request.Has(other) && request.Settings.Any(setting => setting.IsSaved && setting.Option.Name == Name),
            why
        ) with
        {
            Others = Others.Add(other),
        };

    /// <summary>In the jobs that take the first of some other options, it needs one of them.</summary>
    public OptionRow Needs(params string[] others)
    {
        Statement why =
            others[0] == Request.FilesKey ? Say("needs-a-file") : Say("goes-with", ("option", $"--{others[0]}"));
        OptionRow ruled = IdleIf(request => request.Takes(others[0]) && !others.Any(request.Has), why);
        return ruled with { Others = Others.AddRange(others) };
    }

    /// <summary>Why a request would ignore it, or null.</summary>
    public Statement? WhyIdle(Request request) =>
        Rules.FirstOrDefault(rule => rule.Jobs.HasFlag(request.Job.Kind) && rule.Holds(request))?.Why;
}
