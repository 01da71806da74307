using Rhoa.Documents.Painting;
using Rhoa.Documents.Word;
using Rhoa.Reports;
using Rhoa.Reports.Pages;

namespace Rhoa.Documents;

/// <summary>The reports and the figures among some <see cref="ReportFiles"/>, in other forms.</summary>
public static class DocumentFiles
{
    /// <summary>The same files, with each report and each figure in just the forms that are named.</summary>
    /// <remarks>Writing one throws an <see cref="ArgumentException"/> if no font on this machine has some letter of it.</remarks>
    public static IReadOnlyList<ReportFile> In(
        IEnumerable<ReportFile> files,
        IEnumerable<ReportFormat> reports,
        IEnumerable<FigureFormat> figures
    )
    {
        ArgumentNullException.ThrowIfNull(files);
        (ReportFormat[] reportForms, FigureFormat[] figureForms) = ([.. reports.Distinct()], [.. figures.Distinct()]);
        return
        [
            .. files.SelectMany(file =>
                file switch
                {
                    { Describe: { } describe } => reportForms.Select(form => In(file, describe, form)),
                    { Draw: { } draw } => figureForms.Select(form => In(file, draw, form)),
                    _ => [file],
                }
            ),
        ];
    }

    /// <summary>Writes a figure as a PNG picture, at 300 dots to the inch.</summary>
    public static void WritePng(Stream stream, Figure figure) => FigurePainter.WritePng(stream, figure);

    /// <summary>Writes a figure as one page of its own size.</summary>
    public static void WritePdf(Stream stream, Figure figure) => FigurePainter.WritePdf(stream, figure);

    private static ReportFile In(ReportFile html, Func<Document> describe, ReportFormat form) =>
        form switch
        {
            ReportFormat.Pdf => new(Path.ChangeExtension(html.Name, "pdf"), stream =>
                PdfReport.Write(stream, describe())
            ),
            ReportFormat.Docx => new(Path.ChangeExtension(html.Name, "docx"), stream =>
                WordReport.Write(stream, describe())
            ),
            _ => html,
        };

    private static ReportFile In(ReportFile svg, Func<Figure> draw, FigureFormat form) =>
        form switch
        {
            FigureFormat.Png => new(Path.ChangeExtension(svg.Name, "png"), stream => WritePng(stream, draw())),
            FigureFormat.Pdf => new(Path.ChangeExtension(svg.Name, "pdf"), stream => WritePdf(stream, draw())),
            _ => svg,
        };
}
