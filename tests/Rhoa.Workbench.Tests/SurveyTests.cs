using System.Diagnostics;
using Microsoft.Playwright;
using Rhoa.Formats;
using static Microsoft.Playwright.Assertions;

namespace Rhoa.Workbench.Tests;

[Collection(nameof(Chromium))]
public class SurveyTests(Chromium chromium) : Bench(chromium)
{
    [BrowserFact]
    public async Task A_survey_is_ordered_searched_renamed_and_thinned()
    {
        await Drop("survey.csv", Survey("S49", "S5", "S100", "Élan", "S6", "S7"));
        await Drop("twin.csv", Survey("S5"));
        await Expect(Listed).ToHaveTextAsync(["Élan", "S5", "S6", "S7", "S49", "S100", "S5 (2)"]);
        await Field("Search").FillAsync("ela");
        await Expect(Listed).ToHaveTextAsync(["Élan"]);
        await Field("Search").FillAsync("s 10");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToHaveTextAsync("S100");

        await Button("Rename or place it").PressAsync("Enter");
        await Page.Keyboard.PressAsync("ControlOrMeta+a");
        await Type("By the well\t120\t-40,5\t");
        await Listed.GetByText("S6").ClickAsync();
        await Button("Remove the sounding S6").ClickAsync();

        // Reading the sheet again undoes none of it.
        await Button("Curve").ClickAsync();
        await Field("Decimal mark").SelectOptionAsync("point");
        FieldFile saved = Made.File(await Save());
        Assert.Equal(
            ["S49", "S5", "By the well", "Élan", "S7", "S5"],
            saved.Soundings.Select(sounding => sounding.Name)
        );
        Assert.Equal((120, -40.5), (saved.Soundings[2].Location!.X, saved.Soundings[2].Location!.Y));
        await Button("Bring back 1 removed").ClickAsync();
        await Expect(Listed).ToHaveCountAsync(7);
    }

    [BrowserFact]
    public async Task Pasted_coordinates_go_to_the_stations_that_they_name_and_the_map_opens_those()
    {
        await Drop("survey.csv", Survey("A", "B", "C"));
        await Button("Stations").ClickAsync();
        await Field("Name, A").ClickAsync();
        await Paste("C\t200\t0\nD\t0\t0\n");
        await Expect(Alert).ToContainTextAsync("No station is named “D”");
        await Paste("station\tx\ty\nC\t200\t0\nA\t0\t0\nB\t100\t0\n");
        await Expect(Field("Easting (m), B")).ToHaveValueAsync("100");
        await Expect(Page.Locator(".map-label")).ToHaveCountAsync(3);
        await Field("Map of the stations").ClickAsync();
        await Expect(Page.Locator(".list [aria-current=true] .name")).ToHaveTextAsync("B");
    }

    [SpreadsheetFact]
    public async Task LibreOffice_reads_the_downloaded_workbook_and_runs_no_name_as_a_formula()
    {
        await Drop("survey.csv", Survey("=1+1", "Échantillon 井"));
        await Listed.GetByText("=1+1").ClickAsync();
        await Enter("Depth of layer 1", "4.25");
        DirectoryInfo folder = Directory.CreateTempSubdirectory("rhoa");
        await File.WriteAllBytesAsync(Path.Combine(folder.FullName, "book.xlsx"), await FromMenu("All tables Excel"));

        // The last option writes every worksheet.
        string[] arguments =
        [
            $"-env:UserInstallation={new Uri(folder.FullName).AbsoluteUri}/profile",
            "--headless",
            "--convert-to",
            "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,false,false,false,-1",
            "book.xlsx",
        ];
        using Process office = Process.Start(
            new ProcessStartInfo(Installed.LibreOffice!, arguments)
            {
                WorkingDirectory = folder.FullName,
                RedirectStandardOutput = true,
            }
        )!;
        await office.StandardOutput.ReadToEndAsync();
        string[][] layers =
        [
            .. (await File.ReadAllLinesAsync(Path.Combine(folder.FullName, "book-Layers.csv"))).Select(line =>
                line.Split(',')
            ),
        ];
        folder.Delete(recursive: true);
        Assert.Equal(["=1+1", "Échantillon 井"], layers.Skip(1).Select(row => row[0]).Distinct());
        Assert.Contains("4.25", layers[1]);
    }

    private static string Survey(params string[] names) =>
        "station,AB/2,MN/2,rho_a\n"
        + string.Concat(names.Select((name, i) => Made.Sheet(Made.Sounding(new([100, 20], [2 + i]), 0.01), name)));
}
