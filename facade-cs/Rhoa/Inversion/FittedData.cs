namespace Rhoa;

/// <summary>One kind of readings beside what some layers give. A <see cref="LayeredFit"/> has one for each kind that it explains.</summary>
public abstract class FittedData
{
    private protected FittedData() { }

    /// <summary>The root-mean-square misfit, in <see cref="Unit"/>.</summary>
    public abstract double Rms { get; }

    /// <summary>The unit of that misfit.</summary>
    public abstract MisfitUnit Unit { get; }

    /// <summary>What these readings give without the others, with their own number of layers and nothing held. Null if there are no others.</summary>
    public LayeredFit? Alone { get; internal set; }

    /// <summary>Whether the misfit is one that sound readings of this kind can have.</summary>
    internal bool IsExplained { get; init; }

    /// <summary>What concerns these readings, whatever else is fitted with them.</summary>
    internal IEnumerable<Notice> Notices { get; init; } = [];

    /// <summary>How many readings are taken for slips, and the misfit without them.</summary>
    internal virtual (int Count, double Rms) Slips => (0, Rms);

    /// <summary>That which its instrument shares with the other stations of a survey.</summary>
    internal virtual LoopCalibration? Calibration => null;
}
