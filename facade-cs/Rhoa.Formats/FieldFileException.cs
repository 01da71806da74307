namespace Rhoa.Formats;

/// <summary>A file cannot be used. The message names the file, the place, the cause and the remedy.</summary>
public sealed class FieldFileException : Exception
{
    /// <summary>Makes an exception with a message for the user.</summary>
    public FieldFileException(string message, Exception? innerException = null)
        : base(message, innerException) { }

    /// <summary>The table whose columns were unclear, so that a program can offer to set <see cref="ReadOptions.Columns"/>.</summary>
    public TableLayout? Layout { get; init; }
}
