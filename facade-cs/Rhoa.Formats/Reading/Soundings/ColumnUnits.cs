using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Soundings;

/// <summary>Gives each column that has a role its unit: from its header, from a column of units, or from the other lengths.</summary>
internal static class ColumnUnits
{
    public static void Settle(Table table, ReadOptions options)
    {
        foreach ((int i, Column column) in table.Columns.Index())
        {
            // Only a column that is known to hold units has inches in "IN", which may be a state's or a country's code.
            Unit? first = table
                .Sample.Take(5)
                .Select(row =>
                    column.Role == ColumnRole.Unit ? Units.Alone(column.Text(row)) : Units.Find(column.Text(row))
                )
                .FirstOrDefault(unit => unit is not null);
            if (column.Role is ColumnRole.Skip or ColumnRole.Unit && first is not null)
            {
                Column? owner = Owner(table, i, first);
                owner?.UnitColumn = column;
                column.Role = owner is null ? ColumnRole.Skip : ColumnRole.Unit;
            }
            else if (column.Unit is { } unit && !Column.Accepts(column.Role, unit))
            {
                table.Assume(Say("unit-ignored", ("unit", unit.Symbol), ("column", column.Title)));
                column.Unit = null;
            }
            else if (
                column
                    is {
                        Unit: null,
                        Label.Aside: { } aside,
                        Role: (>= ColumnRole.Ab2 and <= ColumnRole.A) or (>= ColumnRole.Rhoa and <= ColumnRole.I)
                    }
                && aside != "el"
                && (
                    (aside.Length <= 6 && !Label.Of(aside).IsKnown)
                    || (Units.Within(aside).Any() && !aside.Contains('='))
                )
            )
            {
                table.Assume(Say("unit-unknown", ("column", column.Title), ("text", aside)));
            }
        }

        Column[] lengths = table.Lengths;
        Unit? given = Units.OfLength(options);
        Unit? stated = lengths.Select(column => column.Unit).FirstOrDefault(unit => unit is not null)
            ?? (given is null && !lengths.Any(table.HasUnitsByRow) ? FromNotes(table, Dimension.Length) : null);
        Column[] unitless = Array.FindAll(table.All(ColumnRole.Rhoa), column =>
            column.Unit is null && !table.HasUnitsByRow(column)
        );
        Unit? noted = unitless.Length > 0 ? FromNotes(table, Dimension.Resistivity) : null;
        Array.ForEach(unitless, column => column.Unit = noted);
        Column? byRow = lengths.Select(column => column.UnitColumn).FirstOrDefault(column => column is not null);
        foreach (Column column in lengths)
        {
            column.UnitColumn = given is null && column.Unit is null ? column.UnitColumn ?? byRow : null;
            column.Unit = given ?? column.Unit ?? stated;
        }

        foreach (
            Column column in table.Columns.Where(column =>
                column.Role is (>= ColumnRole.Za and <= ColumnRole.Zn) or (>= ColumnRole.Burial and <= ColumnRole.Yn)
            )
        )
        {
            column.Unit ??= given ?? stated;
        }

        if (
            (given ?? stated) is { Factor: not 1 } foreign
            && table.Find(ColumnRole.Rhoa) is { Unit: null } listed
            && !table.HasUnitsByRow(listed)
        )
        {
            table.Assume(Say("resistivity-unit-assumed", ("unit", foreign.Symbol), ("column", listed.Title)));
        }
    }

    /// <summary>The unit that a note gives, as in "All spacings in feet", if the notes agree on one that is not SI.</summary>
    private static Unit? FromNotes(Table table, Dimension dimension)
    {
        static bool IsAboutOtherLengths(string note) =>
            Vocabulary.Section("columns").Within(Vocabulary.Key(note)).ToArray() is [_, ..] terms
            && terms.All(term => term is "z" or "depth" or "rod" or "x" or "y" or "layer");
        (string Note, Unit Unit)[] mentions =
        [
            .. table
                .Notes.Where(note => dimension != Dimension.Length || !IsAboutOtherLengths(note))
                .SelectMany(note =>
                    Units
                        .Within(note)
                        .Where(unit => unit.Dimension == dimension && unit.Symbol is not ("km" or "in" or "mm"))
                        .Select(unit => (note, unit))
                )
                .DistinctBy(mention => mention.unit),
        ];
        if (Array.Find(mentions, mention => mention.Unit.Factor != 1) is not ({ } note, { } foreign))
        {
            return null;
        }

        // A number before the unit, as in "50 ft from the road", measures something else.
        bool applies = mentions.Length == 1 && !note.Any(char.IsAsciiDigit);
        table.Assume(
            Say(
                applies ? "unit-from-note" : "unit-in-note-ignored",
                ("what", Say(dimension == Dimension.Length ? "the-lengths" : "the-resistivities")),
                ("note", note),
                ("unit", foreign.Symbol)
            ) with
            {
                RemedyCode = dimension == Dimension.Length ? "unit-of-lengths" : "unit-of-resistivities",
            }
        );
        return applies ? foreign : null;
    }

    /// <summary>The column that a column of units belongs to: the one its header names, the one before it, or the only kind that the unit suits.</summary>
    private static Column? Owner(Table table, int place, Unit unit)
    {
        Column units = table.Columns[place];
        Column[] suited = Array.FindAll(table.Columns, other =>
            other.Role is >= ColumnRole.Ab2 and <= ColumnRole.Ip
            && other.UnitColumn is null
            && Column.Accepts(other.Role, unit)
        );
        string[] words = [.. units.Header.Split(' ', '_', '-', '.').Select(word => Vocabulary.Key(word))];
        Column? named =
            words.Length < 2
                ? null
                : Array.Find(table.Columns, other =>
                    other != units && Vocabulary.Key(other.Header) is var key && (key == words[0] || key == words[^1])
                );
        Column? before =
            place > 0 && table.NumbersOf(table.Columns[place - 1]).Length > 0 ? table.Columns[place - 1] : null;
        return named is not null ? Array.Find(suited, other => other == named)
            : suited.Contains(before) && (units.Role == ColumnRole.Unit || !units.Label.IsKnown) ? before
            : units.Role == ColumnRole.Unit && before?.Label.Term != "other" ? suited.FirstOrDefault()
            : null;
    }
}
