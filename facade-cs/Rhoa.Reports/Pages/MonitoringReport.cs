using Rhoa.Formats;
using Rhoa.Reports.Pages;

namespace Rhoa.Reports;

/// <summary>The report on a monitoring station: what changed, and then each series.</summary>
internal static class MonitoringReport
{
    public static Document Of(StationHistory history, ReportContext context)
    {
        Document page = new(context, Tr("Monitoring station"));
        IReadOnlyList<Statement> lead = StationAnswers.Lead(history);
        page.Chapter(Tr("Summary"));
        page.Lead(lead, context.Failures.Union(history.Failures));
        foreach (ResultTable table in StationTables.Findings(history))
        {
            page.Table(table);
        }

        page.List(StationAnswers.Details(history));
        page.Figure(MonitoringFigure.Of(history));
        page.Conclusions();
        page.Method(
            [
                Tr(
                    "Fixed arrays are read again and again. Each array feels each layer by a known weight, so the changes of the readings are shared out among the layers, with their errors."
                ),
                Tr(
                    "Changes are in per cent of the baseline. A step or a drift is listed if it stands out from the noise of its own series, which is allowed to linger."
                ),
            ],
            [
                Tr(
                    "A listed change says that something happened, and not why. A faulty cable or electrode can look like the ground."
                ),
                Tr("A slow drift cannot be told from noise that wanders as slowly."),
            ]
        );
        foreach (StationChanges series in history.Series)
        {
            page.Chapter(Tr("Series {name}", ("name", series.Name)));
            page.Figure(MonitoringFigure.Of(series));
            page.Table(StationTables.Arrays(series));
            if (series.Verdict.IsPassed)
            {
                page.Table(StationTables.Layers(series));
            }

            page.List(series.Notices);
        }

        return page.Close(
            history.Series[0].Earth.LayerCount > 1 ? [Tr("Layers: {earth}.", ("earth", history.Series[0].Earth))] : []
        );
    }
}
