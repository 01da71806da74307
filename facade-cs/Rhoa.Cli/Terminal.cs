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
        catch (IOException error)
        {
            throw new UsageException(Say("cannot-print", ("cause", error.Message.TrimEnd('.'))));
        }
    }

    public void Tell(string text) => Errors.Write(Encoding.UTF8.GetBytes(text));

    public void Warn(string? about, IEnumerable<Notice> notices) =>
        Tell(
            string.Concat(
                notices.Select(notice =>
                    Words.Printable(
                        $"warning: {(about is null ? "" : about + ": ")}{Tool.Wording.Of(notice.Statement)}"
                    ) + "\n"
                )
            )
        );

    public void Fail(Statement why) => Tell($"error: {Tool.Wording.Of(why)}\n");
}
