using System.Globalization;
using System.Text.Json;
using Rhoa.Formats;

namespace Rhoa.Tests.Library;

/// <summary>What a desktop program needs beyond the results.</summary>
public class EmbeddingTests
{
    [Fact]
    public void An_earth_comes_back_from_json_and_is_checked()
    {
        LayeredEarth earth = new([100, 20.5, 300], [2, 8]);
        Assert.Equal(earth, JsonSerializer.Deserialize<LayeredEarth>(JsonSerializer.Serialize(earth)));
        Assert.Equal(
            LayeredEarth.Uniform(5),
            JsonSerializer.Deserialize<LayeredEarth>("""{"resistivities":[5]}""", JsonSerializerOptions.Web)
        );
        Assert.ThrowsAny<ArgumentException>(() =>
            JsonSerializer.Deserialize<LayeredEarth>("""{"Resistivities":[5,-1],"Thicknesses":[1]}""")
        );
    }

    [Fact]
    public void A_culture_changes_numbers_and_dates_but_no_name()
    {
        CultureInfo german = CultureInfo.GetCultureInfo("de-DE");
        ResultColumn plain = new("Any"),
            range = new("Range") { SpellsNumbers = true };
        Assert.Equal(
            ["1234,5", "P1.5", "1,5 to 2,5", "02.01.2020"],
            [
                plain.ShowIn(german, 1234.5),
                plain.ShowIn(german, "P1.5"),
                range.ShowIn(german, "1.5 to 2.5"),
                plain.ShowIn(german, new DateTime(2020, 1, 2)),
            ]
        );
    }

    [Fact]
    public void A_quick_fit_and_terrain_factors_report_rising_progress()
    {
        Shares fit = [],
            terrain = [];
        Made.Sounding(noise: 0.02).Invert(new() { Quick = true }, fit);
        GroundLine
            .FromHorizontal([(-20, 0), (0, 5), (20, 0)])
            .Factors([ElectrodeArray.InLine(-9, 9, -3, 3)], TerrainMethod.Exact, terrain, default);
        Assert.All([fit, terrain], shares =>
        {
            Assert.InRange(shares.Distinct().Count(), 4, 1000);
            Assert.Equal(shares.Order(), shares);
            Assert.InRange(shares[0], 0.001, 0.31);
        });
    }

    private sealed class Shares : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
