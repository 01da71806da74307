using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Soundings;

/// <summary>Gives each column its role: from the user's list, from its header, or from its numbers.</summary>
internal static class ColumnRoles
{
    public static void Assign(Table table, ReadOptions options, ArrayKind? array)
    {
        if (options.Columns.Length > table.Columns.Length)
        {
            throw table.Unclear(
                Say("too-many-roles", ("roles", options.Columns.Length), ("columns", table.Columns.Length))
            );
        }

        if (options.Columns.Length > 0)
        {
            foreach ((Column column, ColumnRole role) in table.Columns.Zip(options.Columns))
            {
                column.Role = role;
            }
        }
        else if (table.HasHeader)
        {
            CheckWidth(table);
            FromHeaders(table, array);
        }
        else
        {
            BareColumns.Guess(table, array);
        }

        ColumnUnits.Settle(table, options);
    }

    /// <summary>In text, numbers beyond the header mean that the names may sit over the wrong columns.</summary>
    private static void CheckWidth(Table table)
    {
        int named = table.Columns.Last(column => column.Header.Length > 0).Index + 1;
        bool overflows = table.Columns.Any(column =>
            column.Index >= named && 2 * table.NumbersOf(column).Length > table.Sample.Length
        );
        if (
            (table.Grid.Separator is ',' or ' ' && overflows)
            || (table.Grid.Separator == ' ' && named > table.UsualWidth)
        )
        {
            throw table.Unclear(
                Say("header-width", ("names", named), ("values", table.UsualWidth)) with
                {
                    RemedyCode = table.Grid.Separator == ',' ? "commas-twice" : null,
                }
            );
        }
    }

    private static void FromHeaders(Table table, ArrayKind? array)
    {
        Column[] filled = Array.FindAll(table.Columns, column => table.Sample.Any(row => !column.Text(row).IsEmpty));
        bool Has(params string[] terms) => filled.Any(column => terms.Contains(column.Label.Term));
        bool moves = CentreMoves(table, filled);
        bool lettered = (moves || !Has("ab2", "ab")) && Has("a") && Has("m") && HasColumnsBAndN(table) && !Has("xa");
        foreach (Column column in filled)
        {
            column.Role = column.Label.Term switch
            {
                "a" or "b" or "m" or "n" when lettered => Enum.Parse<ColumnRole>(
                    "X" + column.Label.Term,
                    ignoreCase: true
                ),
                "xa" or "xb" or "xm" or "xn" when (!moves && Has("ab2", "ab", "a")) || !Has("xa") || !Has("xm") =>
                    ColumnRole.Skip,
                "ab2" or "ab" or "mn2" or "mn" when moves => ColumnRole.Skip,
                "r" or "res" or "rhoa" when column.Unit?.Dimension == Dimension.Resistivity => ColumnRole.Rhoa,
                "res" => column.Unit?.Dimension == Dimension.Resistance ? ColumnRole.R : ColumnRole.Skip,
                "rhoa"
                    when column.Unit?.Dimension == Dimension.Resistance
                        && column.Header.Length < 12
                        && Has("rhoa")
                        && filled.Count(other => other.Label.Term == "rhoa") > 1 => ColumnRole.Skip,
                "burial" when !table.Sample.Any(row => column.Text(row) is [>= '0' and <= '9', ..]) => ColumnRole.Skip,
                "dv" => ColumnRole.V,
                "v" when Has("dv") || !Has("i") => ColumnRole.Skip,
                "m" when column.Unit?.Dimension != Dimension.Length && Has("rhoa", "r", "v", "dv") => ColumnRole.Ip,
                "a" or "n" => ColumnRole.Skip,
                "time" when !HoldsTimes(table, column) => ColumnRole.Skip,
                "time" => Has("date") ? ColumnRole.Time : ColumnRole.Date,
                "longitude" when !Has("latitude") => ColumnRole.Skip,
                "station" when table.IsCounter(column) => ColumnRole.Skip,
                { } term when Enum.TryParse(term, ignoreCase: true, out ColumnRole role) => role,
                _ => ColumnRole.Skip,
            };
        }

        if (table.Find(ColumnRole.Xa) is null)
        {
            new LooseSpacings(table, filled).Assign(array);
        }

        if (
            Array.Find(filled, column => column.Label.Term == "multiplier") is { } multiplier
            && !Has("rhoa")
            && table.Sample.Any(row => !multiplier.Text(row).IsEmpty && multiplier.Number(row) != 1)
        )
        {
            throw table.Unclear(Say("multiplier-not-applied", ("column", multiplier.Title)));
        }

        if (Array.Find(filled, column => column.Label.Term == "rod") is { } rods)
        {
            table.Assume(Say("rod-column-not-applied", ("column", rods.Title)));
        }

        PassOverDerived(table, ColumnRole.Rhoa);
        PassOverDerived(table, ColumnRole.R);
        if (
            table.Find(ColumnRole.Rhoa) is null
            && table.Find(ColumnRole.R) is null
            && (table.Find(ColumnRole.V) is null || table.Find(ColumnRole.I) is null)
        )
        {
            UnnamedReadings(table, filled);
        }
    }

    /// <summary>Whether the table lists M and N, and their middle takes several places under one name. AB/2 beside them then only describes a profile.</summary>
    private static bool CentreMoves(Table table, Column[] filled)
    {
        Column? Named(params string[] terms) =>
            terms
                .Select(term => Array.Find(filled, column => column.Label.Term == term))
                .FirstOrDefault(column => column is not null);
        Column? station = Named("station") is { } names && !table.IsCounter(names) ? names : null;
        return (Named("xm", "m"), Named("xn", "n"), Named("xa", "a")) is ({ } m, { } n, not null)
            && (Named("xm") is not null || HasColumnsBAndN(table))
            && table
                .Sample.GroupBy(row => station?.Text(row).ToString())
                .Any(rows =>
                    rows.Select(row => (float?)(m.Number(row) + n.Number(row))).OfType<float>().Distinct().Count() > 2
                );
    }

    /// <summary>Whether there are columns for B and N, which are empty where those are remote.</summary>
    private static bool HasColumnsBAndN(Table table) =>
        table.Columns.Any(column => column.Label.Term == "b") && table.Columns.Any(column => column.Label.Term == "n");

    /// <summary>A "time" of 500 is the length of a pulse.</summary>
    private static bool HoldsTimes(Table table, Column column) =>
        column.Unit is null
        && !table.Sample.All(row => column.Number(row) is >= 1 and < 20_000 || column.Text(row).IsEmpty);

    /// <summary>A fitted curve, a mean or a layer table often stands beside the readings.</summary>
    private static void PassOverDerived(Table table, ColumnRole role)
    {
        Column[] columns = table.All(role);
        Column[] layers = Array.FindAll(table.Columns, column => column.Label.Term == "layer");
        bool IsDerived(Column column) =>
            column.Origin is null
            && (
                Vocabulary.Section("derived").Within(Vocabulary.Key(column.Header)).Any()
                || (
                    layers.Any(layer => Math.Abs(layer.Index - column.Index) <= 2)
                    && 2 * table.NumbersOf(column).Length < table.Sample.Length
                )
            );
        if (!columns.All(IsDerived))
        {
            Array.ForEach(Array.FindAll(columns, IsDerived), column => column.Role = ColumnRole.Skip);
        }
    }

    /// <summary>With no column headed as a reading, those to the right of the spacing are stations.</summary>
    private static void UnnamedReadings(Table table, Column[] filled)
    {
        int spacing = table.Columns.First(column => column.Role is >= ColumnRole.Ab2 and <= ColumnRole.Xn).Index;

        // A sounding stays in one place, so a "North" that changes with the spacing is a traverse.
        foreach (Column column in filled.Where(column => column is { Role: ColumnRole.X or ColumnRole.Y, Unit: null }))
        {
            if (column.Index > spacing && 2 * table.NumbersOf(column).Distinct().Count() > table.Sample.Length + 1)
            {
                (column.Role, column.Label) = (ColumnRole.Skip, Label.Unknown);
            }
        }

        Column[] numeric = Array.FindAll(filled, column =>
            column.Role == ColumnRole.Skip && table.NumbersOf(column).Length > 0 && !table.IsCounter(column)
        );
        if (Array.Find(numeric, column => column.Label.Term == "res") is { } unclear)
        {
            throw table.Unclear(Say("resistance-or-resistivity", ("column", unclear.Title)));
        }

        Column[] stations = Array.FindAll(numeric, column =>
            Preamble.IsStationName(column.Header)
            || (
                column.Index > spacing
                && column.Unit is null
                && (
                    !column.Label.IsKnown
                    || (column.Label.Term is "a" or "b" or "spacing" or "error" && column.Header.Length == 1)
                )
            )
        );
        if (stations.Length == 0)
        {
            throw table.Unclear(Say("only-spacings"));
        }

        foreach (Column column in stations)
        {
            (column.Role, column.Name) = (table.MentionsResistance ? ColumnRole.R : ColumnRole.Rhoa, column.Header);
        }

        table.Assume(
            Say(
                table.MentionsResistance ? "taken-as-resistances" : "taken-as-resistivities",
                ("columns", stations.Select(column => column.Title))
            )
        );
    }
}
