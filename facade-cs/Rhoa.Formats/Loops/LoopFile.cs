using System.Collections.Immutable;
using Rhoa.Formats.Cells;
using Rhoa.Formats.Loops;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats;

/// <summary>Settles what a file of loop readings leaves open.</summary>
public sealed record LoopReadOptions
{
    /// <summary>A large loop's radius in m. A file that gives another is refused.</summary>
    public double? Radius
    {
        get;
        init => field = value is null or > 0 ? value : throw OutOfRange(Say("radius-not-positive"), nameof(Radius));
    }

    /// <summary>The receiver's offset, or the distance between small coils, in m. A file that gives another is refused.</summary>
    public double? Offset
    {
        get;
        init => field = value is null or >= 0 ? value : throw OutOfRange(Say("offset-negative"), nameof(Offset));
    }

    /// <inheritdoc cref="ReadOptions.Sheet"/>
    public string? Sheet { get; init; }

    /// <inheritdoc cref="ReadOptions.Encoding"/>
    public string? Encoding { get; init; }

    /// <inheritdoc cref="ReadOptions.DecimalMark"/>
    public char? DecimalMark
    {
        get;
        init => field = DecimalMarks.Checked(value);
    }

    private static ArgumentOutOfRangeException OutOfRange(Statement why, string name) =>
        Refusal.Declare(new ArgumentOutOfRangeException(name, why.ToString()), why);
}

/// <summary>
/// A file of loop soundings: a row for each frequency with hz_re and hz_im of a large loop or inphase and quadrature of small
/// coils, or a row for each station with columns such as 110Hz_I and 110Hz_Q, as in XYZ files.
/// </summary>
public sealed class LoopFile
{
    private LoopFile(string name, FileContent content) =>
        (Name, Soundings, Refusals, Notices) = (
            name,
            [.. content.Loops],
            [.. content.Failures],
            [.. content.Notices.Where(notice => !content.Failures.Contains(notice.Statement))]
        );

    /// <inheritdoc cref="FieldFile.Name"/>
    public string Name { get; }

    /// <inheritdoc cref="FieldFile.Soundings"/>
    public ImmutableArray<LoopSounding> Soundings { get; }

    /// <summary>What concerns the file as a whole, such as columns that are not used.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>Why each station that has no usable reading has none.</summary>
    public ImmutableArray<Statement> Refusals { get; }

    /// <summary>The same, in words.</summary>
    public ImmutableArray<string> Failures => [.. Refusals.Select(Wording.Library.Of)];

    /// <summary>Reads a file.</summary>
    /// <exception cref="FieldFileException">The file cannot be opened, or holds no loop readings.</exception>
    public static LoopFile Read(string path, LoopReadOptions? options = null) =>
        FileBytes.Open(path, stream => Read(stream, path, options));

    /// <summary>Reads a stream to its end. <paramref name="name"/> is for messages, and for a sounding that has no other.</summary>
    /// <exception cref="FieldFileException">The stream holds no loop readings.</exception>
    public static LoopFile Read(Stream stream, string name, LoopReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        LoopReadOptions settled = options ?? new();
        return FileBytes.Named(name, () =>
            new LoopFile(
                name,
                LoopReader.Read(
                    FileBytes.ToGrids(stream, settled.Sheet, settled.Encoding),
                    Path.GetFileNameWithoutExtension(name),
                    settled
                ) ?? throw new FieldFileException(Say("no-loop-readings"))
            )
        );
    }
}
