using System.Text.Json;
using System.Text.RegularExpressions;

namespace Rhoa.Formats;

/// <summary>A line on a map, of a kind such as "section" or "traverse".</summary>
internal sealed record GisLine(string Name, string Kind, MapPoint[] Corners);

/// <summary>Writes points and lines for a geographic information system.</summary>
internal static partial class GisFiles
{
    /// <summary>Writes each row of a table that has a longitude and a latitude as a point of GeoJSON (RFC 7946), with the other cells as its properties.</summary>
    public static void WriteGeoJson(Stream stream, ResultTable table)
    {
        string[] names =
        [
            .. table.Columns.Select(column =>
                NotInName()
                    .Replace(column.Header.Replace("(%)", "percent", StringComparison.Ordinal).ToLowerInvariant(), "_")
                    .Trim('_')
            ),
        ];
        using IDisposable english = Language.English.Use();
        WriteFeatures(
            stream,
            table
                .Rows.Select(row =>
                    names
                        .Zip(row, (name, cell) =>
                            (name, cell is double number && !double.IsFinite(number) ? null : cell)
                        )
                        .ToDictionary()
                )
                .Where(cells => cells.GetValueOrDefault("longitude") is not null)
                .Select(cells => new
                {
                    type = "Feature",
                    geometry = new { type = "Point", coordinates = new[] { cells["longitude"], cells["latitude"] } },
                    properties = cells,
                })
        );
    }

    /// <summary>Writes lines as GeoJSON.</summary>
    public static void WriteGeoJson(Stream stream, IEnumerable<GisLine> lines, CoordinateSystem system) =>
        WriteFeatures(
            stream,
            lines.Select(line => new
            {
                type = "Feature",
                geometry = new
                {
                    type = "LineString",
                    coordinates = line
                        .Corners.Select(system.Unproject)
                        .Select(at => new[] { Math.Round(at.Longitude, 8), Math.Round(at.Latitude, 8) }),
                },
                properties = new { name = line.Name, kind = line.Kind },
            })
        );

    /// <summary>Writes lines as a base map of Surfer's, in its BLN format.</summary>
    public static void WriteSurferLines(TextWriter writer, IEnumerable<GisLine> lines)
    {
        foreach (GisLine line in lines)
        {
            writer.WriteLine(
                $"{Words.Plain(line.Corners.Length)},0,\"{Words.Printable(line.Name).Replace('"', '\'')}\""
            );
            foreach (MapPoint corner in line.Corners)
            {
                writer.WriteLine($"{Words.Fixed(corner.East, 3)},{Words.Fixed(corner.North, 3)}");
            }
        }
    }

    private static void WriteFeatures(Stream stream, IEnumerable<object> features)
    {
        using Utf8JsonWriter json = new(stream, new() { Indented = true, NewLine = "\n" });
        JsonSerializer.Serialize(json, new { type = "FeatureCollection", features });
    }

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotInName();
}
