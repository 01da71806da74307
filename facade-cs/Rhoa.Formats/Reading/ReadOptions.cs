using System.Collections.Immutable;

namespace Rhoa.Formats;

/// <summary>Settles what a file leaves open.</summary>
public sealed record ReadOptions
{
    /// <summary>What the file is taken for, where it could be several things. If null, the file decides.</summary>
    public FileKind? Expected { get; init; }

    /// <summary>The array that the spacings belong to.</summary>
    public ArrayKind? Array { get; init; }

    /// <summary>The array to assume for unlabelled spacings, where neither <see cref="Array"/> nor the file names one.</summary>
    public ArrayKind? UsualArray { get; init; }

    /// <summary>The role of each column that holds anything, from the left. Columns beyond the list are skipped.</summary>
    public ImmutableArray<ColumnRole> Columns
    {
        get;
        init => field = value.IsDefaultOrEmpty ? [] : value;
    } = [];

    /// <summary>The only sheet of a workbook to read: its name, or its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>A text file's encoding, in place of the detected one: a name such as "windows-1251", or a code page such as "866".</summary>
    public string? Encoding { get; init; }

    /// <summary>The unit of the spacings and positions, such as "m" or "ft", whatever the header says.</summary>
    public string? LengthUnit { get; init; }

    /// <summary>How a profile's positions are measured, whatever the file says or is assumed to mean.</summary>
    public DistanceKind? Distances { get; init; }

    /// <summary>The decimal mark, a point or a comma.</summary>
    public char? DecimalMark
    {
        get;
        init => field = Tables.DecimalMarks.Checked(value);
    }

    /// <summary>The order in a date such as 03/04/2020.</summary>
    public DateOrder? Dates { get; init; }

    /// <summary>The distance between numbered electrodes, in m. The first stands at 0.</summary>
    public double? ElectrodeSpacing
    {
        get;
        init =>
            field =
                value is null || (value >= Limits.ShortestLength && value <= Limits.LongestLength)
                    ? value
                    : throw Refusal.Argument(Say("electrode-spacing-wrong"), nameof(ElectrodeSpacing));
    }

    /// <summary>Where numbered electrodes stood, in place of a spacing or of the file's own list.</summary>
    public ImmutableArray<ElectrodePosition> Positions
    {
        get;
        init => field = value.IsDefaultOrEmpty ? [] : value;
    } = [];

    /// <summary>The number of the first electrode, 0 or 1. Where it is 1, a 0 is a remote electrode.</summary>
    public int? FirstElectrode
    {
        get;
        init =>
            field = value is null or 0 or 1
                ? value
                : throw Refusal.Argument(Say("first-electrode-wrong"), nameof(FirstElectrode));
    }

    /// <summary>For a file of loop readings. Its sheet, encoding and decimal mark are taken from these options instead.</summary>
    public LoopReadOptions? Loops { get; init; }

    /// <summary>Whether the file is a monitoring series: every reading needs its time, and a station's readings stay together.</summary>
    public bool IsSeries { get; init; }

    /// <summary>The electrodes of a series whose table gives none, such as one with a column for each direction.</summary>
    public ElectrodeArray? SeriesArray { get; init; }

    /// <summary>The distance in m between the pegs of a traverse that only numbers them.</summary>
    public double? Step
    {
        get;
        init => field = value is { } step ? Guard.Length(step, Say("step-value"), nameof(Step)) : null;
    }

    /// <summary>The geometric factor in m of a traverse that lists resistances and not its array.</summary>
    public double? Factor
    {
        get;
        init => field = value is { } factor ? Guard.Length(factor, Say("role-k"), nameof(Factor)) : null;
    }

    /// <summary>Whether anything here would change how cells are read. Saved work is read already.</summary>
    internal bool SaysHowToRead =>
        this with { Expected = null, UsualArray = null, Loops = null } != new ReadOptions()
        || (Loops ?? new()) != new LoopReadOptions();
}

/// <summary>Where a numbered electrode stood, in m.</summary>
/// <param name="Number">Its number in the readings, or null if it is known by its place in the list.</param>
/// <param name="X">Along the line, or the easting.</param>
/// <param name="Y">Across the line, or the northing.</param>
/// <param name="Z">Its elevation.</param>
public readonly record struct ElectrodePosition(int? Number, double X, double Y = 0, double Z = 0)
{
    /// <summary>Whether it lies under the ground, which the other electrodes give. Those that stand under one another need no mark.</summary>
    public bool IsBuried { get; init; }

    /// <summary>Its depth, if <see cref="Z"/> is the elevation of the ground above it.</summary>
    public double Depth { get; init; }
}

/// <summary>Which comes first in a date of three numbers.</summary>
public enum DateOrder
{
    /// <summary>31/03/2020.</summary>
    DayFirst,

    /// <summary>03/31/2020.</summary>
    MonthFirst,

    /// <summary>20-03-31.</summary>
    YearFirst,
}

/// <summary>What a column holds. Later versions may add roles. </summary>
public enum ColumnRole
{
    /// <summary>Nothing that is used.</summary>
    Skip,

    /// <summary>AB/2.</summary>
    Ab2,

    /// <summary>MN/2.</summary>
    Mn2,

    /// <summary>The whole of AB.</summary>
    Ab,

    /// <summary>The whole of MN.</summary>
    Mn,

    /// <summary>The electrode spacing a.</summary>
    A,

    /// <summary>The separation factor n.</summary>
    N,

    /// <summary>The position of A.</summary>
    Xa,

    /// <summary>The position of B.</summary>
    Xb,

    /// <summary>The position of M.</summary>
    Xm,

    /// <summary>The position of N.</summary>
    Xn,

    /// <summary>The apparent resistivity. Each such column is a sounding.</summary>
    Rhoa,

    /// <summary>The resistance V/I. Several such columns are repeats.</summary>
    R,

    /// <summary>The voltage.</summary>
    V,

    /// <summary>The current.</summary>
    I,

    /// <summary>The geometric factor.</summary>
    K,

    /// <summary>The reading's standard deviation, in per cent unless it has a unit.</summary>
    Error,

    /// <summary>The apparent chargeability.</summary>
    Ip,

    /// <summary>The station's name.</summary>
    Station,

    /// <summary>The date, with or without the time of day.</summary>
    Date,

    /// <summary>The time of day.</summary>
    Time,

    /// <summary>The station's easting, or its distance along the line.</summary>
    X,

    /// <summary>The station's northing.</summary>
    Y,

    /// <summary>The station's elevation.</summary>
    Z,

    /// <summary>The elevation of A.</summary>
    Za,

    /// <summary>The elevation of B.</summary>
    Zb,

    /// <summary>The elevation of M.</summary>
    Zm,

    /// <summary>The elevation of N.</summary>
    Zn,

    /// <summary>The station's longitude, in degrees.</summary>
    Longitude,

    /// <summary>The station's latitude, in degrees.</summary>
    Latitude,

    /// <summary>The unit of a column to its left, row by row.</summary>
    Unit,

    /// <summary>The electrodes' depth: one for all, or four with blanks between them for A, B, M and N.</summary>
    Burial,

    /// <summary>The y of A: across the line, or its northing.</summary>
    Ya,

    /// <summary>The y of B.</summary>
    Yb,

    /// <summary>The y of M.</summary>
    Ym,

    /// <summary>The y of N.</summary>
    Yn,

    /// <summary>The chargeability's standard deviation, in the chargeability's unit or in per cent of it.</summary>
    Iperr,
}
