using Rhoa.Formats;

namespace Rhoa.Reports.Pages;

/// <summary>What a report says of one station.</summary>
internal static class StationChapter
{
    public const string Caveat =
        "A range holds 90 % of the models that explain the readings. The band, the boundaries and any target allow any number of layers; the ranges in the table are those of as many layers as it has. "
        + "They allow for field noise, slips and some unevenness, but not for ground that changes sharply to the side, or for anisotropy, which makes layers look thicker. "
        + "\"<\" and \">\" mark ranges whose other end the data do not set. "
        + "Resistivity alone does not name a rock, nor tell clay from water.";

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

        page.Heading("Layers");
        page.Paragraph(
            $"{Sentences.Headline(fit)}.{Place(fit.Location)}{(sounding?.Sounding.Date is { } date ? $" Measured {date}." : "")}"
        );
        page.Table(FitTables.WithUnits(FitTables.Layers(fit), options));
        page.List([.. fit.Ranges is null ? [] : Sentences.Findings(fit), .. Sentences.Comparisons(fit)]);
        page.Aside(fit.Ranges is null ? "Resistivity alone does not name a rock, nor tell clay from water." : Caveat);
        if (LoopTables.Contributions(fit, page.Wording) is { } contributions)
        {
            page.Heading(contributions.Title);
            page.Table(contributions);
        }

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
        if (sounding is not null)
        {
            page.Table(SoundingTables.Readings([sounding]));
            page.Aside(
                $"A reading's own error was taken as {Words.Rounded(sounding.NoisePercent, 2)} %. A fitted value includes its segment's factor."
            );
        }

        if (fit.Loop?.Sounding is { } loop)
        {
            page.Table(LoopTables.Readings([fit]));
            page.Aside(
                (
                    loop.Unit == MisfitUnit.MillisiemensPerMetre
                        ? "Apparent conductivities, as a meter shows them."
                        : "Secondary fields, with e^(+iωt)."
                ) + (loop.Calibration is null ? "" : " A fitted value includes its coils' gain and offset.")
            );
        }
    }

    private static string Place(Location? location) =>
        (
            location is { X: { } x }
                ? $" At {Words.Exact(x)}{(location.Y is { } y ? ", " + Words.Exact(y) : "")} {(location.IsGeographic ? "(longitude, latitude)" : "m")}."
                : ""
        ) + (location?.Elevation is { } z ? $" Ground at {Words.Plain(z)} m." : "");

    /// <summary>Whether a notice bears on the layers themselves, and so belongs in a summary.</summary>
    private static bool IsGrave(Notice notice) =>
        notice.Kind
            is NoticeKind.LargeSegmentFactor
                or NoticeKind.PoorFit
                or NoticeKind.Unresolved
                or NoticeKind.AtBound
                or NoticeKind.Accuracy;
}
