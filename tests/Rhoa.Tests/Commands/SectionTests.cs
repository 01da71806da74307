using System.Globalization;
using System.Text.Json.Nodes;

namespace Rhoa.Tests.Commands;

public class SectionTests : Workspace
{
    public SectionTests() => Write("line.csv", Run("example line").Output);

    [Fact]
    public void A_joined_line_under_water_is_repeated_by_its_project()
    {
        Profile spread = Lines.Read(new([20, 150], [2]), Lines.Dipoles(14, 1));
        Write("a.csv", Made.Line(spread.Readings));
        Write("b.csv", Made.Line(spread.Readings));
        Write("bed.csv", "x,z\n0,8\n60,8\n");
        JsonNode first = Run(
            "section invert ~/a.csv ~/b.csv --join --starts 0,14 --reverse 2 --surface ~/bed.csv --water-level 10 --floating --water-rho 20 --quick --json --out ~/out"
        ).Json["profiles"]![0]!;
        Assert.Equal([14, 26], [(double)first["overlaps"]![0]!["from"]!, (double)first["overlaps"]![0]!["to"]!]);
        Made.Close(150, (double)first["cells"]![20]!["resistivity"]!, 0.2);
        Assert.True(JsonNode.DeepEquals(first, Run("project ~/out/job.toml --json").Json["profiles"]![0]));
    }

    [Fact]
    public void The_example_gives_the_trough_that_it_was_made_from_and_all_its_files()
    {
        Assert.Equal(
            0,
            Run("section invert ~/line.csv --distance along --target 250.. --below 1.5 --out ~/out").Status
        );
        Assert.Equal(
            [
                "cells.csv",
                "fit.svg",
                "fitted.csv",
                "job.toml",
                "ranges.svg",
                "report.html",
                "section.grd",
                "section.json",
                "section.svg",
                "section.vtk",
                "tables.xlsx",
                "target.csv",
            ],
            Files().Skip(1).Select(Path.GetFileName)
        );

        JsonNode section = JsonNode.Parse(Read("out/section.json"))!["profiles"]![0]!;
        double Top(double x, int end) =>
            (double?)section["target"]!.AsArray().MinBy(top => Math.Abs((double)top!["x"]! - x))!["top"]![end]
            ?? double.PositiveInfinity;
        Assert.InRange(3, Top(10, 0), Top(10, 2));
        Assert.InRange(8, Top(25, 0), Top(25, 2));
        Assert.True(Top(25, 1) > 2 * Top(10, 1));

        int cells = section["cells"]!.AsArray().Count;
        Assert.Equal(cells + 1, Read("out/cells.csv").Trim().Split('\n').Length);
        string[] vtk = Read("out/section.vtk").Split('\n');
        Assert.Equal($"POINTS {4 * cells} double", vtk[4].Trim());
        Made.Close(
            (double)section["cells"]![0]!["resistivity"]!,
            double.Parse(vtk[Array.IndexOf(vtk, "SCALARS resistivity double 1") + 2], CultureInfo.InvariantCulture),
            1e-4
        );
    }

    [Fact]
    public void Layers_given_as_blocks_read_as_the_layered_earth_does()
    {
        Write("blocks.csv", "x1;x2;top;bottom;rho\n;;;;900\n;;;21;25\n;;;3;120,0\n");
        JsonNode found = Run("section forward --blocks ~/blocks.csv --array wenner --spacing 2,12 --json").Json[
            "readings"
        ]!;
        Assert.All([(0, 2.0), (1, 12.0)], one =>
            Made.Close(
                Made.Read(Made.ThreeLayers, ElectrodeArray.Wenner(one.Item2)),
                (double)found[one.Item1]!["apparentResistivity"]!,
                0.005
            )
        );
    }

    [Theory]
    [InlineData("x1,x2,top,bottom,rho\n,,,5,100\n", "5 m")]
    [InlineData("x1,x2,top,bottom,rho\n,,,,100\n4,9,1,2,clay\n", "Row 3")]
    [InlineData("x1,x2,top,bottom,rho\n", "no rows")]
    public void Blocks_with_a_gap_or_a_bad_row_are_refused(string blocks, string place)
    {
        Outcome outcome = Run("section forward --blocks - --electrodes=0,6,2,4", blocks);
        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.Contains(place, outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Inverting_a_line_as_a_sounding_points_to_the_section() =>
        Assert.Contains("rhoa section invert", Run("invert ~/line.csv").Errors, StringComparison.Ordinal);
}
