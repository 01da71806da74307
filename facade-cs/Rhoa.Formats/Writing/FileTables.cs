namespace Rhoa.Formats;

/// <summary>What a file holds that is neither soundings nor profiles, headed so that Rhoa reads it back.</summary>
internal static class FileTables
{
    /// <summary>Null for a file of readings.</summary>
    public static ResultTable? WithoutReadings(FieldFile file) =>
        file.Kind switch
        {
            FileKind.Boreholes => ResultTable.Of(
                "Boreholes",
                file.Boreholes.SelectMany(hole => hole.Beds, (hole, bed) => (Hole: hole, Bed: bed)),
                [
                    (new("Borehole"), row => row.Hole.Name),
                    (new("Station"), row => row.Hole.Station),
                    .. FitTables.LocationColumns<(Borehole Hole, Bed Bed)>(row => row.Hole.Location),
                    (new("From (m)"), row => row.Bed.From),
                    (new("To (m)"), row => row.Bed.To),
                    (new("Lithology"), row => row.Bed.Lithology),
                    (new("Resistivity (Ω·m)"), row => row.Bed.Resistivity),
                    (new("Target"), row => row.Bed.IsTarget is { } isTarget ? (isTarget ? "yes" : "no") : null),
                ]
            ),
            FileKind.Places => ResultTable.Of(
                "Stations",
                file.Places,
                [
                    (new("Station"), row => row.Name),
                    .. FitTables.LocationColumns<(string Name, Location Location)>(row => row.Location),
                ]
            ),
            FileKind.Ground => ConvertedFile.Table(file.Ground!, DistanceKind.Horizontal),
            FileKind.Traverses => Traverses(file.Traverses),
            _ => null,
        };

    public static ResultTable Traverses(IEnumerable<Traverse> lines) =>
        ResultTable.Of(
            "Traverses",
            lines.SelectMany(line => line.Points, (line, point) => (line.Name, Point: point)),
            [
                (new("Traverse"), row => row.Name),
                (new("Chainage (m)"), row => row.Point.X),
                (new("ρa (Ω·m)", digits: 4), row => row.Point.ApparentResistivity),
                .. FitTables.LocationColumns<(string Name, TraversePoint Point)>(row => row.Point.Location),
            ]
        );
}
