using Rhoa.Formats.Cells;
using Rhoa.Formats.Soundings;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Sites;

/// <summary>A table that goes with the readings, such as one of stations, beds or points of the ground. A section of the vocabulary names its columns.</summary>
internal sealed class Register
{
    private readonly Dictionary<string, Column> columns = [];

    private Register(Table table, string section, string[] bare)
    {
        Table = table;
        IEnumerable<(string? Term, Column Column)> named = table.HasHeader
            ? table.Columns.Select(column => (TermOf(column.Label, section), column))
            : table.Columns.Zip(bare, (column, term) => ((string?)term, column));

        // A column that has a term for its own heading goes before one that only stands in for it.
        foreach (
            (string? term, Column column) in named
                .OrderBy(one => table.Sample.All(one.Column.IsMissing))
                .ThenBy(one => one.Term != one.Column.Label.Term)
                .ThenBy(one => one.Column.Label.Term == "index")
        )
        {
            if (term is not null && (columns.TryAdd(term, column) || term is "reading" or "ohms"))
            {
                column.Role = RoleOf(term, isAngle: column.Text(table.First).ContainsAny("°º"));
                // A heading such as "PK (km)" was first taken for ρk, and its unit for Ω·km.
                Unit? bracketed = column.Header.Split('(', ')', '[', ']') is [_, var aside, ..]
                    ? Units.Alone(aside)
                    : null;
                column.Unit = new[] { column.Unit, term == "chainage" ? bracketed : null }.FirstOrDefault(unit =>
                    unit is not null && column.Accepts(unit)
                );
            }
        }

        table.CompleteAngles();
    }

    public Table Table { get; }

    /// <summary>What was assumed, the rows that were left out, and the columns that are not used.</summary>
    public List<Notice> Notices => Table.Notices;

    public bool HasPlaces => Has("x") || Has("longitude", "latitude");

    /// <summary>Whether a column that is not used holds numbers in most rows, as one of readings would.</summary>
    public bool HasOtherNumbers =>
        Table.Columns.Any(column =>
            column is { Role: ColumnRole.Skip, Use: null, Label.Term: not "index" }
            && !Table.IsCounter(column)
            && 2 * Table.NumbersOf(column).Length > Table.Sample.Length
        );

    /// <summary>The first table of a file that <paramref name="suits"/>, with its units settled.</summary>
    /// <param name="grids">The file's cells.</param>
    /// <param name="decimalMark">If the user gave one.</param>
    /// <param name="section">Of the vocabulary.</param>
    /// <param name="suits">Whether a table has the columns that are needed.</param>
    /// <param name="wanted">Those, in words.</param>
    /// <param name="bare">The terms of a table with no header, if it may have none.</param>
    public static Register Find(
        List<Grid> grids,
        char? decimalMark,
        string section,
        Func<Register, bool> suits,
        Statement wanted,
        Func<Table, string[]>? bare = null
    ) => FindAll(grids, decimalMark, section, suits, wanted, bare).First();

    /// <summary>Every such table, of which there is at least one.</summary>
    public static IEnumerable<Register> FindAll(
        List<Grid> grids,
        char? decimalMark,
        string section,
        Func<Register, bool> suits,
        Statement wanted,
        Func<Table, string[]>? bare = null
    )
    {
        IEnumerable<Table> TablesOf(Grid grid) =>
            new TableFinder(grid, cell =>
                TermOf(Label.Of(cell), section) is { } term && RoleOf(term, isAngle: false) != ColumnRole.Station
            ).Find()
                is [_, ..] headed
                ? headed
                : new[] { TableFinder.Bare(grid) ?? TableFinder.Bare(grid, fewestColumns: 1) }.OfType<Table>();
        return grids
            .SelectMany(TablesOf)
            .Select(table => new Register(table, section, table.HasHeader ? [] : bare?.Invoke(table) ?? []))
            .Where(suits)
            .DefaultIfEmpty()
            .Select(found =>
                found?.Settled(decimalMark)
                ?? throw new FieldFileException(
                    grids is [{ RowCount: 1 } only] && only.Width(0) > 1
                        ? Say("table-without-rows")
                        : Say("columns-missing", ("columns", wanted))
                )
            );
    }

    public bool Has(params string[] terms) => terms.All(columns.ContainsKey);

    public Column? this[string term] => columns.GetValueOrDefault(term);

    public string Text(string term, int row) => this[term]?.Text(row).ToString() ?? "";

    /// <summary>A cell's number in SI, or null if it says that there is none. A placeholder such as −9999 is named.</summary>
    public double? Number(string term, int row)
    {
        if (this[term] is not { } column || !column.IsMissing(row))
        {
            return Has(term) ? Required(term, row) : null;
        }

        if (Numbers.IsNumber(column.Text(row)))
        {
            Notices.Add(
                new(
                    NoticeKind.LeftOut,
                    Say("placeholder", ("text", Text(term, row)), ("column", column.Title))
                        .AtRow(Table.Grid.RowNumber(row))
                )
            );
        }

        return null;
    }

    public double Required(string term, int row) =>
        columns[term].Value(row) ?? throw new FieldFileException(columns[term].NoNumber(row));

    /// <summary>Null if the row has no coordinates.</summary>
    public Location? LocationAt(int row)
    {
        // One of a pair is no place, and would put the station on an axis.
        bool IsGiven(string term) => this[term]?.IsMissing(row) == false;
        string[] pair = IsGiven("x") || IsGiven("y") ? ["x", "y"] : ["longitude", "latitude"];
        Location? place = pair.Any(IsGiven)
            ? Preamble.Locate(term =>
                pair.Contains(term) && Has(term) ? Required(term, row)
                : term == "z" ? Number(term, row)
                : null
            )
            : null;
        return place is not null && this[pair[0]]?.Role == ColumnRole.Longitude
            ? place with
            {
                IsGeographic = true,
            }
            : place;
    }

    /// <summary>Takes each row in turn. The rows stand alone, so one that is refused is named and the rest are used.</summary>
    public void ForEachRow(Action<int> take)
    {
        foreach (int row in Rows())
        {
            try
            {
                take(row);
            }
            catch (Exception error) when (Refusal.Of(error) is { } why)
            {
                Notices.Add(
                    new(NoticeKind.LeftOut, why.AtRow(Table.Grid.RowNumber(row)) with { RemedyCode = "row-not-used" })
                );
            }
        }
    }

    /// <summary>What each row gives, where every row counts, so that a bad one refuses the file.</summary>
    public List<T> AllRows<T>(Func<int, T> read)
    {
        List<T> rows = [];
        ForEachRow(row => rows.Add(read(row)));
        return Notices.Find(notice => notice.Statement.RemedyCode == "row-not-used") is { } bad
                ? throw new FieldFileException(
                    bad.Statement with
                    {
                        RemedyCode = bad.Code == "block-empty" ? null : "correct-row",
                    }
                )
            : rows is [] ? throw new FieldFileException(Say("table-without-rows"))
            : rows;
    }

    private static string? TermOf(Label label, string section) =>
        Vocabulary.Section(section) is var words && (words.Term(label.Bare) ?? words.Exactly(label.Term)) is { } own
            ? own
        : label.Term is "station" or "depth" or "dz" || Coordinates.Terms.Contains(label.Term) ? label.Term
        : null;

    /// <summary>A role here only says how a column's cells are read. Under x and y may stand angles.</summary>
    private static ColumnRole RoleOf(string term, bool isAngle) =>
        term switch
        {
            "station" or "borehole" or "lithology" or "target" or "buried" or "line" or "peg" => ColumnRole.Station,
            "rho" or "reading" => ColumnRole.Rhoa,
            "ohms" => ColumnRole.R,
            "volts" => ColumnRole.V,
            "amps" => ColumnRole.I,
            "factor" => ColumnRole.K,
            "ab2" or "mn2" or "ab" or "mn" or "wenner" => term == "wenner"
                ? ColumnRole.A
                : Enum.Parse<ColumnRole>(term, ignoreCase: true),
            "dz" or "electrode" => ColumnRole.Ip,
            "longitude" => ColumnRole.Longitude,
            "latitude" => ColumnRole.Latitude,
            "x" or "y" when isAngle => term == "x" ? ColumnRole.Longitude : ColumnRole.Latitude,
            "y" => ColumnRole.Y,
            "z" => ColumnRole.Z,
            _ => ColumnRole.X,
        };

    private Register Settled(char? decimalMark)
    {
        DecimalMarks.Settle(
            Table,
            Table.Columns.Where(column =>
                column.Role
                    is not (
                        ColumnRole.Skip
                        or ColumnRole.Station
                        or ColumnRole.Ip
                        or ColumnRole.Longitude
                        or ColumnRole.Latitude
                    )
            ),
            decimalMark
        );
        FollowNotes();
        Notices.AddRange([.. Table.Grid.Notices, .. UnusedColumns.Notice(UnusedColumns.Of(Table))]);
        return this;
    }

    /// <summary>A line of words is a note, and no row.</summary>
    private IEnumerable<int> Rows() =>
        Table.Rows.Where(row => Numbers.Count(Table.Grid, row) is not (0, 1) && !Table.IsTotal(row));

    /// <summary>A note gives the unit of what it names. One that names nothing gives that of the depths, or else of every length.</summary>
    private void FollowNotes()
    {
        Column[] depths =
        [
            .. columns
                .Where(pair => pair.Key is "from" or "to" or "top" or "bottom" or "depth")
                .Select(pair => pair.Value),
        ];
        Unit? ofDepths = depths.Select(column => column.Unit).FirstOrDefault(unit => unit is not null);
        foreach (Column column in columns.Values.Where(column => Table.UnitOf(column) is null))
        {
            Mention? note = column.Role switch
            {
                ColumnRole.Rhoa => Table.Notes.UnitOf(Dimension.Resistivity),
                ColumnRole.Z => Table.Notes.UnitOf(Dimension.Length, "z", "general"),
                ColumnRole.X when depths.Contains(column) => ofDepths is null
                    ? Table.Notes.UnitOf(Dimension.Length, "depth", "layer", "general")
                    : null,
                ColumnRole.X or ColumnRole.Y => Table.Notes.UnitOf(
                    Dimension.Length,
                    ["x", "y", "distance", "along", .. Has("from") ? Array.Empty<string>() : ["general"]]
                ),
                _ => null,
            };
            if (
                depths.Contains(column)
                && (
                    note is { IsFirm: false }
                    || (
                        note is null
                        && ofDepths is null
                        && (ColumnUnits.HasUnknownUnit(column) || this["z"]?.Unit?.Symbol == "ft")
                    )
                )
            )
            {
                throw new FieldFileException(Say("depth-unit-unclear", ("column", column.Title)));
            }

            column.Unit =
                note is { IsFirm: true } ? note.Unit
                : depths.Contains(column) ? ofDepths
                : null;
            if (note is { IsFirm: true, Unit.Factor: not 1 })
            {
                Table.Assume(note.Followed(column.Title));
            }
        }
    }
}
