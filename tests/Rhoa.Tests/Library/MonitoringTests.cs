using Rhoa.Formats;

namespace Rhoa.Tests.Library;

public class MonitoringTests
{
    private static readonly LayeredEarth Earth = new([60, 200, 35], [3, 30]);
    private static readonly Survey Arrays = new([
        ElectrodeArray.Schlumberger(12, 4),
        ElectrodeArray.Schlumberger(300, 75),
    ]);
    private static readonly DateTime Start = new(2020, 1, 1);

    [Fact]
    public void A_deep_step_is_found_under_the_seasons()
    {
        StationChanges station = StationChanges.Fit(
            Series(),
            Earth,
            new()
            {
                VariedLayers = [1, 3],
                BaselineFrom = Start,
                BaselineTo = Start.AddDays(364),
            }
        );
        (LayerChange top, LayerChange deep) = (station.Layers[0], station.Layers[1]);
        Assert.Equal(25, top.AnnualAmplitudePercent!.Value, 0.5);
        Assert.Equal([Start.AddDays(800), Start.AddDays(900)], deep.Shifts.Select(step => step.To.Date));
        Assert.Equal(-3, deep.Shifts[0].SizePercent.Value, 0.1);
        Assert.All(station.Arrays, array => Assert.Equal(0.1, array.NoisePercent, 0.012));
        double scatter = Math.Sqrt(deep.ResidualPercent.Take(400).Average(value => value!.Value * value.Value));
        Made.Close(scatter, deep.StandardErrorPercent[0]!.Value, 0.2);
    }

    [Fact]
    public void A_lasting_step_is_dated_and_a_wild_reading_shifts_nothing()
    {
        Sounding plain = Series();
        double Factor(Reading reading) =>
            reading.Array.MeanDistance < 100 ? 1
            : reading.Time!.Value.Date == Start.AddDays(50) ? 200
            : reading.Time > Start.AddDays(450) ? 0.95
            : 1;
        Sounding stepped = plain.WithReadings(
            plain.Readings.Select(reading =>
                reading with
                {
                    ApparentResistivity = Factor(reading) * reading.ApparentResistivity,
                }
            )
        );
        StationChanges station = StationChanges.Fit(stepped, Earth, new() { VariedLayers = [1, 3] });

        // The plain series has its own step, from day 800 to day 900.
        Assert.Equal(
            [Start.AddDays(450), Start.AddDays(800), Start.AddDays(900)],
            station.Layers[1].Shifts.Select(shift => shift.To.Date)
        );
        Assert.True(station.Layers[1].AnnualAmplitudePercent < 0.1);
        Assert.Contains(station.Notices, notice => notice.Message.Contains("2020-02-20", StringComparison.Ordinal));
    }

    [Fact]
    public void Gaps_stay_gaps_and_a_missing_array_leaves_its_layer_unresolved()
    {
        StationChanges station = StationChanges.Fit(Series(), Earth, new() { VariedLayers = [1, 3] });
        Assert.Equal(1096 - 30, station.Times.Length);
        int day = station.Times.IndexOf(Start.AddDays(600));
        Assert.Equal(
            (true, false),
            (station.Layers[1].ChangePercent[day] is null, station.Layers[0].ChangePercent[day] is null)
        );
    }

    [Fact]
    public void Layers_that_cannot_be_separated_get_no_numbers()
    {
        StationChanges station = StationChanges.Fit(Series(), Earth);
        Assert.Contains(station.Notices, notice =>
            notice.Message.Contains("cannot be separated", StringComparison.Ordinal)
        );
        Assert.All(station.Layers[1].ChangePercent, value => Assert.Null(value));
    }

    [Fact]
    public void Holding_a_layer_that_does_change_is_noticed() =>
        Assert.Contains(StationChanges.Fit(Series(), Earth, new() { VariedLayers = [3] }).Notices, notice =>
            notice.Kind == NoticeKind.PoorFit
        );

    [Theory]
    [InlineData("2020-03-04", "2020-03-25")]
    [InlineData("04.03.2020", "25.03.2020")]
    [InlineData("3/4/20 12:00 AM", "3/25/20 6:00 PM")]
    [InlineData("4 mars 2020", "25-Mar-20")]
    [InlineData("2020年3月4日", "20200325")]
    [InlineData("43894", "2020-03-25T08:00:00+08:00")]
    public void Dates_are_read_as_people_write_them(string first, string second) =>
        Assert.Equal(
            [new DateTime(2020, 3, 4), new DateTime(2020, 3, 25)],
            Made.File($"date;AB/2;rho\n{first};10;50\n{second};10;51\n", new() { IsSeries = true })
                .Soundings[0]
                .Readings.Select(reading => reading.Time!.Value.Date)
        );

    [Fact]
    public void An_ambiguous_day_and_month_are_refused_with_the_option()
    {
        const string sheet = "date,AB/2,rho\n03/04/2020,10,50\n03/05/2020,10,51\n";
        Assert.Contains(
            "ReadOptions.Dates",
            Assert.Throws<FieldFileException>(() => Made.File(sheet, new() { IsSeries = true })).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(
            4,
            Made.File(sheet, new() { IsSeries = true, Dates = DateOrder.DayFirst })
                .Soundings[0]
                .Readings[0]
                .Time!.Value.Month
        );
    }

    /// <summary>Three years of daily rounds, ten minutes long, with a month missing and one reading lost on day 600.</summary>
    private static Sounding Series()
    {
        Random random = new(5);
        return new(
            "station",
            Enumerable
                .Range(0, 1096)
                .Where(day => day is < 500 or >= 530)
                .SelectMany(day =>
                {
                    LayeredEarth earth = new(
                        [
                            60 * Math.Exp(0.25 * Math.Sin(Math.Tau * day / 365.2422)),
                            200,
                            35 * Math.Exp(day is >= 800 and < 900 ? -0.03 : 0),
                        ],
                        [3, 30]
                    );
                    return Arrays
                        .Arrays.Zip(Arrays.ApparentResistivities(earth))
                        .Take(day == 600 ? 1 : 2)
                        .Select(
                            (pair, i) =>
                                new Reading(
                                    pair.First,
                                    pair.Second * (1 + (0.001 * Math.Sqrt(12) * (random.NextDouble() - 0.5)))
                                )
                                {
                                    Time = Start.AddDays(day).AddMinutes(10 * i),
                                }
                        );
                })
        );
    }
}
