using Rhoa.Formats;

namespace Rhoa.Reports.Pages;

/// <summary>What a report says of one station.</summary>
internal static class StationChapter
{
    public static void WriteAnswer(Document page, LayeredFit fit)
    {
        IReadOnlyList<Statement> lead = Answers.Lead(fit);
        page.Answer(lead[0], lead[1]);
        page.List([lead[2]], warnings: !fit.Notices.IsEmpty);
        page.Figure(Figures.Fit(fit));
        page.List(Answers.Details(fit));
        Array.ForEach([.. Figures.Joint(fit)], page.Figure);
        page.List(fit.Notices.Skip(1).Where(IsGrave), warnings: true);
    }

    public static void WriteDetails(Document page, LayeredFit fit, SiteOptions options)
    {
        if (fit.GivesLayers)
        {
            WriteLayers(page, fit, options);
        }

        if (fit.Notices.Where(notice => !IsGrave(notice)).ToArray() is [_, ..] notes)
        {
            page.Heading(Tr("Notes on the data"));
            page.List(notes);
        }

        foreach (DataView view in fit.DataSets.Select(DataView.Of))
        {
            page.Table(view.Table([fit]), fit.Name);
            page.Aside(view.Remark);
        }
    }

    private static void WriteLayers(Document page, LayeredFit fit, SiteOptions options)
    {
        page.Paragraph(
            Tr("{sentence}.", ("sentence", Sentences.Headline(fit)))
                + Place(fit.Location)
                + (fit.Date is { } date ? Tr(" ") + Tr("Measured {date}.", ("date", date)) : "")
        );
        page.Table(FitTables.WithUnits(FitTables.Layers(fit), [fit], options), fit.Name);
        page.List([.. fit.Ranges is null ? [] : Sentences.Findings(fit), .. Sentences.Comparisons(fit)]);
        if (Contribution.Table(fit, page.Wording) is { } contributions)
        {
            page.Table(contributions, fit.Name);
        }

        if (fit.Unshifted is { } unshifted)
        {
            page.Heading(Tr("Layers of the unshifted fit"));
            page.Table(FitTables.Layers(unshifted.Earth));
        }

        page.Figure(Figures.Chargeability(fit));
        if (fit is { Earth.LayerCount: > 1, Verdict.IsPassed: true })
        {
            page.Table(FitTables.DarZarrouk([fit]), fit.Name);
            page.Aside(
                Tr(
                    "Of the layers shown above the base, and not of all the grounds that fit: H thickness; S = Σλh/ρ conductance; T = Σλhρ transverse resistance; ρL = H/S; ρT = T/H; mean √(T/S); anisotropy √(ST)/H."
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
