using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Cli;

/// <summary>What every command that fits layers prints and writes.</summary>
internal static class FitOutput
{
    /// <summary>More warnings than this would hide the ones that matter.</summary>
    private const int MostWarnings = 20;

    private const int MostRanked = 12;

    /// <summary>Of a longer survey, only the line that sums each station up is printed.</summary>
    private const int MostInFull = 40;

    public static int Finish(Call call, Site site, ReportContext context)
    {
        // One sounding leads with its answer. A survey's warnings come first instead, so that its summary stays on the screen.
        bool isSurvey = site.Fits.Length > 1;
        if (isSurvey)
        {
            Warn(call, site);
        }
        call.Warn(null, site.Notices);
        if (
            call.Has("--out")
            && isSurvey
            && site.Plan.System is null
            && site.Stations.Any(station => station.Location?.Y is not null)
        )
        {
            call.Terminal.Warn(null, [new(NoticeKind.LeftOut, Say("no-crs"))]);
        }

        int status = call.Finish(
            ResultJson.Of(site),
            () =>
                isSurvey && site.Target is not null
                    ? Decision(site, call.Has("--out") ? MostRanked : int.MaxValue)
                    : [.. Text(site, call.Has("--out")), .. Boreholes(site), .. Calibration(site)],
            () => ReportFiles.OfSite(site, context),
            hasAnswer: site.Fits.Any(fit => fit.GivesLayers)
        );
        if (!isSurvey)
        {
            Warn(call, site);
        }
        return status;
    }

    private static void Warn(Call call, Site site)
    {
        IReadOnlyList<SiteStation> stations = site.Stations;
        (string, IEnumerable<Notice>)[] all =
        [
            .. stations.Select(station => (station.Name, call.Untold(station.Fit.Notices))),
        ];
        if (
            stations.Count < 2
            || stations.SelectMany(station => station.Fit.Notices, (_, notice) => notice.Statement).Distinct().Count()
                <= MostWarnings
        )
        {
            call.Terminal.WarnEach(all);
            return;
        }

        // What holds for many is said once, and of the rest only the gravest doubt of a few.
        IReadOnlyList<Statement> shared = SiteAnswers.Shared(site);
        HashSet<Notice> gravest = new(
            stations
                .OrderBy(station => station.Rank ?? int.MaxValue)
                .SelectMany(station => station.Doubts.Take(1))
                .Take(MostWarnings / 2),
            ReferenceEqualityComparer.Instance
        );
        bool IsShown(Notice notice) => shared.Contains(notice.Statement) || gravest.Contains(notice);
        call.Terminal.WarnEach([.. all.Select(station => (station.Item1, station.Item2.Where(IsShown)))]);
        call.Terminal.Warn(
            null,
            [
                new(
                    NoticeKind.LeftOut,
                    Say(
                        "more-notes",
                        ("count", stations.Sum(station => station.Fit.Notices.Count(notice => !IsShown(notice))))
                    )
                ),
            ]
        );
    }

    private static IEnumerable<object?> Decision(Site site, int most) =>
        [
            .. SiteAnswers.Lead(site).Select(Tool.Wording.Of),
            "",
            SiteTables.Ranking(site, site.Ranked.Take(most), Tool.Wording),
            site.Stations.Length > most
                ? Tool.Wording.Of(Say("more-sites", ("count", site.Stations.Length - most)))
                : null,
            .. Boreholes(site),
            .. Calibration(site),
            "",
            .. SiteAnswers.Basis(site).Select(Tool.Wording.Of),
        ];

    private static IEnumerable<object?> Boreholes(Site site) =>
        site.Boreholes.IsEmpty ? [] : ["", SiteTables.Boreholes(site, Tool.Wording, forFiles: false)];

    private static IEnumerable<object?> Calibration(Site site) =>
        site.Calibration is { } found
            ?
            [
                "",
                .. LoopTables.Summary(found).Select(Tool.Wording.Of),
                .. found.Pairs.IsEmpty ? [] : new object[] { "", LoopTables.Calibration(found) },
            ]
            : [];

    private static IEnumerable<object?> Text(Site site, bool isWritten) =>
        site.Fits.Length > MostInFull && isWritten
            ?
            [
                .. SiteAnswers.Lead(site).Select(Tool.Wording.Of),
                "",
                FitTables.Summary(site.Fits[..MostRanked]),
                Tool.Wording.Of(Say("more-sites", ("count", site.Fits.Length - MostRanked))),
            ]
        : site.Fits.Length > MostInFull ? [FitTables.Summary(site.Fits)]
        : site
            .Fits.SelectMany<LayeredFit, object?>(
                (fit, i) => [.. i > 0 ? new[] { "", "" } : [], .. Text(fit, site.Options)]
            )
            .Concat(site.Fits.Length > 1 ? ["", "", FitTables.Summary(site.Fits)] : []);

    private static IEnumerable<object?> Text(LayeredFit fit, SiteOptions options) =>
        [
            .. Answers.Lead(fit).Select((line, i) => (i == 0 ? Words.Named(fit.Name, "") : "") + Tool.Wording.Of(line)),
            "",
            .. Answers.Details(fit) is [_, ..] details ? details.Select(Tool.Wording.Of).Append("") : [],
            fit.Ranges?.Target is null ? null : Words.Named(Sentences.Headline(fit), "").TrimEnd(),
            .. fit.GivesLayers ? new object[] { FitTables.WithUnits(FitTables.Layers(fit), options), "" } : [],
            .. LoopTables.Contributions(fit, Tool.Wording) is { } each ? new object[] { each, "" } : [],
            .. fit.Ranges is null ? [] : Sentences.Findings(fit),
            .. Sentences.Comparisons(fit),
        ];
}
