namespace Rhoa;

/// <summary>Where a station stands. Any part may be unknown.</summary>
/// <param name="X">The easting or the distance along the line in m, or the longitude.</param>
/// <param name="Y">The northing in m, or the latitude.</param>
/// <param name="Elevation">Of the ground, in m.</param>
/// <param name="IsGeographic">Whether <paramref name="X"/> and <paramref name="Y"/> are degrees.</param>
public sealed record Location(double? X, double? Y = null, double? Elevation = null, bool IsGeographic = false)
{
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
