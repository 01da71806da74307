namespace Rhoa.Formats;

/// <summary>Values at evenly spaced nodes, counted from the lower left. NaN is blank.</summary>
internal sealed record NodeGrid(int Columns, int Rows, MapPoint First, MapPoint Last, Func<int, int, double> Value)
{
    /// <summary>The centres of a map's cells.</summary>
    public static NodeGrid Of(SiteMap map)
    {
        MapPoint Centre(int column, int row) =>
            new(map.Corner.East + ((column + 0.5) * map.CellSize), map.Corner.North + ((row + 0.5) * map.CellSize));
        return new(map.Columns, map.Rows, Centre(0, 0), Centre(map.Columns - 1, map.Rows - 1), map.ValueAt);
    }
}

/// <summary>Writes gridded values for QGIS and Surfer.</summary>
internal static class GridFiles
{
    private const string EsriBlank = "-9999";
    private const string SurferBlank = "1.70141e38";

    /// <summary>An ESRI ASCII grid, whose rows run from the north.</summary>
    public static void WriteEsri(TextWriter writer, SiteMap map)
    {
        writer.WriteLine($"ncols {Words.Plain(map.Columns)}\nnrows {Words.Plain(map.Rows)}");
        writer.WriteLine($"xllcorner {Length(map.Corner.East)}\nyllcorner {Length(map.Corner.North)}");
        writer.WriteLine($"cellsize {Words.Plain(map.CellSize)}\nNODATA_value {EsriBlank}");
        for (int row = map.Rows - 1; row >= 0; row--)
        {
            WriteRow(writer, Enumerable.Range(0, map.Columns).Select(column => map.ValueAt(column, row)), EsriBlank);
        }
    }

    /// <summary>A Surfer 6 text grid, whose rows run from the south.</summary>
    public static void WriteSurfer(TextWriter writer, NodeGrid grid)
    {
        double[][] rows =
        [
            .. Enumerable
                .Range(0, grid.Rows)
                .Select(row => Enumerable.Range(0, grid.Columns).Select(column => grid.Value(column, row)).ToArray()),
        ];
        double[] known = [.. rows.SelectMany(row => row).Where(double.IsFinite).DefaultIfEmpty()];
        writer.WriteLine($"DSAA\n{Words.Plain(grid.Columns)} {Words.Plain(grid.Rows)}");
        writer.WriteLine(
            $"{Length(grid.First.East)} {Length(grid.Last.East)}\n{Length(grid.First.North)} {Length(grid.Last.North)}"
        );
        writer.WriteLine($"{Words.Plain(known.Min())} {Words.Plain(known.Max())}");
        Array.ForEach(rows, row => WriteRow(writer, row, SurferBlank));
    }

    private static string Length(double metres) => Words.Exact(Math.Round(metres, 6));

    /// <summary>Both programs hold a grid in single precision, which has seven digits.</summary>
    private static void WriteRow(TextWriter writer, IEnumerable<double> values, string blank) =>
        writer.WriteLine(string.Join(' ', values.Select(value => double.IsFinite(value) ? Words.Plain(value) : blank)));
}
