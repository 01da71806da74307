namespace Rhoa.Benchmarks;

/// <summary>
/// A made-up line of electrodes. Its ground is blocks that the inversion's cells do not follow, with patches in each unit. Its
/// readings have heavy-tailed errors, misplaced electrodes and a few slips, none of which the inversion assumes.
/// </summary>
internal sealed class SyntheticLine
{
    public const double Gap = 5;

    public static readonly string[] Grounds = ["fault", "basement", "patches", "boxes", "dipping", "lens"];
    public static readonly string[] Arrays = ["dipoles", "wenner", "gradient"];

    private readonly Random random;
    private readonly double length;

    public SyntheticLine(string ground, string array, int electrodes, int seed, int levels = 3)
    {
        (random, length) = (new(seed), Gap * (electrodes - 1));
        Func<double, double, double> units = Units(ground);
        Func<double, double, double> patches = Waves(ground == "patches" ? 0.9 : 0.15);
        double[] sides = [.. Enumerable.Range(0, 61).Select(i => (i + 0.3) * length / 60)];
        double[] depths = [0, .. Enumerable.Range(0, 16).Select(i => 1.3 * Math.Pow(1.27, i))];
        Truth = new(
            from i in Enumerable.Range(-1, sides.Length + 1)
            from j in Enumerable.Range(0, depths.Length)
            let x = sides[Math.Max(0, i)] + (length / 120)
            let z = 0.5 + (1.13 * depths[j])
            select new GroundBlock(
                units(x, z) * Math.Exp(patches(x, z)),
                i < 0 ? null : sides[i],
                i + 1 < sides.Length ? sides[i + 1] : null,
                depths[j],
                j + 1 < depths.Length ? depths[j + 1] : null
            )
        );

        int[][] fours =
        [
            .. Fours(array, electrodes, levels).Where(four => four.Max() < electrodes).Take(Limits.SectionReadings),
        ];
        double[] stood =
        [
            .. Enumerable.Range(0, electrodes).Select(e => Gap * (e + (0.01 * Synthetic.Normal(random)))),
        ];
        ElectrodeArray[] real = Array.ConvertAll(fours, four =>
            ElectrodeArray.InLine(stood[four[0]], stood[four[1]], stood[four[2]], stood[four[3]])
        );
        double[] ohms = [.. Truth.Read(real).Values.Zip(real, (rho, one) => rho / one.GeometricFactor)];
        (double scatter, double floor) = (Between(0.01, 0.04), Between(0.01, 0.08) * ohms.Min(Math.Abs));
        Profile = new(
            $"{ground}-{array}",
            fours.Select(
                (four, i) =>
                {
                    ElectrodeArray booked = ElectrodeArray.InLine(
                        Gap * four[0],
                        Gap * four[1],
                        Gap * four[2],
                        Gap * four[3]
                    );
                    double slip = random.Next(100) == 0 ? Between(0.3, 3) : 1;
                    return new Reading(
                        booked,
                        booked.GeometricFactor
                            * slip
                            * (
                                (ohms[i] * Math.Exp(scatter * Synthetic.HeavyTailed(random)))
                                + (floor * Synthetic.Normal(random))
                            )
                    );
                }
            )
        );
    }

    public BlockGround Truth { get; }

    public Profile Profile { get; }

    /// <summary>The rock of a basement: what is nearer to its resistivity than to its cover's.</summary>
    public Target? Target { get; private set; }

    public double ResistivityAt(double x, double depth) =>
        Truth
            .Blocks.First(block => !(x < block.From || x >= block.To || depth < block.Top || depth >= block.Bottom))
            .Resistivity;

    private static IEnumerable<int[]> Fours(string array, int electrodes, int levels) =>
        from first in Enumerable.Range(0, electrodes)
        from a in Enumerable.Range(1, array == "wenner" ? electrodes / 3 : levels)
        from n in Enumerable.Range(1, array == "wenner" ? 1 : 7)
        select array switch
        {
            "wenner" => new[] { first, first + (3 * a), first + a, first + (2 * a) },
            "dipoles" => [first + a, first, first + (a * (n + 1)), first + (a * (n + 2))],
            _ => [first, first + (9 * a), first + (a * n), first + (a * (n + 1))],
        };

    private double Between(double low, double high) => Synthetic.Between(random, low, high);

    /// <summary>A random field, longer than it is deep.</summary>
    private Func<double, double, double> Waves(double size)
    {
        (double Along, double Down, double Phase)[] waves =
        [
            .. Enumerable
                .Range(0, 30)
                .Select(_ =>
                    (
                        Synthetic.Normal(random) / Between(8, 50),
                        Synthetic.Normal(random) * 1.5,
                        Math.Tau * random.NextDouble()
                    )
                ),
        ];
        return (x, z) =>
            size
            * Math.Sqrt(2.0 / waves.Length)
            * waves.Sum(wave => Math.Cos((wave.Along * x) + (wave.Down * Math.Log(z + 2)) + wave.Phase));
    }

    private Func<double, double, double> Units(string ground)
    {
        (double host, double soil, double contrast) = (Between(30, 300), Between(0.4, 4), Between(6, 30));
        (double other, double middle, double depth) = (
            host * Math.Pow(contrast, random.Next(2) == 0 ? 1 : -0.8),
            length * Between(0.35, 0.65),
            Between(6, 14)
        );
        Target = ground is "basement" or "thin"
            ? new(host * Math.Sqrt(contrast), null) { Below = ground == "thin" ? 0 : 3 }
            : null;
        return (x, z) =>
            ground switch
            {
                "fault" => z < 2 ? host * soil
                : z > (x < middle + (0.4 * z) ? depth : 2.2 * depth) ? other
                : host,
                "basement" => z < 2 ? host * soil
                : z > depth * (1.3 + (0.5 * Math.Sin((x - middle) / 22))) ? host * contrast
                : host,
                "boxes" => Math.Abs(x - (0.6 * middle)) < 13 && z > 3 && z < 3 + depth ? other
                : Math.Abs(x - (1.4 * middle)) < 18 && z > 0.6 * depth && z < 2 * depth ? host * host / other
                : host,
                "thin" => z > 0.2 * depth * (1.1 + (0.3 * Math.Sin((x - middle) / 15))) ? 2 * host * contrast : host,
                "dipping" => Math.Abs(z - depth - (0.12 * (x - middle))) < 4 ? other : host,
                "lens" => double.Hypot((x - middle) / 45, (z - depth) / (0.5 * depth)) < 1 ? other
                : z < 2 ? host * soil
                : host,
                _ => host,
            };
    }
}
