using System.Collections.Immutable;
using Rhoa.Formats;

namespace Rhoa.Jobs;

/// <summary>What takes stations together: places, boreholes, ties, sections and maps.</summary>
internal sealed record SiteSettings : ISettings
{
    /// <summary>A corner's x beyond this is in metres, even where the stations are placed in degrees.</summary>
    private const double LargestLongitude = 360;

    public Source? Stations { get; init; }
    public CoordinateSystem? Crs { get; init; }
    public Source? Boreholes { get; init; }
    public bool Tie { get; init; }
    public Ranking? Rank { get; init; }
    public double? DrillInto { get; init; }
    public double? CasingInto { get; init; }
    public double[]? Protection { get; init; }
    public string[] Units { get; init; } = [];
    public string[][] Line { get; init; } = [];
    public double? Corridor { get; init; }
    public double[] MapDepths { get; init; } = [];
    public double? MapReach { get; init; }

    public SiteOptions ToOptions<T>(Job job, IReadOnlyList<Station<T>> stations, char? decimalMark)
        where T : ILocated<T>
    {
        DrillingRule rule = new() { DrillInto = DrillInto, CasingInto = CasingInto };
        SiteOptions options = new()
        {
            CoordinateSystem = Crs,
            Boreholes = Boreholes is null ? [] : job.ReadBoreholes(Boreholes, decimalMark),
            Tie = Tie,
            Drilling = Protection is null ? rule : rule with { ProtectionLimits = [.. Protection] },
            Units = [.. Units.Where(unit => unit.Length > 0).Select(Target.Parse)],
            Lines =
            [
                .. Line.Select(line => ImmutableArray.CreateRange(line.Select(corner => Corner(corner, stations)))),
            ],
            Corridor = Corridor,
            MapDepths = [.. MapDepths],
            MapReach = MapReach,
        };
        return Rank is { } ranking ? options with { Ranking = ranking } : options;
    }

    /// <summary>A station's name, or X:Y.</summary>
    private Location Corner<T>(string corner, IReadOnlyList<Station<T>> stations)
        where T : ILocated<T>
    {
        if (corner.Split(':') is not [var east, var north] || stations.Any(station => station.Name == corner))
        {
            return stations[Selection.IndexOf(stations, corner)].Data.Location is { X: not null } place
                ? place
                : throw Refusal.Argument(Say("line-needs-places").At(new() { Station = corner }));
        }

        (double x, double y) = (Values.ParseNumber(east, "--line"), Values.ParseNumber(north, "--line"));
        return Math.Abs(x) > LargestLongitude
            ? new SitePlan([.. stations.Select(station => (station.Name, station.Data.Location))], Crs).LocationOf(
                new(x, y)
            )
            : new(x, y, IsGeographic: stations.Any(station => station.Data.Location is { IsGeographic: true }));
    }
}
