using Microsoft.Playwright;

namespace Rhoa.Workbench.Tests;

/// <summary>One browser for all the tests of the page: the one that RHOA_CHROMIUM names, or else one on the PATH.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright? playwright;

    public static string? Executable { get; } =
        Installed.Find("RHOA_CHROMIUM", "chromium", "chromium-browser", "google-chrome", "chrome.exe");

    public IBrowser Browser { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        if (Executable is not null)
        {
            playwright = await Playwright.CreateAsync();
            Browser = await playwright.Chromium.LaunchAsync(
                new() { ExecutablePath = Executable, Args = ["--disable-quic"] }
            );
            Assertions.SetDefaultExpectTimeout(30_000);
        }
    }

    public async Task DisposeAsync()
    {
        if (playwright is not null)
        {
            await Browser.CloseAsync();
            playwright.Dispose();
        }
    }
}

[CollectionDefinition(nameof(Chromium))]
public sealed class SharedChromium : ICollectionFixture<Chromium>;

/// <summary>A test that needs the browser. Where RHOA_CHROMIUM is set it is never skipped.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Chromium.Executable is null ? "No Chromium was found. Install one, or name it in RHOA_CHROMIUM." : null;
}
