using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Rhoa.Workbench.Tests;

[Collection(nameof(Chromium))]
public class OtherJobTests(Chromium chromium) : Bench(chromium)
{
    [BrowserFact]
    public async Task A_profile_is_weeded_inverted_and_read_under_the_pointer()
    {
        // Wenner arrays over uniform ground of 100 Ω·m, with a first reading that is a little too high to be left out unasked.
        await Drop(
            "line.csv",
            "xA,xB,xM,xN,rho_a\n"
                + string.Concat(
                    from a in Enumerable.Range(1, 4)
                    from x in Enumerable.Range(0, 16 - (3 * a))
                    select $"{x},{x + (3 * a)},{x + a},{x + (2 * a)},{(a + x == 1 ? 150 : 100)}\n"
                )
        );
        ILocator readings = Page.GetByRole(AriaRole.Application).First;
        await readings.PressAsync("ArrowRight");
        await Expect(Page.GetByText("Row 2: 150 Ω·m")).ToBeVisibleAsync();
        await readings.PressAsync("Enter");
        await Expect(Page.GetByText("Row 2: 150 Ω·m, left out")).ToBeVisibleAsync();
        await readings.PressAsync("ArrowUp");
        await Page.Locator(".spot.electrode").ClickAsync(new() { Force = true });
        await Expect(Page.Locator(".chip")).ToHaveTextAsync([new Regex(@"Electrode at \d m"), new("Row 2")]);

        // The server's answer is held back, so that there is time to cancel.
        await Page.RouteAsync("**/api/section", _ => { }, new() { Times = 1 });
        await Button("Invert").ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Progressbar)).ToBeVisibleAsync();
        await Button("Cancel").ClickAsync();
        await Button("Invert").ClickAsync();
        await Expect(Answer).ToContainTextAsync("readings are fitted");
        await Page.Keyboard.PressAsync("ArrowDown");
        await Page.Keyboard.PressAsync("ArrowRight");
        await Page.Locator(".spot.cell").HoverAsync(new() { Force = true });
        await Expect(Page.Locator(".evidence output").First)
            .ToHaveTextAsync(new Regex(@"deep: (99|100|101)\S* Ω·m\. 90 % range: \d+ to \d+"));
        Assert.StartsWith(
            "# vtk",
            Encoding.UTF8.GetString(await FromMenu("Section for ParaView VTK")),
            StringComparison.Ordinal
        );

        await Page.ReloadAsync();
        await Expect(Page.Locator(".chip")).ToHaveCountAsync(2);
    }

    [BrowserFact]
    public async Task Traverses_give_a_rod_s_resistance()
    {
        // Dwight: 3 m of a 16 mm rod in 100 Ω·m has 100/(2π·3)·(ln(4·3/0.008) − 1) = 33.5 Ω.
        await Drop("soil.csv", "a (m),rho_a\n0.5,100\n1,101\n2,99\n4,100\n8,101\n16,99\n32,100\n");
        await Button("Earthing").ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Region, new() { Name = "Rods" }).Locator("tr", new() { HasText = "3.00" }))
            .ToContainTextAsync(new Regex(@"^3\.003[34]\.\d"));
        await Enter("Resistance to reach", "25 ohm");
        await Expect(Answer).ToContainTextAsync("For 25 Ω");
        await Expect(Page.GetByText("rhoa earthing")).ToBeVisibleAsync();
        Assert.Contains("For 25 Ω", Encoding.UTF8.GetString(await FromMenu("Report HTML")), StringComparison.Ordinal);
    }

    [BrowserFact]
    public async Task A_loop_file_opens_with_its_layers()
    {
        // The example's boundary is at 40 m.
        await Example("loop sounding");
        await Expect(Answer).ToContainTextAsync(new Regex(@"boundary is at (3[89]|4[01])\."));
        await Expect(Page.GetByText("rhoa loop invert")).ToBeVisibleAsync();
    }
}
