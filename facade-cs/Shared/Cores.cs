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
        // Setting the parallel loop up takes longer than fitting one sounding.
        if (items.Count == 1)
        {
            cancellationToken.ThrowIfCancellationRequested();
            return [work(items[0])];
        }

        return InParallel(items, work, cancellationToken);
    }

    private static TResult[] InParallel<TItem, TResult>(
        IReadOnlyList<TItem> items,
        Func<TItem, TResult> work,
        CancellationToken cancellationToken
    )
    {
        var results = new TResult[items.Count];
        ParallelOptions options = new()
        {
            CancellationToken = cancellationToken,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        try
        {
            Parallel.ForEach(
                Partitioner.Create(Enumerable.Range(0, items.Count), EnumerablePartitionerOptions.NoBuffering),
                options,
                i => results[i] = work(items[i])
            );
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }

        return results;
    }
}
