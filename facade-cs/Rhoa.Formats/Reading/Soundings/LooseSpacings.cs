using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Soundings;

/// <summary>Gives roles to the loose names of a spacing, such as a, L or "distance", which mean different things beside different columns.</summary>
/// <param name="table">The table, in which AB and MN have their roles if they are plainly named.</param>
/// <param name="filled">Its columns that hold anything.</param>
internal sealed class LooseSpacings(Table table, Column[] filled)
{
    private readonly Column? mn = table.Find(ColumnRole.Mn2) ?? table.Find(ColumnRole.Mn);

    public void Assign(ArrayKind? array)
    {
        if (mn is null && Named("potentials") is { } potentials)
        {
            throw table.Unclear(Say("whole-or-half", ("column", potentials.Title)));
        }

        Column spacing = table.Find(ColumnRole.Ab2) ?? table.Find(ColumnRole.Ab) ?? Guess(array);
        if (mn is null && spacing.Role != ColumnRole.A)
        {
            FindLetteredMn(spacing);
        }
    }

    private Column? Named(params string[] terms) =>
        terms
            .SelectMany(term => filled.Where(column => column.Label.Term == term && table.NumbersOf(column).Length > 0))
            .FirstOrDefault();

    private Column Guess(ArrayKind? array)
    {
        Column spacing = Named("half", "a", "spacing", "distance")
            ?? throw table.Unclear(
                Say("no-spacing-header", ("headers", table.Columns.Select(column => column.Header)))
            );

        // Beside a spacing that changes on every row, a column n that runs 1, 2, 3 only counts the rows.
        bool changesEveryRow = table.NumbersOf(spacing).Distinct().Count() > 0.8 * table.Sample.Length;
        if (Named("n") is { } n && spacing.Label.Term != "half" && !(table.IsCounter(n) && changesEveryRow))
        {
            (spacing.Role, n.Role) = (ColumnRole.A, ColumnRole.N);
            return spacing;
        }

        bool isHalfAb = array is null ? LooksLikeHalfAb(spacing) : array == ArrayKind.Schlumberger;
        spacing.Role = isHalfAb ? ColumnRole.Ab2 : ColumnRole.A;
        if (array is null)
        {
            table.Assume(Say(isHalfAb ? "taken-as-schlumberger" : "taken-as-wenner", ("column", spacing.Title)));
        }

        return spacing;
    }

    private bool LooksLikeHalfAb(Column spacing)
    {
        if (mn is not null)
        {
            bool equalsMn = mn.Role == ColumnRole.Mn && table.NumbersOf(mn).SequenceEqual(table.NumbersOf(spacing));
            return !equalsMn;
        }

        // Resistances under bare headings can only be Wenner's, since a Schlumberger array would need its MN.
        bool isWennerRow = spacing.Header == RowPerSounding.Headings && table.Find(ColumnRole.R) is not null;
        return spacing.Label.Term == "half" && !isWennerRow;
    }

    /// <summary>Beside AB/2, textbooks write a for MN, and b or l for its half.</summary>
    private void FindLetteredMn(Column ab)
    {
        Column? letter = Array.Find(filled, column =>
            column != ab
            && column.Label is { IsExact: true, Term: "a" or "b" or "half" }
            && table.NumbersOf(column).Length > 0
        );
        if (letter is not null && !table.Sample.Any(row => letter.Number(row) >= 2 * ab.Number(row)))
        {
            bool isWhole = letter.Label.Term == "a";
            letter.Role = isWhole ? ColumnRole.Mn : ColumnRole.Mn2;
            table.Assume(Say(isWhole ? "taken-as-mn" : "taken-as-mn2", ("column", letter.Title)));
        }
    }
}
