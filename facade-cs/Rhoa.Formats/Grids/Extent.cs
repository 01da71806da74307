using System.Globalization;

namespace Rhoa.Formats;

/// <summary>Where a grid or a datum shift may be used, in degrees. It may cross the 180th meridian.</summary>
internal readonly record struct Extent(double West, double South, double East, double North)
{
    public double Width => East - West + (East < West ? 360 : 0);

    /// <summary>From the first four cells.</summary>
    public static Extent Of(ReadOnlySpan<string> cells)
    {
        double[] edges = [.. cells[..4].ToArray().Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
        return new(edges[0], edges[1], edges[2], edges[3]);
    }

    /// <summary>How many degrees outside it a place lies: 0 if it is inside.</summary>
    public double Outside(double longitude, double latitude)
    {
        double across = Math.Abs(Math.IEEERemainder(longitude - West - (Width / 2), 360)) - (Width / 2);
        return Math.Max(0, Math.Max(across, Math.Max(South - latitude, latitude - North)));
    }
}
