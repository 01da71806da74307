namespace Rhoa.Nano.Tests;

/// <summary>Earths, surveys and readings made with the desktop core.</summary>
internal static class Samples
{
    /// <summary>Twenty readings in three segments that overlap.</summary>
    public static Survey Field { get; } =
        new([
            .. Segment(0.5, 1.5, 2, 3, 5, 7, 10, 15),
            .. Segment(3, 15, 20, 30, 40, 50, 70),
            .. Segment(12, 70, 100, 130, 160, 200, 250, 300),
        ]);

    public static string Repository { get; } = FindRepository(new(AppContext.BaseDirectory));

    public static IEnumerable<ElectrodeArray> Segment(double halfMn, params double[] halfAb) =>
        halfAb.Select(spacing => ElectrodeArray.Schlumberger(spacing, halfMn));

    public static double LogUniform(this Random random, double low, double high) =>
        low * Math.Pow(high / low, random.NextDouble());

    /// <summary>Two to six layers from 0.1 to 100 m thick. Two thirds of them are at an end of the contrast, where a filter errs most.</summary>
    public static LayeredEarth Earth(Random random, double contrast)
    {
        int layers = random.Next(2, 7);
        double lowest = random.LogUniform(0.01, 10);
        return new(
            Enumerable
                .Range(0, layers)
                .Select(_ => lowest * Math.Pow(contrast, Math.Clamp((3 * random.NextDouble()) - 1, 0, 1))),
            Enumerable.Range(1, layers - 1).Select(_ => random.LogUniform(0.1, 100))
        );
    }

    public static EarthModel Port(LayeredEarth earth)
    {
        EarthModel model = new();
        Assert.Equal(
            Fault.None,
            model.Set(
                [.. earth.Resistivities.Select(rho => (float)rho)],
                [.. earth.Thicknesses.Select(h => (float)h)],
                earth.LayerCount
            )
        );
        return model;
    }

    public static ReadingLog Log(Survey survey, IEnumerable<double> resistivities)
    {
        ReadingLog log = new();
        foreach ((ElectrodeArray array, double value) in survey.Arrays.Zip(resistivities))
        {
            Assert.Equal(
                Fault.None,
                log.Add((float)array.HalfAb!, (float)array.HalfMn!, (float)(10 * value / array.GeometricFactor), 10)
            );
        }

        return log;
    }

    public static double[] Parameters(EarthModel model) =>
        [
            .. Enumerable.Range(0, model.LayerCount).Select(model.Resistivity),
            .. Enumerable.Range(0, model.LayerCount - 1).Select(model.Thickness),
        ];

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double relative) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(b - a) <= relative * Math.Abs(a));

    private static string FindRepository(DirectoryInfo? folder) =>
        folder is null
            ? throw new InvalidOperationException("These tests read sources, so run them inside the repository.")
        : File.Exists(Path.Combine(folder.FullName, "Hybrid.sln")) ? folder.FullName
        : FindRepository(folder.Parent);
}
