namespace Rhoa.Benchmarks;

/// <summary>Measures whether a section learns the noise that was added to its readings, and none of their signal.</summary>
internal static class LearntNoise
{
    /// <summary>The constants were chosen on the seeds below this one.</summary>
    private const int FirstSeed = 1000;

    public static void Measure(int lines)
    {
        RandomLine[] all = [.. Enumerable.Range(FirstSeed, lines).Select(seed => new RandomLine(seed))];
        Console.WriteLine("added (%)  passed  misfit (%): median  worst   learnt / added: least  median  greatest");
        foreach (double percent in new[] { 0.0, 3, 8 })
        {
            var found = (
                from line in all
                let read = line.Read(percent)
                let section = read.Profile.Invert(new() { Quick = true })
                select (section.Verdict.IsPassed, section.RmsPercent, Ratio: section.NoisePercent / read.Added)
            ).ToArray();
            double[] misfits = [.. found.Select(one => one.RmsPercent).Order()],
                ratios = [.. found.Select(one => one.Ratio).Order()];
            Console.WriteLine(
                $"{percent, 9}{found.Count(one => one.IsPassed), 8}{misfits[lines / 2], 20:F2}{misfits[^1], 7:F2}"
                    + (percent > 0 ? $"{ratios[0], 24:F2}{ratios[lines / 2], 8:F2}{ratios[^1], 10:F2}" : "")
            );
        }
    }
}
