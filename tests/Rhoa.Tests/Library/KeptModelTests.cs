namespace Rhoa.Tests.Library;

public class KeptModelTests
{
    [Fact]
    public void A_kept_model_is_reported_as_it_is_with_the_ranges_of_the_layers_that_fit()
    {
        Sounding sounding = Made.Sounding(noise: 0.02);

        // Wrong, but not so far off that it fails.
        LayeredEarth wrong = new([120, 25, 900], [3, 23]);
        Interpretation kept = sounding.Invert(
            new()
            {
                StartingModel = wrong,
                KeepModel = true,
                FitSegments = false,
            }
        );
        Assert.Equal(wrong, kept.Earth);
        double rms =
            100
            * Math.Sqrt(
                sounding.Readings.Average(own =>
                    Math.Pow(Math.Log(own.ApparentResistivity / Made.Read(wrong, own.Array)), 2)
                )
            );
        Made.Close(rms, kept.RmsPercent, 1e-9);
        Assert.InRange(21, kept.Ranges!.Layers[1].Depth!.Low, kept.Ranges.Layers[1].Depth!.High);
        Assert.InRange(kept.NoisePercent, 1, 3);
        Assert.Contains(kept.Notices, notice => notice.Message.Contains("were not fitted", StringComparison.Ordinal));
    }

    [Fact]
    public void A_kept_model_that_is_far_off_is_reported_as_failed_and_has_no_ranges()
    {
        LayeredEarth wrong = new([120, 25, 900], [3, 40]);
        Interpretation kept = Made.Sounding(noise: 0.02)
            .Invert(
                new()
                {
                    StartingModel = wrong,
                    KeepModel = true,
                    FitSegments = false,
                }
            );
        Assert.Equal((wrong, "stated-fit-failed"), (kept.Earth, kept.Verdict.Failure?.Code));
        Assert.Null(kept.Ranges);
    }

    [Fact]
    public void The_truth_earns_no_warning_and_a_model_must_meet_its_constraints()
    {
        InversionOptions keep = new()
        {
            StartingModel = Made.ThreeLayers,
            KeepModel = true,
            Quick = true,
            ErrorPercent = 2,
        };
        Sounding sounding = Made.Sounding(noise: 0.01);
        Assert.Empty(sounding.Invert(keep).Notices);
        Assert.Throws<ArgumentException>(() =>
            sounding.Invert(keep with { Constraints = [LayerConstraint.Parse("rho2=30")] })
        );
        Assert.Throws<ArgumentException>(() => sounding.Invert(keep with { StartingModel = null }));
    }

    [Fact]
    public void A_split_changes_no_ground_and_a_merge_keeps_the_depths()
    {
        LayeredEarth earth = LayeredEarth.FromDepths([10, 1000, 50], [1, 2]);
        Assert.Equal(new LayeredEarth([10, 1000, 50, 50], [1, 1, 5]), earth.SplitAt(7));
        Assert.Equal(new LayeredEarth([10, 50], [1]), earth.MergeWithNext(2));

        // T = 1010 Ω·m² and S = 0.101 S, so √(T/S) = 100 Ω·m.
        Assert.Equal([2.0], earth.MergeWithNext(1).Depths.ToArray());
        Made.Close(100, earth.MergeWithNext(1).Resistivities[0], 1e-12);
        Assert.ThrowsAny<ArgumentException>(() => earth.MergeWithNext(3));
        Assert.ThrowsAny<ArgumentException>(() => earth.SplitAt(2));
    }
}
