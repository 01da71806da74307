using System.Text.Json.Nodes;
using Rhoa.Formats;
using Rhoa.Formats.Work;

namespace Rhoa.Tests.Commands;

/// <summary>The sample is the synthetic example with depth 2 locked at 40 m, row 9 left out and an error of 2 %; and typed cells.</summary>
public class WorkTests : Workspace
{
    private static readonly string Sample = File.ReadAllText(
        Path.Combine(AppContext.BaseDirectory, "Samples", "work-1.json")
    );

    [Fact]
    public void Work_of_format_1_still_opens_whole()
    {
        FieldFile work = Made.File(Sample);
        FieldFile sheet = Made.File(Run("example sounding").Output);
        Assert.Equal(FieldFormat.Work, work.Format);
        Assert.Equal(
            sheet.Soundings[0].Readings.Select(reading => reading with { IsExcluded = reading.Row == 9 }),
            work.Soundings[0].Readings
        );
        Assert.Equal(
            ("depth2=40", 2.0),
            (work.SavedOptions[0].Constraints.Single().ToString(), work.SavedOptions[0].ErrorPercent)
        );
        Assert.Equal(new LayeredEarth([300, 50, 2000], [2.5, 37.5]), work.SavedOptions[0].StartingModel);
        Assert.Equal("Typed sheet", work.Soundings[1].Name);
        Assert.Equal([ArrayKind.Wenner], work.Soundings[1].Readings.Select(reading => reading.Array.Kind).Distinct());
        Assert.Equal((true, false), (work.SavedOptions[1].Robust, work.SavedOptions[1].FitSegments));
        Assert.Equal("voltage in mV", work.Layouts[0].Columns[2].Meaning);
    }

    [Fact]
    public void Work_of_format_2_still_opens_whole()
    {
        string sample = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Samples", "work-2.json"));
        WorkFile work = Made.File(sample).Work!;
        Assert.Equal(["A", "By the well"], work.Sheets[0].Soundings.Select(sounding => sounding.Name));
        Assert.Equal("C", work.Sheets[0].Aside!.Single().Name);
        Assert.Equal(
            (new SavedTarget(500, null, 2, "rock"), Ranking.Deepest, true, "EPSG:32630", 2),
            (work.Site!.Target, work.Site.Rank, work.Site.Tie, work.Site.Crs, work.Site.Lines!.Single().Length)
        );
        Assert.Equal((25, "Drill at the well."), (work.Earthing!.Goal, work.Report!.Conclusions));
        Assert.Equal([2], work.Sheets[1].Lines!.Single().Rows!);
        Assert.True(work.Sheets[2].HasLoops);

        Assert.Contains(
            "Station By the well ranks first",
            Run("invert - --keep-model --out ~/out", sample).Output,
            StringComparison.Ordinal
        );
        Assert.Contains("Drill at the well.", Read("out/report.html"), StringComparison.Ordinal);
        Assert.Contains("BH1", Read("out/boreholes.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void Invert_refits_saved_work_within_its_locks_unless_told_otherwise()
    {
        JsonNode Fit(string options) =>
            Run($"invert - --quick --json --sounding 1 {options}", Sample).Json["soundings"]![0]!;
        JsonNode refitted = Fit(""),
            kept = Fit("--keep-model");
        Assert.Equal((40, 9), (Math.Round((double)refitted["depths"]![1]!, 9), (int)refitted["excluded"]![0]!["row"]!));
        Assert.Equal("[300,50,2000]", kept["resistivities"]!.ToJsonString());
        Assert.True((double)refitted["rmsPercent"]! < (double)kept["rmsPercent"]!);
        Assert.Equal(35, (double)Fit("--fix depth2=35")["depths"]![1]!, 1e-9);
        Assert.Equal(4, Fit("--layers 4")["resistivities"]!.AsArray().Count);

        Write("work.json", Sample);
        Made.Close(
            300,
            (double)
                Run("forward --model ~/work.json --sounding 1 --array wenner --spacing 0.01 --json").Json["readings"]![
                    0
                ]!["apparentResistivity"]!,
            1e-6
        );
    }

    [Fact]
    public void What_was_saved_and_is_not_used_is_said()
    {
        Assert.Contains("are not used here", Run("earthing - --quick", Sample).Errors, StringComparison.Ordinal);
        Assert.Equal(
            1,
            Run(
                "invert - --quick",
                Sample.Replace("\"unread\":false", "\"unread\":true", StringComparison.Ordinal)
            ).Status
        );
    }

    [Theory]
    [InlineData("\"formatVersion\":1", "\"formatVersion\":3", "later Rhoa")]
    [InlineData("\"resistivity\":50", "\"resistivity\":\"x\"", "$.sheets[0].soundings[0].layers[1].resistivity")]
    [InlineData("\"resistivity\":50", "\"resistivity\":-50", "sheets[0].soundings[0]: The resistivity of layer 2")]
    [InlineData("\"depth\":40", "\"depth\":1", "thickness of layer 2")]
    [InlineData("\"readings\":[", "\"readings\":[null,", "readings[0]: it is empty")]
    [InlineData(",\"depth\":2.5", "", "every layer but the last")]
    [InlineData("\"firstValues\":[", "\"firstValues\":[null,", "firstValues[0]: it is empty")]
    [InlineData("]}\n", "", "damaged at line 1")]
    public void Damaged_work_is_refused_with_the_place(string text, string damage, string words)
    {
        Outcome outcome = Run("invert - --quick", Sample.Replace(text, damage, StringComparison.Ordinal));
        Assert.Equal(2, outcome.Status);
        Assert.Contains(words, outcome.Errors, StringComparison.Ordinal);
    }
}
