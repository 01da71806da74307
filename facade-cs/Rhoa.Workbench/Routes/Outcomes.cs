using Rhoa.Formats;
using Rhoa.Jobs;
using Rhoa.Reports;

namespace Rhoa.Workbench.Routes;

/// <summary>How the page shows the result of each whole job.</summary>
internal static class Outcomes
{
    /// <summary>The page lists no more stations of a meter. The downloads have them all.</summary>
    private const int MostShown = 200;

    public static Outcome Of(Request request, Finished finished) =>
        (request, finished.Result.Value) switch
        {
            (InvertRequest, Site site) => OfSite(site, finished),
            (EarthingRequest earthing, SiteSoil soil) => OfSoil(soil, earthing.Electrode.Shown, finished.Job),
            (_, Site { Fits: [var only] }) => OfStation(only, finished.Job),
            (_, Site site) => OfSurvey(site, finished.Job),
            (_, var sections) => OfSection(((IReadOnlyList<ResistivitySection>)sections!)[0], finished.Job),
        };

    /// <summary>The pseudo-section of a profile, with what each of its spots stands for.</summary>
    public static object OfReadings(JobRequest request, Caller caller)
    {
        Profile line = ((SectionInvertRequest)request.ToRequest(JobKind.SectionInvert)).Lines(caller.Job())[0].Data;
        return new
        {
            Figure = Figures.Readings(line),
            Readings = line.Readings.Select(reading => new
            {
                reading.Row,
                reading.ApparentResistivity,
                Excluded = reading.IsExcluded,
            }),
            line.Notices,
        };
    }

    private static Outcome OfSite(Site site, Finished finished)
    {
        string? IdOf(SiteStation station) => finished.Ids[station.Fit.Evidence?.Alone ?? station.Fit];
        SiteStation[] listed = site.Target is null ? [.. site.Stations] : [.. site.Ranked];
        IReadOnlyList<Statement> lead = site.Fits is [var only] ? Answers.Lead(only) : SiteAnswers.Lead(site);
        return new(lead, Outcome.WarningsOf(finished.Job, site.Notices), SiteAnswers.Basis(site))
        {
            Tables = site.Boreholes.IsEmpty
                ? []
                : [ShownTable.Of(SiteTables.Boreholes(site, Api.Wording, forFiles: false))],
            Figures = [.. Maps(site)],
            More =
            {
                ["stations"] = listed.Select(station => new
                {
                    Id = IdOf(station),
                    station.Rank,
                    station.IsLeader,
                    Depth = station.Found?.Top is { } top ? Language.Current.Numbers(top.MedianText) : null,
                }),
                ["ranking"] = ShownTable.Of(
                    site.Target is null ? FitTables.Summary(site.Fits) : SiteTables.Ranking(site, listed, Api.Wording)
                ),
                ["sections"] = site
                    .Sections.Select(section => new
                    {
                        section.Name,
                        section.Line,
                        Ids = section.Stations.Select(one => IdOf(one.Station)),
                        Figure = Figures.Section(site, section),
                        PseudoSection = Figures.PseudoSection(section),
                    })
                    .ToArray(),
            },
        };
    }

    private static IEnumerable<Figure> Maps(Site site) =>
        site.Maps.Where(map => !SiteMaps.IsFlat(map)).Select(map => Figures.Map(site, map));

    private static Outcome OfSoil(SiteSoil soil, DisplayUnits units, Job job)
    {
        Outcome outcome = new(
            SoilAnswers.Lead(soil, units),
            Outcome.WarningsOf(job, soil.Site.Notices),
            SoilAnswers.Details(soil, units)
        );
        if (soil.Rods is { } rods)
        {
            outcome.Tables.Add(ShownTable.Of(SoilTables.Rods(rods.Asked, rods.DepthReached, units)));
            outcome.Figures.Add(Figures.Rods(soil, units));
        }

        outcome.Tables.Add(ShownTable.Of(SoilTables.Soils(soil, units, forFiles: false)));
        outcome.Figures.Add(Figures.Soil(soil, units));
        return outcome;
    }

    private static Outcome OfStation(LayeredFit fit, Job job) =>
        new(Answers.Lead(fit), Outcome.WarningsOf(job, fit.Notices), Answers.Details(fit))
        {
            Tables = fit.GivesLayers ? [ShownTable.Of(FitTables.Layers(fit))] : [],
            Figures = [Figures.Fit(fit)],
        };

    private static Outcome OfSurvey(Site site, Job job)
    {
        List<Statement> details = [.. SiteAnswers.Basis(site)];
        if (site.Fits.Length > MostShown)
        {
            details.Add(Say("more-sites", ("count", site.Fits.Length - MostShown)));
        }

        return new(
            SiteAnswers.Lead(site).Where(said => said.Code is not ("not-ranked" or "not-ranked-quick")),
            [.. Outcome.WarningsOf(job, site.Notices), .. SiteAnswers.Shared(site)],
            details
        )
        {
            Tables = [ShownTable.Of(FitTables.Summary([.. site.Fits.Take(MostShown)]))],
            Figures = [.. site.Sections.Select(section => Figures.Section(site, section)), .. Maps(site)],
        };
    }

    private static Outcome OfSection(ResistivitySection section, Job job) =>
        new(SectionAnswers.Lead(section), Outcome.WarningsOf(job, section.Notices), SectionAnswers.Details(section))
        {
            Figures =
            [
                .. new[]
                {
                    Figures.Line(section),
                    Figures.Ranges(section),
                    section.Verdict.IsPassed ? Figures.LineFit(section) : null,
                }.OfType<Figure>(),
            ],
            More =
            {
                ["cells"] = section
                    .Cells.Where(_ => section.Verdict.IsPassed)
                    .Select(cell => new
                    {
                        cell.Above.X,
                        cell.Depth,
                        cell.Resistivity,
                        cell.IsSeen,
                    }),
            },
        };
}
