using Rhoa.Reports;
using Rhoa.Tests.Commands;

namespace Rhoa.Tests.Library;

public class DrillingTests : Workspace
{
    /// <summary>Sand from 4 to 20 m, in clay.</summary>
    private static readonly LayeredEarth Aquifer = new([15, 200, 10], [4, 16]);

    [Fact]
    public void A_hole_in_rock_is_measured_from_its_top_by_the_users_rule()
    {
        Interpretation fit = Made.Sounding(noise: 0.01).Invert(new() { Target = new(300, null) { Below = 5 } });
        LikelyRange top = fit.Ranges!.Target!.Top;
        DrillingPlan Plan(DrillingRule rule) => new Site([fit], new() { Drilling = rule }).Stations[0].Drilling!;
        (DrillingPlan usual, DrillingPlan own) = (
            Plan(new()),
            Plan(
                new()
                {
                    DrillInto = 2,
                    CasingInto = 6,
                    ProtectionLimits = [1, 2, 3, 4],
                }
            )
        );
        Assert.Equal(
            (top.Low + 15, top.High + 15, top.High + 3),
            (usual.Depth.Low, usual.Depth.High, usual.Casing.High)
        );

        // No casing is longer than its hole. The cover has 3/120 + 18/25 = 0.745 S, near the limit of "good".
        Assert.Equal((top.Median + 2, top.Median + 2), (own.Depth.Median, own.Casing.Median));
        Assert.InRange(usual.LeastProtection, Protection.Moderate, Protection.Good);
        Assert.Equal((Protection.Good, Protection.Poor), (usual.GreatestProtection, own.GreatestProtection));
    }

    [Theory]
    [InlineData(2000.0)]
    [InlineData(null)]
    public void A_hole_in_a_bed_passes_its_true_base_and_is_lined_throughout(double? highest)
    {
        Interpretation fit = Made.Sounding(Aquifer, noise: 0.01).Invert(new() { Target = new(50, highest) });
        DrillingPlan plan = new Site([fit]).Stations[0].Drilling!;
        Assert.True(plan.PassesThrough);
        Assert.InRange(20 + 3, plan.Depth.Low, plan.Depth.High);
        Assert.Equal(plan.Depth.High, plan.Casing.High);
    }

    [Fact]
    public void The_report_gives_each_rank_its_reason_and_adds_the_rule_to_the_depth_to_budget_for()
    {
        InversionOptions options = new() { Target = new(300, null) { Below = 5 } };
        Site site = new(
            ((double[])[30, 10]).Select(cover =>
                (Made.Sounding(new([120, 25, 900], [3, cover]), 0.01) with { Name = $"S{cover}" }).Invert(options)
            )
        );
        object?[][] rows = [.. SiteTables.Drilling(site, site.Ranked, Wording.Library).Rows];
        double[] budgets = [.. site.Ranked.Select(station => Answers.Budgeted(station.Found!.Top))];
        Assert.EndsWith($"–{budgets[0] + 15})", (string)rows[0][2]!, StringComparison.Ordinal);
        Assert.Equal($"About as likely as S10, with {budgets[1]} m to budget for against {budgets[0]} m", rows[1][^1]);
    }

    [Fact]
    public void The_driller_is_told_of_the_first_station_and_a_few_stations_share_one_section()
    {
        InversionOptions options = new() { Target = new(300, null) { Below = 5 } };
        (string Name, double Cover, Location Place)[] made =
        [
            ("Near", 15, new(0, 0)),
            ("Deep", 2000, new(90, 140)),
            ("Mid", 25, new(200, 10)),
        ];
        Site site = new(
            made.Select(one =>
                (Made.Sounding(new([120, 25, 900], [3, one.Cover]), 0.01) with { Name = one.Name })
                    .At(one.Place)
                    .Invert(options)
            ),
            new() { Ranking = Ranking.Deepest }
        );
        using StringWriter report = new();
        Report.WriteSite(report, site);
        Assert.Contains("At Deep the target lies deeper than", report.ToString(), StringComparison.Ordinal);
        Assert.DoesNotContain("plan a hole", report.ToString(), StringComparison.Ordinal);
        Assert.Equal([0.0, 0, 0], Assert.Single(site.Sections).Stations.Select(one => Math.Round(one.Off, 6)));
    }

    [Fact]
    public void A_meters_survey_has_its_own_headline_and_labels_and_is_ranked_only_if_asked()
    {
        Write(
            "the_north_field.csv",
            "x,y,HCP1f9000h0,HCP2f9000h0,HCP4f9000h0\n0,0,20,28,38\n9,0,22,31,41\n0,9,19,26,35\n9,9,25,35,46\n"
        );
        Outcome plain = Run("loop invert ~/the_north_field.csv --layers 2 --quick --out ~/out");
        Assert.StartsWith("At 4 stations the meter reads 35.0 to 46.0 mS/m", plain.Output, StringComparison.Ordinal);
        Assert.DoesNotContain(
            "the_north",
            Read("out/maps/apparent-conductivity.svg") + Read("out/section.svg"),
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("No target was named", Read("out/report.html"), StringComparison.Ordinal);

        int?[] Ranks(string more) =>
            [
                .. Run($"loop invert ~/the_north_field.csv --target ..35 {more} --json").Json["survey"]!["stations"]!
                    .AsArray()
                    .Select(station => (int?)station!["rank"]),
            ];
        Assert.All(Ranks(""), Assert.Null);
        Assert.Contains(1, Ranks("--rank shallowest"));
    }
}
