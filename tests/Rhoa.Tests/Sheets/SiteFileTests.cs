using System.Text;
using Rhoa.Formats;

namespace Rhoa.Tests.Sheets;

public class SiteFileTests
{
    [Theory]
    [InlineData("station,longitude,latitude\nS1,-4.375,10.85\n")]
    [InlineData("Name;Lat;Lon\nS1;10,85;-4,375\n")]
    [InlineData("Survey points\n\nVES\tLongitude\tLatitude\nS1\t4°22'30.0\"W\t10°51.000'N\n")]
    public void Degrees_are_read_as_people_write_them(string text)
    {
        Location place = Assert.Single(Stations(text).Stations).Location;
        Assert.Equal(
            (-4.375, 10.85, true),
            (Math.Round(place.X!.Value, 9), Math.Round(place.Y!.Value, 9), place.IsGeographic)
        );
    }

    [Fact]
    public void A_bad_row_of_stations_is_named_and_the_rest_are_used()
    {
        StationFile file = Stations("station,x,y\nA,1,2\nB,3O,4\nC,5,\n,7,8\nE,9,10\n");
        Assert.Equal(["A", "E"], file.Stations.Select(station => station.Name));
        Assert.Equal([3, 4, 5], file.Notices.Select(notice => notice.Row));
    }

    [Fact]
    public void Names_match_loosely_only_where_that_leaves_no_doubt() =>
        Assert.Equal(
            [0, 1, 2, 3, -1],
            Stations("station,x\nves-1,0\nS2,1\nS2,2\n7,3\n").Match(["VES 1 (ohm m)", "S2", "S2", "S7", "S9"])
        );

    [Fact]
    public void A_log_needs_its_name_and_place_only_once_and_survives_a_bad_bed()
    {
        BoreholeFile file = BoreholeFile.Read(
            new MemoryStream(
                Encoding.UTF8.GetBytes(
                    "borehole,x,y,from (ft),to (ft),lithology,target\nB1,5,6,0,10,clay,\n,,,10,50,rock,yes\n,,,40,60,rock,yes\n,,,70,60,rock,\nB2,8,9,0,20,clay,maybe\n"
                )
            ),
            "logs.csv"
        );
        Borehole hole = Assert.Single(file.Boreholes);
        Assert.Equal(
            [(3.048, false), (15.24, true)],
            hole.Beds.Select(bed => (Math.Round(bed.To, 6), bed.IsTarget!.Value))
        );
        Assert.Equal(
            [("beds-overlap", 4), ("bed-backwards", 5), ("not-yes-or-no", 6)],
            file.Notices.Select(notice => (notice.Code, notice.Row!.Value))
        );
    }

    private static StationFile Stations(string text) =>
        StationFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "stations.csv");
}
