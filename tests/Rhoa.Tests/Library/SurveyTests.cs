namespace Rhoa.Tests.Library;

public class SurveyTests
{
    [Fact]
    public void A_Wenner_reading_over_two_layers_matches_the_handbook_series() =>
        Assert.Equal(147.52, Survey.Wenner([8]).ApparentResistivities(new([100, 300], [5]))[0], 0.005);

    [Fact]
    public void A_curve_and_its_Jacobian_allocate_nothing()
    {
        Survey survey = Survey.Schlumberger([1.5, 3, 10, 30, 100], 0.5);
        (double[] curve, double[] jacobian) = (new double[5], new double[25]);
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            survey.ApparentResistivities(Made.ThreeLayers, curve);
            survey.Differentiate(Made.ThreeLayers, curve, jacobian);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    [Fact]
    public void A_survey_longer_than_a_block_keeps_its_order()
    {
        Survey survey = Survey.Wenner(Enumerable.Range(1, 300).Select(a => (double)a));
        (double[] curve, double[] jacobian, double[] single) = (new double[300], new double[1500], new double[5]);
        survey.Differentiate(Made.ThreeLayers, curve, jacobian);
        Survey.Wenner([290]).Differentiate(Made.ThreeLayers, new double[1], single);
        Made.Close(Made.Read(Made.ThreeLayers, ElectrodeArray.Wenner(290)), curve[289], 1e-10);
        Assert.Equal(single[3], jacobian[(3 * 300) + 289], 1e-9);
    }

    [Theory]
    [InlineData(new[] { 100.0, -5 }, new[] { 2.0 }, "resistivities", "layer 2 is -5")]
    [InlineData(new[] { 100, double.NaN }, new[] { 2.0 }, "resistivities", "NaN")]
    [InlineData(new[] { 100.0, 20 }, new[] { 0.0 }, "thicknesses", "layer 1 is 0")]
    [InlineData(new[] { 100.0, 20 }, new[] { 2.0, 3 }, "thicknesses", "give 1")]
    public void A_bad_model_names_the_argument_and_its_value(
        double[] resistivities,
        double[] thicknesses,
        string argument,
        string words
    )
    {
        ArgumentException error = Assert.ThrowsAny<ArgumentException>(() =>
            new LayeredEarth(resistivities, thicknesses)
        );
        Assert.Equal(argument, error.ParamName);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_array_that_reads_nothing_is_refused()
    {
        Assert.ThrowsAny<ArgumentException>(() => new ElectrodeArray(new(-5), new(5), new(0, 1), new(0, -1)));
        Assert.ThrowsAny<ArgumentException>(() => ElectrodeArray.InLine(0, 10, 0, 5));
        Assert.ThrowsAny<ArgumentException>(() => ElectrodeArray.Schlumberger(3, 3));
    }

    [Fact]
    public void Named_arrays_are_recognised_again() =>
        Assert.Equal(
            [
                ArrayKind.Schlumberger,
                ArrayKind.Wenner,
                ArrayKind.DipoleDipole,
                ArrayKind.PoleDipole,
                ArrayKind.PolePole,
            ],
            new[]
            {
                ElectrodeArray.Schlumberger(5),
                ElectrodeArray.Wenner(0.1),
                ElectrodeArray.DipoleDipole(2, 3),
                ElectrodeArray.PoleDipole(2, 3),
                ElectrodeArray.PolePole(4),
            }.Select(a => a.Kind)
        );

    [Theory]
    [InlineData("H", 100.0, 10.0, 100.0)]
    [InlineData("KQ", 10.0, 100.0, 10.0, 1.0)]
    [InlineData("A", 1.0, 10.0, 10.0, 100.0)]
    [InlineData("descending", 10.0, 1.0)]
    public void The_curve_type_names_each_three_different_layers(string expected, params double[] resistivities) =>
        Assert.Equal(expected, new LayeredEarth(resistivities, resistivities.Skip(1).Select(_ => 1.0)).CurveType);

    [Fact]
    public void Dar_Zarrouk_values_leave_out_the_half_space()
    {
        DarZarrouk values = new LayeredEarth([100, 25, 7], [4, 4]).DarZarrouk!;
        Assert.Equal((8, 0.2, 500), (values.Thickness, values.Conductance, values.TransverseResistance));
        Assert.Equal(
            [40, 62.5, 50, 1.25],
            [values.LongitudinalResistivity, values.TransverseResistivity, values.MeanResistivity, values.Anisotropy]
        );
    }

    [Fact]
    public void No_public_signature_shows_the_core()
    {
        IEnumerable<Type> shown = typeof(Survey)
            .Assembly.GetExportedTypes()
            .SelectMany(type => type.GetMethods())
            .SelectMany(method =>
                method.GetParameters().Select(parameter => parameter.ParameterType).Append(method.ReturnType)
            );
        Assert.DoesNotContain(shown, type =>
            type.ToString().Contains("FSharp", StringComparison.Ordinal)
            || type.ToString().Contains("Rhoa.Core", StringComparison.Ordinal)
        );
    }
}
