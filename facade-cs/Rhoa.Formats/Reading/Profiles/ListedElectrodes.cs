using Rhoa.Formats.Cells;
using Rhoa.Formats.Tables;
using Rhoa.Formats.Weighing;

namespace Rhoa.Formats.Profiles;

/// <summary>The electrodes of a table that lists them row by row, as numbers or as x, y, z and depth. Each line, by its name and its place on the map, has its own spread.</summary>
internal sealed class ListedElectrodes
{
    private readonly Table table;
    private readonly Column?[] xs,
        ys,
        zs,
        depths,
        easts,
        norths;
    private readonly Numbering? numbering;
    private readonly (LineElectrodes Spread, Four Four)[] rows;
    private readonly Dictionary<int, Statement> problems = [];

    public ListedElectrodes(Table table, ReadOptions options, ArrayKind? array)
    {
        Column?[] WithRole(ColumnRole first) => [.. Enumerable.Range(0, 4).Select(i => table.Find(first + i))];

        // These have no role of their own, and so cannot be chosen by hand.
        Column?[] WithTerm(string term, Statement use)
        {
            Column?[] columns =
            [
                .. "abmn".Select(letter => options.Columns.IsEmpty ? table.Named($"{term}-{letter}") : null),
            ];
            Array.ForEach(columns, column => column?.Use = use);
            return columns;
        }

        (this.table, xs, zs) = (table, WithRole(ColumnRole.Xa), WithRole(ColumnRole.Za));
        numbering = NumbersOrMetres.Weigh(
            table,
            options,
            table
                .Rows.Select(row => (row, A: Number(0, row), B: Number(1, row), M: Number(2, row), N: Number(3, row)))
                .Where(row => !double.IsNaN(row.A + row.M))
        );
        ys = numbering is null ? WithRole(ColumnRole.Ya) : new Column?[4];
        (depths, easts, norths) = (
            WithTerm("depth", Say("use-depth")),
            WithTerm("east", Say("use-easting")),
            WithTerm("north", Say("use-northing"))
        );
        Array.ForEach(xs, column => column?.Use = numbering is null ? null : Say("use-number"));
        rows = new (LineElectrodes, Four)[table.End - table.First];
        LineElectrodes[] spreads = Scan();
        Array.ForEach(spreads, spread => spread.Settle(array, AreNumbered));
        PlaceOnMap();
        if (Numbering.IsGiven(options) || spreads.Any(spread => spread.HasMovedElectrode))
        {
            PreferResistances();
        }
    }

    public bool AreNumbered => numbering is not null;

    public IEnumerable<Column> Columns => xs.OfType<Column>();

    /// <summary>Every column that has a say in where the electrodes are.</summary>
    public IEnumerable<Column> Used => xs.Concat(ys).Concat(zs).OfType<Column>();

    /// <summary>The line that a row belongs to.</summary>
    public LineElectrodes SpreadOf(int row) => rows[row - table.First].Spread;

    /// <summary>The array of a row that has no <see cref="Problem"/>.</summary>
    /// <exception cref="ArgumentException">It cannot measure anything.</exception>
    public ElectrodeArray At(int row) => SpreadOf(row).ArrayOf(rows[row - table.First].Four);

    /// <summary>Why a row's electrodes could not be read, if they could not.</summary>
    public Statement? Problem(int row) => problems.GetValueOrDefault(row);

    private static bool IsRemote(ReadOnlySpan<char> text) =>
        text is [] or "-" or "∞" || Vocabulary.Key(text) is "inf" or "infinity" or "remote" or "nan";

    /// <summary>ARES writes some numbers as 14*1.</summary>
    private double Number(int electrode, int row) =>
        xs[electrode] is { } column
        && Numbers.TryParse(column.Text(row), column.DecimalMark, out double number, out ReadOnlySpan<char> rest)
        && rest is [] or ['*', ..]
            ? number
            : double.NaN;

    private LineElectrodes[] Scan()
    {
        Column? station = table.Find(ColumnRole.Station);
        Dictionary<string, MappedLines> named = [];
        Dictionary<(string Name, int Place), LineElectrodes> spreads = [];
        string name = "";
        for (int row = table.First; row < table.End; row++)
        {
            if (station is not null && !station.Text(row).IsEmpty && !station.Text(row).SequenceEqual(name))
            {
                name = station.Text(row).ToString();
            }

            MappedLines lines = named.GetValueOrDefault(name) ?? (named[name] = new());
            int place =
                easts[0] is null || norths[0] is null
                    ? 0
                    : lines.PlaceOf([.. Mapped(row, electrode => Number(electrode, row))]);
            LineElectrodes spread = spreads.GetValueOrDefault((name, place)) ?? (spreads[(name, place)] = new());
            (Point? a, Point? b, Point? m, Point? n) = (Listed(0, row), Listed(1, row), Listed(2, row), Listed(3, row));
            rows[row - table.First] = (
                spread,
                problems.ContainsKey(row) ? new(-1, -1, -1, -1) : spread.Add(a, b, m, n)
            );
        }

        return [.. spreads.Values];
    }

    private IEnumerable<MappedElectrode> Mapped(int row, Func<int, double> position) =>
        from i in Enumerable.Range(0, 4)
        let at = new MappedElectrode(
            position(i),
            easts[i]?.Value(row) ?? double.NaN,
            norths[i]?.Value(row) ?? double.NaN
        )
        where double.IsFinite(at.Position + at.East + at.North)
        select at;

    private Point? Listed(int electrode, int row)
    {
        Column? column = xs[electrode];
        double x = numbering is null ? column?.Value(row) ?? double.NaN : Number(electrode, row);
        if (column is null || double.IsNaN(x))
        {
            if (column is not null && !(electrode % 2 == 1 && IsRemote(column.Text(row))))
            {
                problems.TryAdd(row, column.NoNumber(row));
            }

            return null;
        }

        try
        {
            Point? point = numbering is null ? new(x, ys[electrode]?.Value(row) ?? 0) : numbering.At(x);
            return point is { } at
                ? at with
                {
                    Z = at.Z != 0 ? at.Z : zs[electrode]?.Value(row) ?? (zs[electrode] is null ? 0 : double.NaN),
                    Depth = Math.Abs(depths[electrode]?.Value(row) ?? at.Depth),
                }
                : null;
        }
        catch (ArgumentException error) when (Refusal.Of(error) is { } why)
        {
            problems.TryAdd(row, why);
            return null;
        }
    }

    /// <summary>Syscal repeats the positions under "Global" where it was given no others.</summary>
    private void PlaceOnMap()
    {
        IEnumerable<(LineElectrodes Spread, MappedElectrode Point)> mapped =
            from row in Enumerable.Range(table.First, easts[0] is null ? 0 : rows.Length)
            let listed = rows[row - table.First]
            from point in Mapped(row, role => listed.Spread.At(listed.Four, role) is { Y: 0 } at ? at.X : double.NaN)
            select (listed.Spread, point);
        foreach (
            var line in mapped
                .DistinctBy(one => (one.Spread, one.Point.Position))
                .GroupBy(one => one.Spread, one => one.Point)
                .Where(line => line.Any(point => point.North != 0))
        )
        {
            line.Key.Coordinates.Clear();
            line.Key.Coordinates.AddRange(line.OrderBy(point => point.Position));
        }
    }

    /// <summary>A listed ρa or K was made with other positions than those that hold.</summary>
    private void PreferResistances()
    {
        Column[] listed = table.All(ColumnRole.Rhoa);
        bool hasResistances =
            table.Find(ColumnRole.R) is not null
            || (table.Find(ColumnRole.V) is not null && table.Find(ColumnRole.I) is not null);
        Array.ForEach([.. table.All(ColumnRole.K), .. hasResistances ? listed : []], column =>
            column.Role = ColumnRole.Skip
        );
        if (listed.Length > 0)
        {
            table.Assume(Say(hasResistances ? "remade-with-new-places" : "listed-kept-with-new-places"));
        }
    }
}
