using static Rhoa.Benchmarks.Synthetic;

namespace Rhoa.Benchmarks;

/// <summary>How often a traverse's first low is a true fracture zone, and how often a line with none shows a low that stands out.</summary>
internal static class TraverseLows
{
    private const int Pegs = 31;
    private const double Step = 10;

    /// <summary>The threshold was chosen on the seeds below this one.</summary>
    private const int FirstSeed = 1000;

    public static void Measure(int lines)
    {
        Console.WriteLine("noise  zone is first  and stands out  lines with none that show one");
        (double[] Plain, double[] Cut, double From, double To)[] grounds =
        [
            .. Enumerable.Range(FirstSeed, lines).Select(seed => Ground(new(seed))),
        ];
        foreach (double noise in (double[])[0.03, 0.1, 0.2])
        {
            Random random = new(1);
            Traverse Walk(double[] exact) =>
                new(
                    "",
                    exact.Select((value, i) => new TraversePoint(Step * i, value * Math.Exp(noise * Normal(random))))
                );
            TraverseLow?[] found =
            [
                .. grounds.Select(ground =>
                    Walk(ground.Cut).Lows is [var first, ..]
                    && first.X >= ground.From - Step
                    && first.X <= ground.To + Step
                        ? first
                        : null
                ),
            ];
            Console.WriteLine(
                $"{noise, 5:P0}{found.Average(low => low is null ? 0 : 1), 15:P0}{found.Average(low => low?.StandsOut == true ? 1 : 0), 16:P0}"
                    + $"{grounds.Average(ground => Walk(ground.Plain).Lows.Any(low => low.StandsOut) ? 1 : 0), 31:P0}"
            );
        }
    }

    /// <summary>Patchy topsoil on saprolite on rock, with and without a weathered zone of 10 to 40 m, by finite elements.</summary>
    private static (double[], double[], double, double) Ground(Random random)
    {
        double Between(double low, double high) => Synthetic.Between(random, low, high);
        (double saprolite, double depth, double from) = (Between(40, 200), Between(6, 20), Between(60, 200));
        double to = from + Between(10, 40);
        GroundBlock[] plain =
        [
            new(Between(1500, 6000)),
            new(saprolite, bottom: depth),
            .. Enumerable
                .Range(-4, 30)
                .Select(i => new GroundBlock(
                    2 * saprolite * Math.Exp(0.3 * Normal(random)),
                    15.0 * i,
                    15.0 * (i + 1),
                    bottom: 1.5
                )),
        ];
        GroundBlock[] cut = [.. plain, new(saprolite * Between(0.5, 1.2), from, to, 1.5, depth * Between(2.5, 5))];
        ElectrodeArray[] survey =
        [
            .. Enumerable
                .Range(0, Pegs)
                .Select(i => new ElectrodeArray(
                    new((Step * i) - 55),
                    new((Step * i) + 55),
                    new((Step * i) - 5),
                    new((Step * i) + 5)
                )),
        ];
        return (
            [.. new BlockGround(plain).Read(survey).Values],
            [.. new BlockGround(cut).Read(survey).Values],
            from,
            to
        );
    }
}
