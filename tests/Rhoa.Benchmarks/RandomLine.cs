namespace Rhoa.Benchmarks;

/// <summary>
/// A made-up line of any array and size, with noise of a known level. Its ground is layers, read by the filters and so owing
/// nothing to the section's mesh, or every third time layers with a buried box.
/// </summary>
internal sealed class RandomLine
{
    private static readonly string[] Arrays =
    [
        "dipoles",
        "wenner",
        "schlumberger",
        "pole-dipole",
        "pole-pole",
        "gradient",
    ];

    private readonly ElectrodeArray[] arrays;
    private readonly double[] exact;
    private readonly int seed;

    public RandomLine(int seed, int mostElectrodes = 100)
    {
        this.seed = seed;
        Random random = new(seed);
        Array = Arrays[seed % Arrays.Length];
        Electrodes = (int)Math.Round(Synthetic.Between(random, 10, mostElectrodes));
        int levels = random.Next(3, 9);
        double gap = Synthetic.Between(random, 0.5, 10);
        arrays =
        [
            .. from n in Enumerable.Range(1, levels)
            from first in Enumerable.Range(0, Electrodes)
            let four = Four(first, n, levels)
            where four.Max() < Electrodes && four.OfType<int>().Distinct().Count() == four.OfType<int>().Count()
            select ElectrodeArray.InLine(gap * four[0], gap * four[1], gap * four[2], gap * four[3]),
        ];

        double[] rho = [Synthetic.Between(random, 10, 1000), 0, 0];
        foreach (int layer in new[] { 1, 2 })
        {
            rho[layer] = rho[layer - 1] * Math.Pow(Synthetic.Between(random, 2, 20), random.Next(2) == 0 ? 1 : -1);
        }

        double top = gap * Synthetic.Between(random, 0.5, 4),
            bottom = top * Synthetic.Between(random, 2, 6),
            middle = gap * Electrodes * Synthetic.Between(random, 0.3, 0.6);
        exact =
            seed / Arrays.Length % 3 < 2
                ? new Survey(arrays).ApparentResistivities(new(rho, [top, bottom - top]))
                :
                [
                    .. new BlockGround([
                        new(rho[0], null, null, 0, null),
                        new(rho[1], middle - (1.7 * gap), middle + (2.2 * gap), top / 2, top * 1.5),
                    ])
                        .Read(arrays)
                        .Values,
                ];
    }

    public string Array { get; }

    public int Electrodes { get; }

    /// <summary>With log-normal noise of a standard deviation in per cent, and how much of it was really drawn.</summary>
    public (Profile Profile, double Added) Read(double percent)
    {
        Random random = new(seed);
        double[] errors = [.. exact.Select(_ => percent / 100 * Synthetic.Normal(random))];
        return (
            new($"{Array}-{seed}", arrays.Select((array, i) => new Reading(array, exact[i] * Math.Exp(errors[i])))),
            100 * Math.Sqrt(errors.Average(error => error * error))
        );
    }

    private int?[] Four(int first, int n, int levels) =>
        Array switch
        {
            "dipoles" => [first + 1, first, first + n + 1, first + n + 2],
            "wenner" => [first, first + (3 * n), first + n, first + (2 * n)],
            "schlumberger" => [first, first + (2 * n) + 1, first + n, first + n + 1],
            "pole-dipole" => [first, null, first + n, first + n + 1],
            "pole-pole" => [first, null, first + n, null],
            _ => [first, first + Math.Min(levels + 2, Electrodes - 4), first + n, first + n + 1],
        };
}
