using System.Globalization;

namespace Rhoa.Formats;

/// <summary>A row of grids.tsv, with one of its datum's rows of shifts.tsv.</summary>
internal sealed class NationalGrid : IProjection
{
    /// <summary>In degrees. Crews use a zone somewhat beyond its stated area.</summary>
    private const double Margin = 2;

    /// <summary>In degrees. A shift that is good to a metre in its own area can be a hundred metres out in another.</summary>
    private const double ShiftMargin = 0.5;

    private readonly string[] grid;
    private readonly List<string[]> shifts;
    private readonly Extent area;
    private readonly GridTransform transform;

    /// <summary>Takes the shift that suits a place, or else the middle of the grid's area.</summary>
    public NationalGrid(string[] grid, List<string[]> shifts, (double Longitude, double Latitude)? place = null)
    {
        (this.grid, this.shifts, area) = (grid, shifts, Extent.Of(grid.AsSpan(2)));
        (double longitude, double latitude) = place ?? (area.West + (area.Width / 2), (area.South + area.North) / 2);
        double Outside(string[] row) => Extent.Of(row.AsSpan(2)).Outside(longitude, latitude);
        static double Accuracy(string[] row) => double.Parse(row[1], CultureInfo.InvariantCulture);

        // As PROJ chooses: the most accurate of those that were made for the place.
        string[] shift = shifts.MinBy(row => (Outside(row), Accuracy(row), Extent.Of(row.AsSpan(2)).Width))!;
        if (place is not null && Outside(shift) > ShiftMargin)
        {
            throw Refusal.Argument(Say("no-datum-shift", ("system", Name)));
        }

        transform = new(grid[7], shift[6]);
        Shift = shift[7] is "" ? null : new(shift[7], shift[8], Accuracy(shift));
    }

    public string Name => grid[6];

    public DatumShift? Shift { get; }

    public MapPoint Project(double longitude, double latitude) => transform.ToGrid(longitude, latitude);

    public (double Longitude, double Latitude) Unproject(MapPoint point) => transform.ToDegrees(point);

    public bool CoversDegrees(double longitude, double latitude) => area.Outside(longitude, latitude) <= Margin;

    /// <summary>On a grid in feet, columns that say "ft" have been turned into metres by now, and others have not.</summary>
    public MapPoint? FromListed(double x, double y)
    {
        (MapPoint own, MapPoint metres) = (new(x, y), new(x / transform.Unit, y / transform.Unit));
        (double asOwn, double asMetres) = (Outside(own), Outside(metres));
        if (own != metres && asOwn == 0 && asMetres == 0)
        {
            throw Refusal.Argument(Say("crs-unit-unclear", ("x", x), ("y", y), ("system", Name)));
        }

        return Math.Min(asOwn, asMetres) > Margin ? null
            : asOwn <= asMetres ? own
            : metres;
    }

    public IProjection Near(double longitude, double latitude) => new NationalGrid(grid, shifts, (longitude, latitude));

    /// <summary>Far from its area a projection wraps round, so a point must also come back to itself.</summary>
    private double Outside(MapPoint point)
    {
        (double longitude, double latitude) = Unproject(point);
        double outside = area.Outside(longitude, latitude);
        return outside <= Margin && Project(longitude, latitude).DistanceTo(point) < 1
            ? outside
            : double.PositiveInfinity;
    }
}
