using Rhoa.Formats;
using Rhoa.Reports.Pages;
using static Rhoa.Reports.ReportFile;

namespace Rhoa.Reports;

/// <summary>The files of one sounding or of a survey.</summary>
internal sealed class SiteFiles(Site site, ReportContext context)
{
    /// <summary>More stations than this would make a page that browsers choke on, so their chapters go into volumes.</summary>
    private const int StationsInVolume = 200;

    /// <summary>A client wants a meter's maps, and not a page on each of its few readings.</summary>
    private const int MeterStationsInReport = 8;

    private readonly IReadOnlyList<LayeredFit> fits = site.Fits;

    private bool IsSite => fits.Count > 1 || site.Stations[0].Position is not null || !site.Boreholes.IsEmpty;

    public IReadOnlyList<ReportFile> All() =>
        [.. Reports(), .. Tables(), .. new SiteMapFiles(site, context).All(), .. StationFigures(), .. Sections()];

    private IEnumerable<ReportFile> Reports()
    {
        bool inVolumes = fits.Count > (site.MeterCoils.IsEmpty ? StationsInVolume : MeterStationsInReport);
        yield return Html("report", () => SiteReport.Of(site, context with { SummaryOnly = inVolumes }));
        foreach ((int i, SiteStation[] volume) in inVolumes ? site.Stations.Chunk(StationsInVolume).Index() : [])
        {
            string range = $"{(i * StationsInVolume) + 1}-{(i * StationsInVolume) + volume.Length}";
            string subject = Tr("Soundings {range} of {count}", ("range", range), ("count", fits.Count));
            yield return Text($"reports/stations-{range}.html", writer =>
                HtmlReport.Write(writer, SiteReport.Volume(site, volume, subject, context))
            );
        }
    }

    private ResultTable Sites() => SiteTables.Sites(site, site.Ranked, context.Wording.ForReaders);

    private ResultTable Boreholes() => SiteTables.Boreholes(site, context.Wording, forFiles: true);

    private IEnumerable<ReportFile> Tables()
    {
        ResultTable Located(ResultTable table) => SiteTables.Located(table, site);
        ResultTable Layers() => FitTables.WithUnits(FitTables.LayerValues(fits), fits, site.Options);
        DataView[] kinds = DataView.Kinds(fits);
        ResultTable Readings() => kinds[0].Table(fits);
        List<(bool IsWritten, string Name, Func<ResultTable> Table)> further =
        [
            (site.Calibration is { Pairs.IsEmpty: false }, "calibration", () =>
                CalibrationTables.Calibration(site.Calibration!)
            ),
        ];
        further.InsertRange(
            0,
            kinds
                .Skip(1)
                .Select(view => (true, $"fitted-{view.Key}", new Func<ResultTable>(() => Located(view.Table(fits)))))
        );
        (bool IsWritten, string Name, Func<ResultTable> Table)[] tables =
        [
            (IsSite, "sites", Sites),
            (true, "layers", () => Located(Layers())),
            (true, "fitted", () => Located(Readings())),
            (fits.Any(fit => fit.Ranges is not null), "boundaries", () => Located(DepthTables.Boundaries(fits))),
            (fits.Any(fit => fit.Ranges?.Target is not null), "target", () => Located(DepthTables.Targets(fits))),
            (!site.Boreholes.IsEmpty, "boreholes", Boreholes),
            .. further,
        ];
        return
        [
            ReportFiles.Json("result", ResultJson.Of(site), context, site.Notices),
            .. tables.Where(table => table.IsWritten).Select(table => Csv(table.Name, table.Table)),
            Workbook(),
        ];
    }

    /// <summary>The report's own tables first, and then those that it has no room for.</summary>
    private ReportFile Workbook()
    {
        Wording wording = context.Wording.ForReaders;
        IEnumerable<ResultTable> Sheets()
        {
            if (site.IsRanked)
            {
                yield return SiteTables.Ranking(site, site.Ranked, wording);
                yield return SiteTables.Drilling(site, site.Ranked, wording);
            }

            yield return FitTables.Summary(fits);
            yield return FitTables.WithUnits(FitTables.Layers(fits), fits, site.Options);
            yield return FitTables.DarZarrouk(fits);
            foreach (DataView kind in DataView.Kinds(fits))
            {
                yield return kind.Table(fits);
            }

            yield return FitTables.Band(fits);
            yield return FitTables.Smooth(fits);
            yield return SiteTables.Boreholes(site, wording, forFiles: false);
            yield return TraverseResults.Lows(site.Traverses, site, site.Plan, forFiles: false);
            if (site.Calibration is { } calibration)
            {
                yield return CalibrationTables.Calibration(calibration);
            }

            yield return FitTables.Notes(fits, wording);
        }

        return ReportFiles.Workbook(
            SiteReport.Subject(site),
            () => fits is [var only] ? Answers.Lead(only) : SiteAnswers.Lead(site),
            Sheets(),
            context
        );
    }

    private IEnumerable<ReportFile> StationFigures()
    {
        foreach ((int i, LayeredFit fit) in fits.Index())
        {
            string name = fits.Count == 1 ? "figure" : $"figures/{Words.StationFile(i, fits.Count, fit.Name)}";
            yield return Svg(name, () => Figures.Fit(fit));
            foreach ((int k, FittedData data) in fit.DataSets.Index().Skip(1))
            {
                yield return Svg(k == 1 ? $"{name}-joint" : $"{name}-joint-{k}", () => FitFigure.OfJoint(fit, data));
            }

            if (!fit.Chargeabilities.IsEmpty)
            {
                yield return Svg($"{name}-chargeability", () => Figures.Chargeability(fit)!);
            }
        }
    }

    private IEnumerable<ReportFile> Sections()
    {
        foreach ((int i, SiteSection section) in site.Sections.Index())
        {
            string suffix = i == 0 ? "" : $"-{section.Name}";
            yield return Svg($"section{suffix}", () => GeoelectricSection.Of(site, section, context.Style));
            if (DataView.Of(fits[0]).PseudoSection is { } draw)
            {
                yield return Svg($"pseudo-section{suffix}", () => draw(section, context.Style));
            }
        }
    }
}
