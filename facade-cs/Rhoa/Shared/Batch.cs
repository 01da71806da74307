namespace Rhoa;

/// <summary>The rule of every batch: an item that fails is named, and does not stop the rest. If none is left, the last failure is the batch's.</summary>
internal static class Batch
{
    /// <summary>The result of the work, or the exception that ended it.</summary>
    public static (T? Result, Exception? Error, Place Place) Try<T>(Place place, Func<T> work)
        where T : class
    {
        try
        {
            return (work(), null, place);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return (null, error, place);
        }
    }

    public static List<T> Survivors<T>(
        IReadOnlyList<(T? Result, Exception? Error, Place Place)> outcomes,
        Action<Statement> fail
    )
        where T : class
    {
        List<T> results = [.. outcomes.Select(outcome => outcome.Result).OfType<T>()];
        foreach ((int i, (_, Exception? error, Place place)) in outcomes.Index())
        {
            if (error is not null && results.Count == 0 && i == outcomes.Count - 1)
            {
                System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(
                    Refusal.Declare(error, Refusal.Explain(error).At(place))
                );
            }
            else if (error is not null)
            {
                fail(Refusal.Explain(error).At(place));
            }
        }

        return results;
    }
}
