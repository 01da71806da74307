using System.Text.Json.Nodes;

namespace Rhoa.Tests.Commands;

public class MonitorTests : Workspace
{
    private const int Days = 800;

    private readonly Random random = new(4);

    [Theory]
    [InlineData("long")]
    [InlineData("named arrays")]
    [InlineData("wide")]
    [InlineData("years")]
    [InlineData("a file each")]
    public void Directions_are_separate_series_however_they_are_filed(string layout)
    {
        string Read(int day, string direction) =>
            Number(40 * Math.Exp(Noise(0.001) - (direction == "NS" && day >= 500 ? 0.02 : 0)));
        string Wide(int day) => $"{Date(day)},{Read(day, "NS")},{Read(day, "EW")}";
        string Long(int day) => $"{Date(day)},NS,500,100,{Read(day, "NS")}\n{Date(day)},EW,500,100,{Read(day, "EW")}";
        (string Name, string Text)[] files = layout switch
        {
            "long" => [("a", Table("Date,Direction,AB/2,MN/2,rho_a", Long))],
            "named arrays" => [("a", Table("Date,Array,AB/2,MN/2,rho_a", Long))],
            "wide" => [("a", Table("Date,NS,EW", Wide))],
            "years" => [("a", Table("Date,NS,EW", Wide, 0, 365)), ("b", Table("Date,NS,EW", Wide, 365))],
            _ =>
            [
                .. "NS EW"
                    .Split(' ')
                    .Select(name => (name, Table("Date,rho_a", day => $"{Date(day)},{Read(day, name)}"))),
            ],
        };
        Array.ForEach(files, file => Write($"{file.Name}.csv", file.Text));
        JsonNode result = Run(
            $"monitor {string.Join(' ', files.Select(file => $"~/{file.Name}.csv"))} --json --out ~/out"
        ).Json;

        JsonNode Shifts(int series) => result["series"]![series]!["layers"]![0]!["shifts"]!;
        JsonNode step = Shifts(0).AsArray().Single()!;
        Assert.Equal(("step", Date(500)), ((string?)step["kind"], ((string)step["to"]!)[..10]));
        Assert.Equal(-2, (double)step["sizePercent"]!, 0.05);
        Assert.Empty(Shifts(1).AsArray());
        Assert.Equal("NS / EW", (string?)result["ratios"]![0]!["name"]);
        Assert.Equal(-2, (double)result["ratios"]![0]!["shifts"]![0]!["sizePercent"]!, 0.07);
    }

    [Fact]
    public void Rain_from_another_file_explains_the_wet_spells_and_a_drift_is_left()
    {
        double[] rain = [.. Enumerable.Range(0, Days).Select(_ => random.Next(5) == 0 ? 30 * random.NextDouble() : 0)];
        double Wetness(int day) =>
            Enumerable.Range(0, Math.Max(0, day - 2)).Sum(then => rain[then] * Math.Exp((then + 3 - day) / 14.0));
        Write(
            "log.csv",
            Table("Date,NS", day =>
                $"{Date(day)},{Number(40 * Math.Exp(Noise(0.001) - (3e-4 * Wetness(day)) + (0.01 * Math.Clamp((day - 400) / 200.0, 0, 1))))}"
            )
        );
        Write(
            "weather.csv",
            Table("Date,Rainfall (mm),Temperature (°C)", day =>
                $"{Date(day)},{Number(rain[day])},{Number(10 + Noise(3))}"
            )
        );
        JsonNode layer = Run("monitor ~/log.csv ~/weather.csv --json").Json["layers"]![0]!;
        (JsonNode cause, JsonNode drift) = (
            layer["influences"]!.AsArray().Single()!,
            layer["shifts"]!.AsArray().Single()!
        );
        Assert.Equal(
            ("Rainfall (mm)", 3, 14),
            ((string?)cause["covariate"], (double)cause["delayDays"]!, (double)cause["memoryDays"]!)
        );
        Assert.Equal(-0.03, (double)cause["coefficient"]!, 0.001);
        Assert.Equal("drift", (string?)drift["kind"]);
        Assert.Equal(1, (double)drift["sizePercent"]!, 0.06);
    }

    [Fact]
    public void Noise_that_lingers_makes_no_shift()
    {
        double red = 0;
        JsonNode layer = Run(
            "monitor - --json",
            Table("Date,NS", day =>
                $"{Date(day)},{Number(40 * Math.Exp((red = (0.95 * red) + Noise(0.001)) + Noise(0.0005)))}"
            )
        ).Json["layers"]![0]!;

        // It does wander far beyond the white noise.
        double error = (double)layer["standardErrorPercent"]![0]!;
        Assert.InRange(
            layer["residualPercent"]!.AsArray().Count(value => Math.Abs((double)value!) > 3 * error),
            15,
            Days
        );
        Assert.Empty(layer["shifts"]!.AsArray());
    }

    [Theory]
    [InlineData("0221-04-11,40", "stray-date", "Row 102")]
    [InlineData("2012-04-11,40", "stray-date", "Row 102")]
    [InlineData("2201-04-11,40", "stray-date", "Row 102")]
    [InlineData("2022-04-11,40", "stray-date", "Row 102")]
    [InlineData("2021-04-10,75", "repeats-conflict", "Rows 101 and 102")]
    public void A_slip_in_the_log_is_named_and_changes_nothing(string row, string code, string place)
    {
        Outcome outcome = Run(
            "monitor - --json",
            Table("Date,NS", day => day == 100 ? row : $"{Date(day)},{Number(40 * Math.Exp(Noise(0.001)))}")
        );
        Assert.Equal(code, (string?)outcome.Json["notices"]![0]!["code"]);
        Assert.Contains(place, outcome.Errors, StringComparison.Ordinal);
        Assert.Equal(Days - 1, outcome.Json["times"]!.AsArray().Count);
        Assert.All(outcome.Json["layers"]![0]!["changePercent"]!.AsArray(), change =>
            Assert.InRange((double)change!, -0.3, 0.3)
        );
    }

    [Theory]
    [InlineData("monitor -", "Direction")]
    [InlineData("monitor - --rho 10,40 --thickness 3", "--spacing")]
    public void What_the_log_does_not_say_is_asked_for(string arguments, string words)
    {
        Outcome outcome = Run(arguments, Table("Date,rho_a", day => $"{Date(day)},40\n{Date(day)},55"));
        Assert.Equal(2, outcome.Status);
        Assert.Contains(words, outcome.Errors, StringComparison.Ordinal);
    }

    /// <summary>The arrays read the true ground, and the layers come from a noisy sounding of it.</summary>
    [Fact]
    public void The_doubt_of_a_sounding_reaches_the_errors()
    {
        LayeredEarth At(int day) => new([120 * Math.Exp(0.25 * Math.Sin(day / 58.13)), 25, 900], [3, 18]);
        ElectrodeArray[] arrays = [ElectrodeArray.Schlumberger(6, 2), ElectrodeArray.Schlumberger(20, 5)];
        Write(
            "log.csv",
            Table(
                "Date,AB/2,MN/2,rho_a",
                day =>
                    string.Join(
                        '\n',
                        arrays.Select(array =>
                            $"{Date(day)},{array.HalfAb},{array.HalfMn},{Number(Made.Read(At(day), array) * Math.Exp(Noise(1e-4)))}"
                        )
                    ),
                0,
                365
            )
        );
        Write("sheet.csv", Made.Sheet(Made.Sounding(noise: 0.04)));
        Run("invert ~/sheet.csv --layers 3 --out ~/fit");
        double Worst(string model)
        {
            JsonNode layer = Run($"monitor ~/log.csv --vary 1,2 --json {model}").Json["layers"]![1]!;
            return layer["changePercent"]!
                .AsArray()
                .Zip(layer["standardErrorPercent"]!.AsArray(), (change, error) =>
                    Math.Abs((double)change! / (double)error!)
                )
                .Order()
                .ElementAt(330);
        }

        Assert.InRange(Worst("--ground ~/sheet.csv --layers 3"), 0, 2.5);
        Assert.InRange(Worst("--model ~/fit/result.json"), 3, 1000);
    }

    private static string Date(int day) => $"{new DateOnly(2021, 1, 1).AddDays(day):O}";

    private static string Number(double value) => FormattableString.Invariant($"{value:F5}");

    private static string Table(string header, Func<int, string> row, int first = 0, int end = Days) =>
        string.Join('\n', Enumerable.Range(first, end - first).Select(row).Prepend(header)) + "\n";

    private double Noise(double deviation) => deviation * Math.Sqrt(12) * (random.NextDouble() - 0.5);
}
