namespace Rhoa.Benchmarks;

/// <summary>Measures how often the 90 % ranges hold the truth, once neighbours and boreholes have narrowed them.</summary>
internal static class SiteCoverage
{
    public static void Measure(int count)
    {
        Console.WriteLine(
            "site  given      top holds  score  high/low  band holds  score  high/low  at faults  logs inside"
        );
        foreach (bool isArea in new[] { false, true })
        {
            (SyntheticSite Truth, Interpretation[] Fits)[] sites =
            [
                .. Enumerable
                    .Range(0, count)
                    .AsParallel()
                    .AsOrdered()
                    .Select(number => new SyntheticSite(number, isArea))
                    .Select(site =>
                        (
                            site,
                            Array.ConvertAll(site.Soundings, sounding =>
                                sounding.Invert(new() { Target = site.Target })
                            )
                        )
                    ),
            ];
            foreach (
                (string given, bool isTied, bool isDrilled) in new[]
                {
                    ("nothing", false, false),
                    ("ties", true, false),
                    ("logs", false, true),
                    ("both", true, true),
                }
            )
            {
                Site[] results =
                [
                    .. sites.Select(site => new Site(
                        site.Fits,
                        new() { Tie = isTied, Boreholes = isDrilled ? [.. site.Truth.Boreholes] : [] }
                    )),
                ];

                // The first station has a borehole of its own, and is not scored.
                var cases = sites
                    .Zip(results, (site, result) =>
                        result
                            .Fits.Select(
                                (fit, i) =>
                                    (
                                        Top: Coverage.Of(
                                            fit.Ranges!.Target!.Top,
                                            NaturalGround.Top(site.Truth.Truths[i], site.Truth.Target)
                                        ),
                                        Band: Coverage.BandOf(fit.Ranges, site.Truth.Truths[i]),
                                        IsBesideFault: site.Truth.IsBesideFault[i]
                                    )
                            )
                            .Skip(1)
                    )
                    .SelectMany(stations => stations)
                    .ToArray();
                double atFaults = cases.Where(one => one.IsBesideFault).Average(one => one.Top.Miss == 0 ? 1.0 : 0);
                double? inside = results
                    .SelectMany(site => site.Boreholes)
                    .Average(hole =>
                        hole.IsInside is { } holds
                            ? holds
                                ? 1
                                : 0
                            : (double?)null
                    );
                Console.WriteLine(
                    $"{(isArea ? "area" : "line")}  {given, -8}  {Coverage.Summary([.. cases.Select(one => one.Top)])}  {Coverage.Summary([.. cases.SelectMany(one => one.Band)])}  {atFaults, 9:P0}  {inside, 11:P0}"
                );
            }
        }
    }
}
