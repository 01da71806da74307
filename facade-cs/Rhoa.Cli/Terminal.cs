using System.Text;

namespace Rhoa.Cli;

/// <summary>The streams of one run. Results go to the output; warnings and progress never do.</summary>
internal sealed record Terminal(
    Stream Input,
    Stream Output,
    Stream Errors,
    bool ShowsProgress,
    CancellationToken Cancellation
)
{
    /// <summary>Whether a command may start a browser.</summary>
    public bool HasDesktop { get; init; }

    public void Print(object? text = null) => Send(output => output.Write(Encoding.UTF8.GetBytes($"{text}\n")));

    public void Send(Action<Stream> write)
    {
        try
        {
            write(Output);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UsageException(Say("cannot-print", ("cause", error.Message.TrimEnd('.'))));
        }
    }

    public void Tell(string text)
    {
        try
        {
            Errors.Write(Encoding.UTF8.GetBytes(text));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Standard error is full or closed, so there is nowhere to say so. The results and the status still count.
        }
    }

    /// <summary>Warns of each station in turn, after saying once what holds for several.</summary>
    public void WarnEach(IReadOnlyList<(string Name, IEnumerable<Notice> Notices)> stations)
    {
        ILookup<Statement, string> names = stations
            .SelectMany(
                station => station.Notices.DistinctBy(notice => notice.Statement),
                (station, notice) => (station.Name, notice.Statement)
            )
            .ToLookup(pair => pair.Statement, pair => pair.Name);
        bool IsShared(Statement said) =>
            names[said].Count() is > 1 and var count && (count > 2 || count == stations.Count);
        foreach (IGrouping<Statement, string> shared in names.Where(group => IsShared(group.Key)))
        {
            Warn(
                shared.Count() == stations.Count ? Tr("all soundings") : Words.List(shared, 4),
                [new(NoticeKind.Assumption, shared.Key)]
            );
        }

        foreach ((string name, IEnumerable<Notice> notices) in stations)
        {
            Warn(name, notices.Where(notice => !IsShared(notice.Statement)));
        }
    }

    public void Warn(string? about, IEnumerable<Notice> notices) =>
        Tell(
            string.Concat(
                notices.Select(notice =>
                    Words.Printable(
                        Tr(
                            "warning: {message}",
                            (
                                "message",
                                about is null
                                    ? Tool.Wording.Of(notice.Statement)
                                    : Words.Named(about, Tool.Wording.Of(notice.Statement))
                            )
                        )
                    ) + "\n"
                )
            )
        );

    public void Fail(Statement why) => Tell(Tr("error: {message}", ("message", Tool.Wording.Of(why))) + "\n");
}
