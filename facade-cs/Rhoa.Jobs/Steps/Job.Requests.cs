using System.Resources;
using Rhoa.Formats;
using Rhoa.Reports;
using Rhoa.Reports.Pages;

namespace Rhoa.Jobs;

public sealed partial class Job
{
    private static readonly ResourceManager Terms = new("Terms", typeof(Job).Assembly);

    /// <summary>Names each setting by its option.</summary>
    internal static Wording OptionWording { get; } =
        Wording
            .Library.With(key =>
                key[0] == '@' && OptionTable.All.Any(option => option.Name == key[1..]) ? $"--{key[1..]}" : null
            )
            .With(key => Terms.GetString(key, System.Globalization.CultureInfo.InvariantCulture));

    /// <summary>The project that the request was read from.</summary>
    internal Source? Project { get; init; }

    /// <summary>What writes PDF, Word and PNG. It is made only for a request that asks for one of them.</summary>
    internal Func<IDocumentWriter>? Documents { get; init; }

    /// <summary>Whether the request's choice of a sounding has been used on a file of models.</summary>
    internal bool HasChosenModel { get; set; }

    /// <summary>Whether the job's project is the one among the results that it replaces.</summary>
    private bool IsRunAgain => Folder is not null && inputs.Includes(Path.Combine(Folder, ProjectWriter.Name));

    /// <summary>The one way in which every front end runs a job.</summary>
    internal Result Run(Request request)
    {
        if (Project is not null)
        {
            inputs.Add(Project);
        }

        // Results that are made anew in their place must not shrink because a sheet has moved.
        if (IsRunAgain && request.Files.FirstOrDefault(file => !File.Exists(file.Name)) is { } missing)
        {
            throw new FieldFileException(Say("no-such-file").At(new() { File = missing.Name }));
        }

        // A logo, a style or a language that cannot be printed is refused before any long work.
        ReportContext context = ContextOf(request);
        if (request.Drawing.NeedsDocuments)
        {
            Documents!().Check(context);
        }

        return request.Run(this);
    }

    /// <summary>A result's files, with the project that makes them again. A project does not write over itself.</summary>
    internal IReadOnlyList<ReportFile> FilesOf(Request request, Result result)
    {
        ProjectWriter project = new(request);
        ReportContext context = ContextOf(request) with { Project = project.ForReport() };
        IReadOnlyList<ReportFile> own = result.Files(context);
        if (request.Has("report") && own.All(file => file.Describe is null))
        {
            IReadOnlyList<ReportFile> drawn = own;
            own =
            [
                ReportFile.Html("report", () =>
                    PlainReport.Of($"rhoa {request.Job.Name}", result.Summary(), drawn, context)
                ),
                .. own,
            ];
        }

        if (request.Drawing.NeedsDocuments)
        {
            own = Documents!().In(own, request.Drawing.Report, request.Drawing.Figures);
        }

        return [.. own, .. IsRunAgain ? [] : project.Files()];
    }

    /// <summary>Writes them to <see cref="Folder"/>, and returns their names.</summary>
    internal IEnumerable<string> Write(Request request, Result result)
    {
        IReadOnlyList<ReportFile> all = FilesOf(request, result);
        if (!result.IsFieldData)
        {
            Write(all);
            return all.Select(file => file.Name);
        }

        // Field data join what the folder holds. Their project does too, unless the folder has one that is not of field data.
        ILookup<bool, ReportFile> ofProject = all.ToLookup(file => ProjectWriter.Owns(file.Name));
        bool keepsProject = RunRecord.Of(Folder!).HoldsNoResults();
        Add([.. ofProject[false]]);
        if (keepsProject)
        {
            Write([.. ofProject[true]]);
        }

        return (keepsProject ? all : ofProject[false]).Select(file => file.Name);
    }

    /// <summary>Some sentences, with a station's name before the first.</summary>
    internal IEnumerable<object> Headed(string name, IReadOnlyList<Statement> lead) =>
        [Words.Named(name, Wording.Of(lead[0])), .. lead.Skip(1)];

    /// <summary>The station that a request names. A file with only one is exempt where a file of models has answered to that name.</summary>
    internal Station<T> Chosen<T>(IReadOnlyList<Station<T>> stations, string? name) =>
        stations is [var only] && HasChosenModel ? only : Selection.Choose(stations, name);

    private ReportContext ContextOf(Request request) =>
        request.Report.ToContext(this) with
        {
            Style = request.Drawing.ToStyle(),
        };
}
