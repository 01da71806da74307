using System.Text.Json.Nodes;

namespace Rhoa.Tests.Commands;

public class SiteTests : Workspace
{
    private const string Placed = "invert ~/in/line.csv --quick --stations ~/in/places.csv";

    public SiteTests()
    {
        Directory.CreateDirectory(Path.Combine(Folder, "in"));
        Write(
            "in/line.csv",
            "station,AB/2,MN/2,rho_a\n"
                + string.Concat("ABC".Select(name => Made.Sheet(Made.Sounding(noise: 0.01), $"{name}")))
        );
        Write("in/places.csv", "station,x,y,z\nA,350000,1200000,300\nB,350100,1200010,301\nC,350200,1200000,302\n");
        Write("in/logo.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>");
    }

    [Fact]
    public void Every_table_has_the_coordinates_and_the_GeoJSON_has_degrees()
    {
        Assert.Equal(0, Run($"{Placed} --crs EPSG:32630 --out ~/out").Status);
        Assert.All(["sites", "layers", "fitted"], table =>
            Assert.Contains("350100,1200010,301", Read($"out/{table}.csv"), StringComparison.Ordinal)
        );

        // From PROJ.
        JsonNode point = JsonNode.Parse(Read("out/stations.geojson"))!["features"]![0]!["geometry"]!["coordinates"]!;
        Assert.Equal(-4.3722742, (double)point[0]!, 1e-7);
        Assert.Equal(10.8524220, (double)point[1]!, 1e-7);
    }

    [Fact]
    public void A_grid_runs_from_the_north_and_is_blank_far_from_the_stations()
    {
        Run($"{Placed} --crs 32630 --fix A:rho1=100,B:rho1=200,C:rho1=100 --map-depths 0.1 --map-reach 40 --out ~/out");
        string[][] lines =
        [
            .. Read("out/maps/resistivity-0.1m.asc")
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split(' ')),
        ];
        double Number(int line, int word) =>
            double.Parse(lines[line][word], System.Globalization.CultureInfo.InvariantCulture);
        double At(double x, double y) =>
            Number(
                lines.Length - 1 - (int)((y - Number(3, 1)) / Number(4, 1)),
                (int)((x - Number(2, 1)) / Number(4, 1))
            );
        Assert.InRange(At(350100, 1200045), 130, 200);
        Assert.InRange(At(350000, 1200000), 100, 125);
        Assert.Equal((-9999, -9999), (At(350100, 1199965), At(350050, 1200000)));
    }

    [Fact]
    public void Options_that_hold_or_exclude_can_address_one_station()
    {
        JsonArray fits = Run(
            $"{Placed} --layers 3,C:2 --fix rho1=110,3:rho1=90 --exclude-spacing C:300 --exclude-station B --json"
        ).Json["soundings"]!.AsArray();
        Assert.Equal(
            [("A", 3, 110, 0), ("C", 2, 90, 1)],
            fits.Select(fit =>
                (
                    (string)fit!["name"]!,
                    fit["resistivities"]!.AsArray().Count,
                    (int)Math.Round((double)fit["resistivities"]![0]!),
                    fit["excluded"]!.AsArray().Count
                )
            )
        );
    }

    [Fact]
    public void A_project_of_version_1_gives_the_same_report_wherever_it_lies()
    {
        File.Copy(
            Path.Combine(AppContext.BaseDirectory, "Samples", "project-1.toml"),
            Path.Combine(Folder, "wells.toml")
        );
        Outcome outcome = Run("project ~/wells.toml --json");
        Assert.Equal(
            [3, 2, 3],
            outcome.Json["soundings"]!.AsArray().Select(fit => fit!["resistivities"]!.AsArray().Count)
        );
        string report = Read("wells-results/report.html");
        Assert.All(
            [
                "<h1>Wells &lt;east&gt;</h1>",
                "For A client",
                "By An author",
                "2026-03-01",
                "<p>Then at C.</p>",
                "data:image/svg+xml;base64,",
                "hard rock",
                "rho1=120",
                "section B",
            ],
            text => Assert.Contains(text, report, StringComparison.Ordinal)
        );
        Assert.DoesNotContain(Folder, report, StringComparison.Ordinal);
        Run("project ~/in/../wells.toml");
        Assert.Equal(report, Read("wells-results/report.html"));
    }

    [Theory]
    [InlineData("files = ['in/line.csv']", "project-without-version")]
    [InlineData("version = 3", "project-too-new")]
    [InlineData("version = 1", "project-without-files")]
    [InlineData("version = 1\nfiles = 'in/line.csv'\ntye = true", "project-key-unknown")]
    [InlineData("version = 1\nfiles = 'in/line.csv'\ntie = 'yes'", "not-either")]
    [InlineData("version = 1\ntitle = Wells", "project-unreadable")]
    public void A_bad_project_is_refused(string text, string code)
    {
        Write("wells.toml", text);
        Assert.Equal(code, (string?)Run("project ~/wells.toml --json").Json["error"]!["code"]);
    }

    [Theory]
    [InlineData("--tie", "tie-needs-ranges")]
    [InlineData("--crs EPSG:99999", "crs-unknown")]
    [InlineData("--crs EPSG:2154", "outside-crs")]
    [InlineData("--crs EPSG:4326", "outside-crs")]
    [InlineData("--fix D:rho1=10", "no-such-sounding")]
    [InlineData("--line A,A --out ~/out", "line-too-short")]
    [InlineData("--line 0:0,10:10 --out ~/out", "line-off-site")]
    [InlineData("--exclude-station A,B,C", "no-station-left")]
    [InlineData("--logo ~/in/line.csv --out ~/out", "logo-kind")]
    public void Options_that_cannot_work_are_refused(string options, string code) =>
        Assert.Equal(code, (string?)Run($"{Placed} {options} --json").Json["error"]!["code"]);

    [Fact]
    public void The_example_is_not_written_over_an_edited_one()
    {
        Write("site.toml", "mine");
        Assert.Equal((2, "mine"), (Run("example site --out ~").Status, Read("site.toml")));
    }
}
