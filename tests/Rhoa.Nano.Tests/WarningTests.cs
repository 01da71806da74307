using FsCheck;
using FsCheck.Xunit;

namespace Rhoa.Nano.Tests;

public sealed class WarningTests
{
    [Theory]
    [InlineData(20, 0.5, 215, "")]
    [InlineData(20, 0.5, 225, "steep rise")]
    [InlineData(20, 0.5, 10, "")]
    [InlineData(5, 0.5, 40, "steep rise")]
    [InlineData(20, 1, 250, "steep rise")]
    [InlineData(20, 4, 250, "")]
    [InlineData(10, 2, 119, "")]
    [InlineData(10, 2, 121, "poor overlap")]
    [InlineData(10, 2, 82, "poor overlap")]
    [InlineData(10, 0.5, 130, "poor repeat")]
    [InlineData(200, 0.5, 100, "weak voltage")]
    public void A_reading_is_checked_against_100_ohm_m_at_10_m(
        double halfAb,
        double halfMn,
        double resistivity,
        string warning
    )
    {
        Terminal terminal = new();
        terminal.Add(10, 0.5, 100);
        string[] reply = terminal.Add(halfAb, halfMn, resistivity);
        Samples.AssertClose([resistivity], Terminal.Numbers(reply[0]), 1e-4);
        Assert.Equal(warning, Warnings(reply));
    }

    [Fact]
    public void The_limits_can_be_changed()
    {
        Terminal terminal = new();
        Assert.Equal("", Warnings(terminal.Send("ADD 10 1 1 10")));
        Assert.Equal(["OK", "RISE 5", "OVERLAP 2.5", "MV 3", "OK"], terminal.Type("LIMITS 5 2.5 3\nLIMITS\n"));
        Assert.Equal("poor repeat, weak voltage", Warnings(terminal.Send("ADD 10 1 1.03 10")));
    }

    [Property(MaxTest = 100, Replay = "17,19")]
    public void Layered_ground_never_rises_too_steeply(DoNotSize<int> seed)
    {
        double[] curve = Samples.Field.ApparentResistivities(Samples.Earth(new(seed.Item), 1e4));
        ReadingLog log = Samples.Log(Samples.Field, curve.Select(value => value / curve.Min()));
        ReadingChecks strict = new() { RisePercent = 1 };
        Assert.All(Enumerable.Range(0, log.Count), i =>
            Assert.Equal(ReadingChecks.NoConflict, strict.SteepRise(log, i, out _))
        );
    }

    [Fact]
    public void A_high_contrast_warns_with_every_answer_and_a_hopeless_one_is_refused()
    {
        Terminal terminal = new();
        Assert.Equal("", Warnings(terminal.Send("MODEL 1000,1 2")));
        Assert.All(["MODEL 20000,1 2", "SCHL 30", "WENNER 30", "WEIGHTS SCHL 30"], line =>
            Assert.StartsWith("contrast over", Warnings(terminal.Send(line)), StringComparison.Ordinal)
        );
        terminal.Send("MODEL 1e7,0.1 2");
        Assert.StartsWith("ERR the contrast", Assert.Single(terminal.Send("SCHL 100")), StringComparison.Ordinal);
    }

    [Fact]
    public void Too_few_or_too_many_layers_are_called_out()
    {
        Terminal terminal = new Terminal().Measure(new([250, 30, 300], [2.5, 20]), Samples.Field);
        Assert.StartsWith("large shift, poor fit", Warnings(terminal.Send("FIT 2")), StringComparison.Ordinal);
        Assert.Equal("", Warnings(terminal.Send("FIT 3")));
        Assert.Equal("not fixed by the readings", Warnings(terminal.Send("FIT 4")));
    }

    [Fact]
    public void A_change_of_MN_with_no_overlap_is_called_out()
    {
        Survey survey = new([.. Samples.Segment(0.5, 1.5, 3, 5, 10), .. Samples.Segment(3, 15, 30, 50, 100)]);
        Assert.Equal(
            "MN changed with no overlap",
            Warnings(new Terminal().Measure(new([100, 20], [4]), survey).Send("FIT 2"))
        );
    }

    private static string Warnings(string[] reply) =>
        string.Join(
            ", ",
            reply
                .Where(line => line.StartsWith("WARN ", StringComparison.Ordinal))
                .Select(line => line[5..].Split(':')[0])
        );
}
