using Rhoa.Formats;
using static Rhoa.Reports.ReportFile;

namespace Rhoa.Reports;

/// <summary>Everything that a job writes: the report, the result, the tables and the figures.</summary>
public static class ReportFiles
{
    /// <summary>More stations than this would make a page that browsers choke on, so their chapters go into volumes.</summary>
    private const int StationsInVolume = 200;

    /// <summary>The files for some fits, which must all be of one kind: direct current, or loops.</summary>
    public static IReadOnlyList<ReportFile> Of(IReadOnlyList<LayeredFit> fits, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(fits);
        if (fits.DistinctBy(fit => fit.GetType()).Count() != 1)
        {
            throw Refusal.Argument(Say("fits-of-several-kinds"), nameof(fits));
        }

        context ??= new();
        return [.. Reports(fits, context), .. Tables(fits, context), .. StationFigures(fits), .. Sections(fits)];
    }

    /// <summary>The files for the soil of an earthing site.</summary>
    public static IReadOnlyList<ReportFile> OfSoil(SiteSoil soil, ReportContext context)
    {
        ResultTable Readings() => SoundingTables.Readings([.. soil.Traverses.Select(traverse => traverse.TwoLayer)]);
        return
        [
            Text("report.html", writer => Report.Write(writer, soil, context)),
            Json("earthing", ResultJson.Of(soil), context, []),
            Csv("soils", () => SoundingTables.Soils(soil)),
            Csv("fitted", Readings),
            new("tables.xlsx", stream => ResultWorkbook.Write(stream, [SoundingTables.Soils(soil), Readings()])),
            Svg("site", () => Figures.Soil(soil)),
        ];
    }

    /// <summary>The files for a monitoring station.</summary>
    public static IReadOnlyList<ReportFile> OfChanges(StationChanges station, ReportContext context) =>
        [
            Json("monitor", ResultJson.Of(station), context, station.Notices),
            Csv("changes", () => StationTables.Changes(station)),
            Svg("changes", () => Figures.Changes(station)),
        ];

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
    public static IReadOnlyList<ReportFile> OfTerrain(
        IReadOnlyList<TerrainCorrection> corrections,
        FieldFormat format,
        ReportContext context
    )
    {
        List<ReportFile> files =
        [
            Text("report.html", writer => Report.Write(writer, corrections, context)),
            Json("terrain", ResultJson.Of(corrections), context, []),
        ];
        foreach ((int i, TerrainCorrection correction) in corrections.Index())
        {
            string name =
                corrections.Count == 1 ? "corrected" : Words.StationFile(i, corrections.Count, correction.Profile.Name);
            files.AddRange(
                Csv(name, () => CorrectedFile.Table(correction)),
                Svg(name, () => Figures.Terrain(correction))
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

    private static ReportFile Json(string name, Members result, ReportContext context, IEnumerable<Notice> notices) =>
        new($"{name}.json", stream =>
            new JsonOutput(context.Wording).Write(
                stream,
                result,
                context.AllFailures,
                [.. context.Files.SelectMany(file => file.Notices), .. notices]
            )
        );

    private static IEnumerable<ReportFile> Reports(IReadOnlyList<LayeredFit> fits, ReportContext context)
    {
        bool inVolumes = fits.Count > StationsInVolume;
        yield return Text("report.html", writer =>
            Report.Write(writer, fits, context with { SummaryOnly = inVolumes })
        );
        foreach ((int i, LayeredFit[] volume) in inVolumes ? fits.Chunk(StationsInVolume).Index() : [])
        {
            string range = $"{(i * StationsInVolume) + 1}-{(i * StationsInVolume) + volume.Length}";
            yield return Text($"reports/stations-{range}.html", writer =>
                Report.Write(writer, volume, context with { Title = $"Soundings {range} of {fits.Count}" })
            );
        }
    }

    private static IEnumerable<ReportFile> Tables(IReadOnlyList<LayeredFit> fits, ReportContext context)
    {
        ResultTable Readings() =>
            fits[0] is Interpretation
                ? SoundingTables.Readings([.. fits.Cast<Interpretation>()])
                : SoundingTables.Readings([.. fits.Cast<LoopInterpretation>()]);
        return
        [
            Json("result", ResultJson.Of(fits), context, []),
            Csv("layers", () => FitTables.LayerValues(fits)),
            Csv("fitted", Readings),
            .. fits.Any(fit => fit.Ranges is not null)
                ? [Csv("boundaries", () => DepthTables.Boundaries(fits))]
                : Array.Empty<ReportFile>(),
            .. fits.Any(fit => fit.Ranges?.Target is not null)
                ? [Csv("target", () => DepthTables.Targets(fits))]
                : Array.Empty<ReportFile>(),
            new("tables.xlsx", stream =>
                ResultWorkbook.Write(
                    stream,
                    [
                        FitTables.Summary(fits),
                        FitTables.LayerValues(fits),
                        FitTables.DarZarrouk(fits),
                        Readings(),
                        FitTables.Band(fits),
                        FitTables.Smooth(fits),
                        FitTables.Notes(fits, context.Wording),
                        DepthTables.Boundaries(fits),
                        DepthTables.Targets(fits),
                    ]
                )
            ),
        ];
    }

    private static IEnumerable<ReportFile> StationFigures(IReadOnlyList<LayeredFit> fits)
    {
        foreach ((int i, LayeredFit fit) in fits.Index())
        {
            string name = fits.Count == 1 ? "figure" : $"figures/{Words.StationFile(i, fits.Count, fit.Name)}";
            yield return Svg(name, () => Figures.Fit(fit));
            if (fit is Interpretation { Chargeabilities.IsEmpty: false } sounding)
            {
                yield return Svg($"{name}-chargeability", () => ChargeabilityFigure.Of(sounding)!);
            }
        }
    }

    private static IEnumerable<ReportFile> Sections(IReadOnlyList<LayeredFit> fits)
    {
        if (fits.Count == 1)
        {
            yield break;
        }

        yield return Svg("section", () => SectionFigures.Geoelectric(fits));
        if (fits[0] is Interpretation)
        {
            yield return Svg("pseudo-section", () =>
                SectionFigures.PseudoSection([.. fits.Cast<Interpretation>().Select(fit => fit.Sounding)])
            );
        }

        if (SectionFigures.Plan(fits) is { } plan)
        {
            yield return Svg("plan", () => plan);
        }
    }
}
