namespace Rhoa.Reports.Pages;

/// <summary>The report on the terrain correction of one or more profiles.</summary>
internal static class TerrainReport
{
    public static Document Of(IReadOnlyList<TerrainCorrection> corrections, ReportContext context)
    {
        Document page = new(context, Tr("Terrain correction"));
        page.Chapter(Tr("Summary"));
        page.List(context.Failures, warnings: true);
        foreach (TerrainCorrection correction in corrections)
        {
            page.Section(correction.Profile.Name);
            page.List(Sentences.Summary(correction));
            page.List(correction.Notices, warnings: true);
            page.Figure(TerrainFigures.Of(correction, context.Style));
        }

        page.Conclusions();
        page.Method(
            [
                Tr(
                    "Hills and hollows alone change what an array reads. Each reading is divided by what it would read over uniform ground of the same shape. In a pseudo-section, a cross is a negative value."
                ),
            ],
            [Tr("The ground is taken to be the same all along strike, and level beyond the ends of its line.")]
        );
        return page.Close([]);
    }
}
