using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Rhoa.Benchmarks;

/// <summary>Whole processes of <c>rhoa section invert</c>, from a cold start, beside SimPEG.</summary>
internal static class SectionProcesses
{
    public static void Measure(string rhoa, string? sheet, string? python)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("rhoa");
        string output = Path.Combine(scratch.FullName, "out");
        double Time(string what, int runs, params string[] arguments)
        {
            (double seconds, long bytes, double processor) = Enumerable
                .Range(0, runs)
                .Min(_ => Processes.Run(rhoa, ["section", "invert", .. arguments], null));
            Console.WriteLine($"{what, -48}{seconds, 8:F2} s{processor, 8:F2} s of processor{bytes / 1e6, 6:F0} MB");
            return processor;
        }

        sheet ??= Write(scratch, 48, 3);
        double ours = Time("One line, --quick", 3, sheet, "--quick");
        if (python is not null)
        {
            using Process peer = Process.Start(
                new ProcessStartInfo(python, [Path.Combine(AppContext.BaseDirectory, "peer_section.py"), sheet])
                {
                    RedirectStandardOutput = true,
                }
            )!;
            double theirs = (double)JsonNode.Parse(peer.StandardOutput.ReadToEnd())!["seconds"]!;
            Console.WriteLine(
                $"{"SimPEG, without its start", -58}{theirs, 8:F2} s of processor, {theirs / ours:F0} times as long"
            );
        }

        Time("One line, with ranges and report", 3, sheet, "--out", output);
        foreach (int electrodes in new[] { 96, 960 })
        {
            string line = Write(scratch, electrodes, 3);
            string what = $"{electrodes} electrodes, {File.ReadAllLines(line).Length - electrodes - 4:N0} readings";
            Time($"{what}, --quick", 1, line, "--quick");
            Time($"{what}, with ranges", 1, line, "--out", output);
        }

        scratch.Delete(recursive: true);
    }

    /// <summary>Dipoles over an undulating basement, in the unified format.</summary>
    public static string Write(DirectoryInfo folder, int electrodes, int levels)
    {
        Reading[] readings = [.. new SyntheticLine("basement", "dipoles", electrodes, 0, levels).Profile.Readings];
        static double Number(Electrode? at) => 1 + Math.Round(at!.Value.X / SyntheticLine.Gap);
        string path = Path.Combine(folder.FullName, $"{electrodes}.ohm");
        File.WriteAllLines(
            path,
            [
                $"{electrodes}",
                "# x z",
                .. Enumerable.Range(0, electrodes).Select(e => $"{e * SyntheticLine.Gap} 0"),
                $"{readings.Length}",
                "# a b m n r",
                .. readings.Select(one =>
                    $"{Number(one.Array.A)} {Number(one.Array.B)} {Number(one.Array.M)} {Number(one.Array.N)} {one.ApparentResistivity / one.Array.GeometricFactor:G5}"
                ),
            ]
        );
        return path;
    }
}
