namespace Rhoa.Benchmarks;

/// <summary>Measures how near sections come to the truth, and how often their 90 % ranges hold it, in the cells that are seen.</summary>
internal static class SectionCoverage
{
    public static void Measure(int rounds)
    {
        var lines = (
            from round in Enumerable.Range(0, rounds)
            from ground in SyntheticLine.Grounds.Index()
            from array in SyntheticLine.Arrays.Index()
            let line = new SyntheticLine(ground.Item, array.Item, 48, (100 * round) + (10 * ground.Index) + array.Index)
            let smooth = line.Profile.Invert(new() { Target = line.Target })
            select (
                Ground: ground.Item,
                Outcomes: Outcomes(line, smooth),
                Smooth: Error(line, smooth),
                Blocky: Error(line, line.Profile.Invert(new() { Blocky = true, Quick = true })),
                smooth.DepthReached,
                Tops: Tops(line, smooth)
            )
        ).ToArray();

        Console.WriteLine("ground         holds  score  high/low  worst line  off, smooth  blocky  depth reached");
        foreach (var group in lines.GroupBy(line => line.Ground).Concat(lines.GroupBy(_ => "all")))
        {
            double worst = group.Min(line => line.Outcomes.Average(outcome => outcome.Miss == 0 ? 1.0 : 0));
            Console.WriteLine(
                $"{group.Key, -10}{Coverage.Summary([.. group.SelectMany(line => line.Outcomes)])}{worst, 12:P0}{group.Average(line => line.Smooth), 13:F3}{group.Average(line => line.Blocky), 8:F3}{group.Average(line => line.DepthReached), 15:F0}"
            );
        }

        Coverage.Outcome[] tops = [.. lines.SelectMany(line => line.Tops)];
        Console.WriteLine(
            $"top of rock{Coverage.Summary(tops)}, of which {tops.Average(top => top.High < Coverage.NoEnd ? 0.0 : 1):P0} have no deep end"
        );
    }

    private static Coverage.Outcome[] Tops(SyntheticLine line, ResistivitySection section) =>
        [
            .. from top in section.Tops
            let truth = Enumerable
                .Range(30, 600)
                .Select(i => 0.1 * i)
                .First(depth => line.ResistivityAt(top.Above.X, depth) >= line.Target!.Low)
            where truth < top.DepthReached
            select new Coverage.Outcome(
                Math.Min(top.Least, top.DepthReached),
                Math.Min(top.Greatest, Coverage.NoEnd),
                truth
            ),
        ];

    private static IEnumerable<SectionCell> Seen(ResistivitySection section) =>
        section.Cells.Where(cell => cell.IsSeen);

    /// <summary>One for each metre of each row of cells.</summary>
    private static Coverage.Outcome[] Outcomes(SyntheticLine line, ResistivitySection section) =>
        [
            .. Probes(line, section)
                .Select(probe => new Coverage.Outcome(probe.Found.Low!.Value, probe.Found.High!.Value, probe.Truth)),
        ];

    /// <summary>The mean of |log10(found / true)|.</summary>
    private static double Error(SyntheticLine line, ResistivitySection section) =>
        Probes(line, section).Average(probe => Math.Abs(Math.Log10(probe.Found.Value / probe.Truth)));

    private static IEnumerable<(CellValue Found, double Truth)> Probes(
        SyntheticLine line,
        ResistivitySection section
    ) =>
        from cell in Seen(section)
        from x in Enumerable.Range(
            (int)Math.Ceiling(cell.Left.X),
            (int)(Math.Ceiling(cell.Right.X) - Math.Ceiling(cell.Left.X))
        )
        select (cell.Resistivity, line.ResistivityAt(x, cell.Depth));
}
