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
        // The depths stay near the true 21 m, since layers that fail get no ranges.
        await DropSounding();
        await Enter(Depth, "23");
        await Page.ReloadAsync();
        await Expect(Field(Depth)).ToHaveValueAsync("23");

        await StopServer();
        await Enter(Depth, "24");
        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Rhoa has stopped");
        Assert.Equal(24, Made.File(await Save()).SavedOptions()[0].StartingModel!.Depths[1], 1e-9);

        await Restart();
        await RangesArrive();
        await Expect(Page.GetByRole(AriaRole.Alert)).ToHaveCountAsync(0);
        await Page.CloseAsync();
        Page = await NewTab();
        await Expect(Field(Depth)).ToHaveValueAsync("24");
    }

    [BrowserFact]
    public async Task Work_that_the_first_release_left_in_the_browser_opens_whole_and_coded_notices_are_worded_anew()
    {
        string saved = await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "Samples", "work-1.json"));
        await Page.EvaluateAsync(
            """
            async (saved) => {
              const work = JSON.parse(saved);
              work.sheets[0].notices = [{ code: "line-along-y", kind: "left-out", message: "stale words", values: {} }];
              const opening = indexedDB.open("rhoa", 1);
              await new Promise((resolve) => (opening.onsuccess = resolve));
              const writing = opening.result.transaction(["labels", "works"], "readwrite");
              writing.objectStore("labels").put({ id: "old", title: "old", updated: 1, filesKey: "", place: { sheet: 0, sounding: 0 } }, "old");
              writing.objectStore("works").put(work, "old");
              await new Promise((resolve) => (writing.oncomplete = resolve));
            }
            """,
            saved
        );
        await Page.CloseAsync();
        Page = await NewTab();
        await Expect(Field(Depth)).ToHaveValueAsync("40");
        await Expect(Page.GetByText("The line runs along y").First).ToBeVisibleAsync();

        (Formats.FieldFile before, Formats.FieldFile after) = (Made.File(saved), Made.File(await Save()));
        Assert.Equal(
            before.Soundings.SelectMany(sounding => sounding.Readings),
            after.Soundings.SelectMany(sounding => sounding.Readings)
        );
        Assert.Equal(before.Soundings[1].Notices, after.Soundings[1].Notices.AsEnumerable());
        Assert.Equal(before.Layouts.Select(table => table.Source), after.Layouts.Select(table => table.Source));
        Assert.Equal("depth2=40", after.SavedOptions()[0].Constraints.Single().ToString());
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
    public async Task The_last_sheet_stays_removed_but_its_work_can_be_opened_again()
    {
        await DropSounding();
        await Enter(Depth, "33");
        await Button("Remove site.csv").ClickAsync();
        await Expect(Button("Type readings")).ToBeVisibleAsync();
        await Page.ReloadAsync();
        await Page.Locator(".recent").GetByText("site.csv").ClickAsync();
        await Expect(Field(Depth)).ToHaveValueAsync("33");
    }
}
