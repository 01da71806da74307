using Rhoa.Formats;
using static Rhoa.Reports.ReportFile;

namespace Rhoa.Reports;

/// <summary>The files that put a job on a map in other programs.</summary>
internal static class PlaceFiles
{
    /// <summary>Lines for Surfer in the map's own coordinates, and for a GIS if they can be put on the Earth.</summary>
    public static IEnumerable<ReportFile> Lines(SitePlan plan, IEnumerable<GisLine> lines)
    {
        if (Drawable(lines) is not [_, ..] drawn)
        {
            yield break;
        }

        yield return Text("lines.bln", writer => GisFiles.WriteSurferLines(writer, drawn));
        if (plan.System is { } system)
        {
            yield return new("lines.geojson", stream => GisFiles.WriteGeoJson(stream, drawn, system));
        }
    }

    /// <summary>One file for Google Earth and phones, if the job can be put on the Earth.</summary>
    public static IEnumerable<ReportFile> Kml(
        string name,
        SitePlan plan,
        IEnumerable<KmlFolder> folders,
        IEnumerable<GisLine> lines,
        ReportContext context
    )
    {
        if (plan is { System: { } system, Points.IsEmpty: false })
        {
            string note = SiteAnswers.Shift(plan) is { } shift ? context.Wording.Of(shift) : "";
            yield return new($"{name}.kml", stream =>
                KmlFile.Write(stream, context.Title ?? name, note, folders, Drawable(lines), system)
            );
        }
    }

    public static IEnumerable<GisLine> Of(IEnumerable<MappedTraverse> lines) =>
        lines.Select(line => new GisLine(line.Traverse.Name, "traverse", [.. line.Line]));

    /// <summary>The lows of some traverses, as tables, figures and points.</summary>
    public static IEnumerable<ReportFile> Traverses(
        IReadOnlyList<MappedTraverse> lines,
        Site? site,
        SitePlan plan,
        FigureStyle style
    )
    {
        ResultTable Lows() => TraverseResults.Lows(lines, site, plan, forFiles: true);
        yield return Csv("lows", Lows);
        if (plan.System is not null && RankedLow.Of(lines).Any(low => low.Position is not null))
        {
            yield return new("lows.geojson", stream => GisFiles.WriteGeoJson(stream, Lows()));
        }

        foreach ((int i, MappedTraverse line) in lines.Index())
        {
            string name =
                lines.Count == 1 ? "traverse" : $"traverses/{Words.StationFile(i, lines.Count, line.Traverse.Name)}";
            yield return Svg(name, () => TraverseFigure.Of(line, lines, site, style));
        }
    }

    public static KmlFolder Lows(IReadOnlyList<MappedTraverse> lines, Site? site, SitePlan plan) =>
        new(
            Tr("Lows"),
            "#0072b2",
            [.. RankedLow.Of(lines).Select(low => low.Position)],
            [TraverseResults.Lows(lines, site, plan, forFiles: false)]
        );

    private static GisLine[] Drawable(IEnumerable<GisLine> lines) => [.. lines.Where(line => line.Corners.Length > 1)];
}
