using Proj4Net.Core;

namespace Rhoa.Formats;

/// <summary>Between a grid and WGS 84. Only this type names the projection library, so no other job loads it.</summary>
internal sealed class GridTransform
{
    /// <summary>The grids of southern Africa count westwards and southwards, which the library does not know.</summary>
    private const string SouthOriented = " +axis=wsu";

    private readonly double sign;
    private readonly ICoordinateTransform toGrid;
    private readonly ICoordinateTransform toDegrees;

    /// <param name="definition">As PROJ spells it.</param>
    /// <param name="helmert">The seven parameters of its datum's shift, or nothing for WGS 84 itself.</param>
    public GridTransform(string definition, string helmert)
    {
        (CoordinateReferenceSystemFactory systems, CoordinateTransformFactory transforms) = (new(), new());
        string northOriented = definition.Replace(SouthOriented, "", StringComparison.Ordinal);
        sign = northOriented == definition ? 1 : -1;
        CoordinateReferenceSystem grid = systems.CreateFromParameters("grid", WithShift(northOriented, helmert));
        CoordinateReferenceSystem degrees = systems.CreateFromParameters("WGS 84", "+proj=longlat +datum=WGS84");
        (toGrid, toDegrees) = (transforms.CreateTransform(degrees, grid), transforms.CreateTransform(grid, degrees));
        Unit = grid.Projection.Unit?.Value ?? 1;
    }

    /// <summary>That of the grid's coordinates, in m.</summary>
    public double Unit { get; }

    public static string WithShift(string definition, string helmert) =>
        helmert is "" ? definition : $"{definition} +towgs84={helmert}";

    public MapPoint ToGrid(double longitude, double latitude)
    {
        (double east, double north) = Apply(toGrid, longitude, latitude);
        return new(sign * east, sign * north);
    }

    public (double Longitude, double Latitude) ToDegrees(MapPoint point) =>
        Apply(toDegrees, sign * point.East, sign * point.North);

    /// <summary>NaN where the projection has no such point.</summary>
    private static (double, double) Apply(ICoordinateTransform transform, double x, double y)
    {
        try
        {
            // A transform keeps its working values in fields.
            lock (transform)
            {
                Coordinate result = transform.Transform(new(x, y));
                return (result.X, result.Y);
            }
        }
        catch (Proj4NetException)
        {
            return (double.NaN, double.NaN);
        }
    }
}
