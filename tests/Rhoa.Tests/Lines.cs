namespace Rhoa.Tests;

/// <summary>Synthetic lines of electrodes.</summary>
internal static class Lines
{
    /// <summary>At 2 m, with dipoles of up to <paramref name="longest"/> gaps.</summary>
    public static ElectrodeArray[] Dipoles(int electrodes, int longest = 2, double start = 0) =>
        [
            .. from a in Enumerable.Range(1, longest)
            from n in Enumerable.Range(1, 6)
            from x in Enumerable.Range(0, electrodes - (a * (n + 2)))
            select ElectrodeArray.InLine(
                start + (2 * (x + a)),
                start + (2 * x),
                start + (2 * (x + (a * (n + 1)))),
                start + (2 * (x + (a * (n + 2))))
            ),
        ];

    /// <summary>Two holes 6 m apart, with electrodes from 1 to 12 m down.</summary>
    public static ElectrodeArray[] CrossHole() =>
        [
            .. from apart in Enumerable.Range(1, 2)
            from left in Enumerable.Range(1, 12 - apart)
            from right in Enumerable.Range(1, 12 - apart)
            select new ElectrodeArray(
                new(0, 0, left),
                new(6, 0, right),
                new(0, 0, left + apart),
                new(6, 0, right + apart)
            ),
        ];

    /// <summary>With a uniform noise of 1 %.</summary>
    public static Profile Noisy(IEnumerable<ElectrodeArray> arrays, IEnumerable<double> exact, int seed = 1)
    {
        Random random = new(seed);
        return new(
            "Line",
            arrays.Zip(exact, (array, rho) =>
                new Reading(array, rho * (1 + (0.01 * Math.Sqrt(12) * (random.NextDouble() - 0.5))))
            )
        );
    }

    public static Profile Read(LayeredEarth earth, IEnumerable<ElectrodeArray> arrays) =>
        Noisy(arrays, arrays.Select(array => Made.Read(earth, array)));

    public static SectionCell At(ResistivitySection section, double along, double depth) =>
        section.Cells.First(cell => along < cell.Right.Distance && depth < cell.Bottom);

    /// <summary>The code of the refusal.</summary>
    public static string? Refused(Func<object> work) => Refusal.Of(Record.Exception(work))?.Code;
}
