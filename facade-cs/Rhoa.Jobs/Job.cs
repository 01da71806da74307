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
    private readonly List<Notice> notices = [];
    private FitFolder? fitFolder;

    /// <summary>Stops whatever the job is doing, and leaves the results in <see cref="Folder"/> as they were.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Is told how far each batch has come, on any thread but never on two at once.</summary>
    public IProgress<JobProgress>? Progress { get; init; }

    /// <summary>Is given each field file as soon as it is read, with its notices.</summary>
    public Action<FieldFile>? OnRead { get; init; }

    /// <summary>Is given each file of loop readings likewise.</summary>
    public Action<LoopFile>? OnReadLoops { get; init; }

    /// <summary>Is given each failure that is not among those notices.</summary>
    public Action<Statement>? OnFailure { get; init; }

    /// <summary>Is given each of the <see cref="Notices"/> as it arises.</summary>
    public Action<Notice>? OnNotice { get; init; }

    /// <summary>
    /// A survey puts each finished fit aside in <see cref="Folder"/>, so that an interrupted one can go on. With this they
    /// stay after the results are written too, and the next run fits only what has changed.
    /// </summary>
    public bool KeepsFits { get; init; }

    /// <summary>What concerns the files of loop readings, and the tables of stations and boreholes.</summary>
    public IReadOnlyList<Notice> Notices => notices;

    /// <summary>The words of the reports.</summary>
    public Wording Wording { get; init; } = Wording.Library;

    /// <summary>The command line that repeats the job, for the reports.</summary>
    public string? Command { get; init; }

    /// <summary>Where <see cref="Write"/> puts files. It is tried before any long work.</summary>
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
            Refusals = [.. failures],
            Notices = [.. notices],
            Wording = Wording,
            Command = Command,
        };

    /// <summary>Records a failure that does not end the job.</summary>
    public void Fail(Statement why)
    {
        failures.Add(why);
        OnFailure?.Invoke(why);
    }

    /// <summary>Works through stations on all cores, and returns the results of those that succeed, in order.</summary>
    /// <param name="stations">What to work on.</param>
    /// <param name="work">Is given a station, and where to report its own share done.</param>
    public IReadOnlyList<TResult> Each<T, TResult>(
        IReadOnlyList<Station<T>> stations,
        Func<Station<T>, IProgress<double>, TResult> work
    )
        where TResult : class
    {
        ArgumentNullException.ThrowIfNull(stations);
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
        fitFolder?.Clear(KeepsFits);
    }

    /// <summary>The same for files that are no run's results, such as converted field data. They join what the folder holds.</summary>
    /// <exception cref="IOException">They cannot be written.</exception>
    public void Add(IReadOnlyList<ReportFile> data)
    {
        using OutputFolder folder = OpenFolder();
        folder.Stage(data);
        folder.Commit();
    }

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
