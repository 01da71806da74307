using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Rhoa.Workbench.Tests;

[Collection(nameof(Chromium))]
public class KeepingTests(Chromium chromium) : Bench(chromium)
{
    private const string Depth = "Depth of layer 2";

    [BrowserFact]
    public async Task A_reload_and_a_stopped_server_lose_no_edit()
    {
        await DropSounding();
        await Enter(Depth, "33");
        await Page.ReloadAsync();
        await Expect(Field(Depth)).ToHaveValueAsync("33");

        await StopServer();
        await Enter(Depth, "44");
        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Rhoa has stopped");
        Assert.Equal(44, Made.File(await Save()).SavedOptions[0].StartingModel!.Depths[1], 1e-9);

        await Restart();
        await RangesArrive();
        await Expect(Page.GetByRole(AriaRole.Alert)).ToHaveCountAsync(0);
        await Page.CloseAsync();
        Page = await NewTab();
        await Expect(Field(Depth)).ToHaveValueAsync("44");
    }

    [BrowserFact]
    public async Task The_same_command_line_resumes_its_work_and_a_changed_file_does_not()
    {
        string sheet = Made.Sheet(Made.Sounding(noise: 0.01));
        await Restart(sheet);
        await Page.ReloadAsync();
        await Enter(Depth, "33");
        await Page.CloseAsync();

        await Restart(sheet);
        Page = await NewTab();
        await Expect(Field(Depth)).ToHaveValueAsync("33");
        await Expect(Page.GetByText("as you left it")).ToBeVisibleAsync();
        await Page.CloseAsync();

        await Restart(sheet + "400,10,280\n");
        Page = await NewTab();
        await Expect(Page.Locator("[data-reading]")).ToHaveCountAsync(22);
        await Button("Open").ClickAsync();
        await Page.GetByRole(AriaRole.Button, new() { NameRegex = new("^given.csv") }).ClickAsync();
        await Expect(Field(Depth)).ToHaveValueAsync("33");
    }

    [BrowserFact]
    public async Task Two_tabs_do_not_write_over_each_other()
    {
        await DropSounding();
        await Enter(Depth, "33");
        IPage first = Page;
        Page = await NewTab(first.Url);
        await Expect(Page.GetByText("open in another tab")).ToBeVisibleAsync();
        await Enter(Depth, "55");
        await Page.ReloadAsync();
        await Expect(Field(Depth)).ToHaveValueAsync("55");
        Page = first;
        await Page.ReloadAsync();
        await Expect(Field(Depth)).ToHaveValueAsync("33");
    }

    [BrowserFact]
    public async Task Removing_the_last_sheet_does_not_wipe_the_stored_work()
    {
        await DropSounding();
        await Enter(Depth, "33");
        await Button("Remove site.csv").ClickAsync();
        await Expect(Button("Type readings")).ToBeVisibleAsync();
        await Page.ReloadAsync();
        await Expect(Field(Depth)).ToHaveValueAsync("33");
    }
}
