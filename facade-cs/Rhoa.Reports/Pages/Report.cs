using Rhoa.Reports.Pages;

namespace Rhoa.Reports;

/// <summary>Self-contained HTML reports. Rhoa.Documents writes the same ones as PDF and Word.</summary>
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
        HtmlReport.Write(writer, SiteReport.Of(site, context ?? new()));
    }

    /// <summary>Writes the report on the soil of an earthing site.</summary>
    public static void Write(TextWriter writer, SiteSoil soil, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(soil);
        HtmlReport.Write(writer, EarthingReport.Of(soil, context ?? new()));
    }

    /// <summary>Writes the report on a monitoring station.</summary>
    public static void WriteHistory(TextWriter writer, StationHistory history, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(history);
        HtmlReport.Write(writer, MonitoringReport.Of(history, context ?? new()));
    }

    /// <summary>Writes the report on the terrain correction of one or more profiles.</summary>
    public static void Write(
        TextWriter writer,
        IReadOnlyList<TerrainCorrection> corrections,
        ReportContext? context = null
    ) => HtmlReport.Write(writer, TerrainReport.Of(corrections, context ?? new()));

    /// <summary>Each setting once, with the stations that it holds for unless that is all of them.</summary>
    internal static IEnumerable<string> Settings(IReadOnlyList<LayeredFit> fits) =>
        fits.SelectMany(fit => Settings(fit.Options), (fit, setting) => (fit.Name, Setting: setting))
            .GroupBy(pair => pair.Setting, pair => pair.Name)
            .Select(same => same.Count() == fits.Count ? same.Key : Words.Named(Words.List(same, 40), same.Key));

    internal static IEnumerable<string> Settings(InversionOptions options)
    {
        yield return options switch
        {
            { KeepModel: true } => Tr("The layers are reported as they were given, without another fit."),
            { StartingModel: { } start } => Tr("Started from {start}.", ("start", start)),
            { Layers: { } layers } => Tr("{layers} {layers:layer|layers}, as asked.", ("layers", layers)),
            _ => Tr("The number of layers was chosen by the data."),
        };
        (string, object?) floor = ("errorFloorPercent", options.ErrorFloorPercent);
        yield return options switch
        {
            { ErrorPercent: { } error } => Tr("Errors of {error} %, as given.", ("error", error)),
            { Quick: true } => Tr(
                "Errors from the file, but at least {errorFloorPercent} %; where it has none, estimated from the fit.",
                floor
            ),
            _ => Tr(
                "Errors from the file, but at least {errorFloorPercent} %; the rest of the noise is learnt from the readings.",
                floor
            ),
        };
        string segments = options switch
        {
            { FitSegments: false } => Tr("No segment factors"),
            { Quick: true } or { KeepModel: true } => Tr("Segments that overlap each have a factor"),
            _ => Tr("Every segment has a factor"),
        };
        string outliers = options.Robust ? Tr("outliers are weighed down") : Tr("no reading is weighed down");
        yield return Tr("{segments}; {outliers}.", ("segments", segments), ("outliers", outliers));
        if (!options.Constraints.IsEmpty)
        {
            yield return Tr("Held: {values:/40}.", ("values", options.Constraints));
        }

        if (options.Target is { } target)
        {
            yield return Tr(
                "Target: {description}, below {below} m.",
                ("description", target.Description),
                ("below", target.Below)
            );
        }

        yield return options.Quick ? Tr("No ranges.") : Tr("Ranges sampled with seed {seed}.", ("seed", options.Seed));
    }
}
