using Rhoa.Formats.Cells;
using Rhoa.Formats.Tables;
using Rhoa.Formats.Weighing;

namespace Rhoa.Formats.Profiles;

/// <summary>The electrodes of a table that lists them row by row, as numbers or as x, y, z and depth. Each line, by its name and its place on the map, has its own spread.</summary>
internal sealed class ListedElectrodes
{
    private const string Letters = "abmn";

    private readonly Table table;
    private readonly Column?[] xs,
        ys,
        zs,
        depths;
    private readonly Numbering? numbering;

    /// <summary>For each row, its line and its four electrodes as indices of <see cref="points"/>; -1 is remote.</summary>
    private readonly (int Line, int A, int B, int M, int N)[] rows;
    private readonly OrderedDictionary<(int Line, Point Point), int> points = [];
    private readonly Dictionary<int, Statement> problems = [];
    private readonly Dictionary<(int, int, int, int), ElectrodeArray> built = [];
    private readonly Dictionary<int, LineElectrodes> spreads;

    public ListedElectrodes(Table table, ReadOptions options)
    {
        Column?[] Four(ColumnRole first) => [.. Enumerable.Range(0, 4).Select(i => table.Find(first + i))];
        (this.table, xs) = (table, Four(ColumnRole.Xa));
        numbering = NumbersOrMetres.Weigh(
            table,
            options,
            Enumerable
                .Range(table.First, table.End - table.First)
                .Select(row => (row, A: Number(0, row), B: Number(1, row), M: Number(2, row), N: Number(3, row)))
                .Where(row => !double.IsNaN(row.A + row.M))
        );
        (ys, zs, depths) = (
            numbering is null ? Four(ColumnRole.Ya) : new Column?[4],
            Four(ColumnRole.Za),
            Termed("depth", Say("use-depth"), options)
        );
        Array.ForEach(xs, column => column?.Use = numbering is null ? null : Say("use-number"));
        rows = new (int, int, int, int, int)[table.End - table.First];
        (Column?[] easts, Column?[] norths) = (
            Termed("east", Say("use-easting"), options),
            Termed("north", Say("use-northing"), options)
        );
        Scan(easts, norths);
        spreads = points
            .Keys.GroupBy(key => key.Line, key => key.Point)
            .ToDictionary(line => line.Key, line => new LineElectrodes([.. line]));
        PlaceOnMap(easts, norths);
    }

    public bool AreNumbered => numbering is not null;

    public IEnumerable<Column> Columns => xs.OfType<Column>();

    /// <summary>Every column that has a say in where the electrodes are.</summary>
    public IEnumerable<Column> Used => xs.Concat(ys).Concat(zs).OfType<Column>();

    /// <summary>The line that a usable row belongs to.</summary>
    public LineElectrodes SpreadOf(int row) => spreads[rows[row - table.First].Line];

    /// <summary>The array of a row that has no <see cref="Problem"/>. Rows of the same electrodes share one.</summary>
    /// <exception cref="ArgumentException">It cannot measure anything.</exception>
    public ElectrodeArray At(int row)
    {
        (_, int a, int b, int m, int n) = rows[row - table.First];
        ElectrodeArray Build() => new(Placed(a), Placed(b), Placed(m), Placed(n));
        return built.TryGetValue((a, b, m, n), out ElectrodeArray? known) ? known
            : built.Count < 50_000 ? built[(a, b, m, n)] = Build()
            : Build();
    }

    /// <summary>Why a row's electrodes could not be read, if they could not.</summary>
    public Statement? Problem(int row) => problems.GetValueOrDefault(row);

    private static bool IsRemote(ReadOnlySpan<char> text) =>
        text is [] or "-" or "∞" || Vocabulary.Key(text) is "inf" or "infinity" or "remote" or "nan";

    private Electrode? Placed(int index) =>
        index < 0 ? null : spreads[points.GetAt(index).Key.Line][points.GetAt(index).Key.Point];

    /// <summary>ARES writes some numbers as 14*1.</summary>
    private double Number(int electrode, int row) =>
        xs[electrode] is { } column
        && Numbers.TryParse(column.Text(row), column.DecimalMark, out double number, out ReadOnlySpan<char> rest)
        && rest is [] or ['*', ..]
            ? number
            : double.NaN;

    /// <summary>Four columns that have no role of their own, and so cannot be chosen by hand.</summary>
    private Column?[] Termed(string term, Statement use, ReadOptions options)
    {
        Column?[] columns =
        [
            .. Letters.Select(letter =>
                Array.Find(table.Columns, column => options.Columns.IsEmpty && column.Label.Term == $"{term}-{letter}")
            ),
        ];
        Array.ForEach(columns, column => column?.Use = use);
        return columns;
    }

    private void Scan(Column?[] easts, Column?[] norths)
    {
        Column? station = table.Find(ColumnRole.Station);
        Dictionary<string, MappedLines> named = [];
        Dictionary<(string Name, int Place), int> lines = [];
        Span<int> four = stackalloc int[4];
        string name = "";
        for (int row = table.First; row < table.End; row++)
        {
            if (station is not null && !station.Text(row).IsEmpty && !station.Text(row).SequenceEqual(name))
            {
                name = station.Text(row).ToString();
            }

            int place = 0;
            if (easts[0] is not null && norths[0] is not null)
            {
                named.TryAdd(name, new());
                place = named[name].PlaceOf(Mapped(row, easts, norths));
            }

            lines.TryAdd((name, place), lines.Count);
            int line = lines[(name, place)];
            Statement? problem = null;
            for (int i = 0; i < 4 && problem is null; i++)
            {
                four[i] = Listed(i, row, ref problem) is { } point ? IndexOf(line, point, row) : -1;
            }

            rows[row - table.First] = (line, four[0], four[1], four[2], four[3]);
            if (problem is not null)
            {
                problems[row] = problem;
            }
        }
    }

    private MappedElectrode[] Mapped(int row, Column?[] easts, Column?[] norths) =>
        [
            .. from i in Enumerable.Range(0, 4)
            let at = new MappedElectrode(
                Number(i, row),
                easts[i]?.Value(row) ?? double.NaN,
                norths[i]?.Value(row) ?? double.NaN
            )
            where double.IsFinite(at.Position + at.East + at.North)
            select at,
        ];

    /// <summary>Remembers the first row that each electrode is in.</summary>
    private int IndexOf(int line, Point point, int row)
    {
        points.TryAdd((line, point), row, out int index);
        return index;
    }

    private Point? Listed(int electrode, int row, ref Statement? problem)
    {
        Column? column = xs[electrode];
        double x = numbering is null ? column?.Value(row) ?? double.NaN : Number(electrode, row);
        if (column is null || double.IsNaN(x))
        {
            problem =
                column is null || (electrode % 2 == 1 && IsRemote(column.Text(row))) ? null : column.NoNumber(row);
            return null;
        }

        try
        {
            Point? point = numbering is null ? new(x, ys[electrode]?.Value(row) ?? 0) : numbering.At(x);
            return point is { } at
                ? at with
                {
                    Z = at.Z != 0 ? at.Z : zs[electrode]?.Value(row) ?? (zs[electrode] is null ? 0 : double.NaN),
                    Depth = Math.Abs(depths[electrode]?.Value(row) ?? 0),
                }
                : null;
        }
        catch (ArgumentException error) when (Refusal.Of(error) is { } why)
        {
            problem = why;
            return null;
        }
    }

    /// <summary>Syscal repeats the positions under "Global" where it was given no others.</summary>
    private void PlaceOnMap(Column?[] easts, Column?[] norths)
    {
        IEnumerable<(int Line, MappedElectrode Point)> mapped =
            from entry in points.Index()
            let listed = rows[entry.Item.Value - table.First]
            let electrode = Array.IndexOf([listed.A, listed.B, listed.M, listed.N], entry.Index)
            where electrode >= 0
            let place = (
                At: Placed(entry.Index),
                East: easts[electrode]?.Value(entry.Item.Value),
                North: norths[electrode]?.Value(entry.Item.Value)
            )
            where place is ({ Y: 0 }, not null, not null)
            select (listed.Line, new MappedElectrode(place.At!.Value.X, place.East ?? 0, place.North ?? 0));
        foreach (
            var line in mapped
                .GroupBy(pair => pair.Line, pair => pair.Point)
                .Where(line => line.Any(point => point.North != 0))
        )
        {
            spreads[line.Key].Coordinates.Clear();
            spreads[line.Key]
                .Coordinates.AddRange(line.DistinctBy(point => point.Position).OrderBy(point => point.Position));
        }
    }
}
