using System.Diagnostics;

namespace Rhoa.Cli;

/// <summary>Works through a survey's stations on all cores, with a progress bar on a terminal.</summary>
internal static class Batch
{
    private const int BarWidth = 30;

    /// <summary>The results of the stations that succeed, in order. One that fails is reported and does not stop the rest.</summary>
    /// <exception cref="UsageException">Every station failed.</exception>
    public static List<TResult> Run<TStation, TResult>(
        Call call,
        IReadOnlyList<(string Place, TStation Station)> stations,
        Func<TStation, TResult> work
    )
        where TResult : class
    {
        OutputFolder.Probe(call);
        var clock = Stopwatch.StartNew();
        (int done, long nextDrawing) = (0, 200);
        Lock bar = new();
        bool shows = call.Terminal.ShowsProgress && stations.Count > 1;
        void Advance()
        {
            lock (bar)
            {
                int filled = BarWidth * ++done / stations.Count;
                if (shows && clock.ElapsedMilliseconds >= nextDrawing)
                {
                    nextDrawing = clock.ElapsedMilliseconds + 100;
                    call.Terminal.Tell(
                        $"\r[{new string('#', filled)}{new string('.', BarWidth - filled)}] {done} of {stations.Count}"
                    );
                }
            }
        }

        (TResult? Result, string? Failure)[] outcomes;
        try
        {
            outcomes = Cores.Map<(string Place, TStation Station), (TResult?, string?)>(
                stations,
                item =>
                {
                    try
                    {
                        return (work(item.Station), null);
                    }
                    catch (Exception error) when (error is not OperationCanceledException)
                    {
                        return (null, $"{item.Place}: {Tool.Explain(error)}");
                    }
                    finally
                    {
                        Advance();
                    }
                },
                call.Cancellation
            );
        }
        finally
        {
            call.Terminal.Tell(shows ? $"\r{new string(' ', BarWidth + 24)}\r" : "");
        }

        return Survivors(call, outcomes);
    }

    /// <summary>Reports the failures. If nothing is left, the last failure is the run's.</summary>
    public static List<T> Survivors<T>(Call call, IReadOnlyList<(T? Result, string? Failure)> outcomes)
        where T : class
    {
        List<T> results = [.. outcomes.Select(outcome => outcome.Result).OfType<T>()];
        List<string> failures = [.. outcomes.Select(outcome => outcome.Failure).OfType<string>()];
        failures[..^(results.Count == 0 ? 1 : 0)].ForEach(call.Fail);
        return results.Count > 0 ? results : throw new UsageException(failures[^1]);
    }
}
