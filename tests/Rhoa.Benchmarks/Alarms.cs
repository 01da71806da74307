using static Rhoa.Benchmarks.Synthetic;

namespace Rhoa.Benchmarks;

/// <summary>False alarms in ten quiet years of daily readings, and how often a change is found, under noises of 0.3 % in all.</summary>
internal static class Alarms
{
    private const int Days = 3652;
    private const int Stations = 40;

    private static readonly DateTime Start = new(2010, 1, 1);

    /// <summary>Each is a sum of equal parts with these memories in days. Only the first three are of the kind that the search assumes.</summary>
    private static readonly (string Name, double[] Memories, bool IsHeavy)[] Noises =
    [
        ("white", [0], false),
        ("10 days", [0, 10, 10], false),
        ("90 days", [0, 90, 90], false),
        ("flicker", [0, 2, 8, 32, 128, 512], false),
        ("heavy tails", [0, 5, 60], true),
    ];

    public static void Measure()
    {
        Console.WriteLine("noise        false alarms  1 % step found  3 % drift over two years found");
        foreach ((string name, double[] memories, bool isHeavy) in Noises)
        {
            IEnumerable<Shift[]> Found(Func<int, double> change) =>
                Enumerable.Range(0, Stations).AsParallel().Select(seed => Shifts(new(seed), memories, isHeavy, change));
            double Share(Func<int, double> change, Func<Shift, bool> isIt) =>
                Found(change).Average(shifts => shifts.Any(isIt) ? 1.0 : 0);
            Console.WriteLine(
                $"{name, -13}{Found(_ => 0).Average(shifts => shifts.Length), 12:F2}"
                    + $"{Share(day => day >= 1500 ? 1 : 0, shift => Math.Abs((shift.To - Start).TotalDays - 1500) <= 10), 16:P0}"
                    + $"{Share(day => 3 * Math.Clamp((day - 1500) / 730.0, 0, 1), shift => shift is { IsStep: false, SizePercent.Value: > 1.5 }), 32:P0}"
            );
        }
    }

    private static Shift[] Shifts(Random random, double[] memories, bool isHeavy, Func<int, double> change)
    {
        double[] parts = [.. memories.Select(_ => Normal(random))];
        Reading Read(int day)
        {
            double Next(double part, double memory) =>
                (Math.Exp(-1 / memory) * part)
                + (Math.Sqrt(1 - Math.Exp(-2 / memory)) * (isHeavy ? HeavyTailed(random) : Normal(random)));
            parts = [.. parts.Zip(memories, Next)];
            double percent = change(day) + Math.Sin(day / 58.13) + (0.3 * parts.Sum() / Math.Sqrt(parts.Length));
            return new(ElectrodeArray.Wenner(100), 50 * Math.Exp(percent / 100)) { Time = Start.AddDays(day) };
        }

        return
        [
            .. new StationHistory([new("quiet", Enumerable.Range(0, Days).Select(Read))]).Series[0].Layers[0].Shifts,
        ];
    }
}
