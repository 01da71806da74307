using FsCheck;
using FsCheck.Xunit;
using Xunit.Abstractions;

namespace Rhoa.Nano.Tests;

public sealed class FitTests(ITestOutputHelper output)
{
    private static readonly LayeredEarth Aquifer = new([250, 30, 600], [2.5, 20]);

    [Theory]
    [InlineData(new[] { 75.0 }, new double[0])]
    [InlineData(new[] { 1000.0, 10 }, new[] { 6.0 })]
    [InlineData(new[] { 250.0, 30, 600 }, new[] { 2.5, 20 })]
    [InlineData(new[] { 20.0, 400, 15 }, new[] { 2.0, 15 })]
    [InlineData(new[] { 10.0, 80, 900 }, new[] { 2.0, 25 })]
    [InlineData(new[] { 2000.0, 200, 5 }, new[] { 3.0, 20 })]
    [InlineData(new[] { 80.0, 400, 25, 500 }, new[] { 1.5, 6, 40 })]
    public void Exact_readings_give_back_their_earth(double[] resistivities, double[] thicknesses)
    {
        (_, EarthModel model) = Fit(
            Samples.Field,
            Samples.Field.ApparentResistivities(new(resistivities, thicknesses)),
            resistivities.Length
        );
        Samples.AssertClose([.. resistivities, .. thicknesses], Samples.Parameters(model), 0.01);
    }

    [Fact]
    public void A_Wenner_sounding_is_one_segment()
    {
        Survey survey = Survey.Wenner([1, 1.5, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 200]);
        (LayerFit fit, EarthModel model) = Fit(survey, survey.ApparentResistivities(Aquifer), 3);
        Samples.AssertClose([250, 30, 600, 2.5, 20], Samples.Parameters(model), 0.01);
        Assert.False(fit.LacksOverlap);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Segments_are_shifted_onto_the_longest_MN_in_either_order(bool inwards)
    {
        Survey survey = new(inwards ? Samples.Field.Arrays.Reverse() : Samples.Field.Arrays);
        double[] factors =
        [
            .. survey.Arrays.Select(array =>
                array.HalfMn switch
                {
                    0.5 => 1.18,
                    3 => 0.9,
                    _ => 1,
                }
            ),
        ];
        (LayerFit fit, EarthModel model) = Fit(
            survey,
            survey.ApparentResistivities(Aquifer).Zip(factors, (a, b) => a * b),
            3
        );
        Samples.AssertClose([250, 30, 600, 2.5, 20], Samples.Parameters(model), 0.01);
        Samples.AssertClose(factors, Enumerable.Range(0, survey.Count).Select(i => (double)fit.SegmentFactor(i)), 1e-3);
    }

    [Theory]
    [InlineData(2, 100)]
    [InlineData(3, 98)]
    [InlineData(4, 95)]
    public void The_search_does_as_well_as_the_desktop_started_from_the_truth(int layers, int leastMatches)
    {
        Random random = new(layers);
        (int matches, int mostSteps) = (0, 0);
        for (int i = 0; i < 100; i++)
        {
            LayeredEarth truth = new(
                Enumerable.Range(0, layers).Select(_ => random.LogUniform(10, 1000)),
                Enumerable.Range(0, layers - 1).Select(layer => random.LogUniform(1, 5) * Math.Pow(3.5, layer))
            );
            double[] observed =
            [
                .. Samples
                    .Field.ApparentResistivities(truth)
                    .Select(value => value * (0.95 + (0.1 * random.NextDouble()))),
            ];
            (LayerFit fit, EarthModel model) = Fit(Samples.Field, observed, layers);
            Sounding sounding = new(
                "noisy",
                Samples.Field.Arrays.Zip(observed, (array, value) => new Reading(array, value))
            );
            matches +=
                fit.RmsPercent
                <= 1.02
                    * sounding
                        .Invert(
                            new()
                            {
                                Layers = layers,
                                StartingModel = truth,
                                Quick = true,
                            }
                        )
                        .Rms
                    ? 1
                    : 0;
            mostSteps = Math.Max(mostSteps, fit.LayerSteps);

            // The misfit that is reported must be that of the model that is reported.
            double[] found = Samples.Parameters(model);
            double[] fitted = Samples.Field.ApparentResistivities(new(found[..layers], found[layers..]));
            Assert.Equal(
                100
                    * Math.Sqrt(
                        observed
                            .Select((value, k) => Math.Pow(Math.Log(fitted[k] * fit.SegmentFactor(k) / value), 2))
                            .Average()
                    ),
                fit.RmsPercent,
                0.02
            );
        }

        output.WriteLine($"{layers} layers: {matches} of 100 matched, in at most {mostSteps} layer steps");
        Assert.InRange(matches, leastMatches, 100);
        Assert.True(layers > 3 || mostSteps < 25_000);
    }

    [Property(MaxTest = 60, Replay = "5,7")]
    public void Any_twenty_readings_are_fitted_or_refused_within_the_budget(DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        ReadingLog log = new();
        (double level, double scatter, double shape) = (
            random.LogUniform(1e-3, 1e7),
            random.LogUniform(1.01, 1e6),
            random.LogUniform(1e-3, 1)
        );
        while (log.Count < 20)
        {
            float halfAb = (float)Math.Clamp(random.LogUniform(0.005, 2e4), 0.01, 1e4);
            float halfMn = (float)Math.Clamp(halfAb * random.LogUniform(shape, 2), 1e-3, 0.9 * halfAb);
            Electrodes.GeometricFactor(halfAb, halfMn, out float factor);
            float milliamps = (float)random.LogUniform(1e-3, 1e6);
            log.Add(
                halfAb,
                halfMn,
                (float)(milliamps * level * random.LogUniform(1 / scatter, scatter) / factor),
                milliamps
            );
        }

        LayerFit fit = new(log);
        EarthModel model = new();
        Fault fault = fit.Run(3, model);
        Assert.Contains((fault, model.LayerCount), new[] { (Fault.None, 3), (Fault.Contrast, 0) });
        Assert.InRange(fit.RmsPercent, 0, 1e4);
        Assert.InRange(fit.LayerSteps, 1, 99_999);
    }

    [Fact]
    public void A_thin_conductor_is_called_loose_and_the_cover_is_not()
    {
        (LayerFit fit, _) = Fit(Samples.Field, Samples.Field.ApparentResistivities(new([300, 10, 300], [8, 1])), 3);
        Assert.True(fit.IsResistivityLoose(1) && fit.IsThicknessLoose(1));
        Assert.False(fit.IsResistivityLoose(0) || fit.IsResistivityLoose(2));
    }

    [Fact]
    public void An_interface_in_uniform_ground_is_called_loose() =>
        Assert.True(Fit(Samples.Field, Enumerable.Repeat(50.0, 20), 2).Fit.IsThicknessLoose(0));

    private static (LayerFit Fit, EarthModel Model) Fit(Survey survey, IEnumerable<double> observed, int layers)
    {
        LayerFit fit = new(Samples.Log(survey, observed));
        EarthModel model = new();
        Assert.Equal(Fault.None, fit.Run(layers, model));
        return (fit, model);
    }
}
