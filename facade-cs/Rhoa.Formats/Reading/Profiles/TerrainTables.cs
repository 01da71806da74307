using Rhoa.Formats.Cells;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats;

/// <summary>Reads ground lines and magnetic profiles.</summary>
internal static class TerrainTables
{
    /// <summary>
    /// Reads a table of x and z. If the first is headed s or "along", it is the distance along the ground. One that
    /// <paramref name="isAlone"/>, with nobody to say what it is, must have those two headings, and no other numbers.
    /// </summary>
    public static FileContent ReadGround(List<Grid> grids, char? decimalMark, bool isAlone = false)
    {
        Statement wanted = Say("ground-columns");
        (Table table, Column[] columns, double[][] rows) = NumberTable.Read(
            grids,
            decimalMark,
            wanted,
            ["x", "along", "half"],
            ["z", "y", "layer"]
        );
        bool isAll =
            grids is [var grid]
            && Enumerable.Range(0, grid.RowCount).Sum(row => Numbers.Count(grid, row).Numbers) == 2 * rows.Length;
        if (isAlone && !(isAll && table.Columns is [{ Label.Term: "x" or "along" or "half" }, { Label.Term: "z" }]))
        {
            throw new FieldFileException(Say("columns-missing", ("columns", wanted)));
        }

        IEnumerable<(double, double)> points = rows.Select(row => (row[0], row[1]));
        bool isAlong = columns[0].Label.Term is "along" or "half";
        return new() { Ground = isAlong ? GroundLine.FromAlongGround(points) : GroundLine.FromHorizontal(points) };
    }

    /// <summary>Reads a table of x, z and dZ.</summary>
    public static MagneticStation[] ReadMagnetic(List<Grid> grids, char? decimalMark) =>
        Array.ConvertAll(
            NumberTable
                .Read(grids, decimalMark, Say("magnetic-columns"), ["x", "distance"], ["z", "layer"], ["dz", "za"])
                .Rows,
            row => new MagneticStation(row[0], row[1], row[2])
        );
}
