using System.Runtime.Intrinsics;
using Rhoa.Core.Dc;
using Rhoa.Core.Numerics;

namespace Rhoa.Benchmarks;

/// <summary>Each kernel's rate on one core, as a share of what the core's multiply-add units can do.</summary>
internal static class Kernels
{
    private const int Turns = 10_000;

    private static readonly Action<int, Action<int>> InTurn = (count, work) =>
    {
        for (int i = 0; i < count; i++)
        {
            work(i);
        }
    };

    public static void Measure()
    {
        int lanes = Vector512.IsHardwareAccelerated ? 8 : 4;
        (string Name, double Flops, Action Run)[] all =
        [
            ("Multiply-adds alone", 2.0 * 12 * lanes * Turns, lanes == 8 ? () => Wide() : () => Narrow()),
            .. Curves(),
            .. Matrices(),
        ];

        // In turns, so that each kernel has its share of a busy machine's quiet moments.
        double[][] rounds =
        [
            .. Enumerable
                .Range(0, 100)
                .Select(_ =>
                    Array.ConvertAll(all, one =>
                        one.Flops / 1e9 / Cases.Seconds(one.Run, calls: 1 + (int)(1e7 / one.Flops), batches: 15)
                    )
                ),
        ];
        foreach ((int i, string name) in all.Select(one => one.Name).Index())
        {
            double rate = rounds.Max(round => round[i]);
            Console.WriteLine($"{name, -44}{rate, 6:F1} GFLOP/s{rate / rounds.Max(round => round[0]), 7:P0}");
        }
    }

    private static IEnumerable<(string, double, Action)> Curves()
    {
        static Point At(double x) => new(x, 0, 0);
        Filter.Part part = Filter
            .compile(
                Filter.fine,
                [
                    .. Enumerable
                        .Range(0, 30)
                        .Select(i => Math.Pow(1000, i / 29.0))
                        .Select(s => new Quadrupole(At(-s), At(s), At(-s / 10), At(s / 10))),
                ]
            )
            .Parts[0];
        (Core.Earth earth, WeightMatrix matrix, Width width) = (
            new([100, 20, 300, 10, 1000], [2, 8, 25, 60]),
            part.Matrix,
            Lanes.widest()
        );
        (double[] buffer, double[] curve) = (new double[2 * matrix.Wavenumbers.Length], new double[matrix.Stride]);
        int count = Transform.excess(width, matrix.Wavenumbers, part.Sampling, earth, buffer);
        double[] depths = [2, 10, 35, 95];

        // A step of the recursion has 9 operations, and its m has 6 by doubling or 33 by the series.
        double steps = depths.Sum(depth =>
            (15 * matrix.Wavenumbers.Count(at => at * depth < part.Sampling.Reach)) + (27 * 2 * Transform.Period)
        );
        yield return ("Pekeris's recursion", steps, () =>
            Transform.excess(width, matrix.Wavenumbers, part.Sampling, earth, buffer)
        );
        yield return ("The filter's product", 2.0 * count * matrix.Stride, () =>
            WeightMatrixModule.addProduct(width, matrix, buffer, 0, count, curve, 0)
        );

        (Covariance noise, double[] column, double[] whitened) = (
            new(32, 12),
            [.. Enumerable.Range(0, 32).Select(i => 1 + Math.Sin(i))],
            new double[32]
        );
        noise.SetDiagonal([.. column.Select(value => 1 + value)]);
        Enumerable.Range(1, 12).ToList().ForEach(k => noise.Add([.. column.Select(value => Math.Cos(k * value))], 1));
        yield return ("Whitening 32 residuals", 32 * (3 + (4 * 12)), () => noise.Whiten(column, whitened, 0));
    }

    private static IEnumerable<(string, double, Action)> Matrices()
    {
        const int Cells = 480,
            Readings = 384,
            Nodes = 4000,
            Band = 25;
        Random random = new(0);
        double[] Any(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextDouble())];
        int tiles = StripModule.tilesFor(Cells);
        Jacobian jacobian = JacobianModule.blank(
            Cells,
            [
                .. Enumerable
                    .Range(0, Readings)
                    .Chunk(CholeskyFactorModule.StripWidth)
                    .Select(data => new Footprint(data, 0, tiles - 1)),
            ]
        );
        (double[] weights, Skyline normal) = (Any(Readings), SkylineModule.blank(new int[tiles]));
        yield return (
            "A section's normal equations",
            1.0 * Cells * (Cells + CholeskyFactorModule.StripWidth) * Readings,
            () => JacobianModule.gram(InTurn, jacobian, weights, normal)
        );

        // The identity stays itself, and takes as long as any other matrix.
        CholeskyFactor banded = CholeskyFactorModule.banded(Nodes, Band);
        Enumerable.Range(0, Nodes).ToList().ForEach(i => banded.Values[i * (banded.Across + 1)] = 1);
        double[] strip = Any((Nodes * CholeskyFactorModule.StripWidth) + Lanes.Slack);
        yield return ("Factoring a mesh's band", 1.0 * Nodes * Band * (Band + 1), () =>
            CholeskyFactorModule.factor(banded)
        );
        yield return ("Solving it for 24 electrodes", 4.0 * Nodes * Band * CholeskyFactorModule.StripWidth, () =>
            CholeskyFactorModule.solve(banded, strip, Lanes.lineStart(strip), 0, 0)
        );

        (Dense.View left, Dense.View target) = (new(Any(256 * 288), 0, 288), new(new double[256 * 288], 0, 288));
        yield return ("Eliminating boundary elements", 2.0 * 256 * 256 * Dense.Block, () =>
            Dense.addBlockProduct(left, left, target, 256, 256)
        );
    }

    // Twelve sums that do not wait for each other.
    private static double Wide()
    {
        Vector512<double> x = Vector512.Create(1e-9),
            a = x,
            b = a + x,
            c = b + x,
            d = c + x,
            e = d + x,
            f = e + x;
        (Vector512<double> g, var h, var i, var j, var k, var l) = (-a, -b, -c, -d, -e, -f);
        for (int turn = 0; turn < Turns; turn++)
        {
            (a, b, c, d, e, f) = (Next(a), Next(b), Next(c), Next(d), Next(e), Next(f));
            (g, h, i, j, k, l) = (Next(g), Next(h), Next(i), Next(j), Next(k), Next(l));
        }

        return Vector512.Sum(a + b + c + d + e + f + g + h + i + j + k + l);
        static Vector512<double> Next(Vector512<double> sum) => Vector512.MultiplyAddEstimate(sum, sum, sum);
    }

    private static double Narrow()
    {
        Vector256<double> x = Vector256.Create(1e-9),
            a = x,
            b = a + x,
            c = b + x,
            d = c + x,
            e = d + x,
            f = e + x;
        (Vector256<double> g, var h, var i, var j, var k, var l) = (-a, -b, -c, -d, -e, -f);
        for (int turn = 0; turn < Turns; turn++)
        {
            (a, b, c, d, e, f) = (Next(a), Next(b), Next(c), Next(d), Next(e), Next(f));
            (g, h, i, j, k, l) = (Next(g), Next(h), Next(i), Next(j), Next(k), Next(l));
        }

        return Vector256.Sum(a + b + c + d + e + f + g + h + i + j + k + l);
        static Vector256<double> Next(Vector256<double> sum) => Vector256.MultiplyAddEstimate(sum, sum, sum);
    }
}
