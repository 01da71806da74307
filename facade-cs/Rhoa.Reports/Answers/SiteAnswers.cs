namespace Rhoa.Reports;

/// <summary>What a site answers, as data, for the terminal and the report to lead with.</summary>
internal static class SiteAnswers
{
    /// <summary>Where to drill and how deep, how sure that choice is, and the main caveat if there is one.</summary>
    public static IReadOnlyList<Statement> Lead(Site site)
    {
        SiteStation[] passed = [.. site.Stations.Where(station => station.Fit.Verdict.IsPassed)];
        if (passed.Length == 0)
        {
            return [Say("all-stations-failed", ("count", site.Stations.Length)), Say("no-answer")];
        }

        string[] failed = [.. site.Stations.Except(passed).Select(station => station.Name)];
        SiteStation[] ranked = [.. site.Ranked.Where(station => station.Rank is not null)];
        string[] rivals = [.. ranked.Skip(1).Where(station => station.IsLeader).Select(station => station.Name)];
        Statement? doubt = new[]
        {
            site.Boreholes.Count(hole => hole.IsInside == false) is >= 2 and var missed
            && 3 * missed > site.Boreholes.Count(hole => hole.IsInside is not null)
                ? Say("logs-miss-often", ("missed", missed))
                : null,
            failed.Length > 0 ? Say("stations-failed", ("names", failed)) : null,
        }
            .Concat(
                site.Notices.Where(notice => notice.Kind == NoticeKind.Inconsistent).Select(notice => notice.Statement)
            )
            .Concat(
                ranked.Take(1).SelectMany(first => Doubts(first).Select(why => why.At(new() { Station = first.Name })))
            )
            .Concat(
                site.Stations.SelectMany(station =>
                    station
                        .Doubts.Where(IsOfLog)
                        .Select(notice => notice.Statement.At(new() { Station = station.Name }))
                )
            )
            .FirstOrDefault(why => why is not null);
        Statement[] answer = (site.Target!, ranked.Any(station => station.Found is not null) ? ranked : []) switch
        {
            _ when !site.IsRanked => SurveyAnswers.Lead(site, passed),
            (var target, []) =>
            [
                Say("target-nowhere", ("ground", target.Description)),
                passed.MaxBy(station => station.Fit.Ranges!.Target!.ProbabilityWithinReach) is { } best
                    ? Say(
                        "best-chance",
                        ("low", passed.Min(station => station.Fit.Earth.Resistivities.Min())),
                        ("high", passed.Max(station => station.Fit.Earth.Resistivities.Max())),
                        ("name", best.Name),
                        ("chance", Answers.Percent(best.Fit.Ranges!.Target!.ProbabilityWithinReach))
                    )
                    : Say("not-ranked"),
            ],
            (var target, [{ Found: null } first, ..]) =>
            [
                Say(
                    "first-site-beyond",
                    ("name", first.Name),
                    ("ground", target.Description),
                    ("depth", first.Fit.Ranges!.DepthReached)
                ),
                Margin(first, rivals, ranked.Length),
            ],
            (var target, [var first, ..]) =>
            [
                Say(
                    first.Found!.Top.Median <= target.Below ? "first-site-from-start"
                        : first.BudgetDepth is null ? "first-site-open"
                        : "first-site",
                    ("name", first.Name),
                    ("ground", target.Description),
                    ("depth", first.Found!.Top.MedianText),
                    ("budget", first.BudgetDepth is null ? 0 : Answers.Budgeted(first.Found!.Top))
                ),
                Margin(first, rivals, ranked.Length),
            ],
        };
        return doubt is null ? answer : [.. answer, Say("gravest-doubt", ("doubt", doubt))];
    }

    /// <summary>What that rests on: the measure, the stations that find the target, the ties and the test against the logs.</summary>
    public static IReadOnlyList<Statement> Basis(Site site)
    {
        (int found, int tested) = (
            site.Stations.Count(station => station.Found is not null),
            site.Boreholes.Count(hole => hole.IsInside is not null)
        );
        double[] narrowing =
        [
            .. site
                .Stations.Select(station =>
                    (Now: station.Found?.Top, Alone: station.Fit.Evidence?.Alone.Ranges?.Target?.Top)
                )
                .Where(pair => pair is { Now.IsClosed: true, Alone.IsClosed: true } && pair.Alone.High > pair.Alone.Low)
                .Select(pair => (pair.Now!.High - pair.Now.Low) / (pair.Alone!.High - pair.Alone.Low))
                .Order(),
        ];
        Statement?[] basis =
        [
            found == 0 || !site.IsRanked
                ? null
                : Say(
                    "ranked-by",
                    ("found", found),
                    ("count", site.Stations.Length),
                    ("measure", Measure(site.Options.Ranking))
                ),
            site.Fits.Any(fit => fit.Evidence is { IsApplied: true })
                ? Say(
                    !site.Options.Tie ? "given-logs"
                    : site.Fits.Any(fit => fit.Evidence is { Boreholes: [_, ..] }) ? "given-logs-and-ties"
                    : "given-ties"
                )
                : null,
            site.Options.Tie && narrowing.Length > 0
                ? Say("ranges-narrowed", ("share", 100 * narrowing[narrowing.Length / 2]))
                : null,
            tested == 0
                ? null
                : Say(
                    "logs-tested",
                    ("inside", site.Boreholes.Count(hole => hole.IsInside == true)),
                    ("tested", tested)
                ),
        ];
        return [.. basis.OfType<Statement>()];
    }

    /// <summary>How a site's grid was brought to longitude and latitude, and how well. Null if that took no shift.</summary>
    public static Statement? Shift(SitePlan plan) =>
        plan.Shift is { } shift
            ? Say("datum-shift", ("name", shift.Name), ("area", shift.Area), ("accuracy", Math.Max(1, shift.Accuracy)))
            : null;

    /// <summary>What is said of most of the stations alike, such as how their file was understood.</summary>
    public static IReadOnlyList<Statement> Shared(Site site) =>
        [
            .. site
                .Fits.SelectMany(fit => fit.Notices.Select(notice => notice.Statement).Distinct())
                .CountBy(said => said)
                .Where(said => 2 * said.Value > site.Fits.Length)
                .Select(said => said.Key),
        ];

    /// <summary>Why not to rely on a station's depth: the most serious first.</summary>
    public static IEnumerable<Statement> Doubts(SiteStation station)
    {
        List<Statement> doubts = [.. station.Doubts.Select(notice => notice.Statement)];
        if (station.Found is { MayBeTopsoil: true } found)
        {
            doubts.Add(Say("target-may-be-topsoil", ("depth", found.Top.LowText)));
        }

        if (StartsAtOnce(station))
        {
            doubts.Add(Say("top-is-no-contact", ("depth", station.Found!.Target.Below)));
        }

        if (station is { Fit.Ranges.Target: not null, BudgetDepth: null })
        {
            doubts.Add(Say("no-budget-depth", ("depth", station.Fit.Ranges!.DepthReached)));
        }

        return doubts;
    }

    /// <summary>The same in a few words each.</summary>
    internal static IEnumerable<Statement> BriefDoubts(SiteStation station) =>
        station
            .Doubts.Select(notice =>
                Say(
                    !station.Fit.Verdict.IsPassed ? "brief-failed"
                    : IsOfLog(notice) ? "brief-log"
                    : notice.Kind == NoticeKind.LargeSegmentFactor ? "brief-segments"
                    : notice.Kind == NoticeKind.PoorFit ? "brief-fit"
                    : "brief-notes"
                )
            )
            .Concat(station.Found is { MayBeTopsoil: true } || StartsAtOnce(station) ? [Say("brief-topsoil")] : [])
            .Concat(station is { Found: not null, BudgetDepth: null } ? [Say("brief-reach")] : [])
            .Concat(station is { Found: null, Rank: not null } ? [Say("brief-beyond")] : [])
            .Distinct();

    internal static Statement? Verdict(SiteBorehole hole) =>
        hole.IsContradicted ? Say("verdict-contradicted")
        : hole.IsInside is not { } isInside ? null
        : double.IsFinite(hole.Top ?? 0) ? Say(isInside ? "verdict-inside" : "verdict-outside")
        : Say(isInside ? "verdict-rightly-absent" : "verdict-wrongly-absent");

    private static Statement Margin(SiteStation first, string[] rivals, int ranked) =>
        Say(
            rivals.Length > 0 ? "leaders-alike"
                : ranked > 1 ? "leader-clear"
                : "leader-alone",
            ("names", rivals),
            ("name", first.Name)
        );

    private static bool StartsAtOnce(SiteStation station) =>
        station.Found is { Target.Below: > 0 } found && found.Top.Median <= found.Target.Below;

    private static bool IsOfLog(Notice notice) => notice.Code.StartsWith("log-", StringComparison.Ordinal);

    private static Statement Measure(Ranking ranking) =>
        ranking switch
        {
            Ranking.Chance => Say("measure-chance"),
            Ranking.Shallowest => Say("measure-shallowest"),
            Ranking.Deepest => Say("measure-deepest"),
            Ranking.Thickness => Say("measure-thickness"),
            _ => Say("measure-conductance"),
        };
}
