using Rhoa.Formats;

namespace Rhoa.Reports.Pages;

/// <summary>The report on a site, for a client. The decision comes first, and the soundings last.</summary>
internal sealed class SiteReport(Page page, Site site, ReportContext context)
{
    /// <summary>As many as fit on the first page.</summary>
    private const int Leading = 8;

    private const string RankingKey =
        "Expect: the median depth of the target's top, with its 90 % range. Budget for: the depth by which 19 holes in 20 would reach it; add what you mean to drill into it. "
        + "Chance: that it begins within the depth that the sounding reaches. * marks the stations that the data cannot tell from the first.";

    private readonly Dictionary<SiteStation, int> numbers = site
        .Stations.Index()
        .ToDictionary(pair => pair.Item, pair => pair.Index + 1);

    public static void Write(TextWriter writer, Site site, ReportContext context)
    {
        Page page = new(
            writer,
            context,
            site.Fits is [var only] ? $"Sounding {only.Name}" : $"Survey of {Words.Count(site.Fits.Length, "sounding")}"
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
        page.List([.. context.AllFailures, .. site.Notices, .. context.AllNotices], warnings: true);
        page.Conclusions();
        if (!context.SummaryOnly)
        {
            page.Chapter("Summary");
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
            page.Chapter("All stations");
            Table(site.Target is null ? site.Stations : site.Ranked, stations =>
                site.Target is null ? FitTables.Summary(site.Fits) : SiteTables.Ranking(site, stations, page.Wording)
            );
        }

        if (!site.Sections.IsEmpty)
        {
            page.Chapter("Sections");
        }

        foreach (SiteSection section in site.Sections)
        {
            page.Figure(GeoelectricSection.Of(site, section));
            page.Figure(
                site.Target is null && site.Fits[0] is Interpretation ? SectionFigures.PseudoSection(section) : null
            );
        }

        Boreholes();
        Calibration();
        if (maps.Length > 1)
        {
            page.Chapter("More maps");
            Array.ForEach(maps[1..], page.Figure);
        }

        page.Chapter("What the results rest on");
        page.Paragraph(
            StationChapter.Caveat
                + (
                    site.Maps.IsEmpty
                        ? ""
                        : " A map is only an interpolation between the stations, and is blank where none is near. It cannot show a narrow feature between them."
                )
        );
        page.List([.. site.Notices, .. SiteAnswers.Shared(site), .. context.AllNotices]);
        if (!context.SummaryOnly)
        {
            page.Part("Appendix: the soundings");
            Chapters(site.Stations);
        }
    }

    private void Summary()
    {
        IReadOnlyList<Statement> lead = SiteAnswers.Lead(site);
        double[] misfits = [.. site.Fits.Select(fit => fit.Rms).Order()];
        string[] doubtful = [.. site.Stations.Where(station => station.Doubts.Any()).Select(station => station.Name)];
        page.Chapter("Summary");
        page.Answer(lead[0], lead[1]);
        page.List([.. lead.Skip(2), .. context.AllFailures], warnings: true);
        page.Conclusions();
        if (
            site.Stations.Any(station => station.Rank is not null)
            || (site.Target is not null && site.Stations.Length <= Leading)
        )
        {
            page.Heading(site.Stations.Length > Leading ? "The leading stations" : "The stations");
            Table(
                site.Ranked.Take(Leading).Where(station => station.Rank is not null || site.Stations.Length <= Leading),
                stations => SiteTables.Ranking(site, stations, page.Wording)
            );
            page.Aside(
                RankingKey
                    + (
                        site.Plan.System is { } system
                        && site.Stations.All(station => station.Location is not { IsGeographic: true })
                            ? $" X and Y are in {system.Name}."
                            : ""
                    )
            );
        }

        page.List([
            .. SiteAnswers.Basis(site),
            $"The soundings are fitted to between {Words.Rounded(misfits[0], 2)} and {Words.Rounded(misfits[^1], 2)} {Words.Symbol(site.Fits[0].RmsUnit)} (median {Words.Rounded((misfits[(misfits.Length - 1) / 2] + misfits[misfits.Length / 2]) / 2, 2)})."
                + (
                    doubtful.Length > 0
                        ? $" Read the notes on {Words.List(doubtful, 10)} before you rely on {(doubtful.Length > 1 ? "them" : "it")}."
                        : ""
                ),
            .. site.Target is null
                ? ["The base is each model's lowest layer, and need not be the same ground at every station."]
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
            page.Chapter("Boreholes");
            page.Table(SiteTables.Boreholes(site, page.Wording, forFiles: false));
        }

        if (site.Boreholes.Any(hole => hole.Foretold is not null))
        {
            page.Aside(
                "Each depth is foretold without that borehole's own log, which tests the ranges on this ground. About one depth in ten should fall outside its range."
            );
        }
    }

    private void Calibration()
    {
        if (site.Calibration is { } calibration)
        {
            page.Chapter("Calibration");
            page.List(LoopTables.Summary(calibration));
            page.Table(LoopTables.Calibration(calibration));
            page.Aside(
                "A pair of coils reads its gain times the truth, plus its offset. ± is one standard error, which the ranges include."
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
