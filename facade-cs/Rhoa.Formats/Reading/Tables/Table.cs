using Rhoa.Formats.Cells;

namespace Rhoa.Formats.Tables;

/// <summary>A block of a grid: columns, the rows below their header, and what the lines above it say.</summary>
/// <param name="Grid">The cells.</param>
/// <param name="First">The first row below the header.</param>
/// <param name="End">The row after the last.</param>
/// <param name="Columns">The columns that hold anything.</param>
/// <param name="Preamble">What stands above the header.</param>
internal sealed record Table(Grid Grid, int First, int End, Column[] Columns, Preamble Preamble)
{
    private const int SampleSize = 2000;
    private const int RowsLookedAt = 20;

    public IEnumerable<int> Rows => Grid.Rows(First, End);

    public bool HasHeader => Array.Exists(Columns, column => column.Header.Length > 0);

    /// <summary>The first rows that hold at least two numbers: enough to judge a column by.</summary>
    public int[] Sample { get; } = SampleOf(Grid, First, End, Columns);

    /// <summary>The number of cells in most rows.</summary>
    public int UsualWidth => Grid.UsualWidth(Sample);

    /// <summary>What the search for the table had to assume.</summary>
    public List<Notice> Notices { get; } = [];

    /// <summary>The words around the table: above it, at its foot, in its margin, and in its sheet's name.</summary>
    public Notes Notes { get; init; } =
        new(
            [.. Preamble.Lines, .. Notes.AtFoot(Grid, First, End), .. InMargin(Grid, First, End, Columns)],
            new([Grid.Sheet ?? ""])
        );

    /// <summary>The name over this block, where several stand side by side.</summary>
    public string? Name { get; init; }

    /// <summary>The export that the table was recognised as, if any.</summary>
    public (FieldFormat Kind, Statement Name)? Format { get; init; }

    /// <summary>If the format numbers its electrodes, what the file says of their places.</summary>
    public ReadOptions? Places { get; init; }

    /// <summary>Why the file itself rules a row out, if it does.</summary>
    public Func<int, Statement?>? Withheld { get; init; }

    /// <summary>The windows of the chargeability.</summary>
    public DecayColumns Decay { get; init; } = DecayColumns.Headed(Columns);

    /// <summary>The columns that give the array its size.</summary>
    public Column[] Lengths =>
        Array.FindAll(Columns, column => column.Role is >= ColumnRole.Ab2 and <= ColumnRole.Xn and not ColumnRole.N);

    public Statement Source =>
        Say(
            "table-source",
            ("source", Container),
            ("first", Grid.RowNumber(Math.Min(First, Grid.RowCount - 1))),
            ("last", Grid.RowNumber(End - 1))
        );

    /// <summary>Why a table whose headings name no spacing is no sounding.</summary>
    public Statement NoSpacing =>
        Named("date") is not null && Named("rhoa", "r", "res") is not null
            ? Say("other-kind-of-data", ("kind", Say("series-data")))
            : Say("no-spacing-header", ("headers", Columns.Select(column => column.Header)));

    private Statement Container =>
        Format is var (_, name) ? Say("format-in", ("format", name), ("source", Grid.Description)) : Grid.Description;

    public static Statement Describe(ColumnRole role) => new($"role-{Words.Spelled(role)}");

    /// <summary>The same table, with more notes around it.</summary>
    public Table Under(Notes more) => this with { Notes = Notes.Inside(more) };

    public string? ChargeabilityUnit(Column? column) => Decay.Unit ?? column?.Unit?.Symbol;

    public Column[] All(ColumnRole role) => Array.FindAll(Columns, column => column.Role == role);

    public Column? Find(ColumnRole role) => Array.Find(Columns, column => column.Role == role);

    public double[] NumbersOf(Column column) => [.. Sample.Select(column.Number).OfType<double>()];

    /// <summary>The numbers of two columns, in the first rows where both are positive.</summary>
    public (double First, double Second)[] Pairs(Column first, Column second) =>
        [
            .. Sample
                .Take(200)
                .Select(row => (first.Number(row) ?? 0, second.Number(row) ?? 0))
                .Where(pair => pair is (> 0, > 0)),
        ];

    public bool AreProportional(Column first, Column second) =>
        Pairs(first, second) is [var start, ..] pairs
        && pairs.Length >= Math.Min(3, Sample.Length)
        && pairs.All(pair => Math.Abs((pair.Second / pair.First * start.First / start.Second) - 1) < 0.05);

    /// <summary>Whether a row sums up those above it.</summary>
    public bool IsTotal(int row) =>
        Columns
            .Take(2)
            .Any(column =>
                column.Text(row) is [> '9', ..] text && Vocabulary.Section("derived").Exactly(text) == "mean"
            );

    /// <summary>The first column with one of some terms, in their order.</summary>
    public Column? Named(params string[] terms) =>
        terms
            .Select(term => Array.Find(Columns, column => column.Label.Term == term))
            .FirstOrDefault(column => column is not null);

    /// <summary>Where a row's station stands, if its columns say.</summary>
    public Location? LocationAt(int row) => Preamble.Locate(term => Find(Coordinates.RoleOf(term))?.Value(row));

    /// <summary>Gives each latitude and longitude the columns of minutes, seconds and hemisphere that follow it, or the hemisphere of a note.</summary>
    public void CompleteAngles()
    {
        foreach (
            (int i, Column angle) in Columns
                .Index()
                .Where(one => one.Item.Role is ColumnRole.Latitude or ColumnRole.Longitude)
        )
        {
            angle.Sixtieths =
            [
                .. Columns
                    .Skip(i + 1)
                    .Take(NumbersOf(angle).All(double.IsInteger) ? 2 : 0)
                    .TakeWhile((next, k) => Coordinates.Names(next.Header, k == 0 ? "minutes" : "seconds")),
            ];
            Column? after = Columns.ElementAtOrDefault(i + 1 + angle.Sixtieths.Length);
            angle.Hemisphere =
                First < End && after?.Text(First).ToString() is "N" or "S" or "E" or "W" or "O" ? after : null;
            foreach (Column part in angle.Sixtieths.Append(angle.Hemisphere).OfType<Column>())
            {
                (part.Role, part.Use) = (ColumnRole.Skip, Describe(angle.Role));
            }

            string side = angle.Role == ColumnRole.Latitude ? "south" : "west";
            angle.IsNegative = Coordinates.IsSouthOrWest(angle.Header);
            if (
                angle is { IsNegative: false, Hemisphere: null }
                && NumbersOf(angle) is [_, ..] degrees
                && degrees.Min() > 0
                && Notes.Lines.FirstOrDefault(line => Coordinates.Declares(line, side)) is { } note
            )
            {
                angle.IsNegative = true;
                Assume(Say("hemisphere-from-note", ("column", angle.Title), ("note", note)));
            }
        }
    }

    /// <summary>Whether a column only counts the rows.</summary>
    public bool IsCounter(Column column) =>
        NumbersOf(column) is [0 or 1, _, _, ..] numbers
        && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second == pair.First + 1 || pair.Second == numbers[0]);

    public void Assume(Statement assumption) => Notices.Add(new(NoticeKind.Assumption, assumption));

    /// <summary>A refusal that shows the table, for the user to settle its columns.</summary>
    public FieldFileException Unclear(Statement why) => new(why) { Layout = Layout(Statement.Verbatim("")) };

    public TableLayout Layout(Statement method)
    {
        ColumnLayout Of(Column column) =>
            new(
                column.Header,
                column.Role,
                Meaning(column),
                [.. Sample.Take(3).Select(row => column.Text(row).ToString())]
            );
        return new(Source, [.. Columns.Select(Of)], method, Grid.Sheet);
    }

    /// <summary>The unit that a column's heading states, or else the first that its cells do.</summary>
    public Unit? UnitOf(Column column) => column.Unit ?? UnitInCells(column);

    public Unit? UnitInCells(Column column) =>
        Sample
            .Take(RowsLookedAt)
            .Where(row => Numbers.Leading(column.Text(row)) is not null)
            .Select(row =>
                Units.After(column.Text(row)) ?? (column.UnitColumn is { } units ? Units.Alone(units.Text(row)) : null)
            )
            .FirstOrDefault(unit => unit is not null);

    /// <summary>Beside a name or a date, one number makes a row.</summary>
    private static int[] SampleOf(Grid grid, int first, int end, Column[] columns)
    {
        bool isNamed = columns.Length == 1 || columns.Any(column => column.Label.Term is "date" or "time" or "station");
        return [.. grid.Rows(first, end).Take(SampleSize).Where(row => grid.NumberCount(row) >= (isNamed ? 1 : 2))];
    }

    /// <summary>The phrases in columns that have no heading, or a sentence over nothing.</summary>
    private static IEnumerable<string> InMargin(Grid grid, int first, int end, Column[] columns) =>
        from column in columns
        let isSentence = column.Header.Count(char.IsWhiteSpace) > 1 && first < end && column.Text(first).IsEmpty
        where column.Header.Length == 0 || isSentence
        from text in grid.Rows(first, end)
            .Take(RowsLookedAt)
            .Select(row => column.Text(row).ToString())
            .Append(column.Header)
        where text.Contains(' ', StringComparison.Ordinal)
        select text;

    private Statement Meaning(Column column)
    {
        object? usual = column.Role switch
        {
            ColumnRole.Skip or ColumnRole.N or ColumnRole.K or ColumnRole.Station or ColumnRole.Unit => null,
            ColumnRole.Date or ColumnRole.Time or ColumnRole.Longitude or ColumnRole.Latitude => null,
            ColumnRole.Rhoa => "Ω·m",
            ColumnRole.R => "Ω",
            ColumnRole.V => "mV",
            ColumnRole.I => "mA",
            ColumnRole.Error => "%",
            ColumnRole.Ip or ColumnRole.Iperr => Say("unit-of-sheet"),
            _ => "m",
        };
        if (usual is null || column.Use is not null)
        {
            return column.Use ?? Describe(column.Role);
        }

        object? unit = UnitInCells(column) is null ? column.Unit?.Symbol : Say("unit-by-row");
        return Say("in-unit", ("what", Describe(column.Role)), ("unit", unit ?? Say("unit-assumed", ("unit", usual))));
    }
}
