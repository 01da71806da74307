namespace Rhoa.Benchmarks;

/// <summary>Measures how near sections come to the truth, and how often their 90 % ranges hold it, in the cells that are seen.</summary>
internal static class SectionCoverage
{
    public static void Measure(int linesOfEach)
    {
        Console.WriteLine("line           holds  score  high/low  worst line  off, smooth  blocky  members");
        List<(string Kind, Coverage.Outcome Top)> tops = [];
        foreach ((int k, (string kind, Func<int, KnownLine> make)) in KnownLine.Kinds.Index())
        {
            var lines = (
                from seed in Enumerable.Range(100 * k, linesOfEach)
                let line = make(seed)
                let smooth = line.Profile.Invert(new() { Target = line.Target })
                select (
                    Outcomes: Probes(line, smooth)
                        .Select(probe => new Coverage.Outcome(
                            probe.Found.Low!.Value,
                            probe.Found.High!.Value,
                            probe.Truth
                        ))
                        .ToArray(),
                    Smooth: Error(line, smooth),
                    Blocky: Error(line, line.Profile.Invert(new() { Blocky = true, Quick = true })),
                    smooth.Fit.Members,
                    Tops: Tops(line, smooth)
                )
            ).ToArray();
            tops.AddRange(lines.SelectMany(line => line.Tops, (_, top) => (kind == "thin cover" ? kind : "rock", top)));
            double worst = lines.Min(line => line.Outcomes.Average(outcome => outcome.Miss == 0 ? 1.0 : 0));
            Console.WriteLine(
                $"{kind, -10}{Coverage.Summary([.. lines.SelectMany(line => line.Outcomes)])}{worst, 12:P0}{lines.Average(line => line.Smooth), 13:F3}{lines.Average(line => line.Blocky), 8:F3}{lines.Average(line => line.Members), 9:F0}"
            );
        }

        foreach (var same in tops.GroupBy(one => one.Kind, one => one.Top))
        {
            Console.WriteLine(
                $"top, {same.Key}{Coverage.Summary([.. same])}, of which {same.Average(top => top.High < Coverage.NoEnd ? 0.0 : 1):P0} have no deep end"
            );
        }
    }

    private static Coverage.Outcome[] Tops(KnownLine line, ResistivitySection section) =>
        [
            .. from top in section.Tops
            let truth = Enumerable
                .Range(0, 600)
                .Select(i => line.Target!.Below + (0.1 * i))
                .First(depth => line.Resistivity(top.Above.X, depth) >= line.Target!.Low)
            where truth > 0 && truth < top.DepthReached
            select new Coverage.Outcome(
                Math.Clamp(top.Least, 0.1, top.DepthReached),
                Math.Min(top.Greatest, Coverage.NoEnd),
                truth
            ),
        ];

    /// <summary>The mean of |log10(found / true)|.</summary>
    private static double Error(KnownLine line, ResistivitySection section) =>
        Probes(line, section).Average(probe => Math.Abs(Math.Log10(probe.Found.Value / probe.Truth)));

    /// <summary>One for each metre of each row of cells.</summary>
    private static IEnumerable<(CellValue Found, double Truth)> Probes(KnownLine line, ResistivitySection section) =>
        from cell in section.Cells
        where cell.IsSeen
        from x in Enumerable.Range(
            (int)Math.Ceiling(cell.Left.X),
            (int)(Math.Ceiling(cell.Right.X) - Math.Ceiling(cell.Left.X))
        )
        select line.Chargeability is { } eta
            ? (cell.Chargeability!.Value, eta(x, cell.Depth))
            : (cell.Resistivity, line.Resistivity(x, cell.Depth));
}
