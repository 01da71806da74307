namespace Rhoa;

/// <summary>When a reading or a fit earns a warning. These are conventions of field practice, so they can be changed.</summary>
public sealed record CheckThresholds
{
    /// <summary>How far a reading may lie above the 45° line from the one before, in per cent.</summary>
    public double RisePercent
    {
        get;
        init => field = Guard.Within(value, 0, 1e6, Say("threshold-rise-value"), "%");
    } = 10;

    /// <summary>How far two readings at one AB/2 may differ, in per cent.</summary>
    public double OverlapPercent
    {
        get;
        init => field = Guard.Within(value, 0, 1e6, Say("threshold-overlap-value"), "%");
    } = 20;

    /// <summary>The least voltage that is trusted, in V.</summary>
    public double LeastVoltage
    {
        get;
        init => field = Guard.Within(value, 0, 1e6, Say("least-voltage-value"), "V");
    } = 1e-3;

    /// <summary>How far a reading may lie from the fit, in standard deviations of the others.</summary>
    public double OutlierDeviations
    {
        get;
        init => field = Guard.Within(value, 1, 1e6, Say("threshold-outlier-value"), "");
    } = 3.5;

    /// <summary>The RMS misfit above which a fit is poor, in per cent.</summary>
    public double PoorFitPercent
    {
        get;
        init => field = Guard.Within(value, 0, 1e6, Say("threshold-poor-fit-value"), "%");
    } = 10;

    /// <summary>The notice of a poor fit, if a misfit in per cent is beyond the threshold, or a share of it.</summary>
    internal IEnumerable<Notice> PoorFit(double percent, Func<Statement?> why, double share = 1) =>
        percent <= share * PoorFitPercent || why() is not { } statement ? [] : [new(NoticeKind.PoorFit, statement)];
}
