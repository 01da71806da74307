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

    internal ReadOptions ForFile() =>
        new()
        {
            Expected = FileKind.Loops,
            Loops = this,
            Sheet = Sheet,
            Encoding = Encoding,
            DecimalMark = DecimalMark,
        };

    private static ArgumentOutOfRangeException OutOfRange(Statement why, string name) =>
        Refusal.Declare(new ArgumentOutOfRangeException(name, why.ToString()), why);
}
