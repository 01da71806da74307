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
    public int[] Sample { get; } =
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

    public string Source =>
        $"{Grid.Description}, rows {Grid.RowNumber(Math.Min(First, Grid.RowCount - 1))}–{Grid.RowNumber(End - 1)}";

    public Column[] All(ColumnRole role) => Array.FindAll(Columns, column => column.Role == role);

    public Column? Find(ColumnRole role) => Array.Find(Columns, column => column.Role == role);

    public double[] NumbersOf(Column column) => [.. Sample.Select(column.Number).OfType<double>()];

    /// <summary>Whether a column only counts the rows.</summary>
    public bool IsCounter(Column column) =>
        NumbersOf(column) is [0 or 1, _, _, ..] numbers
        && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second == pair.First + 1 || pair.Second == numbers[0]);

    public void Assume(string message) => Notices.Add(new(NoticeKind.Assumption, message));

    /// <summary>A refusal that shows the table, for the user to settle its columns.</summary>
    public FieldFileException Unclear(string message) => new(message) { Layout = Layout("") };

    public TableLayout Layout(string method) =>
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

    private string Meaning(Column column)
    {
        (string what, string? usual) = column.Role switch
        {
            ColumnRole.Skip => ("not used", null),
            ColumnRole.Ab2 => ("AB/2", "m"),
            ColumnRole.Mn2 => ("MN/2", "m"),
            ColumnRole.Ab or ColumnRole.Mn => ($"the whole of {column.Role.ToString().ToUpperInvariant()}", "m"),
            ColumnRole.A => ("spacing a", "m"),
            ColumnRole.N => ("factor n", null),
            ColumnRole.Xa or ColumnRole.Xb or ColumnRole.Xm or ColumnRole.Xn => (
                $"position of {char.ToUpperInvariant(column.Role.ToString()[1])}",
                "m"
            ),
            ColumnRole.Rhoa => ("apparent resistivity", "Ω·m"),
            ColumnRole.R => ("resistance", "Ω"),
            ColumnRole.V => ("voltage", "mV"),
            ColumnRole.I => ("current", "mA"),
            ColumnRole.K => ("geometric factor", null),
            ColumnRole.Error => ("error", "%"),
            ColumnRole.Ip => ("chargeability", "the sheet's unit"),
            ColumnRole.X => ("easting or distance", "m"),
            ColumnRole.Y => ("northing", "m"),
            ColumnRole.Burial => ("depth of the electrodes", "m"),
            ColumnRole.Z => ("elevation", "m"),
            >= ColumnRole.Za and <= ColumnRole.Zn => (
                $"elevation of {char.ToUpperInvariant(column.Role.ToString()[1])}",
                "m"
            ),
            _ => (column.Role.ToString().ToLowerInvariant(), (string?)null),
        };
        return usual is null ? what
            : HasUnitsByRow(column) ? $"{what} in each row's unit"
            : column.Unit is { } unit ? $"{what} in {unit.Symbol}"
            : $"{what} in {usual} (assumed)";
    }

    public bool HasUnitsByRow(Column column) =>
        column.UnitColumn is not null
        || Sample
            .Take(20)
            .Any(row =>
                Numbers.TryParse(column.Text(row), '.', out _, out ReadOnlySpan<char> unit) && Units.IsUnit(unit)
            );
}
