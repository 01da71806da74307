using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>What every job that fits layers gives.</summary>
internal static class SiteResult
{
    /// <summary>More warnings than this would hide the ones that matter.</summary>
    private const int MostWarnings = 20;

    private const int MostRanked = 12;

    private const int MostDrilled = 3;

    /// <summary>Of a longer survey, only the line that sums each station up is printed.</summary>
    private const int MostInFull = 40;

    public static Result Of(Job job, Site site, bool isWritten)
    {
        // One sounding leads with its answer. A survey's warnings come first instead, so that its summary stays on the screen.
        bool isSurvey = site.Fits.Length > 1;
        if (isSurvey)
        {
            job.Tell(Warnings(job, site));
        }

        job.Warn(null, site.Notices);
        job.TellOfGrid(
            site.Plan,
            isWritten && isSurvey && site.Stations.Any(station => station.Location?.Y is not null)
        );

        IEnumerable<object?> Summary() =>
            isSurvey && site.IsRanked
                ? Decision(job, site, isWritten ? MostRanked : int.MaxValue)
                : [.. Stations(job, site, isWritten), .. Checks(job, site)];
        return new(ResultJson.Of(site), Summary, context => ReportFiles.OfSite(site, context))
        {
            Value = site,
            HasAnswer = site.Fits.Any(fit => fit.GivesLayers),
            Caveats = isSurvey ? [] : Warnings(job, site),
        };
    }

    private static IEnumerable<Warning> Warnings(Job job, Site site)
    {
        Notice[] notices = [.. site.Fits.SelectMany(fit => fit.Notices)];
        if (site.Fits.Length < 2 || notices.DistinctBy(notice => notice.Statement).Count() <= MostWarnings)
        {
            return Warning.OfEach(site.Stations.Select(station => (station.Name, job.Untold(station.Fit.Notices))));
        }

        // What holds for many is said once, and of the rest only the main caveat of a few.
        IReadOnlyList<Statement> shared = SiteAnswers.Shared(site);
        HashSet<Notice> main = new(
            site.Stations.OrderBy(station => station.Rank ?? int.MaxValue)
                .SelectMany(station => station.Doubts.Take(1))
                .Take(MostWarnings / 2),
            ReferenceEqualityComparer.Instance
        );
        bool IsShown(Notice notice) => shared.Contains(notice.Statement) || main.Contains(notice);
        return Warning
            .OfEach(site.Stations.Select(station => (station.Name, job.Untold(station.Fit.Notices).Where(IsShown))))
            .Append(new(null, Say("more-notes", ("count", notices.Count(notice => !IsShown(notice))))));
    }

    private static IEnumerable<object?> Decision(Job job, Site site, int most) =>
        [
            .. SiteAnswers.Lead(site),
            "",
            SiteTables.Ranking(site, site.Ranked.Take(most), job.Wording),
            site.Stations.Length > most ? Say("more-sites", ("count", site.Stations.Length - most)) : null,
            .. Drilling(job, site),
            .. Checks(job, site),
            "",
            .. SiteAnswers.Basis(site),
        ];

    /// <summary>The holes at the leading stations, and their rules.</summary>
    private static IEnumerable<object?> Drilling(Job job, Site site) =>
        site.Stations.Any(station => station.Drilling is not null)
            ?
            [
                "",
                SiteTables.Drilling(site, site.Ranked.Take(MostDrilled), job.Wording),
                .. DrillingAnswers.Rules(site),
            ]
            : [];

    /// <summary>The test against the boreholes, and the calibration.</summary>
    private static List<object?> Checks(Job job, Site site)
    {
        List<object?> lines = [];
        if (!site.Boreholes.IsEmpty)
        {
            lines.AddRange("", SiteTables.Boreholes(site, job.Wording, forFiles: false));
        }

        if (RankedLow.Of(site.Traverses).Any())
        {
            lines.AddRange("", TraverseResults.Lows(site.Traverses, site, site.Plan, forFiles: false));
        }

        if (site.Calibration is { } calibration)
        {
            lines.AddRange(["", .. CalibrationTables.Summary(calibration)]);
        }

        if (site.Calibration is { Pairs.IsEmpty: false })
        {
            lines.AddRange("", CalibrationTables.Calibration(site.Calibration));
        }

        return lines;
    }

    private static IEnumerable<object?> Stations(Job job, Site site, bool isWritten) =>
        site.Fits.Length switch
        {
            1 => Station(job, site.Fits[0], site.Options),
            <= MostInFull when site.MeterCoils.IsEmpty =>
            [
                .. site.Fits.SelectMany(fit => Station(job, fit, site.Options).Concat(["", ""])),
                FitTables.Summary(site.Fits),
            ],
            var count when !isWritten || count <= MostInFull =>
            [
                .. SiteAnswers.Lead(site),
                "",
                FitTables.Summary(site.Fits),
            ],
            _ =>
            [
                .. SiteAnswers.Lead(site),
                "",
                FitTables.Summary(site.Fits[..MostRanked]),
                Say("more-sites", ("count", site.Fits.Length - MostRanked)),
            ],
        };

    private static List<object?> Station(Job job, LayeredFit fit, SiteOptions options)
    {
        List<object?> lines = [.. job.Headed(fit.Name, Answers.Lead(fit)), ""];
        if (Answers.Details(fit) is [_, ..] details)
        {
            lines.AddRange([.. details, ""]);
        }

        if (fit.Ranges?.Target is not null)
        {
            lines.Add(Words.Named(Sentences.Headline(fit), "").TrimEnd());
        }

        if (fit.GivesLayers)
        {
            lines.AddRange(FitTables.WithUnits(FitTables.Layers(fit), [fit], options), "");
        }

        if (Contribution.Table(fit, job.Wording) is { } contributions)
        {
            lines.AddRange(contributions, "");
        }

        return [.. lines, .. fit.Ranges is null ? [] : Sentences.Findings(fit), .. Sentences.Comparisons(fit)];
    }
}
