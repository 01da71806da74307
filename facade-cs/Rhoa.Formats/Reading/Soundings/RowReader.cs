using System.Globalization;
using Rhoa.Formats.Tables;
using Rhoa.Formats.Weighing;

namespace Rhoa.Formats.Soundings;

/// <summary>Makes one channel's reading from each row, and checks the sheet's arithmetic on the way.</summary>
internal sealed class RowReader
{
    private readonly Table table;
    private readonly Channel channel;
    private readonly RowGeometry geometry;
    private readonly int usualWidth;

    /// <summary>Whether the sheet's factors, or its resistivities, differ from ours throughout, which is said once.</summary>
    private readonly bool factorsDiffer;
    private readonly bool resistivitiesDiffer;

    public RowReader(Table table, Channel channel, RowGeometry geometry)
    {
        (this.table, this.channel, this.geometry, usualWidth) = (table, channel, geometry, table.UsualWidth);
        (int Row, ElectrodeArray Array)[] sample =
            channel.Factor is null && channel.Measured.Length < 2
                ? []
                :
                [
                    .. table
                        .Sample.Take(100)
                        .Select(row => (Row: row, Array: geometry.At(row, out _, out _)!))
                        .Where(pair => pair.Array is { IsIdeal: false }),
                ];
        factorsDiffer = Differs(sample.Select(pair => FactorRatio(pair.Row, pair.Array)), ratio =>
            Say(
                "factors-differ",
                ("ratio", ratio),
                ("used", Say(channel.Listed is null ? "geometry-factor-used" : "listed-resistivity-used"))
            )
        );
        resistivitiesDiffer = Differs(
            sample.Select(pair => channel.Listed?.Value(pair.Row) / channel.Computed(pair.Array, pair.Row)),
            ratio => Say("resistivities-differ", ("ratio", ratio))
        );
    }

    /// <summary>Whether readings of either sign are kept, as they are in a profile.</summary>
    public bool KeepsNegative { get; init; }

    public Reading? Read(int row, RowNotices notices)
    {
        int number = channel.Measured[0].Origin?.Row ?? table.Grid.RowNumber(row);
        if (table.Withheld?.Invoke(row) is { } why)
        {
            notices.Add(NoticeKind.LeftOut, number, why);
            return null;
        }

        // The rows of repeats beside a merged ρa make one reading.
        if (channel.Listed is { } listed && table.Grid.IsMerged(row, listed.Index))
        {
            return null;
        }

        ElectrodeArray? array = geometry.At(row, out Statement? problem, out bool repeatedAbove);
        // An instrument writes 0 for a dead reading, and a crew for one that it skipped.
        bool isDead =
            KeepsNegative
            && (table.Grid.Known is not null || table.Format is not null)
            && channel.Measured[0].Number(row) == 0;
        if (channel.IsUnmeasured(row) && !isDead && !HasLostItsPlace(row))
        {
            if (array is not null && channel.HalfMn is null)
            {
                notices.Add(
                    NoticeKind.LeftOut,
                    number,
                    channel.Measured[0].Origin is null ? Say("not-measured") : Say("not-measured-at", ("array", array))
                );
            }

            return null;
        }

        problem = HasLostItsPlace(row)
            ? Say("row-width", ("values", table.Grid.Width(row)), ("usual", usualWidth))
            : problem;
        Reading? reading =
            array is null || problem is not null ? null : Measure(row, number, array, notices, out problem);
        if (reading is null)
        {
            notices.LeaveOut(number, problem!);
        }
        else if (repeatedAbove)
        {
            notices.Add(NoticeKind.Assumption, number, Say("length-repeated"));
        }

        return reading;
    }

    /// <summary>Half a unit of the last digit written, over the value: how much of a disagreement is mere rounding.</summary>
    private static double Rounding(Column? column, int row)
    {
        ReadOnlySpan<char> text = column is null ? [] : column.Text(row);
        int exponent =
            text.IndexOfAny('e', 'E') is > 0 and var e
            && int.TryParse(text[(e + 1)..], CultureInfo.InvariantCulture, out int power)
                ? power
                : 0;
        ReadOnlySpan<char> fraction = text[
            (text.LastIndexOfAny('.', ',') is >= 0 and var mark ? mark + 1 : text.Length)..
        ];
        int decimals = fraction.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : fraction.Length;
        return column?.Number(row) is { } value and not 0
            ? 0.5 * Math.Pow(10, exponent - decimals) / Math.Abs(value)
            : 0;
    }

    /// <summary>Between blanks a missing value shifts the rest, and between commas so does a decimal comma.</summary>
    private bool HasLostItsPlace(int row) =>
        table.Grid.Separator switch
        {
            ' ' => table.Grid.Width(row) < usualWidth || table.Grid.IsNumber(row, usualWidth),
            ',' => table.Grid.Width(row) > usualWidth
                && table.Columns.All(column => column.Index < table.Grid.Width(row) - 1 || column.Header.Length == 0)
                && table.Name is null
                && table.Grid.IsNumber(row, table.Grid.Width(row) - 1),
            _ => false,
        };

    private bool Differs(IEnumerable<double?> ratios, Func<double, Statement> notice)
    {
        double? ratio = ReadingEvidence.Compare(ratios) is { IsOne: false } compared ? compared.Middle : null;
        if (ratio is not null)
        {
            table.Notices.Add(new(NoticeKind.Inconsistent, notice(ratio.Value)));
        }
        return ratio is not null;
    }

    private double? FactorRatio(int row, ElectrodeArray array) => channel.FactorRatio(array, row, geometry.Key.Unit);

    private Reading? Measure(int row, int number, ElectrodeArray array, RowNotices notices, out Statement? problem)
    {
        (double Mean, double? Error)? resistance = channel.Resistance(row);
        double? computed = channel.Computed(array, row);
        double? listed = channel.Listed?.Value(row) is { } stored && (stored != 0 || computed is null) ? stored : null;
        problem = (listed ?? computed) switch
        {
            null when resistance is not null && channel.Listed is null => Say("resistance-without-factor"),
            null => Array.Find([.. channel.Measured, .. channel.Currents], column => column.Value(row) is null)
                is { } faulty
                ? faulty.NoNumber(row)
                : Say("current-zero"),
            { } any when KeepsNegative && double.IsFinite(any) => null,
            <= 0 and var value => Say("resistivity-not-positive", ("value", value)),
            { } value when !(value >= Limits.LowestResistivity && value <= Limits.HighestResistivity) => Say(
                "resistivity-beyond-limits",
                ("value", value)
            ),
            _ => null,
        };
        if (problem is not null)
        {
            return null;
        }

        double rho = listed ?? computed ?? 0;
        CheckArithmetic(row, number, array, listed, computed, notices);
        double[] decay = table.Decay.At(row);
        double? mean = decay is [] ? null : DecayWindow.Mean(table.Decay.Windows, decay);
        double? chargeability = table.Decay.Unit is null ? channel.Chargeability?.Number(row) ?? mean : mean;
        Unit? unit = null;
        double? error = channel.Error?.Read(row, out unit) is { } stated
            ? Math.Abs(
                stated
                    * (unit?.Factor ?? 0.01)
                    / unit?.Dimension switch
                    {
                        Dimension.Resistivity => rho,
                        Dimension.Resistance => rho / array.GeometricFactor,
                        _ => 1,
                    }
            )
            : resistance?.Error / resistance?.Mean;
        return new(array, rho)
        {
            Row = number,
            ErrorPercent =
                error is { } relative && double.IsFinite(relative) ? Math.Min(1e6, 100 * Math.Abs(relative)) : null,
            ApparentChargeability = chargeability,
            Decay = [.. decay],
            ChargeabilityError =
                channel.ChargeabilityError is { } scatter && chargeability is not null
                    ? scatter.Number(row)
                        * (
                            scatter.Unit?.Symbol == "%" && channel.Chargeability?.Unit?.Symbol != "%"
                                ? chargeability / 100
                                : 1
                        )
                    : null,
            Voltage = channel.Voltage(row),
        };
    }

    private void CheckArithmetic(
        int row,
        int number,
        ElectrodeArray array,
        double? listed,
        double? computed,
        RowNotices notices
    )
    {
        const double slack = 0.01;
        if (
            !factorsDiffer
            && !array.IsIdeal
            && FactorRatio(row, array) is { } ratio
            && Math.Abs(ratio - 1) > slack + Rounding(channel.Factor, row)
        )
        {
            notices.Add(
                NoticeKind.Inconsistent,
                number,
                Say("more-factors-disagree"),
                Say(
                    "factor-disagrees",
                    ("listed", channel.Factor!.Text(row).ToString()),
                    ("array", array),
                    ("computed", Math.Abs(array.GeometricFactor))
                )
            );
        }

        if (channel.Listed is not null && listed is null)
        {
            notices.Add(NoticeKind.Assumption, number, Say("resistivity-computed"));
        }

        if (
            listed is null
            && channel.HasVoltageAndCurrent
            && (channel.Voltages[0].Value(row) is null || channel.Currents[0].Value(row) is null)
            && channel.Voltages.Length == 1
        )
        {
            notices.Add(NoticeKind.Assumption, number, Say("resistance-used"));
        }

        Column? witness = channel.Voltages.FirstOrDefault() ?? channel.Resistances.FirstOrDefault();
        if (
            !resistivitiesDiffer
            && listed is { } given
            && computed is { } made
            && Math.Abs(Math.Abs(given / made) - 1) is var off
            && off > slack
            && off
                > slack
                    + Rounding(channel.Listed, row)
                    + Rounding(witness, row)
                    + Rounding(channel.Currents.FirstOrDefault(), row)
        )
        {
            notices.Add(
                NoticeKind.Inconsistent,
                number,
                Say("more-resistivities-disagree"),
                Say("resistivity-disagrees", ("listed", given), ("computed", made))
            );
        }

        if (
            listed is null
            && channel.HasVoltageAndCurrent
            && channel.Resistance(row, listedOnly: true) is (var ohms, _)
            && channel.Resistance(row) is (var divided, _)
            && Math.Abs(Math.Abs(ohms / divided) - 1)
                > slack
                    + Rounding(channel.Resistances[0], row)
                    + Rounding(witness, row)
                    + Rounding(channel.Currents[0], row)
        )
        {
            notices.Add(
                NoticeKind.Inconsistent,
                number,
                Say("more-resistances-disagree"),
                Say("resistance-disagrees", ("listed", ohms), ("computed", divided))
            );
        }
    }
}
