using Rhoa.Formats;
using Rhoa.Formats.Work;
using Rhoa.Jobs;
using Rhoa.Reports;

namespace Rhoa.Workbench.Routes;

/// <summary>The soundings of a work as the traverses of one earthing site, as <c>rhoa earthing</c> takes them.</summary>
internal sealed class Soils(Memo memo) : IWholeJob
{
    public Outcome Describe(JobRequest request, Caller caller)
    {
        (SiteSoil soil, DisplayUnits units, Job job) = Designed(request, caller);
        Outcome outcome = new(
            SoilAnswers.Lead(soil, units),
            [.. soil.Refusals, .. Outcome.WarningsOf(job, soil.Site.Notices)],
            SoilAnswers.Details(soil, units)
        )
        {
            Tables = [ShownTable.Of(SoilTables.Soils(soil, units, forFiles: false))],
            Figures = [Figures.Soil(soil, units)],
        };
        return soil.Rods is not { } rods
            ? outcome
            : outcome with
            {
                Tables = [ShownTable.Of(SoilTables.Rods(rods.Asked, rods.DepthReached, units)), .. outcome.Tables],
                Figures = [Figures.Rods(soil, units), .. outcome.Figures],
            };
    }

    public IReadOnlyList<ReportFile> Files(JobRequest request, Caller caller)
    {
        (SiteSoil soil, DisplayUnits units, Job job) = Designed(request, caller);
        return ReportFiles.OfSoil(soil, job.ContextWith(request.Work.Report) with { Units = units });
    }

    private (SiteSoil Soil, DisplayUnits Units, Job Job) Designed(JobRequest request, Caller caller)
    {
        SavedEarthing saved = request.Work.Earthing ?? new();
        (string Option, double? Value)[] given =
        [
            ("--rod-depth", saved.ProbeDepth),
            ("--layers", saved.ToOptions().Layers),
            ("--resistance", saved.Goal),
            ("--diameter", saved.Diameter),
            ("--rods", saved.Rods > 1 ? saved.Rods : null),
            ("--rod-spacing", saved.Rods > 1 ? saved.RodSpacing : null),
        ];
        Job job = caller.Job([
            "earthing",
            request.SavedAs,
            .. given
                .Where(one => one.Value is not null)
                .SelectMany(one => new[] { one.Option, Words.Plain(one.Value!.Value) }),
            .. saved.Feet ? ["--units", "ft"] : Array.Empty<string>(),
        ]);
        IReadOnlyList<Station<Sounding>> traverses = request.Soundings(job);
        object question = new
        {
            Traverses = traverses.Select(traverse =>
                traverse.Saved! with
                {
                    Layers = null,
                    Fit = null,
                    Automatic = null,
                }
            ),
            saved,
        };
        return (memo.Of(question, 1, () => job.DesignEarthing(traverses, saved.ToOptions())), saved.ToUnits(), job);
    }
}
