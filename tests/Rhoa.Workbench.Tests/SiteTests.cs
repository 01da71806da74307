using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Rhoa.Workbench.Tests;

[Collection(nameof(Chromium))]
public class SiteTests(Chromium chromium) : Bench(chromium)
{
    // Fresh rock of 2000 Ω·m lies at these depths under stations 100 m apart.
    private static readonly double[] Depths = [10, 20, 40, 15];

    private static string Sheets =>
        "station,AB/2,MN/2,rho_a\n"
        + string.Concat(
            Depths.Select((depth, i) => Made.Sheet(Made.Sounding(new([50, 2000], [depth]), 0.01), $"S{i + 1}"))
        );

    private const string Stations =
        "station,x,y\nS1,612000,1318000\nS2,612100,1318010\nS3,612200,1318000\nS4,612300,1318010\n";

    [BrowserFact]
    public async Task A_site_is_finished_on_the_page_and_the_tool_gives_the_same_from_a_project_file()
    {
        await Drop("sheets.csv", Sheets);
        await Expect(Listed).ToHaveCountAsync(4);
        await Drop("stations.csv", Stations);
        await Expect(Answer).ToContainTextAsync("No target was named");

        // From half way up the picker to beyond its top.
        await Drag(".picker > svg", (0.5f, 0.35f), (0.5f, 0));
        await Expect(Field("Up to")).ToHaveValueAsync("");
        Assert.InRange(await Value("From"), 200, 1200);
        await Enter("From", "500");
        await Field("The best target is").SelectOptionAsync("deepest");
        await Expect(Answer).ToContainTextAsync("Station S3 ranks first");
        await Expect(Page.Locator(".map-label.depth")).ToHaveCountAsync(4);
        await Expect(Page.GetByRole(AriaRole.Region, new() { Name = "Ranking" }).GetByRole(AriaRole.Button))
            .ToHaveTextAsync(["S3", "S2", "S4", "S1"]);

        // The curve's own page has the layers that the target gives.
        double top = Made.File(Sheets)
            .Soundings[0]
            .Invert(new() { Target = new(500, null) })
            .Ranges!.Target!.Top.Median;
        await Button("Curve").ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Region, new() { Name = "What the data resolve" }))
            .ToContainTextAsync("begins at");
        await RangesArrive();
        string[] depths = await Page.EvaluateAsync<string[]>(
            "[...document.querySelectorAll('[aria-label^=\"Depth of layer\"]')].map(field => field.value)"
        );
        Assert.Contains(depths, depth =>
            Math.Abs((double.Parse(depth, System.Globalization.CultureInfo.InvariantCulture) / top) - 1) < 1e-3
        );
        await Button("Site").ClickAsync();

        await Button("Draw a section").ClickAsync();
        await Drag(".map > svg", (0.03f, 0.5f), (0.7f, 0.5f));
        await Expect(Page.Locator(".picture .station")).ToHaveCountAsync(3);
        await Button("Remove section A").ClickAsync();
        await Enter("Or through stations", "s1, S4");
        await Field("Tie the stations: neighbours inform each other").CheckAsync();

        await Button("Stations").ClickAsync();
        await Enter("Coordinate system", "EPSG:32630");
        await Button("Boreholes").ClickAsync();
        await Field("Row 2, column 1").ClickAsync();
        await Type("BH1\tS2\t\t\t\t0\t20\tsaprolite\t\tno\tBH1\tS2\t\t\t\t20\t30\tgranite\t\tyes");
        await Expect(Page.GetByRole(AriaRole.Region, new() { Name = "Boreholes" }))
            .ToContainTextAsync("inside the range");

        await Button("Report").ClickAsync();
        await (await Page.RunAndWaitForFileChooserAsync(() => Button("Choose a logo…").ClickAsync())).SetFilesAsync(
            new FilePayload
            {
                Name = "logo.png",
                MimeType = "image/png",
                Buffer = [1, 2, 3],
            }
        );
        await Expect(Alert).ToContainTextAsync("logo.png is no picture");
        await Field("Client").FillAsync("The <b>village</b>");
        await Field("Conclusions").FillAsync("Drill at S3.");
        string report = Encoding.UTF8.GetString(await FromMenu("Report HTML"));
        Assert.Contains("The &lt;b&gt;village", report, StringComparison.Ordinal);
        Assert.Contains("Drill at S3.", report, StringComparison.Ordinal);
        using ZipArchive gis = new(new MemoryStream(await FromMenu("Stations, boreholes and maps for GIS ZIP")));
        JsonNode first = (await JsonNode.ParseAsync(await gis.GetEntry("stations.geojson")!.OpenAsync()))!["features"]![
            0
        ]!["geometry"]!["coordinates"]!;

        // 112 km east of zone 30's meridian of 3° W, at 11.9° N.
        Assert.InRange((double)first[0]!, -1.98, -1.96);

        using ZipArchive all = new(new MemoryStream(await FromMenu("Report, tables and figures ZIP")));
        DirectoryInfo folder = Directory.CreateTempSubdirectory("rhoa");
        void Write(string name, string text) => File.WriteAllText(Path.Combine(folder.FullName, name), text);
        string Read(string name) => File.ReadAllText(Path.Combine(folder.FullName, name));
        Write("work.json", await Save());
        Write("sheets.csv", Sheets);
        Write("stations.csv", Stations);
        Write(
            "logs.csv",
            "borehole,station,from,to,lithology,target\nBH1,S2,0,20,saprolite,no\nBH1,S2,20,30,granite,yes\n"
        );
        Write(
            "site.toml",
            """
            version = 1
            files = ["sheets.csv"]
            stations = "stations.csv"
            crs = "EPSG:32630"
            boreholes = "logs.csv"
            tie = true
            target = "500.."
            rank = "deepest"
            line = [["S1", "S4"]]
            out = "project"
            """
        );
        await Task.WhenAll(Tool(folder, "project site.toml"), Tool(folder, "invert work.json --keep-model --out work"));
        foreach (string table in new[] { "sites.csv", "target.csv", "layers.csv", "boreholes.csv" })
        {
            string downloaded = await new StreamReader(await all.GetEntry(table)!.OpenAsync()).ReadToEndAsync();
            Assert.Equal(Read($"project/{table}"), downloaded);
            Assert.Equal(Read($"work/{table}"), downloaded);
        }

        folder.Delete(recursive: true);
    }
}
