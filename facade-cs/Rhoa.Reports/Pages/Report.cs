using Rhoa.Formats;
using Rhoa.Reports.Pages;

namespace Rhoa.Reports;

/// <summary>Self-contained HTML reports, which print well to PDF from a browser.</summary>
public static class Report
{
    private const string Caveat =
        "A range holds 90 % of the models that explain the readings. The band, the boundaries and any target allow any number of layers; the ranges in the table are those of as many layers as it has. "
        + "They allow for field noise, slips and some unevenness, but not for ground that changes sharply to the side, or for anisotropy, which makes layers look thicker. "
        + "\"<\" and \">\" mark ranges whose other end the data do not set. "
        + "Resistivity alone does not name a rock, nor tell clay from water.";

    /// <summary>Writes the report on one sounding, or on a survey of several.</summary>
    public static void Write(TextWriter writer, IReadOnlyList<LayeredFit> fits, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(fits);
        ArgumentOutOfRangeException.ThrowIfZero(fits.Count);
        context ??= new();
        Page page = new(
            writer,
            context,
            (fits is [var only] ? $"Sounding {only.Name}" : $"Survey of {Words.Count(fits.Count, "sounding")}")
        );
        if (fits.Count > 1)
        {
            Overview(page, fits, context);
        }

        page.List([.. context.AllFailures, .. context.Files.SelectMany(file => file.Notices)], warnings: true);
        foreach ((int i, LayeredFit fit) in context.SummaryOnly ? [] : fits.Index())
        {
            page.Chapter(fits.Count > 1 ? fit.Name : "Summary", fits.Count > 1 ? i + 1 : null);
            Station(page, fit);
        }

        Sources(page, context);
        page.Close(Settings(fits));
    }

    /// <summary>Writes the report on the soil of an earthing site.</summary>
    public static void Write(TextWriter writer, SiteSoil soil, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(soil);
        context ??= new();
        Page page = new(writer, context, "Soil resistivity for earthing");
        page.Chapter("Summary");
        page.Paragraph(
            $"Two-layer soil of the site: {soil.Site.TwoLayer.Earth}. Uniform soil, the mean of the readings: {Words.Rounded(soil.Site.UniformResistivity)} Ω·m."
        );
        page.List([.. context.AllFailures.Union(soil.Refusals), .. soil.Site.Notices], warnings: true);
        page.Table(SoundingTables.Soils(soil));
        page.Figure(SoundingFigure.Of(soil));
        page.Aside(
            "The soil is that of the day of measurement: drought and frost raise it. This report claims compliance with no standard. "
                + Caveat
        );
        foreach ((int i, SoilModel traverse) in soil.Traverses.Index())
        {
            page.Chapter($"Traverse {traverse.TwoLayer.Name}", i + 1);
            page.Figure(SoundingFigure.Of(traverse.TwoLayer));
            page.Table(FitTables.Layers(traverse.TwoLayer));
            page.List(traverse.Notices);
            page.Table(SoundingTables.Readings([traverse.TwoLayer]));
        }

        Sources(page, context);
        page.Close(Settings(soil.Site.TwoLayer.Options));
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

    /// <summary>Whether a notice bears on the layers themselves, and so belongs in a summary.</summary>
    private static bool IsGrave(Notice notice) =>
        notice.Kind
            is NoticeKind.LargeSegmentFactor
                or NoticeKind.PoorFit
                or NoticeKind.Unresolved
                or NoticeKind.AtBound
                or NoticeKind.Accuracy;

    private static void Overview(Page page, IReadOnlyList<LayeredFit> fits, ReportContext context)
    {
        double[] misfits = [.. fits.Select(fit => fit.Rms).Order()];
        string[] doubtful =
        [
            .. fits.Where(fit =>
                    fit.Notices.Any(notice => notice.Kind is NoticeKind.PoorFit or NoticeKind.LargeSegmentFactor)
                )
                .Select(fit => fit.Name),
        ];
        page.Chapter("Summary");
        page.Paragraph(
            $"{Words.Count(fits.Count, "sounding")}, with misfits from {Words.Rounded(misfits[0], 2)} to {Words.Rounded(misfits[^1], 2)} {Words.Symbol(fits[0].RmsUnit)} "
                + $"(median {Words.Rounded((misfits[(misfits.Length - 1) / 2] + misfits[misfits.Length / 2]) / 2, 2)}). The base is each model's lowest layer, and need not be the same ground at every station."
                + (fits[0].Options.Target is { } target ? $" The target is {target.Description}." : "")
        );
        page.List(
            doubtful.Length == 0
                ? []
                :
                [
                    $"Poor fits or large jumps between segments make {Words.List(doubtful, 20)} doubtful. Read their notes first.",
                ],
            warnings: true
        );
        page.Table(FitTables.Summary(fits), linked: !context.SummaryOnly);
        page.Chapter("Sections");
        page.Figure(SectionFigures.Plan(fits));
        page.Figure(
            fits[0] is Interpretation
                ? SectionFigures.PseudoSection([.. fits.OfType<Interpretation>().Select(fit => fit.Sounding)])
                : null
        );
        page.Figure(SectionFigures.Geoelectric(fits));
    }

    private static void Station(Page page, LayeredFit fit)
    {
        Interpretation? sounding = fit as Interpretation;
        IReadOnlyList<Statement> lead = Answers.Lead(fit);
        page.Answer(lead[0], lead[1]);
        page.List([lead[2]], warnings: !fit.Notices.IsEmpty);
        page.List(Answers.Details(fit));
        page.Figure(Figures.Fit(fit));
        page.List(fit.Notices.Skip(1).Where(IsGrave), warnings: true);

        page.Heading("Layers");
        page.Paragraph(
            $"{Sentences.Headline(fit)}.{Place(fit.Location)}{(sounding?.Sounding.Date is { } date ? $" Measured {date}." : "")}"
        );
        page.Table(FitTables.Layers(fit));
        page.List([.. fit.Ranges is null ? [] : Sentences.Findings(fit), .. Sentences.Comparisons(fit)]);
        page.Aside(fit.Ranges is null ? "Resistivity alone does not name a rock, nor tell clay from water." : Caveat);
        if (sounding?.Unshifted is { } unshifted)
        {
            page.Heading("Layers of the unshifted fit");
            page.Table(FitTables.Layers(unshifted.Earth));
        }

        page.Figure(sounding is null ? null : ChargeabilityFigure.Of(sounding));
        if (fit.Earth.LayerCount > 1)
        {
            page.Heading("Dar Zarrouk values of the layers above the base");
            page.Table(FitTables.DarZarrouk([fit]));
            page.Aside(
                "H thickness; S = Σh/ρ conductance; T = Σhρ transverse resistance; ρL = H/S; ρT = T/H; mean √(T/S); anisotropy √(ST)/H."
            );
        }

        page.Heading("Notes on the data");
        page.List(fit.Notices.Where(notice => !IsGrave(notice)).DefaultIfEmpty<object>("None."));
        page.Heading("Readings");
        page.Table(
            sounding is null ? SoundingTables.Readings([(LoopInterpretation)fit]) : SoundingTables.Readings([sounding])
        );
        page.Aside(
            sounding is null
                ? $"Secondary fields, with e^(+iωt), and each coil {Words.Plain(((LoopInterpretation)fit).Sounding.Height)} m above the ground."
                : $"A reading's own error was taken as {Words.Rounded(sounding.NoisePercent, 2)} %. A fitted value includes its segment's factor."
        );
    }

    private static string Place(Location? location) =>
        (
            location is { X: { } x }
                ? $" At {Words.Exact(x)}{(location.Y is { } y ? ", " + Words.Exact(y) : "")} {(location.IsGeographic ? "(longitude, latitude)" : "m")}."
                : ""
        ) + (location?.Elevation is { } z ? $" Ground at {Words.Plain(z)} m." : "");

    /// <summary>Each setting once, with the stations that it holds for unless that is all of them.</summary>
    private static IEnumerable<string> Settings(IReadOnlyList<LayeredFit> fits) =>
        fits.SelectMany(fit => Settings(fit.Options), (fit, setting) => (fit.Name, Setting: setting))
            .GroupBy(pair => pair.Setting, pair => pair.Name)
            .Select(same => same.Count() == fits.Count ? same.Key : $"{Words.List(same, 40)}: {same.Key}");

    private static IEnumerable<string> Settings(InversionOptions options) =>
        [
            options.KeepModel ? "The layers are reported as they were set, without refitting."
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
