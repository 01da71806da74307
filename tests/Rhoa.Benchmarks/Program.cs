using System.Diagnostics;
using System.Runtime.Intrinsics;
using System.Text.Json;
using Rhoa.Benchmarks;

// Usage: [--json] [--peers PYTHON] [KEY...], or --accuracy, or --coverage [SOUNDINGS].
if (args is ["--accuracy"])
{
    Accuracy.Measure();
    return 0;
}

if (args is ["--coverage", .. var rest])
{
    Coverage.Measure(rest is [var count] ? int.Parse(count, System.Globalization.CultureInfo.InvariantCulture) : 100);
    return 0;
}

string? python = args.SkipWhile(arg => arg != "--peers").ElementAtOrDefault(1);
string[] wanted = [.. args.Where(arg => arg is not ("--json" or "--peers") && arg != python)];
if (wanted.Except(Cases.All.Keys).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"Unknown case {unknown}. Choose from {string.Join(", ", Cases.All.Keys)}.");
    return 2;
}

Dictionary<string, double> ours = Cases
    .All.Where(item => wanted.Length == 0 || wanted.Contains(item.Key))
    .ToDictionary(item => item.Key, item => item.Value());
if (args.Contains("--json"))
{
    Console.WriteLine(JsonSerializer.Serialize(ours));
    return 0;
}

Dictionary<string, double> peers = [];
if (python is not null)
{
    using Process peer = Process.Start(
        new ProcessStartInfo(python, [Path.Combine(AppContext.BaseDirectory, "peer_bench.py")])
        {
            RedirectStandardOutput = true,
        }
    )!;
    peers = JsonSerializer.Deserialize<Dictionary<string, double>>(peer.StandardOutput.ReadToEnd())!;
}

Console.WriteLine(
    $"Vectors of {(Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128)} bits, {Environment.ProcessorCount} cores. Seconds per call:"
);
foreach ((string key, double value) in ours)
{
    string beside = peers.TryGetValue(key, out double theirs)
        ? $"  peer {theirs, 9:G3}{(key.EndsWith("_rms", StringComparison.Ordinal) ? "" : $"  {theirs / value, 6:F1} times as fast")}"
        : "";
    Console.WriteLine($"{key, -18}{value, 10:G3}{beside}");
}

return 0;
