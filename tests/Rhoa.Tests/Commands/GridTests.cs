using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using BitMiracle.LibTiff.Classic;
using Rhoa.Formats;

namespace Rhoa.Tests.Commands;

/// <summary>National grids, and the files for other programs' maps.</summary>
public class GridTests : Workspace
{
    public GridTests() =>
        Write(
            "sheet.csv",
            "station,AB/2,MN/2,rho_a\n"
                + string.Concat(((string[])["<i>A", "B", "C"]).Select(name => Made.Sheet(Made.Sounding(), name)))
        );

    /// <summary>The degrees are from PROJ 9.1, with the shift that it chooses. The last argument is the grid that the maps are in.</summary>
    [Theory]
    [InlineData(27700, 442000, 172000, -1.39705042, 51.44543896, 2, 27700)]
    [InlineData(21037, 388000, 9779000, 37.99379966, -2.00184395, 6, 21037)]
    [InlineData(26191, 443800, 267191, -5.99999971, 32.99999642, 7, 26191)]
    [InlineData(3405, 499804, 2322255, 104.99999826, 20.99999348, 1, 3405)]
    [InlineData(27572, 650454, 2222449, 2.99999125, 46.99999605, 2, 27572)]
    [InlineData(2263, 1011978, 194321, -73.90000028, 40.69999954, 1, 32618)]
    [InlineData(2053, 50059, 2876930, 28.50000252, -25.99999707, 1, 32735)]
    public void A_station_lies_where_PROJ_puts_it(
        int code,
        double x,
        double y,
        double longitude,
        double latitude,
        double accuracy,
        int mapped
    )
    {
        SitePlan plan = new([("A", new(x, y)), ("B", new(x + 100, y))], NationalGrids.Parse($"EPSG:{code}"));
        (double east, double north) = plan.System!.Unproject(plan.Positions[0]!.Value);

        // Two releases of the dataset may choose different shifts, within their accuracy.
        Assert.InRange(
            111_200 * double.Hypot((east - longitude) * double.CosPi(latitude / 180), north - latitude),
            0,
            code is 2263 or 3405 ? 2 : 0.05
        );
        Assert.Equal(mapped, plan.System.Epsg);
        Assert.InRange(plan.Shift!.Accuracy, 0.5 * accuracy, 4 * accuracy);
        Assert.Equal(code == 2263 ? 30.48 : 100, plan.Positions[0]!.Value.DistanceTo(plan.Positions[1]!.Value), 0.2);
    }

    [Fact]
    public void Each_country_gets_its_own_shift_and_feet_may_have_been_read_as_such()
    {
        string Area(double northing) =>
            new SitePlan([("A", new(388_000, northing))], NationalGrids.Parse("21037")).Shift!.Area;
        Assert.Equal(("Kenya", "Tanzania"), (Area(9_950_000).Split(' ')[0], Area(9_100_000).Split(' ')[0]));
        MapPoint Placed(double unit) =>
            new SitePlan([("A", new(unit * 1011978, unit * 194321))], NationalGrids.Parse("2263")).Positions[0]!.Value;
        Assert.InRange(Placed(1).DistanceTo(Placed(1200 / 3937.0)), 0, 0.01);
    }

    [Theory]
    [InlineData("EPSG:99999")]
    [InlineData("EPSG:4269")]
    [InlineData("EPSG:5581")]
    [InlineData("UTM 61N")]
    [InlineData("British National Grid")]
    public void An_unknown_system_is_never_guessed(string text) =>
        Assert.Equal("crs-unknown", Tests.Lines.Refused(() => NationalGrids.Parse(text)));

    /// <summary>Beijing 1954 has shifts for a few oil basins only, and this place at 134° E lies in none.</summary>
    [Fact]
    public void A_shift_is_not_used_far_from_where_it_was_made() =>
        Assert.Equal(
            "no-datum-shift",
            Tests.Lines.Refused(() => new SitePlan([("A", new(417_000, 5_271_000))], NationalGrids.Parse("2442")))
        );

    [Fact]
    public void A_site_states_its_shift_and_its_files_agree_on_where_things_are()
    {
        Write("places.csv", "station,x,y\n<i>A,442000,172000\nB,442100,172010\nC,442040,172120\n");
        JsonNode result = Run(
            "invert ~/sheet.csv --quick --stations ~/places.csv --crs EPSG:27700 --fix B:rho1=300 --map-depths 1 --out ~/out --json"
        ).Json;
        Assert.Equal(2, (double)result["survey"]!["datumShift"]!["accuracy"]!);
        Assert.All(["report.html", "stations.kml"], file =>
            Assert.Contains("good to about 2 m", Read($"out/{file}"), StringComparison.Ordinal)
        );

        XElement first = XDocument
            .Parse(Read("out/stations.kml"))
            .Descendants()
            .First(element => element.Name.LocalName == "Placemark");
        Assert.Equal("<i>A", first.Elements().First().Value);
        Assert.StartsWith("-1.397050", first.Elements().Last().Value, StringComparison.Ordinal);

        // Surfer's rows run from the south and its nodes are the cells' centres.
        string[] esri = Read("out/maps/resistivity-1m.asc").TrimEnd().Split('\n');
        string[] surfer = Read("out/maps/resistivity-1m.grd")
            .TrimEnd()
            .Replace("1.70141e38", "-9999", StringComparison.Ordinal)
            .Split('\n');
        static double Number(string line, int word) =>
            double.Parse(line.Split(' ')[word], CultureInfo.InvariantCulture);
        Assert.Equal(Enumerable.Reverse(esri[6..]), surfer[5..]);
        Assert.Equal(Number(esri[2], 1) + (Number(esri[4], 1) / 2), Number(surfer[2], 0), 1e-6);
        Assert.Equal(
            Number(esri[3], 1) + ((Number(esri[1], 1) - 0.5) * Number(esri[4], 1)),
            Number(surfer[3], 1),
            1e-6
        );

        using Tiff tiff = Tiff.Open(Path.Combine(Folder, "out/maps/resistivity-1m.tif"), "r");
        byte[] row = new byte[tiff.ScanlineSize()];
        Assert.Equal(27700, tiff.GetField((TiffTag)34735)[1].ToShortArray()[^1]);
        Assert.Equal(Number(esri[2], 1), tiff.GetField((TiffTag)33922)[1].ToDoubleArray()[3]);
        Assert.All(esri[6..], (line, i) =>
        {
            tiff.ReadScanline(row, i);
            Assert.Equal(Number(line, 40), BitConverter.ToSingle(row, 4 * 40), 1e-3);
        });
    }
}
