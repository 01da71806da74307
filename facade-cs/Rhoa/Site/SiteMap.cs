using System.Collections.Immutable;
using Rhoa.Core.Site;

namespace Rhoa;

/// <summary>What a <see cref="SiteMap"/> shows.</summary>
public enum MapQuantity
{
    /// <summary>The median depth of the target's top, in m.</summary>
    TargetDepth,

    /// <summary>The elevation of that top, in m.</summary>
    TargetElevation,

    /// <summary>The chance of the target within reach, in per cent.</summary>
    TargetChance,

    /// <summary>The median resistivity at one depth, in Ω·m.</summary>
    Resistivity,
}

/// <summary>Something kriged between the stations of a site, in square cells. It is blank where no station that knows it is near.</summary>
public sealed class SiteMap
{
    private readonly Raster raster;
    private readonly double shallowest;
    private readonly Lazy<double[][]> values;

    private SiteMap(Site site, MapQuantity quantity, double? depth)
    {
        (Quantity, Depth, shallowest) = (quantity, depth, site.Target?.Below ?? 0);
        SiteStation[] placed = [.. site.Stations.Where(station => station.Position is not null)];
        Datum[] data = [.. placed.Select(station => new Datum(station.Position!.Value.Core, At(station)))];
        double reach = site.Options.MapReach ?? site.Reach;
        raster = Kriging.raster([.. data.Select(datum => datum.At)], reach);
        Stations =
        [
            .. placed.Zip(data, (station, datum) =>
                (station, double.IsFinite(datum.Value) ? Shown(datum.Value) : (double?)null)
            ),
        ];
        values = new(() =>
            [
                .. Kriging
                    .map(raster, reach, data, Core.Inversion.HostModule.sequential)
                    .Select(row => Array.ConvertAll(row, Shown)),
            ]
        );
    }

    /// <summary>What it shows.</summary>
    public MapQuantity Quantity { get; }

    /// <summary>That of a map of resistivity, in m.</summary>
    public double? Depth { get; }

    /// <summary>The stations on it, each with its own value if it has one.</summary>
    public ImmutableArray<(SiteStation Station, double? Value)> Stations { get; }

    /// <summary>Its south-west corner.</summary>
    public MapPoint Corner => MapPoint.Of(raster.Corner);

    /// <summary>In m.</summary>
    public double CellSize => raster.Cell;

    /// <summary>The number of cells from west to east.</summary>
    public int Columns => raster.Columns;

    /// <summary>The number from south to north.</summary>
    public int Rows => raster.Rows;

    /// <summary>The value at the centre of a cell, counted from 0 at the <see cref="Corner"/>. NaN is blank.</summary>
    public double ValueAt(int column, int row) => values.Value[row][column];

    /// <summary>Polygons that together cover where the value is at least <paramref name="level"/>.</summary>
    public IEnumerable<IEnumerable<MapPoint>> Above(double level) =>
        Contours
            .above(values.Value, level)
            .Select(polygon =>
                polygon.Select(corner => new MapPoint(
                    Corner.East + ((corner.Item1 + 0.5) * CellSize),
                    Corner.North + ((corner.Item2 + 0.5) * CellSize)
                ))
            );

    /// <summary>Every map for which at least three stations have a value.</summary>
    internal static IEnumerable<SiteMap> Of(Site site)
    {
        if (site.Plan.Points.Distinct().Count() < 3 || site.Stations.All(station => station.Location?.Y is null))
        {
            return [];
        }

        double reached = Plane.median([
            .. site.Stations.Select(station => station.Fit.Ranges?.DepthReached ?? station.Fit.DepthLimit),
        ]);
        IEnumerable<double> depths =
            site.Options.MapDepths.IsEmpty && site.Plan.IsArea
                ? [Round(reached / 12), Round(reached / 3)]
                : site.Options.MapDepths;
        return Enum.GetValues<MapQuantity>()
            .SelectMany(quantity =>
                quantity == MapQuantity.Resistivity
                    ? depths.Select(depth => new SiteMap(site, quantity, depth))
                    : [new SiteMap(site, quantity, null)]
            )
            .Where(map => map.Stations.Count(station => station.Value is not null) >= 3);
    }

    private static double Round(double depth) =>
        double.Parse(Words.Rounded(depth, 1), System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>What is kriged. Depths and resistivities are kriged as logarithms.</summary>
    private double At(SiteStation station) =>
        (Quantity, station.Found?.Top, station.Fit) switch
        {
            (MapQuantity.TargetDepth, { } top, _) => Math.Log(top.Median + 0.1),
            (MapQuantity.TargetElevation, { } top, _) => station.Location?.Elevation - top.Median ?? double.NaN,
            (MapQuantity.TargetChance, _, { Ranges.Target: { } target }) => 100 * target.ProbabilityWithinReach,
            (MapQuantity.Resistivity, _, { Verdict.IsPassed: true } fit)
                when Depth is { } depth && depth <= (fit.Ranges?.DepthReached ?? fit.DepthLimit) => Math.Log(
                fit.Ranges?.BandAt(depth).Median ?? fit.Earth.ResistivityAt(depth)
            ),
            _ => double.NaN,
        };

    private double Shown(double kriged) =>
        Quantity switch
        {
            MapQuantity.TargetDepth => Math.Max(shallowest, Math.Exp(kriged) - 0.1),
            MapQuantity.Resistivity => Math.Exp(kriged),
            MapQuantity.TargetChance => Math.Clamp(kriged, 0, 100),
            _ => kriged,
        };
}
