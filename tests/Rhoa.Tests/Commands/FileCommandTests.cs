namespace Rhoa.Tests.Commands;

/// <summary>Slips on the command line, and folders that are not as they should be.</summary>
public class FileCommandTests : Workspace
{
    private const string Sheet = "AB/2,rho\n2,100\n4,80\n8,60\n16,70\n32,110\n";

    [Theory]
    [InlineData("read - --out --json", "option-without-value")]
    [InlineData("read --jsn - --json", "unknown-option")]
    [InlineData("read - --json --out ~/file/inside", "output-is-file")]
    [InlineData("read - --json --electrode-spacing 2", "electrodes-not-numbered")]
    [InlineData("convert - --json --to unified --out ~/out", "ideal-not-written")]
    public void The_true_cause_is_named_and_nothing_is_written(string arguments, string code)
    {
        Write("file", "");
        Outcome outcome = Run(arguments, Sheet);
        Assert.Equal((2, code), (outcome.Status, (string?)outcome.Json["error"]!["code"]));
        Assert.Equal(["file"], Files());
    }

    [Fact]
    public void A_file_that_came_through_standard_input_is_not_written_over()
    {
        Write("fitted.csv", Sheet);
        Assert.Equal(2, Run("invert - --quick --out ~", Sheet).Status);
        Assert.Equal(Sheet, Read("fitted.csv"));
    }

    [Fact]
    public void What_a_killed_run_left_is_swept_and_a_users_file_is_not()
    {
        Write(".rhoa-abcdefgh.ijk", "");
        Write(".rhoa-notes.txt", "");
        Run("read - --out ~", Sheet);
        Assert.Equal([".rhoa-notes.txt", "input/stdin", "job.toml", "readings.csv", "readings.svg"], Files());
    }

    [Fact]
    public void Rhoas_own_workbook_gives_only_its_readings_even_under_a_name_too_long_for_Excel()
    {
        Run(
            "invert - --out ~",
            "station," + Sheet.Replace("\n", $"\n{new string('x', 40_000)},", StringComparison.Ordinal)[..^40_001]
        );
        Assert.Equal(
            [100, 80, 60, 70, 110],
            Run("read ~/tables.xlsx --json").Json["soundings"]!.AsArray().Single()!["readings"]!
                .AsArray()
                .Select(reading => (double)reading!["apparentResistivity"]!)
        );
    }

    [Fact]
    public void A_notice_that_stations_share_is_said_once() =>
        Assert.Single(
            Run("read -", "AB/2,S1,S2,S3\n2,9,8,7\n4,9,8,7\n8,9,8,7\n")
                .Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries)
        );

    [Fact]
    public void A_sounding_that_was_converted_can_still_be_fitted()
    {
        Run("convert - --to res2dinv --out ~", "a,rho\n1,50\n2,50\n4,50\n8,50\n");
        Assert.Equal(
            50,
            (double)Run("invert ~/stdin.dat --quick --json").Json["soundings"]![0]!["resistivities"]![0]!,
            3
        );
    }

    [Fact]
    public void Running_out_of_memory_is_a_refusal() =>
        Assert.Equal("out-of-memory", Refusal.Of(new AggregateException(new InsufficientMemoryException()))?.Code);
}
