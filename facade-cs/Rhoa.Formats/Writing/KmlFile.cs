using System.Net;
using System.Xml.Linq;

namespace Rhoa.Formats;

/// <summary>Points of one colour. The first table has a row for each, which starts with its name; the others add to those that they name.</summary>
internal sealed record KmlFolder(string Name, string Colour, MapPoint?[] Positions, ResultTable[] Tables);

/// <summary>Writes points and lines as KML 2.2, which needs no network to be shown.</summary>
internal static class KmlFile
{
    private static readonly XNamespace Kml = "http://www.opengis.net/kml/2.2";

    public static void Write(
        Stream stream,
        string title,
        string note,
        IEnumerable<KmlFolder> folders,
        IEnumerable<GisLine> lines,
        CoordinateSystem system
    )
    {
        XElement Coordinates(IEnumerable<MapPoint> points) =>
            Element(
                "coordinates",
                string.Join(
                    ' ',
                    points
                        .Select(system.Unproject)
                        .Select(at => $"{Words.Fixed(at.Longitude, 8)},{Words.Fixed(at.Latitude, 8)}")
                )
            );
        IEnumerable<XElement> Points(KmlFolder folder)
        {
            ILookup<string, string> facts = folder
                .Tables.SelectMany(Facts)
                .Distinct()
                .ToLookup(fact => fact.Name, fact => fact.Text);
            return from point in folder
                    .Tables[0]
                    .Rows.Zip(folder.Positions, (row, position) => (Name: $"{row[0]}", Position: position))
                where point.Position is not null
                select Element(
                    "Placemark",
                    Name(point.Name),
                    Description(facts[point.Name]),
                    Element("Style", Element("IconStyle", Colour(folder.Colour))),
                    Element("Point", Coordinates([point.Position!.Value]))
                );
        }

        XElement document = Element(
            "Document",
            Name(title),
            Description([note]),
            folders
                .Where(folder => folder.Positions.Any(at => at is not null))
                .Select(folder => Element("Folder", Name(folder.Name), Points(folder))),
            lines.Select(line =>
                Element(
                    "Placemark",
                    Name(line.Name),
                    Element(
                        "Style",
                        Element(
                            "LineStyle",
                            Colour(line.Kind == "traverse" ? "#56b4e9" : "#f0e442"),
                            Element("width", 2)
                        )
                    ),
                    Element("LineString", Element("tessellate", 1), Coordinates(line.Corners))
                )
            )
        );
        using System.Xml.XmlWriter writer = System.Xml.XmlWriter.Create(
            stream,
            new()
            {
                Indent = true,
                NewLineChars = "\n",
                Encoding = new System.Text.UTF8Encoding(false),
            }
        );
        Element("kml", document).WriteTo(writer);
    }

    private static IEnumerable<(string Name, string Text)> Facts(ResultTable table) =>
        from row in table.Rows
        from cell in table.Columns.Zip(row, (column, cell) => (column.Label, Text: column.Show(cell))).Skip(1)
        where cell.Text.Length > 0
        select ($"{row[0]}", Words.Named(cell.Label, cell.Text));

    private static XElement Name(string name) => Element("name", Words.Printable(name));

    /// <summary>Viewers read a description as HTML, so its text is escaped once more than the XML needs.</summary>
    private static XElement Description(IEnumerable<string> lines) =>
        Element("description", string.Join("<br>", lines.Select(line => WebUtility.HtmlEncode(Words.Printable(line)))));

    /// <summary>KML's order is opacity, blue, green, red.</summary>
    private static XElement Colour(string rgb) => Element("color", $"ff{rgb[5..7]}{rgb[3..5]}{rgb[1..3]}");

    private static XElement Element(string name, params object[] content) => new(Kml + name, content);
}
