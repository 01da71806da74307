using Rhoa.Formats;
using Rhoa.Reports.Pages;

namespace Rhoa.Reports;

/// <summary>The report on an earthing site: the electrode, the soil, and then each traverse.</summary>
internal static class EarthingReport
{
    public static void Write(TextWriter writer, SiteSoil soil, ReportContext context)
    {
        (Page page, DisplayUnits units) = (new(writer, context, Tr("Soil resistivity for earthing")), context.Units);
        IReadOnlyList<Statement> lead = SoilAnswers.Lead(soil, units);
        page.Chapter(Tr("Summary"));
        page.Lead(lead, context.Failures.Union(soil.Failures));
        page.Conclusions();
        if (soil.Rods is { } rods)
        {
            page.Figure(EarthingFigures.Rods(rods, units));
            page.Table(SoilTables.Rods(rods.Asked, rods.DepthReached, units));
        }

        page.Chapter(Tr("The soil"));
        page.List(SoilAnswers.Details(soil, units));
        page.Table(SoilTables.Soils(soil, units, forFiles: false));
        page.Figure(EarthingFigures.Soil(soil, units));
        page.List(soil.Site.Notices, warnings: true);
        page.Aside(StationChapter.Caveat);
        foreach ((int i, SoilModel traverse) in soil.Traverses.Index())
        {
            page.Chapter(Tr("Traverse {name}", ("name", traverse.Fit.Name)), i + 1);
            page.Table(SoilTables.Readings([traverse], units));
            page.List(traverse.Notices);
            page.Figure(FitFigure.Of(traverse.Fit));
        }

        Report.Sources(page, context);
        page.Close(Report.Settings(soil.Site.Fit.Options));
    }
}
