using Rhoa.Formats.Cells;
using Rhoa.Formats.Sites;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats;

/// <summary>
/// Sheets of traverses: a chainage or a numbered peg, and apparent resistivities or what gives them. Lines may follow each
/// other, stand side by side or have a sheet each, and one line may have been walked at several spacings.
/// </summary>
internal sealed class TraverseTable
{
    private readonly Register table;
    private readonly ReadOptions options;
    private readonly Column[] values;

    private TraverseTable(Register table, ReadOptions options)
    {
        (this.table, this.options) = (table, options);
        Column[] listed = table.Table.All(ColumnRole.Rhoa);
        Column[] measured = listed.Length > 0 ? listed : table.Table.All(ColumnRole.R);
        values =
            measured.Length == 0
                ? [table["volts"]!]
                : [.. measured.Where(column => table.Table.NumbersOf(column).Length > 0)];
    }

    /// <summary>Without a y, x is along the line.</summary>
    private Column? Chainage => table["chainage"] ?? (table.Has("y") ? null : table["x"]);

    private bool HasPlaces => table.Has("x", "y") || table.Has("longitude", "latitude");

    public static FileContent Read(List<Grid> grids, string stem, ReadOptions options)
    {
        Register[] tables = Tables(grids, options);
        FileContent content = new();
        List<(string Name, List<TraversePoint> Points)> lines = [];
        foreach (Register table in tables)
        {
            string name = table.Table.Name ?? (grids.Count > 1 ? table.Table.Grid.Sheet : null) ?? stem;
            lines.AddRange(new TraverseTable(table, options).Lines(name));
            content.Notices.AddRange(table.Notices);
            content.Layouts.Add(table.Table.Layout(Say("by-headings")));
        }

        foreach (
            (string name, List<TraversePoint> points) in Words
                .Unique(lines.Select(line => line.Name))
                .Zip(lines, (name, line) => (name, line.Points))
        )
        {
            try
            {
                content.Traverses.Add(new(name, points));
            }
            catch (ArgumentException error) when (Refusal.Of(error) is { } why)
            {
                content.Failures.Add(why);
                content.Notices.Add(new(NoticeKind.LeftOut, why));
            }
        }

        return content.Traverses.Count > 0
            ? content
            : throw new FieldFileException(
                content.Failures.FirstOrDefault()
                    ?? content
                        .Notices.FindLast(notice => notice.Row is not null && notice.Kind == NoticeKind.LeftOut)
                        ?.Statement
                    ?? Say("traverse-without-values")
            );
    }

    /// <summary>Null unless nobody could take the cells for a sounding, whose steps grow.</summary>
    public static FileContent? IfPlain(List<Grid> grids, string stem, ReadOptions options)
    {
        static bool IsEven(Traverse line) =>
            line.Points.Zip(line.Points.Skip(1), (one, next) => Math.Round(next.X - one.X))
                .CountBy(step => step)
                .Max(step => step.Value)
            > 0.75 * line.Points.Length;
        FileContent? content = Batch.Try(Place.Anywhere, () => Read(grids, stem, options)).Result;
        return content is { Failures: [] } && content.Traverses.TrueForAll(IsEven) ? content : null;
    }

    private static Register[] Tables(List<Grid> grids, ReadOptions options)
    {
        static bool HasValues(Register found) =>
            found.Has("reading") || found.Has("ohms") || found.Has("volts", "amps");
        static bool HasPegs(Register found) => found.Has("chainage") || found.Has("peg") || found.HasPlaces;
        Register[] tables =
        [
            .. Register.FindAll(
                grids,
                options.DecimalMark,
                "traverses",
                found => HasValues(found) || HasPegs(found),
                Say("traverse-columns")
            ),
        ];
        return Array.FindAll(tables, found => HasValues(found) && HasPegs(found)) is [_, ..] whole
            ? whole
            : throw new FieldFileException(
                Say(
                    HasValues(tables[0]) ? "traverse-without-chainage" : "traverse-without-readings",
                    ("headers", tables[0].Table.Columns.Select(column => column.Header))
                )
            );
    }

    /// <summary>The number that ends a peg's name, as in S12, or all of a chainage such as 0+120.</summary>
    private static double? NumberOf(Column peg, int row)
    {
        string text = peg.Text(row).ToString();
        return Coordinates.Chainage(text)
            ?? peg.Number(row)
            ?? Numbers.Leading(text.AsSpan(text.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1));
    }

    private IEnumerable<(string, List<TraversePoint>)> Lines(string stem)
    {
        List<Row> rows = [];
        string line = "";
        table.ForEachRow(row =>
        {
            // A line's name often stands in its first row only.
            line = table.Text("line", row) is [_, ..] named ? named : line;
            rows.Add(new(row, line, Spacing(row), Listed(row), PlaceOf(row)));
        });
        bool hasSpacings = rows.DistinctBy(row => row.Spacing).Count() > 1;
        foreach (IGrouping<(string Line, string Spacing), Row> same in rows.GroupBy(row => (row.Line, row.Spacing)))
        {
            string name = same.Key.Line is "" ? stem : same.Key.Line;
            List<List<Walked>> pieces = TraversePieces.Of(
                [.. same.Select(row => new Walked(row.Index, row.Listed, row.Location))],
                Scale([.. same]),
                (why, row) => Note(why, row, NoticeKind.Assumption)
            );
            foreach ((int i, List<Walked> piece) in pieces.Index())
            {
                foreach (Column column in values)
                {
                    string?[] parts =
                    [
                        pieces.Count > 1 ? $"{name} {i + 1}" : name,
                        hasSpacings ? same.Key.Spacing : null,
                        values.Length > 1 ? column.Header : null,
                    ];
                    if (Points(piece, column) is [_, ..] points)
                    {
                        yield return (string.Join(", ", parts.OfType<string>()), points);
                    }
                }
            }
        }
    }

    /// <summary>A reading with a broken fix still has its chainage.</summary>
    private Location? PlaceOf(int row)
    {
        try
        {
            return HasPlaces ? table.LocationAt(row) : null;
        }
        catch (FieldFileException error) when (Refusal.Of(error) is { } why)
        {
            Note(why with { RemedyCode = "kept-without-place" }, row);
            return null;
        }
    }

    private void Note(Statement why, int row, NoticeKind kind = NoticeKind.LeftOut) =>
        table.Notices.Add(new(kind, why.AtRow(table.Table.Grid.RowNumber(row))));

    private string Spacing(int row) =>
        (table["ab2"] ?? table["ab"] ?? table["wenner"]) is { } column
        && column.Number(row) is not null
        && table.Table.NumbersOf(column).Length > table.Table.Sample.Length / 2
            ? $"{column.Label.Bare} {column.Text(row)}"
            : "";

    /// <summary>A row's chainage or the number of its peg. NaN where only its coordinates place it.</summary>
    private double Listed(int row)
    {
        if (Chainage is { } column)
        {
            return column.Value(row) ?? throw new FieldFileException(column.NoNumber(row));
        }

        return table["peg"] is not { } peg
            ? double.NaN
            : NumberOf(peg, row) * (peg.Label.Unit?.Factor ?? 1)
                ?? (HasPlaces ? double.NaN : throw new FieldFileException(peg.NoNumber(row)));
    }

    /// <summary>The metres in one of the listed numbers. Null if the coordinates must give the chainage.</summary>
    private double? Scale(Row[] rows)
    {
        bool isCounted =
            2 * rows.Zip(rows.Skip(1)).Count(pair => Math.Abs(pair.Second.Listed - pair.First.Listed) == 1)
            > rows.Length - 1;
        bool hasUnit = (Chainage?.Unit ?? table["peg"]?.Label.Unit) is not null;
        if (rows.All(row => double.IsFinite(row.Listed)) && (!isCounted || hasUnit || options.Step is not null))
        {
            return isCounted && !hasUnit ? options.Step : 1;
        }

        return HasPlaces && rows.All(row => row.Location is not null)
            ? null
            : throw new FieldFileException(Say("traverse-step-unknown"));
    }

    private List<TraversePoint> Points(List<Walked> piece, Column column)
    {
        List<TraversePoint> points = [];
        foreach (Walked step in piece.Where(step => !column.IsMissing(step.Row)))
        {
            double? value = column.Value(step.Row) * Factor(column, step.Row);
            if (value >= Limits.LowestResistivity && value <= Limits.HighestResistivity)
            {
                points.Add(new(step.X, value.Value, step.Location));
                continue;
            }

            Statement why = value is null ? column.NoNumber(step.Row) : Say("traverse-value", ("value", value));
            Note(why with { RemedyCode = "row-not-used" }, step.Row);
        }

        return points;
    }

    /// <summary>What turns a column's value into an apparent resistivity. A sheet may give the array in its first row only.</summary>
    private double? Factor(Column column, int row)
    {
        double? Given(string term) =>
            table[term] is { } listed
                ? Enumerable
                    .Range(0, row - table.Table.First + 1)
                    .Select(back => row - back)
                    .Select(listed.Value)
                    .FirstOrDefault(value => value is not null)
                : null;
        if (column.Role == ColumnRole.Rhoa)
        {
            return 1;
        }

        double factor = (
            Given("factor"),
            Given("ab2") ?? Given("ab") / 2,
            Given("mn2") ?? Given("mn") / 2,
            Given("wenner")
        ) switch
        {
            ({ } stated, _, _, _) => stated,
            (_, { } halfAb, { } halfMn, _) => ElectrodeArray.Schlumberger(halfAb, halfMn).GeometricFactor,
            (_, _, _, { } a) => ElectrodeArray.Wenner(a).GeometricFactor,
            _ => options.Factor ?? throw new FieldFileException(Say("traverse-factor-unknown")),
        };
        if (column.Role == ColumnRole.R)
        {
            return factor;
        }

        // Crews write mV and mA, where they name no unit.
        Column current = table["amps"]!;
        return factor * (column.Unit is null ? 1e-3 : 1) / (current.Value(row) * (current.Unit is null ? 1e-3 : 1));
    }

    private sealed record Row(int Index, string Line, string Spacing, double Listed, Location? Location);
}
