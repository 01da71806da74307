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

    /// <summary>The conductivity meter, which supplies the separations and the frequencies.</summary>
    public Meter? Meter { get; init; }

    /// <summary>How small coils stood. A file that gives another orientation is refused.</summary>
    public CoilOrientation? Orientation { get; init; }

    /// <summary>The height of each coil above the ground, in m. A file that gives another is refused.</summary>
    public double? Height
    {
        get;
        init =>
            field = value is null or (>= 0 and <= 1000)
                ? value
                : throw OutOfRange(Say("height-impossible"), nameof(Height));
    }

    /// <summary>
    /// For a CMD, the height in m at which it was set to read true: 0 for its calibration F-0m, and 1 for F-1m. If null, its
    /// readings are taken to follow the low-induction formula, as those of other meters do.
    /// </summary>
    public double? FactoryHeight
    {
        get;
        init =>
            field = value is null or (>= 0 and <= 1000)
                ? value
                : throw OutOfRange(Say("height-impossible"), nameof(FactoryHeight));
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
/// coils, or a row for each station with columns such as 110Hz_I and 110Hz_Q, as in XYZ files; or a conductivity meter's readings in mS/m.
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
        {
            FileContent content = LoopReader.Read(
                FileBytes.ToGrids(stream, settled.Sheet, settled.Encoding),
                Path.GetFileNameWithoutExtension(name),
                settled,
                isExpected: true
            ) ?? throw new FieldFileException(Say("no-loop-readings"));

            // Such readings can be listed, but a fit of them could be wrong several times over.
            IEnumerable<Notice> notices = content.Notices.Concat(content.Loops.SelectMany(loop => loop.Notices));
            return notices.FirstOrDefault(notice => notice.Code == "factory-scale-not-undone") is { } scaled
                ? throw new FieldFileException(scaled.Statement)
                : new LoopFile(name, content);
        });
    }
}
