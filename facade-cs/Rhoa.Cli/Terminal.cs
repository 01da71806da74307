using System.Text;
using Rhoa.Jobs;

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
            throw Refusal.Argument(Say("cannot-print", ("cause", error.Message.TrimEnd('.'))));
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

    public void Warn(Warning warning)
    {
        string message = Tool.Wording.Of(warning.Statement);
        message = warning.About is { } about ? Words.Named(about, message) : message;
        Tell(Words.Printable(Tr("warning: {message}", ("message", message))) + "\n");
    }

    public void Fail(Statement why) => Tell(Tr("error: {message}", ("message", Tool.Wording.Of(why))) + "\n");
}
