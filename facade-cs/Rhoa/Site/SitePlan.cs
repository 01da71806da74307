using System.Collections.Immutable;
using Rhoa.Core.Site;

namespace Rhoa;

/// <summary>Brings the stations of a site onto one map in metres, and says what is odd about their coordinates.</summary>
public sealed class SitePlan
{
    private readonly CoordinateSystem? given;
    private readonly bool xyAreDegrees;
    private readonly double radius;

    /// <summary>Whether the given grid is no map in true metres, so that its points are taken to degrees and mapped in UTM.</summary>
    private readonly bool isRemapped;
    private readonly List<Notice> notices = [];

    /// <summary>Makes the plan of some stations, whose x and y are in <paramref name="system"/> if that is known.</summary>
    /// <exception cref="ArgumentException">No station's coordinates can be in that system.</exception>
    public SitePlan(IReadOnlyList<(string Name, Location? Location)> stations, CoordinateSystem? system = null)
    {
        ArgumentNullException.ThrowIfNull(stations);
        Names = [.. Words.Unique(stations.Select(station => station.Name))];
        Location[] listed =
        [
            .. stations.Select(station => station.Location).OfType<Location>().Where(place => place.X is not null),
        ];
        bool seemDegrees = system?.IsGeographic != true && SeemDegrees([.. listed.Where(place => !place.IsGeographic)]);
        (given, xyAreDegrees) = (system, seemDegrees || system?.IsGeographic == true);

        if (
            system is { IsGeographic: false }
            && listed.SelectMany(place => Readings(place).Take(1)).ToArray() is [_, ..] some
        )
        {
            Location[] onEarth = [.. some.Select(InDegrees)];
            (double longitude, double latitude) = (
                Middle(onEarth, place => place.X),
                Middle(onEarth, place => place.Y)
            );
            given = system.Near(longitude, latitude);
            isRemapped = !given.IsPlainAt(given.Project(longitude, latitude));
        }

        Location[] possible = [.. listed.SelectMany(place => Readings(place).Take(1))];
        Guard.That(
            system is null || possible.Length > 0 || listed.Length == 0,
            Say(
                "outside-crs",
                ("x", listed.FirstOrDefault()?.X),
                ("y", listed.FirstOrDefault()?.Y),
                ("system", system?.Name)
            ),
            nameof(system)
        );
        Location[] degrees = [.. possible.Where(place => place.IsGeographic)];
        System =
            given is { IsGeographic: false } && !isRemapped ? given
            : 2 * degrees.Length > possible.Length
                ? CoordinateSystem.UtmAt(Middle(degrees, place => place.X), Middle(degrees, place => place.Y))
            : null;

        MapPoint[] first = [.. possible.Select(PointOf).OfType<MapPoint>()];
        Points =
        [
            .. first
                .Zip(first.Length > 0 ? Plane.outliers([.. first.Select(point => point.Core)]) : [])
                .Where(pair => !pair.Second)
                .Select(pair => pair.First),
        ];
        // Fewer than three stations do not show how large the site is.
        radius = Points.Length < 3 ? 1e5 : 1000 + (3 * Points.Max(Points[0].DistanceTo));
        Settled[] settled = [.. stations.Select(station => Settle(station.Location))];
        (Locations, Positions) = ([.. settled.Select(one => one.Location)], [.. settled.Select(one => one.Position)]);
        Points = [.. Positions.OfType<MapPoint>()];

        Note(NoticeKind.Assumption, seemDegrees ? [""] : [], _ => Say("xy-are-degrees"));
        Note(NoticeKind.Assumption, isRemapped ? [""] : [], _ =>
            Say("grid-remapped", ("given", given!.Name), ("system", System?.Name))
        );
        Note(NoticeKind.Inconsistent, NamesWhere(i => settled[i].IsSwapped), names =>
            Say("axes-swapped", ("names", names))
        );
        Note(
            NoticeKind.Inconsistent,
            NamesWhere(i => Positions[i] is null && stations[i].Location?.X is not null),
            names => Say("far-from-site", ("names", names))
        );
        Note(NoticeKind.LeftOut, NamesWhere(i => stations[i].Location?.X is null && !Points.IsEmpty), names =>
            Say("no-coordinates", ("names", names))
        );
        Note(
            NoticeKind.Assumption,
            System is null && !Points.IsEmpty && Points.All(point => point is { East: > 1e6, North: > 1e5 and < 9e5 })
                ? [""]
                : [],
            _ => Say("axes-may-be-swapped")
        );
        Note(
            NoticeKind.Assumption,
            [.. stations.CountBy(station => station.Name).Where(name => name.Value > 1).Select(name => name.Key)],
            names => Say("twin-names", ("names", names))
        );
        Note(
            NoticeKind.Assumption,
            [
                .. Positions
                    .Index()
                    .Where(pair => pair.Item is not null)
                    .GroupBy(pair => pair.Item, pair => Names[pair.Index])
                    .Where(same => same.Count() > 1)
                    .Select(same => string.Join(" = ", same)),
            ],
            names => Say("twin-places", ("names", names))
        );
    }

    /// <summary>That of the <see cref="Positions"/>: the one given, or the UTM zone of stations in degrees. Null for a local grid.</summary>
    public CoordinateSystem? System { get; }

    /// <summary>How the grid that was given is brought to WGS 84 here. Null if it needs no shift.</summary>
    public DatumShift? Shift => given?.Shift;

    /// <summary>The stations' names, with a number after each repeat.</summary>
    public ImmutableArray<string> Names { get; }

    /// <summary>Their coordinates as they are understood.</summary>
    public ImmutableArray<Location?> Locations { get; }

    /// <summary>Where each is on the map. Null without coordinates, or with ones that cannot be right.</summary>
    public ImmutableArray<MapPoint?> Positions { get; }

    /// <summary>What was assumed, and what looks wrong.</summary>
    public ImmutableArray<Notice> Notices => [.. notices];

    /// <summary>The ends of the straight line that passes nearest to the stations. Empty unless they stand in at least two places.</summary>
    public ImmutableArray<MapPoint> Axis => Points.Distinct().Count() < 2 ? [] : LineThrough(null, isAcross: false);

    /// <summary>Whether the stations cover an area, and do not form a line.</summary>
    public bool IsArea =>
        Axis is [var from, var to] axis
        && Points.Max(point => AlongAndOff(axis, point).Off) > 0.1 * from.DistanceTo(to);

    internal ImmutableArray<MapPoint> Points { get; }

    /// <summary>How far along a line of straight pieces a point lies, and how far off it, in m.</summary>
    internal static (double Along, double Off) AlongAndOff(ImmutableArray<MapPoint> line, MapPoint point) =>
        Plane.alongAndOff([.. line.Select(corner => corner.Core)], point.Core).ToValueTuple();

    /// <summary>Where a borehole is: by its own coordinates, or else at the station that it names.</summary>
    public MapPoint? PositionOf(Borehole hole)
    {
        ArgumentNullException.ThrowIfNull(hole);
        return hole.Location?.X is not null ? Settle(hole.Location).Position
            : Nearest(hole) is { } named ? Positions[named.Station]
            : null;
    }

    /// <summary>A point of the map, in the kind of coordinates that the stations have.</summary>
    internal Location LocationOf(MapPoint point) =>
        (xyAreDegrees || isRemapped) && System?.Unproject(point) is var (longitude, latitude)
            ? new(longitude, latitude, IsGeographic: true)
            : new(point.East, point.North);

    /// <summary>A line along or across the <see cref="Axis"/>, through a point or the centre.</summary>
    internal ImmutableArray<MapPoint> LineThrough(MapPoint? point, bool isAcross)
    {
        Spot[] spots = [.. Points.Select(one => one.Core)];
        (Spot centre, Spot axis) = Plane.principalAxis(spots);
        return
        [
            .. Plane
                .across(spots, point?.Core ?? centre, isAcross ? new(-axis.North, axis.East) : axis)
                .Select(MapPoint.Of),
        ];
    }

    /// <summary>The station that a borehole names or stands nearest to, and the distance in m. Null if there is none.</summary>
    internal (int Station, double Distance)? Nearest(Borehole hole) =>
        hole.Location?.X is null
            ? Names.IndexOf(hole.Station ?? "", 0, StringComparer.OrdinalIgnoreCase) is >= 0 and var named
                ? (named, 0)
                : null
            : !Points.IsEmpty && Settle(hole.Location).Position is { } at
                ? Positions
                    .Select((point, i) => (i, Distance: point?.DistanceTo(at) ?? double.PositiveInfinity))
                    .MinBy(one => one.Distance)
                : null;

    /// <summary>Takes coordinates as they stand or, if only that brings them to the site, the other way round.</summary>
    internal Settled Settle(Location? location)
    {
        foreach (Location reading in location?.X is null ? [] : AsListed(location))
        {
            if (PointOf(Mapped(reading)) is { } point && IsNear(point))
            {
                return new(Mapped(reading), point, reading.X != location!.X);
            }
        }

        return new(location, null, false);
    }

    /// <summary>Metres with five decimals within one metre of each other are no survey.</summary>
    private static bool SeemDegrees(Location[] places) =>
        places.DistinctBy(place => (place.X, place.Y)).Count() > 1
        && places.All(place => place is { X: >= -180 and <= 180, Y: >= -180 and <= 180 })
        && places.Count(place =>
            Math.Abs(place.X!.Value - Middle(places, one => one.X))
                + Math.Abs(place.Y!.Value - Middle(places, one => one.Y))
            < 0.5
        )
            >= 0.75 * places.Length
        && places.Any(place => Math.Abs(Math.IEEERemainder(place.X!.Value, 0.001)) > 1e-7);

    private static double Middle(Location[] places, Func<Location, double?> pick) =>
        Plane.median([.. places.Select(place => pick(place) ?? 0)]);

    private bool IsNear(MapPoint point) => Points.IsEmpty || point.DistanceTo(Points[0]) <= radius;

    private IEnumerable<Location> Readings(Location location) => AsListed(location).Select(Mapped);

    private Location Mapped(Location place) => isRemapped ? InDegrees(place) : place;

    private Location InDegrees(Location place)
    {
        if (place.IsGeographic)
        {
            return place;
        }

        (double longitude, double latitude) = given!.Unproject(
            given.Projection.FromListed(place.X!.Value, place.Y!.Value)!.Value
        );
        return new(longitude, latitude, place.Elevation, IsGeographic: true);
    }

    /// <summary>The ways in which coordinates are possible at all: as written, and swapped.</summary>
    private IEnumerable<Location> AsListed(Location location)
    {
        Location place = location with { IsGeographic = location.IsGeographic || xyAreDegrees };
        return new[] { place, place with { X = place.Y, Y = place.X } }.Where(one =>
            one is { X: { } x }
            && (one.IsGeographic ? x is >= -180 and <= 360 && one.Y is >= -90 and <= 90 : true)
            && given?.Covers(x, one.Y ?? double.NaN, one.IsGeographic) != false
        );
    }

    private MapPoint? PointOf(Location place) =>
        place.IsGeographic
            ? (
                System?.Covers(place.X!.Value, place.Y!.Value, true) == true
                    ? System.Project(place.X.Value, place.Y.Value)
                    : null
            )
            : new(place.X!.Value, place.Y ?? 0);

    private string[] NamesWhere(Func<int, bool> holds) => [.. Names.Where((_, i) => holds(i))];

    private void Note(NoticeKind kind, string[] names, Func<string[], Statement> say) =>
        notices.AddRange(names.Length > 0 ? [new(kind, say(names))] : []);

    internal readonly record struct Settled(Location? Location, MapPoint? Position, bool IsSwapped);
}
