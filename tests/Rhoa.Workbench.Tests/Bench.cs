using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Rhoa.Workbench.Tests;

/// <summary>A server and a fresh browser profile, with the things that a user does. A script error or a call elsewhere fails the test.</summary>
public abstract class Bench(Chromium chromium) : IAsyncLifetime
{
    private readonly List<string> faults = [];
    private WorkbenchServer? server;
    private IBrowserContext context = null!;
    private Uri address = null!;

    protected IPage Page { get; set; } = null!;

    protected ILocator Misfit => Page.GetByLabel("Misfit", new() { Exact = true });

    protected ILocator Alert => Page.GetByRole(AriaRole.Alert);

    protected ILocator Listed => Page.Locator(".list .entry .name");

    /// <summary>A whole job's answer, once it is up to date.</summary>
    protected ILocator Answer => Page.Locator(".answer[aria-busy=false]");

    public async Task InitializeAsync()
    {
        server = await WorkbenchServer.StartAsync(0, []);
        address = server.Address;
        context = await chromium.Browser.NewContextAsync(
            new()
            {
                ViewportSize = new() { Width = 1280, Height = 720 },
                Locale = "de-DE",
                HasTouch = true,
                Permissions = ["clipboard-read", "clipboard-write"],
            }
        );
        context.WebError += (_, error) => faults.Add(error.Error);
        context.Request += (_, request) =>
            faults.AddRange(request.Url.Contains(address.Authority, StringComparison.Ordinal) ? [] : [request.Url]);
        Page = await NewTab();
        await Expect(Button("Type readings")).ToBeVisibleAsync();
    }

    public async Task DisposeAsync()
    {
        await context.CloseAsync();
        await StopServer();
        Assert.Empty(faults);
    }

    /// <summary>Runs the tool in a folder, and returns what it printed.</summary>
    protected static async Task<string> Tool(DirectoryInfo folder, string arguments)
    {
        using Process tool = Process.Start(
            new ProcessStartInfo(
                "dotnet",
                [Path.Combine(AppContext.BaseDirectory, "Rhoa.Cli.dll"), .. arguments.Split(' ')]
            )
            {
                WorkingDirectory = folder.FullName,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        string[] said = await Task.WhenAll(tool.StandardError.ReadToEndAsync(), tool.StandardOutput.ReadToEndAsync());
        await tool.WaitForExitAsync();
        Assert.True(tool.ExitCode == 0, said[0]);
        return said[1];
    }

    protected async Task<IPage> NewTab(string? url = null)
    {
        IPage tab = await context.NewPageAsync();
        await tab.GotoAsync(url ?? address.AbsoluteUri);
        return tab;
    }

    protected async Task StopServer()
    {
        await (server?.DisposeAsync() ?? default);
        server = null;
    }

    protected async Task Restart(string? sheet = null)
    {
        await StopServer();
        server = await WorkbenchServer.StartAsync(
            address.Port,
            sheet is null ? [] : [new("given.csv", Encoding.UTF8.GetBytes(sheet))]
        );
    }

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected ILocator Field(string name) => Page.GetByLabel(name, new() { Exact = true });

    protected async Task<double> Value(string name) =>
        double.Parse(await Field(name).InputValueAsync(), CultureInfo.InvariantCulture);

    protected async Task Enter(string name, string text)
    {
        await Field(name).FillAsync(text);
        await Field(name).PressAsync("Enter");
    }

    /// <summary>A tab in the text is the Tab key.</summary>
    protected async Task Type(string text)
    {
        foreach (string piece in Regex.Split(text, "(\t)"))
        {
            await (piece == "\t" ? Page.Keyboard.PressAsync("Tab") : Page.Keyboard.TypeAsync(piece));
        }
    }

    protected Task RangesArrive() => Expect(Page.GetByText("Below each value is its 90 % range.")).ToBeVisibleAsync();

    protected async Task Drop(string name, string text)
    {
        IJSHandle files = await Page.EvaluateHandleAsync(
            "([name, text]) => { const files = new DataTransfer(); files.items.add(new File([text], name)); return files; }",
            new[] { name, text }
        );
        await Page.DispatchEventAsync("body", "drop", new { dataTransfer = files });
    }

    /// <summary>Drops the three-layer sounding, and waits for its layers.</summary>
    protected async Task DropSounding()
    {
        await Drop("site.csv", Made.Sheet(Made.Sounding(noise: 0.01)));
        await Expect(Field("Resistivity of layer 3")).ToBeVisibleAsync();
    }

    protected async Task Paste(string text)
    {
        await Page.EvaluateAsync("text => navigator.clipboard.writeText(text)", text);
        await Page.Keyboard.PressAsync("ControlOrMeta+v");
    }

    /// <summary>Takes hold of a grip, such as "depth2", and moves it by some pixels without letting go.</summary>
    protected async Task Pull(string grip, float right, float down)
    {
        LocatorBoundingBoxResult box = (await Page.Locator($"[data-handle={grip}] rect").BoundingBoxAsync())!;
        (float x, float y) = (box.X + (box.Width / 2), box.Y + (box.Height / 2));
        await Page.Mouse.MoveAsync(x, y);
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(x + right, y + down, new() { Steps = 5 });
    }

    protected async Task Choose(string name, byte[] content)
    {
        await Button("Open").ClickAsync();
        IFileChooser chooser = await Page.RunAndWaitForFileChooserAsync(() =>
            Button("Files… or drop them anywhere").ClickAsync()
        );
        await chooser.SetFilesAsync(
            new FilePayload
            {
                Name = name,
                MimeType = "application/octet-stream",
                Buffer = content,
            }
        );
    }

    protected async Task Example(string name)
    {
        await Button("Open").ClickAsync();
        await Button($"Example {name} synthetic").ClickAsync();
    }

    /// <summary>Drags between two points of an element, given as shares of its width and height.</summary>
    protected async Task Drag(string selector, (float X, float Y) from, (float X, float Y) to)
    {
        await Page.Locator(selector).ScrollIntoViewIfNeededAsync();
        LocatorBoundingBoxResult box = (await Page.Locator(selector).BoundingBoxAsync())!;
        await Page.Mouse.MoveAsync(box.X + (from.X * box.Width), box.Y + (from.Y * box.Height));
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(box.X + (to.X * box.Width), box.Y + (to.Y * box.Height), new() { Steps = 4 });
        await Page.Mouse.UpAsync();
    }

    protected async Task<byte[]> Download(Func<Task> action) =>
        await File.ReadAllBytesAsync(await (await Page.RunAndWaitForDownloadAsync(action)).PathAsync());

    protected Task<byte[]> FromMenu(string item) =>
        Download(async () =>
        {
            await Button("Download").ClickAsync();
            await Page.Locator(".menu").GetByRole(AriaRole.Button, new() { Name = item, Exact = true }).ClickAsync();
        });

    protected async Task<string> Save() => Encoding.UTF8.GetString(await Download(() => Button("Save").ClickAsync()));
}
