using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Soundings;

/// <summary>Tells the roles of columns with no header from their numbers, where only one reading of them is plausible.</summary>
internal static class BareColumns
{
    /// <summary>
    /// The array of a file with a title, a line that holds only 1 (Schlumberger) or 2 (Wenner), and two columns closed
    /// by "0 0", as the programs descended from Cooper's VES write them.
    /// </summary>
    public static ArrayKind? CodedArray(Table table) =>
        table is { HasHeader: false, Columns.Length: 2 }
        && table.Columns.All(column => column.Number(table.End - 1) == 0)
            ? table.Preamble.Lines switch
            {
                [.., "1"] => ArrayKind.Schlumberger,
                [.., "2"] => ArrayKind.Wenner,
                _ => null,
            }
            : null;

    public static void Guess(Table table, ArrayKind? array)
    {
        Column[] columns = Array.FindAll(table.Columns, column =>
            2 * table.NumbersOf(column).Length > table.Sample.Length
        );
        columns =
            columns.Length > 2
            && table.IsCounter(columns[0])
            && IsSpacing(table, columns[1])
            && !IsMn(table, columns[1], columns[0])
                ? columns[1..]
                : columns;
        ColumnRole spacing = array is ArrayKind.Wenner or ArrayKind.PolePole ? ColumnRole.A : ColumnRole.Ab2;
        ColumnRole[] roles = columns switch
        {
            [var first, var second]
                when IsSpacing(table, first) && IsMn(table, second, first) && table.Sample.Length > 4 =>
                throw table.Unclear(Say("only-bare-spacings")),
            [var first, _] when IsSpacing(table, first) => [spacing, ColumnRole.Rhoa],
            [var first, var second, _] when IsSpacing(table, first) && IsMn(table, second, first) =>
            [
                ColumnRole.Ab2,
                ColumnRole.Mn2,
                ColumnRole.Rhoa,
            ],
            [var first, var second, _] when IsSpacing(table, second) && IsMn(table, first, second) =>
            [
                ColumnRole.Mn2,
                ColumnRole.Ab2,
                ColumnRole.Rhoa,
            ],
            _ => throw table.Unclear(Say("bare-columns-unclear", ("columns", columns.Length))),
        };
        foreach ((Column column, ColumnRole role) in columns.Zip(roles))
        {
            column.Role = role;
        }

        IEnumerable<Statement> names = roles.Select(role =>
            Say(
                role == ColumnRole.Ab2 ? "bare-ab2"
                : role == ColumnRole.Mn2 ? "bare-mn2"
                : role == ColumnRole.A ? "bare-a"
                : "bare-rhoa"
            )
        );
        table.Assume(Say("bare-columns-guessed", ("columns", names)));
    }

    /// <summary>Whether a column mostly grows, or mostly shrinks, over the lengths that a cable has.</summary>
    private static bool IsSpacing(Table table, Column column)
    {
        double[] values = [.. table.NumbersOf(column).Where(value => value > 0)];
        int[] steps = [.. values.Zip(values.Skip(1), (before, after) => Math.Sign(after - before))];
        return values.Length > 0
            && values.Min() is >= 0.05 and <= 500
            && values.Max() <= 50_000
            && (
                values.Length == 1
                || (
                    values.Max() >= 2 * values.Min()
                    && Math.Max(steps.Count(step => step > 0), steps.Count(step => step < 0)) >= 0.6 * steps.Length
                )
            );
    }

    /// <summary>Whether a column is shorter than AB/2, and either held for runs of readings or in a fixed ratio to it.</summary>
    private static bool IsMn(Table table, Column mn, Column ab)
    {
        (double Ab, double Mn)[] pairs =
        [
            .. table
                .Sample.Select(row => (Ab: ab.Number(row) ?? 0, Mn: mn.Number(row) ?? 0))
                .Where(pair => pair.Ab > 0),
        ];
        int distinct = Math.Min(
            pairs.DistinctBy(pair => pair.Mn).Count(),
            pairs.DistinctBy(pair => Math.Round(pair.Mn / pair.Ab, 2)).Count()
        );
        return pairs.Count(pair => pair.Mn < pair.Ab) >= 0.9 * pairs.Length
            && distinct <= Math.Max(1, 0.5 * pairs.Length);
    }
}
