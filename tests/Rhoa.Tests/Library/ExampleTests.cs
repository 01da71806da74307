using Desktop;
using Rhoa.Tests.Commands;

namespace Rhoa.Tests.Library;

public class ExampleTests : Workspace
{
    private readonly SoundingViewModel model = new();
    private readonly string sheet;

    public ExampleTests()
    {
        Write("site.csv", Made.Sheet(Made.Sounding(noise: 0.02)));
        sheet = Path.Combine(Folder, "site.csv");
    }

    /// <summary>The test of the packages compiles and runs those files.</summary>
    [Theory]
    [InlineData("csharp", "Program.cs")]
    [InlineData("fsharp", "curve.fsx")]
    public void The_manuals_code_is_that_of_the_examples(string language, string file)
    {
        string manual = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "docs", "library.md"));
        string shown = manual.Split($"```{language}\n")[1..].Single().Split("```")[0];
        Assert.Equal(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "examples", file)), shown);
    }

    [Fact]
    public void The_desktop_sample_shows_progress_and_a_figure_on_the_windows_thread()
    {
        List<(int Thread, double Progress)> seen = [];
        model.PropertyChanged += (_, _) => seen.Add((Environment.CurrentManagedThreadId, model.Progress));
        MessageLoop.Run(() => model.OpenAsync(sheet));
        Assert.Equal([Environment.CurrentManagedThreadId], seen.Select(own => own.Thread).Distinct());
        Assert.Contains(seen, own => own.Progress is > 0 and < 1);
        Assert.Contains("3 layers", model.Figure!.Title, StringComparison.Ordinal);
    }

    [Fact]
    public void The_desktop_sample_can_be_cancelled_and_reports_a_bad_file()
    {
        model.PropertyChanged += (_, _) => model.Cancel();
        MessageLoop.Run(() => model.OpenAsync(sheet));
        Assert.Equal(("Cancelled.", null), (model.Text, model.Figure));

        using SoundingViewModel other = new();
        MessageLoop.Run(() => other.OpenAsync(sheet + ".missing"));
        Assert.Contains("no such file", other.Text, StringComparison.Ordinal);
    }
}
