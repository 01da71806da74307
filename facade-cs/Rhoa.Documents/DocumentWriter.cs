using Rhoa.Documents.Painting;
using Rhoa.Reports;

namespace Rhoa.Documents;

/// <summary>What the tool and the workbench give their jobs.</summary>
internal sealed class DocumentWriter : IDocumentWriter
{
    public void Check(ReportContext context)
    {
        try
        {
            using Typesetter type = new();
            type.Width(
                Words.Printable(
                    $"{Tr("Contents")}{context.Title}{context.Client}{context.Author}{context.Date}{context.Conclusions}"
                ),
                new(10)
            );
        }
        catch (TypeInitializationException error) when (error.GetBaseException() is DllNotFoundException)
        {
            throw Refusal.Argument(Say("drawing-library-missing"));
        }

        if (context.Logo is { } logo)
        {
            LogoPainter.Png(logo);
        }
    }

    public IReadOnlyList<ReportFile> In(
        IEnumerable<ReportFile> files,
        IEnumerable<ReportFormat> reports,
        IEnumerable<FigureFormat> figures
    ) => DocumentFiles.In(files, reports, figures);
}
