using Rhoa.Formats;

namespace Rhoa.Reports;

/// <summary>What a fit answers, as data, for the terminal and the report to lead with.</summary>
public static class Answers
{
    /// <summary>Three sentences: the answer, its range, and the gravest doubt.</summary>
    public static IReadOnlyList<Statement> Lead(LayeredFit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        if (fit.Verdict.Failure is { } why)
        {
            return Failed(why, fit.Notices, fit.GivesLayers);
        }

        (Statement answer, Statement range) = fit.Ranges switch
        {
            null => (Say("answer-layers", ("layers", Sentences.Headline(fit))), Say("no-ranges")),
            { Target: { } found } ranges => Of(found, ranges.DepthReached),
            { Boundaries: [.., var deepest] } => (
                Say(
                    "answer-boundary",
                    ("layers", Sentences.Headline(fit)),
                    ("depth", deepest.Depth.MedianText),
                    ("change", Change(deepest))
                ),
                Say("range-of-boundary", ("range", deepest.Depth.Span), ("chance", Percent(deepest.Probability)))
            ),
            var ranges => (
                Say("answer-no-boundary", ("layers", Sentences.Headline(fit))),
                Say("reach", ("depth", ranges.DepthReached))
            ),
        };
        return
        [
            answer,
            range,
            fit.Notices is [var gravest, ..] ? Say("gravest-doubt", ("doubt", gravest.Statement)) : Say("no-doubt"),
        ];
    }

    /// <summary>What follows those: more of the target and what to do next, or else the boundaries that the data support.</summary>
    public static IReadOnlyList<Statement> Details(LayeredFit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return
        [
            .. fit.Evidence is { IsApplied: true } evidence ? Given(evidence) : [],
            .. OwnDetails(fit),
            .. Contribution.Summary(fit),
        ];
    }

    /// <summary>The three sentences of any fit that failed. The gravest of its other doubts is often the cause.</summary>
    internal static Statement[] Failed(Statement why, IEnumerable<Notice> notices, bool givesLayers = false) =>
        [
            why,
            Say(givesLayers ? "layers-are-no-answer" : "no-answer"),
            notices.FirstOrDefault(notice => notice.Code != why.Code) is { } gravest
                ? Say("gravest-doubt", ("doubt", gravest.Statement))
                : Say("no-other-doubt"),
        ];

    private static IEnumerable<Statement> Given(SiteEvidence evidence) =>
        [
            Say(
                "ranges-given",
                ("names", evidence.Boreholes.Select(near => near.Borehole.Name).Concat(evidence.Neighbours))
            ),
            .. evidence.Alone.Ranges?.Target is { } alone
                ?
                [
                    Say(
                        alone.IsFound ? "found-alone" : "not-found-alone",
                        ("depth", alone.Top.MedianText),
                        ("range", alone.Top.Span)
                    ),
                ]
                : Array.Empty<Statement>(),
        ];

    private static Statement[] OwnDetails(LayeredFit fit)
    {
        if (fit.Ranges?.Target is not { } found)
        {
            return
            [
                .. (fit.Ranges?.Boundaries ?? []).Select(boundary =>
                    Say(
                        "boundary",
                        ("depth", boundary.Depth.MedianText),
                        ("range", boundary.Depth.Span),
                        ("change", Change(boundary)),
                        ("chance", Percent(boundary.Probability))
                    )
                ),
            ];
        }

        Statement?[] details =
        [
            found is { IsFound: true, Thickness: { } thick }
                ? Say("target-thickness", ("thickness", thick.MedianText), ("range", thick.Span))
                : null,
            found is { IsFound: true, Thickness: null }
                ? Say("target-without-base", ("depth", fit.Ranges.DepthReached))
                : null,
            found is { IsFound: true, CoverConductance: { Median: > 0 } cover }
                ? Say("target-cover", ("conductance", cover.MedianText), ("range", cover))
                : null,
            found.MayBeTopsoil ? Say("target-may-be-topsoil", ("depth", found.Top.LowText))
            : found.Advice is { } advice ? Next(advice, found.Top)
            : null,
        ];
        return [.. details.OfType<Statement>()];
    }

    private static (Statement, Statement) Of(TargetEstimate found, double reached) =>
        found.IsFound
            ? (
                Say(
                    found.Top.Median > found.Target.Below ? "target-begins" : "target-from-start",
                    ("ground", found.Target.Description),
                    ("depth", found.Top.MedianText)
                ),
                Say("range-of-target", ("range", found.Top.Span), ("chance", Percent(found.Probability)))
            )
            : (
                Say("target-not-found", ("ground", found.Target.Description), ("depth", reached)),
                Say("chance-within-reach", ("chance", Percent(found.ProbabilityWithinReach)))
            );

    private static Statement Next(SpreadAdvice advice, LikelyRange top) =>
        Say(
            advice.IsWorthwhile
                ? (top.IsClosed ? "extend-to-narrow" : "extend-to-close")
                : (top.IsClosed ? "extending-narrows-little" : "extending-finds-little"),
            ("name", advice.Scale.Title),
            ("spacing", advice.Spacing),
            ("now", top.High / top.Low),
            ("then", advice.Width),
            ("chance", Percent(advice.ClosingProbability))
        );

    private static Statement Change(LikelyBoundary boundary) =>
        Say(
            boundary.Contrast > 1 ? "more-resistive" : "less-resistive",
            ("times", Math.Max(boundary.Contrast, 1 / boundary.Contrast))
        );

    /// <summary>Some thousand samples never make anything certain.</summary>
    internal static Statement Percent(double chance) =>
        Say(
            chance > 0.99 ? "over-99"
                : chance < 0.01 ? "under-1"
                : "per-cent",
            ("value", 100 * chance)
        );
}
