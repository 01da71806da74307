using Rhoa.Formats.Cells;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Exports;

/// <summary>The .2dm of GF Instruments' ARES II: lines of keys and values, then readings whose electrodes count from 0.</summary>
internal static class Ares
{
    public static Table? Find(Grid grid)
    {
        Table? table = Export.Under(
            grid,
            Export.RowOf(grid, text => text.StartsWith("C1[el]", StringComparison.Ordinal), most: 80),
            name =>
                name switch
                {
                    "St-dev[%]" => Export.As("error", "%"),
                    "Uout[V]" or "EP[mV]" or "Pn" or "Pn+1" or "Array" or ['I', 'P', ..] => Label.Unknown,
                    _ => null,
                }
        );
        if (table is null)
        {
            return null;
        }

        string Value(string key) =>
            grid.Line(Export.RowOf(grid, text => text.StartsWith(key, StringComparison.OrdinalIgnoreCase), table.First))
                .Split(':', 2)[^1]
                .Trim();
        double? spacing = Numbers.TryParse(
            Value("Electrode distance"),
            '.',
            out double length,
            out ReadOnlySpan<char> unit
        )
            ? length * (Units.Find(unit)?.Factor ?? 1)
            : null;
        IEnumerable<double> widths = Value("IP windows")
            .Split(' ', '\t')
            .Select(word => Numbers.TryParse(word, '.', out double width, out _) ? width : 0)
            .Where(width => width > 0);
        return table with
        {
            Places = new() { ElectrodeSpacing = spacing > 0 ? spacing : null, FirstElectrode = 0 },
            Decay = DecayColumns.Following(
                table.Columns.Where(column => column.Header is ['I', 'P', .., '[', '%', ']']),
                0,
                widths.Select(width => width / 1000),
                "%"
            ),
        };
    }
}
