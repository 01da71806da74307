using System.Text.Json.Nodes;

namespace Rhoa.Tests.Commands;

public class EarthingTests : Workspace
{
    private static readonly double[] Spacings = [0.5, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32];

    [Fact]
    public void The_length_for_a_goal_meets_it_in_the_true_soil_and_the_limits_enclose_the_range()
    {
        LayeredEarth truth = new([400, 60, 900], [2, 9]);
        SiteSoil soil = SiteSoil.Of([Traverse(truth, 1), Traverse(truth, 2)], new() { Layers = 3, Goal = 15 });
        RodCurve curve = soil.Rods!;
        Assert.InRange(curve.Rods.Resistances(truth, [curve.SafeLength ?? 0])[0], 11, 15);
        Made.Close(15, curve.Rods.Resistances(truth, [curve.LikelyLength ?? 0])[0], 0.15);
        Made.Close(60, soil.Site.Fit.Earth.Resistivities[1], 0.25);
        RodPoint[] limited = [.. curve.Points.Where(point => point.Length >= 1 && point.Length <= curve.LimitedLength)];
        IEnumerable<double> In(SoilModel model) =>
            curve.Rods.Resistances(model.Fit.Earth, limited.Select(point => point.Length));
        Assert.All(In(soil.Upper!).Zip(limited), pair =>
            Assert.InRange(pair.First / pair.Second.High ?? 0, 0.995, 1.6)
        );
        Assert.All(In(soil.Lower!).Zip(limited), pair => Assert.InRange(pair.First / pair.Second.Low ?? 0, 0.6, 1.005));
    }

    [Fact]
    public void A_bound_of_the_search_is_no_design_value()
    {
        const string sheet = "a,rho_a\n2,600\n4,610\n6,600\n8,580\n16,400\n32,70\n";
        Assert.Contains(
            "at-bound",
            Run("invert - --array wenner --layers 2 --quick --json", sheet).Output,
            StringComparison.Ordinal
        );
        JsonNode site = Run("earthing - --quick --json", sheet).Json["site"]!;
        Assert.InRange((double)site["resistivities"]![1]!, 1.5, 100);
        Assert.Contains("soil-unresolved", site["notices"]!.ToJsonString(), StringComparison.Ordinal);
    }

    /// <summary>In uniform ground R = ρ (1 + 2a/√(a² + 4b²) − a/√(a² + b²))/4πa, for points at the depth b.</summary>
    [Fact]
    public void Each_reading_takes_its_probe_depth_from_the_sheet_and_results_come_in_the_users_units()
    {
        static string Row(double feet, double inches, bool isWritten)
        {
            (double a, double b) = (0.3048 * feet, 0.0254 * inches * 2 / 3);
            return FormattableString.Invariant(
                $"{feet},{(isWritten ? inches : null)},{100 * (1 + (2 * a / double.Hypot(a, 2 * b)) - (a / double.Hypot(a, b))) / (4 * Math.PI * a)}\n"
            );
        }

        string sheet =
            "a (ft),Probe depth (inches),R (ohm)\n"
            + Row(2, 6, true)
            + Row(4, 6, false)
            + Row(8, 24, true)
            + Row(16, 24, false)
            + Row(32, 24, false);
        Outcome outcome = Run("earthing - --units ft,ohm-cm --client Acme --json --out ~", sheet);
        Made.Close(100, (double)outcome.Json["site"]!["uniformResistivity"]!, 1e-9);
        Assert.DoesNotContain("not applied", outcome.Errors, StringComparison.Ordinal);
        Assert.Matches(@"a \(ft\),ρa \(Ω·cm\).*\n2,2,(10000|9999\.99)", Read("traverses.csv"));
        Assert.Contains("ρ1 5 %", Read("soils.csv"), StringComparison.Ordinal);
        Assert.Contains("For Acme", Read("report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void Inches_may_follow_a_number_in_a_title_or_a_cell()
    {
        Made.Close(0.1524, Made.File("Probe depth: 6 in\na (ft),R (ohm)\n2,26\n4,13\n8,6.5\n").RodDepth!.Value, 1e-12);
        Sounding traverse = Made.File("a (ft),Probe depth,R (ohm)\n2,5 in,26\n4,10 in,13\n8,10,6.5\n")
            .Soundings.Single();
        Assert.Equal([0.127, 0.254, null], traverse.Readings.Select(reading => reading.ProbeDepth));
        Assert.Equal(4, traverse.Notices.Single(notice => notice.Code == "probe-depth-unreadable").Row);
    }

    [Fact]
    public void Lengths_may_have_units() =>
        Made.Close(
            (double)
                Run("rod --rho 100,30 --thickness 0.3048 --length 2.4384 --diameter 0.015875 --json").Json["rods"]![0]![
                    "resistance"
                ]!,
            (double)
                Run("rod --rho 100,30 --thickness 12in --length 8ft --diameter 5/8in --json").Json["rods"]![0]![
                    "resistance"
                ]!,
            1e-9
        );

    [Theory]
    [InlineData("rod --rho 100 --length 3 --diameter 16", "diameter")]
    [InlineData("rod --rho 100 --length 3 --rods 4", "--rod-spacing")]
    [InlineData("rod --rho 100 --length 3kg", "--length")]
    [InlineData("rod --rho 100 --length 3 --units furlong", "furlong")]
    public void What_is_no_electrode_is_refused(string arguments, string words)
    {
        Outcome outcome = Run(arguments);
        Assert.Equal(2, outcome.Status);
        Assert.Contains(words, outcome.Errors, StringComparison.Ordinal);
    }

    private static Sounding Traverse(LayeredEarth earth, int seed)
    {
        Random random = new(seed);
        return new(
            $"T{seed}",
            Spacings
                .Select(ElectrodeArray.Wenner)
                .Select(array => new Reading(array, Made.Read(earth, array) * (0.97 + (0.06 * random.NextDouble()))))
        );
    }
}
