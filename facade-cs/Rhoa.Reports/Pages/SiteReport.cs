using Rhoa.Formats;

namespace Rhoa.Reports.Pages;

/// <summary>The report on a site, for a client. The decision comes first, and the soundings last.</summary>
internal sealed class SiteReport(Document page, Site site, ReportContext context)
{
    /// <summary>As many as fit on the first page.</summary>
    private const int Leading = 8;

    private readonly Dictionary<SiteStation, int> numbers = site
        .Stations.Index()
        .ToDictionary(pair => pair.Item, pair => pair.Index + 1);

    public static Document Of(Site site, ReportContext context)
    {
        Document page = new(context, Subject(site));
        SiteReport report = new(page, site, context);
        (site.Fits.Length > 1 ? report.Survey : (Action)report.Sounding)();
        return page.Close(Report.Settings(site.Fits));
    }

    /// <summary>The sections of some stations alone, for a survey that is too large for one document.</summary>
    public static Document Volume(Site site, IReadOnlyList<SiteStation> stations, string subject, ReportContext context)
    {
        Document page = new(context with { Files = [] }, subject);
        page.Chapter(subject);
        new SiteReport(page, site, context).Stations(stations);
        return page.Close(Report.Settings([.. stations.Select(station => station.Fit)]));
    }

    public static string Subject(Site site) =>
        site.Fits is [var only] ? Tr("Sounding {name}", ("name", only.Name))
        : site.MeterCoils.IsEmpty ? Tr("Survey of {count:n} soundings", ("count", site.Fits.Length))
        : Tr("Conductivity survey of {count:n} stations", ("count", site.Fits.Length));

    private void Sounding()
    {
        page.Chapter(Tr("Summary"));
        page.List(
            [
                .. context.Failures.Where(why => why.Code != site.Fits[0].Verdict.Failure?.Code),
                .. site.Notices,
                .. context.AllNotices,
            ],
            warnings: true
        );
        StationChapter.WriteAnswer(page, site.Fits[0]);
        page.Conclusions();
        Drilling();
        page.Chapter(Tr("The sounding"));
        StationChapter.WriteDetails(page, site.Fits[0], site.Options);
        page.Figure(SiteMaps.HasPlan(site) ? SiteMaps.Plan(site, context.Style) : null);
        Evidence();
        Methods.Write(page, site);
    }

    private void Survey()
    {
        Summary();
        page.Conclusions();
        Drilling();
        Maps();
        if (!site.IsRanked || site.Stations.Length > Leading)
        {
            page.Chapter(Tr("All stations"));
            Table(site.Ranked, stations =>
                site.IsRanked ? SiteTables.Ranking(site, stations, page.Wording) : FitTables.Summary(site.Fits)
            );
            if (site.Target is null)
            {
                page.Aside(
                    Tr("The base is each model's lowest layer, and need not be the same ground at every station.")
                );
            }
        }

        Evidence();
        Methods.Write(page, site);
        if (site.Notices.Concat<object>(SiteAnswers.Shared(site)).Concat(context.AllNotices).ToArray() is [_, ..] notes)
        {
            page.Chapter(Tr("Notes on the data"));
            page.List(notes);
        }

        if (!context.SummaryOnly)
        {
            page.Chapter(Tr("Appendix: the soundings"));
            Array.ForEach(
                [.. site.Sections.Select(section => Figures.PseudoSection(section, context.Style))],
                page.Figure
            );
            Stations(site.Stations);
        }
    }

    private void Maps()
    {
        if (site.Maps.IsEmpty && !SiteMaps.HasPlan(site))
        {
            return;
        }

        page.Chapter(Tr("Maps"));
        foreach (SiteMap map in site.Maps.Where(map => !SiteMaps.IsFlat(map)))
        {
            page.Figure(SiteMaps.Of(site, map, context.Style));
        }

        if (
            site.Maps.FirstOrDefault(map => map.Quantity == MapQuantity.TargetChance && SiteMaps.IsFlat(map)) is
            { } flat
        )
        {
            double[] chances = [.. flat.Stations.Select(one => one.Value / 100).OfType<double>()];
            page.Paragraph(Say("chance-not-mapped", ("least", Answers.Percent(chances.Min()))));
        }

        if (
            SiteMaps.HasPlan(site)
            && (
                site.Maps.All(SiteMaps.IsFlat) || (site.Stations.Length > SiteMaps.MostNamed && site.MeterCoils.IsEmpty)
            )
        )
        {
            page.Figure(SiteMaps.Plan(site, context.Style));
        }
    }

    private void Drilling()
    {
        SiteStation[] ranked = [.. site.Ranked.Where(station => station.Rank is not null).Take(Leading)];
        if (ranked.All(station => station.Drilling is null))
        {
            return;
        }

        page.Chapter(Tr("For the driller"));
        page.Paragraph(DrillingAnswers.Plan(ranked[0]));
        page.Table(SiteTables.Drilling(site, ranked, page.Wording));
        page.Aside(string.Join(Tr(" "), DrillingAnswers.Rules(site).Select(page.Wording.Of)));
    }

    /// <summary>What else was measured or drilled on the site.</summary>
    private void Evidence()
    {
        if (!site.Traverses.IsEmpty)
        {
            page.Chapter(Tr("Traverses"));
            page.Paragraph(TraverseAnswers.Lead(site.Traverses)[1]);
            TraverseReport.Lines(page, site.Traverses, site, site.Plan, context.Style);
        }

        Boreholes();
        Calibration();
    }

    private void Summary()
    {
        IReadOnlyList<Statement> lead = SiteAnswers.Lead(site);
        double[] misfits = [.. site.Fits.Select(fit => fit.Rms).Order()];
        string[] doubtful = [.. site.Stations.Where(station => station.Doubts.Any()).Select(station => station.Name)];
        page.Chapter(Tr("Summary"));
        page.Answer(lead[0], lead[1]);
        page.List([.. lead.Skip(2), .. context.Failures], warnings: true);
        foreach (SiteSection section in site.Sections)
        {
            page.Figure(Figures.Section(site, section, context.Style));
        }

        if (
            site.Stations.Any(station => station.Rank is not null) || (site.IsRanked && site.Stations.Length <= Leading)
        )
        {
            Table(
                site.Ranked.Take(Leading).Where(station => station.Rank is not null || site.Stations.Length <= Leading),
                stations => SiteTables.Ranking(site, stations, page.Wording)
            );
            page.Aside(
                Tr(
                    "Expect: the median depth of the target's top, with its 90 % range. Budget for: the depth by which 19 holes in 20 would reach it. Chance: that it begins within the depth that the sounding reaches. * marks the stations that the data cannot tell from the first."
                )
                    + (
                        site.Plan.System is { } system
                        && site.Stations.All(station => station.Location is not { IsGeographic: true })
                            ? Tr(" ") + Tr("X and Y are in {name}.", ("name", system.Name))
                            : ""
                    )
            );
        }

        page.List([
            .. SiteAnswers.Basis(site),
            Tr(
                "The soundings are fitted to between {low:r2} and {high:r2} {unit:t} (median {median:r2}).",
                ("low", misfits[0]),
                ("high", misfits[^1]),
                ("unit", Words.Symbol(site.Fits[0].RmsUnit)),
                ("median", (misfits[(misfits.Length - 1) / 2] + misfits[misfits.Length / 2]) / 2)
            )
                + (
                    doubtful.Length > 0
                        ? Tr(" ")
                            + Tr(
                                "Read the notes on {names:/10} before you rely on {names:it|them}.",
                                ("names", doubtful)
                            )
                        : ""
                ),
        ]);
    }

    private void Table(IEnumerable<SiteStation> stations, Func<SiteStation[], ResultTable> table)
    {
        SiteStation[] rows = [.. stations];
        page.Table(table(rows), stations: context.SummaryOnly ? null : [.. rows.Select(station => numbers[station])]);
    }

    private void Boreholes()
    {
        if (!site.Boreholes.IsEmpty)
        {
            page.Chapter(Tr("Boreholes"));
            page.Table(SiteTables.Boreholes(site, page.Wording, forFiles: false));
        }

        if (site.Boreholes.Any(hole => hole.Predicted is not null))
        {
            page.Aside(
                Tr(
                    "Each depth is predicted without that borehole's own log, which tests the ranges on this ground. About one depth in ten should fall outside its range."
                )
            );
        }
    }

    private void Calibration()
    {
        if (site.Calibration is { } calibration)
        {
            page.Chapter(Tr("Calibration"));
            page.List(CalibrationTables.Summary(calibration));
        }

        if (site.Calibration is { Pairs.IsEmpty: false })
        {
            page.Table(CalibrationTables.Calibration(site.Calibration));
            page.Aside(
                Tr(
                    "A pair of coils reads its gain times the truth, plus its offset. ± is one standard error, which the ranges include."
                )
            );
        }
    }

    private void Stations(IEnumerable<SiteStation> stations)
    {
        foreach (SiteStation station in stations)
        {
            page.Section(station.Name, numbers[station]);
            StationChapter.WriteAnswer(page, station.Fit);
            StationChapter.WriteDetails(page, station.Fit, site.Options);
        }
    }
}
