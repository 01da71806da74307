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
        Location place = Assert.Single(Stations(text).Places).Location;
        Assert.Equal(
            (-4.375, 10.85, true),
            (Math.Round(place.X!.Value, 9), Math.Round(place.Y!.Value, 9), place.IsGeographic)
        );
    }

    [Fact]
    public void A_bad_row_of_stations_is_named_and_the_rest_are_used()
    {
        FieldFile file = Stations("station,x,y\nA,1,2\nB,3O,4\nC,5,\n,7,8\nE,9,10\n");
        Assert.Equal(["A", "E"], file.Places.Select(station => station.Name));
        Assert.Equal([3, 4, 5], file.Notices.Select(notice => notice.Row));
    }

    [Fact]
    public void Names_match_loosely_only_where_that_leaves_no_doubt() =>
        Assert.Equal(
            [0, 1, 2, 3, -1],
            PlaceTable.Match(["ves-1", "S2", "S2", "7"], ["VES 1 (ohm m)", "S2", "S2", "S7", "S9"])
        );

    [Fact]
    public void A_log_needs_its_name_and_place_only_once_and_survives_a_bad_bed()
    {
        FieldFile file = Made.File(
            "borehole,x,y,from (ft),to (ft),lithology,target\nB1,5,6,0,10,clay,\n,,,10,50,rock,yes\n,,,40,60,rock,yes\n,,,70,60,rock,\nB2,8,9,0,20,clay,maybe\n"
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

    [Theory]
    [InlineData("AB/2,rho_a\n1,10\n2,11\n4,13\n8,15\n", FileKind.Soundings)]
    [InlineData("xA,xB,xM,xN,rho_a\n0,3,1,2,10\n1,4,2,3,11\n2,5,3,4,12\n3,6,4,5,11\n", FileKind.Profiles)]
    [InlineData("coils,separation,frequency,inphase,quadrature\nhcp,50,440,0.2,1.7\n", FileKind.Loops)]
    [InlineData("borehole,station,from,to,lithology\nB1,S1,0,5,clay\n", FileKind.Boreholes)]
    [InlineData("station,x,y,remark\nA,1,2,by the well\nB,30,4,\n", FileKind.Places)]
    [InlineData("x (m),z (m)\n0,100\n50,110\n90,104\n", FileKind.Ground)]
    [InlineData("s,z\n0,100\n50,110\n90,104\n", FileKind.Ground)]
    public void One_call_says_what_a_file_holds(string text, FileKind kind) => Assert.Equal(kind, Made.File(text).Kind);

    /// <summary>To call these places or a ground line would hide why their readings were refused.</summary>
    [Theory]
    [InlineData("station,x,y,first,second\nA,1,2,120,80\nB,30,4,110,70\n")]
    [InlineData("x,z,value\n0,100,12\n50,110,13\n90,104,15\n")]
    public void A_table_with_other_numbers_is_not_taken_for_places_or_ground(string text) =>
        Assert.Throws<FieldFileException>(() => Made.File(text));

    private static FieldFile Stations(string text) => Made.File(text, new() { Expected = FileKind.Places });
}
