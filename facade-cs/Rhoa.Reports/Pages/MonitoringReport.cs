using Rhoa.Formats;
using Rhoa.Reports.Pages;

namespace Rhoa.Reports;

/// <summary>The report on a monitoring station: what changed, and then each series.</summary>
internal static class MonitoringReport
{
    public static void Write(TextWriter writer, StationHistory history, ReportContext context)
    {
        Page page = new(writer, context, Tr("Monitoring station"));
        IReadOnlyList<Statement> lead = StationAnswers.Lead(history);
        page.Chapter(Tr("Summary"));
        page.Lead(lead, context.Failures.Union(history.Failures));
        page.Conclusions();
        foreach (ResultTable table in StationTables.Findings(history))
        {
            page.Heading(table.Caption);
            page.Table(table);
        }

        page.List(StationAnswers.Details(history));
        page.Figure(MonitoringFigure.Of(history));
        page.Aside(
            Tr(
                "Changes are in per cent of the baseline. A step or a drift is listed if it stands out from the noise of its own series, which is allowed to linger. That says that it happened, and not why. A slow drift cannot be told from noise that wanders as slowly."
            )
        );
        foreach ((int i, StationChanges series) in history.Series.Index())
        {
            page.Chapter(Tr("Series {name}", ("name", series.Name)), i + 1);
            page.Figure(MonitoringFigure.Of(series));
            page.Table(StationTables.Arrays(series));
            if (series.Verdict.IsPassed)
            {
                page.Table(StationTables.Layers(series));
            }

            page.List(series.Notices);
        }

        Report.Sources(page, context);
        page.Close(
            history.Series[0].Earth.LayerCount > 1 ? [Tr("Layers: {earth}.", ("earth", history.Series[0].Earth))] : []
        );
    }
}
