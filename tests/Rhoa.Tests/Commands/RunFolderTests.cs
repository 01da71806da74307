namespace Rhoa.Tests.Commands;

/// <summary>A folder holds one run, and all of the user's own files.</summary>
public class RunFolderTests : Workspace
{
    private static readonly string One = Made.Sheet(Made.Sounding());
    private static readonly string Two =
        "station,AB/2,MN/2,rho_a\n" + Made.Sheet(Made.Sounding(), "A") + Made.Sheet(Made.Sounding(), "B");

    [Fact]
    public void A_second_run_leaves_what_it_would_in_an_empty_folder_and_the_users_files()
    {
        Run("invert - --quick --out ~/fresh", One);
        Run("invert - --quick --out ~/used", Two);
        Write("used/notes.csv", "mine");
        Run("invert - --quick --out ~/used", One);
        Assert.Equal(In("fresh").Append("notes.csv").Order(StringComparer.Ordinal), In("used"));
        Assert.False(Directory.Exists(Path.Combine(Folder, "used", "figures")));
    }

    [Fact]
    public void A_result_that_the_user_has_edited_is_not_removed()
    {
        Run("invert - --quick --out ~", Two);
        string figure = Files().First(name => name.StartsWith("figures/", StringComparison.Ordinal));
        Write(figure, "mine now");
        Run("invert - --quick --out ~", One);
        Assert.Equal("mine now", Read(figure));
    }

    [Fact]
    public void A_users_file_with_the_name_of_a_result_is_not_written_over()
    {
        Write("layers.csv", "mine");
        Assert.Equal("output-is-users", Code(Run("invert - --quick --out ~ --json", One)));
        Assert.Equal(("layers.csv", "mine"), (Files().Single(), Read("layers.csv")));
    }

    [Fact]
    public void A_record_of_version_1_is_honoured()
    {
        Directory.CreateDirectory(Path.Combine(Folder, "figures"));
        File.Copy(
            Path.Combine(AppContext.BaseDirectory, "Samples", "run-record-1.txt"),
            Path.Combine(Folder, ".rhoa-run")
        );
        Array.ForEach(["target.csv", "figures/old.svg", "mine.csv"], name => Write(name, "old\n"));
        Run("invert - --quick --out ~", One);
        Assert.Equal(["mine.csv"], Files().Intersect(["target.csv", "figures/old.svg", "mine.csv"]));
    }

    [Fact]
    public void A_record_is_not_believed_of_a_file_outside_its_folder()
    {
        string record = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Samples", "run-record-1.txt"));
        Directory.CreateDirectory(Path.Combine(Folder, "out"));
        Write("out/.rhoa-run", record.Replace("target.csv", "../mine.csv", StringComparison.Ordinal));
        Write("mine.csv", "old\n");
        Assert.Equal((0, "old\n"), (Run("invert - --quick --out ~/out", One).Status, Read("mine.csv")));
    }

    [Theory]
    [InlineData("out = '../elsewhere'")]
    [InlineData("out = 'link/results'")]
    [InlineData("logo = '../private.svg'")]
    public void A_project_neither_writes_nor_embeds_outside_its_folder(string setting)
    {
        Project(setting);
        Directory.CreateSymbolicLink(
            Path.Combine(Folder, "sent", "link"),
            Directory.CreateDirectory(Path.Combine(Folder, "other")).FullName
        );
        Write("private.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>");
        string[] before = Files();
        Assert.Equal("project-leaves-folder", Code(Run("project ~/sent/job.toml --json")));
        Assert.Equal(before, Files());
    }

    [Fact]
    public void The_command_line_may_send_a_projects_results_anywhere()
    {
        Project("out = '../elsewhere'");
        Assert.Equal(0, Run("project ~/sent/job.toml --out ~/mine").Status);
        Assert.Equal((true, false), (In("mine").Contains("report.html"), In("elsewhere").Any()));
    }

    private static string? Code(Outcome outcome) => (string?)outcome.Json["error"]?["code"];

    private IEnumerable<string> In(string folder) =>
        Files()
            .Where(name => name.StartsWith(folder + "/", StringComparison.Ordinal))
            .Select(name => name[(folder.Length + 1)..]);

    private void Project(string setting)
    {
        Directory.CreateDirectory(Path.Combine(Folder, "sent"));
        Write("sent/sheet.csv", One);
        Write("sent/job.toml", $"version = 1\nfiles = 'sheet.csv'\nquick = true\n{setting}\n");
    }
}
