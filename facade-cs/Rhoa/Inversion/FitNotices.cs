using Rhoa.Core.Inversion;

namespace Rhoa;

/// <summary>The notices that any layered fit can earn.</summary>
internal static class FitNotices
{
    /// <summary>
    /// Those of the data, between the solution's own. What the caller's constraints or model explain comes first, and
    /// the readings are then not blamed for a poor fit.
    /// </summary>
    public static IEnumerable<Notice> Around(Solution solution, InversionOptions options, IEnumerable<Notice> ofData) =>
        [
            .. solution.CallerDoubts.Select(doubt => Of(doubt, solution, options)),
            .. ofData.Where(notice => notice.Kind != NoticeKind.PoorFit || solution.CallerDoubts.Length == 0),
            .. solution.Doubts.Select(doubt => Of(doubt, solution, options)),
        ];

    private static Notice Of(Doubt doubt, Solution solution, InversionOptions options) =>
        doubt switch
        {
            { IsConstraints: true } => new(NoticeKind.PoorFit, Say("constraints-disagree")),
            Doubt.LocalMinimum local => new(
                NoticeKind.PoorFit,
                Say("local-minimum", ("better", new LayeredEarth(local.better)))
            ),
            Doubt.KeptModel kept => new(
                NoticeKind.PoorFit,
                Say("kept-model-worse", ("better", new LayeredEarth(kept.better)))
            ),
            Doubt.AtBound at => new(
                NoticeKind.AtBound,
                Say(
                    at.quantity == Quantity.Resistivity ? "resistivity-at-bound" : "thickness-at-bound",
                    ("layer", at.layer + 1),
                    ("side", Say(at.isUpper ? "upper" : "lower")),
                    ("value", at.value)
                )
            ),
            Doubt.Scatter scatter => new(
                NoticeKind.PoorFit,
                Say(
                    solution.Problem.Blocks[scatter.block].Noise == Noise.Exact
                        ? "error-too-small"
                        : "scatter-beyond-errors",
                    ("ratio", scatter.ratio),
                    ("fit", Say(options.KeepModel ? "the-best-fit" : "the-fit"))
                )
            ),
            Doubt.BelowReach below => new(
                NoticeKind.Unresolved,
                Say("interface-below-reach", ("depth", below.depth), ("reached", below.reached))
            ),
            _ => new(NoticeKind.Unresolved, Say("sampler-unsettled")),
        };
}
