using Rhoa.Formats.Soundings;
using Rhoa.Formats.Tables;
using Rhoa.Formats.Weighing;

namespace Rhoa.Formats.Profiles;

/// <summary>Makes profiles of tables that list the electrodes, as most instruments' exports do.</summary>
internal static class PositionTable
{
    public static bool IsProfile(Table table, RowGeometry geometry)
    {
        Column? station = table.Find(ColumnRole.Station);
        return table.Named("distances") is not null
            || table
                .Sample.GroupBy(row => station?.Text(row).ToString())
                .Any(rows =>
                    ArraySet.IsProfile(rows.Select(row => geometry.At(row, out _, out _)).OfType<ElectrodeArray>())
                );
    }

    /// <summary>One for each place on the map that the rows of one name lie at.</summary>
    public static IEnumerable<Profile> Profiles(
        Table table,
        Channel channel,
        StationRows rows,
        ListedElectrodes electrodes,
        string name,
        ReadOptions options
    )
    {
        var lines = rows.Readings.Zip(rows.Rows).GroupBy(pair => electrodes.SpreadOf(pair.Second)).ToArray();
        foreach ((int i, var line) in lines.Index())
        {
            int from = i == 0 ? 0 : table.Grid.RowNumber(line.First().Second);
            int to = i == lines.Length - 1 ? int.MaxValue : table.Grid.RowNumber(lines[i + 1].First().Second);
            List<Notice> notices =
            [
                .. rows.Notices.ToNotices().Where(notice => !(notice.Row < from || notice.Row >= to)),
            ];
            if (lines.Length > 1)
            {
                notices.Insert(0, new(NoticeKind.Assumption, Say("lines-kept-apart", ("count", lines.Length))));
            }

            string own = lines.Length > 1 ? $"{name} {Words.Plain(i + 1)}" : name;
            yield return Profile(table, channel, line, notices, line.Key, electrodes.AreNumbered, own, options);
        }
    }

    private static Profile Profile(
        Table table,
        Channel channel,
        IEnumerable<(Reading Reading, int Row)> rows,
        IEnumerable<Notice> notices,
        LineElectrodes spread,
        bool areNumbered,
        string name,
        ReadOptions options
    )
    {
        Column? distances = table.Named("distances");
        distances?.Use = Say("use-distances");
        bool isHorizontal = distances is null
            ? areNumbered && spread.HasRelief
            : Vocabulary.Key(distances.Text(rows.First().Row)) == "horizontal";
        ProfileBuilder builder = new(name, options)
        {
            ChargeabilityUnit = table.ChargeabilityUnit(channel.Chargeability),
            DecayWindows = table.Decay.Windows,
            Distances = isHorizontal ? DistanceKind.Horizontal : DistanceKind.AlongGround,
            StatesDistances = distances is not null,
            NamesValuesLoosely =
                options.Columns.IsEmpty && channel is { HasVoltageAndCurrent: false, Resistances: [{ Unit: null }] },
        };
        builder.Notices.AddRange([.. table.Notices.Distinct(), .. notices]);
        foreach ((Reading reading, int row) in rows)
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

        return builder.Build(spread);
    }
}
