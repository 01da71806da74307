namespace Rhoa.Reports.Pages;

/// <summary>The report on some traverses, and their chapter in that on a site.</summary>
internal static class TraverseReport
{
    public static Document Of(TraverseSurvey survey, ReportContext context)
    {
        Document page = new(context, Tr("Resistivity traverses"));
        page.Chapter(Tr("Summary"));
        page.Lead(TraverseAnswers.Lead(survey.Lines), context.Failures);
        page.Figure(survey.IsMapped ? TraverseMap.Of(survey.Lines, survey.Plan.System, context.Style) : null);
        page.Conclusions();
        page.Chapter(Tr("Traverses"));
        Lines(page, survey.Lines, null, survey.Plan, context.Style);
        page.List([.. survey.Notices, .. context.AllNotices]);
        page.Method([Methods.OfTraverses(), .. Methods.OfPlaces(survey.Plan)], [Methods.LimitOfTraverses()]);
        return page.Close([]);
    }

    public static void Lines(
        Document page,
        IReadOnlyList<MappedTraverse> lines,
        Site? site,
        SitePlan plan,
        FigureStyle style
    )
    {
        if (RankedLow.Of(lines).Any())
        {
            page.Table(TraverseResults.Lows(lines, site, plan, forFiles: false));
        }

        foreach (MappedTraverse line in lines)
        {
            page.Figure(TraverseFigure.Of(line, lines, site, style));
            page.List(line.Traverse.Notices);
        }
    }
}
