using Microsoft.Playwright;
using Rhoa.Workbench;

namespace Rhoa.Benchmarks;

/// <summary>How long the page takes from an input to the next picture, with 1,000 stations that are still being fitted.</summary>
internal static class Responsiveness
{
    private const int Pause = 150;

    public static async Task Measure(string chromium)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("rhoa");
        byte[] survey = await File.ReadAllBytesAsync(Processes.WriteSurvey(scratch, 1000));
        scratch.Delete(recursive: true);
        await using WorkbenchServer server = await WorkbenchServer.StartAsync(0, [new("survey.csv", survey)]);
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        IPage page = await browser.NewPageAsync();
        await page.GotoAsync(server.Address.AbsoluteUri);
        await page.WaitForSelectorAsync(".lockable input");

        // The browser's own measure, which leaves out what takes under 16 ms.
        await page.EvaluateAsync(
            """
            window.waits = new Map();
            new PerformanceObserver((list) => list.getEntries().forEach((one) => one.interactionId && waits.set(one.interactionId, Math.max(one.duration, waits.get(one.interactionId) ?? 0))))
              .observe({ type: "event", durationThreshold: 16 });
            """
        );
        async Task Time(string what, string start, params string[] keys)
        {
            await page.FocusAsync(start);
            foreach (string key in keys)
            {
                await page.Keyboard.PressAsync(key);
                await Task.Delay(Pause);
            }

            int[] waits = await page.EvaluateAsync<int[]>("[...waits.values()].sort((a, b) => b - a)");
            int fitted = await page.EvaluateAsync<int>(
                "(waits.clear(), document.querySelector('.entries').textContent.split('%').length - 1)"
            );
            Console.WriteLine(
                $"{what, -28}median {Math.Max(16, waits.ElementAtOrDefault(keys.Length / 2)), 4} ms, longest {waits.FirstOrDefault(16), 4} ms; {fitted} fitted"
            );
        }

        await Time("Opening the next station", ".entry .item", [.. Enumerable.Repeat("ArrowDown", 12)]);
        await Time("Nudging a layer", ".lockable input", [.. Enumerable.Repeat("ArrowUp", 12)]);
        await Time("Searching", "[type=search]", "s", "1", "2", "Backspace", "Backspace", "Backspace");
        await Time("Changing tabs", ".views button:nth-child(4)", "Enter", "Shift+Tab", "Enter", "Shift+Tab", "Enter");
        await Time("Renaming and placing", ".stations input", "x", "Tab", "1", "Tab", "2", "Tab", "3", "Tab");
    }
}
