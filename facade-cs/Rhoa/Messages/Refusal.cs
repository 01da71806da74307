namespace Rhoa;

/// <summary>
/// Tells input that Rhoa declines from a fault in a program. A refusal is one of .NET's usual exceptions, or a
/// <c>FieldFileException</c>, that carries a <see cref="Statement"/>.
/// </summary>
public static class Refusal
{
    private const string Key = "Rhoa.Refusal";

    /// <summary>Why the input was declined, or null if the exception is no refusal.</summary>
    public static Statement? Of(Exception error)
    {
        ArgumentNullException.ThrowIfNull(error);
        return error.Data[Key] is Statement declared ? (declared.Code == "fault" ? null : declared)
            : error.GetBaseException() is OutOfMemoryException
            || (error as AggregateException)?.InnerException is OutOfMemoryException
                ? Say("out-of-memory")
            : null;
    }

    /// <summary>Marks an exception as a refusal, and returns it.</summary>
    internal static T Declare<T>(T error, Statement why)
        where T : Exception
    {
        error.Data[Key] = why;
        return error;
    }

    /// <summary>The refusal of a value.</summary>
    internal static ArgumentException Argument(Statement why, string? argument = null) =>
        Declare(new ArgumentException($"{why}", argument), why);

    /// <summary>The refusal of a method that does not apply.</summary>
    internal static NotSupportedException NotSupported(Statement why) =>
        Declare(new NotSupportedException($"{why}"), why);

    /// <summary>What to tell a user of any exception: its refusal, or else that it is no fault of theirs.</summary>
    public static Statement Explain(Exception error) =>
        error?.Data[Key] as Statement
        ?? (error is null ? null : Of(error))
        ?? Say("fault", ("message", error?.Message), ("method", error?.TargetSite?.Name));
}
