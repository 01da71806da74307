using System.Globalization;
using System.Text.Json.Nodes;
using Rhoa.Formats;

namespace Rhoa.Tests.Commands;

/// <summary>Options and files that could be taken in more than one way, where the wrong one would look right.</summary>
public class OptionTests : Workspace
{
    private const string Spread = "--array schlumberger --spacing 2,3,5,8,12,20,30,50,80,120,200,300 --mn2 0.5";

    [Theory]
    [InlineData("10")]
    [InlineData("10,10,4,4")]
    public void A_curve_of_buried_electrodes_is_read_back_as_buried(string burial)
    {
        Run($"forward --rho 100,20 --thickness 15 {Spread} --burial {burial} --out ~");
        JsonNode fit = Run("invert ~/curve.csv --layers 2 --quick --json").Json["soundings"]![0]!;
        Made.Close(15, (double)fit["thicknesses"]![0]!, 1e-3);
        Assert.Contains("buried already", Run("invert ~/curve.csv --burial 10").Errors, StringComparison.Ordinal);
        Assert.Contains("Burial", fit["warnings"]!.ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_burial_column_has_the_sheets_unit_and_needs_numbers()
    {
        Assert.Equal(
            0.6096,
            Made.File("a (ft),R,burial\n10,3,2\n20,1,2\n").Soundings[0].Readings[0].Array.A!.Value.Depth,
            1e-12
        );
        Assert.False(Made.File("a (ft),R,burial\n10,3,no\n20,1,no\n").Soundings[0].Readings[0].Array.IsBuried);
    }

    [Fact]
    public void The_decimal_mark_of_the_readings_is_not_forced_on_a_ground_line()
    {
        const string factor = "terrain factor --surface - --array wenner --spacing 5 --origin 0 --json";
        const string ridge = "x,z\n-100.000,0\n0,30\n200.000,0\n";
        Assert.Equal(Run(factor, ridge).Json.ToJsonString(), Run(factor + " --decimal comma", ridge).Output.TrimEnd());
    }

    [Fact]
    public void One_Wenner_reading_in_a_Schlumberger_sheet_goes_by_its_half_AB()
    {
        JsonNode fit = Run("invert - --quick --json --exclude-spacing 1.5", Made.Sheet(Made.Sounding())).Json[
            "soundings"
        ]![0]!;
        Assert.Equal(2, (int)fit["excluded"]!.AsArray().Single()!["row"]!);
        Assert.Equal(2, Run("invert - --quick --exclude-spacing 1", Made.Sheet(Made.Sounding())).Status);
        Assert.Contains(
            "Row 2 (AB/2 = 1.5 m",
            Run("read -", "AB/2,MN/2,V,I\n1.5,0.5,0.1,10\n3,0.5,20,10\n").Errors,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Rows_are_not_excluded_from_several_files_at_once()
    {
        Write("one.csv", Made.Sheet(Made.Sounding()));
        Write("two.csv", Made.Sheet(Made.Sounding()));
        Assert.Contains("one file", Run("invert ~/one.csv ~/two.csv --exclude 7").Errors, StringComparison.Ordinal);
        Assert.Equal(0, Run("invert ~/one.csv ~/two.csv --exclude 7 --sounding two --quick").Status);
    }

    [Fact]
    public void The_centre_of_a_sounding_is_placed_wherever_its_positions_start()
    {
        GroundLine ridge = GroundLine.FromHorizontal([(-500, 0), (60, 0), (94, 20), (130, 0), (600, 0)]);
        Sounding Shifted(double by) =>
            new(
                "s",
                new[] { 5.0, 20, 60 }.Select(half => new Reading(
                    ElectrodeArray.InLine(by - half, by + half, by - 1, by + 1),
                    100
                ))
            );
        Assert.Equal(
            Shifted(0).WithTerrainCorrection(ridge, 94).Readings.Select(reading => reading.ApparentResistivity),
            Shifted(94).WithTerrainCorrection(ridge, 94).Readings.Select(reading => reading.ApparentResistivity),
            (one, other) => Math.Abs((one / other) - 1) < 2e-3
        );
    }

    [Fact]
    public void Horizontal_positions_are_not_taken_along_the_ground_and_a_title_hides_no_format()
    {
        Write(
            "line.ohm",
            "Line 7, second day\n5\n# x z\n0 0\n10 0\n20 8\n30 16\n40 8\n2\n# a b m n rhoa\n1 4 2 3 100\n2 5 3 4 100\n"
        );
        Assert.Equal(30, (double)Run("read ~/line.ohm --json").Json["profiles"]![0]!["readings"]![0]!["b"]!);
        Assert.Contains(
            "terrain correct",
            Run("terrain factor --surface - --like ~/line.ohm", "x,z\n0,0\n30,16\n").Errors,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_refused_traverse_has_no_part_in_the_site()
    {
        Sounding Traverse(string name, double rho, params double[] spacings) =>
            new(name, spacings.Select(a => new Reading(ElectrodeArray.Wenner(a), rho)));
        SiteSoil soil = SiteSoil.Fit(
            [
                Traverse("close", 5000, 0.2, 1, 2, 4, 8),
                Traverse("north", 100, 2, 4, 8, 16),
                Traverse("east", 100, 2, 4, 8, 16),
            ],
            0.5,
            ListedFactor.Buried,
            new() { Quick = true }
        );
        Assert.StartsWith("close: Rods", soil.Failures.Single().ToString(), StringComparison.Ordinal);
        Made.Close(100, soil.Site.UniformResistivity, 1e-12);
    }

    [Theory]
    [InlineData("wenner --spacing 1,10,100,1000", "wenner --spacing {0}")]
    [InlineData("schlumberger --spacing 1,10,100,1000", "schlumberger --spacing {0}")]
    public void A_deaf_spacing_is_in_the_measure_of_the_spacing_option(string sweep, string atZero)
    {
        const string weights = "weights --rho 40,400,30 --thickness 3,20 --json --array ";
        double zero = (double)Run(weights + sweep).Json["sweeps"]![0]!["topsoilZeros"]![0]!;
        Assert.Equal(
            0,
            (double)
                Run(weights + string.Format(CultureInfo.InvariantCulture, atZero, zero)).Json["readings"]![0]![
                    "weights"
                ]![0]!,
            1e-5
        );
    }

    [Fact]
    public void A_sweep_goes_on_across_a_change_of_MN()
    {
        Survey survey = new(
            new[] { (10, 1), (30, 3), (100, 10), (300, 10) }.Select(own =>
                ElectrodeArray.Schlumberger(own.Item1, own.Item2)
            )
        );
        LayeredEarth earth = new([100, 1000, 10], [2, 8]);
        double zero = survey.SweepWeights(earth).Single().TopsoilZeros[0];
        Assert.Equal(0, Survey.Schlumberger([zero], zero / 10).Weights(earth)[0].Weights[0], 1e-5);
    }

    [Fact]
    public void A_change_of_dipole_is_no_zero_crossing()
    {
        LayeredEarth earth = new([40, 400, 30], [3, 20]);
        Survey survey = new(
            from a in new[] { 5.0, 20, 50 }
            from n in Enumerable.Range(1, 6)
            select ElectrodeArray.DipoleDipole(a, n)
        );
        IReadOnlyList<WeightSweep> sweeps = survey.SweepWeights(earth);
        double[] atZeros =
        [
            .. from sweep in sweeps
            from zero in sweep.TopsoilZeros
            let a = 2 * sweep.Curve[0].Array.HalfMn!.Value
            select new Survey([ElectrodeArray.DipoleDipole(a, (zero / a) - 1)]).Weights(earth)[0].Weights[0],
        ];
        Assert.Equal(3, sweeps.Count);
        Assert.NotEmpty(atZeros);
        Assert.All(atZeros, weight => Assert.Equal(0, weight, 1e-5));
    }

    [Fact]
    public void A_loops_geometry_cannot_contradict_its_file_and_assumptions_reach_the_result()
    {
        Assert.Contains(
            "but 7 m is set. Leave --radius out",
            Shell("rhoa example loop | rhoa loop invert - --radius 7").Errors,
            StringComparison.Ordinal
        );
        const string coils = "frequency,separation,inphase,quadrature\n110,50,1,3\n440,50,4,9\n1760,50,15,16\n";
        JsonNode fit = Run("loop invert - --layers 1 --quick --json", coils).Json["soundings"]![0]!;
        Assert.Contains(fit["warnings"]!.AsArray(), warning =>
            ((string)warning!).Contains("--height", StringComparison.Ordinal)
        );
        Assert.Equal("percent-of-primary", (string)fit["unit"]!);
    }

    [Fact]
    public void A_model_comes_from_any_result_and_is_chosen_apart_from_the_sounding()
    {
        Write("survey.json", Shell("rhoa example survey | rhoa invert - --quick --json").Output);
        Assert.Equal(
            0,
            Run("invert - --quick --model ~/survey.json --model-sounding 3", Made.Sheet(Made.Sounding())).Status
        );
        Assert.Equal(0, Run("invert - --quick --model ~/survey.json --sounding 3", Made.Sheet(Made.Sounding())).Status);
        Assert.Equal(
            0,
            Shell(
                "rhoa example earthing | rhoa earthing - --quick --json | rhoa depth --model - --sounding Site --array wenner --spacing 5"
            ).Status
        );
        Assert.Equal(
            2,
            Shell(
                "rhoa example sounding | rhoa invert - --quick --json | rhoa depth --model - --sounding x --array wenner --spacing 5"
            ).Status
        );
    }

    [Fact]
    public void Tables_keep_equal_names_apart()
    {
        Interpretation fit = Made.Sounding(noise: 0.01).Invert();
        Interpretation[] twins = [fit, Made.Sounding().Invert(new() { Quick = true })];
        Assert.Equal(["made", "made (2)"], FitTables.LayerValues(twins).Rows.Select(row => row[0]).Distinct());
        using MemoryStream workbook = new();
        ResultWorkbook.Write(workbook, "", [], [FitTables.Layers(fit), FitTables.LayerValues(twins)]);
        Assert.Equal(["Report", "Layers", "Layers (2)"], MiniExcelLibs.MiniExcel.GetSheetNames(workbook));
    }
}
