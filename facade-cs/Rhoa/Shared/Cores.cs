using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Rhoa;

/// <summary>Runs independent pieces of work on all cores.</summary>
internal static class Cores
{
    /// <summary>
    /// The results in the order of the items, which are started in that order too. A failure comes back as the
    /// exception itself, as it would from a plain loop.
    /// </summary>
    public static TResult[] Map<TItem, TResult>(
        IReadOnlyList<TItem> items,
        Func<TItem, TResult> work,
        CancellationToken cancellationToken
    )
    {
        var results = new TResult[items.Count];
        For(items.Count, i => results[i] = work(items[i]), cancellationToken);
        return results;
    }

    public static void For(int count, Action<int> work, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();

        // Setting the parallel loop up takes longer than fitting one sounding.
        if (count == 1)
        {
            work(0);
        }
        else
        {
            InParallel(count, work, cancellationToken);
        }
    }

    /// <summary>Passes on shares of the work from several threads, one at a time and never backwards.</summary>
    public static Action<double> Rising(IProgress<double>? progress)
    {
        (Lock turn, double last) = (new(), 0);
        return share =>
        {
            lock (turn)
            {
                progress?.Report(last = Math.Max(last, share));
            }
        };
    }

    private static void InParallel(int count, Action<int> work, CancellationToken cancellationToken)
    {
        ParallelOptions options = new()
        {
            CancellationToken = cancellationToken,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        try
        {
            Parallel.ForEach(
                Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering),
                options,
                work
            );
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
