using FsCheck;
using FsCheck.Xunit;
using Xunit.Abstractions;

namespace Rhoa.Nano.Tests;

public sealed class CurveTests(ITestOutputHelper output)
{
    private static readonly double[] Spacings = [.. Enumerable.Range(0, 29).Select(i => 0.2 * Math.Pow(10, i / 6.1))];

    /// <summary>MN/AB of the ideal array, the widest of each Gauss rule, Wenner's and the widest allowed.</summary>
    private static readonly double[] Shapes = [0, 0.0699, 0.2, 1 / 3.0, 0.6, 0.9];

    private static readonly Survey Sweep = new(
        Shapes.SelectMany(shape => Spacings.Select(s => ElectrodeArray.Schlumberger(s, shape * s)))
    );

    [Property(MaxTest = 200, Replay = "11,13")]
    public void Any_reading_and_its_weights_agree_with_the_core(DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        LayeredEarth earth = Samples.Earth(random, 100);
        float spacing = (float)random.LogUniform(0.1, 1e4);
        float halfMn = random.Next(3) == 0 ? 0 : (float)random.LogUniform(0.0011, 0.9 * spacing);
        bool isWenner = random.Next(4) == 0;
        double[] exact = new double[1];
        double[] slopes = new double[(2 * earth.LayerCount) - 1];
        new Survey([
            isWenner ? ElectrodeArray.Wenner(spacing) : ElectrodeArray.Schlumberger(spacing, halfMn),
        ]).Differentiate(earth, exact, slopes);

        SoundingCurve curve = new();
        EarthModel model = Samples.Port(earth);
        Assert.Equal(
            Fault.None,
            isWenner
                ? curve.Wenner(model, spacing, out float value)
                : curve.Schlumberger(model, spacing, halfMn, out value)
        );
        Assert.Equal(1, value / exact[0], 1e-3);
        Assert.Equal(1, Enumerable.Range(0, earth.LayerCount).Sum(curve.Weight), 1e-3);
        Assert.All(Enumerable.Range(0, earth.LayerCount), i => Assert.Equal(slopes[i], curve.Weight(i), 1e-3));
        Assert.All(Enumerable.Range(earth.LayerCount, earth.LayerCount - 1), k =>
            Assert.Equal(slopes[k], curve.Sums[1 + k] / value, 3e-3)
        );
    }

    [Theory]
    [InlineData(100, 1e-3)]
    [InlineData(1000, 2e-3)]
    [InlineData(EarthModel.TrustedContrast, 1e-2)]
    [InlineData(1e4, 2e-2)]
    [InlineData(1e6, 1e-1)]
    public void The_worst_error_of_a_reading_that_is_given_is_bounded(double contrast, double bound)
    {
        Random random = new(1);
        SoundingCurve curve = new();
        double worst = 0;
        for (int i = 0; i < 200; i++)
        {
            LayeredEarth earth = Samples.Earth(random, contrast);
            EarthModel model = Samples.Port(earth);
            foreach ((ElectrodeArray array, double exact) in Sweep.Arrays.Zip(Sweep.ApparentResistivities(earth)))
            {
                Fault fault = curve.Schlumberger(model, (float)array.HalfAb!, (float)array.HalfMn!, out float value);
                Assert.True(fault == Fault.None || (fault == Fault.Contrast && contrast > 1e4));
                worst = fault == Fault.None ? Math.Max(worst, Math.Abs((value / exact) - 1)) : worst;
            }
        }

        output.WriteLine($"contrast {contrast}: worst error {worst:E1}");
        Assert.InRange(worst, 0, bound);
    }

    [Fact]
    public void Two_layers_agree_with_the_image_series()
    {
        // 100 on 300 Ω·m, so k = 1/2; h = 5 m and a = 8 m.
        double images = Enumerable
            .Range(1, 60)
            .Sum(n => Math.Pow(0.5, n) * ((1 / double.Hypot(1, n * 1.25)) - (1 / double.Hypot(2, n * 1.25))));
        Assert.Equal(Fault.None, new SoundingCurve().Wenner(Samples.Port(new([100, 300], [5])), 8, out float value));
        Assert.Equal(100 * (1 + (4 * images)), value, 0.01);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(10, 2)]
    [InlineData(300, 3)]
    public void A_reading_takes_a_step_for_each_layer_and_wavenumber(float halfMn, int gaussPoints)
    {
        SoundingCurve curve = new();
        curve.Schlumberger(Samples.Port(new([10, 20, 30, 40, 50, 60], [1, 1, 1, 1, 1])), 1000, halfMn, out _);
        Assert.Equal(5 * 33 * gaussPoints, curve.LayerSteps);
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    [InlineData(-1)]
    [InlineData(1e-30f)]
    public void The_library_refuses_an_impossible_number_anywhere(float bad)
    {
        EarthModel model = Samples.Port(new([100, 10], [5]));
        SoundingCurve curve = new();
        Assert.Equal(Fault.Resistivity, model.Set([1, bad], [1], 2));
        Assert.Equal(Fault.Thickness, model.Set([1, 1], [bad], 2));
        Assert.Equal([100, 10, 5], Samples.Parameters(model));
        Assert.Equal(Fault.Spacing, curve.Wenner(model, bad, out _));
        Assert.Equal(Fault.Spacing, curve.Schlumberger(model, bad, 0, out _));
        Assert.Equal(Fault.HalfMn, curve.Schlumberger(model, 10, bad, out _));
        Assert.Throws<ArgumentOutOfRangeException>(() => curve.Weight(0));
        Assert.Equal(Fault.Voltage, Electrodes.ApparentResistivity(10, 1, bad, 1, out _));
        Assert.Equal(Fault.Current, Electrodes.ApparentResistivity(10, 1, 1, bad, out _));
    }

    [Fact]
    public void The_geometric_factor_of_a_Wenner_array_is_two_pi_a()
    {
        Assert.Equal(Fault.None, Electrodes.GeometricFactor(15, 5, out float factor));
        Assert.Equal(20 * Math.PI, factor, 1e-5);
    }
}
