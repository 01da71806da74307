using System.Text.Json.Nodes;
using Rhoa.Formats;
using Rhoa.Formats.Work;
using Rhoa.Jobs;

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
            (work.SavedOptions()[0].Constraints.Single().ToString(), work.SavedOptions()[0].ErrorPercent)
        );
        Assert.Equal(new LayeredEarth([300, 50, 2000], [2.5, 37.5]), work.SavedOptions()[0].StartingModel);
        Assert.Equal("Typed sheet", work.Soundings[1].Name);
        Assert.Equal([ArrayKind.Wenner], work.Soundings[1].Readings.Select(reading => reading.Array.Kind).Distinct());
        Assert.Equal((true, false), (work.SavedOptions()[1].Robust, work.SavedOptions()[1].FitSegments));
        Assert.Equal("voltage in mV", work.Layouts[0].Columns[2].Meaning);
    }

    [Fact]
    public void Work_of_format_2_still_opens_whole()
    {
        string sample = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Samples", "work-2.json"));
        WorkFile work = Made.File(sample).Work!;
        Assert.Equal(["A", "By the well"], work.Sheets[0].Soundings.Select(sounding => sounding.Name));
        Assert.Equal("C", work.Sheets[0].Aside!.Single().Name);
        Request Of(JobKind kind) => Request.Of(kind, [new(work, "work")], []);
        (InvertRequest invert, EarthingRequest earthing) = (
            (InvertRequest)Of(JobKind.Invert),
            (EarthingRequest)Of(JobKind.Earthing)
        );
        Assert.Equal(
            (new Target(500, null) { Below = 2, Name = "rock" }, Ranking.Deepest, true, 32630),
            (invert.Fit.TargetBelow, invert.Site.Rank, invert.Site.Tie, invert.Site.Crs!.Epsg)
        );
        Assert.Equal(["612000:1318000", "612100:1318000"], invert.Site.Line.Single());
        Assert.Equal((25, "Drill at the well."), (earthing.Resistance, earthing.Report.Conclusions));
        Profile line = ((SectionInvertRequest)Of(JobKind.SectionInvert)).Lines(new()).Single().Data;
        Assert.Equal(2, line.Readings.Single(reading => reading.IsExcluded).Row);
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

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Each_job_takes_its_own_part_of_saved_work(int version)
    {
        Write("work.json", File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Samples", $"work-{version}.json")));
        Assert.Equal(25, (double)Run("earthing ~/work.json --quick --out ~/soil --json").Json["electrode"]!["goal"]!);
        Assert.Equal(
            10,
            (double)Run("earthing ~/work.json --quick --resistance 10 --json").Json["electrode"]!["goal"]!
        );
        JsonNode line = Run("section invert ~/work.json --quick --out ~/line --json").Json["profiles"]![0]!;
        Assert.Equal(
            2,
            (int)line["readings"]!.AsArray().Single(reading => (string?)reading!["verdict"] == "excluded")!["row"]!
        );
        Assert.Single(Run("loop invert ~/work.json --quick --out ~/loops --json").Json["soundings"]!.AsArray());
        Assert.All("soil line loops".Split(' '), job =>
            Assert.Contains("Drill at the well.", Read($"{job}/report.html"), StringComparison.Ordinal)
        );
        Assert.Contains("How the files were read", Read("loops/report.html"), StringComparison.Ordinal);
        Assert.Equal(Run("invert ~/work.json --keep-model --json").Output, Run("project ~/work.json --json").Output);
    }

    [Fact]
    public void Every_setting_of_format_2_becomes_its_option()
    {
        WorkFile work = WorkFile.Parse(
            """
            {"format":"rhoa-work","formatVersion":2,
             "sheets":[{"name":"a","soundings":[],"options":{"decimalMark":",","distances":"along-ground","lengthUnit":"ft"},
                        "lines":[{"name":"L","rows":[2],"electrodes":[4.5],"blocky":true}]}],
             "site":{"target":{"name":"clay","high":1e-3},"corridor":30,"units":"clay=..20; sand=60..300"},
             "earthing":{"probeDepth":0.2,"layers":2,"goal":5,"diameter":0.02,"rods":3,"rodSpacing":4,"feet":true},
             "report":{"title":"T","logoName":"a.png","logo":"AQID"}}
            """
        );
        var earthing = (EarthingRequest)Request.Of(JobKind.Earthing, [new(work, "work")], []);
        Assert.Equal(
            (0.2, 5, null, "ft"),
            (
                earthing.RodDepth,
                earthing.Resistance,
                earthing.Fit.ToOptions().Layers,
                earthing.Electrode.Shown.LengthSymbol
            )
        );
        Assert.Equal(
            (0.02, 3, 4),
            (earthing.Electrode.Diameter, earthing.Electrode.Rods, earthing.Electrode.RodSpacing)
        );
        Assert.Equal(
            ("T", "a.png", "AQID"),
            (earthing.Report.Title, earthing.Report.Logo!.Name, Convert.ToBase64String(earthing.Report.Logo.Bytes()))
        );
        var invert = (InvertRequest)Request.Of(JobKind.Invert, [new(work, "work")], []);
        Assert.Equal((new Target(null, 1e-3) { Name = "clay" }, 30), (invert.Fit.TargetBelow, invert.Site.Corridor));
        Assert.Equal(["clay=..20", "sand=60..300"], invert.Site.Units);
        Assert.Equal(
            """{"lengthUnit":"ft","decimal":"comma","distance":"along"}""",
            work.Sheets[0].Options!.ToJsonString()
        );
        Assert.Equal(
            """{"name":"L","blocky":true,"exclude":[2],"excludeElectrode":[4.5]}""",
            work.Sheets[0].Lines![0].ToJsonString()
        );
    }

    [Fact]
    public void Saved_work_names_no_file_and_no_folder_of_this_machine()
    {
        Write("logs.csv", "borehole,station,from,to,lithology\nB1,1,0,5,clay\n");
        string With(string site) =>
            Sample.Replace("\"formatVersion\":1", $"\"formatVersion\":3,\"site\":{{{site}}}", StringComparison.Ordinal);
        string path = System.Text.Json.JsonSerializer.Serialize(Path.Combine(Folder, "logs.csv"));
        Assert.Equal(
            "columns-missing",
            (string?)Run("invert - --quick --json", With($"\"stations\":{path}")).Json["error"]!["code"]
        );
        Assert.Equal(
            "saved-option-unknown",
            (string?)Run("invert - --quick --json", With($"\"out\":{path}")).Json["error"]!["code"]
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
    [InlineData("\"formatVersion\":1", "\"formatVersion\":4", "later Rhoa")]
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
