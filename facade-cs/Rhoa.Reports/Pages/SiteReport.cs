using Rhoa.Formats;

namespace Rhoa.Reports.Pages;

/// <summary>The report on a site, for a client. The decision comes first, and the soundings last.</summary>
internal sealed class SiteReport(Page page, Site site, ReportContext context)
{
    /// <summary>As many as fit on the first page.</summary>
    private const int Leading = 8;

    private readonly Dictionary<SiteStation, int> numbers = site
        .Stations.Index()
        .ToDictionary(pair => pair.Item, pair => pair.Index + 1);

    public static void Write(TextWriter writer, Site site, ReportContext context)
    {
        Page page = new(
            writer,
            context,
            site.Fits is [var only]
                ? Tr("Sounding {name}", ("name", only.Name))
                : Tr("Survey of {count:n} soundings", ("count", site.Fits.Length))
        );
        SiteReport report = new(page, site, context);
        (site.Fits.Length > 1 ? report.Survey : (Action)report.Sounding)();
        Report.Sources(page, context);
        page.Close(Report.Settings(site.Fits));
    }

    /// <summary>The chapters of some stations alone, for a survey that is too large for one page.</summary>
    public static void WriteVolume(
        TextWriter writer,
        Site site,
        IReadOnlyList<SiteStation> stations,
        ReportContext context
    )
    {
        Page page = new(writer, context, "");
        new SiteReport(page, site, context).Chapters(stations);
        page.Close(Report.Settings([.. stations.Select(station => station.Fit)]));
    }

    private void Sounding()
    {
        page.List(
            [
                .. context.Failures.Where(why => why.Code != site.Fits[0].Verdict.Failure?.Code),
                .. site.Notices,
                .. context.AllNotices,
            ],
            warnings: true
        );
        page.Conclusions();
        if (!context.SummaryOnly)
        {
            page.Chapter(Tr("Summary"));
            StationChapter.Write(page, site.Fits[0], site.Options);
        }

        Boreholes();
        Calibration();
    }

    private void Survey()
    {
        Summary();
        Figure[] maps =
        [
            .. site.Maps.Select(map => MapFigure.Of(site, map)),
            .. site.Plan.IsArea && (site.Maps.IsEmpty || site.Stations.Length > MapFigure.MostNamed)
                ? [MapFigure.Plan(site)]
                : Array.Empty<Figure>(),
        ];
        page.Figure(maps.FirstOrDefault());
        if (site.Target is null || site.Stations.Length > Leading)
        {
            page.Chapter(Tr("All stations"));
            Table(site.Target is null ? site.Stations : site.Ranked, stations =>
                site.Target is null ? FitTables.Summary(site.Fits) : SiteTables.Ranking(site, stations, page.Wording)
            );
        }

        if (!site.Sections.IsEmpty)
        {
            page.Chapter(Tr("Sections"));
        }

        foreach (SiteSection section in site.Sections)
        {
            page.Figure(GeoelectricSection.Of(site, section));
            page.Figure(site.Target is null ? Figures.PseudoSection(section) : null);
        }

        Boreholes();
        Calibration();
        if (maps.Length > 1)
        {
            page.Chapter(Tr("More maps"));
            Array.ForEach(maps[1..], page.Figure);
        }

        page.Chapter(Tr("What the results rest on"));
        page.Paragraph(
            StationChapter.Caveat
                + (
                    site.Maps.IsEmpty
                        ? ""
                        : Tr(" ")
                            + Tr(
                                "A map is only an interpolation between the stations, and is blank where none is near. It cannot show a narrow feature between them."
                            )
                )
        );
        page.List([.. site.Notices, .. SiteAnswers.Shared(site), .. context.AllNotices]);
        if (!context.SummaryOnly)
        {
            page.Part(Tr("Appendix: the soundings"));
            Chapters(site.Stations);
        }
    }

    private void Summary()
    {
        IReadOnlyList<Statement> lead = SiteAnswers.Lead(site);
        double[] misfits = [.. site.Fits.Select(fit => fit.Rms).Order()];
        string[] doubtful = [.. site.Stations.Where(station => station.Doubts.Any()).Select(station => station.Name)];
        page.Chapter(Tr("Summary"));
        page.Answer(lead[0], lead[1]);
        page.List([.. lead.Skip(2), .. context.Failures], warnings: true);
        page.Conclusions();
        if (
            site.Stations.Any(station => station.Rank is not null)
            || (site.Target is not null && site.Stations.Length <= Leading)
        )
        {
            page.Heading(site.Stations.Length > Leading ? Tr("The leading stations") : Tr("The stations"));
            Table(
                site.Ranked.Take(Leading).Where(station => station.Rank is not null || site.Stations.Length <= Leading),
                stations => SiteTables.Ranking(site, stations, page.Wording)
            );
            page.Aside(
                Tr(
                    "Expect: the median depth of the target's top, with its 90 % range. Budget for: the depth by which 19 holes in 20 would reach it; add what you mean to drill into it. Chance: that it begins within the depth that the sounding reaches. * marks the stations that the data cannot tell from the first."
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
            .. site.Target is null
                ? [Tr("The base is each model's lowest layer, and need not be the same ground at every station.")]
                : Array.Empty<string>(),
        ]);
    }

    private void Table(IEnumerable<SiteStation> stations, Func<SiteStation[], ResultTable> table)
    {
        SiteStation[] rows = [.. stations];
        page.Table(table(rows), context.SummaryOnly ? null : [.. rows.Select(station => numbers[station])]);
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

    private void Chapters(IEnumerable<SiteStation> stations)
    {
        foreach (SiteStation station in stations)
        {
            page.Chapter(station.Name, numbers[station]);
            StationChapter.Write(page, station.Fit, site.Options);
        }
    }
}
