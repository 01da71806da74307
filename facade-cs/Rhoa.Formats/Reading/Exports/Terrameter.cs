using Rhoa.Formats.Cells;
using Rhoa.Formats.Instruments;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Exports;

/// <summary>The text that ABEM's Terrameter LS Toolbox exports. N numbers the rows, and dashes part the readings from what follows.</summary>
internal static class Terrameter
{
    public static Table? Find(Grid grid)
    {
        int header = Export.RowOf(
            grid,
            text =>
                text.Contains("A(x)", StringComparison.Ordinal) && text.Contains("MeasID", StringComparison.Ordinal),
            most: 300
        );
        if (header < 0)
        {
            return null;
        }

        int end = grid.Rows(header + 2).FirstOrDefault(row => grid[row, 0].StartsWith("---"), grid.RowCount);
        Table? table = Export.Under(
            grid,
            header,
            name => name is "N" or ['I', 'P', ' ', '#', ..] ? Label.Unknown : null,
            (header + 1, end)
        );
        return table is null ? null : table with { Decay = Decay(grid, header, table) };
    }

    /// <summary>A setting above the readings lists the delay, and then each window's length, in s.</summary>
    private static DecayColumns Decay(Grid grid, int header, Table table)
    {
        int setting = Export.RowOf(grid, text => text.Contains("IP_WindowSecList", StringComparison.Ordinal), header);
        double[] times =
            setting < 0 ? [] : new Line(0, grid.Line(setting).Split(':')[^1].Replace(',', '.'), '.').Values;
        return times is [var delay, .. var lengths]
            ? DecayColumns.Following(
                table.Columns.Where(column => column.Header is ['I', 'P', ' ', '#', ..]),
                delay,
                lengths,
                "mV/V"
            )
            : DecayColumns.None;
    }
}
