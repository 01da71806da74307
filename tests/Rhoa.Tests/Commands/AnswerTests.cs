using System.Text.Json.Nodes;

namespace Rhoa.Tests.Commands;

/// <summary>What a driller is told. The example is synthetic: 320, 45 and 1800 Ω·m, with the base at 38 m.</summary>
public class AnswerTests : Workspace
{
    private string Sheet => field ??= Run("example sounding").Output;

    [Fact]
    public void A_target_leads_the_result_with_its_range_and_reaches_every_file()
    {
        string[] lines = Run("invert - --target 500.. --below 5 --out ~", Sheet).Output.Split('\n');
        Assert.Matches(@"^VES 1: ground above 500 Ω·m begins at [\d.]+ m\.$", lines[0]);
        Assert.Matches(
            @"^Its 90 % range is [\d.]+ to [\d.]+ m; the chance that there is any is (9\d|over 99) %\.$",
            lines[1]
        );
        Assert.StartsWith("Nothing in the readings", lines[2], StringComparison.Ordinal);

        JsonNode target = JsonNode.Parse(Read("result.json"))!["soundings"]![0]!["target"]!;
        Assert.InRange(38, (double)target["top"]![0]!, (double)target["top"]![2]!);
        Assert.InRange(
            (2.5 / 320) + (35.5 / 45),
            0.95 * (double)target["coverConductance"]![0]!,
            1.05 * (double)target["coverConductance"]![2]!
        );
        Assert.Null(target["thickness"]);
        Assert.Contains($"{target["top"]![1]}", Read("target.csv"), StringComparison.Ordinal);
        Assert.Contains("Target's top", Read("figure.svg"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_target_that_the_topsoil_meets_asks_for_a_least_depth()
    {
        Assert.Contains(
            "say from what depth with --below",
            Run("invert - --target 200..", Sheet).Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Ground_that_is_not_there_is_not_given_a_depth()
    {
        Outcome outcome = Run("invert - --target ..3 --out ~", Sheet);
        JsonNode target = JsonNode.Parse(Read("result.json"))!["soundings"]![0]!["target"]!;
        Assert.Contains("ground below 3 Ω·m is not found", outcome.Output, StringComparison.Ordinal);
        Assert.Equal("[null,null,null]", target["top"]!.ToJsonString());
    }

    [Theory]
    [InlineData("--target 500", "target-unreadable")]
    [InlineData("--target 5...9", "target-unreadable")]
    [InlineData("--target ..", "target-empty")]
    [InlineData("--target 90..30", "target-empty")]
    [InlineData("--target 500.. --below=-1", "out-of-range")]
    [InlineData("--target 500.. --quick", "idle-option")]
    [InlineData("--below 5", "idle-option")]
    public void A_target_that_means_nothing_is_refused(string options, string code) =>
        Assert.Equal(code, (string)Run($"invert - --json {options}", Sheet).Json["error"]!["code"]!);

    [Fact]
    public void A_held_value_is_marked_everywhere_and_has_no_range_of_rounding()
    {
        JsonNode fit = Run("invert - --fix depth1=2.5 --json --out ~", Sheet).Json["soundings"]![0]!;
        Assert.Equal(
            ("""["depth1=2.5"]""", "[2.5,2.5]"),
            (fit["held"]!.ToJsonString(), fit["ranges"]!["depths"]![0]!.ToJsonString())
        );
        Assert.Contains(",depth1=2.5", Read("layers.csv"), StringComparison.Ordinal);
        Assert.Matches(@"Held\n +1 .* depth1=2\.5\n", Run("invert - --fix depth1=2.5 --quick", Sheet).Output);
    }

    [Fact]
    public void The_median_of_an_even_number_of_misfits_lies_between_the_middle_two()
    {
        Sounding[] soundings = [Made.Sounding(noise: 0.01), Made.Sounding(noise: 0.09)];
        Interpretation[] fits = [.. soundings.Select(sounding => sounding.Invert(new() { Quick = true }))];
        using StringWriter report = new();
        Reports.Report.Write(report, fits);
        Assert.Contains(
            FormattableString.Invariant($"(median {fits.Average(fit => fit.Rms):F1})"),
            report.ToString(),
            StringComparison.Ordinal
        );
    }
}
