using Rhoa.Formats;

namespace Rhoa.Reports.Pages;

/// <summary>What a report says of one station.</summary>
internal static class StationChapter
{
    public static string Caveat =>
        Tr(
            "A range holds 90 % of the models that explain the readings. The band, the boundaries and any target allow any number of layers; the ranges in the table are those of as many layers as it has. They allow for field noise, slips and some unevenness, but not for ground that changes sharply to the side, or for anisotropy, which makes layers look thicker. \"<\" and \">\" mark ranges whose other end the data do not set. Resistivity alone does not name a rock, nor tell clay from water."
        );

    public static void Write(Page page, LayeredFit fit, SiteOptions options)
    {
        Interpretation? sounding = fit as Interpretation;
        IReadOnlyList<Statement> lead = Answers.Lead(fit);
        page.Answer(lead[0], lead[1]);
        page.List([lead[2]], warnings: !fit.Notices.IsEmpty);
        page.List(Answers.Details(fit));
        page.Figure(Figures.Fit(fit));
        page.Figure(Figures.Joint(fit));
        page.List(fit.Notices.Skip(1).Where(IsGrave), warnings: true);

        if (fit.GivesLayers)
        {
            WriteLayers(page, fit, options);
        }

        page.Heading(Tr("Notes on the data"));
        page.List(fit.Notices.Where(notice => !IsGrave(notice)).DefaultIfEmpty<object>(Tr("None.")));
        page.Heading(Tr("Readings"));
        if (sounding is not null)
        {
            page.Table(SoundingTables.Readings([sounding]));
            page.Aside(
                Tr(
                    "A reading's own error was taken as {noisePercent:r2} %. A fitted value includes its segment's factor.",
                    ("noisePercent", sounding.NoisePercent)
                )
            );
        }

        if (fit.Loop?.Sounding is { } loop)
        {
            page.Table(LoopTables.Readings([fit]));
            page.Aside(
                (
                    loop.Unit == MisfitUnit.MillisiemensPerMetre
                        ? Tr("Apparent conductivities, as a meter shows them.")
                        : Tr("Secondary fields, with e^(+iωt).")
                )
                    + (
                        loop.Calibration is null
                            ? ""
                            : Tr(" ") + Tr("A fitted value includes its coils' gain and offset.")
                    )
            );
        }
    }

    private static void WriteLayers(Page page, LayeredFit fit, SiteOptions options)
    {
        Interpretation? sounding = fit as Interpretation;
        page.Heading(Tr("Layers"));
        page.Paragraph(
            Tr("{sentence}.", ("sentence", Sentences.Headline(fit)))
                + Place(fit.Location)
                + (sounding?.Sounding.Date is { } date ? Tr(" ") + Tr("Measured {date}.", ("date", date)) : "")
        );
        page.Table(FitTables.WithUnits(FitTables.Layers(fit), options));
        page.List([.. fit.Ranges is null ? [] : Sentences.Findings(fit), .. Sentences.Comparisons(fit)]);
        page.Aside(
            fit.Ranges is null ? Tr("Resistivity alone does not name a rock, nor tell clay from water.") : Caveat
        );
        if (LoopTables.Contributions(fit, page.Wording) is { } contributions)
        {
            page.Heading(contributions.Caption);
            page.Table(contributions);
        }

        if (sounding?.Unshifted is { } unshifted)
        {
            page.Heading(Tr("Layers of the unshifted fit"));
            page.Table(FitTables.Layers(unshifted.Earth));
        }

        page.Figure(sounding is null ? null : ChargeabilityFigure.Of(sounding));
        if (fit is { Earth.LayerCount: > 1, Verdict.IsPassed: true })
        {
            page.Heading(Tr("Dar Zarrouk values of the layers above the base"));
            page.Table(FitTables.DarZarrouk([fit]));
            page.Aside(
                Tr(
                    "H thickness; S = Σh/ρ conductance; T = Σhρ transverse resistance; ρL = H/S; ρT = T/H; mean √(T/S); anisotropy √(ST)/H."
                )
            );
        }
    }

    private static string Place(Location? location) =>
        (
            location is { X: { } x }
                ? Tr(" ")
                    + Tr(
                        "At {coordinates:d/,} {unit}.",
                        ("coordinates", new[] { x, location.Y }.OfType<double>().Select(Words.Exact)),
                        ("unit", location.IsGeographic ? Tr("(longitude, latitude)") : "m")
                    )
                : ""
        ) + (location?.Elevation is { } z ? Tr(" ") + Tr("Ground at {z} m.", ("z", z)) : "");

    /// <summary>Whether a notice bears on the layers themselves, and so belongs in a summary.</summary>
    private static bool IsGrave(Notice notice) =>
        notice.Kind
            is NoticeKind.LargeSegmentFactor
                or NoticeKind.PoorFit
                or NoticeKind.Unresolved
                or NoticeKind.AtBound
                or NoticeKind.Accuracy;
}
