using System.Globalization;
using Rhoa.Core.Site;

namespace Rhoa;

/// <summary>A place on a map, in m.</summary>
/// <param name="East">The easting.</param>
/// <param name="North">The northing.</param>
public readonly record struct MapPoint(double East, double North)
{
    internal Spot Core => new(East, North);

    /// <summary>In m.</summary>
    public double DistanceTo(MapPoint other) => Plane.distance(Core, other.Core);

    internal static MapPoint Of(Spot spot) => new(spot.East, spot.North);
}

/// <summary>WGS 84 in degrees, or one of its UTM zones.</summary>
public sealed record CoordinateSystem
{
    private const int Degrees = 4326;

    /// <summary>Makes one from its EPSG code: 4326, 32601 to 32660 north of the equator, or 32701 to 32760 south of it.</summary>
    /// <exception cref="ArgumentException">The code is another.</exception>
    public CoordinateSystem(int epsg) =>
        Epsg = epsg is Degrees or (> 32600 and <= 32660) or (> 32700 and <= 32760)
            ? epsg
            : throw Refusal.Argument(Say("crs-unknown", ("text", $"EPSG:{epsg}")), nameof(epsg));

    /// <summary>Its code.</summary>
    public int Epsg { get; }

    /// <summary>Whether its coordinates are longitude and latitude.</summary>
    public bool IsGeographic => Epsg == Degrees;

    /// <summary>"WGS 84 / UTM zone 30N".</summary>
    public string Name => IsGeographic ? "WGS 84" : $"WGS 84 / UTM zone {Zone.Number}{(Zone.IsSouth ? 'S' : 'N')}";

    /// <summary>Its description as a .prj file has it.</summary>
    public string WellKnownText
    {
        get
        {
            const string datum =
                """GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]""";
            return IsGeographic
                ? datum
                : FormattableString.Invariant(
                    $"""PROJCS["WGS_1984_UTM_Zone_{Zone.Number}{(Zone.IsSouth ? 'S' : 'N')}",{datum},PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",{(Zone.IsSouth ? 1e7 : 0):F1}],PARAMETER["Central_Meridian",{Utm.centralMeridian(Zone):F1}],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]"""
                );
        }
    }

    private Utm.Zone Zone =>
        IsGeographic ? throw new InvalidOperationException("Degrees have no zone.") : new(Epsg % 100, Epsg > 32700);

    /// <summary>Reads "EPSG:32630", or the number alone.</summary>
    /// <exception cref="ArgumentException">The text has another form, or the code is not known.</exception>
    public static CoordinateSystem Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return int.TryParse(
            text.Replace("EPSG:", "", StringComparison.OrdinalIgnoreCase),
            CultureInfo.InvariantCulture,
            out int code
        )
            ? new(code)
            : throw Refusal.Argument(Say("crs-unknown", ("text", text)), nameof(text));
    }

    /// <summary>The UTM zone of a place in degrees.</summary>
    public static CoordinateSystem UtmAt(double longitude, double latitude)
    {
        Utm.Zone zone = Utm.zoneAt(longitude, latitude);
        return new((zone.IsSouth ? 32700 : 32600) + zone.Number);
    }

    /// <summary>Where a place in degrees lies in this UTM zone.</summary>
    public MapPoint Project(double longitude, double latitude) => MapPoint.Of(Utm.project(Zone, longitude, latitude));

    /// <summary>The degrees of a place in this UTM zone.</summary>
    public (double Longitude, double Latitude) Unproject(MapPoint point) =>
        Utm.unproject(Zone, point.Core).ToValueTuple();

    /// <summary>"EPSG:32630".</summary>
    public override string ToString() => $"EPSG:{Epsg}";

    /// <summary>Whether a place can be meant to lie in this zone. Surveys near its edge run on into the next.</summary>
    internal bool Covers(double x, double y, bool inDegrees) =>
        inDegrees
            ? IsGeographic || Math.Abs(Math.IEEERemainder(x - Utm.centralMeridian(Zone), 360)) <= 9
            : !IsGeographic && x is >= 1e5 and <= 9e5 && y is >= -1e5 and <= 1.01e7;
}
