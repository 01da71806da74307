using Rhoa.Formats.Soundings;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Weighing;

/// <summary>Tries the roles that a table's headers suggest on its first rows, and changes them where the outcome makes no sense.</summary>
/// <param name="table">Its columns have their roles and units.</param>
/// <param name="options">What the user has settled is not weighed.</param>
/// <param name="array">The array, if it is named.</param>
internal sealed class TableWeighing(Table table, ReadOptions options, ArrayKind? array)
{
    private const int SampleSize = 100;

    /// <summary>Crews do step a Wenner array 1, 2, 3 m, but not this often.</summary>
    private const int LongestEvenRun = 8;

    private bool MayChangeRoles => options.Columns.IsEmpty;

    /// <summary>A column that counts the rows is no length and no reading, whatever it is headed.</summary>
    public void Counters()
    {
        foreach (
            Column column in table.Columns.Where(column =>
                MayChangeRoles && column.Role is >= ColumnRole.Ab2 and <= ColumnRole.I
            )
        )
        {
            double[] numbers = table.IsCounter(column) ? table.NumbersOf(column) : [];
            if (numbers.Length == 0 || numbers.Distinct().Count() < numbers.Length)
            {
                continue;
            }

            bool hasTwin = column.Role <= ColumnRole.Xn && table.All(column.Role).Length > 1;
            bool isLooseSpacing =
                column is
                {
                    Role: ColumnRole.Ab2 or ColumnRole.A,
                    Unit: null,
                    Label.Term: null or "half" or "spacing" or "distance"
                };
            column.Role = hasTwin ? ColumnRole.Skip : column.Role;
            if (
                !hasTwin
                && numbers.Length >= LongestEvenRun
                && (isLooseSpacing || column.Role is ColumnRole.Rhoa or ColumnRole.R)
            )
            {
                throw table.Unclear(Say("column-counts-rows", ("column", column.Title)));
            }
        }
    }

    /// <summary>Where K, or ρa beside V/I, disagrees with the spacings throughout, one other meaning of them may mend that.</summary>
    public void Arithmetic()
    {
        Plausibility Agreement() => Alternatives.If(Ratio() is not { IsOne: false });
        if (Try(() => { }, Agreement) == Plausibility.Plausible)
        {
            return;
        }

        (Action Change, Statement What, bool IsOpen, Plausibility Standing)[] mends =
        [
            .. Meanings()
                .Select(other => (other.Change, other.What, other.IsOpen, Standing: Try(other.Change, Agreement)))
                .Where(other => other.Standing == Plausibility.Plausible),
        ];

        // Against a plain header, the sheet's formula may as well be what is wrong.
        Rival<Action>? taken = Alternatives.Weigh(
            Plausibility.Impossible,
            mends
                .Where(mend => mend.IsOpen)
                .Select(mend => new Rival<Action>(
                    mend.Change,
                    mend.Standing,
                    Say("arithmetic-settles", ("meaning", mend.What))
                )),
            table.Notices,
            () => table.Unclear(Say("arithmetic-unclear", ("meanings", mends.Select(mend => mend.What))))
        );
        taken?.Value();
        if (taken is null && mends is [var likely, ..])
        {
            table.Notices.Add(new(NoticeKind.Inconsistent, Say("arithmetic-suggests", ("meaning", likely.What))));
        }
    }

    /// <summary>R is written for resistivities too, and ρ for resistances. The shape of the curve tells which.</summary>
    public void Quantity()
    {
        (Column[] resistances, Column[] listed) = (table.All(ColumnRole.R), table.All(ColumnRole.Rhoa));
        Column[] values = [.. resistances, .. listed];
        if (
            !MayChangeRoles
            || options.IsSeries
            || (resistances.Length > 0) == (listed.Length > 0)
            || table.Find(ColumnRole.V) is not null
        )
        {
            return;
        }

        bool isLabelled = values.Any(column => column.Unit is not null || table.HasUnitsByRow(column));
        void Exchange() =>
            Array.ForEach(values, column =>
                (column.Role, column.Unit) = (listed.Length > 0 ? ColumnRole.R : ColumnRole.Rhoa, null)
            );
        IEnumerable<(ElectrodeArray, double)> Points() =>
            Rows(
                (channel, layout, row) =>
                    (layout, Math.Abs(channel.Listed?.Value(row) ?? channel.Computed(layout, row) ?? 0))
            );
        Plausibility Shape() => ReadingEvidence.Curve(Points());
        IEnumerable<Rival<Action>> Other()
        {
            yield return new(
                Exchange,
                Try(Exchange, Shape),
                Say(listed.Length > 0 ? "column-is-resistance" : "column-is-resistivity", ("column", values[0].Title))
            );
        }

        Plausibility literal = Try(() => { }, Shape);
        if (!isLabelled)
        {
            Alternatives
                .Weigh(literal, Other(), table.Notices, () =>
                    table.Unclear(Say("quantity-unclear", ("column", values[0].Title)))
                )
                ?.Value();

            // Resistances that are taken for resistivities still make a curve that some ground gives, and a rod far too short.
            Column[] unnamed = Array.FindAll(table.All(ColumnRole.Rhoa), column =>
                Label.Of(column.Header).Term != "rhoa"
            );
            if (
                unnamed.Any(IsHeadedInOhms)
                || (unnamed.Length > 0 && listed.Length > 0 && ReadingEvidence.FallsAsResistances(Points()))
            )
            {
                throw table.Unclear(Say("resistance-or-resistivity", ("column", unnamed[0].Title)));
            }
        }
        else if (literal == Plausibility.Impossible && Other().First().Standing == Plausibility.Plausible)
        {
            // Poor contacts give such curves too, so a unit is not overruled.
            table.Notices.Insert(0, new(NoticeKind.Inconsistent, Say("quantity-doubted", ("column", values[0].Title))));
        }
    }

    /// <summary>As in "Ohm_1". People write that for ohms, and for Ω·m too.</summary>
    private static bool IsHeadedInOhms(Column column) =>
        Vocabulary.Key(column.Header).TrimEnd("0123456789".ToCharArray()) is "ohm" or "ohms";

    private IEnumerable<(Action Change, Statement What, bool IsOpen)> Meanings()
    {
        Column? ab = table.Find(ColumnRole.Ab2) ?? table.Find(ColumnRole.Ab),
            mn = table.Find(ColumnRole.Mn2) ?? table.Find(ColumnRole.Mn);
        static ColumnRole Other(Column column) =>
            column.Role switch
            {
                ColumnRole.Ab2 => ColumnRole.Ab,
                ColumnRole.Ab => ColumnRole.Ab2,
                ColumnRole.Mn2 => ColumnRole.Mn,
                _ => ColumnRole.Mn2,
            };
        foreach (
            Column[] columns in ab is null || mn is null || !MayChangeRoles
                ? []
                : new Column[][] { [mn], [ab], [ab, mn] }
        )
        {
            yield return (
                () => Array.ForEach(columns, column => column.Role = Other(column)),
                Say(
                    "columns-mean",
                    (
                        "meanings",
                        columns.Select(column =>
                            Say("column-means", ("column", column.Title), ("role", Table.Describe(Other(column))))
                        )
                    )
                ),
                columns.All(column => column.Label.Term is not ("ab2" or "ab" or "mn2" or "mn"))
            );
        }

        Column[] lengths = table.Lengths,
            listed = table.All(ColumnRole.Rhoa);
        bool IsBare(Column column) => column.Unit is null && !table.HasUnitsByRow(column);
        foreach ((Column[] columns, string symbol) in new[] { (lengths, "ft"), (listed, "Ω·cm"), (listed, "Ω·ft") })
        {
            if (
                columns.Length > 0
                && columns.All(IsBare)
                && (symbol != "Ω·ft" || lengths.FirstOrDefault()?.Unit?.Symbol == "ft")
            )
            {
                yield return (
                    () => Array.ForEach(columns, column => column.Unit = Units.Find(symbol)),
                    Say(
                        "quantity-in-unit",
                        ("what", Say(columns == lengths ? "the-lengths" : "the-resistivities")),
                        ("unit", symbol)
                    ),
                    true
                );
            }
        }
    }

    /// <summary>The listed ρa over K·V/I, or else the listed K over the geometry's.</summary>
    private (double Middle, bool IsConstant, bool IsOne)? Ratio() =>
        ReadingEvidence.Compare(
            Rows(
                (channel, layout, row) =>
                    layout.IsIdeal ? null : channel.Listed?.Value(row) / channel.Computed(layout, row)
            )
        )
        ?? ReadingEvidence.Compare(
            Rows(
                (channel, layout, row) =>
                    layout.IsIdeal ? null : channel.FactorRatio(layout, row, table.Lengths[0].Unit)
            )
        );

    private IEnumerable<T> Rows<T>(Func<Channel, ElectrodeArray, int, T> look)
    {
        Channel channel = Channels.Of(table, !MayChangeRoles)[0];
        RowGeometry geometry = new(table, array, channel.HalfMn, null);
        return from row in table.Sample.Take(SampleSize)
            let layout = geometry.At(row, out _, out _)
            where layout is not null
            select look(channel, layout, row);
    }

    /// <summary>How the table stands after a change, which is then undone.</summary>
    private Plausibility Try(Action change, Func<Plausibility> judge)
    {
        (Column Column, ColumnRole Role, Unit? Unit)[] before =
        [
            .. table.Columns.Select(column => (column, column.Role, column.Unit)),
        ];
        int notices = table.Notices.Count;
        try
        {
            change();
            return judge();
        }
        catch (FieldFileException)
        {
            return Plausibility.Impossible;
        }
        finally
        {
            Array.ForEach(before, saved => (saved.Column.Role, saved.Column.Unit) = (saved.Role, saved.Unit));
            table.Notices.RemoveRange(notices, table.Notices.Count - notices);
        }
    }
}
