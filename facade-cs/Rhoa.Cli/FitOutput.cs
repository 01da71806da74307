using Rhoa.Formats;
using Rhoa.Formats.Results;
using Rhoa.Reports;

namespace Rhoa.Cli;

/// <summary>What every command that fits layers prints and writes.</summary>
internal static class FitOutput
{
    /// <summary>More stations than this would make a page that browsers choke on, so their chapters go into volumes.</summary>
    private const int StationsInVolume = 200;

    public static int Finish<T>(
        Call call,
        List<T> fits,
        IReadOnlyList<FieldFile> sources,
        Func<T, JsonRecord> shape,
        Func<T, Figure> figure,
        ResultTable readings
    )
        where T : LayeredFit
    {
        fits.ForEach(fit => call.Terminal.Warn(fit.Name, fit.Notices));
        JsonRecord json = ResultFile
            .Document(fits.Select(shape))
            .With("failures", call.Failures)
            .With("warnings", sources.SelectMany(file => file.Notices));
        return call.Finish(
            json,
            () => Text(fits),
            folder =>
            {
                Reports(
                    folder,
                    fits,
                    new()
                    {
                        Files = sources,
                        Failures = call.Failures,
                        Command = call.CommandLine,
                    }
                );
                ResultTable layers = FitTables.LayerValues(fits);
                folder.Add("result.json", json);
                folder.Add("layers.csv", layers);
                folder.Add("fitted.csv", readings);
                folder.Add("tables.xlsx", stream =>
                    ResultWorkbook.Write(
                        stream,
                        [
                            FitTables.Summary(fits),
                            layers,
                            FitTables.DarZarrouk(fits),
                            readings,
                            FitTables.Band(fits),
                            FitTables.Smooth(fits),
                            FitTables.Notes(fits),
                        ]
                    )
                );
                foreach ((int i, T fit) in fits.Index())
                {
                    string name =
                        fits.Count == 1 ? "figure" : $"figures/{OutputFolder.StationFile(i, fits.Count, fit.Name)}";
                    folder.Add($"{name}.svg", figure(fit));
                    folder.Add(
                        $"{name}-chargeability.svg",
                        fit is Interpretation sounding ? ChargeabilityFigure.Of(sounding) : null
                    );
                }

                if (fits.Count > 1)
                {
                    folder.Add("section.svg", SectionFigures.Geoelectric(fits));
                    folder.Add(
                        "pseudo-section.svg",
                        fits is List<Interpretation> soundings
                            ? SectionFigures.PseudoSection(soundings.ConvertAll(fit => fit.Sounding))
                            : null
                    );
                    folder.Add("plan.svg", SectionFigures.Plan(fits));
                }
            }
        );
    }

    private static void Reports(OutputFolder folder, IReadOnlyList<LayeredFit> fits, ReportContext context)
    {
        bool inVolumes = fits.Count > StationsInVolume;
        folder.AddText("report.html", writer => Report.Write(writer, fits, context with { SummaryOnly = inVolumes }));
        foreach ((int i, LayeredFit[] volume) in inVolumes ? fits.Chunk(StationsInVolume).Index() : [])
        {
            string range = $"{(i * StationsInVolume) + 1}-{(i * StationsInVolume) + volume.Length}";
            folder.AddText($"reports/stations-{range}.html", writer =>
                Report.Write(writer, volume, context with { Title = $"Soundings {range} of {fits.Count}" })
            );
        }
    }

    private static IEnumerable<object?> Text(IReadOnlyList<LayeredFit> fits) =>
        fits.SelectMany<LayeredFit, object>(
                (fit, i) =>
                    [
                        .. i > 0 ? new[] { "", "" } : [],
                        $"{fit.Name}: {FitSentences.Headline(fit)}",
                        "",
                        FitTables.Layers(fit),
                        "",
                        .. FitSentences.Findings(fit),
                        .. FitSentences.Comparisons(fit),
                    ]
            )
            .Concat(fits.Count > 1 ? ["", "", FitTables.Summary(fits)] : []);
}
