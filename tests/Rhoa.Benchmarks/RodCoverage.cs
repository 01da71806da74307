using static Rhoa.Benchmarks.Synthetic;

namespace Rhoa.Benchmarks;

/// <summary>How often a rod's range holds, where the rod stands on other natural ground than any of three traverses.</summary>
internal static class RodCoverage
{
    private const int Sites = 60;

    private static readonly Survey Wenner = new(
        new[] { 0.5, 1, 1.5, 2, 3, 4, 6, 8, 12, 16, 24, 32 }.Select(ElectrodeArray.Wenner)
    );

    public static void Measure()
    {
        Random random = new(0);
        (RodPoint Point, double Truth)[] cases =
        [
            .. Enumerable
                .Range(0, Sites)
                .SelectMany(i =>
                {
                    (double Rho, double Base)[] units = NaturalGround
                        .Settings[i % NaturalGround.Settings.Length]
                        .Units(random);
                    LayeredEarth Place()
                    {
                        double deeper = Math.Exp(0.12 * Normal(random));
                        return NaturalGround.Draw(
                            [.. units.Select(unit => (unit.Rho * Math.Exp(0.12 * Normal(random)), unit.Base * deeper))],
                            random
                        );
                    }

                    Sounding Traverse(int _) =>
                        new(
                            "traverse",
                            Wenner.Arrays.Zip(Wenner.ApparentResistivities(Place()), (array, rho) =>
                                new Reading(
                                    array,
                                    rho * Math.Exp(0.04 * HeavyTailed(random)) * (random.Next(30) == 0 ? 2 : 1)
                                )
                            )
                        );
                    RodCurve curve = SiteSoil.Of(Enumerable.Range(0, 3).Select(Traverse), new()).Rods!;
                    return Enumerable
                        .Range(0, 5)
                        .SelectMany(_ =>
                            curve.Asked.Zip(curve.Rods.Resistances(Place(), curve.Asked.Select(point => point.Length)))
                        )
                        .ToArray();
                }),
        ];
        Console.WriteLine("length  range holds  score  high/low  below nine in ten");
        foreach (IGrouping<double, (RodPoint Point, double Truth)> length in cases.GroupBy(one => one.Point.Length))
        {
            Console.WriteLine(
                $"{length.Key, -9}{Coverage.Summary([.. length.Select(one => new Coverage.Outcome(one.Point.Low ?? 0, one.Point.High ?? 0, one.Truth))])}{length.Average(one => one.Truth <= one.Point.NineInTen ? 1.0 : 0), 19:P0}"
            );
        }
    }
}
