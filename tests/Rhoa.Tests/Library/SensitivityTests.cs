namespace Rhoa.Tests.Library;

public class SensitivityTests
{
    [Fact]
    public void A_sweep_finds_Yao_and_Fus_extremes_and_the_topsoils_zero()
    {
        LayeredEarth earth = new([1, 10, 1, 0.1], [1, 2, 4]);
        WeightSweep sweep = Survey.Schlumberger([0.5, 5, 50, 500]).SweepWeights(earth).Single();
        Assert.Equal(-0.998, sweep.Negative.Single().Extreme, 0.003);
        Assert.Equal(1.346, sweep.AboveOne.Single(stretch => stretch.Layer == 2).Extreme, 0.003);
        Assert.Equal(0, Survey.Schlumberger(sweep.TopsoilZeros).Weights(earth).Single().Weights[0], 1e-7);
    }

    [Fact]
    public void Burial_makes_a_station_deafer_to_the_topsoil()
    {
        Survey survey = new(new[] { 0, 40.0 }.Select(depth => ElectrodeArray.Schlumberger(30, 10).BuriedAt(depth)));
        Assert.True(WeightSweep.BestFor(2, survey.Weights(new([60, 40], [3])))[0].Array.IsBuried);
    }

    [Fact]
    public void A_buried_sounding_with_chargeabilities_is_fitted_back()
    {
        Sounding flat = Made.Sounding();
        Survey buried = new(flat.Readings.Select(reading => reading.Array.BuriedAt(1)));
        Interpretation fit = flat.WithReadings(
                flat.Readings.Zip(
                        buried.ApparentResistivities(Made.ThreeLayers),
                        buried.ApparentChargeabilities(Made.ThreeLayers, [2, 12, 1])
                    )
                    .Select(item =>
                        item.First with
                        {
                            ApparentResistivity = item.Second,
                            ApparentChargeability = item.Third,
                        }
                    )
            )
            .WithBurial(1, ListedFactor.Buried)
            .Invert(new() { Layers = 3, Quick = true });
        Made.Close(21, fit.Earth.Depths[1], 1e-4);
        Assert.All(fit.Chargeabilities.Zip([2.0, 12, 1]), pair => Assert.Equal(pair.Second, pair.First.Value, 0.15));
    }

    [Fact]
    public void Resistances_always_get_the_buried_factor()
    {
        Sounding buried = Made.File("a,R\n2,3\n4,1\n").Soundings[0].WithBurial(2, ListedFactor.Buried);
        Made.Close(
            3 * ElectrodeArray.Wenner(2).BuriedAt(2).GeometricFactor,
            buried.Readings[0].ApparentResistivity,
            1e-12
        );
    }

    [Fact]
    public void A_method_that_declines_names_one_that_can()
    {
        string message = Assert
            .Throws<NotSupportedException>(() =>
                Survey.Wenner([5]).StatedResistivities(Made.ThreeLayers, CurveMethod.Filatov)
            )
            .Message;
        Assert.Contains("for two layers", message, StringComparison.Ordinal);
        Assert.Contains("quadrature method can", message, StringComparison.Ordinal);
        Verification all = Survey.Wenner([1, 30]).Verify(new([100, 300], [5]), 1e-5);
        Assert.True(all.Agree && all.Methods.All(method => method.Refusal is null) && all.Disagreements.Max() < 2e-5);
        Assert.False(Survey.Wenner([300]).Verify(new([1e6, 1], [1]), 1e-14).Agree);
    }

    [Fact]
    public void Direct_interpretation_joins_segments()
    {
        DirectInterpretation result = Made.Sounding(factors: [1.3, 0.85, 1]).InterpretDirectly();
        Made.Close(120, result.Earth.Resistivities[0], 0.05);
        Assert.All(result.Transform.Where(point => point.Wavenumber is > 0.01 and < 0.5), point =>
            Made.Close(Made.ThreeLayers.ResistivityTransform(point.Wavenumber), point.Value, 0.01)
        );
    }
}
