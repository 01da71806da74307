using System.Text;
using Rhoa.Formats;

namespace Rhoa.Workbench.Tests;

[Collection(nameof(Chromium))]
public class FirefoxTests
{
    private const string Enter = "\uE007";

    [FirefoxFact]
    public async Task Drag_lock_refit_seek_a_target_save_and_download()
    {
        // The truth is 120, 25 and 900 Ω·m, with interfaces at 3 and 21 m.
        await using WorkbenchServer server = await WorkbenchServer.StartAsync(
            0,
            [new("site.csv", Encoding.UTF8.GetBytes(Made.Sheet(Made.Sounding(noise: 0.01))))]
        );
        using Firefox firefox = new();
        async Task<double> Value(string label) => (double)await firefox.Until($"Number({Labelled(label)}?.value)");
        await firefox.Open(server.Address);
        await firefox.Until(Shows("Below each value is its 90 % range."));
        Assert.InRange(await Value("Depth of layer 2"), 19, 23);

        await firefox.Press("document.querySelector('[data-handle=depth2] rect')", right: 40);
        double dragged = await Value("Depth of layer 2");
        Assert.InRange(dragged, 26, 36);
        await firefox.Press(Labelled("Lock the depth of layer 2"));
        await firefox.Press("document.querySelector(`[data-reading='2']`)");
        await firefox.Press(Button("Refit"));
        await firefox.Until($"{Labelled("Resistivity of layer 2")}.value > 28");

        await firefox.Press(Button("Site"));
        await firefox.Press(Labelled("From"));
        await firefox.Type($"300{Enter}");
        await firefox.Until(Shows("above 300 Ω·m"));

        await firefox.Press(Button("Save"));
        FieldFile saved = Made.File(await firefox.Downloaded("site.rhoa.json"));
        Assert.Equal(dragged, saved.SavedOptions()[0].Constraints.Single().Low, 1e-9);
        Assert.True(saved.Soundings[0].Readings[2].IsExcluded);
        await firefox.Press(Button("Download"));
        await firefox.Press(Button("ReportHTML"));
        Assert.Contains("above 300 Ω", await firefox.Downloaded("site-report.html"), StringComparison.Ordinal);

        await firefox.Until("(location.reload(), true)");
        Assert.Equal(dragged, await Value("Depth of layer 2"));
    }

    private static string Labelled(string label) => $"document.querySelector(`[aria-label='{label}']`)";

    private static string Button(string text) =>
        $"[...document.querySelectorAll('button')].find((button) => button.textContent === '{text}')";

    private static string Shows(string text) => $"document.body.textContent.includes('{text}')";
}
