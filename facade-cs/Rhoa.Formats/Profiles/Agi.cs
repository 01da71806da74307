using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Profiles;

/// <summary>Reads the .stg files of AGI's Sting instruments: three lines of header, then a reading with its electrodes' x, y and z on each.</summary>
internal static class Agi
{
    private const int Resistivity = 7;
    private const int FirstCoordinate = 9;

    public static bool Matches(Lines lines) =>
        (lines.Next(), lines.Next(), lines.Next()) is (_, { } second, { } third)
        && second.Text.Contains("Records:", StringComparison.Ordinal)
        && third.Text.StartsWith("Unit:", StringComparison.Ordinal);

    public static (Profile, Statement) Read(Lines lines, ProfileBuilder builder)
    {
        lines.Next();
        double stated = Line.Parse(lines.Take(Say("expect-header")).Text.Split("Records:")[^1]);
        Line units = lines.Take(Say("expect-unit"));
        Unit unit = Units.Find(units.Text.AsSpan("Unit:".Length)) is { Dimension: Dimension.Length } known
            ? known
            : throw units.Unexpected(Say("expect-meter-or-feet"));
        List<(int Row, double[] Values, bool HasChargeability)> rows = [];
        while (lines.Next() is { } line)
        {
            string[] cells = line.Text.Split(',');
            rows.Add(
                (
                    line.Number,
                    [.. cells.Take(31).Select(Line.Parse).Concat(Enumerable.Repeat(double.NaN, 31)).Take(31)],
                    cells.ElementAtOrDefault(21)?.Trim() == "IP:"
                )
            );
        }

        (double, double, double) Point(double[] values, int electrode) =>
            values[(FirstCoordinate + (3 * electrode))..] is [var x, var y, var z, ..]
                ? (x * unit.Factor, y * unit.Factor, z * unit.Factor)
                : default;
        (double X, double Y, double Z)[] points =
        [
            .. rows.SelectMany(row => Enumerable.Range(0, 4).Select(electrode => Point(row.Values, electrode)))
                .Where(point => double.IsFinite(point.Item1 + point.Item2 + point.Item3))
                .Distinct(),
        ];
        var placed = points.Zip(Placing.OnLine(points, builder)).ToDictionary();
        foreach ((int row, double[] values, bool hasChargeability) in rows)
        {
            Electrode At(int electrode) =>
                placed.TryGetValue(Point(values, electrode), out Electrode at)
                    ? at
                    : throw Refusal.Argument(Say("position-missing"));

            // The error is in tenths of a per cent, and the total chargeability in seconds.
            builder.Add(row, () =>
                new(new(At(0), At(1), At(2), At(3)), values[Resistivity] * unit.Factor)
                {
                    ErrorPercent = values[5] >= 0 ? values[5] / 10 : null,
                    ApparentChargeability = hasChargeability && double.IsFinite(values[30]) ? 1000 * values[30] : null,
                }
            );
        }

        builder.CheckCount(double.IsFinite(stated) ? (int)stated : rows.Count, rows.Count, Say("of-readings"));
        builder.ChargeabilityUnit = rows.Any(row => row.HasChargeability) ? "ms" : null;
        return (
            builder.Build(
                builder.Elevations.DistinctBy(point => point.Z).Count() > 1
                    ? DistanceKind.Horizontal
                    : DistanceKind.AlongGround,
                isStated: false
            ),
            Say("as-listed-in-unit", ("unit", unit.Symbol))
        );
    }
}
