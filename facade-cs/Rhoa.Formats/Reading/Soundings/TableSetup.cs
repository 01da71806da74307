using Rhoa.Formats.Profiles;
using Rhoa.Formats.Tables;
using Rhoa.Formats.Weighing;

namespace Rhoa.Formats.Soundings;

/// <summary>What a table's columns mean, once their headers have been read and the outcome has been weighed.</summary>
/// <param name="Array">The array, if anything names it.</param>
/// <param name="Channels">The columns of each sounding.</param>
/// <param name="Geometry">Those of the electrodes.</param>
/// <param name="Dates">Those of the time, if any.</param>
internal sealed record TableSetup(ArrayKind? Array, Channel[] Channels, RowGeometry Geometry, Dates? Dates)
{
    public static TableSetup Of(Table table, ReadOptions options)
    {
        ArrayKind? array = options.Array ?? NamedArray(table, options);
        if (options.IsSeries)
        {
            LogColumns.SetAside(table);
        }

        DecimalMarks.Settle(table, [], options.DecimalMark);
        ColumnRoles.Assign(table, options, array);
        DecimalMarks.Settle(
            table,
            table.Columns.Where(column => column.Role is >= ColumnRole.Ab2 and <= ColumnRole.I),
            options.DecimalMark
        );
        TableWeighing weighing = new(table, options, array);
        weighing.Counters();
        ListedElectrodes? electrodes = null;
        if (table.Find(ColumnRole.Xa) is not null && table.Find(ColumnRole.Xm) is not null)
        {
            electrodes = new(table, options);
            PreferResistances(table, options);
        }
        else
        {
            Numbering.RefuseIfGiven(options);
            weighing.Arithmetic();
            weighing.Quantity();
        }

        Channel[] channels = Soundings.Channels.Of(table, !options.Columns.IsEmpty);
        return new(array, channels, new(table, array, channels[0].HalfMn, electrodes), DatesOf(table, options));
    }

    private static ArrayKind? NamedArray(Table table, ReadOptions options)
    {
        Column? named = table.Columns.FirstOrDefault(column => column.Label.Term == "array");
        ArrayKind? listed =
            named is not null && table.Sample is [var row, ..]
                ? Preamble.ArrayNamedIn(named.Text(row).ToString())
                : null;
        named?.Use = listed is null ? null : Say("use-array");
        return BareColumns.CodedArray(table)
            ?? listed
            ?? table.Preamble.Array
            ?? (
                table.Columns.Any(column => column.Label.Term is "ab2" or "ab" or "mn2" or "mn" or "n")
                    ? null
                    : options.UsualArray
            );
    }

    /// <summary>A listed ρa or K was made with other positions than those that the user gives.</summary>
    private static void PreferResistances(Table table, ReadOptions options)
    {
        if (!Numbering.IsGiven(options) || table.Find(ColumnRole.Rhoa) is null)
        {
            return;
        }

        bool hasResistances =
            table.Find(ColumnRole.R) is not null
            || (table.Find(ColumnRole.V) is not null && table.Find(ColumnRole.I) is not null);
        table.Assume(Say(hasResistances ? "remade-with-new-places" : "listed-kept-with-new-places"));
        System.Array.ForEach(
            [.. table.All(ColumnRole.K), .. hasResistances ? table.All(ColumnRole.Rhoa) : []],
            column => column.Role = ColumnRole.Skip
        );
    }

    public static Dates? DatesOf(Table table, ReadOptions options)
    {
        Column? date = table.Find(ColumnRole.Date);
        Dates? dates = date is null
            ? null
            : new(table, date, options.Dates is { } order ? order == DateOrder.DayFirst : null);
        return !options.IsSeries ? dates
            : dates is null ? throw table.Unclear(Say("no-date-column"))
            : dates.AmbiguousRow is { } row
                ? throw table.Unclear(
                    Say("date-order-unclear", ("text", date!.Text(row).ToString())).AtRow(table.Grid.RowNumber(row))
                )
            : dates;
    }
}
