using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;

namespace Rhoa.Workbench.Tests;

public sealed class ServerTests : IAsyncLifetime, IDisposable
{
    private readonly HttpClient client = new(new SocketsHttpHandler { UseProxy = false });
    private WorkbenchServer server = null!;

    public async Task InitializeAsync()
    {
        server = await WorkbenchServer.StartAsync(0, []);
        client.BaseAddress = server.Address;
    }

    public async Task DisposeAsync() => await server.DisposeAsync();

    public void Dispose() => client.Dispose();

    [Fact]
    public async Task It_listens_on_loopback_and_confines_its_page()
    {
        Assert.Equal("127.0.0.1", server.Address.Host);
        using HttpResponseMessage page = await client.GetAsync("/");
        Assert.Equal("text/html", page.Content.Headers.ContentType!.MediaType);
        Assert.StartsWith(
            "default-src 'none'",
            page.Headers.GetValues("Content-Security-Policy").Single(),
            StringComparison.Ordinal
        );
        Assert.Equal(
            "port-in-use",
            Rhoa.Refusal.Of(
                await Assert.ThrowsAsync<IOException>(() => WorkbenchServer.StartAsync(server.Address.Port, []))
            )!.Code
        );
    }

    [Theory]
    [InlineData("Host", "localhost:PORT", HttpStatusCode.OK)]
    [InlineData("Origin", "http://127.0.0.1:PORT", HttpStatusCode.OK)]
    [InlineData("Host", "site.example:PORT", HttpStatusCode.Forbidden)]
    [InlineData("Host", "127.0.0.1.site.example:PORT", HttpStatusCode.Forbidden)]
    [InlineData("Host", "127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://site.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    public async Task Only_its_own_host_and_origin_are_answered(string header, string value, HttpStatusCode status)
    {
        using HttpRequestMessage request = new(HttpMethod.Post, "/api/start") { Content = JsonContent.Create(new { }) };
        request.Headers.Add(header, value.Replace("PORT", $"{server.Address.Port}", StringComparison.Ordinal));
        Assert.Equal(status, (await client.SendAsync(request)).StatusCode);
    }

    [Fact]
    public async Task A_request_cannot_name_a_path()
    {
        string path = Path.GetTempFileName();
        await File.WriteAllTextAsync(path, Made.Sheet(Made.Sounding()));
        foreach (string url in new[] { "/" + Uri.EscapeDataString(path), "/examples/..%2F..%2FRhoa.dll", "/Rhoa.dll" })
        {
            Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync(url)).StatusCode);
        }

        Assert.Contains(
            "is empty",
            await Refusal("read", new { name = path, soundings = Array.Empty<object>() }),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "There is no file",
            await Refusal(
                "export",
                new
                {
                    file = path,
                    work = Sample(),
                    ranges = false,
                }
            ),
            StringComparison.Ordinal
        );
        File.Delete(path);
    }

    [Theory]
    [InlineData("application/json", "{", 400)]
    [InlineData("application/json", "null", 400)]
    [InlineData("application/json", """{"sounding":{"name":"x"}}""", 400)]
    [InlineData("application/json", """{"sounding":{"name":"x","readings":[null]}}""", 422)]
    [InlineData(
        "application/json",
        """{"sounding":{"name":"x","readings":[{"a":0,"m":5,"apparentResistivity":-1}]}}""",
        422
    )]
    [InlineData("text/plain", "{}", 415)]
    public async Task A_bad_request_gets_words(string type, string body, int status)
    {
        using HttpResponseMessage reply = await client.PostAsync(
            "/api/curve",
            new StringContent(body, Encoding.UTF8, type)
        );
        Assert.Equal(status, (int)reply.StatusCode);
        Assert.NotEmpty((string)JsonNode.Parse(await reply.Content.ReadAsStringAsync())!["error"]!);
    }

    [Fact]
    public async Task Refusals_and_notices_are_data_and_name_the_controls_of_the_page()
    {
        object Sheet(string text) =>
            new
            {
                name = "sheet",
                text,
                soundings = Array.Empty<object>(),
            };
        JsonNode refused = await Answer("read", Sheet(""), HttpStatusCode.UnprocessableEntity);
        Assert.Equal(
            ("file-empty", "sheet"),
            ((string)refused["refusal"]!["code"]!, (string)refused["refusal"]!["place"]!["file"]!)
        );

        JsonNode unclear = (await Answer("read", Sheet("1 2 3 4\n2 3 4 5\n3 4 5 6\n")))["sheets"]![0]!;
        Assert.Equal("bare-columns-unclear", (string)unclear["refusal"]!["code"]!);
        Assert.EndsWith("name the columns with “Role”.", (string)unclear["error"]!, StringComparison.Ordinal);

        JsonNode sounding = (await Answer("read", Sheet("2 100\n4 80\n8 60\n")))["sheets"]![0]!["soundings"]![0]!;
        Assert.Contains((await Answer("assess", new { sounding }))["notices"]!.AsArray(), notice =>
            ((string)notice!["message"]!).EndsWith("“Array”, “Role” or “Lengths”.", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task The_limits_are_named()
    {
        string stations =
            "station,AB/2,rho_a\n" + string.Concat(Enumerable.Range(0, 1001).Select(i => $"S{i},1,10\nS{i},2,10\n"));
        Assert.Contains(
            "1,000 soundings",
            await Refusal(
                "read",
                new
                {
                    name = "many",
                    text = stations,
                    soundings = Array.Empty<object>(),
                }
            ),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "50 MB",
            await Refusal(
                "read",
                new
                {
                    name = "large",
                    content = new byte[(50 << 20) + 1],
                    soundings = Array.Empty<object>(),
                }
            ),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "1 to 12",
            await Refusal(
                "fit",
                new
                {
                    sounding = Sounding(),
                    fromScratch = true,
                    layers = 13,
                }
            ),
            StringComparison.Ordinal
        );
        var readings = Enumerable
            .Range(1, 1001)
            .Select(m => new
            {
                a = 0,
                m,
                apparentResistivity = 10,
            });
        Assert.Contains(
            "1,000 readings",
            await Refusal("fit", new { sounding = new { name = "long", readings } }),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task The_curve_is_the_closed_forms()
    {
        // Wenner, a = 8 m, over 5 m of 100 Ω·m on 300 Ω·m: the image series sums to 147.52.
        object[] layers = [new { resistivity = 100, depth = 5 }, new { resistivity = 300 }];
        var readings = new[]
        {
            new
            {
                a = -12,
                b = 12,
                m = -4,
                n = 4,
                apparentResistivity = 150,
            },
        };
        JsonNode curve = await Answer(
            "curve",
            new
            {
                sounding = new
                {
                    name = "x",
                    readings,
                    layers,
                },
                weights = true,
            }
        );
        JsonNode reading = curve["readings"]![0]!;
        Assert.Equal(8, (double)reading["position"]!, 1e-12);
        Assert.Equal(147.52, (double)reading["fitted"]!, 0.005);
        Assert.Equal(100 * Math.Log(150 / 147.52), (double)curve["misfit"]!, 0.005);
        Assert.Equal(1, reading["sees"]!.AsArray().Sum(share => (double)share!), 1e-9);
    }

    [Fact]
    public async Task Locks_stay_with_their_values_through_a_split_and_a_fit()
    {
        JsonNode sounding = Sounding();
        sounding["layers"] = (await Answer("split", new { sounding, layer = 2 }))["layers"]!.DeepClone();
        JsonArray fitted = (await Answer("fit", new { sounding }))["layers"]!.AsArray();
        Assert.Equal([null, null, "depth", null], fitted.Select(layer => (string?)layer!["locks"]?[0]));
        Assert.Equal(40, (double)fitted[2]!["depth"]!);
    }

    [Fact]
    public async Task Work_that_nobody_waits_for_is_given_up()
    {
        // The ranges of 900 different soundings would take minutes.
        JsonNode work = Sample();
        work["sheets"]![0]!["soundings"] = new JsonArray([
            .. Enumerable
                .Range(0, 900)
                .Select(i =>
                {
                    JsonNode sounding = Sounding();
                    sounding["name"] = $"S{i}";
                    return sounding;
                }),
        ]);
        using CancellationTokenSource leave = new();
        Task waiting = client.PostAsJsonAsync("/api/export", new { file = "report.html", work }, leave.Token);
        await Until(() => server.Api.Counts.Begun == 1);
        await leave.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting);
        await Until(() => server.Api.Counts.Abandoned == 1);
    }

    private static JsonNode Sample() =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Samples", "work-1.json")))!;

    private static JsonNode Sounding() => Sample()["sheets"]![0]!["soundings"]![0]!.DeepClone();

    private static async Task Until(Func<bool> holds)
    {
        for (int tries = 0; !holds(); tries++)
        {
            Assert.True(tries < 3000, "It never happened.");
            await Task.Delay(10);
        }
    }

    private async Task<JsonNode> Answer(string route, object body, HttpStatusCode status = HttpStatusCode.OK)
    {
        using HttpResponseMessage reply = await client.PostAsJsonAsync($"/api/{route}", body);
        string text = await reply.Content.ReadAsStringAsync();
        Assert.True(reply.StatusCode == status, text);
        return JsonNode.Parse(text)!;
    }

    private async Task<string> Refusal(string route, object body) =>
        (string)(await Answer(route, body, HttpStatusCode.UnprocessableEntity))["error"]!;
}
