namespace Rhoa;

/// <summary>Whether a fit explains its readings. One that does not has no ranges, and gives no depth, rank or rod.</summary>
public sealed record Verdict
{
    private Verdict(Statement? failure) => Failure = failure;

    /// <summary>Why the fit failed, and what to look at. Null if it passed.</summary>
    public Statement? Failure { get; }

    /// <summary>Whether it passed.</summary>
    public bool IsPassed => Failure is null;

    internal static Verdict Passed { get; } = new(failure: null);

    /// <summary>The failure as the first of a result's notices, or nothing.</summary>
    internal IEnumerable<Notice> Notices => Failure is null ? [] : [new(NoticeKind.PoorFit, Failure)];

    /// <summary>"passed" or "failed", as in JSON.</summary>
    public override string ToString() => IsPassed ? "passed" : "failed";

    internal static Verdict Failed(Statement why) => new(why);
}
