namespace Rhoa.Tests.Library;

public class ExampleTests
{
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
}
