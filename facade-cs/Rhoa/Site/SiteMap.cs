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

    /// <summary>The shallow end of the 90 % range of the target's top, in m.</summary>
    TargetLeastDepth,

    /// <summary>The deep end, which is the depth to budget for, in m.</summary>
    TargetGreatestDepth,

    /// <summary>What a meter read on one pair of coils, in mS/m.</summary>
    ApparentConductivity,
}

/// <summary>Something kriged between the stations of a site, in square cells. It is blank where no station that knows it is near.</summary>
public sealed class SiteMap
{
    private readonly Raster raster;
    private readonly double shallowest;
    private readonly Lazy<double[][]> margins;
    private readonly Lazy<double[][]> values;

    private SiteMap(Site site, MapQuantity quantity, double? depth = null, CoilPair? coils = null)
    {
        (Quantity, Depth, Coils, shallowest) = (quantity, depth, coils, site.Target?.Below ?? 0);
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
        margins = new(() => Kriging.margins(raster, reach, data));
        values = new(() =>
            [
                .. Kriging
                    .map(raster, reach, data, margins.Value, Core.Inversion.HostModule.sequential)
                    .Select(row => Array.ConvertAll(row, Shown)),
            ]
        );
    }

    /// <summary>What it shows.</summary>
    public MapQuantity Quantity { get; }

    /// <summary>That of a map of resistivity, in m.</summary>
    public double? Depth { get; }

    /// <summary>Those of a map of a meter's readings.</summary>
    public CoilPair? Coils { get; }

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
    public double ValueAt(int column, int row) =>
        margins.Value[row][column] >= 0 ? values.Value[row][column] : double.NaN;

    /// <summary>The outlines of the ground that it covers. Holes run clockwise.</summary>
    public IEnumerable<IEnumerable<MapPoint>> Edge => Outlines(margins.Value, 0);

    /// <summary>The outlines of where the value is at least <paramref name="level"/>, likewise. They reach a little beyond the <see cref="Edge"/>.</summary>
    public IEnumerable<IEnumerable<MapPoint>> Above(double level) => Outlines(values.Value, level);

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
        MapQuantity[] ofTarget =
        [
            MapQuantity.TargetDepth,
            MapQuantity.TargetLeastDepth,
            MapQuantity.TargetGreatestDepth,
            MapQuantity.TargetElevation,
            MapQuantity.TargetChance,
        ];
        SiteMap[] all =
        [
            .. site
                .MeterCoils.TakeLast(1)
                .Select(coils => new SiteMap(site, MapQuantity.ApparentConductivity, coils: coils)),
            .. ofTarget.Select(quantity => new SiteMap(site, quantity)),
            .. depths.Select(depth => new SiteMap(site, MapQuantity.Resistivity, depth)),
        ];
        return all.Where(map => map.Stations.Count(station => station.Value is not null) >= 3);
    }

    private static double Round(double depth) =>
        double.Parse(Words.Rounded(depth, 1), System.Globalization.CultureInfo.InvariantCulture);

    private IEnumerable<IEnumerable<MapPoint>> Outlines(double[][] field, double level) =>
        Contouring
            .Above(field, level)
            .Select(outline =>
                outline.Select(corner => new MapPoint(
                    Corner.East + ((corner.Column + 0.5) * CellSize),
                    Corner.North + ((corner.Row + 0.5) * CellSize)
                ))
            );

    /// <summary>What is kriged. Depths and resistivities are kriged as logarithms.</summary>
    private double At(SiteStation station) =>
        (Quantity, station.Found?.Top, station.Fit) switch
        {
            (MapQuantity.TargetDepth, { } top, _) => Math.Log(top.Median + 0.1),
            (MapQuantity.TargetLeastDepth, { } top, _) => Math.Log(top.Low + 0.1),
            (MapQuantity.TargetGreatestDepth, { IsHighOpen: false } top, _) => Math.Log(top.High + 0.1),
            (MapQuantity.ApparentConductivity, _, _) => station.ConductivityOn(Coils!) ?? double.NaN,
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
            MapQuantity.TargetDepth or MapQuantity.TargetLeastDepth or MapQuantity.TargetGreatestDepth => Math.Max(
                shallowest,
                Math.Round(Math.Exp(kriged) - 0.1, 9)
            ),
            MapQuantity.Resistivity => Math.Exp(kriged),
            MapQuantity.TargetChance => Math.Clamp(kriged, 0, 100),
            _ => kriged,
        };
}
