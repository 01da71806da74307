namespace Rhoa.Reports;

/// <summary>The forms of a report. All but HTML need Rhoa.Documents.</summary>
public enum ReportFormat
{
    /// <summary>One self-contained page.</summary>
    Html,

    /// <summary>Pages of A4.</summary>
    Pdf,

    /// <summary>For Word and LibreOffice.</summary>
    Docx,
}

/// <summary>The forms of a figure. All but SVG need Rhoa.Documents.</summary>
public enum FigureFormat
{
    /// <summary>For browsers and drawing programs.</summary>
    Svg,

    /// <summary>At 300 dots to the inch.</summary>
    Png,

    /// <summary>One page of the figure's own size.</summary>
    Pdf,
}

/// <summary>Writes those formats that take a large library. A front end supplies it, so that no other program need carry one.</summary>
internal interface IDocumentWriter
{
    /// <summary>Refuses a logo or a language that cannot be printed on this machine, before any long work.</summary>
    void Check(ReportContext context);

    IReadOnlyList<ReportFile> In(
        IEnumerable<ReportFile> files,
        IEnumerable<ReportFormat> reports,
        IEnumerable<FigureFormat> figures
    );
}
