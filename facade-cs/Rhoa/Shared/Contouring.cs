using Rhoa.Core.Numerics;

namespace Rhoa;

/// <summary>The core's interpolation and contours, for figures and grids.</summary>
internal static class Contouring
{
    /// <summary>The outlines of where a raster is at least a level, as columns and rows. Holes run the other way round.</summary>
    public static IEnumerable<(double Column, double Row)[]> Above(double[][] values, double level) =>
        Contours.above(values, level).Select(ring => Array.ConvertAll(ring, corner => corner.ToValueTuple()));

    /// <summary>A smooth curve through values at rising positions, which never overshoots them.</summary>
    public static Func<double, double> Through(double[] positions, double[] values) =>
        Resampling.through(positions, values).Invoke;

    /// <summary>Rows at rising depths, as one such curve against the depth at each of some places.</summary>
    public static Func<double, double>[] Columns(
        double[] depths,
        IEnumerable<(double[] Positions, double[] Values)> rows,
        double[] places
    ) =>
        [
            .. Resampling
                .columns(depths, [.. rows.Select(row => row.ToTuple())], places)
                .Select(column => new Func<double, double>(column.Invoke)),
        ];
}
