namespace Rhoa.Benchmarks;

/// <summary>Runs every command at a usual size and at ten times that under a cap on memory, and then under a cap that is far too low.</summary>
internal sealed class Growth(DirectoryInfo folder, int times)
{
    private const int Cap = 1024;
    private const int LowCap = 48;

    public static void Measure(string rhoa)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("rhoa");
        string Try(string command, int cap)
        {
            try
            {
                (double seconds, long bytes, _) = Processes.Run(
                    rhoa,
                    [.. command.Split(' '), "--out", Path.Combine(scratch.FullName, "out")],
                    null,
                    cap
                );
                return $"{seconds, 6:F1} s{bytes / 1e6, 6:F0} MB";
            }
            catch (InvalidOperationException failure)
            {
                return failure.Message.Contains(" memory", StringComparison.Ordinal)
                    ? $"refused, {failure.Message.Split(':')[0]}"
                    : failure.Message;
            }
        }

        Console.WriteLine($"{"", -44}{"Usual", 17}{"Ten times", 17}  Ten times in {LowCap} MB");
        foreach (
            ((string what, string usual), (_, string large)) in new Growth(scratch.CreateSubdirectory("1"), 1)
                .Commands()
                .Zip(new Growth(scratch.CreateSubdirectory("10"), 10).Commands())
        )
        {
            Console.WriteLine($"{what, -44}{Try(usual, Cap), 17}{Try(large, Cap), 17}  {Try(large, LowCap)}");
        }

        scratch.Delete(recursive: true);
    }

    private static string Spaced(double first, double last, int count) =>
        string.Join(
            ',',
            Enumerable.Range(0, count).Select(i => $"{first * Math.Pow(last / first, i / (count - 1.0)):G5}")
        );

    private IEnumerable<(string What, string Command)> Commands()
    {
        const string Model = "--rho 100,20,300 --thickness 2,8";
        string arrays = $"{Model} --array wenner --spacing {Spaced(1, 300, 30 * times)}";
        string survey = Processes.WriteSurvey(folder, 100 * times);
        string line = SectionProcesses.Write(folder, times == 1 ? 40 : 144, times == 1 ? 3 : 6);
        string ground = Table(
            "ground",
            "x,z",
            times == 1 ? 56 : 190,
            i => $"{4.0 * i - 20},{5 * Math.Sin(i / 9.0):F2}",
            isGrowing: false
        );
        Random random = new(0);
        double Noisy(double value) => Math.Round(value * (1 + (0.02 * Synthetic.Normal(random))), 3);
        double Wenner(double a) => Noisy(Survey.Wenner([a]).ApparentResistivities(new([100, 400], [3]))[0]);
        double[] conductivities =
        [
            .. new CoilSurvey([CoilOrientation.Hcp], [1.48, 2.82, 4.49], [1e4], 0.5)
                .Fields(new([80, 12], [1]))
                .Select(field => field.ApparentConductivity),
        ];
        string loops = $"{Model} --radius 100 --offset 25,50,200 --frequency {Spaced(1, 1e4, 20 * times)}";
        return
        [
            ("invert: 100 soundings, quick", $"invert {survey} --quick"),
            ("invert: 10 soundings, with ranges", $"invert {Processes.WriteSurvey(folder, 10 * times)} --target 300.."),
            (
                "invert: 30 readings",
                $"invert {Table("long", "a,rho_a", 30, i => $"{1 + (i * 6.0 / times)},{Wenner(1 + (i * 6.0 / times))}")}"
            ),
            ("direct: 10 soundings", $"direct {Processes.WriteSurvey(folder, 10 * times)}"),
            ("read: 1,000 soundings", $"read {Processes.WriteSurvey(folder, 1000 * times)}"),
            ("convert: 100 soundings", $"convert {survey} --to unified"),
            ("section invert: 500 readings", $"section invert {line}"),
            (
                "section forward: the same",
                $"section forward --like {line} --blocks {Table("blocks", "x1,x2,top,bottom,rho", 3, i => i == 0 ? ",,,,100" : $"{20 * i},{(20 * i) + 10},2,9,{10 * i}")}"
            ),
            ("terrain correct: the same", $"terrain correct {line} --surface {ground}"),
            ("terrain factor: the same", $"terrain factor --like {line} --surface {ground}"),
            (
                "terrain level: 50 stations",
                $"terrain level {Table("magnetic", "x,z,dZ", 50, i => $"{10 * i},{5 * Math.Sin(i / 5.0):F2},{100 / (1 + Math.Pow((i - (25 * times)) / 9.0, 2)):F3}")} --to 20"
            ),
            (
                "earthing: 3 traverses",
                $"earthing {Table("traverses", "station,a,rho_a", 24, i => $"T{i / 8},{1 << (i % 8)},{Wenner(1 << (i % 8))}")} --resistance 25"
            ),
            ("rod: 2 rods", $"rod {Model} --length 3,6,12 --rods {2 * times} --rod-spacing 6"),
            (
                "monitor: a year of hours",
                $"monitor {Table("station", "date,rho_a", 8760, i => $"{new DateTime(2010, 1, 1).AddHours(i):yyyy-MM-dd HH:mm},{Noisy(50)}")}"
            ),
            (
                "loop invert: 500 meter stations, quick",
                $"loop invert {Table("meter", "x,HCP1.48f10000h0.5,HCP2.82f10000h0.5,HCP4.49f10000h0.5", 500, i => string.Join(',', conductivities.Select(Noisy).Prepend(i)))} --quick"
            ),
            ("loop forward: 20 frequencies", $"loop forward {loops}"),
            ("loop apparent: the same", $"loop apparent {loops} --ratio 2"),
            .. "forward verify weights depth"
                .Split(' ')
                .Select(command => ($"{command}: 30 spacings", $"{command} {arrays}")),
        ];
    }

    private string Table(string name, string header, int rows, Func<int, string> row, bool isGrowing = true)
    {
        string path = Path.Combine(folder.FullName, $"{name}.csv");
        File.WriteAllLines(path, Enumerable.Range(0, isGrowing ? rows * times : rows).Select(row).Prepend(header));
        return path;
    }
}
