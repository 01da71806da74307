using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>How far a batch has come.</summary>
/// <param name="Done">The stations that are finished.</param>
/// <param name="Total">All of them.</param>
/// <param name="Share">Of the work, from 0 to 1. It moves within a station too.</param>
public readonly record struct JobProgress(int Done, int Total, double Share);

/// <summary>
/// One run from field files to written results. It remembers what it read and what failed, for the report. A file or a
/// station that fails does not stop the rest; if all do, the last one's exception is thrown. Use a job from one thread.
/// </summary>
public sealed partial class Job
{
    private readonly Inputs inputs = new();
    private readonly List<FieldFile> files = [];
    private readonly List<Statement> failures = [];
    private readonly HashSet<Statement> told = [];
    private readonly List<Notice> notices = [];
    private FitFolder? fitFolder;

    /// <summary>Stops whatever the job is doing, and leaves the results in <see cref="Folder"/> as they were.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Is told how far each batch has come, on any thread but never on two at once.</summary>
    public IProgress<JobProgress>? Progress { get; init; }

    /// <summary>The words of the reports.</summary>
    public Wording Wording { get; init; } = Wording.Library;

    /// <summary>Where <see cref="Write(IReadOnlyList{ReportFile})"/> puts files. It is tried before any long work.</summary>
    public string? Folder
    {
        get;
        init => field = value is "" ? throw Refusal.Argument(Say("output-unnamed"), nameof(Folder)) : value;
    }

    /// <summary>What could not be read or fitted so far.</summary>
    public IReadOnlyList<Statement> Failures => failures;

    /// <summary>What the reports say beyond the results.</summary>
    public ReportContext Context =>
        new()
        {
            Files = [.. files],
            Failures = [.. failures],
            Notices = [.. notices],
            Wording = Wording,
        };

    /// <summary>Is given each warning as it arises.</summary>
    internal Action<Warning>? OnWarning { get; init; }

    /// <summary>Is given each failure that is not among those.</summary>
    internal Action<Statement>? OnFailure { get; init; }

    /// <summary>What concerns the tables that go with the readings, such as those of stations and boreholes.</summary>
    internal IReadOnlyList<Notice> Notices => notices;

    /// <summary>The notices that belong to no one sounding or profile of the result.</summary>
    internal List<Notice> Warnings { get; } = [];

    internal void Tell(IEnumerable<Warning> warnings)
    {
        foreach (Warning warning in warnings)
        {
            OnWarning?.Invoke(warning);
        }
    }

    /// <summary>Tells notices that concern the whole run, and keeps them for its JSON.</summary>
    internal void Warn(string? about, params IReadOnlyList<Notice> found)
    {
        Warnings.AddRange(found);
        Tell(Warning.Of(about, found));
    }

    internal void WarnOfAccuracy(LayeredEarth earth) =>
        Warn(null, Survey.AccuracyNotice(earth) is { } notice ? [notice] : []);

    /// <summary>The same for notices of another input than the readings, which the report shows too.</summary>
    internal void Note(IEnumerable<Notice> found, Place place)
    {
        Notice[] placed = [.. found.Select(notice => notice with { Statement = notice.Statement.At(place) })];
        notices.AddRange(placed);
        Warn(null, placed);
    }

    /// <summary>Some notices, without the failures among them, which have been told already.</summary>
    internal IEnumerable<Notice> Untold(IEnumerable<Notice> found) =>
        found.Where(notice => !told.Contains(notice.Statement));

    /// <summary>Records a failure that does not end the job.</summary>
    internal void Fail(Statement why)
    {
        failures.Add(why);
        told.Add(why with { Place = Place.Anywhere });
        OnFailure?.Invoke(why);
    }

    /// <summary>Works through stations on all cores, and returns the results of those that succeed, in order.</summary>
    /// <param name="stations">What to work on.</param>
    /// <param name="work">Is given a station, and where to report its own share done.</param>
    internal IReadOnlyList<TResult> Each<T, TResult>(
        IReadOnlyList<Station<T>> stations,
        Func<Station<T>, IProgress<double>, TResult> work
    )
        where TResult : class
    {
        Probe();
        Tally tally = new(stations.Count, Progress);
        return Batch.Survivors(
            Cores.Map(
                stations,
                station =>
                {
                    RequireMemory();
                    Tally.Part part = new(tally);
                    var outcome = Batch.Try(station.Place, () => work(station, part));
                    part.Finish();
                    return outcome;
                },
                Cancellation
            ),
            Fail
        );
    }

    /// <summary>
    /// Writes all of the files to <see cref="Folder"/> or none, and removes those of the run before that are not among them. It never
    /// replaces or removes a file that the job has read, or that no run wrote.
    /// </summary>
    /// <exception cref="IOException">They cannot be written.</exception>
    public void Write(IReadOnlyList<ReportFile> results)
    {
        using OutputFolder folder = OpenFolder();
        folder.Stage(results);
        folder.CommitAsRun();

        // A project keeps its fits, so that its next run fits only what has changed.
        fitFolder?.Clear(keepsUsed: Project is not null);
    }

    /// <summary>Writes files that are no run's results, beside whatever the folder holds.</summary>
    internal void Add(IReadOnlyList<ReportFile> data)
    {
        using OutputFolder folder = OpenFolder();
        folder.Stage(data);
        folder.Commit();
    }

    /// <summary>Does one piece of work that is about all the stations, such as their common soil.</summary>
    internal TResult Once<TResult>(Place place, Func<IProgress<double>, TResult> work)
        where TResult : class => Each<int, TResult>([new("", 0, place)], (_, progress) => work(progress))[0];

    /// <summary>Results pile up station by station, and the runtime can crash if they fill its heap to the brim.</summary>
    private static void RequireMemory()
    {
        long room = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (
            GC.GetTotalMemory(forceFullCollection: false) > 0.8 * room
            && GC.GetTotalMemory(forceFullCollection: true) > 0.7 * room
        )
        {
            throw new InsufficientMemoryException();
        }
    }

    /// <summary>A fit that fails is a failure of the job, but is kept so that it can be drawn beside its readings.</summary>
    private IReadOnlyList<TResult> EachJudged<T, TResult>(
        IReadOnlyList<Station<T>> stations,
        Func<Station<T>, IProgress<double>, TResult> fit,
        Func<TResult, Statement?> failureOf
    )
    {
        var fitted = Each(stations, (station, progress) => Tuple.Create(station.Place, fit(station, progress)));
        foreach ((Place place, TResult result) in fitted)
        {
            if (failureOf(result) is { } why)
            {
                Fail(why.At(place));
            }
        }

        return [.. fitted.Select(one => one.Item2)];
    }

    private OutputFolder OpenFolder() =>
        new(Folder ?? throw new InvalidOperationException("The job has no folder."), inputs, Cancellation);

    private void Probe()
    {
        if (Folder is not null)
        {
            using OutputFolder probe = new(Folder, new(), Cancellation);
            probe.Stage([new("probe", _ => { })]);
        }
    }
}
