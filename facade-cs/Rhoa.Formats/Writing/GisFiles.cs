using System.Text.Json;
using System.Text.RegularExpressions;

namespace Rhoa.Formats;

/// <summary>Writes a site for a geographic information system.</summary>
internal static partial class GisFiles
{
    private const string Blank = "-9999";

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
        using Utf8JsonWriter json = new(stream, new() { Indented = true, NewLine = "\n" });
        JsonSerializer.Serialize(
            json,
            new
            {
                type = "FeatureCollection",
                features = table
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
                        geometry = new
                        {
                            type = "Point",
                            coordinates = new[] { cells["longitude"], cells["latitude"] },
                        },
                        properties = cells,
                    }),
            }
        );
    }

    /// <summary>Writes a map as an ESRI ASCII grid.</summary>
    public static void WriteGrid(TextWriter writer, SiteMap map)
    {
        writer.WriteLine($"ncols {Words.Plain(map.Columns)}\nnrows {Words.Plain(map.Rows)}");
        writer.WriteLine(
            $"xllcorner {Words.Exact(Math.Round(map.Corner.East, 6))}\nyllcorner {Words.Exact(Math.Round(map.Corner.North, 6))}"
        );
        writer.WriteLine($"cellsize {Words.Plain(map.CellSize)}\nNODATA_value {Blank}");
        for (int row = map.Rows - 1; row >= 0; row--)
        {
            writer.WriteLine(
                string.Join(
                    ' ',
                    Enumerable
                        .Range(0, map.Columns)
                        .Select(column =>
                            map.ValueAt(column, row) is var value && double.IsFinite(value)
                                ? Words.Fixed(value, 3)
                                : Blank
                        )
                )
            );
        }
    }

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotInName();
}
