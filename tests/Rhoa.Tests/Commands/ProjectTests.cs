using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Rhoa.Jobs;

namespace Rhoa.Tests.Commands;

/// <summary>Every job writes the project that repeats it.</summary>
public class ProjectTests : Workspace
{
    private static readonly string Sheet = Made.Sheet(Made.Sounding(noise: 0.02));

    public static TheoryData<string> Jobs =>
        [.. JobTable.All.Where(job => job.Option("out") is not null).Select(job => job.Name)];

    [Theory]
    [MemberData(nameof(Jobs))]
    public void Its_project_gives_the_same_result_and_the_same_files(string name)
    {
        string example = JobTable.All.Single(job => job.Name == name).Example.Split(" --out ")[0];
        Outcome first = Shell($"{example} --out out --json");
        Dictionary<string, string> before = Results();
        string project = Read("out/job.toml");

        Outcome again = Run("project ~/out/job.toml --json");
        Assert.Equal((0, 0), (first.Status, again.Status));
        Assert.Equal(
            first.Output,
            again.Output.Replace(
                $"{Folder}/out/input/".Replace('/', Path.DirectorySeparatorChar),
                "",
                StringComparison.Ordinal
            )
        );
        Assert.Equal(before, Results());
        Assert.Equal(project, Read("out/job.toml"));
    }

    [Fact]
    public void Values_come_back_as_they_were_typed_and_the_folder_can_move()
    {
        Write("logo.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>");
        Run(
            "invert - --quick --layers 3 --fix rho1=100..123.456789012,depth2=21 --exclude 4,7-8 --burial 4in --title \"Água\"\\𝄞 --date 2026 --logo ~/logo.svg --language fr --out ~/out",
            Sheet
        );
        string report = Read("out/report.html");
        Assert.Contains("exclude = [4, \"7-8\"]\nburial = \"4in\"\n", Read("out/job.toml"), StringComparison.Ordinal);

        Directory.Move(Path.Combine(Folder, "out"), Path.Combine(Folder, "sent"));
        File.Delete(Path.Combine(Folder, "logo.svg"));
        File.Delete(Path.Combine(Folder, "sent", "report.html"));
        Assert.Equal(0, Run("project ~/sent/job.toml").Status);
        Assert.Equal(report, Read("sent/report.html"));
    }

    [Fact]
    public void A_project_that_was_edited_is_run_as_it_stands_and_is_not_written_over()
    {
        Write("sheet.csv", Sheet);
        Run("invert ~/sheet.csv --quick --layers 3 --out ~/out");
        string edited = Read("out/job.toml")
            .Replace("layers = 3", "layers = 4 # by the well", StringComparison.Ordinal);
        Write("out/job.toml", edited);
        Assert.Equal(4, Run("project ~/out/job.toml --json").Json["soundings"]![0]!["resistivities"]!.AsArray().Count);
        Assert.Equal(
            "output-is-users",
            (string?)Run("invert ~/sheet.csv --quick --out ~/out --json").Json["error"]!["code"]
        );
        Assert.Equal(edited, Read("out/job.toml"));
    }

    [Fact]
    public void A_project_that_was_edited_but_not_run_is_not_written_over()
    {
        Run("invert - --quick --out ~/out", Sheet);
        string edited = Read("out/job.toml") + "title = 'Mine'\n";
        Write("out/job.toml", edited);
        Assert.Equal(2, Run("invert - --quick --layers 2 --out ~/out", Sheet).Status);
        Assert.Equal(edited, Read("out/job.toml"));
    }

    [Fact]
    public void Results_are_not_made_anew_without_one_of_their_sheets()
    {
        Write("a.csv", Sheet);
        Write("b.csv", Sheet);
        Run("invert ~/a.csv ~/b.csv --quick --out ~/out");
        File.Delete(Path.Combine(Folder, "b.csv"));
        Dictionary<string, string> before = Results();
        Assert.Equal("no-such-file", (string?)Run("project ~/out/job.toml --json").Json["error"]!["code"]);
        Assert.Equal(before, Results());
    }

    [Fact]
    public void A_repeat_in_another_folder_has_its_own_copy_of_standard_input()
    {
        Run("invert - --quick --out ~/first", Sheet);
        Run("project ~/first/job.toml --out ~/second");
        Directory.Delete(Path.Combine(Folder, "first"), recursive: true);
        Assert.Equal(0, Run("project ~/second/job.toml").Status);
    }

    [Theory]
    [InlineData("files = 'sheet.csv'\nlayers = 2\nlayers = 3", "project-unreadable")]
    [InlineData("files = 'sheet.csv'\nrho = ['100,5', 20]\nthickness = [1, 2]", "option-not-a-number")]
    [InlineData("files = \"data\\new.csv\"", "project-path-escaped")]
    public void A_slip_that_would_change_the_meaning_is_refused(string lines, string code)
    {
        Write("sheet.csv", Sheet);
        Write("a.toml", $"version = 2\nquick = true\n{lines}\n");
        Assert.Equal(code, (string?)Run("project ~/a.toml --json").Json["error"]?["code"]);
    }

    [Fact]
    public void Converted_data_leave_the_project_of_other_results_alone()
    {
        Write("sheet.csv", Sheet);
        Run("convert ~/sheet.csv --to csv --out ~/out");
        Assert.Equal(0, Run("invert ~/out/sheet.csv --quick --out ~/out").Status);
        Assert.Equal(0, Run("convert ~/sheet.csv --to unified --out ~/out").Status);
        Assert.Contains("command = \"invert\"", Read("out/job.toml"), StringComparison.Ordinal);
        Assert.Superset(
            new HashSet<string> { "out/sheet.csv", "out/sheet.ohm", "out/report.html" },
            Files().ToHashSet()
        );
    }

    [Theory]
    [InlineData(1, null)]
    [InlineData(2, "idle-option")]
    public void A_seed_without_ranges_passes_only_in_a_project_of_format_1(int version, string? code)
    {
        Write("sheet.csv", Sheet);
        Write("a.toml", $"version = {version}\nfiles = 'sheet.csv'\nquick = true\nseed = 5\nrobust = false\n");
        Assert.Equal(code, (string?)Run("project ~/a.toml --json").Json["error"]?["code"]);
    }

    [Fact]
    public void A_project_of_format_2_still_opens()
    {
        Write("earthing.csv", Run("example earthing").Output);
        Write("a.toml", File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Samples", "project-2.toml")));
        JsonNode electrode = Run("project ~/a.toml --json").Json["electrode"]!;
        Assert.Equal(
            (25, 2, 3.048),
            ((double)electrode["goal"]!, (int)electrode["count"]!, (double)electrode["spacing"]!)
        );
    }

    /// <summary>A workbook holds the time at which it was packed, and a notice the path of its file.</summary>
    private Dictionary<string, string> Results() =>
        Files()
            .Where(file => !file.EndsWith(".xlsx", StringComparison.Ordinal))
            .ToDictionary(file => file, file => Regex.Replace(Read(file), "\"[^\"]*stdin", "\"stdin"));
}
