using MathNet.Numerics.LinearAlgebra;

namespace Rhoa.Nano.FilterDesign;

/// <summary>
/// Fits the weights of ρa(s) = Σ w_j T(a_j/s) to the core's ideal Schlumberger curves, by least squares on the
/// relative error. The training earths are a fixed lattice, so the result depends on no random generator.
/// </summary>
internal static class Designer
{
    public const int PerDecade = 8;
    private const int Length = 33;
    private const int FirstIndex = -15;

    /// <summary>Keeps the weights small, since each one multiplies the rounding error of a float.</summary>
    private const double Ridge = 1e-3;

    public static float[] Abscissae() =>
        [.. Enumerable.Range(FirstIndex, Length).Select(j => (float)Math.Pow(10, (double)j / PerDecade))];

    public static float[] Weights()
    {
        // AB/2 from a hundredth of the top layer to 100,000 times it, at a step that is no multiple of the filter's.
        double[] spacings = [.. Enumerable.Range(-22, 78).Select(i => Math.Pow(10, i / 11.0))];
        Survey survey = Survey.Schlumberger(spacings);
        float[] abscissae = Abscissae();
        List<double[]> rows = [];
        foreach (LayeredEarth earth in TrainingEarths())
        {
            rows.AddRange(
                spacings.Zip(survey.ApparentResistivities(earth), (spacing, exact) =>
                    abscissae.Select(a => earth.ResistivityTransform(a / spacing) / exact).ToArray()
                )
            );
        }

        Matrix<double> system = Matrix<double>
            .Build.DenseOfRowArrays(rows)
            .Stack(Matrix<double>.Build.DenseDiagonal(Length, Ridge));
        Vector<double> target = Vector<double>.Build.Dense(system.RowCount, i => i < rows.Count ? 1 : 0);
        Vector<double> weights = system.QR().Solve(target);

        // Uniform ground must read its own resistivity.
        return [.. (weights / weights.Sum()).Select(weight => (float)weight)];
    }

    private static IEnumerable<LayeredEarth> TrainingEarths()
    {
        double[] levels = [1, 10, 100, 3000];
        foreach (double top in levels)
        {
            foreach (double middle in levels.Where(level => level != top))
            {
                yield return new([top, middle], [1]);
                foreach (double bottom in levels.Where(level => level != middle))
                {
                    yield return new([top, middle, bottom], [1, 0.3]);
                    yield return new([top, middle, bottom], [1, 7]);
                }
            }
        }
    }
}
