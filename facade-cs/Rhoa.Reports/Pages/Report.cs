using Rhoa.Formats;
using Rhoa.Reports.Pages;

namespace Rhoa.Reports;

/// <summary>Self-contained HTML reports, which print well to PDF from a browser.</summary>
public static class Report
{
    /// <summary>Writes the report on one sounding, or on a survey of several.</summary>
    public static void Write(TextWriter writer, IReadOnlyList<LayeredFit> fits, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(fits);
        ArgumentOutOfRangeException.ThrowIfZero(fits.Count);
        WriteSite(writer, new Site(fits), context);
    }

    /// <summary>Writes the report on a site: its summary, maps, table and sections, and then each sounding.</summary>
    public static void WriteSite(TextWriter writer, Site site, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(site);
        SiteReport.Write(writer, site, context ?? new());
    }

    /// <summary>Writes the report on the soil of an earthing site.</summary>
    public static void Write(TextWriter writer, SiteSoil soil, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(soil);
        EarthingReport.Write(writer, soil, context ?? new());
    }

    /// <summary>Writes the report on a monitoring station.</summary>
    public static void WriteHistory(TextWriter writer, StationHistory history, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(history);
        MonitoringReport.Write(writer, history, context ?? new());
    }

    /// <summary>Writes the report on the terrain correction of one or more profiles.</summary>
    public static void Write(
        TextWriter writer,
        IReadOnlyList<TerrainCorrection> corrections,
        ReportContext? context = null
    ) => TerrainReport.Write(writer, corrections, context);

    internal static void Sources(Page page, ReportContext context)
    {
        if (context.Files.Count > 0)
        {
            page.Chapter("How the files were read");
        }

        foreach (
            (FieldFile file, TableLayout layout) in context.Files.SelectMany(file =>
                file.Layouts.Take(20).Select(layout => (file, layout))
            )
        )
        {
            page.Paragraph($"{Path.GetFileName(file.Name)}: {layout.Source}; {layout.Method}.");
            if (layout.Columns.Length > 0)
            {
                page.Table(SoundingTables.Columns(layout));
            }
        }
    }

    /// <summary>Each setting once, with the stations that it holds for unless that is all of them.</summary>
    internal static IEnumerable<string> Settings(IReadOnlyList<LayeredFit> fits) =>
        fits.SelectMany(fit => Settings(fit.Options), (fit, setting) => (fit.Name, Setting: setting))
            .GroupBy(pair => pair.Setting, pair => pair.Name)
            .Select(same => same.Count() == fits.Count ? same.Key : $"{Words.List(same, 40)}: {same.Key}");

    internal static IEnumerable<string> Settings(InversionOptions options) =>
        [
            options.KeepModel ? "The layers are reported as they were given, without another fit."
            : options.StartingModel is { } start ? $"Started from {start}."
            : options.Layers is { } layers ? $"{Words.Count(layers, "layer")}, as asked."
            : "The number of layers was chosen by the data.",
            options.ErrorPercent is { } error
                ? $"Errors of {Words.Plain(error)} %, as given."
                : $"Errors from the file, but at least {Words.Plain(options.ErrorFloorPercent)} %; {(options.Quick ? "where it has none, estimated from the fit" : "the rest of the noise is learnt from the readings")}.",
            $"{(options.FitSegments ? options.Quick || options.KeepModel ? "Segments that overlap each have a factor" : "Every segment has a factor" : "No segment factors")}; {(options.Robust ? "outliers are weighed down" : "no reading is weighed down")}.",
            .. options.Constraints.IsEmpty ? [] : new[] { $"Held: {Words.List(options.Constraints, 40)}." },
            .. options.Target is { } target
                ? [$"Target: {target.Description}, below {Words.Plain(target.Below)} m."]
                : Array.Empty<string>(),
            options.Quick ? "No ranges." : $"Ranges sampled with seed {Words.Plain(options.Seed)}.",
        ];
}
