namespace Rhoa.Benchmarks;

/// <summary>Synthetic readings with errors as crews get them, drawn in other ways than the posterior assumes.</summary>
internal static class FieldReadings
{
    public static readonly Survey Schlumberger = new(
        new (double HalfMn, double[] HalfAb)[]
        {
            (0.5, [1.5, 2, 3, 4, 5, 7, 10, 15]),
            (2.5, [10, 15, 20, 30, 40, 50, 70]),
            (10, [50, 70, 100, 150, 200]),
            (40, [200, 300, 400, 500]),
        }.SelectMany(segment => segment.HalfAb.Select(halfAb => ElectrodeArray.Schlumberger(halfAb, segment.HalfMn)))
    );

    /// <summary>
    /// Heavy-tailed scatter that runs on from reading to reading, a fixed noise in the voltage, a factor on each MN, and one
    /// reading in thirty misread. Over <paramref name="uneven"/> ground, depths and resistivities also wander as the spread grows.
    /// </summary>
    public static Sounding Of(Survey survey, LayeredEarth earth, bool uneven, Random random)
    {
        double[] curve = uneven ? Wandering(survey, earth, random) : survey.ApparentResistivities(earth);
        double[] voltages = [.. curve.Zip(survey.Arrays, (rho, array) => rho / array.GeometricFactor)];
        (double scatter, double voltageNoise, double run) = (
            0.01 + (0.03 * random.NextDouble()),
            0.1 * random.NextDouble() * voltages.Min(),
            0
        );
        Dictionary<double, double> factors = survey
            .Arrays.Select(array => array.HalfMn ?? 0)
            .Distinct()
            .ToDictionary(mn => mn, _ => 0.07 * Synthetic.HeavyTailed(random));
        return new(
            "synthetic",
            survey.Arrays.Select(
                (array, i) =>
                {
                    run = (0.6 * run) + (0.8 * scatter * Synthetic.HeavyTailed(random));
                    double slip = random.Next(30) == 0 ? new[] { 0.1, 0.5, 0.7, 1.4, 2, 10 }[random.Next(6)] : 1;
                    return new Reading(
                        array,
                        curve[i]
                            * slip
                            * Math.Exp(
                                run
                                    + factors[array.HalfMn ?? 0]
                                    + (voltageNoise / voltages[i] * Synthetic.Normal(random))
                            )
                    );
                }
            )
        );
    }

    /// <summary>Each reading sees layers that have strayed further from those at the centre: by about 20 % over the whole spread.</summary>
    private static double[] Wandering(Survey survey, LayeredEarth earth, Random random)
    {
        (double depth, double resistivity) = (0, 0);
        Dictionary<double, LayeredEarth> seen = survey
            .Arrays.Select(array => array.MeanDistance)
            .Distinct()
            .Order()
            .ToDictionary(
                spacing => spacing,
                _ =>
                {
                    (depth, resistivity) = (
                        depth + (0.045 * Synthetic.Normal(random)),
                        resistivity + (0.03 * Synthetic.Normal(random))
                    );
                    return new LayeredEarth(
                        earth.Resistivities.Select(rho => rho * Math.Exp(resistivity)),
                        earth.Thicknesses.Select(h => h * Math.Exp(depth))
                    );
                }
            );
        return [.. survey.Arrays.Select((array, i) => survey.ApparentResistivities(seen[array.MeanDistance])[i])];
    }
}
