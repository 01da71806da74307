using Rhoa.Reports.Pages;

namespace Rhoa.Reports;

/// <summary>The self-contained HTML report on a terrain correction.</summary>
internal static class TerrainReport
{
    /// <summary>Writes the report on one or more profiles.</summary>
    public static void Write(
        TextWriter writer,
        IReadOnlyList<TerrainCorrection> corrections,
        ReportContext? context = null
    )
    {
        context ??= new();
        Page page = new(writer, context, Tr("Terrain correction"));
        page.List(context.Failures, warnings: true);
        foreach ((int i, TerrainCorrection correction) in corrections.Index())
        {
            page.Chapter(correction.Profile.Name, i > 0 ? i + 1 : null);
            page.List(Sentences.Summary(correction));
            page.List(correction.Notices, warnings: true);
            page.Figure(TerrainFigures.Of(correction));
            page.Aside(
                Tr(
                    "The ground is taken to be the same all along strike, and level beyond the ends of its line. In a pseudo-section, a cross is a negative value."
                )
            );
        }

        Report.Sources(page, context);
        page.Close([]);
    }
}
