using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Rhoa.Workbench.Tests;

[Collection(nameof(Chromium))]
public class VerdictTests(Chromium chromium) : Bench(chromium)
{
    private ILocator Failure => Page.GetByText("Failed: these layers do not explain the readings");

    [BrowserFact]
    public async Task A_failed_fit_shows_no_layers_unasked_and_gives_no_rod()
    {
        await Drop("zigzag.csv", "a,rho_a\n1,100\n1.5,900\n2,60\n3,1200\n4,45\n6,800\n8,70\n12,1500\n16,50\n24,700\n");
        await Expect(Failure).ToBeVisibleAsync();
        await Expect(Page.Locator(".list .misfit")).ToHaveTextAsync("failed");
        await Expect(Field("Resistivity of layer 1")).ToBeHiddenAsync();
        await Page.GetByText("Show the layers, to edit them").ClickAsync();
        await Expect(Field("Resistivity of layer 1")).ToBeVisibleAsync();

        await Button("Earthing").ClickAsync();
        await Enter("Resistance to reach", "25");
        await Expect(Answer).ToContainTextAsync("no depth, range or design is given");
    }

    [BrowserFact]
    public async Task Layers_that_are_moved_far_from_the_readings_lose_their_ranges_until_they_are_refitted()
    {
        await DropSounding();
        await RangesArrive();
        await Enter("Resistivity of layer 2", "300");
        await Expect(Failure).ToBeVisibleAsync();
        await Expect(Page.Locator(".layers .range").First).ToBeEmptyAsync();
        await Button("Refit").ClickAsync();
        await RangesArrive();
    }
}
