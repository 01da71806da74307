using Rhoa.Formats;

namespace Rhoa.Reports;

/// <summary>One of the <see cref="ReportFiles"/>. Its content is worked out when it is written.</summary>
public sealed class ReportFile
{
    private readonly Action<Stream> write;

    internal ReportFile(string name, Action<Stream> write) => (Name, this.write) = (name, write);

    /// <summary>A relative path with forward slashes, which never leaves its folder: "report.html", "figures/1-VES-1.svg".</summary>
    public string Name { get; }

    /// <summary>Writes the content, and leaves the stream open.</summary>
    public void WriteTo(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        write(stream);
    }
}

/// <summary>Everything that <c>rhoa invert --out</c> writes: the report, the result, the tables and the figures.</summary>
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
            throw new ArgumentException("At least one fit is needed, and all must be of one kind.", nameof(fits));
        }

        context ??= new();
        return [.. Reports(fits, context), .. Tables(fits, context), .. StationFigures(fits), .. Sections(fits)];
    }

    private static ReportFile Text(string name, Action<TextWriter> write) =>
        new(name, stream => TextFile.Write(stream, write));

    private static ReportFile Svg(string name, Func<Figure> draw) =>
        Text($"{name}.svg", writer => writer.WriteLine(draw().Svg));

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
            new("result.json", stream =>
                ResultFile.Write(stream, fits, context.Failures, context.Files.SelectMany(file => file.Notices))
            ),
            new("layers.csv", stream => FitTables.LayerValues(fits).WriteCsv(stream)),
            new("fitted.csv", stream => Readings().WriteCsv(stream)),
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
                        FitTables.Notes(fits),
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
            if (fit is Interpretation sounding && ChargeabilityFigure.Of(sounding) is { } chargeability)
            {
                yield return Svg($"{name}-chargeability", () => chargeability);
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
