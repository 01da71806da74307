namespace Rhoa.Formats;

/// <summary>What a file holds that has no readings, headed so that Rhoa reads it back.</summary>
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
            _ => null,
        };
}
