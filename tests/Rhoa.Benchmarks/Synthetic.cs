namespace Rhoa.Benchmarks;

/// <summary>Made-up soundings with known truth.</summary>
internal static class Synthetic
{
    public static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    /// <summary>Student's t with four degrees of freedom.</summary>
    public static double HeavyTailed(Random random) =>
        Normal(random) / Math.Sqrt(Enumerable.Range(0, 4).Average(_ => Math.Pow(Normal(random), 2)));

    public static double Between(Random random, double low, double high) =>
        low * Math.Pow(high / low, random.NextDouble());

    /// <summary>A curve with log-normal noise of 2 %.</summary>
    public static Sounding Sounding(Survey survey, LayeredEarth earth, Random random) =>
        new(
            "synthetic",
            survey.Arrays.Zip(survey.ApparentResistivities(earth), (array, rho) =>
                new Reading(array, rho * Math.Exp(0.02 * Normal(random)))
            )
        );

    /// <summary>Layers of 3 to 3000 Ω·m that differ by at least a factor 2, with interfaces from 1 to 120 m at least a factor 1.5 apart.</summary>
    public static LayeredEarth Earth(int layers, Random random)
    {
        double[] Draw(int count, double low, double high) =>
            [.. Enumerable.Range(0, count).Select(_ => Between(random, low, high))];
        static bool Apart(double[] values, double factor) =>
            values.Zip(values.Skip(1), (a, b) => Math.Max(a / b, b / a)).All(ratio => ratio >= factor);
        while (true)
        {
            (double[] resistivities, double[] depths) = (Draw(layers, 3, 3000), [.. Draw(layers - 1, 1, 120).Order()]);
            if (Apart(resistivities, 2) && Apart(depths, 1.5))
            {
                return new(resistivities, depths.Zip(depths.Prepend(0), (depth, above) => depth - above));
            }
        }
    }
}
