using Rhoa.Formats;
using Rhoa.Reports.Pages;
using static Rhoa.Reports.ReportFile;

namespace Rhoa.Reports;

/// <summary>Everything that a job writes: the report, the result, the tables and the figures.</summary>
public static class ReportFiles
{
    /// <summary>The files for some fits, which must all be of one kind: direct current, or loops.</summary>
    public static IReadOnlyList<ReportFile> Of(IReadOnlyList<LayeredFit> fits, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(fits);
        return fits.Count > 0
            ? OfSite(new(fits), context)
            : throw Refusal.Argument(Say("fits-of-several-kinds"), nameof(fits));
    }

    /// <summary>The same for a site, with its ranking, its maps and its files for a GIS.</summary>
    public static IReadOnlyList<ReportFile> OfSite(Site site, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(site);
        return site.Fits.DistinctBy(fit => DataView.Of(fit).Key).Count() == 1
            ? new SiteFiles(site, context ?? new()).All()
            : throw Refusal.Argument(Say("fits-of-several-kinds"), nameof(site));
    }

    /// <summary>The files for the sections under some lines. Those whose coordinates are in a known <paramref name="system"/> are put on the Earth too.</summary>
    public static IReadOnlyList<ReportFile> OfSections(
        IReadOnlyList<ResistivitySection> sections,
        ReportContext? context = null,
        CoordinateSystem? system = null
    ) => new LineFiles(sections ?? throw new ArgumentNullException(nameof(sections)), system, context ?? new()).All();

    /// <summary>The files for some traverses and their lows.</summary>
    public static IReadOnlyList<ReportFile> OfTraverses(TraverseSurvey survey, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(survey);
        context ??= new();
        (IReadOnlyList<MappedTraverse> lines, SitePlan plan) = (survey.Lines, survey.Plan);
        ResultTable readings = FileTables.Traverses(lines.Select(line => line.Traverse));
        List<ReportFile> files =
        [
            Html("report", () => TraverseReport.Of(survey, context)),
            Json("traverse", TraverseResults.Json(lines, plan), context, survey.Notices),
            Csv("readings", () => readings),
            Workbook(
                Tr("Resistivity traverses"),
                () => TraverseAnswers.Lead(lines),
                [TraverseResults.Lows(lines, null, plan, forFiles: false), readings],
                context
            ),
            .. PlaceFiles.Traverses(lines, null, plan, context.Style),
            .. PlaceFiles.Lines(plan, PlaceFiles.Of(lines)),
            .. PlaceFiles.Kml("lows", plan, [PlaceFiles.Lows(lines, null, plan)], PlaceFiles.Of(lines), context),
        ];
        if (survey.IsMapped)
        {
            files.Add(Svg("plan", () => TraverseMap.Of(lines, plan.System, context.Style)));
        }

        return files;
    }

    /// <summary>The files for the soil of an earthing site.</summary>
    public static IReadOnlyList<ReportFile> OfSoil(SiteSoil soil, ReportContext context)
    {
        DisplayUnits units = context.Units;
        ResultTable Readings() =>
            DataView.Of(soil.Site.Fit).Table([.. soil.Traverses.Select(traverse => traverse.Fit)]);
        ResultTable Soils() => SoilTables.Soils(soil, units, forFiles: true);
        List<ReportFile> files =
        [
            Html("report", () => EarthingReport.Of(soil, context)),
            Json("earthing", ResultJson.Of(soil), context, []),
            Csv("soils", Soils),
            Csv("traverses", () => SoilTables.Readings(soil.Traverses, units)),
            Csv("fitted", Readings),
            Svg("site", () => EarthingFigures.Soil(soil, units)),
        ];
        List<Func<ResultTable>> sheets = [() => SoilTables.Soils(soil, units, forFiles: false), Readings];
        if (soil.Rods is { } rods)
        {
            sheets.Add(() => SoilTables.Rods(rods.Points, rods.DepthReached, units));
            files.AddRange(Csv("rods", sheets[^1]), Svg("rods", () => EarthingFigures.Rods(rods, units)));
        }

        return
        [
            .. files,
            Workbook(
                Tr("Soil resistivity for earthing"),
                () => SoilAnswers.Lead(soil, units),
                sheets.Select(table => table()),
                context
            ),
        ];
    }

    /// <summary>The files for all the series of a monitoring station. Those of the first have the plain names.</summary>
    public static IReadOnlyList<ReportFile> OfHistory(StationHistory history, ReportContext context)
    {
        List<ReportFile> files =
        [
            Html("report", () => MonitoringReport.Of(history, context)),
            Json("monitor", StationJson.Of(history), context, history.Series[0].Notices),
            Svg("station", () => Figures.History(history)),
        ];
        if (history.Series.Any(series => series.Verdict.IsPassed))
        {
            files.Add(Csv("shifts", () => StationTables.Shifts(history)));
        }

        if (!history.Ratios.IsEmpty)
        {
            files.Add(Csv("ratios", () => StationTables.Ratios(history)));
        }

        foreach ((int i, StationChanges series) in history.Series.Index())
        {
            string name = i == 0 ? "changes" : $"changes-{Words.StationFile(i, history.Series.Length, series.Name)}";
            files.Add(Svg(name, () => Figures.Changes(series)));
            if (series.Verdict.IsPassed)
            {
                files.Add(Csv(name, () => StationTables.Changes(series)));
            }
        }

        return files;
    }

    /// <summary>The files for direct interpretations.</summary>
    public static IReadOnlyList<ReportFile> OfDirect(
        IReadOnlyList<DirectInterpretation> results,
        ReportContext context
    ) =>
        [
            Json("direct", ResultJson.Of(results), context, []),
            Csv("transform", () => SoundingTables.Transforms(results)),
            .. results.Select(
                (result, i) =>
                    Svg(
                        results.Count == 1
                            ? "transform"
                            : $"transforms/{Words.StationFile(i, results.Count, result.Sounding.Name)}",
                        () => Figures.Transform(result)
                    )
            ),
        ];

    /// <summary>The files for corrected profiles, which are also written in the <paramref name="format"/> that they came in.</summary>
    internal static IReadOnlyList<ReportFile> OfTerrain(
        IReadOnlyList<TerrainCorrection> corrections,
        FieldFormat format,
        ReportContext context
    )
    {
        List<ReportFile> files =
        [
            Html("report", () => TerrainReport.Of(corrections, context)),
            Json("terrain", ResultJson.Of(corrections), context, []),
        ];
        foreach ((int i, TerrainCorrection correction) in corrections.Index())
        {
            string name =
                corrections.Count == 1 ? "corrected" : Words.StationFile(i, corrections.Count, correction.Profile.Name);
            files.AddRange(
                Csv(name, () => CorrectedFile.Table(correction)),
                Svg(name, () => Figures.Terrain(correction, context.Style))
            );
            files.AddRange(
                format switch
                {
                    FieldFormat.Res2Dinv =>
                    [
                        Text($"{name}.dat", writer => CorrectedFile.WriteRes2Dinv(writer, correction)),
                    ],
                    FieldFormat.Unified =>
                    [
                        Text($"{name}.ohm", writer => CorrectedFile.WriteUnified(writer, correction)),
                    ],
                    _ => [],
                }
            );
        }

        return files;
    }

    /// <summary>Tables for people, after a sheet with the report's title and answer.</summary>
    internal static ReportFile Workbook(
        string subject,
        Func<IReadOnlyList<Statement>> lead,
        IEnumerable<ResultTable> tables,
        ReportContext context
    ) => new ReportFile("tables.xlsx", stream =>
        {
            Document front = new(context, subject);
            ResultWorkbook.Write(
                stream,
                front.Title,
                [front.Subtitle, .. front.Byline, "", .. lead().Select(front.Text)],
                tables
            );
        });

    internal static ReportFile Json(string name, Members result, ReportContext context, IEnumerable<Notice> notices) =>
        new($"{name}.json", stream =>
            new JsonOutput(context.Wording).Write(stream, result, context.Failures, [.. context.AllNotices, .. notices])
        );
}
