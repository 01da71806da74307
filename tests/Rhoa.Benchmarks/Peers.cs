using System.Diagnostics;
using System.Runtime.Intrinsics;
using System.Text.Json;

namespace Rhoa.Benchmarks;

/// <summary>Rhoa beside SimPEG and empymod, with the widest vectors of this processor and again without AVX-512.</summary>
internal static class Peers
{
    /// <summary>The sides take turns, and each keeps its best, so that a busy spell of the machine favours neither.</summary>
    private const int Rounds = 3;

    private static readonly string[] Shared =
    [
        "dc_forward",
        "dc_jacobian",
        "dc_invert",
        "dc_smooth",
        "loop_forward",
        "coil_forward",
    ];

    public static void Compare(string python, string[] wanted)
    {
        string[] keys = wanted.Length > 0 ? wanted : [.. Shared, "dc_invert_rms", "dc_smooth_rms", "dc_compile"];
        Dictionary<string, double> Ours(string avx512) =>
            Figures(
                new(Environment.ProcessPath!, ["--json", .. keys])
                {
                    Environment = { ["DOTNET_EnableAVX512"] = avx512 },
                }
            );
        var rounds = Enumerable
            .Range(0, Rounds)
            .Select(_ =>
                (
                    Widest: Ours("1"),
                    Narrower: Ours("0"),
                    Theirs: Run(python, [.. keys.Intersect(Shared).DefaultIfEmpty("dc_forward")])
                )
            )
            .ToArray();

        int bits =
            Vector512.IsHardwareAccelerated ? 512
            : Vector256.IsHardwareAccelerated ? 256
            : 128;
        Console.WriteLine(
            $"{"Seconds per call", -16}{"Peer", 10}{$"{bits} bits", 12}{"ratio", 7}{"No AVX-512", 12}{"ratio", 7}"
        );
        foreach (string key in keys)
        {
            double? theirs = rounds.Min(round =>
                round.Theirs.TryGetValue(key, out double seconds) ? seconds : (double?)null
            );
            string Beside(double ours) =>
                $"{ours, 12:G3}{(key.EndsWith("_rms", StringComparison.Ordinal) ? null : theirs / ours), 7:F1}";
            Console.WriteLine(
                $"{key, -16}{theirs, 10:G3}{Beside(rounds.Min(round => round.Widest[key]))}{Beside(rounds.Min(round => round.Narrower[key]))}"
            );
        }
    }

    public static Dictionary<string, double> Run(string python, string[] keys) =>
        Figures(new(python, [Path.Combine(AppContext.BaseDirectory, "peer_bench.py"), .. keys]));

    private static Dictionary<string, double> Figures(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? JsonSerializer.Deserialize<Dictionary<string, double>>(output)!
            : throw new InvalidOperationException(
                $"{start.FileName} failed. The peers need Python 3.12 or later, with simpeg and empymod."
            );
    }
}
