using Rhoa.Formats.Soundings;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Profiles;

/// <summary>Makes profiles of tables that list the electrodes, as most instruments' exports do.</summary>
internal static class PositionTable
{
    public static bool IsProfile(Table table, RowGeometry geometry)
    {
        Column? station = table.Find(ColumnRole.Station);
        return table.Columns.Any(column => column.Label.Term == "distances")
            || table
                .Sample.GroupBy(row => station?.Text(row).ToString())
                .Any(rows =>
                    ArraySet.IsProfile(rows.Select(row => geometry.At(row, out _, out _)).OfType<ElectrodeArray>())
                );
    }

    public static Profile Profile(
        Table table,
        Channel channel,
        StationRows rows,
        ListedElectrodes electrodes,
        string name,
        ReadOptions options
    )
    {
        Column? distances = Array.Find(table.Columns, column => column.Label.Term == "distances");
        distances?.Use = Say("use-distances");
        bool isHorizontal = distances is null
            ? electrodes.AreNumbered && electrodes.SpreadOf(rows.Rows[0]).HasRelief
            : Vocabulary.Key(distances.Text(rows.Rows[0])) == "horizontal";
        ProfileBuilder builder = new(name, options)
        {
            ChargeabilityUnit = table.ChargeabilityUnit(channel.Chargeability),
            Distances = isHorizontal ? DistanceKind.Horizontal : DistanceKind.AlongGround,
            StatesDistances = distances is not null,
            NamesValuesLoosely =
                options.Columns.IsEmpty && channel is { HasVoltageAndCurrent: false, Resistances: [{ Unit: null }] },
        };
        builder.Notices.AddRange([.. table.Notices.Distinct(), .. rows.Notices.ToNotices()]);
        foreach ((Reading reading, int row) in rows.Readings.Zip(rows.Rows))
        {
            // A listed K is the file's own, whatever distances it was made from. Its sign follows the instrument's wiring.
            double? listed = channel.Factor?.Value(row) is { } k and not 0
                ? Math.CopySign(k, reading.Array.GeometricFactor)
                : null;
            builder.Add(
                reading,
                channel.Listed is null ? null : reading.ApparentResistivity / listed,
                isListed: channel.Listed is not null
            );
        }

        if (
            table.Find(ColumnRole.Z) is { } single
            && table.NumbersOf(single).Distinct().Count() > 1
            && table.Find(ColumnRole.Za) is null
        )
        {
            builder.Notices.Add(new(NoticeKind.LeftOut, Say("elevation-unclaimed", ("column", single.Title))));
        }

        return builder.Build(electrodes.SpreadOf(rows.Rows[0]));
    }
}
