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
    /// <summary>A 90 % range is so many standard deviations wide.</summary>
    private const double Deviations = 3.29;

    private readonly Raster raster;
    private readonly Lazy<double[][]> values;

    private SiteMap(Site site, MapQuantity quantity, double? depth)
    {
        (Quantity, Depth) = (quantity, depth);
        SiteStation[] placed = [.. site.Stations.Where(station => station.Position is not null)];
        Datum[] data = [.. placed.Select(station => At(station) is var (value, error) ? new Datum(station.Position!.Value.Core, value, error) : null!)];
        double reach = site.Options.MapReach ?? site.Reach;
        raster = Kriging.raster([.. data.Select(datum => datum.At)], reach);
        Stations = [.. placed.Zip(data, (station, datum) => (station, double.IsFinite(datum.Value) ? Shown(datum.Value) : (double?)null))];
        values = new(() => [.. Kriging.map(raster, reach, data, Core.Inversion.HostModule.sequential).Select(row => Array.ConvertAll(row, Shown))]);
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
        Contours.above(values.Value, level).Select(polygon =>
            polygon.Select(corner => new MapPoint(Corner.East + ((corner.Item1 + 0.5) * CellSize), Corner.North + ((corner.Item2 + 0.5) * CellSize))));

    /// <summary>Every map for which at least three stations have a value.</summary>
    internal static IEnumerable<SiteMap> Of(Site site)
    {
        if (site.Plan.Points.Distinct().Count() < 3 || site.Stations.All(station => station.Location?.Y is null))
        {
            return [];
        }

        double reached = Plane.median([.. site.Stations.Select(station => station.Fit.Ranges?.DepthReached ?? station.Fit.DepthLimit)]);
        IEnumerable<double> depths = site.Options.MapDepths.IsEmpty && site.Plan.IsArea ? [Round(reached / 12), Round(reached / 3)] : site.Options.MapDepths;
        return Enum.GetValues<MapQuantity>()
            .SelectMany(quantity => quantity == MapQuantity.Resistivity ? depths.Select(depth => new SiteMap(site, quantity, depth)) : [new SiteMap(site, quantity, null)])
            .Where(map => map.Stations.Count(station => station.Value is not null) >= 3);
    }

    private static double Round(double depth) => double.Parse(Words.Rounded(depth, 1), System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>What is kriged, and its standard error. Depths and resistivities are kriged as logarithms.</summary>
    private (double Value, double Error) At(SiteStation station)
    {
        // Half of a range's width is taken as the station's own. The rest it shares with its neighbours, and no smoothing removes.
        static double Own(double low, double median, double high) => Math.Min(high - low, 4 * (median - low)) / Deviations / 2;
        static (double, double) Logarithm(double low, double median, double high) =>
            (Math.Log(median), Math.Min(1, Own(Math.Log(low), Math.Log(median), Math.Log(high))));

        LayeredFit fit = station.Fit;
        return (Quantity, station.Found?.Top) switch
        {
            (MapQuantity.TargetDepth, { } top) => Logarithm(top.Low + 0.1, top.Median + 0.1, top.High + 0.1),
            (MapQuantity.TargetElevation, { } top) when station.Location?.Elevation is { } ground => (ground - top.Median, Own(top.Low, top.Median, top.High)),
            (MapQuantity.TargetChance, _) when fit.Ranges?.Target is { } target => (100 * target.ProbabilityWithinReach, 3),
            (MapQuantity.Resistivity, _) when Depth is { } depth && depth <= (fit.Ranges?.DepthReached ?? fit.DepthLimit) =>
                fit.Ranges?.BandAt(depth) is { } band ? Logarithm(band.Low, band.Median, band.High) : (Math.Log(fit.Earth.ResistivityAt(depth)), 0.15),
            _ => (double.NaN, 0),
        };
    }

    private double Shown(double kriged) =>
        Quantity switch
        {
            MapQuantity.TargetDepth => Math.Max(0, Math.Exp(kriged) - 0.1),
            MapQuantity.Resistivity => Math.Exp(kriged),
            MapQuantity.TargetChance => Math.Clamp(kriged, 0, 100),
            _ => kriged,
        };
}
