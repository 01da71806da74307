namespace Rhoa.Tests.Library;

/// <summary>Sections from boreholes, through water, and of long lines. The readings come from the filters for layers.</summary>
public class SectionPlacesTests
{
    private static readonly SectionOptions Quick = new() { Quick = true };

    [Fact]
    public void Two_holes_find_the_bed_between_them()
    {
        LayeredEarth earth = new([100, 20, 100], [5, 3]);
        ResistivitySection section = Lines.Read(earth, Lines.CrossHole()).Invert();
        CellValue At(double depth) => Lines.At(section, 3, depth).Resistivity;
        Made.Close(100, At(2.5).Value, 0.2);
        Made.Close(20, At(6.5).Value, 0.2);
        Assert.InRange(20, At(6.5).Low!.Value, At(6.5).High!.Value);
        Assert.True(Lines.At(section, 3, 9).IsSeen && section.Fit.IsConverged);
        Assert.Equal(12, section.Electrodes.Max(one => one.Depth));
    }

    [Fact]
    public void One_hole_and_a_ring_are_refused_by_name()
    {
        IEnumerable<ElectrodeArray> hole = Enumerable
            .Range(1, 15)
            .Select(z => new ElectrodeArray(new(0, 0, z), new(0, 0, z + 3), new(0, 0, z + 1), new(0, 0, z + 2)));
        Electrode On(int k) =>
            new(Math.Round(Math.Cos(k * Math.Tau / 16), 6), Math.Round(Math.Sin(k * Math.Tau / 16), 6));
        IEnumerable<ElectrodeArray> ring = Enumerable
            .Range(0, 16)
            .Select(k => new ElectrodeArray(On(k), On(k + 1), On(k + 2), On(k + 3)));
        Assert.Equal("section-one-hole", Lines.Refused(() => Lines.Read(new([50], []), hole).Invert()));
        Assert.Equal("electrodes-in-ring", Lines.Refused(() => Lines.Read(new([50], []), ring).Invert()));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_ground_under_held_water_is_found(bool floats)
    {
        ResistivitySection section = Lake(floats)
            .WithWater(new(1.5) { Resistivity = 20, ElectrodesFloat = floats })
            .Invert(Quick);
        Made.Close(150, Lines.At(section, 19, 1.5).Resistivity.Value, 0.15);
        Assert.Equal(new CellValue(20, null, null), section.WaterResistivity);
        Assert.Equal(floats ? -1.5 : 0, section.Electrodes[3].Depth, 9);
    }

    [Fact]
    public void A_line_under_water_is_not_corrected_for_terrain() =>
        Assert.Equal(
            "terrain-under-water",
            Lines.Refused(() => Lake(floats: false).WithWater(new(1.5)).CorrectForTerrain())
        );

    [Fact]
    public void Fitted_water_has_a_range_that_holds_it()
    {
        CellValue water = Lake(floats: false).WithWater(new(1.5)).Invert().WaterResistivity!.Value;
        Assert.InRange(20, water.Low!.Value, water.High!.Value);
    }

    [Fact]
    public void Water_that_is_held_at_its_conductivity_is_doubted() =>
        Assert.Equal(
            "water-contradicted",
            Lake(floats: false).WithWater(new(1.5) { Resistivity = 500 }).Invert(Quick).Notices[0].Code
        );

    [Fact]
    public void Electrodes_that_are_buried_one_to_a_place_lie_on_the_bed()
    {
        Profile listed = Lines.Read(new([20, 150], [1.5]), Lines.Dipoles(20).Select(array => array.BuriedAt(1.5)));
        Profile wet = listed.WithWater(new(0) { Resistivity = 20 });
        Assert.All(wet.Surface!.Points, point => Assert.Equal(-1.5, point.Z));
        Made.Close(150, Lines.At(wet.Invert(Quick), 19, 1.5).Resistivity.Value, 0.15);
    }

    [Theory]
    [InlineData(-1, "water-misses-line")]
    [InlineData(900, "water-far-above")]
    public void A_level_on_another_datum_is_refused(double level, string code) =>
        Assert.Equal(code, Lines.Refused(() => Lake(floats: false).WithWater(new(level)).Invert()));

    [Fact]
    public void A_long_line_gives_the_section_of_its_dense_twin()
    {
        ElectrodeArray[] arrays = Lines.Dipoles(112, longest: 1);
        BlockGround ground = new([new(50), new(400, top: 3), new(10, 100, 112, 1, 5)]);
        Profile line = Lines.Noisy(arrays, ground.Read(arrays).Values);
        (ResistivitySection banded, ResistivitySection dense) = (
            line.Invert(Quick),
            line.Invert(Quick with { Dense = true })
        );
        double[] apart =
        [
            .. banded
                .Cells.Zip(dense.Cells)
                .Where(pair => pair.Second.IsSeen)
                .Select(pair => Math.Abs(Math.Log(pair.First.Resistivity.Value / pair.Second.Resistivity.Value))),
        ];
        Assert.InRange(apart.Average(), 0, 0.02);
        Assert.InRange(apart.Max(), 0, 0.2);
    }

    [Fact]
    public void A_cover_too_thin_to_see_has_a_range_that_starts_above_it()
    {
        ResistivitySection section = Lines
            .Read(new([50, 3000], [0.4]), Lines.Dipoles(20))
            .Invert(new() { Target = new(400, null) });
        Assert.InRange(
            section.Tops.Average(top => top is { Least: <= 0.4, Greatest: >= 0.4, Chance: > 0.9 } ? 1.0 : 0),
            0.9,
            1
        );
        Assert.Contains(section.Notices, notice => notice.Code is "section-thin-cover");
    }

    /// <summary>1.5 m of 20 Ω·m on 150, listed as on dry ground.</summary>
    private static Profile Lake(bool floats)
    {
        ElectrodeArray[] listed = Lines.Dipoles(20);
        return new(
            "Lake",
            Lines
                .Read(new([20, 150], [1.5]), listed.Select(array => array.BuriedAt(floats ? 0 : 1.5)))
                .Resistances.Zip(listed, (ohms, array) => new Reading(array, ohms * array.GeometricFactor))
        );
    }
}
