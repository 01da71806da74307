namespace Rhoa.Reports;

/// <summary>A low among those of several traverses, ranked by its contrast from 1.</summary>
internal sealed record RankedLow(int Rank, MappedTraverse Line, TraverseLow Low)
{
    /// <summary>In m. A sounding this near stands at a peg, as far as a hand-held receiver can tell.</summary>
    public const double Beside = 15;

    /// <summary>Its name in tables, figures and maps, in every language.</summary>
    public string Label => $"L{Words.Plain(Rank)}";

    public MapPoint? Position => Line.PositionOf(Low.Centre);

    public static IEnumerable<RankedLow> Of(IEnumerable<MappedTraverse> lines) =>
        lines
            .SelectMany(line => line.Traverse.Lows, (line, low) => (line, low))
            .OrderByDescending(one => one.low.Contrast)
            .Select((one, i) => new RankedLow(i + 1, one.line, one.low));

    /// <summary>The sounding that stands on it, if any does.</summary>
    public SiteStation? SoundedAt(Site site) =>
        Position is { } at
            ? site
                .Stations.Where(station => station.Position?.DistanceTo(at) <= Math.Max(Beside, Low.Width / 2))
                .MinBy(station => station.Position!.Value.DistanceTo(at))
            : null;
}
