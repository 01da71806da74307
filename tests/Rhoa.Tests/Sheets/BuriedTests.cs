using Rhoa.Formats;

namespace Rhoa.Tests.Sheets;

/// <summary>The ways in which files state buried electrodes, and water.</summary>
public class BuriedTests
{
    private const string Readings = "2\n# a b m n r\n1 4 2 5 3\n2 5 3 6 2.5\n";

    [Theory]
    [InlineData("6\n# x z\n0 -1\n0 -2\n0 -3\n5 -1\n5 -2\n5 -3\n" + Readings, 0)]
    [InlineData("7\n# x z\n0 99\n0 98\n0 97\n5 99\n5 98\n5 97\n2 100\n" + Readings, 100)]
    [InlineData("7\n# x z\n0 1\n0 2\n0 3\n5 1\n5 2\n5 3\n2 0\n" + Readings, 0)]
    [InlineData("6\n# x z\n0 49\n0 48\n0 47\n5 49\n5 48\n5 47\n" + Readings + "2\n-10 50\n20 50\n", 50)]
    [InlineData(
        "6\n1 0 0 -1 0\n2 0 0 -2 0\n3 0 0 -3 0\n4 5 0 -1 0\n5 5 0 -2 0\n6 5 0 -3 0\n\n2\n1 1 4 2 5 3 0.1\n2 2 5 3 6 2.5 0.1\n",
        0
    )]
    [InlineData(
        "Holes\n1\n13\n2\n2\n0\nSurface Electrodes\n2\n0,0\n5,0\nNumber of boreholes\n2\nBorehole 1 Electrodes\n3\n0,1\n0,2\n0,3\nBorehole 2 Electrodes\n3\n5,1\n5,2\n5,3\nMeasured data\n4 0 1 5 1 0 2 5 2 3\n4 0 2 5 2 0 3 5 3 2.5\n0,0,0\n",
        0
    )]
    [InlineData(
        "xA (m),xB (m),xM (m),xN (m),zA (m),zB (m),zM (m),zN (m),R (ohm)\n0,5,0,5,-1,-1,-2,-2,3\n0,5,0,5,-2,-2,-3,-3,2.5\n",
        0
    )]
    public void Two_holes_are_read_with_their_depths(string text, double ground) =>
        AssertHoles(Made.File(text).Profiles.Single(), ground);

    [Theory]
    [InlineData("x,y,z,buried\n0,0,-1,1\n0,0,-2,1\n0,0,-3,1\n5,0,-1,1\n5,0,-2,1\n5,0,-3,1\n")]
    [InlineData("x,depth\n0,1\n0,2\n0,3\n5,1\n5,2\n5,3\n")]
    public void So_are_they_from_a_list_of_positions(string list)
    {
        ReadOptions options = new()
        {
            Positions = new Jobs.Job().ReadTable(
                new(System.Text.Encoding.UTF8.GetBytes(list), "list"),
                null,
                ElectrodeTable.Read
            ),
        };
        AssertHoles(Made.File("1 1 4 2 5 3\n2 2 5 3 6 2.5\n3 1 4 3 6 1\n", options).Profiles.Single(), 0);
    }

    [Fact]
    public void A_leaning_hole_under_a_slope_has_its_depths_from_the_ground_above_each_electrode()
    {
        Profile line = Made.File(
                "6\n# x z\n0 10\n10 12\n4 9\n4.1 8\n4.2 7\n2 10.4\n2\n# a b m n r\n1 2 3 4 3\n1 2 4 5 2\n"
            )
            .Profiles.Single();
        Assert.Equal(
            [1.8, 2.82, 2.82, 3.84],
            line.Readings.SelectMany(one => new[] { one.Array.M!.Value.Depth, one.Array.N!.Value.Depth })
        );
    }

    [Theory]
    [InlineData("6\n# x z\n0 99\n0 98\n0 97\n5 99\n5 98\n5 97\n" + Readings, "nothing says where the ground is")]
    [InlineData(
        "7\n# x z\n0 99\n0 98\n0 97\n5 99\n5 98\n5 97\n40 50\n" + Readings,
        "but the other electrodes put the ground"
    )]
    [InlineData("8\n# x z\n1 0\n0.7 0.7\n0 1\n-0.7 0.7\n-1 0\n-0.7 -0.7\n0 -1\n0.7 -0.7\n" + Readings, "form a ring")]
    public void What_leaves_the_ground_in_doubt_is_refused(string text, string why) =>
        Assert.Contains(
            why,
            Assert.Throws<FieldFileException>(() => Made.File(text)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void RES2DINV_states_water_and_which_factor_its_values_have(int factor)
    {
        const double rho = 40;
        string text =
            $"Lake\n2\n1\n3\n0\n0\n0 2 {rho}\n2 2 {rho}\n4 2 {rho}\n2\n2\n0 97\n10 97\n1\n0\n1\n25,-50,200,100,{factor}\n0\n0\n";
        Profile line = Made.File(text).Profiles.Single();
        Assert.Equal(new Water(100) { Resistivity = 25, Banks = (-50, 200) }, line.Water);
        Assert.Equal(rho / line.Readings[0].Array.BuriedAt(3 * factor).GeometricFactor, line.Resistances[0], 9);
        Assert.Contains(
            "does not read",
            Assert
                .Throws<FieldFileException>(() =>
                    Made.File(text.Replace("\n1\n25", "\n2\n25", StringComparison.Ordinal))
                )
                .Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Burial_and_water_come_back_from_the_unified_format()
    {
        Profile line = Lines.Read(new([50], []), Lines.Dipoles(18).Select(array => array.BuriedAt(0.5))) with
        {
            Surface = GroundLine.FromAlongGround([(0, 10), (40, 6)]),
            Water = new(30) { Banks = (3, 90) },
        };
        using StringWriter text = new();
        ConvertedFile.WriteUnified(text, line);
        Profile back = Made.File(text.ToString()).Profiles.Single();
        Assert.Equal(line.Readings.Select(one => one.Array), back.Readings.Select(one => one.Array));
        Assert.Equal(line.Water, back.Water);
    }

    [Fact]
    public void Holes_come_back_from_a_table()
    {
        Profile line = Lines.Read(new([50], []), Lines.CrossHole());
        using MemoryStream bytes = new();
        ConvertedFile.Table(line).WriteCsv(bytes);
        Assert.Equal(
            line.Readings.Select(one => one.Array),
            Made.File(bytes.ToArray()).Profiles.Single().Readings.Select(one => one.Array)
        );
    }

    private static void AssertHoles(Profile line, double ground)
    {
        Assert.Equal(
            new ElectrodeArray(new(0, 0, 1), new(5, 0, 1), new(0, 0, 2), new(5, 0, 2)),
            line.Readings[0].Array
        );
        Assert.Equal(3 * line.Readings[0].Array.GeometricFactor, line.Readings[0].ApparentResistivity, 9);
        Assert.Equal(ground, line.Surface?.At(0).Z ?? 0);
    }
}
