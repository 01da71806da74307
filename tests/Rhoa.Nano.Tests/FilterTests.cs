using System.Globalization;
using Rhoa.Nano.FilterDesign;

namespace Rhoa.Nano.Tests;

public sealed class FilterTests
{
    /// <summary>Guptasarma's (1982) 19 points, which Yao and Fu ran on the Sharp PC-1500.</summary>
    private static readonly float[] GuptasarmaWeights =
    [
        0.00097112f,
        -0.00102152f,
        0.00906965f,
        0.01404316f,
        0.09012f,
        0.30171582f,
        0.99627084f,
        1.3690832f,
        -2.99681171f,
        1.65463068f,
        -0.59399277f,
        0.22329813f,
        -0.10119309f,
        0.05186135f,
        -0.02748647f,
        0.01384932f,
        -0.00599074f,
        0.00190463f,
        -0.0003216f,
    ];

    [Fact]
    public void The_table_is_what_the_designer_writes()
    {
        // Processors round the core's sums differently, so the last bit of a weight may differ.
        float[] weights = Designer.Weights();
        Assert.True(
            Designer.PerDecade == FilterTable.PerDecade
                && Designer.Abscissae().SequenceEqual(FilterTable.Abscissae)
                && weights.Length == FilterTable.Weights.Length
                && weights.Zip(FilterTable.Weights).All(pair => Math.Abs(pair.First - pair.Second) <= 5e-7),
            "The filter table is stale. Run: dotnet run --project nano/Rhoa.Nano.FilterDesign"
        );
    }

    /// <summary>The table has five decimals, and this short filter is good to about one unit of the last.</summary>
    [Fact]
    public void The_filter_of_the_PC_1500_gives_Table_1_of_Yao_and_Fu() =>
        AssertTable(
            new(
                [.. Enumerable.Range(0, 19).Select(j => (float)Math.Pow(10, -0.980685 + (0.20869 * j)))],
                GuptasarmaWeights
            ),
            2e-5
        );

    [Fact]
    public void The_built_in_filter_gives_it_too() => AssertTable(new(), 1e-5);

    private static void AssertTable(SoundingCurve curve, double tolerance)
    {
        static float[] List(string cell) =>
            [.. cell.Split(' ').Select(word => float.Parse(word, CultureInfo.InvariantCulture))];

        string[][] table =
        [
            .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "paper-tables.csv"))
                .Select(line => line.Split(',')),
        ];
        string[][] rows = [.. table.Where(row => row[0] == "Yao 1988 table 1")];
        Assert.Equal(15, rows.Length);
        Assert.All(rows, row =>
        {
            string Cell(string column) => row[Array.IndexOf(table[0], column)];

            EarthModel model = new();
            Assert.Equal(Fault.None, model.Set(List(Cell("resistivities")), List(Cell("thicknesses")), 3));
            Assert.Equal(Fault.None, curve.Schlumberger(model, List(Cell("xb"))[0], 0, out _));
            Assert.Equal(List(Cell("printed"))[0], curve.Weight(Cell("quantity")[1] - '1'), tolerance);
        });
    }
}
