namespace Rhoa.Tests.Library;

public class JoinTests
{
    [Fact]
    public void Spreads_on_one_count_join_and_say_how_they_agree()
    {
        Profile line = Profile.Join([Spread("A", 0), Spread("B", 24, gain: 1.02)]);
        SpreadOverlap overlap = Assert.Single(line.Overlaps);
        Assert.Equal((24, 46, Lines.Dipoles(12, 1).Length), (overlap.From, overlap.To, overlap.Readings));
        Assert.Equal(100 * Math.Log(1.02), overlap.BiasPercent, 9);
        Assert.Equal(["A", "B"], line.Readings.Select(reading => reading.Spread).Distinct());
        Assert.Equal(36, line.Invert(new() { Quick = true }).Electrodes.Length);
    }

    [Fact]
    public void Spreads_that_each_count_from_zero_are_refused_until_their_starts_are_given()
    {
        Profile[] spreads = [Spread("A", 0), Recounted(Spread("B", 24), x => x - 24)];
        Assert.Equal("join-disagrees", Lines.Refused(() => Profile.Join(spreads)));
        Assert.Equal("join-starts-count", Lines.Refused(() => Profile.Join(spreads, [0])));
        Assert.Equal(0, Profile.Join(spreads, [100, 124]).Overlaps.Single().DifferencePercent, 9);
    }

    [Fact]
    public void A_start_that_is_a_gap_out_and_a_spread_that_runs_backwards_are_named()
    {
        (Profile first, Profile second) = (Spread("A", 0), Spread("B", 24));
        Assert.Contains(
            "starts at 24 m",
            Assert.Throws<ArgumentException>(() => Profile.Join([first, second], [0, 22])).Message,
            StringComparison.Ordinal
        );
        Assert.Equal("join-backwards", Lines.Refused(() => Profile.Join([first, second.Reversed()])));
        Assert.Equal("join-apart", Lines.Refused(() => Profile.Join([first, second], [0, 70])));
    }

    [Fact]
    public void Rough_coordinates_place_a_spread_that_runs_backwards()
    {
        static MappedElectrode At(double position, double along, double aside = 0) =>
            new(position, 500_000 + (0.6 * along) + (0.8 * aside), 4e6 + (0.8 * along) - (0.6 * aside));
        Profile first = Spread("A", 0) with { Coordinates = [At(0, 0), At(46, 46)] };
        Profile second = Recounted(Spread("B", 24), x => 70 - x) with
        {
            Coordinates = [At(0, 70.6, 1), At(46, 24.7, 0.5)],
        };
        SpreadOverlap overlap = Profile.Join([first, second]).Overlaps.Single();
        Assert.Equal((24, 46, 0), (overlap.From, overlap.To, Math.Round(overlap.DifferencePercent, 9)));
        Assert.Equal(
            "join-off-line",
            Lines.Refused(() => Profile.Join([first, second with { Coordinates = [At(0, 70, 20), At(46, 24, 20)] }]))
        );
    }

    [Fact]
    public void Their_grounds_become_one_unless_their_datums_differ()
    {
        static Profile On(Profile spread, double from, double z) =>
            spread with
            {
                Surface = GroundLine.FromAlongGround([(from, z), (from + 46, z + 4.6)]),
            };
        Profile first = On(Spread("A", 0), 0, 10);
        Assert.Equal(17, Profile.Join([first, On(Spread("B", 24), 24, 12.4)]).Surface!.At(70).Z, 9);
        Assert.Equal("join-elevations", Lines.Refused(() => Profile.Join([first, On(Spread("B", 24), 24, 0)])));
    }

    [Fact]
    public void Spreads_that_share_no_reading_are_said_to_be_unchecked() =>
        Assert.Contains(Profile.Join([Spread("A", 0), Spread("B", 44)]).Notices, notice =>
            notice.Code == "join-unchecked"
        );

    /// <summary>24 electrodes, whose readings tell where they are.</summary>
    private static Profile Spread(string name, double start, double gain = 1) =>
        new(
            name,
            Lines
                .Dipoles(24, 1, start)
                .Select(array => new Reading(
                    array,
                    gain * 50 * Math.Exp(0.5 * Math.Sin((array.B!.Value.X + array.N!.Value.X) / 17))
                ))
        );

    private static Profile Recounted(Profile spread, Func<double, double> x) =>
        new(
            spread.Name,
            spread.Readings.Select(one =>
                one with
                {
                    Array = ElectrodeArray.InLine(
                        x(one.Array.A!.Value.X),
                        x(one.Array.B!.Value.X),
                        x(one.Array.M!.Value.X),
                        x(one.Array.N!.Value.X)
                    ),
                }
            )
        );
}
