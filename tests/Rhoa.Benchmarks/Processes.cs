using System.Diagnostics;

namespace Rhoa.Benchmarks;

/// <summary>Whole processes of the installed tool: one sheet from a cold start, and large surveys.</summary>
internal static class Processes
{
    public static void Measure(string rhoa, string? sheet, string? python)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("rhoa");
        string output = Path.Combine(scratch.FullName, "out");
        static void Print(string what, IEnumerable<(double Seconds, long Bytes, double)> runs) =>
            Console.WriteLine($"{what, -44}{runs.Min().Seconds, 8:F2} s{runs.Min().Bytes / 1e6, 6:F0} MB");
        void Time(string what, int runs, string[] arguments, int? cores = null) =>
            Print(what, [.. Enumerable.Range(0, runs).Select(_ => Run(rhoa, ["invert", .. arguments], cores))]);

        sheet ??= Path.Combine(AppContext.BaseDirectory, "sounding.csv");
        (string What, string Program, string[] Arguments)[] brief =
        [
            .. python is null
                ? []
                : new[]
                {
                    (
                        "Python imports SimPEG",
                        python,
                        new[] { "-c", "import simpeg.electromagnetics.static.resistivity" }
                    ),
                },
            ("One sheet, --quick", rhoa, ["invert", sheet, "--quick"]),
            ("One sheet, with ranges and report", rhoa, ["invert", sheet, "--out", output]),
        ];

        // In turns, since a shared machine's speed drifts.
        foreach (
            var runs in Enumerable
                .Range(0, 10)
                .SelectMany(_ => brief)
                .GroupBy(one => one.What, one => Run(one.Program, one.Arguments, null))
        )
        {
            Print(runs.Key, runs);
        }

        (string thousand, string tenThousand) = (WriteSurvey(scratch, 1000), WriteSurvey(scratch, 10_000));
        Time("1,000 soundings, --quick --json, one core", 3, [thousand, "--quick", "--json"], cores: 1);
        Time("1,000 soundings, --quick --json", 3, [thousand, "--quick", "--json"]);
        Time("10,000 soundings, --quick --json, one core", 1, [tenThousand, "--quick", "--json"], cores: 1);
        Time("10,000 soundings, --quick --json", 1, [tenThousand, "--quick", "--json"]);
        Time("10,000 soundings, --quick --out", 1, [tenThousand, "--quick", "--out", output]);
        scratch.Delete(recursive: true);
    }

    /// <summary>Two to five layers, with 24 Schlumberger readings each.</summary>
    public static string WriteSurvey(DirectoryInfo folder, int stations)
    {
        Random random = new(0);
        Survey survey = Survey.Schlumberger(
            Enumerable.Range(0, 24).Select(i => Math.Round(1.5 * Math.Pow(333, i / 23.0), 1)),
            0.5
        );
        string path = Path.Combine(folder.FullName, $"{stations}.csv");
        IEnumerable<string> rows =
            from i in Enumerable.Range(0, stations)
            from reading in Synthetic.Sounding(survey, Synthetic.Earth(2 + (i % 4), random), random).Readings
            select $"S{i},{reading.Array.HalfAb},0.5,{reading.ApparentResistivity:G5}";
        File.WriteAllLines(path, rows.Prepend("station,AB/2,MN/2,rho_a"));
        return path;
    }

    public static (double Seconds, long PeakBytes, double ProcessorSeconds) Run(
        string rhoa,
        string[] arguments,
        int? cores,
        int? megabytes = null
    )
    {
        ProcessStartInfo start = new(rhoa, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["DOTNET_PROCESSOR_COUNT"] = $"{cores ?? Environment.ProcessorCount}";
        start.Environment["DOTNET_GCHeapHardLimit"] = $"{(megabytes ?? 0) * (1L << 20):X}";
        long begun = Stopwatch.GetTimestamp(),
            peak = 0;
        double processor = 0;
        using Process process = Process.Start(start)!;
        Task<string> said = process.StandardError.ReadToEndAsync();
        Task drained = Task.WhenAll(process.StandardOutput.BaseStream.CopyToAsync(Stream.Null), said);
        while (!process.WaitForExit(10))
        {
            try
            {
                process.Refresh();
                (peak, processor) = (Math.Max(peak, process.PeakWorkingSet64), process.TotalProcessorTime.TotalSeconds);
            }
            catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It has just ended.
            }
        }

        double seconds = Stopwatch.GetElapsedTime(begun).TotalSeconds;
        drained.Wait();
        return process.ExitCode == 0
            ? (seconds, peak, processor)
            : throw new InvalidOperationException($"status {process.ExitCode}: {said.Result.Trim().Split('\n')[^1]}");
    }
}
