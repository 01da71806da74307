using System.CommandLine;
using System.Text.Json;
using Rhoa.Benchmarks;

Argument<string[]> keys = new("KEY")
{
    Description = "The cases to time. Default all, or with --peers those that the peers have.",
};
keys.AcceptOnlyFromAmong([.. Cases.All.Keys]);
Option<bool> json = new("--json") { Description = "Print seconds per call as one JSON object." };
Option<string> peers = new("--peers")
{
    HelpName = "PYTHON",
    Description = "Compare with SimPEG and empymod in this Python.",
};
Option<string> tool = new("--tool")
{
    HelpName = "RHOA",
    Description = "Time whole processes of this installed tool instead.",
};
Option<string> sheet = new("--sheet")
{
    HelpName = "FILE",
    Description = "The sheet for those processes. Default the example.",
};
Option<bool> accuracy = new("--accuracy") { Description = "Measure the methods' errors instead." };
Option<int?> coverage = new("--coverage")
{
    HelpName = "SOUNDINGS",
    Description = "Measure how often the ranges hold the truth instead. Default 100 for each number of layers.",
    Arity = ArgumentArity.ZeroOrOne,
};
Option<FileInfo> logs = new("--logs")
{
    Description = "Measure how often the band holds the well logs of a table: well, depth, rho.",
};
Option<int?> sites = new("--sites")
{
    HelpName = "COUNT",
    Description = "Measure the same for tied stations and boreholes. Default 18 lines and 18 areas.",
    Arity = ArgumentArity.ZeroOrOne,
};
Option<int?> sections = new("--sections")
{
    HelpName = "LINES",
    Description = "Measure the same for the cells of sections. Default 6 lines of each kind.",
    Arity = ArgumentArity.ZeroOrOne,
};
Option<int?> meters = new("--meters")
{
    HelpName = "SURVEYS",
    Description = "Measure the same for conductivity meters, their calibration and joint fits. Default 12 surveys.",
    Arity = ArgumentArity.ZeroOrOne,
};
Option<int?> noise = new("--noise")
{
    HelpName = "LINES",
    Description = "Measure the noise that sections learn, against what was added, instead. Default 72 lines.",
    Arity = ArgumentArity.ZeroOrOne,
};
Option<string?> verdicts = new("--verdicts")
{
    HelpName = "FOLDER",
    Description =
        "Measure how often sound and spoilt readings pass instead: a folder's field files, or synthetic ones.",
    Arity = ArgumentArity.ZeroOrOne,
};
Option<bool> rods = new("--rods") { Description = "Measure how often the range of a rod's resistance holds instead." };
Option<bool> shifts = new("--shifts")
{
    Description = "Measure a monitoring station's false alarms, and what it finds, instead.",
};
Option<bool> kernels = new("--kernels") { Description = "Give each kernel's share of the processor's peak instead." };
Option<bool> growth = new("--growth")
{
    Description = "With --tool, run every command at ten times its usual size instead.",
};
Option<string> page = new("--page")
{
    HelpName = "CHROMIUM",
    Description = "Time the workbench's answer to input in this browser instead.",
};
Option<bool> lines = new("--lines") { Description = "With --tool, time sections instead of soundings." };
Option<string> grids = new("--grids")
{
    HelpName = "PREFIX",
    Description = "Measure the projections against the PROJ installed there instead, and rewrite the tables of grids.",
};
Option<int?> lows = new("--lows")
{
    HelpName = "LINES",
    Description = "Measure how often traverses find a fracture zone, and false ones, instead. Default 60 lines.",
    Arity = ArgumentArity.ZeroOrOne,
};
RootCommand benchmarks = new("Measures Rhoa.")
{
    keys,
    json,
    peers,
    tool,
    sheet,
    accuracy,
    coverage,
    logs,
    sites,
    sections,
    meters,
    noise,
    verdicts,
    rods,
    shifts,
    lines,
    growth,
    kernels,
    page,
    grids,
    lows,
};
benchmarks.SetAction(given =>
{
    string[] wanted = given.GetValue(keys) ?? [];
    if (given.GetValue(accuracy))
    {
        Accuracy.Measure();
    }
    else if (given.GetResult(coverage) is { Implicit: false })
    {
        Coverage.Measure(given.GetValue(coverage) ?? 100);
    }
    else if (given.GetValue(logs) is { } table)
    {
        LogCoverage.Measure(table);
    }
    else if (given.GetResult(sites) is { Implicit: false })
    {
        SiteCoverage.Measure(given.GetValue(sites) ?? 18);
    }
    else if (given.GetResult(sections) is { Implicit: false })
    {
        SectionCoverage.Measure(given.GetValue(sections) ?? 6);
    }
    else if (given.GetResult(meters) is { Implicit: false })
    {
        MeterCoverage.Measure(given.GetValue(meters) ?? 12);
    }
    else if (given.GetResult(noise) is { Implicit: false })
    {
        LearntNoise.Measure(given.GetValue(noise) ?? 72);
    }
    else if (given.GetResult(verdicts) is { Implicit: false })
    {
        Verdicts.Measure(given.GetValue(verdicts));
    }
    else if (given.GetValue(kernels))
    {
        Kernels.Measure();
    }
    else if (given.GetValue(page) is { } chromium)
    {
        Responsiveness.Measure(chromium).GetAwaiter().GetResult();
    }
    else if (given.GetValue(grids) is { } prefix)
    {
        GridTables.Write(prefix);
    }
    else if (given.GetResult(lows) is { Implicit: false })
    {
        TraverseLows.Measure(given.GetValue(lows) ?? 60);
    }
    else if (given.GetValue(rods))
    {
        RodCoverage.Measure();
    }
    else if (given.GetValue(shifts))
    {
        Alarms.Measure();
    }
    else if (given.GetValue(tool) is { } capped && given.GetValue(growth))
    {
        Growth.Measure(capped);
    }
    else if (given.GetValue(tool) is { } rhoa)
    {
        Action<string, string?, string?> measure = given.GetValue(lines) ? SectionProcesses.Measure : Processes.Measure;
        measure(rhoa, given.GetValue(sheet), given.GetValue(peers));
    }
    else if (given.GetValue(peers) is { } python)
    {
        Peers.Compare(python, wanted);
    }
    else
    {
        Dictionary<string, double> seconds = (wanted.Length > 0 ? wanted : [.. Cases.All.Keys])
            .Distinct()
            .ToDictionary(key => key, key => Cases.All[key]());
        Console.WriteLine(
            given.GetValue(json)
                ? JsonSerializer.Serialize(seconds)
                : string.Join('\n', seconds.Select(timed => $"{timed.Key, -20}{timed.Value, 10:G3}"))
        );
    }
});
return benchmarks.Parse(args).Invoke();
