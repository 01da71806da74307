using System.CommandLine;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Rhoa.Cli;
using Rhoa.Formats;

namespace Rhoa.Tests.Commands;

public class ToolTests : Workspace
{
    private const string StationHeader = "station,AB/2,MN/2,rho_a\n";

    public static TheoryData<string> CommandNames()
    {
        static IEnumerable<string> Under(Command command) =>
            command.Subcommands.SelectMany(sub =>
                sub is RhoaCommand ? [sub.Name] : Under(sub).Select(name => $"{sub.Name} {name}")
            );
        return [.. Under(Cli.Commands.All())];
    }

    public static TheoryData<string> CommandsInTheManual() =>
        [
            .. Directory
                .GetFiles(Path.Combine(AppContext.BaseDirectory, "docs"))
                .SelectMany(File.ReadLines)
                .Where(line => line.StartsWith("rhoa ", StringComparison.Ordinal))
                .DistinctBy(line => Regex.Replace(line, @" --out \S+$", " --out")),
        ];

    [Theory]
    [MemberData(nameof(CommandsInTheManual))]
    public void The_manuals_commands_run(string line)
    {
        Outcome outcome = Shell(line);
        Assert.True(outcome is { Status: 0, Output.Length: > 0 }, outcome.Errors);
    }

    [Theory]
    [MemberData(nameof(CommandNames))]
    public void Help_ends_with_an_example_that_runs(string command)
    {
        Outcome outcome = Shell(Run($"{command} --help").Output.TrimEnd().Split('\n')[^1].Trim());
        Assert.True(outcome is { Status: 0, Output.Length: > 0 }, outcome.Errors);
    }

    [Fact]
    public void The_main_job_finds_the_examples_layers_and_writes_a_report()
    {
        JsonNode fit = Shell("rhoa example sounding | rhoa invert - --out out --json").Json["soundings"]![0]!;
        Assert.InRange(38, (double)fit["ranges"]!["depths"]![1]![0]!, (double)fit["ranges"]!["depths"]![1]![1]!);
        Assert.Equal(
            [
                "out/boundaries.csv",
                "out/figure.svg",
                "out/fitted.csv",
                "out/input/stdin",
                "out/job.toml",
                "out/layers.csv",
                "out/report.html",
                "out/result.json",
                "out/tables.xlsx",
            ],
            Files()
        );
        Assert.DoesNotMatch("<script|<link|<img|[0-9],[0-9]+ (m|%)", Read("out/report.html"));
        Assert.Contains("voltage in mV", Read("out/report.html"), StringComparison.Ordinal);

        // The result is a model for other commands.
        JsonNode curve = Run(
            "forward --model ~/out/result.json --array schlumberger --spacing 300 --mn2 30 --json"
        ).Json;
        JsonNode last = fit["readings"]!.AsArray()[^1]!;
        Made.Close(
            (double)last["fitted"]! / (double)last["segmentFactor"]!,
            (double)curve["readings"]![0]!["apparentResistivity"]!,
            1e-9
        );
    }

    [Fact]
    public void A_result_of_format_1_still_opens()
    {
        SavedModel model = ResultFile
            .ReadModels(new(Path.Combine(AppContext.BaseDirectory, "Samples", "result-1.json")))
            .Single();
        Assert.Equal(("VES 1", 3), (model.Name, model.Earth.LayerCount));
        Write("later.json", """{"formatVersion":99,"soundings":[]}""");
        Assert.Contains(
            "later Rhoa",
            Run("forward --model ~/later.json --array wenner --spacing 1").Errors,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void One_failure_does_not_stop_a_batch()
    {
        Write("line.csv", StationHeader + Made.Sheet(Made.Sounding(), "good") + "short,5,1,100\n");
        Outcome outcome = Run("invert ~/line.csv ~/missing.csv --quick --json");
        Assert.Equal(
            (1, 1, 2),
            (outcome.Status, outcome.Json["soundings"]!.AsArray().Count, outcome.Json["failures"]!.AsArray().Count)
        );
        Assert.Contains("line.csv, short: Too few readings", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Names_stay_text_and_cannot_steer_a_path()
    {
        string[] names = ["../../<script>alert(1)</script>", "=cmd|calc\u001b[2J", "twin", "twin"];
        Write("line.csv", StationHeader + string.Concat(names.Select(name => Made.Sheet(Made.Sounding(), name))));
        Outcome outcome = Run("invert ~/line.csv --quick --out ~/out");
        Assert.DoesNotContain('\u001b', outcome.Output + outcome.Errors);
        Assert.Equal(
            ["1-script-alert-1---script.svg", "2-cmd-calc--2J.svg", "3-twin.svg", "4-twin.svg"],
            Files().Where(file => file.Contains("figures", StringComparison.Ordinal)).Select(Path.GetFileName)
        );
        Assert.All(Files().Where(file => file.EndsWith(".svg", StringComparison.Ordinal)), file =>
            Assert.DoesNotContain(XDocument.Parse(Read(file)).Descendants(), node => node.Name.LocalName == "script")
        );
        Assert.DoesNotContain("<script", Read("out/report.html"), StringComparison.Ordinal);
        Assert.Contains("\n'=cmd", Read("out/layers.csv"), StringComparison.Ordinal);
        using System.IO.Compression.ZipArchive workbook = System.IO.Compression.ZipFile.OpenRead(
            Path.Combine(Folder, "out/tables.xlsx")
        );
        Assert.DoesNotContain(
            XDocument.Load(workbook.GetEntry("xl/worksheets/sheet1.xml")!.Open()).Descendants(),
            node => node.Name.LocalName == "f"
        );
    }

    [Fact]
    public void A_run_that_cannot_finish_changes_no_file()
    {
        string sheet = Made.Sheet(Made.Sounding());
        Write("fitted.csv", sheet);
        Write("report.html", "earlier");
        Assert.Equal(2, Run("invert ~/fitted.csv --quick --out ~").Status);
        Assert.Equal(130, Run("invert - --quick --out ~", sheet, new(canceled: true)).Status);
        Assert.Equal(2, Run("invert - --quick --out ~/report.html/below", sheet).Status);
        Assert.Equal(["fitted.csv", "report.html"], Files());
        Assert.Equal((sheet, "earlier"), (Read("fitted.csv"), Read("report.html")));
    }

    [Fact]
    public void Excluded_rows_are_kept_apart_and_drawn()
    {
        JsonNode fit = Run("invert - --quick --exclude 3,5-6 --json --out ~", Made.Sheet(Made.Sounding())).Json[
            "soundings"
        ]![0]!;
        Assert.Equal([3, 5, 6], fit["excluded"]!.AsArray().Select(reading => (int)reading!["row"]!));
        Assert.Equal(18, fit["readings"]!.AsArray().Count);
        Assert.Contains(">Excluded<", Read("figure.svg"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("invert - --error 2,5", "decimal point")]
    [InlineData("invert - --layers 13", "1 to 12")]
    [InlineData("invert - --exclude 99", "matches no reading")]
    [InlineData("invert - --fix rho=3", "rho2=100")]
    [InlineData("invert - --nonsense", "no option --nonsense")]
    [InlineData("depth --array wenner --spacing 10 --length-unit ft", "metres")]
    [InlineData("invert - --distance horizontal", "no option --distance")]
    [InlineData("invert - --k buried", "goes with --burial")]
    [InlineData("invert - --centre 5", "goes with --surface")]
    [InlineData("invert - --error 2 --error-floor 1", "replaces")]
    [InlineData("invert - --columns a,skip,rhoa --array schlumberger", "ab2")]
    [InlineData("invert - --keep-model", "no model to keep")]
    [InlineData("forward --rho 100 --electrodes=0,3,1,2 --array wenner", "--electrodes")]
    [InlineData("forward --rho 100 --electrodes=0,3,1,2 --dates day-first", "--like")]
    [InlineData("forward --rho 100 --electrodes=0,3,1,2 --sounding 2", "none is given")]
    [InlineData("loop apparent - --frequency 10", "for a model")]
    [InlineData("serve --port 70000", "65535")]
    [InlineData("invert", "--help")]
    [InlineData("nonsense", "--help")]
    [InlineData("forward --rho 100,20 --array wenner --spacing 5", "thickness")]
    [InlineData("forward --rho 100 --array wenner --spacing 5 --mn2 1", "Schlumberger")]
    [InlineData("forward --rho 100 --electrodes=0,1,2", "four positions")]
    public void Bad_usage_is_refused_with_the_remedy(string arguments, string words)
    {
        Outcome outcome = Run(arguments, Made.Sheet(Made.Sounding()));
        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.Contains(words, outcome.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("Parameter", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_sounding_on_a_ridge_is_corrected_and_a_profile_is_sent_elsewhere()
    {
        Write("ridge.csv", Run("example ridge").Output);
        Sounding flat = Made.Sounding(LayeredEarth.Uniform(50));
        TerrainFactors factors = FieldFile
            .Read(Path.Combine(Folder, "ridge.csv"))
            .Ground!.AnchoredAt(94, 0)
            .Factors(flat.Readings.Select(reading => reading.Array));
        string sheet = Made.Sheet(
            flat.WithReadings(
                flat.Readings.Zip(factors.Values, (reading, factor) =>
                    reading with
                    {
                        ApparentResistivity = 50 * factor,
                    }
                )
            )
        );
        Made.Close(
            50,
            (double)
                Run("invert - --surface ~/ridge.csv --centre 94 --quick --json", sheet).Json["soundings"]![0]![
                    "resistivities"
                ]!
                    .AsArray()
                    .Single()!,
            1e-6
        );
        Assert.Contains("--centre", Run("invert - --surface ~/ridge.csv", sheet).Errors, StringComparison.Ordinal);
        Assert.Contains(
            "section invert",
            Shell("rhoa example profile | rhoa invert -").Errors,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_surface_may_repeat_its_units_under_the_header_and_an_even_slope_has_no_effect() =>
        Assert.Matches(
            @"7\.5 +2\.5 +1\.0000",
            Run(
                "terrain factor --surface - --array wenner --spacing 5 --origin 25",
                "x (m),z (m)\nm,m\n0,10\n50,14\n"
            ).Output
        );

    [Fact]
    public void Remote_and_ideal_electrodes_have_their_JSON_forms() =>
        Assert.Equal(
            """[{"a":0,"b":null,"m":5,"n":null,"apparentResistivity":7.5},{"a":-5,"b":5,"m":0,"n":0,"ideal":true,"apparentResistivity":7.5}]""",
            Run("forward --rho 7.5 --electrodes=0,,5, --electrodes=-5,5,0,0 --json").Json["readings"]!.ToJsonString()
        );
}
