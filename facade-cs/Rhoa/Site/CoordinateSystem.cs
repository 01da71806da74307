using System.Globalization;
using System.Text.RegularExpressions;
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

/// <summary>How a grid's datum is brought to WGS 84.</summary>
/// <param name="Name">That of the shift in the EPSG dataset.</param>
/// <param name="Area">Where it was made for.</param>
/// <param name="Accuracy">In m, as that dataset states it.</param>
public sealed record DatumShift(string Name, string Area, double Accuracy);

/// <summary>WGS 84 in degrees, one of its UTM zones, or a national grid from Rhoa.Formats.NationalGrids.</summary>
public sealed partial record CoordinateSystem
{
    private const int Degrees = 4326;

    private readonly IProjection? projection;

    /// <summary>Makes one from its EPSG code: 4326, 32601 to 32660 north of the equator, or 32701 to 32760 south of it.</summary>
    /// <exception cref="ArgumentException">The code is another.</exception>
    public CoordinateSystem(int epsg)
    {
        Guard.That(IsBuiltIn(epsg), Say("crs-not-built-in", ("code", epsg)), nameof(epsg));
        (Epsg, projection) = (epsg, epsg == Degrees ? null : new UtmProjection(new(epsg % 100, epsg > 32700)));
    }

    internal CoordinateSystem(int epsg, IProjection projection) => (Epsg, this.projection) = (epsg, projection);

    /// <summary>Its code.</summary>
    public int Epsg { get; }

    /// <summary>Whether its coordinates are longitude and latitude.</summary>
    public bool IsGeographic => Epsg == Degrees;

    /// <summary>"WGS 84 / UTM zone 30N".</summary>
    public string Name => projection?.Name ?? "WGS 84";

    /// <summary>How it is brought to WGS 84. Null if it needs no shift. That of a <see cref="SitePlan"/> suits the site.</summary>
    public DatumShift? Shift => projection?.Shift;

    /// <summary>Its description as a .prj file has it. Null for a national grid, which is known by its code.</summary>
    public string? WellKnownText => IsGeographic ? UtmProjection.Datum : (projection as UtmProjection)?.WellKnownText;

    internal IProjection Projection => projection ?? throw new InvalidOperationException("Degrees have no grid.");

    /// <summary>Reads "EPSG:32630", the number alone, or "UTM 30N".</summary>
    /// <exception cref="ArgumentException">The text has another form, or the code is not known.</exception>
    public static CoordinateSystem Parse(string text) => new(CodeOf(text));

    /// <summary>The UTM zone of a place in degrees.</summary>
    public static CoordinateSystem UtmAt(double longitude, double latitude)
    {
        Utm.Zone zone = Utm.zoneAt(longitude, latitude);
        return new((zone.IsSouth ? 32700 : 32600) + zone.Number);
    }

    /// <summary>Where a place in degrees of WGS 84 lies in this grid, in the grid's own unit.</summary>
    public MapPoint Project(double longitude, double latitude) => Projection.Project(longitude, latitude);

    /// <summary>The degrees of a place in this grid.</summary>
    public (double Longitude, double Latitude) Unproject(MapPoint point) => Projection.Unproject(point);

    /// <summary>Two with one code are the same.</summary>
    public bool Equals(CoordinateSystem? other) => Epsg == other?.Epsg;

    /// <inheritdoc/>
    public override int GetHashCode() => Epsg;

    /// <summary>"EPSG:32630".</summary>
    public override string ToString() => $"EPSG:{Epsg}";

    internal static bool IsBuiltIn(int epsg) => epsg is Degrees or (> 32600 and <= 32660) or (> 32700 and <= 32760);

    internal static int CodeOf(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        GroupCollection parts = Spelling().Match(text.Trim()).Groups;
        int Number(string name) => int.Parse(parts[name].Value, CultureInfo.InvariantCulture);
        if (parts["code"].Success)
        {
            return Number("code");
        }

        Guard.That(
            parts["zone"].Success && Number("zone") is >= 1 and <= 60,
            Say("crs-unknown", ("text", text)),
            nameof(text)
        );
        return (parts["side"].Value is "S" or "s" ? 32700 : 32600) + Number("zone");
    }

    /// <summary>Whether a place can be meant to lie in this system.</summary>
    internal bool Covers(double x, double y, bool inDegrees) =>
        inDegrees ? projection?.CoversDegrees(x, y) != false : projection?.FromListed(x, y) is not null;

    /// <summary>The same grid, with the datum shift that suits a place on it.</summary>
    internal CoordinateSystem Near(double longitude, double latitude) =>
        new(Epsg, Projection.Near(longitude, latitude));

    /// <summary>Whether distances and directions can be read off it near a point: not in feet, westwards, or far from true scale.</summary>
    internal bool IsPlainAt(MapPoint point)
    {
        const double step = 100;
        (double longitude, double latitude) = Unproject(point);
        CoordinateSystem zone = UtmAt(longitude, latitude);
        MapPoint OnGround(double east, double north)
        {
            (double x, double y) = Unproject(new(point.East + east, point.North + north));
            return zone.Project(x, y);
        }

        (MapPoint here, MapPoint east, MapPoint north) = (OnGround(0, 0), OnGround(step, 0), OnGround(0, step));
        return Math.Abs(here.DistanceTo(east) - step) < 0.01 * step
            && Math.Abs(here.DistanceTo(north) - step) < 0.01 * step
            && east.East - here.East > 0.95 * step
            && north.North - here.North > 0.95 * step;
    }

    [GeneratedRegex(
        @"^((EPSG\s*:?\s*)?(?<code>[0-9]{1,6})|UTM\s*(zone\s*)?(?<zone>[0-9]{1,2})\s*(?<side>[NS]))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Spelling();
}
