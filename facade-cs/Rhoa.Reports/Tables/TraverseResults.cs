using Rhoa.Formats;

namespace Rhoa.Reports;

/// <summary>Traverses and their lows, as tables and JSON.</summary>
internal static class TraverseResults
{
    /// <summary>The lows by rank: for reading, or with all their coordinates. On a site, each names the sounding that stands on it.</summary>
    public static ResultTable Lows(IReadOnlyList<MappedTraverse> lines, Site? site, SitePlan plan, bool forFiles) =>
        ResultTable.Of(
            "Lows",
            RankedLow.Of(lines).ToArray(),
            [
                (new("Low"), one => one.Label),
                (new("Traverse"), one => one.Line.Traverse.Name),
                (new("Chainage (m)"), one => one.Low.X),
                (new("Width (m)", decimals: 0), one => one.Low.Width),
                (new("Lowest ρa (Ω·m)", digits: 3), one => one.Low.Lowest),
                (new("Contrast", decimals: 1), one => one.Low.Contrast),
                (new("Readings"), one => one.Low.Readings),
                (new("Stands out"), one => one.Low.StandsOut ? Tr("yes") : Tr("no")),
                .. forFiles
                    ? SiteTables.Coordinates<RankedLow>(plan, one =>
                        (one.Line.LocationOf(one.Low.Centre), one.Position)
                    )
                    : ToRead(),
                (new("Sounding"), one =>
                    site is null || one.Position is null ? null : one.SoundedAt(site)?.Name ?? "–"
                ),
            ]
        );

    public static Members Json(IReadOnlyList<MappedTraverse> lines, SitePlan plan)
    {
        RankedLow[] lows = [.. RankedLow.Of(lines)];
        Members Placed(Members json, MappedTraverse line, TraversePoint point)
        {
            MapPoint? at = line.PositionOf(point);
            (double Longitude, double Latitude)? degrees = at is null ? null : SiteTables.Degrees(plan, null, at);
            return json.Maybe("easting", at?.East)
                .Maybe("northing", at?.North)
                .Maybe("longitude", degrees?.Longitude)
                .Maybe("latitude", degrees?.Latitude);
        }

        Members Low(RankedLow one) =>
            new()
            {
                ["x"] = one.Low.X,
                ["width"] = one.Low.Width,
                ["contrast"] = one.Low.Contrast,
                ["rank"] = one.Rank,
                ["from"] = one.Low.From,
                ["to"] = one.Low.To,
                ["lowest"] = one.Low.Lowest,
                ["readings"] = one.Low.Readings,
                ["standsOut"] = one.Low.StandsOut,
            };
        return new()
        {
            ["traverses"] = lines.Select(line =>
                new Members
                {
                    ["name"] = line.Traverse.Name,
                    ["scatterPercent"] = line.Traverse.ScatterPercent,
                    ["points"] = line.Traverse.Points.Select(point =>
                        Placed(
                            new() { ["x"] = point.X, ["apparentResistivity"] = point.ApparentResistivity },
                            line,
                            point
                        )
                    ),
                    ["lows"] = lows.Where(one => one.Line == line)
                        .Select(one => Placed(Low(one), line, one.Low.Centre)),
                }.WithNotices(line.Traverse.Notices)
            ),
        };
    }

    private static IEnumerable<(ResultColumn, Func<RankedLow, object?>)> ToRead()
    {
        static Func<RankedLow, object?> Axis(bool inDegrees, Func<Location, double?> pick) =>
            one =>
                one.Line.LocationOf(one.Low.Centre) is { } place && place.IsGeographic == inDegrees
                    ? pick(place)
                    : null;
        return
        [
            (new("X (m)", decimals: 0), Axis(false, place => place.X)),
            (new("Y (m)", decimals: 0), Axis(false, place => place.Y)),
            (new("Longitude", decimals: 5), Axis(true, place => place.X)),
            (new("Latitude", decimals: 5), Axis(true, place => place.Y)),
        ];
    }
}
