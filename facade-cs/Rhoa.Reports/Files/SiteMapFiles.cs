using Rhoa.Formats;
using static Rhoa.Reports.ReportFile;

namespace Rhoa.Reports;

/// <summary>The maps of a site, and its files for a GIS, Surfer and Google Earth.</summary>
internal sealed class SiteMapFiles(Site site, ReportContext context)
{
    public IEnumerable<ReportFile> All()
    {
        SitePlan plan = site.Plan;
        if (plan.System is not null && !plan.Points.IsEmpty)
        {
            // A GIS numbers features by their order, which a new ranking must not change.
            yield return new("stations.geojson", stream =>
                GisFiles.WriteGeoJson(stream, SiteTables.Sites(site, site.Stations, context.Wording.ForReaders))
            );
        }

        if (plan.System is not null && site.Boreholes.Any(hole => hole.Position is not null))
        {
            yield return new("boreholes.geojson", stream =>
                GisFiles.WriteGeoJson(stream, SiteTables.Boreholes(site, context.Wording, forFiles: true))
            );
        }

        GisLine[] lines =
        [
            .. site
                .Sections.Where(_ => site.Stations.Any(station => station.Location?.Y is not null))
                .Select(section => new GisLine($"{section.Name}–{section.Name}′", "section", [.. section.Line])),
            .. PlaceFiles.Of(site.Traverses),
        ];
        IEnumerable<ReportFile> files =
        [
            .. PlaceFiles.Kml("stations", plan, Folders(), lines, context),
            .. PlaceFiles.Lines(plan, lines),
            .. site.Maps.SelectMany(MapFiles),
            .. site.Traverses.IsEmpty ? [] : PlaceFiles.Traverses(site.Traverses, site, plan, context.Style),
        ];
        foreach (ReportFile file in files)
        {
            yield return file;
        }

        if (SiteMaps.HasPlan(site))
        {
            yield return Svg("plan", () => SiteMaps.Plan(site, context.Style));
        }
    }

    /// <summary>What a phone shows at each station is what the report's tables do.</summary>
    private IEnumerable<KmlFolder> Folders()
    {
        Wording wording = context.Wording.ForReaders;
        MapPoint?[] Positions(IEnumerable<SiteStation> stations) => [.. stations.Select(station => station.Position)];
        if (site.IsRanked)
        {
            foreach (IGrouping<bool, SiteStation> alike in site.Ranked.GroupBy(station => station.IsLeader))
            {
                yield return new(
                    alike.Key ? Tr("Leading") : Tr("Stations"),
                    alike.Key ? "#d55e00" : "#ffffff",
                    Positions(alike),
                    [SiteTables.Ranking(site, alike, wording), SiteTables.Drilling(site, alike, wording)]
                );
            }
        }
        else
        {
            yield return new(Tr("Stations"), "#ffffff", Positions(site.Stations), [FitTables.Summary(site.Fits)]);
        }

        yield return new(
            Tr("Boreholes"),
            "#009e73",
            [.. site.Boreholes.Select(hole => hole.Position)],
            [SiteTables.Boreholes(site, wording, forFiles: false)]
        );
        yield return PlaceFiles.Lows(site.Traverses, site, site.Plan);
    }

    private IEnumerable<ReportFile> MapFiles(SiteMap map)
    {
        string name = $"maps/{NameOf(map)}";
        yield return Svg(name, () => SiteMaps.Of(site, map, context.Style));
        yield return Text($"{name}.asc", writer => GridFiles.WriteEsri(writer, map));
        yield return Text($"{name}.grd", writer => GridFiles.WriteSurfer(writer, NodeGrid.Of(map)));
        if (site.Plan.System is { } system)
        {
            yield return system.WellKnownText is { } text
                ? Text($"{name}.prj", writer => writer.WriteLine(text))
                : new($"{name}.tif", stream => GeoTiff.Write(stream, map, system));
        }
    }

    private static string NameOf(SiteMap map) =>
        map.Depth is { } depth ? $"resistivity-{Words.Plain(depth)}m" : Words.Spelled(map.Quantity);
}
