using System.Collections.Immutable;
using System.Globalization;
using System.Text;
using MiniExcelLibs;
using Rhoa.Formats;
using static Microsoft.Playwright.Assertions;

namespace Rhoa.Workbench.Tests;

/// <summary>Plays edits, undo, saving and reopening on the page and on a plain model of the work, which must agree.</summary>
[Collection(nameof(Chromium))]
public class RandomEditTests(Chromium chromium) : Bench(chromium)
{
    private const string Top = "Resistivity of layer 1";
    private static readonly string[] Worksheets = ["North", "Middle", "South"];

    [BrowserFact]
    public async Task Every_edit_stays_with_its_sounding()
    {
        // RHOA_SEED tries other histories.
        Random random = new(
            int.Parse(Environment.GetEnvironmentVariable("RHOA_SEED") ?? "23", CultureInfo.InvariantCulture)
        );
        await Choose("book.xlsx", Workbook());
        Work work = new(null, [.. Worksheets.Select(name => new Station(name, null, false, []))]);
        (Stack<Work> past, Stack<Work> future) = ([], []);
        void Did(Work next)
        {
            past.Push(work);
            future.Clear();
            work = next;
        }

        for (int step = 0; step < 70; step++)
        {
            int i = work.Shown ?? random.Next(3);
            Station station = work.Stations[i];
            Work With(Station changed) => work with { Stations = work.Stations.SetItem(i, changed) };
            await OpenAndCompare(work, i);
            switch (random.Next(11))
            {
                case 0 or 1:
                    int? shown = new int?[] { null, 0, 1, 2 }
                        .Where(other => other != work.Shown)
                        .ElementAt(random.Next(3));
                    await Show(shown);
                    Did(work with { Shown = shown });
                    break;
                case 2:
                    await Enter(Top, $"{1000 + step}");
                    Did(With(station with { Top = 1000 + step }));
                    break;
                case 3 when station.Top is not null:
                    await Button("Lock the resistivity of layer 1").ClickAsync();
                    Did(With(station with { IsLocked = !station.IsLocked }));
                    break;
                case 3 or 4:
                    int reading = random.Next(5);
                    await Button("Readings").ClickAsync();
                    await Page.Locator(".readings input").Nth(reading).ClickAsync();
                    await Button("Columns").ClickAsync();
                    Did(With(station with { LeftOut = station.LeftOut.SymmetricExcept([reading]) }));
                    break;
                case 5:
                    await Button("Rename or place it").ClickAsync();
                    await Page.Locator(".stations .held input").First.FillAsync($"Named {step}");
                    await Button("Curve").ClickAsync();
                    Did(With(station with { Name = $"Named {step}" }));
                    break;
                case 6 or 7 when past.Count > 0:
                    await Button("Undo").ClickAsync();
                    future.Push(work);
                    work = past.Pop();
                    break;
                case 8 when future.Count > 0:
                    await Button("Redo").ClickAsync();
                    past.Push(work);
                    work = future.Pop();
                    break;
                case 9:
                    string address = Page.Url;
                    await Choose("book.rhoa.json", Encoding.UTF8.GetBytes(await Save()));
                    await Expect(Page).Not.ToHaveURLAsync(address);
                    (past, future) = ([], []);
                    break;
                case 10:
                    await Page.ReloadAsync();
                    (past, future) = ([], []);
                    break;
                default:
                    break;
            }
        }

        await OpenAndCompare(work, work.Shown ?? 0);
        await Show(null);
        FieldFile saved = Made.File(await Save());
        Assert.Equal(work.Stations.Select(station => station.Name), saved.Soundings.Select(sounding => sounding.Name));
        Assert.Equal(
            work.Stations.Select(station => station.IsLocked ? station.Top : null),
            saved.SavedOptions().Select(options => (int?)options.Constraints.SingleOrDefault()?.Low)
        );
    }

    private static double TrueTop(int i) => 100 * (i + 1);

    private static byte[] Workbook()
    {
        using MemoryStream bytes = new();
        bytes.SaveAs(
            Worksheets
                .Index()
                .ToDictionary(
                    sheet => sheet.Item,
                    object (sheet) =>
                        Made.Sounding(new([TrueTop(sheet.Index), 20], [5]), 0.01)
                            .Readings.Take(8)
                            .Select(reading => new Dictionary<string, object>
                            {
                                ["AB/2"] = reading.Array.HalfAb!,
                                ["MN/2"] = reading.Array.HalfMn!,
                                ["rho_a"] = reading.ApparentResistivity,
                            })
                            .ToArray()
                )
        );
        return bytes.ToArray();
    }

    private async Task Show(int? worksheet)
    {
        await Field("Worksheet").SelectOptionAsync(worksheet is { } i ? Worksheets[i] : "");
        await Expect(Page.Locator(".roles + .hint")).ToHaveCountAsync(worksheet is null ? 1 : 0);
        await Expect(Page.Locator(".roles .hint")).ToContainTextAsync(Worksheets[worksheet ?? 0]);
    }

    private async Task OpenAndCompare(Work work, int i)
    {
        Station station = work.Stations[i];
        await Expect(Listed).ToHaveCountAsync(work.Shown is null ? 3 : 1);
        await Button("Curve").ClickAsync();
        await (
            work.Shown is null || station.Name != Worksheets[i]
                ? Listed.Filter(new() { HasText = station.Name })
                : Listed
        ).First.ClickAsync();
        await Expect(Button("Lock the resistivity of layer 1"))
            .ToHaveAttributeAsync("aria-pressed", station.IsLocked ? "true" : "false");
        for (int reading = 0; reading < 5; reading++)
        {
            await Expect(Page.Locator($"[data-reading='{reading}'] .cross"))
                .ToHaveCountAsync(station.LeftOut.Contains(reading) ? 1 : 0);
        }

        // Layers that nobody set are those of the sounding's own readings.
        Assert.Equal(station.Top ?? TrueTop(i), await Value(Top), station.Top is null ? 0.3 * TrueTop(i) : 0);
    }

    private sealed record Station(string Name, int? Top, bool IsLocked, ImmutableHashSet<int> LeftOut);

    private sealed record Work(int? Shown, ImmutableArray<Station> Stations);
}
