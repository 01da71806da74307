using Rhoa.Formats;
using Rhoa.Formats.Work;
using Rhoa.Jobs;
using Rhoa.Reports;

namespace Rhoa.Workbench.Routes;

/// <summary>The stations of a file of loop or meter readings, as <c>rhoa loop invert</c> fits them.</summary>
internal sealed class Loops(Memo memo) : IWholeJob
{
    /// <summary>The page shows no more stations one by one. The downloads have them all.</summary>
    private const int MostShown = 200;

    public Outcome Describe(JobRequest request, Caller caller)
    {
        (Site site, Job job) = Inverted(request, caller);
        return site.Fits is [var only]
            ? new(Answers.Lead(only), Outcome.WarningsOf(job, only.Notices), Answers.Details(only))
            {
                Tables = only.GivesLayers ? [ShownTable.Of(FitTables.Layers(only))] : [],
                Figures = [Figures.Fit(only)],
            }
            : new(
                SiteAnswers.Lead(site).Where(said => said.Code != "not-ranked"),
                [.. Outcome.WarningsOf(job, site.Notices), .. SiteAnswers.Shared(site)],
                [
                    .. SiteAnswers.Basis(site),
                    .. site.Fits.Length > MostShown
                        ? [Say("more-sites", ("count", site.Fits.Length - MostShown))]
                        : Array.Empty<Statement>(),
                ]
            )
            {
                Tables = [ShownTable.Of(FitTables.Summary([.. site.Fits.Take(MostShown)]))],
                Figures =
                [
                    .. site.Sections.Select(section => Figures.Section(site, section)),
                    .. site.Maps.Select(map => Figures.Map(site, map)),
                ],
            };
    }

    public IReadOnlyList<ReportFile> Files(JobRequest request, Caller caller)
    {
        (Site site, Job job) = Inverted(request, caller);
        return ReportFiles.OfSite(site, job.ContextWith(request.Work.Report));
    }

    private (Site Site, Job Job) Inverted(JobRequest request, Caller caller)
    {
        SavedSheet sheet = request.Sheet();
        Job job = caller.Job([
            "loop",
            "invert",
            sheet.Name,
            .. sheet.Options?.ToArguments() ?? [],
            .. request.Ranges ? [] : new[] { "--quick" },
        ]);
        Station<LoopSounding>[] stations =
        [
            .. job.ReadLoops([sheet.ToSource()], sheet.Options?.ToOptions().Loops)
                .Select(station => station with { Options = new() { Quick = !request.Ranges } }),
        ];

        // Stations that fail are named by the job that fitted them, so it is kept too.
        return memo.Of(
            new
            {
                sheet.Content,
                sheet.Text,
                sheet.Options,
                request.Ranges,
            },
            1,
            () => (job.Interpret(stations, new(), some => job.InvertLoops(some)), job)
        );
    }
}
