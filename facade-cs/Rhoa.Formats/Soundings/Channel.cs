using Rhoa.Formats.Cells;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Soundings;

/// <summary>The columns that together make one sounding's readings. A listed ρa wins over K·V/I, and that over K·R.</summary>
internal sealed record Channel(Column? Listed, Column[] Resistances, Column[] Voltages, Column[] Currents)
{
    public string? Name { get; init; }

    public Column? Factor { get; init; }

    public Column? Error { get; init; }

    public Column? Chargeability { get; init; }

    /// <summary>MN/2 in m, where the header fixes it for this column, as in "ρa, MN/2 = 5".</summary>
    public double? HalfMn { get; init; }

    public bool HasVoltageAndCurrent => Voltages.Length > 0 && Currents.Length > 0;

    public Column[] Measured => field ??= [.. Listed is null ? [] : new[] { Listed }, .. Resistances, .. Voltages];

    public string Description =>
        Listed is not null ? "ρa as listed"
        : HasVoltageAndCurrent ? "ρa = K·V/I"
        : Resistances.Length > 1 ? $"ρa = K·R, with the mean and the standard error of {Resistances.Length} repeats"
        : "ρa = K·R";

    public static Channel[] Of(Table table, bool rolesWereGiven)
    {
        Column[] listed = table.All(ColumnRole.Rhoa),
            resistances = table.All(ColumnRole.R),
            voltages = table.All(ColumnRole.V),
            currents = table.All(ColumnRole.I);
        bool HasUnit(Column column) => column.Unit is not null || table.HasUnitsByRow(column);

        // Without their units, V and I are a worse witness than a listed resistance.
        if (
            currents.Length == 0
            || voltages.Length == 0
            || (resistances.Length > 0 && !voltages.Concat(currents).All(HasUnit))
        )
        {
            (voltages, currents) = ([], []);
        }

        Column[] leading =
            listed.Length > 0 ? listed
            : voltages.Length > 0 ? voltages
            : resistances;
        if (leading.Length == 0)
        {
            throw table.Unclear("no column holds readings. --columns needs rhoa, r, or both v and i.");
        }

        if (listed.Length == 0 && !voltages.Concat(currents).All(HasUnit))
        {
            table.Assume(
                "The voltage or the current has no unit; mV and mA are assumed. If that is wrong, every resistivity is off by a factor of 1000: write the units in the header."
            );
        }

        // Several resistances or voltages are repeats, unless each has a name or an MN of its own.
        int count =
            listed.Length > 0
            || leading.All(column => HalfMnIn(column) is not null || column.Origin is not null)
            || (leading.All(IsUnderStation) && leading.DistinctBy(column => column.Name).Count() == leading.Length)
            || (
                voltages.Length == 0
                && !rolesWereGiven
                && leading.Select(WithoutCount).Distinct().Count() == leading.Length
            )
                ? leading.Length
                : 1;
        if (
            count == 1
            && leading.Length > 1
            && !rolesWereGiven
            && table.Sample.Count(row => Disagree(leading, row)) > table.Sample.Length / 2
        )
        {
            throw table.Unclear(
                $"{Words.List(leading.Select(column => column.Title))} differ too much to be repeats of one reading. Choose among them with --columns, giving skip for the rest."
            );
        }

        Column[] Share(Column[] columns, int i) =>
            count == 1 ? columns
            : columns.Length == count ? [columns[i]]
            : [];
        (Column[] factors, Column[] errors, Column[] chargeabilities) = (
            table.All(ColumnRole.K),
            table.All(ColumnRole.Error),
            table.All(ColumnRole.Ip)
        );
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => new Channel(
                    listed.ElementAtOrDefault(i),
                    Share(resistances, i),
                    Share(voltages, i),
                    Share(currents, i)
                )
                {
                    Name =
                        count == 1 && leading[0].Origin is null
                            ? (Preamble.IsStationName(leading[0].Name ?? "") ? leading[0].Name : null)
                        : leading[i].Name is { Length: > 0 } name ? name
                        : leading[i].Header,
                    Factor = factors is [var shared] ? shared : Share(factors, i).FirstOrDefault(),
                    Error = errors is [{ Unit: null or { Dimension: Dimension.Relative } } common]
                        ? common
                        : Share(errors, i).FirstOrDefault(),
                    Chargeability = Share(chargeabilities, i).FirstOrDefault(),
                    HalfMn = HalfMnIn(leading[i]),
                }),
        ];
    }

    /// <summary>The mean of the row's resistances in Ω and, from several, its standard error. Null if there is none.</summary>
    public (double Mean, double? Error)? Resistance(int row, bool listedOnly = false)
    {
        bool divide = HasVoltageAndCurrent && !listedOnly;
        (int count, double sum, double squares) = (0, 0, 0);
        for (int i = 0; i < (divide ? Voltages.Length : Resistances.Length); i++)
        {
            double? value = divide
                ? Milli(Voltages[i], row) / Milli(Currents[Math.Min(i, Currents.Length - 1)], row)
                : Resistances[i].Value(row);
            if (value is { } ohms && double.IsFinite(ohms))
            {
                (count, sum, squares) = (count + 1, sum + ohms, squares + (ohms * ohms));
            }
        }

        return count == 0
            ? (divide ? Resistance(row, listedOnly: true) : null)
            : (
                sum / count,
                count == 1 ? null : Math.Sqrt(Math.Max(0, squares - (sum * sum / count)) / (count - 1) / count)
            );
    }

    /// <summary>The row's voltage in V.</summary>
    public double? Voltage(int row) => Voltages.Length > 0 ? Milli(Voltages[0], row) : null;

    /// <summary>Whether the row was laid out but never measured: its cells are empty, dashes or a formula's errors, or zero beside those.</summary>
    public bool IsUnmeasured(int row)
    {
        static bool IsVoid(ReadOnlySpan<char> text) => text is [] or ['#', ..] || !text.ContainsAnyExcept("-–—. ");
        return Measured.All(column => IsVoid(column.Text(row)) || column.Number(row) == 0)
            && Measured.Concat(Currents).Any(column => IsVoid(column.Text(row)));
    }

    /// <summary>What is left of a header without its count: "R 1" and "R 2" are repeats, but "R wet" and "R dry" are not.</summary>
    private static string WithoutCount(Column column) =>
        Vocabulary.Key(column.Header) is var key && Vocabulary.Section("repeats").Within(key).Any()
            ? ""
            : string.Concat(key.Where(c => !char.IsDigit(c)));

    private static bool Disagree(Column[] repeats, int row) =>
        repeats.Select(column => column.Value(row)).OfType<double>().ToArray() is [_, _, ..] values
        && values.Max() - values.Min() > 0.5 * Math.Abs(values.Average());

    private static bool IsUnderStation(Column column) =>
        column.Name is { Length: > 0 } name
        && (
            Preamble.IsStationName(name)
            || (
                name != column.Header
                && !Numbers.IsNumber(name)
                && !Vocabulary.Section("repeats").Within(Vocabulary.Key(name)).Any()
            )
        );

    private static double? Milli(Column column, int row) => column.Read(row, out Unit? unit) * (unit?.Factor ?? 1e-3);

    private static double? HalfMnIn(Column column)
    {
        string[] sides = $"{column.Header} {column.Name}".Split('=');
        string key = Vocabulary.Key(sides[0]);
        return
            sides.Length > 1
            && (key.EndsWith("mn2", StringComparison.Ordinal) || key.EndsWith("mn", StringComparison.Ordinal))
            && Numbers.TryParse(sides[1].Trim().Split(' ', ')')[0], '.', out double value, out _)
            ? (key[^1] == '2' ? value : value / 2)
            : null;
    }
}
