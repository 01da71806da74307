using Rhoa.Formats;

namespace Rhoa.Reports;

/// <summary>What a report says beyond the results themselves. All of it is optional.</summary>
public sealed record ReportContext
{
    /// <summary>The heading, in place of one made from the stations' names.</summary>
    public string? Title { get; init; }

    /// <summary>Whom the report is for.</summary>
    public string? Client { get; init; }

    /// <summary>Who wrote it.</summary>
    public string? Author { get; init; }

    /// <summary>As it is to be shown. Rhoa adds no date of its own, so the same job always gives the same page.</summary>
    public string? Date { get; init; }

    /// <summary>For the head of the first page.</summary>
    public Logo? Logo { get; init; }

    /// <summary>The author's own, in plain text with an empty line between paragraphs. Lines that start with "- " or "1. " make a list.</summary>
    public string? Conclusions { get; init; }

    /// <summary>What concerns other inputs than the <see cref="Files"/>, such as a table of boreholes.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <summary>The files that were read, so that the report can say how their columns were understood.</summary>
    public IReadOnlyList<FieldFile> Files { get; init; } = [];

    /// <summary>What could not be read or fitted.</summary>
    public IReadOnlyList<Statement> Failures { get; init; } = [];

    /// <summary>The terms in which notices name their remedies.</summary>
    public Wording Wording { get; init; } = Wording.Library;

    /// <summary>The units of an earthing report.</summary>
    public DisplayUnits Units { get; init; } = DisplayUnits.SI;

    /// <summary>How its sections and maps are drawn.</summary>
    public FigureStyle Style { get; init; } = FigureStyle.Usual;

    /// <summary>The text of the project that repeats the job.</summary>
    internal string? Project { get; init; }

    /// <summary>Whether to leave out the chapter on each station, for a survey too large for one page.</summary>
    internal bool SummaryOnly { get; init; }

    internal IEnumerable<Notice> AllNotices => [.. Files.SelectMany(file => file.Notices), .. Notices];
}
