namespace Rhoa;

/// <summary>Where a station stands. Any part may be unknown.</summary>
/// <param name="X">The easting or the distance along the line in m, or the longitude.</param>
/// <param name="Y">The northing in m, or the latitude.</param>
/// <param name="Elevation">Of the ground, in m.</param>
/// <param name="IsGeographic">Whether <paramref name="X"/> and <paramref name="Y"/> are degrees.</param>
public sealed record Location(double? X, double? Y = null, double? Elevation = null, bool IsGeographic = false)
{
    private const double MetresPerDegree = 111_195;

    /// <summary>The easting or the distance along the line in m, or the longitude.</summary>
    public double? X
    {
        get;
        init => field = Checked(value);
    } = Checked(X);

    /// <summary>The northing in m, or the latitude.</summary>
    public double? Y
    {
        get;
        init => field = Checked(value);
    } = Checked(Y);

    /// <summary>Of the ground, in m.</summary>
    public double? Elevation
    {
        get;
        init => field = Checked(value);
    } = Checked(Elevation);

    /// <summary>The offset in m east and north of another station nearby. An unknown coordinate counts as 0.</summary>
    public (double East, double North) OffsetFrom(Location origin)
    {
        ArgumentNullException.ThrowIfNull(origin);
        (double east, double north) = ((X ?? 0) - (origin.X ?? 0), (Y ?? 0) - (origin.Y ?? 0));
        return IsGeographic
            ? (east * MetresPerDegree * double.CosPi((origin.Y ?? 0) / 180), north * MetresPerDegree)
            : (east, north);
    }

    private static double? Checked(double? value) =>
        value is { } known ? Guard.Finite(known, Say("coordinate-value"), nameof(value)) : null;
}

/// <summary>Readings that were taken at a station.</summary>
public interface ILocated<out T>
{
    /// <summary>Where the station is.</summary>
    Location? Location { get; }

    /// <summary>The same readings, at another place.</summary>
    T At(Location location);
}
