using System.Text.Json.Nodes;

namespace Rhoa.Tests.Commands;

/// <summary>What disagrees with a line is named, and never absorbed. The line is 38 m long, over 40 on 600 Ω·m at 4 m.</summary>
public class DisagreementTests : Workspace
{
    private static readonly Reading[] Readings = [.. Library.SectionTests.Line().Readings];
    private static readonly string Sheet = Made.Line(Readings);

    [Theory]
    [InlineData("B1,19,0,4,clay,40\nB1,19,4,9,rock,600\n", false)]
    [InlineData("B1,19,0,3,rock,900\nB1,19,3,9,clay,10\n", true)]
    public void A_log_that_contradicts_the_readings_is_named_and_not_imposed(string beds, bool contradicts)
    {
        Write("logs.csv", "borehole,x,from,to,lithology,rho\n" + beds);
        JsonNode section = Run("section invert - --boreholes ~/logs.csv --quick --json", Sheet).Json["profiles"]![0]!;
        Assert.Equal(
            contradicts,
            section["notices"]!.ToJsonString().Contains("section-contradicts-log", StringComparison.Ordinal)
        );
        Assert.InRange((double)section["rmsPercent"]!, 0, 1.5);
    }

    [Theory]
    [InlineData("--boundary", "x,depth\n500,4\n600,4\n", "boundary-misses-line")]
    [InlineData("--boundary", "x,depth\n0,97\n40,96\n", "boundary-below-section")]
    [InlineData("--surface", "x,z\n500000,100\n500040,104\n", "ground-misses-line")]
    public void A_boundary_or_a_ground_line_that_misses_the_line_is_refused(string option, string table, string code)
    {
        Write("other.csv", table);
        Assert.Equal(
            code,
            (string?)Run($"section invert - {option} ~/other.csv --quick --json", Sheet).Json["error"]!["code"]
        );
    }

    [Fact]
    public void A_line_on_the_bed_of_a_lake_is_refused()
    {
        Write("bed.csv", "x,z\n0,0\n4,-1\n20,-2.5\n34,-1\n38,0\n");
        Assert.Equal(
            "section-under-water",
            (string?)
                Run("section invert - --surface ~/bed.csv --distance horizontal --quick --json", Sheet).Json["error"]![
                    "code"
                ]
        );
    }

    [Fact]
    public void Two_dates_of_one_line_are_two_profiles()
    {
        IEnumerable<string> Dated(string date) => Sheet.TrimEnd().Split('\n').Skip(1).Select(row => $"{date},{row}");
        string both = string.Join('\n', ["date,xa,xb,xm,xn,rho_a", .. Dated("2024-03-14"), .. Dated("2024-09-20")]);
        Assert.Equal(
            [("sheet 2024-03-14", Readings.Length), ("sheet 2024-09-20", Readings.Length)],
            Made.File(both).Profiles.Select(line => (line.Name, line.Readings.Length))
        );
    }

    [Fact]
    public void Two_surveys_that_nothing_tells_apart_are_refused()
    {
        IEnumerable<Reading> wetter = Readings.Select(one =>
            one with
            {
                ApparentResistivity = 0.6 * one.ApparentResistivity,
            }
        );
        Assert.Equal(
            "section-two-surveys",
            (string?)Run("section invert - --quick --json", Made.Line([.. Readings, .. wetter])).Json["error"]!["code"]
        );
    }

    [Fact]
    public void Lines_that_lie_apart_on_the_map_are_two_profiles()
    {
        static string Row(Reading one, double north)
        {
            double[] places =
            [
                .. new[] { one.Array.A, one.Array.B, one.Array.M, one.Array.N }.Select(at => at!.Value.X),
            ];
            return FormattableString.Invariant(
                $"Dipole Dipole,{string.Join(',', places)},{one.ApparentResistivity},1,{1000 * one.ApparentResistivity / one.Array.GeometricFactor},1000,{string.Join(',', places.Select(x => $"{500_000 + x},{north}"))}"
            );
        }

        string sheet = string.Join(
            '\n',
            [
                "El-array,xA (m),xB (m),xM (m),xN (m),Rho (Ohm.m),Dev. Rho (%),VMN (mV),IAB (mA),Global X A,Global Y A,Global X B,Global Y B,Global X M,Global Y M,Global X N,Global Y N",
                .. Readings.Select(one => Row(one, 4_100_000)),
                .. Readings.Select(one => Row(one, 4_101_000)),
            ]
        );
        Assert.Equal(
            [Readings.Length, Readings.Length],
            Made.File(sheet).Profiles.Select(line => line.Readings.Length)
        );
    }

    [Fact]
    public void Columns_without_a_spacing_are_refused_and_no_crash() =>
        Assert.Equal(
            2,
            Run(
                "read - --columns station,x,y,rhoa",
                "pk,east,north,rho\n0,10,20,100\n10,20,20,130\n20,30,20,90\n"
            ).Status
        );
}
