namespace Rhoa.Formats;

/// <summary>The map grids of the EPSG dataset that Rhoa's projection library reproduces, and whose datum has a known shift to WGS 84.</summary>
public static class NationalGrids
{
    /// <summary>Reads "EPSG:27700", or anything that <see cref="CoordinateSystem.Parse"/> does.</summary>
    /// <exception cref="ArgumentException">The text has another form, or the code is not known.</exception>
    public static CoordinateSystem Parse(string text)
    {
        int code = CoordinateSystem.CodeOf(text);
        if (CoordinateSystem.IsBuiltIn(code))
        {
            return new(code);
        }

        return Rows("grids.tsv", Words.Plain(code)) is [var grid]
            ? new(code, new NationalGrid(grid, Rows("shifts.tsv", grid[1])))
            : throw Refusal.Argument(Say("crs-unknown", ("text", text)), nameof(text));
    }

    private static List<string[]> Rows(string table, string key)
    {
        using StreamReader reader = new(typeof(NationalGrids).Assembly.GetManifestResourceStream(table)!);
        List<string[]> rows = [];
        while (reader.ReadLine() is { } line)
        {
            if (line.StartsWith(key + "\t", StringComparison.Ordinal))
            {
                rows.Add(line.Split('\t'));
            }
        }

        return rows;
    }
}
