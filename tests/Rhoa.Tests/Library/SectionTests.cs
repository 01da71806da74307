using System.Globalization;
using Rhoa.Formats;
using static Rhoa.Tests.Lines;

namespace Rhoa.Tests.Library;

public class SectionTests
{
    private static readonly LayeredEarth Ground = new([40, 600], [4]);
    private static readonly SectionOptions Quick = new() { Quick = true };

    /// <summary>
    /// Errors are in decades, and both their mean and their root mean square are bounded. The second is the larger, since it
    /// is mostly that of the probes in the bedrock, whose resistivity the readings bound only from below.
    /// </summary>
    [Theory]
    [InlineData("bedrock-dipoles", 2, 0.32, 0.49)]
    [InlineData("bedrock-schlumberger", 3, 0.29, 0.365)]
    [InlineData("hill-dipoles", 4, 0.08, 0.14)]
    public void Known_ground_is_found_within_its_ranges_and_blocky_is_nearer_at_bedrock(
        string name,
        int column,
        double mean,
        double rms
    )
    {
        string folder = Path.Combine(AppContext.BaseDirectory, "reference", "sections");
        Profile profile = FieldFile.Read(Path.Combine(folder, $"{name}.ohm")).Profiles[0];
        double[][] probes =
        [
            .. File.ReadLines(Path.Combine(folder, "truth.csv"))
                .Skip(1)
                .Select(line =>
                    Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))
                ),
        ];
        IEnumerable<double> Errors(ResistivitySection section) =>
            probes.Select(at => Math.Abs(Math.Log10(At(section, at[0], at[1]).Resistivity.Value / at[column])));
        double Off(ResistivitySection section) => Errors(section).Average();

        ResistivitySection smooth = profile.Invert();
        Assert.InRange(Off(smooth), 0, mean);
        Assert.InRange(Math.Sqrt(Errors(smooth).Average(error => error * error)), 0, rms);
        Assert.InRange(smooth.RmsPercent, 2.2, 3.3);
        Assert.InRange(
            probes.Average(at =>
                At(smooth, at[0], at[1]).Resistivity is var rho && rho.Low <= at[column] && at[column] <= rho.High
                    ? 1.0
                    : 0
            ),
            0.8,
            1
        );
        Assert.True(name[0] == 'h' || Off(profile.Invert(Quick with { Blocky = true })) < 0.9 * Off(smooth));
    }

    [Fact]
    public void Readings_that_no_ground_gives_show_nothing()
    {
        Random random = new(1);
        IEnumerable<Reading> readings =
            from first in Enumerable.Range(0, 16)
            from n in Enumerable.Range(1, 6)
            where first + n + 2 < 16
            select new Reading(
                ElectrodeArray.InLine(first + 1, first, first + n + 1, first + n + 2),
                100 * Math.Exp(4 * (random.NextDouble() - 0.5))
            );
        ResistivitySection section = new Profile("noise", readings).Invert(Quick);
        Assert.InRange(section.RmsPercent, 50, 200);
        Assert.Equal(("section-failed", 0), (section.Verdict.Failure?.Code, section.DepthReached));
    }

    [Fact]
    public void The_ground_fades_with_depth_and_its_ranges_widen()
    {
        ResistivitySection section = Line().Invert(new() { Target = new(150, null) });
        (SectionCell top, SectionCell bottom) = (At(section, 19, 1), At(section, 19, section.Cells[^1].Depth));
        Made.Close(40, top.Resistivity.Value, 0.1);
        Assert.True(top.Visibility > 0.9 && bottom.Visibility < 0.2);
        Assert.True(bottom.Resistivity.High / bottom.Resistivity.Low > 2 * top.Resistivity.High / top.Resistivity.Low);
        Assert.All(section.Tops.Where(one => one.Above.X is > 14 and < 24), one =>
        {
            Made.Close(4, one.Depth, 0.25);
            Assert.InRange(4, one.Least, one.Greatest);
        });
    }

    [Fact]
    public void Suspect_readings_are_left_out_by_name_and_each_can_be_overruled()
    {
        Reading[] clean = [.. Line().Readings];
        Reading[] readings = [.. clean, clean[3] with { Row = 900 }];
        (readings[20], readings[47]) = (Times(clean[20], -1), Times(clean[47], 3));
        ResistivitySection section = new Profile("", readings).Invert(Quick);
        Assert.Equal(
            [(3, ReadingVerdict.Repeated), (20, ReadingVerdict.Negative), (47, ReadingVerdict.Wild)],
            section.Readings.Select((one, i) => (i, one.Verdict)).Where(one => one.Verdict != ReadingVerdict.Used)
        );
        Assert.Equal(
            ["section-negative", "section-wild", "section-repeated"],
            section.Notices.Select(notice => notice.Code)
        );

        section = section.Profile.Invert(
            Quick with
            {
                Keep = [ReadingVerdict.Negative, ReadingVerdict.Repeated],
                KeepRows = [47],
            }
        );
        Assert.Equal(readings.Length, section.Used.Count());
    }

    [Fact]
    public void A_bad_electrode_is_found()
    {
        static bool Uses(Reading one) =>
            new[] { one.Array.A, one.Array.B, one.Array.M, one.Array.N }.Any(at => at!.Value.X == 18);
        Random random = new(3);
        ResistivitySection section = new Profile(
            "",
            Line().Readings.Select(one => Uses(one) ? Times(one, Math.Exp((2 * random.NextDouble()) - 1)) : one)
        ).Invert(Quick);
        Assert.Equal([18], section.Electrodes.Where(one => one.IsBad).Select(one => one.At.X));
        Assert.All(section.Readings, one => Assert.Equal(Uses(one.Reading), one.Verdict != ReadingVerdict.Used));
    }

    [Fact]
    public void Reciprocals_give_the_errors_and_a_pair_that_disagrees_is_left_out()
    {
        Reading[] swapped =
        [
            .. Line(0.05, 2)
                .Readings.Select(one => one with { Array = new(one.Array.M, one.Array.N, one.Array.A, one.Array.B) }),
        ];
        swapped[10] = Times(swapped[10], 2.5);
        ResistivitySection section = new Profile("", [.. Line(0.05).Readings, .. swapped]).Invert(Quick);
        Assert.Equal(swapped.Length, section.ReciprocalPairs);
        Assert.InRange(section.NoisePercent, 4, 6.5);
        Assert.Equal(
            [10, 10],
            section
                .Readings.Where(one => one.Verdict == ReadingVerdict.Unreciprocal)
                .Select(one => one.Reading.Row!.Value)
        );
    }

    [Fact]
    public void A_known_boundary_and_a_log_sharpen_the_contact()
    {
        static double Step(ResistivitySection section) =>
            At(section, 19, 4.9).Resistivity.Value / At(section, 19, 3.2).Resistivity.Value;
        Borehole log = new("BH1", [new(0, 4) { Resistivity = 40 }, new(4, 9) { Resistivity = 600 }])
        {
            Location = new(19, null, null),
        };
        Assert.InRange(Step(Line().Invert(Quick)), 1, 5);
        Assert.InRange(
            Step(
                Line()
                    .Invert(
                        Quick with
                        {
                            Boundaries =
                            [
                                [(-50, 4), (90, 4)],
                            ],
                        }
                    )
            ),
            10,
            22
        );
        Assert.InRange(Step(Line().Invert(Quick with { Boreholes = [log] })), 9, 22);
        Assert.Contains(
            Line().Invert(Quick with { Boreholes = [log with { Location = new(400, null, null) }] }).Notices,
            notice => notice.Code == "section-log-off-line"
        );
    }

    [Fact]
    public void Chargeability_is_found_from_readings_made_by_Seigels_rule()
    {
        LayeredEarth charged = new([40 / (1 - 0.005), 600 / (1 - 0.05)], [4]);
        Profile profile = new(
            "",
            Line()
                .Readings.Select(one =>
                    one with
                    {
                        ApparentChargeability =
                            1000 * (1 - (Made.Read(Ground, one.Array) / Made.Read(charged, one.Array))),
                    }
                )
        );
        ResistivitySection section = profile.Invert();
        Made.Close(5, At(section, 19, 1).Chargeability!.Value.Value, 0.15);
        Assert.InRange(section.ChargeabilityMisfitPercent!.Value, 0, 3);
        CellValue deep = At(section, 19, 7).Chargeability!.Value;
        Assert.InRange(50, deep.Low!.Value, deep.High!.Value);
        Assert.True(deep.Low > 10);
    }

    [Fact]
    public void What_is_not_one_line_on_the_ground_is_refused_by_name()
    {
        static string Refusal(Electrode odd) =>
            Assert
                .Throws<NotSupportedException>(() =>
                    new Profile("", [.. Line().Readings, new(new(new(0), new(6), new(2), odd), 50)]).Invert()
                )
                .Message;
        Assert.Contains("beside it", Refusal(new(4, 3)), StringComparison.Ordinal);
        Assert.Contains(
            "4,000",
            Assert
                .Throws<ArgumentException>(() =>
                    new Profile(
                        "",
                        Enumerable
                            .Range(0, 4000)
                            .Select(x => new Reading(ElectrodeArray.InLine(x, x + 3, x + 1, x + 2), 50))
                    ).Invert()
                )
                .Message,
            StringComparison.Ordinal
        );
        Assert.Throws<ArgumentException>(() => new Profile("", Line().Readings.Take(9)).Invert());
    }

    [Fact]
    public void Progress_rises_and_the_work_can_be_cancelled()
    {
        List<double> shares = [];
        Line().Invert(null, new Watcher(shares.Add));
        Assert.Equal(shares.Order(), shares);
        Assert.Equal(1, shares[^1]);

        using CancellationTokenSource source = new();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Line().Invert(null, new Watcher(_ => source.Cancel()), source.Token)
        );
    }

    /// <summary>Dipoles on 20 electrodes over two layers, by the filters, with uniform noise of a standard deviation.</summary>
    internal static Profile Line(double noise = 0.01, int seed = 1)
    {
        Random random = new(seed);
        IEnumerable<ElectrodeArray> arrays =
            from a in Enumerable.Range(1, 2)
            from n in Enumerable.Range(1, 6)
            from x in Enumerable.Range(0, 20 - (a * (n + 2)))
            select ElectrodeArray.InLine(2 * (x + a), 2 * x, 2 * (x + (a * (n + 1))), 2 * (x + (a * (n + 2))));
        return new(
            "Line",
            arrays.Select(
                (array, i) =>
                    new Reading(
                        array,
                        Made.Read(Ground, array) * (1 + (Math.Sqrt(12) * noise * (random.NextDouble() - 0.5)))
                    )
                    {
                        Row = i,
                    }
            )
        );
    }

    private static Reading Times(Reading reading, double factor) =>
        reading with
        {
            ApparentResistivity = factor * reading.ApparentResistivity,
        };

    private sealed class Watcher(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
