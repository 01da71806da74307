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

    public bool HasHeader => Array.Exists(Columns, column => column.Header.Length > 0);

    /// <summary>The first rows that hold at least two numbers: enough to judge a column by.</summary>
    public int[] Sample { get; init; } =
    [.. Enumerable.Range(First, Math.Min(End - First, SampleSize)).Where(row => Numbers.Count(Grid, row).Numbers >= 2)];

    /// <summary>The number of cells in most rows.</summary>
    public int UsualWidth => Sample.CountBy(Grid.Width).DefaultIfEmpty().MaxBy(width => (width.Value, width.Key)).Key;

    /// <summary>What the search for the table had to assume.</summary>
    public List<Notice> Notices { get; } = [];

    /// <summary>The lines of words around the table: above it, at its foot, and on sheets that hold no readings.</summary>
    public List<string> Notes { get; } =
    [
        .. Preamble.Lines,
        .. Enumerable
            .Range(First, End - First)
            .TakeLast(8)
            .Where(row => Numbers.Count(Grid, row).Numbers == 0)
            .Select(row => string.Join(' ', Grid.Texts(row))),
    ];

    /// <summary>Whether the notes speak of resistances, and not of resistivities, as what was read.</summary>
    public bool MentionsResistance =>
        Notes
            .Select(note => Vocabulary.Key(note))
            .Any(key =>
                Vocabulary.Section("columns").Within(key).ToArray() is var terms
                && terms.Contains("r")
                && !terms.Contains("rhoa")
            );

    /// <summary>The name over this block, where several stand side by side.</summary>
    public string? Name { get; init; }

    /// <summary>The export that the table was recognised as, if any.</summary>
    public (FieldFormat Kind, Statement Name)? Format { get; init; }

    /// <summary>If the format numbers its electrodes, what the file says of their places.</summary>
    public ReadOptions? Places { get; init; }

    /// <summary>Why the file itself rules a row out, if it does.</summary>
    public Func<int, Statement?>? Withheld { get; init; }

    /// <summary>The windows of a decay in per cent and their widths, where the chargeability is their mean.</summary>
    public (Column Column, double Width)[] Windows { get; init; } = [];

    /// <summary>The columns that give the array its size.</summary>
    public Column[] Lengths =>
        Array.FindAll(Columns, column => column.Role is >= ColumnRole.Ab2 and <= ColumnRole.Xn and not ColumnRole.N);

    public Statement Source =>
        Say(
            "table-source",
            (
                "source",
                Format is var (_, name)
                    ? Say("format-in", ("format", name), ("source", Grid.Description))
                    : Grid.Description
            ),
            ("first", Grid.RowNumber(Math.Min(First, Grid.RowCount - 1))),
            ("last", Grid.RowNumber(End - 1))
        );

    public static Statement Describe(ColumnRole role) => new($"role-{Words.Spelled(role)}");

    public string? ChargeabilityUnit(Column? column) => Windows.Length > 0 ? "%" : column?.Unit?.Symbol;

    public Column[] All(ColumnRole role) => Array.FindAll(Columns, column => column.Role == role);

    public Column? Find(ColumnRole role) => Array.Find(Columns, column => column.Role == role);

    public double[] NumbersOf(Column column) => [.. Sample.Select(column.Number).OfType<double>()];

    /// <summary>Whether a row at the foot sums up those above it.</summary>
    public bool IsTotal(int row) =>
        row >= End - 3 && Vocabulary.Section("totals").Exactly(Vocabulary.Key(Grid[row, Columns[0].Index])) is not null;

    /// <summary>Whether a column only counts the rows.</summary>
    public bool IsCounter(Column column) =>
        NumbersOf(column) is [0 or 1, _, _, ..] numbers
        && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second == pair.First + 1 || pair.Second == numbers[0]);

    public void Assume(Statement assumption) => Notices.Add(new(NoticeKind.Assumption, assumption));

    /// <summary>A refusal that shows the table, for the user to settle its columns.</summary>
    public FieldFileException Unclear(Statement why) => new(why) { Layout = Layout(Statement.Verbatim("")) };

    public TableLayout Layout(Statement method) =>
        new(
            Source,
            [
                .. Columns.Select(column => new ColumnLayout(
                    column.Header,
                    column.Role,
                    Meaning(column),
                    [.. Sample.Take(3).Select(row => column.Text(row).ToString())]
                )),
            ],
            method,
            Grid.Sheet
        );

    private Statement Meaning(Column column)
    {
        Statement what = column.Use ?? Describe(column.Role);
        object? usual = column.Role switch
        {
            _ when column.Use is not null => null,
            ColumnRole.Skip
            or ColumnRole.N
            or ColumnRole.K
            or ColumnRole.Station
            or ColumnRole.Date
            or ColumnRole.Time
            or ColumnRole.Longitude
            or ColumnRole.Latitude
            or ColumnRole.Unit => null,
            ColumnRole.Rhoa => "Ω·m",
            ColumnRole.R => "Ω",
            ColumnRole.V => "mV",
            ColumnRole.I => "mA",
            ColumnRole.Error => "%",
            ColumnRole.Ip or ColumnRole.Iperr => Say("unit-of-sheet"),
            _ => "m",
        };
        return usual is null
            ? what
            : Say(
                "in-unit",
                ("what", what),
                (
                    "unit",
                    HasUnitsByRow(column)
                        ? Say("unit-by-row")
                        : column.Unit?.Symbol ?? (object)Say("unit-assumed", ("unit", usual))
                )
            );
    }

    public bool HasUnitsByRow(Column column) =>
        column.UnitColumn is not null
        || Sample
            .Take(20)
            .Any(row =>
                Numbers.TryParse(column.Text(row), '.', out _, out ReadOnlySpan<char> unit)
                && Units.Alone(unit) is not null
            );
}
