using System.Collections.Concurrent;
using System.Xml.Linq;
using Rhoa.Reports;

namespace Rhoa.Tests.Library;

public class SiteTests
{
    private static readonly double[] Tops = [20, 21, 45];
    private static readonly InversionOptions Seeking = new()
    {
        Target = new(200, null) { Below = 3 },
        ErrorPercent = 3,
    };
    private static readonly Lazy<Interpretation[]> Fits = new(() =>
        [.. Tops.Select((_, i) => SoundingAt(i).Invert(Seeking))]
    );

    /// <summary>The metres are from PROJ.</summary>
    [Theory]
    [InlineData(32640, 55.08, 33.77, 322202.904, 3738310.802)]
    [InlineData(32755, 147.3, -42.9, 524492.131, 5250246.288)]
    [InlineData(32633, 20.9, 69.6, 729213.966, 7732340.776)]
    [InlineData(32718, -77.95, -0.2, 171594.742, 9977864.459)]
    public void Utm_is_right_to_a_millimetre_both_ways(
        int code,
        double longitude,
        double latitude,
        double east,
        double north
    )
    {
        Assert.InRange(new CoordinateSystem(code).Project(longitude, latitude).DistanceTo(new(east, north)), 0, 1e-3);
        (double x, double y) = new CoordinateSystem(code).Unproject(new(east, north));
        Assert.InRange(double.Hypot(x - longitude, y - latitude), 0, 2e-8);
    }

    [Theory]
    [InlineData("E", 1200200, 350200, "axes-swapped", 350200.0)]
    [InlineData("E", 850200, 1200200, "far-from-site", null)]
    [InlineData("A", 350200, 1200200, "twin-names", 350200.0)]
    [InlineData("E", 350000, 1200000, "twin-places", 350000.0)]
    public void Odd_coordinates_are_named(string name, double x, double y, string code, double? east)
    {
        SitePlan plan = new(
            [
                ("A", new(350000, 1200000)),
                ("B", new(350100, 1200000)),
                ("C", new(350000, 1200100)),
                ("D", new(350100, 1200100)),
                (name, new(x, y)),
            ],
            new(32630)
        );
        Assert.Equal((code, east), (Assert.Single(plan.Notices).Code, plan.Positions[4]?.East));
    }

    [Theory]
    [InlineData(Ranking.Deepest, "2", 1)]
    [InlineData(Ranking.Conductance, "2", 1)]
    [InlineData(Ranking.Shallowest, "01", 2)]
    public void Stations_are_ranked_and_alike_ones_lead_together(Ranking measure, string leaders, int count)
    {
        Site site = new(Fits.Value, new() { Ranking = measure });
        Assert.Equal(
            leaders,
            string.Concat(site.Stations.Where(station => station.IsLeader).Select(station => station.Name))
        );
        Assert.Equal(count > 1 ? "leaders-alike" : "leader-clear", SiteAnswers.Lead(site)[1].Code);
    }

    [Fact]
    public void A_log_narrows_its_station_and_is_tested_without_itself()
    {
        Site site = new(Fits.Value, new() { Boreholes = [Hole(20)] });
        (LikelyRange alone, LikelyRange drilled) = (Fits.Value[0].Ranges!.Target!.Top, site.Stations[0].Found!.Top);
        Assert.InRange(20, drilled.Low, drilled.High);
        Assert.InRange(drilled.High - drilled.Low, 0, 0.8 * (alone.High - alone.Low));
        Assert.Equal(
            (alone.Low, alone.High, true),
            (site.Boreholes[0].Predicted!.Low, site.Boreholes[0].Predicted!.High, site.Boreholes[0].IsInside)
        );
        Assert.All([Figures.Fit(site.Fits[0]), Figures.Section(site, site.Sections[0])], figure =>
            Assert.Contains("<clay>", XDocument.Parse(figure.Svg).Root!.Value, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_log_that_the_readings_rule_out_is_reported_and_not_forced()
    {
        Site site = new(Fits.Value, new() { Boreholes = [Hole(6)] });
        Assert.Equal((true, false), (site.Boreholes[0].IsContradicted, site.Boreholes[0].IsInside));
        Assert.Equal("log-contradicts-depth", site.Fits[0].Notices[0].Code);
        Assert.InRange(site.Stations[0].Found!.Top.Median, 16, 25);
    }

    [Fact]
    public void A_stored_fit_is_recalled_whole_and_a_damaged_or_different_one_is_not()
    {
        Store store = new();
        Interpretation Fit(int station) => SoundingAt(station).Invert(Seeking with { Store = store, Layers = 3 });
        Interpretation first = Fit(0);
        Assert.Equal(first.Ranges!.Band, Fit(0).Ranges!.Band.AsEnumerable());
        Assert.Equal(1, store.Saves);
        store.Entries.Values.Single()[^9] ^= 1;
        Assert.Equal(first.Ranges.Band, Fit(0).Ranges!.Band.AsEnumerable());
        Fit(1);
        Assert.Equal(3, store.Saves);
    }

    private static Sounding SoundingAt(int i) =>
        Made.Sounding(new([120, 25, 900], [3, Tops[i] - 3]), 0.02).At(new(100 * i, 0)) with
        {
            Name = $"{i}",
        };

    private static Borehole Hole(double top) =>
        new("BH", [new(0, top, "<clay>") { IsTarget = false }, new(top, 60, "rock") { IsTarget = true }])
        {
            Station = "0",
        };

    private sealed class Store : IFitStore
    {
        public ConcurrentDictionary<string, byte[]> Entries { get; } = [];

        public int Saves { get; private set; }

        public byte[]? Load(string key) => Entries.GetValueOrDefault(key);

        public void Save(string key, byte[] content) => (Entries[key], Saves) = (content, Saves + 1);
    }
}
