using System.Globalization;

namespace Rhoa.Nano.Tests;

public sealed class AdviceTests
{
    private static readonly LayeredEarth Aquifer = new([250, 30, 600], [2.5, 20]);

    [Fact]
    public void A_crew_that_follows_the_advice_overlaps_its_segments_and_stops_once_it_has_the_depth()
    {
        Terminal crew = new(new Flash());
        Assert.StartsWith("ERR", crew.Send("STOP").Single(), StringComparison.Ordinal);
        List<(double Ab, double Mn)> read = [];
        string[] fit = [],
            verdict = ["NO", ""];
        while (!verdict[^2].StartsWith("YES", StringComparison.Ordinal))
        {
            double[] next =
            [
                .. crew.Send("NEXT")[0]
                    .Split(' ')[1..]
                    .Select(word => double.Parse(word, CultureInfo.InvariantCulture)),
            ];
            read.Add((next[0], next[1]));
            crew.Measure(Aquifer, Survey.Schlumberger([next[0]], next[1]));
            (fit, verdict) = read.Count < 5 ? (fit, verdict) : (crew.Send("FIT 3"), crew.Send("STOP 30"));
        }

        Assert.Equal([1.5, 2, 3, 5, 7, 10, 15, 15, 20, 30, 50, 70, 70, 100, 150], read.Select(one => one.Ab));
        Assert.Equal([0.5, 3, 14], read.Select(one => one.Mn).Distinct());
        Assert.Equal(22.5, Terminal.Numbers(fit[1]).Sum(), 0.5);
        Assert.Equal("REACH 57", verdict[0]);
        Assert.StartsWith("NO that depth", crew.Send("STOP 100")[^2], StringComparison.Ordinal);
        crew.Send("UNDO");
        Assert.StartsWith("ERR", crew.Send("STOP").Single(), StringComparison.Ordinal);
    }

    /// <summary>The truth is the desktop's curve, and the readings are within 2 % of it.</summary>
    [Fact]
    public void Stop_says_no_while_the_curve_is_turning_and_yes_once_it_has_settled()
    {
        Random random = new(4);
        double[] spacings = [1.5, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150];
        (int settled, int sentHome) = (0, 0);
        for (int trial = 0; trial < 300; trial++)
        {
            double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
            LayeredEarth earth = new(
                [Between(10, 1000), Between(10, 1000), Between(10, 3000)],
                [Between(0.7, 3), Between(2, 20)]
            );
            Survey survey = Survey.Schlumberger(spacings[..random.Next(7, 14)], 0.5);
            double[] curve = survey.ApparentResistivities(earth);
            Terminal crew = new();
            foreach ((double spacing, double value) in spacings.Zip(curve))
            {
                crew.Add(spacing, 0.5, value * Between(0.98, 1.02));
            }

            crew.Send("FIT 3");
            bool isYes = crew.Send("STOP")[^2].StartsWith("YES", StringComparison.Ordinal);
            double slope =
                Math.Log(curve[^1] / curve[^2]) / Math.Log(spacings[curve.Length - 1] / spacings[curve.Length - 2]);
            Assert.False(isYes && slope is < -0.3 or (> 0.3 and < 0.5), $"{earth} ends with a slope of {slope}.");
            bool isSettled = curve[^3..].All(value => Math.Abs(Math.Log(value / earth.Resistivities[^1])) < 0.04);
            settled += isSettled ? 1 : 0;
            sentHome += isSettled && isYes ? 1 : 0;
        }

        Assert.InRange(settled, 10, 300);
        Assert.InRange(sentHome, 0.9 * settled, settled);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void The_top_of_a_hump_is_not_taken_for_the_last_layer(int layers)
    {
        Terminal crew = new Terminal().Measure(
            new([150, 600, 25], [2, 11.5]),
            Survey.Schlumberger([1.5, 2, 3, 4, 5, 7, 10, 15], 0.5)
        );
        crew.Send($"FIT {layers}");
        Assert.StartsWith("NO the curve", crew.Send("STOP")[^2], StringComparison.Ordinal);
    }

    [Fact]
    public void Wenner_and_resistance_entries_give_two_pi_a_R() =>
        Assert.Equal(
            [
                "62.832",
                "OK",
                "62.832",
                "OK",
                "62.832",
                "OK",
                "WENNER 30",
                "OK",
                "1 3 1 62.832",
                "2 15 5 62.832",
                "3 30 10 62.832",
                "OK",
            ],
            new Terminal().Type("ADDW 2 5\nADDW 10 50 50\nADDR 30 10 0.5\nNEXT\nREADINGS\n")
        );

    [Fact]
    public void A_warm_start_is_quick_and_gives_way_to_a_search_when_the_ground_turns()
    {
        (ReadingLog log, Random random) = (new(), new(1));
        (LayerFit warm, LayerFit cold) = (new(log), new(log));
        (int Warm, int Cold) steps = (0, 0);
        foreach (
            (ElectrodeArray array, double value) in Samples.Field.Arrays.Zip(
                Samples.Field.ApparentResistivities(Aquifer)
            )
        )
        {
            log.Add(
                (float)array.HalfAb!.Value,
                (float)array.HalfMn!.Value,
                (float)(value * (980 + (40 * random.NextDouble())) / array.GeometricFactor),
                1000
            );
            if (cold.Run(3, new()) == Fault.None)
            {
                Assert.Equal(Fault.None, warm.Update(3, new()));
                Assert.InRange(warm.RmsPercent, 0, (1.1 * cold.RmsPercent) + 0.2);
                steps = (steps.Warm + warm.LayerSteps, steps.Cold + cold.LayerSteps);
            }
        }

        Assert.InRange(steps.Warm, 1, 0.75 * steps.Cold);
    }

    [Fact]
    public void Signs_of_life_come_only_when_asked_for()
    {
        Terminal crew = new Terminal().Measure(Aquifer, Samples.Field);
        string[] plain = crew.Send("FIT 3"),
            busy = crew.Type("BUSY ON\nFIT 3\n")[1..];
        Assert.InRange(busy.Count(line => line == "BUSY"), 3, 20);
        Assert.Equal(plain, busy.SkipWhile(line => line == "BUSY"));
        Assert.Equal(plain, crew.Type("BUSY OFF\nFIT 3\n")[1..]);
    }
}
