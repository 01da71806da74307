using Rhoa.Formats.Soundings;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Profiles;

/// <summary>Makes profiles of tables that list the electrodes' positions, as Syscal's exports do.</summary>
internal static class PositionTable
{
    /// <summary>A sounding grows about one place. In a profile the same layout comes again elsewhere, or none grows at all.</summary>
    public static bool IsProfile(Table table, RowGeometry geometry)
    {
        Column? station = table.Find(ColumnRole.Station);
        ElectrodeArray[][] groups =
        [
            .. table
                .Sample.GroupBy(row => station?.Text(row).ToString())
                .Select(rows =>
                    rows.Select(row => geometry.At(row, out _, out _)).OfType<ElectrodeArray>().Distinct().ToArray()
                ),
        ];
        static float? From(ElectrodeArray array, Electrode? electrode) => (float?)(electrode?.X - array.Centre);
        return groups.Any(arrays =>
            arrays.Length > 1
            && (
                arrays
                    .DistinctBy(array =>
                        (From(array, array.A), From(array, array.B), From(array, array.M), From(array, array.N))
                    )
                    .Count() < arrays.Length
                || arrays.Max(array => array.MeanDistance) < 1.2 * arrays.Min(array => array.MeanDistance)
            )
        );
    }

    public static Profile Profile(Table table, Channel channel, StationRows rows, string name, ReadOptions options)
    {
        ProfileBuilder builder = new(name, options) { ChargeabilityUnit = channel.Chargeability?.Unit?.Symbol };
        builder.Notices.AddRange([.. table.Notices.Distinct(), .. rows.Notices.ToNotices()]);
        Column?[] elevations =
        [
            table.Find(ColumnRole.Za),
            table.Find(ColumnRole.Zb),
            table.Find(ColumnRole.Zm),
            table.Find(ColumnRole.Zn),
        ];
        foreach ((Reading reading, int row) in rows.Readings.Zip(rows.Rows))
        {
            // A listed K is the file's own, whatever distances it was made from. Its sign follows the instrument's wiring.
            double? listed = channel.Factor?.Value(row) is { } k and not 0
                ? Math.CopySign(k, reading.Array.GeometricFactor)
                : null;
            builder.Add(
                reading.Row ?? 0,
                () => reading,
                channel.Listed is null ? null : reading.ApparentResistivity / listed
            );
            builder.Elevations.UnionWith(
                new[] { reading.Array.A, reading.Array.B, reading.Array.M, reading.Array.N }
                    .Zip(elevations, (electrode, column) => (electrode?.X, Z: column?.Value(row)))
                    .Where(point => point is (not null, not null))
                    .Select(point => (point.X ?? 0, point.Z ?? 0))
            );
        }

        bool Varies(Column column) => table.NumbersOf(column).Distinct().Count() > 1;
        if (table.Find(ColumnRole.Z) is { } single && Varies(single) && builder.Elevations.Count == 0)
        {
            builder.Notices.Add(new(NoticeKind.LeftOut, Say("elevation-unclaimed", ("column", single.Title))));
        }

        if (table.Columns.Any(column => column.Label.Term == "ya" && Varies(column)))
        {
            builder.Notices.Add(new(NoticeKind.LeftOut, Say("y-not-used")));
        }

        return builder.Build(DistanceKind.AlongGround, isStated: false);
    }
}
