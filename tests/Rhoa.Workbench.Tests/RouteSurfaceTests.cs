using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;

namespace Rhoa.Workbench.Tests;

/// <summary>Every route's status and members, for requests as release 0.1.0 took them, are in Samples/route-surface.txt.</summary>
public class RouteSurfaceTests
{
    [Fact]
    public async Task The_routes_keep_their_recorded_surface()
    {
        string saved = await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "Samples", "work-1.json"));
        JsonNode work = JsonNode.Parse(saved)!;
        (JsonNode sounding, JsonNode typed) = (
            work["sheets"]![0]!["soundings"]![0]!,
            work["sheets"]![1]!["soundings"]![0]!
        );
        JsonNode whole = JsonNode.Parse(
            await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "Samples", "work-2.json"))
        )!;
        object Job(int sheet) =>
            new
            {
                ranges = sheet < 2,
                work = new
                {
                    format = whole["format"],
                    formatVersion = 2,
                    sheets = new[] { whole["sheets"]![sheet] },
                    site = whole["site"],
                    earthing = whole["earthing"],
                },
            };
        object Sheet(string text) =>
            new
            {
                name = "sheet",
                text,
                soundings = Array.Empty<object>(),
                options = new { lengthUnit = "m" },
            };
        (string Label, object Body)[] requests =
        [
            ("start", new { }),
            ("language", new { code = "en" }),
            ("progress", new { task = "" }),
            (
                "locate",
                new { stations = whole["sheets"]![0]!["soundings"], table = Sheet("station,x,y\nA,0,0\nZ,5,5\n") }
            ),
            ("plan", new { stations = whole["sheets"]![0]!["soundings"], site = whole["site"] }),
            ("site", Job(0)),
            ("earthing", Job(0)),
            ("line", Job(1)),
            ("section", Job(1)),
            ("loops", Job(2)),
            (
                "read sheet",
                Sheet(
                    "station,x,AB/2,MN/2,rho_a,error,IP\nA,0,2,0.5,10,1,5\nA,0,4,0.5,x,1,5\nA,0,8,0.5,9,1,5\nB,1,2,0.5,-1,1,5\n"
                )
            ),
            ("read unclear", Sheet("1 2 3 4\n2 3 4 5\n3 4 5 6\n")),
            (
                "read work",
                new
                {
                    name = "work",
                    content = Encoding.UTF8.GetBytes(saved),
                    soundings = Array.Empty<object>(),
                }
            ),
            ("read refused", Sheet("")),
            ("curve", new { sounding, weights = true }),
            ("curve malformed", new { }),
            (
                "fit",
                new
                {
                    sounding,
                    fromScratch = true,
                    layers = 3,
                }
            ),
            ("split", new { sounding, layer = 2 }),
            ("merge", new { sounding, layer = 1 }),
            ("assess", new { sounding = typed, ranges = true }),
            (
                "figure",
                new
                {
                    kind = "sounding",
                    soundings = new[] { sounding, typed },
                    ranges = false,
                }
            ),
            (
                "export",
                new
                {
                    file = "result.json",
                    work,
                    savedAs = "work.json",
                    ranges = false,
                }
            ),
        ];

        await using WorkbenchServer server = await WorkbenchServer.StartAsync(0, [new("sheet.csv", [])]);
        using HttpClient client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = server.Address };
        List<string> present = [];
        foreach ((string label, object body) in requests)
        {
            using HttpResponseMessage reply = await client.PostAsJsonAsync($"/api/{label.Split(' ')[0]}", body);
            present.Add($"{label}: status {(int)reply.StatusCode}");
            present.AddRange(
                Surface
                    .Members(JsonNode.Parse(await reply.Content.ReadAsStringAsync()))
                    .Select(member => $"{label}: {member}")
            );
        }

        Surface.AssertRecorded("route-surface.txt", present);
    }
}
