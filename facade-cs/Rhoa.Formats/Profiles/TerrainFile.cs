using Rhoa.Formats.Cells;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats;

/// <summary>Reads ground lines and magnetic profiles from plain tables, in any container that a sounding may have.</summary>
/// <remarks>Of the options, only <see cref="ReadOptions.Sheet"/>, <see cref="ReadOptions.Encoding"/> and <see cref="ReadOptions.DecimalMark"/> count.</remarks>
public static class TerrainFile
{
    /// <summary>Reads a table of x and z. If the first is headed s or "along", it is the distance along the ground.</summary>
    /// <exception cref="FieldFileException">The file is no such table, or the line overhangs.</exception>
    public static GroundLine ReadGround(string path, ReadOptions? options = null) =>
        FileBytes.Open(path, stream => ReadGround(stream, path, options));

    /// <inheritdoc cref="ReadGround(string, ReadOptions?)"/>
    public static GroundLine ReadGround(Stream stream, string name, ReadOptions? options = null) =>
        FileBytes.Named(name, () =>
        {
            (Column[] columns, double[][] rows) = NumberTable.Read(
                stream,
                options,
                Say("ground-columns"),
                ["x", "along", "half"],
                ["z", "y", "layer"]
            );
            IEnumerable<(double, double)> points = rows.Select(row => (row[0], row[1]));
            return columns[0].Label.Term is "along" or "half"
                ? GroundLine.FromAlongGround(points)
                : GroundLine.FromHorizontal(points);
        });

    /// <summary>Reads a table of x, z and dZ.</summary>
    /// <exception cref="FieldFileException">The file is no such table.</exception>
    public static IReadOnlyList<MagneticStation> ReadMagnetic(string path, ReadOptions? options = null) =>
        FileBytes.Open(path, stream => ReadMagnetic(stream, path, options));

    /// <inheritdoc cref="ReadMagnetic(string, ReadOptions?)"/>
    public static IReadOnlyList<MagneticStation> ReadMagnetic(
        Stream stream,
        string name,
        ReadOptions? options = null
    ) =>
        FileBytes.Named(name, () =>
            NumberTable
                .Read(stream, options, Say("magnetic-columns"), ["x", "distance"], ["z", "layer"], ["dz", "za"])
                .Rows.Select(row => new MagneticStation(row[0], row[1], row[2]))
                .ToList()
        );
}
