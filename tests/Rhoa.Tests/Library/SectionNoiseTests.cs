using Rhoa.Benchmarks;

namespace Rhoa.Tests.Library;

/// <summary>Signal is never learnt as noise. The seeds are neither those that chose the constants nor the benchmark's.</summary>
public class SectionNoiseTests
{
    private static readonly SectionOptions Quick = new() { Quick = true };

    /// <summary>Each array over layers, twice, and over a box.</summary>
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1800, 18)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Exact_readings_are_fitted_closely(int seed)
    {
        ResistivitySection section = new RandomLine(seed).Read(0).Profile.Invert(Quick);
        Assert.True(section.Verdict.IsPassed);
        Assert.InRange(section.RmsPercent, 0, 1.5);
    }

    /// <summary>A level that is learnt from n readings is uncertain by about 1/√n, and more since the cells follow some.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_noise_that_is_learnt_is_the_noise_that_was_added(int seed)
    {
        (Profile profile, double added) = new RandomLine(seed, 60).Read(seed % 4 < 2 ? 3 : 7);
        ResistivitySection section = profile.Invert(Quick);
        double leeway = 0.08 + (2.5 / Math.Sqrt(profile.Readings.Length));
        Assert.True(section.Verdict.IsPassed);
        Assert.InRange(Math.Log(section.NoisePercent / added), -leeway, leeway);
    }

    /// <summary>These readings differ by only 4 %.</summary>
    [Fact]
    public void A_faint_signal_is_fitted_too()
    {
        ResistivitySection section = Shallow(new([40, 250], [6]), 16).Invert();
        Assert.InRange(section.RmsPercent, 0, 0.7);
        Assert.All(section.Cells, cell => Assert.True(cell.Resistivity.High > 1.1 * cell.Resistivity.Low));
    }

    [Fact]
    public void A_shallow_spread_over_two_layers_is_not_drawn_as_uniform()
    {
        ResistivitySection section = Shallow(new([100, 20], [5]), 30).Invert();
        SectionCell deepest = section.Cells.Where(cell => cell.Left.X == 28).MaxBy(cell => cell.Depth)!;
        Assert.InRange(section.RmsPercent, 0, 0.5);
        Assert.InRange(deepest.Resistivity.Value, 10, 70);
    }

    /// <summary>Exact readings of dipoles of 2 m, with n up to 4.</summary>
    private static Profile Shallow(LayeredEarth ground, int electrodes) =>
        new(
            "",
            from n in Enumerable.Range(1, 4)
            from x in Enumerable.Range(0, electrodes - 2 - n)
            let array = ElectrodeArray.InLine(2 * (x + 1), 2 * x, 2 * (x + n + 1), 2 * (x + n + 2))
            select new Reading(array, Made.Read(ground, array))
        );
}
