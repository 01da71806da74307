using Rhoa.Formats;

namespace Rhoa.Reports.Pages;

/// <summary>The report of a job that has none of its own: what it prints, and its figures.</summary>
internal static class PlainReport
{
    public static Document Of(
        string subject,
        IEnumerable<object?> printed,
        IEnumerable<ReportFile> files,
        ReportContext context
    )
    {
        Document page = new(context, subject);
        page.Chapter(Tr("Summary"));
        page.List([.. context.Failures, .. context.AllNotices], warnings: true);
        foreach (ReportFile file in files)
        {
            page.Figure(file.Draw?.Invoke());
        }

        foreach (object line in printed.OfType<object>().Where(line => line is not ""))
        {
            if (line is ResultTable table)
            {
                page.Table(table);
            }
            else
            {
                page.Paragraph(line);
            }
        }

        return page.Close([]);
    }
}
