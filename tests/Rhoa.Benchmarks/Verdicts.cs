using Rhoa.Formats;

namespace Rhoa.Benchmarks;

/// <summary>Measures how often sound readings pass, and how often the same readings still do once they are spoilt.</summary>
internal static class Verdicts
{
    private static readonly (string Name, Func<Reading[], Random, IEnumerable<double>> Values)[] Spoilings =
    [
        ("as read", (readings, _) => readings.Select(one => one.ApparentResistivity)),
        ("in a wrong order", (readings, random) =>
            readings.Select(one => one.ApparentResistivity).OrderBy(_ => random.Next())
        ),
        ("read as if ohms", (readings, _) =>
            readings.Select(one => one.ApparentResistivity * Math.Abs(one.Array.GeometricFactor))
        ),
        ("a third tenfold off", (readings, random) => readings.Select(
                (one, i) =>
                    one.ApparentResistivity
                    * (
                        i % 3 != 1 ? 1
                        : random.Next(2) == 0 ? 10
                        : 0.1
                    )
            )),
        ("another column", (readings, random) => readings.Select(_ => Synthetic.Between(random, 10, 1000))),
    ];

    /// <summary>On the field files in a folder, or else on synthetic readings with errors as crews get them.</summary>
    public static void Measure(string? folder)
    {
        Random random = new(0);
        FieldFile[] files = folder is null
            ? []
            : [.. Directory.GetFiles(folder).Order().Select(path => FieldFile.Read(path))];
        Sounding[] soundings = folder is null
            ? [.. Enumerable.Range(0, 150).Select(i => Natural(i, random))]
            : [.. files.SelectMany(file => file.Soundings).Where(one => one.Readings.Length > 3)];
        Profile[] lines = folder is null
            ?
            [
                .. from ground in SyntheticLine.Grounds
                from array in SyntheticLine.Arrays
                select new SyntheticLine(ground, array, 32, random.Next()).Profile,
            ]
            : [.. files.SelectMany(file => file.Profiles)];

        Console.WriteLine(
            $"readings             of {soundings.Length} soundings, pass   of {lines.Length} lines, pass"
        );
        foreach ((string name, var values) in Spoilings)
        {
            Reading[] Spoilt(Reading[] readings) =>
                [
                    .. readings.Zip(values(readings, random), (one, rho) =>
                        new Reading(one.Array, Math.Min(rho, Limits.HighestResistivity))
                    ),
                ];
            int fits = soundings.Count(one =>
                new Sounding(one.Name, Spoilt([.. one.Readings])).Invert(new() { Quick = true }).Verdict.IsPassed
            );
            int sections = lines.Count(one =>
                Passes(new(one.Name, Spoilt([.. one.Readings])) { Surface = one.Surface, Distances = one.Distances })
            );
            Console.WriteLine($"{name, -21}{fits, 22}{sections, 20}");
        }
    }

    /// <summary>A line whose repeats disagree is refused, which is no pass either.</summary>
    private static bool Passes(Profile line)
    {
        try
        {
            return line.Invert(new() { Quick = true }).Verdict.IsPassed;
        }
        catch (ArgumentException error) when (Refusal.Of(error) is not null)
        {
            return false;
        }
    }

    private static Sounding Natural(int index, Random random)
    {
        var units = NaturalGround.Settings[index % NaturalGround.Settings.Length].Units(random);
        return FieldReadings.Of(FieldReadings.Schlumberger, NaturalGround.Draw(units, random), uneven: true, random);
    }
}
