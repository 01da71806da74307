using Rhoa.Formats;
using Rhoa.Reports.Pages;

namespace Rhoa.Reports;

/// <summary>The report on an earthing site: the electrode, the soil, and then each traverse.</summary>
internal static class EarthingReport
{
    public static Document Of(SiteSoil soil, ReportContext context)
    {
        (Document page, DisplayUnits units) = (new(context, Tr("Soil resistivity for earthing")), context.Units);
        IReadOnlyList<Statement> lead = SoilAnswers.Lead(soil, units);
        page.Chapter(Tr("Summary"));
        page.Lead(lead, context.Failures.Union(soil.Failures));
        if (soil.Rods is { } rods)
        {
            page.Figure(EarthingFigures.Rods(rods, units));
            page.Table(SoilTables.Rods(rods.Asked, rods.DepthReached, units));
        }

        page.Conclusions();
        page.Chapter(Tr("The soil"));
        page.List(SoilAnswers.Details(soil, units));
        page.Table(SoilTables.Soils(soil, units, forFiles: false));
        page.Figure(EarthingFigures.Soil(soil, units));
        page.List(soil.Site.Notices, warnings: true);
        page.Method(
            [
                .. Methods.OfLayers([soil.Site.Fit]),
                Tr(
                    "One soil is fitted to the readings of all the traverses together. The resistance of the rods is computed in that soil, and in each of the others that fit."
                ),
            ],
            [
                .. Methods.LimitsOfLayers([soil.Site.Fit]).SkipLast(1),
                Tr("Buried metal misleads the readings. Measure the electrode once it is installed."),
            ]
        );
        page.Chapter(Tr("Traverses"));
        foreach ((int i, SoilModel traverse) in soil.Traverses.Index())
        {
            page.Section(Tr("Traverse {name}", ("name", traverse.Fit.Name)), i + 1);
            page.Table(SoilTables.Readings([traverse], units));
            page.List(traverse.Notices);
            page.Figure(FitFigure.Of(traverse.Fit));
        }

        return page.Close(Report.Settings(soil.Site.Fit.Options));
    }
}
