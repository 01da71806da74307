using System.Diagnostics;

namespace Rhoa.Benchmarks;

/// <summary>Whole processes of the installed tool: one sheet from a cold start, and large surveys.</summary>
internal static class Processes
{
    public static void Measure(string rhoa, string? sheet, string? python)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("rhoa");
        string output = Path.Combine(scratch.FullName, "out");
        void Time(string what, int runs, string[] arguments, int? cores = null)
        {
            (double seconds, long bytes, _) = Enumerable
                .Range(0, runs)
                .Min(_ => Run(rhoa, ["invert", .. arguments], cores));
            Console.WriteLine($"{what, -44}{seconds, 8:F2} s{bytes / 1e6, 6:F0} MB");
        }

        if (python is not null)
        {
            Console.WriteLine(
                $"{"Python imports SimPEG", -44}{Peers.Run(python, ["python_start"])["python_start"], 8:F2} s"
            );
        }

        sheet ??= Path.Combine(AppContext.BaseDirectory, "sounding.csv");
        Time("One sheet, --quick", 3, [sheet, "--quick"]);
        Time("One sheet, with ranges and report", 3, [sheet, "--out", output]);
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
