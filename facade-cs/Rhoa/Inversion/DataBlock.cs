using Rhoa.Core.Inversion;

namespace Rhoa;

/// <summary>One kind of readings, posed as a problem. A new physics needs one of these, and no change to what solves them.</summary>
internal abstract class DataBlock
{
    public abstract Problem Problem { get; }

    /// <summary>How many readings it must have to spare, where it leads a fit.</summary>
    public virtual Redundancy Redundancy => Redundancy.ForMisfit;

    /// <summary>Its readings beside a solution of the <paramref name="whole"/> problem, of which they are one <paramref name="block"/>.</summary>
    public abstract FittedData Against(Problem whole, Solution solution, int block);

    /// <summary>The fit that it leads, with whatever its own kind of readings adds.</summary>
    public abstract LayeredFit Conclude(Solved solved, CancellationToken cancellationToken);
}

/// <summary>All that a <see cref="LayeredFit"/> is made from.</summary>
/// <param name="Pose">Poses the blocks anew. A fit keeps this in place of the problem, whose filters are ten times its size.</param>
/// <param name="Options">What was asked.</param>
/// <param name="Whole">The blocks as one problem.</param>
/// <param name="Solution">What the core found.</param>
/// <param name="DataSets">One for each block, the leading one first.</param>
/// <param name="Verdict">Of them all.</param>
/// <param name="Evidence">What the site says, if anything.</param>
internal sealed record Solved(
    Func<InversionOptions, DataBlock[]> Pose,
    InversionOptions Options,
    Problem Whole,
    Solution Solution,
    FittedData[] DataSets,
    Verdict Verdict,
    SiteEvidence? Evidence
);
