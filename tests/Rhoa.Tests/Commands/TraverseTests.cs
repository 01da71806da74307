using System.Text.Json.Nodes;
using static System.FormattableString;

namespace Rhoa.Tests.Commands;

public class TraverseTests : Workspace
{
    /// <summary>400 Ω·m, with a triangle in the logarithm at 100 m that falls to a quarter, and is 40 m wide at half its depth.</summary>
    private static double Rho(int peg) => 400 * Math.Pow(4, -Math.Max(0, 1 - (Math.Abs(peg - 10) / 4.0)));

    public static TheoryData<string, string> Layouts =>
        new()
        {
            { Sheet("Chainage (m),Resistivity (ohm-m)", i => $"{10 * i},{Rho(i)}"), "" },
            { Sheet("PK;Rho app", i => $"{10 * i};{Rho(i):F3}").Replace('.', ','), "" },
            { Sheet("PK (km),Rho", i => $"{i / 100.0},{Rho(i)}"), "" },
            { Sheet("Station,rho_a", i => $"0+{10 * i:D3},{Rho(i)}"), "" },
            { Sheet("Distance (ft),rho (ohm-cm)", i => $"{10 * i / 0.3048},{100 * Rho(i)}"), "" },
            { Sheet("Station,Resistivity", i => $"S{i:D2},{Rho(i)}"), "--step 10" },
            {
                Sheet("No,Easting,Northing,rho", i => $"{i + 1},{500_000 + (6 * i)},{1_000_000 + (8 * i)},{Rho(i)}"),
                ""
            },
            { Sheet("x,a (m),R (ohm)", i => $"{10 * i},30,{Rho(i) / (60 * Math.PI)}"), "" },
            {
                Sheet("Distance,AB/2,MN/2,V (mV),I (mA)", i =>
                    $"{10 * i},{(i == 0 ? "50,10" : ",")},{20 * Rho(i) / (120 * Math.PI)},20"
                ),
                ""
            },
            { Sheet("Distance,Resistance", i => $"{10 * i},{Rho(i) / 250}"), "--factor 250" },
            { Sheet("Distance,rho", i => $"{200 - (10 * i)},{Rho(20 - i)}"), "" },
        };

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Every_layout_gives_the_low_that_it_was_made_with(string sheet, string options)
    {
        JsonNode line = Assert.Single(Lines($"traverse - {options} --json", sheet))!;
        JsonNode low = Assert.Single(line["lows"]!.AsArray())!;
        Assert.Equal(21, line["points"]!.AsArray().Count);
        Assert.Equal(100, (double)low["x"]!, 1e-6);
        Assert.Equal(100, (double)low["lowest"]!, 1e-3);
        Assert.Equal(4, (double)low["contrast"]!, 1e-3);
        Assert.Equal(40, (double)low["width"]!, 1e-2);
        Assert.True((bool)low["standsOut"]!);
    }

    [Fact]
    public void Lines_are_told_apart_by_name_spacing_column_restart_and_jump()
    {
        string[] Names(string sheet) =>
            [.. Lines("traverse - --json", sheet).Select(line => $"{line!["name"]} {line["points"]!.AsArray().Count}")];
        Assert.Equal(
            ["N 11", "S 10"],
            Names(Sheet("Line,Distance,rho", i => $"{i switch { 0 => "N", 11 => "S", _ => "" }},{10 * i},{Rho(i)}"))
        );
        Assert.Equal(
            ["stdin, AB/2 50 11", "stdin, AB/2 100 10"],
            Names(Sheet("Distance,AB/2,rho", i => $"{10 * (i / 2)},{50 * (1 + (i % 2))},{Rho(i)}"))
        );
        Assert.Equal(
            ["stdin, rho 1 21", "stdin, rho 2 21"],
            Names(Sheet("Distance,rho 1,rho 2", i => $"{10 * i},{Rho(i)},300"))
        );
        Assert.Equal(["stdin 1 11", "stdin 2 10"], Names(Sheet("Distance,rho", i => $"{10 * (i % 11)},{Rho(i)}")));
        Assert.Equal(
            ["stdin 1 8", "stdin 2 13"],
            Names(Sheet("Distance,x,y,rho", i => $"{10 * i},{1000 + (10 * i)},{(i < 8 ? 2000 : 2200)},{Rho(i)}"))
        );

        Assert.Equal(
            ["stdin 1 11", "stdin 2 10"],
            Names(
                Sheet("Distance,x,y,rho", i =>
                    $"{10 * i},{1000 + (10 * Math.Min(i, 21 - i))},{(i < 11 ? 2000 : 2016)},{Rho(i)}"
                )
            )
        );

        Assert.Equal(
            ["stdin 1 12", "stdin 2 9"],
            Names(
                Sheet("Distance,x,y,rho", i =>
                    $"{10 * i},{(i < 12 ? 1000 : 600) + (10 * i)},{(i < 12 ? 2000 : 2050)},{Rho(i)}"
                )
            )
        );

        // One bad fix parts nothing, and loses no reading.
        Assert.Equal(
            ["stdin 21"],
            Names(Sheet("Distance,x,y,rho", i => $"{10 * i},{1000 + (10 * i)},{(i == 8 ? "n/a" : "2000")},{Rho(i)}"))
        );
        Assert.Equal(
            ["stdin 21"],
            Names(Sheet("Distance,x,y,rho", i => $"{10 * i},{1000 + (10 * i)},{(i == 8 ? 2200 : 2000)},{Rho(i)}"))
        );
    }

    [Fact]
    public void A_step_is_no_low_and_a_line_that_ends_low_says_so()
    {
        JsonNode line = Lines(
            "traverse - --json",
            Sheet("Distance,rho", i => $"{10 * i},{(i < 15 ? 900 : 300 - (10 * i))}")
        )[0]!;
        Assert.Empty(line["lows"]!.AsArray());
        Assert.Equal("traverse-ends-low", (string?)line["notices"]![0]!["code"]);
    }

    [Fact]
    public void A_chainage_that_its_coordinates_belie_is_named() =>
        Assert.Contains(
            "steps by 33 m, but the coordinates by 10 m",
            Run("traverse -", Sheet("Distance,x,y,rho", i => $"{33 * i},{1000 + (10 * i)},2000,{Rho(i)}")).Errors,
            StringComparison.Ordinal
        );

    [Fact]
    public void Scatter_alone_seldom_stands_out()
    {
        Random random = new(5);
        int alarms = Enumerable
            .Range(0, 400)
            .Count(_ =>
                new Traverse(
                    "",
                    Enumerable
                        .Range(0, 30)
                        .Select(i => new TraversePoint(i, 100 * Math.Exp(0.15 * Benchmarks.Synthetic.Normal(random))))
                ).Lows.Any(low => low.StandsOut)
            );
        Assert.InRange(alarms / 400.0, 0.01, 0.2);
    }

    [Theory]
    [InlineData("Station,rho", "traverse-step-unknown")]
    [InlineData("Chainage (m),R (ohm)", "traverse-factor-unknown")]
    [InlineData("AB/2,rho", "traverse-without-chainage")]
    [InlineData("Chainage (m),Cond", "traverse-without-readings")]
    public void A_sheet_that_leaves_something_open_is_refused(string header, string code) =>
        Assert.Equal(
            code,
            (string?)Run("traverse - --json", Sheet(header, i => $"{i + 1},{Rho(i)}")).Json["error"]!["code"]
        );

    [Fact]
    public void A_site_puts_each_low_beside_the_sounding_that_stands_on_it()
    {
        Write("line.csv", Sheet("Station,x,y,rho", i => $"{10 * i},{350_000 + (10 * i)},1200000,{Rho(i)}"));
        Write(
            "sheet.csv",
            "station,x,y,AB/2,MN/2,rho_a\n"
                + Made.Sheet(Made.Sounding(), "Far,350100,1200090")
                + Made.Sheet(Made.Sounding(), "On,350104,1200003")
        );
        Assert.Equal(0, Run("invert ~/sheet.csv --quick --traverses ~/line.csv --crs 32630 --out ~/out").Status);
        Assert.Matches("L1,line,100,.*,350100,1200000,.*,On\n", Read("out/lows.csv"));
        Assert.All(["plan.svg", "report.html", "stations.kml"], file =>
            Assert.Contains(">L1<", Read($"out/{file}"), StringComparison.Ordinal)
        );
        Assert.Equal("holds-traverses", (string?)Run("invert ~/line.csv --json").Json["error"]!["code"]);
    }

    private static string Sheet(string header, Func<int, FormattableString> row) =>
        header + "\n" + string.Concat(Enumerable.Range(0, 21).Select(i => Invariant(row(i)) + "\n"));

    private JsonArray Lines(string arguments, string sheet) =>
        Run(arguments, sheet) is var outcome && outcome.Json["traverses"] is JsonArray lines
            ? lines
            : throw new InvalidOperationException(outcome.Errors);
}
