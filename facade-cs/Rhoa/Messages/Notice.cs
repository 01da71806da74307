namespace Rhoa;

/// <summary>Something that whoever uses a result should know. A notice never stops the work.</summary>
/// <param name="Kind">What it is about, broadly. The <see cref="Code"/> says exactly.</param>
/// <param name="Statement">Its code, values, place and remedy.</param>
public sealed record Notice(NoticeKind Kind, Statement Statement)
{
    /// <summary>The row of the source file that it concerns, counted from 1.</summary>
    public int? Row { get; init; } = Statement.Place.Rows is [var row, ..] ? row : null;

    /// <inheritdoc cref="Statement.Code"/>
    public string Code => Statement.Code;

    /// <summary>The whole of it, in <see cref="Wording.Library"/>.</summary>
    public string Message => Statement.ToString();

    /// <summary>The message.</summary>
    public override string ToString() => Message;
}

/// <summary>What a <see cref="Notice"/> is about. Later versions may add kinds.</summary>
public enum NoticeKind
{
    /// <summary>The input left something open, and a convention settled it.</summary>
    Assumption,

    /// <summary>Part of the input could not be used.</summary>
    LeftOut,

    /// <summary>Values in the input disagree with each other.</summary>
    Inconsistent,

    /// <summary>The curve rises faster than layered ground allows.</summary>
    SteepRise,

    /// <summary>Two readings at one AB/2 differ.</summary>
    OverlapJump,

    /// <summary>The voltage was too small to trust.</summary>
    WeakVoltage,

    /// <summary>A reading lies far from the fit, or has an unexpected sign.</summary>
    Outlier,

    /// <summary>A segment needed so large a factor that absolute resistivities are in doubt.</summary>
    LargeSegmentFactor,

    /// <summary>A parameter ended on a bound of the search.</summary>
    AtBound,

    /// <summary>The model does not explain the readings.</summary>
    PoorFit,

    /// <summary>The data cannot determine something that was asked for.</summary>
    Unresolved,

    /// <summary>The numbers are less accurate than usual.</summary>
    Accuracy,
}
