using System.Collections.Immutable;
using Rhoa.Formats;
using Rhoa.Formats.Work;
using Rhoa.Jobs;
using Rhoa.Reports;

namespace Rhoa.Workbench.Routes;

/// <summary>The soundings of a work together, as <c>rhoa invert --keep-model</c> takes them.</summary>
internal sealed class Sites(Assessments assessments, Memo memo) : IWholeJob
{
    public Outcome Describe(JobRequest request, Caller caller)
    {
        Job job = JobOf(request, caller);
        (Site site, string?[] ids) = Interpreted(request, job);
        Dictionary<SiteStation, string?> idOf = site.Stations.Zip(ids).ToDictionary();
        SiteStation[] listed = site.Target is null ? [.. site.Stations] : [.. site.Ranked];
        return new SiteOutcome(site, job)
        {
            Stations =
            [
                .. listed.Select(station => new ListedStation(
                    idOf[station],
                    station.Rank,
                    station.IsLeader,
                    station.Found?.Top is { } top ? Language.Current.Numbers(top.MedianText) : null
                )),
            ],
            Ranking = ShownTable.Of(
                site.Target is null ? FitTables.Summary(site.Fits) : SiteTables.Ranking(site, listed, Api.Wording)
            ),
            Sections =
            [
                .. site.Sections.Select(section => new DrawnSection(
                    section.Name,
                    section.Line,
                    [.. section.Stations.Select(one => idOf[one.Station])],
                    Reports.Figures.Section(site, section),
                    Reports.Figures.PseudoSectionAlong(section)
                )),
            ],
            Tables = site.Boreholes.IsEmpty
                ? []
                : [ShownTable.Of(SiteTables.Boreholes(site, Api.Wording, forFiles: false))],
            Figures = [.. site.Maps.Select(map => Reports.Figures.Map(site, map))],
        };
    }

    public IReadOnlyList<ReportFile> Files(JobRequest request, Caller caller)
    {
        Job job = JobOf(request, caller);
        return ReportFiles.OfSite(Interpreted(request, job).Site, job.ContextWith(request.Work.Report));
    }

    private static Job JobOf(JobRequest request, Caller caller) =>
        caller.Job(["invert", request.SavedAs, "--keep-model", .. request.Ranges ? [] : new[] { "--quick" }]);

    /// <summary>The site, and the identity of each of its stations. Each is sampled without the target, so that a new target costs nothing.</summary>
    private (Site Site, string?[] Ids) Interpreted(JobRequest request, Job job)
    {
        IReadOnlyList<Station<Sounding>> stations = request.Soundings(job);
        SavedSite saved = (request.Work.Site ?? new()).For(isQuick: !request.Ranges);
        (SiteOptions options, Target? target) = (
            job.Open(saved, stations.Select(station => station.Data.Location)),
            saved.Target?.ToTarget()
        );
        var fitted = job.Each(stations, (station, _) =>
            Tuple.Create(station, assessments.Of(station.Saved!, request.Ranges, job.Cancellation))
        );
        Site site = memo.Of(
            new
            {
                Soundings = stations.Select(station => station.Saved),
                saved,
                request.Ranges,
            },
            1,
            () =>
                job.Interpret([.. fitted.Select(one => one.Item1)], options, _ =>
                    Cores.Map(fitted, one => one.Item2.Seeking(target), job.Cancellation)
                )
        );
        return (site, [.. fitted.Select(one => one.Item1.Saved!.Id)]);
    }

    private sealed record ListedStation(string? Id, int? Rank, bool IsLeader, string? Depth);

    private sealed record DrawnSection(
        string Name,
        ImmutableArray<MapPoint> Line,
        string?[] Ids,
        Figure Figure,
        Figure PseudoSection
    );

    private sealed record SiteOutcome : Outcome
    {
        public SiteOutcome(Site site, Job job)
            : base(
                site.Fits is [var only] ? Answers.Lead(only) : SiteAnswers.Lead(site),
                WarningsOf(job, site.Notices),
                SiteAnswers.Basis(site)
            ) { }

        /// <summary>In the order of the <see cref="Ranking"/>.</summary>
        public required ListedStation[] Stations { get; init; }

        public required ShownTable Ranking { get; init; }

        public required DrawnSection[] Sections { get; init; }
    }
}
