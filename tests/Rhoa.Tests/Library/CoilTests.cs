using System.Globalization;
using System.Numerics;

namespace Rhoa.Tests.Library;

public class CoilTests
{
    private static readonly CoilSurvey Explorer = new(
        [CoilOrientation.Hcp, CoilOrientation.Vcp],
        [1.48, 2.82, 4.49],
        [1e4],
        0.3
    );
    private static readonly CoilSurvey Slingram = new(
        [CoilOrientation.Hcp],
        [50],
        [110, 220, 440, 880, 1760, 3520, 7040, 14080],
        1
    );
    private static readonly LayeredEarth Resistor = new([80, 1200, 12], [3, 10]);

    [Fact]
    public void Three_orientations_give_the_reference_table()
    {
        static double[] Numbers(string cell) =>
            [
                .. cell.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
            ];
        string[][] rows =
        [
            .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "reference", "coils.csv"))
                .Skip(1)
                .Select(line => line.Split(',')),
        ];
        Assert.Equal(3, rows.DistinctBy(row => row[2]).Count());
        Assert.All(rows, row =>
        {
            CoilField field = new CoilSurvey(
                [Enum.Parse<CoilOrientation>(row[2], ignoreCase: true)],
                Numbers(row[3]),
                Numbers(row[4]),
                Numbers(row[5])[0]
            ).Fields(new(Numbers(row[0]), Numbers(row[1])))[0];
            Assert.InRange(
                (
                    (new Complex(field.InPhase, field.Quadrature) / new Complex(Numbers(row[6])[0], Numbers(row[7])[0]))
                    - 1
                ).Magnitude,
                0,
                1e-7
            );
        });
    }

    /// <summary>A magnetic insulator mirrors the transmitter, (μ − 1)/(μ + 1) times as strong. A skin of air must give the same by the filter.</summary>
    [Theory]
    [InlineData(CoilOrientation.Hcp, 100)]
    [InlineData(CoilOrientation.Vcp, 100)]
    [InlineData(CoilOrientation.Prp, 0)]
    public void A_magnetic_top_layer_gives_what_it_does_under_a_skin_of_air(CoilOrientation orientation, double primary)
    {
        CoilField raised = new CoilSurvey([orientation], [2], [100], 0.4).TotalFields(new([1e6], []), [1.5])[0];
        CoilField covered = new CoilSurvey([orientation], [2], [100]).Fields(new([1e9, 1e6], [0.4]), [1, 1.5])[0];
        Assert.InRange(Math.Abs(covered.InPhase), 1, 30);
        Assert.Equal(primary + covered.InPhase, raised.InPhase, 1e-5);
    }

    [Fact]
    public void The_total_field_at_the_centre_of_a_loop_over_an_insulator_is_one_over_its_diameter()
    {
        Made.Close(1 / 100.0, new LoopSurvey(50, [0], [1]).TotalFields(new([1e8], []))[0].Hz.Real, 1e-7);
        Assert.Throws<ArgumentException>(() => new LoopSurvey(50, [50], [1]).TotalFields(Resistor));
    }

    /// <summary>In mS/m for a thousandth, as McLachlan, Blanchy and Binley (2021) give them in EMagPy.</summary>
    [Theory]
    [InlineData(CoilOrientation.Hcp, 1.48, 0, 24.87)]
    [InlineData(CoilOrientation.Vcp, 4.49, 0, 2.810)]
    [InlineData(CoilOrientation.Hcp, 2.82, 1, 9.223)]
    [InlineData(CoilOrientation.Vcp, 1.48, 1, 77.91)]
    public void A_factory_scale_is_the_published_one(
        CoilOrientation orientation,
        double separation,
        double height,
        double scale
    ) => Made.Close(scale, Meter.FactoryScale(new(orientation, separation, 1e4), height) / 10, 0.01);

    [Fact]
    public void Over_a_good_conductor_a_meter_reads_low_and_the_fit_does_not()
    {
        LoopSounding station = Metered(new([2], []));
        Assert.InRange(station.Readings[2].ApparentConductivity ?? 0, 100, 300);
        Made.Close(2, station.Invert(new() { Quick = true }).Earth.Resistivities.Single(), 1e-4);
    }

    [Fact]
    public void Two_readings_give_a_depth_only_where_enough_is_held()
    {
        LoopSounding station = Metered(new([100, 10], [1.2]));
        station = station with { Readings = [station.Readings[0], station.Readings[3]] };

        // Only a stated error makes the fit exact: without one, it allows for an uncalibrated meter.
        InversionOptions options = new()
        {
            Layers = 2,
            Quick = true,
            ErrorPercent = 1,
        };
        Assert.Equal(
            "too-few-coils",
            Refusal.Of(Assert.Throws<ArgumentException>(() => station.Invert(options)))?.Code
        );
        LoopInterpretation fit = station.Invert(options with { Constraints = [LayerConstraint.Parse("rho1=100")] });
        Made.Close(1.2, fit.Earth.Thicknesses[0], 1e-3);
        Assert.Contains(fit.Notices, notice => notice.Code == "no-spare-readings");
    }

    [Fact]
    public void Boreholes_pin_the_offsets_of_a_meter_and_take_the_bias_from_its_depths()
    {
        double[] offsets = [4, 2, 3, 5, 1, 4];
        static double Depth(int i) => 0.5 + (i / 12.0);
        InversionOptions options = new()
        {
            Layers = 2,
            Quick = true,
            Constraints = [LayerConstraint.Parse("rho1=20")],
        };
        LoopSounding[] line =
        [
            .. Enumerable
                .Range(0, 24)
                .Select(i =>
                    Metered(new([20, 150], [Depth(i)]), offsets) with
                    {
                        Name = $"M{i}",
                        Location = new(10.0 * i),
                    }
                ),
        ];
        Borehole Hole(int i, double x) =>
            new($"B{i}", [new(0, Depth(i), "water"), new(Depth(i), 9, "rock")]) { Location = new(x) };
        LoopCalibration calibration = new(
            line.Select(loop => new CalibrationStation(loop, options)),
            new() { Boreholes = [Hole(2, 20), Hole(11, 110.5), Hole(22, 220), Hole(5, 400)] }
        );
        double Bias(LoopCalibration? applied) =>
            line.Select(
                    (loop, i) =>
                        Math.Abs(
                            ((loop with { Calibration = applied }).Invert(options).Earth.Thicknesses[0] / Depth(i)) - 1
                        )
                )
                .Average();

        bool IsWarned(LoopCalibration? applied) =>
            (line[0] with { Calibration = applied })
                .Invert(options)
                .Notices.Any(notice => notice.Code == "meter-not-calibrated");

        Assert.Equal((true, false), (IsWarned(null), IsWarned(calibration)));
        Assert.InRange(Bias(null), 0.08, 1);
        Assert.InRange(Bias(calibration), 0, 0.03);
        Assert.All(calibration.Pairs.Zip(offsets), pair =>
            Assert.InRange(Math.Abs(pair.First.Offset.Value - pair.Second) / pair.First.Offset.StandardError, 0, 2.5)
        );
        Assert.Equal((3, "logs-pin-nothing"), (calibration.Pins, calibration.Notices.Single().Code));
        Assert.InRange(calibration.MisfitAfter, 0, calibration.MisfitBefore / 5);
    }

    /// <summary>Coils that are truly 49.3 m apart, read against the primary field of 50 m.</summary>
    [Fact]
    public void A_wrong_separation_is_found_from_the_in_phase_parts()
    {
        CoilSurvey truly = new([CoilOrientation.Hcp], [49.3], Slingram.Pairs.Select(pair => pair.Frequency), 1);
        double excess = Math.Pow(50 / 49.3, 3);
        IEnumerable<LoopSounding> line = Enumerable
            .Range(0, 8)
            .Select(i => new LoopSounding(
                $"S{i}",
                truly
                    .TotalFields(new([100, 15 + (3 * i)], [8 + (2 * i)]))
                    .Select(field => new LoopReading(
                        0,
                        50,
                        field.Pair.Frequency,
                        (excess * field.InPhase) - 100,
                        excess * field.Quadrature
                    ))
            )
            {
                Height = 1,
            });
        LoopCalibration calibration = new(line.Select(loop => new CalibrationStation(loop, new() { Layers = 2 })));
        Assert.Equal(-0.7, calibration.SeparationErrors.Single().Error.Value, 0.06);
        Assert.Equal(("calibration-unpinned", 0), (calibration.Notices.Single().Code, calibration.Pairs.Length));
        Assert.Equal(
            "calibration-needs-pins",
            Refusal
                .Of(
                    Assert.Throws<ArgumentException>(() =>
                        new LoopCalibration([new(Metered(new([100, 10], [1.2])), new())])
                    )
                )
                ?.Code
        );
    }

    [Fact]
    public void Coils_give_the_thickness_that_a_sounding_leaves_open()
    {
        Interpretation fit = (Made.Sounding(Resistor, 0.02) with { Loop = Coils(Resistor) }).Invert(
            new() { Layers = 3, Target = new(null, 30) }
        );
        (LikelyRange both, LikelyRange alone) = (fit.Ranges!.Target!.Top, fit.DataSets[0].Alone!.Ranges!.Target!.Top);
        Assert.InRange(13, both.Low, both.High);
        Assert.InRange(both.High / both.Low, 1, 0.7 * alone.High / alone.Low);
        Assert.InRange(fit.DataSets[1].Rms, 0, 0.5);
        Assert.True(fit.Verdict.IsPassed);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Two_kinds_of_data_from_different_ground_are_at_odds(bool isQuick) =>
        Assert.EndsWith(
            "at-odds",
            (Made.Sounding(Resistor, 0.02) with { Loop = Coils(new([8, 300], [6])) })
                .Invert(new() { Quick = isQuick })
                .Notices[0]
                .Code,
            StringComparison.Ordinal
        );

    [Fact]
    public void Stations_pair_by_name_unless_they_lie_apart_and_otherwise_by_place()
    {
        (string, Location?)[] loops = [("VES 1", null), ("2", new(500, 0)), ("L3", new(100, 3))];
        Assert.Equal(
            [0, 2, -1],
            StationPairing.Partners([("ves-1", null, 10), ("2", new(100, 0), 10), ("L4", new(300, 0), 10)], loops)
        );
        Assert.Equal([0], StationPairing.Partners([("a", null, 10)], [("b", null)]));
        Assert.Equal([-1], StationPairing.Partners([("a", new(0, 0), 10)], [("b", new(900, 0))]));
    }

    private static LoopSounding Metered(LayeredEarth earth, double[]? offsets = null) =>
        new(
            "meter",
            Explorer
                .Fields(earth)
                .Select((field, i) => LoopReading.OfMeter(field.Pair, field.ApparentConductivity + (offsets?[i] ?? 0)))
        )
        {
            Height = 0.3,
        };

    private static LoopSounding Coils(LayeredEarth earth) =>
        new(
            "coils",
            Slingram
                .Fields(earth)
                .Select(field => new LoopReading(0, 50, field.Pair.Frequency, field.InPhase, field.Quadrature))
        )
        {
            Height = 1,
        };
}
