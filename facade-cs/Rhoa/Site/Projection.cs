using Rhoa.Core.Site;

namespace Rhoa;

/// <summary>Between a map grid, in its own unit, and degrees of WGS 84.</summary>
internal interface IProjection
{
    string Name { get; }

    DatumShift? Shift { get; }

    MapPoint Project(double longitude, double latitude);

    (double Longitude, double Latitude) Unproject(MapPoint point);

    bool CoversDegrees(double longitude, double latitude);

    /// <summary>The point that a file's x and y stand for. Null if they cannot be on this grid.</summary>
    MapPoint? FromListed(double x, double y);

    /// <summary>The same grid, with the datum shift that suits a place.</summary>
    IProjection Near(double longitude, double latitude);
}

/// <summary>A UTM zone of WGS 84. Surveys near its edge run on into the next.</summary>
internal sealed class UtmProjection(Utm.Zone zone) : IProjection
{
    public const string Datum =
        """GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]""";

    public string Name => $"WGS 84 / UTM zone {zone.Number}{Side}";

    public DatumShift? Shift => null;

    public string WellKnownText =>
        FormattableString.Invariant(
            $"""PROJCS["WGS_1984_UTM_Zone_{zone.Number}{Side}",{Datum},PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",{(zone.IsSouth ? 1e7 : 0):F1}],PARAMETER["Central_Meridian",{Utm.centralMeridian(zone):F1}],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]"""
        );

    private char Side => zone.IsSouth ? 'S' : 'N';

    public MapPoint Project(double longitude, double latitude) => MapPoint.Of(Utm.project(zone, longitude, latitude));

    public (double Longitude, double Latitude) Unproject(MapPoint point) =>
        Utm.unproject(zone, point.Core).ToValueTuple();

    public bool CoversDegrees(double longitude, double latitude) =>
        Math.Abs(Math.IEEERemainder(longitude - Utm.centralMeridian(zone), 360)) <= 9;

    public MapPoint? FromListed(double x, double y) =>
        x is >= 1e5 and <= 9e5 && y is >= -1e5 and <= 1.01e7 ? new(x, y) : null;

    public IProjection Near(double longitude, double latitude) => this;
}
