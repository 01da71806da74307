using Rhoa.Formats.Cells;
using Rhoa.Formats.Soundings;

namespace Rhoa.Formats.Profiles;

/// <summary>Gathers a profile's readings and ground from any format, and says what was assumed.</summary>
/// <param name="name">The profile's name.</param>
/// <param name="options">The user's options.</param>
internal sealed class ProfileBuilder(string name, ReadOptions options)
{
    private readonly List<Reading> readings = [];
    private readonly List<double> resistances = [];
    private readonly RowNotices rows = new();

    public List<Notice> Notices { get; } = [];

    /// <summary>The position and elevation of every electrode that has one.</summary>
    public HashSet<(double At, double Z)> Elevations { get; } = [];

    public string? ChargeabilityUnit { get; set; }

    public int Rows { get; private set; }

    /// <summary>The least position of any electrode.</summary>
    public double FirstElectrode =>
        readings
            .Select(reading => reading.Array)
            .SelectMany(array => new[] { array.A?.X, array.B?.X, array.M?.X, array.N?.X })
            .Min()
        ?? 0;

    /// <summary>Adds a row's reading. A row whose array or value is impossible is left out by its number.</summary>
    public void Add(int row, Func<Reading> make, double? resistance = null)
    {
        Rows = Rows < FileLimits.Readings ? Rows + 1 : throw FileLimits.TooManyReadings();
        try
        {
            Reading reading = make() with { Row = row };
            readings.Add(reading);
            resistances.Add(
                resistance is { } ohms && double.IsFinite(ohms)
                    ? ohms
                    : reading.ApparentResistivity / reading.Array.GeometricFactor
            );
            if (reading.ApparentResistivity <= 0)
            {
                rows.Add(NoticeKind.Outlier, row, Say("negative-kept"));
            }
        }
        catch (ArgumentException error) when (Refusal.Of(error) is { } why)
        {
            rows.LeaveOut(row, why);
        }
    }

    public void CheckCount(int stated, int found, Statement what)
    {
        if (stated != found)
        {
            Notices.Add(
                new(NoticeKind.Inconsistent, Say("count-differs", ("stated", stated), ("what", what), ("found", found)))
            );
        }
    }

    /// <summary>The profile. Its ground is <paramref name="listed"/>, or else that of the electrodes' elevations.</summary>
    /// <param name="kind">How the format measures positions.</param>
    /// <param name="isStated">Whether the file says so, or it is assumed.</param>
    /// <param name="listed">Makes the ground from a list of its own, given how positions are measured.</param>
    public Profile Build(DistanceKind kind, bool isStated, Func<DistanceKind, GroundLine>? listed = null)
    {
        if (readings.Count == 0)
        {
            throw new FieldFileException(rows.NothingUsable(null));
        }

        DistanceKind distances = options.Distances ?? kind;
        GroundLine? surface;
        try
        {
            surface = listed?.Invoke(distances) ?? FromElectrodes(distances);
        }
        catch (ArgumentException error) when (Refusal.Of(error) is { } why)
        {
            throw new FieldFileException(Say("terrain-unusable", ("reason", why)));
        }

        if (surface is not null && !isStated && options.Distances is null)
        {
            Notices.Add(
                new(
                    NoticeKind.Assumption,
                    distances == DistanceKind.Horizontal ? Say("taken-as-horizontal") : Say("taken-along-ground")
                )
            );
        }

        return new(name, readings, resistances)
        {
            Surface = surface,
            Distances = distances,
            ChargeabilityUnit = ChargeabilityUnit,
            Notices = [.. Notices, .. rows.ToNotices()],
        };
    }

    private GroundLine? FromElectrodes(DistanceKind distances)
    {
        (double At, double Z)[] points = [.. Elevations.Order()];
        if (points.DistinctBy(point => point.Z).Count() < 2)
        {
            return null;
        }

        double[] twice =
        [
            .. points.Zip(points.Skip(1)).Where(pair => pair.First.At == pair.Second.At).Select(pair => pair.First.At),
        ];
        return twice.Length > 0 ? throw new FieldFileException(Say("two-elevations", ("position", twice[0])))
            : distances == DistanceKind.Horizontal ? GroundLine.FromHorizontal(points)
            : GroundLine.FromAlongGround(points);
    }
}
