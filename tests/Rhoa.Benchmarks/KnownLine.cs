namespace Rhoa.Benchmarks;

/// <summary>Made-up readings, and the ground that gave them: by x and by the depth under the ground or the bed.</summary>
internal sealed record KnownLine(Profile Profile, Func<double, double, double> Resistivity)
{
    /// <summary>The kinds of line on which none of the constants was chosen. Each takes a seed.</summary>
    public static readonly (string Kind, Func<int, KnownLine> Make)[] Kinds =
    [
        .. SyntheticLine.Grounds.Select(ground =>
            (ground, new Func<int, KnownLine>(seed => Of(new(ground, ArrayOf(seed), 48, seed))))
        ),
        ("short", seed => Of(new(GroundOf(seed), ArrayOf(seed), 16, seed))),
        ("thin cover", seed => Of(new("thin", ArrayOf(seed), 32, seed))),
        ("noisy", seed => Noisy(new(GroundOf(seed), ArrayOf(seed), 48, seed), seed)),
        ("oblique", Oblique),
        ("boreholes", Boreholes),
        ("lake", Lake),
        ("charged", Charged),
    ];

    public Target? Target { get; init; }

    /// <summary>If it has one, that is what is measured.</summary>
    public Func<double, double, double>? Chargeability { get; init; }

    private static string ArrayOf(int seed) => SyntheticLine.Arrays[seed % SyntheticLine.Arrays.Length];

    private static string GroundOf(int seed) => SyntheticLine.Grounds[seed % SyntheticLine.Grounds.Length];

    private static KnownLine Of(SyntheticLine line) => new(line.Profile, line.ResistivityAt) { Target = line.Target };

    private static Profile Read(IEnumerable<ElectrodeArray> arrays, IEnumerable<double> exact, double noise, int seed)
    {
        Random random = new(seed);
        return new(
            "line",
            arrays.Zip(exact, (array, rho) => new Reading(array, rho * Math.Exp(noise * Synthetic.HeavyTailed(random))))
        );
    }

    private static ElectrodeArray[] ArraysOf(SyntheticLine line) =>
        [.. line.Profile.Readings.Select(reading => reading.Array)];

    private static KnownLine Noisy(SyntheticLine line, int seed) =>
        Of(line) with
        {
            Profile = Read(
                ArraysOf(line),
                line.Profile.Readings.Select(reading => reading.ApparentResistivity),
                0.12,
                seed
            ),
        };

    /// <summary>An upright contact that crosses the line at 25° to 65°, read by its one image. No section is like it.</summary>
    private static KnownLine Oblique(int seed)
    {
        Random random = new(seed);
        ElectrodeArray[] arrays = ArraysOf(new("patches", ArrayOf(seed), 32, seed));
        (double at, double angle, double far) = (
            Synthetic.Between(random, 60, 95),
            double.DegreesToRadians(Synthetic.Between(random, 25, 65)),
            100 * Math.Pow(Synthetic.Between(random, 4, 20), seed % 2 == 0 ? 1 : -1)
        );
        double Potential(Electrode? source, Electrode? receiver)
        {
            (double s, double r) = (source!.Value.X - at, receiver!.Value.X - at);
            (double own, double reflection) =
                s < 0 ? (100, (far - 100) / (far + 100)) : (far, (100 - far) / (far + 100));
            double image = double.Hypot((s + r) * Math.Sin(angle), (s - r) * Math.Cos(angle));
            return own * ((1 / Math.Abs(s - r)) + (reflection / (s * r > 0 ? image : Math.Abs(s - r)))) / Math.Tau;
        }

        IEnumerable<double> exact = arrays.Select(one =>
            one.GeometricFactor
            * (Potential(one.A, one.M) - Potential(one.A, one.N) - Potential(one.B, one.M) + Potential(one.B, one.N))
        );
        return new(Read(arrays, exact, 0.02, seed), (x, _) => x < at ? 100 : far);
    }

    /// <summary>Two holes 20 m apart, with a current and a potential electrode in each.</summary>
    private static KnownLine Boreholes(int seed)
    {
        SyntheticLine line = new(GroundOf(seed), "wenner", 16, seed);
        static Electrode At(double x, int k) => new(x, Depth: 2 + (2.0 * k));
        ElectrodeArray[] arrays =
        [
            .. from apart in Enumerable.Range(1, 3)
            from left in Enumerable.Range(0, 14 - apart)
            from right in Enumerable.Range(0, 14 - apart)
            select new ElectrodeArray(At(27, left), At(47, right), At(27, left + apart), At(47, right + apart)),
        ];
        return new(Read(arrays, line.Truth.Read(arrays).Values, 0.02, seed), line.ResistivityAt);
    }

    /// <summary>Water of 30 Ω·m and 4 m deep, which is held. The electrodes lie on its bed, or every other time float.</summary>
    private static KnownLine Lake(int seed)
    {
        const double depth = 4;
        SyntheticLine line = new(GroundOf(seed), ArrayOf(seed), 32, seed);
        bool floats = seed % 2 == 0;
        ElectrodeArray[] listed = ArraysOf(line);
        ElectrodeArray[] sunk = floats ? listed : Array.ConvertAll(listed, array => array.BuriedAt(depth));
        BlockGround flooded = new([
            new(30),
            .. line.Truth.Blocks.Select(block => new GroundBlock(
                block.Resistivity,
                block.From,
                block.To,
                block.Top + depth,
                block.Bottom + depth
            )),
        ]);
        IEnumerable<double> exact = flooded
            .Read(sunk)
            .Values.Select((rho, i) => rho * listed[i].GeometricFactor / sunk[i].GeometricFactor);
        return new(
            Read(listed, exact, 0.02, seed).WithWater(new(depth) { Resistivity = 30, ElectrodesFloat = floats }),
            line.ResistivityAt
        );
    }

    /// <summary>Chargeabilities that follow another ground's shapes, read as the ground's own rise of resistivity (Seigel, 1959).</summary>
    private static KnownLine Charged(int seed)
    {
        (SyntheticLine line, SyntheticLine shapes, Random random) = (
            new(GroundOf(seed), ArrayOf(seed), 32, seed),
            new(GroundOf(seed + 3), "wenner", 32, seed + 1),
            new(seed)
        );
        double usual = shapes
            .Truth.Blocks.Select(block => block.Resistivity)
            .Order()
            .ElementAt(shapes.Truth.Blocks.Length / 2);
        double Eta(double rho) => Math.Min(0.2, 0.01 * Math.Pow(rho / usual, 0.7));
        BlockGround charged = new(
            line.Truth.Blocks.Zip(shapes.Truth.Blocks, (block, shape) =>
                new GroundBlock(
                    block.Resistivity / (1 - Eta(shape.Resistivity)),
                    block.From,
                    block.To,
                    block.Top,
                    block.Bottom
                )
            )
        );
        IEnumerable<double> etas = line
            .Truth.Read(ArraysOf(line))
            .Values.Zip(charged.Read(ArraysOf(line)).Values, (before, after) => 1 - (before / after));
        Profile profile = new(
            "line",
            line.Profile.Readings.Zip(etas, (reading, eta) =>
                reading with
                {
                    ApparentChargeability =
                        (eta * (1 + (0.05 * Synthetic.HeavyTailed(random)))) + (5e-4 * Synthetic.Normal(random)),
                }
            )
        );
        return new(profile, line.ResistivityAt) { Chargeability = (x, depth) => Eta(shapes.ResistivityAt(x, depth)) };
    }
}
