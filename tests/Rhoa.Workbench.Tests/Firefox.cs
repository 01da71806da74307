using System.Diagnostics;
using System.Net.WebSockets;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Rhoa.Workbench.Tests;

/// <summary>Drives a stock Firefox through WebDriver BiDi, which Playwright's own build of it does not stand in for.</summary>
internal sealed class Firefox : IDisposable
{
    private readonly DirectoryInfo profile = Directory.CreateTempSubdirectory("rhoa");
    private readonly ClientWebSocket socket = new() { Options = { Proxy = null } };
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(2));
    private Process? process;
    private string? context;
    private int asked;

    public string Folder => profile.FullName;

    public async Task Open(Uri address)
    {
        (string Name, object Value)[] preferences =
        [
            ("network.dns.disabled", true),
            ("network.proxy.type", 0),
            ("browser.download.folderList", 2),
            ("browser.download.dir", Folder),
            ("browser.download.alwaysOpenPanel", false),
        ];
        await File.WriteAllLinesAsync(
            Path.Combine(Folder, "user.js"),
            preferences.Select(one => $"user_pref(\"{one.Name}\", {JsonSerializer.Serialize(one.Value)});")
        );
        process = Process.Start(
            new ProcessStartInfo(
                Installed.Firefox!,
                ["--headless", "--no-remote", "--profile", Folder, "--remote-debugging-port", "0"]
            )
            {
                RedirectStandardError = true,
            }
        )!;
        string line;
        do
        {
            line = await process.StandardError.ReadLineAsync(patience.Token)
                ?? throw new IOException("Firefox did not start.");
        } while (!line.Contains("ws://", StringComparison.Ordinal));

        await socket.ConnectAsync(new($"{line.Split(' ')[^1]}/session"), patience.Token);
        await Ask("session.new", new { capabilities = new { } });
        context = (string?)(await Ask("browsingContext.create", new { type = "tab" }))["context"];
        await Ask("browsingContext.setViewport", new { context, viewport = new { width = 1280, height = 720 } });
        await Ask(
            "browsingContext.navigate",
            new
            {
                context,
                url = address,
                wait = "complete",
            }
        );
    }

    /// <summary>Waits until a script gives something truthy, and returns that.</summary>
    public async Task<JsonNode> Until(string script)
    {
        while (true)
        {
            JsonNode answer = await Ask(
                "script.evaluate",
                new
                {
                    expression = $"JSON.stringify(({script}) || null)",
                    target = new { context },
                    awaitPromise = false,
                }
            );
            if (JsonNode.Parse((string?)answer["result"]?["value"] ?? "null") is { } value)
            {
                return value;
            }

            await Task.Delay(50, patience.Token);
        }
    }

    /// <summary>Presses the mouse on the middle of an element, and lets go that far from there.</summary>
    public async Task Press(string element, int right = 0, int down = 0)
    {
        JsonNode box = await Until(
            $"(({element})?.scrollIntoView({{ block: 'nearest' }}), ({element})?.getBoundingClientRect())"
        );
        (int x, int y) = (
            (int)((double)box["x"]! + ((double)box["width"]! / 2)),
            (int)((double)box["y"]! + ((double)box["height"]! / 2))
        );
        await Act(
            "pointer",
            [
                new
                {
                    type = "pointerMove",
                    x,
                    y,
                },
                new { type = "pointerDown", button = 0 },
                new
                {
                    type = "pointerMove",
                    x = x + right,
                    y = y + down,
                    duration = 60,
                },
                new { type = "pointerUp", button = 0 },
            ]
        );
    }

    public Task Type(string keys) =>
        Act(
            "key",
            [.. keys.SelectMany(key => new[] { "keyDown", "keyUp" }.Select(type => new { type, value = $"{key}" }))]
        );

    public async Task<string> Downloaded(string name)
    {
        FileInfo file = new(Path.Combine(Folder, name));
        for (; file is not { Exists: true, Length: > 0 } || profile.GetFiles("*.part").Length > 0; file.Refresh())
        {
            await Task.Delay(50, patience.Token);
        }

        return await File.ReadAllTextAsync(file.FullName);
    }

    public void Dispose()
    {
        process?.Kill(entireProcessTree: true);
        process?.WaitForExit();
        process?.Dispose();
        socket.Dispose();
        patience.Dispose();
        profile.Delete(recursive: true);
    }

    private Task<JsonNode> Act(string type, object[] actions) =>
        Ask(
            "input.performActions",
            new
            {
                context,
                actions = new[]
                {
                    new
                    {
                        type,
                        id = type,
                        actions,
                    },
                },
            }
        );

    private async Task<JsonNode> Ask(string method, object parameters)
    {
        await socket.SendAsync(
            JsonSerializer.SerializeToUtf8Bytes(
                new
                {
                    id = ++asked,
                    method,
                    @params = parameters,
                }
            ),
            WebSocketMessageType.Text,
            true,
            patience.Token
        );
        await using Stream message = WebSocketStream.CreateReadableMessageStream(socket);
        JsonNode answer = (await JsonNode.ParseAsync(message, cancellationToken: patience.Token))!;
        return answer["result"] ?? throw new IOException(answer.ToJsonString());
    }
}
