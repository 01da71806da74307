using System.Collections.Concurrent;

namespace Desktop;

/// <summary>Stands in for a window's thread, which a desktop framework would provide.</summary>
public sealed class MessageLoop : SynchronizationContext
{
    private readonly BlockingCollection<Action> messages = [];

    /// <summary>Runs some work, and all that it posts, on this thread until it is done.</summary>
    public static void Run(Func<Task> work)
    {
        (SynchronizationContext? before, MessageLoop loop) = (Current, new());
        SetSynchronizationContext(loop);
        Task done = work();
        done.ContinueWith(_ => loop.messages.Add(() => { }), TaskScheduler.Default);
        while (!done.IsCompleted)
        {
            loop.messages.Take()();
        }

        SetSynchronizationContext(before);
        done.GetAwaiter().GetResult();
    }

    /// <inheritdoc/>
    public override void Post(SendOrPostCallback d, object? state) => messages.Add(() => d(state));
}
