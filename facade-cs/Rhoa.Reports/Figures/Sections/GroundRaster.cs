using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>Nodes that hang from the ground in upright columns, between which a section is contoured.</summary>
/// <param name="Xs">Those of the columns, rising.</param>
/// <param name="Depth">That of the lowest row.</param>
/// <param name="Level">The height in a panel of a depth under a column.</param>
internal sealed record GroundRaster(double[] Xs, double Depth, Func<int, double, double> Level)
{
    private const int Rows = 90;

    /// <summary>Some evenly spaced positions, with those at which something is known among them.</summary>
    public static double[] Positions(double from, double to, int count, IEnumerable<double> known) =>
        [
            .. Enumerable
                .Range(0, count + 1)
                .Select(i => double.Lerp(from, to, (double)i / count))
                .Concat(known.Where(x => x > from && x < to))
                .Distinct()
                .Order(),
        ];

    /// <summary>A value at each node, from its column and its depth.</summary>
    public double[][] Sample(Func<int, double, double> value) =>
        Sample(depth => [.. Xs.Select((_, column) => value(column, depth))]);

    /// <summary>The same, a row at a time.</summary>
    public double[][] Sample(Func<double, double[]> row) =>
        [.. Enumerable.Range(0, Rows + 1).Select(i => row(DepthOf(i)))];

    public void Fill(Panel panel, double[][] values, ColourScale colours) =>
        panel.Contour(colours, level => Above(values, level));

    /// <summary>Hatches the ground where a field is 0 or more.</summary>
    public void Hatch(Panel panel, double[][] unseen) => panel.Hatch(Above(unseen, 0));

    /// <summary>The rows lie closer near the ground, where the readings see finer things.</summary>
    private double DepthOf(double row) => Depth * (row / Rows) * (0.3 + (0.7 * row / Rows));

    private IEnumerable<IEnumerable<(double X, double Y)>> Above(double[][] values, double level) =>
        Contouring
            .Above(values, level)
            .Select(outline =>
                outline.Select(corner =>
                {
                    int left = Math.Min((int)corner.Column, Xs.Length - 2);
                    (double share, double depth) = (corner.Column - left, DepthOf(corner.Row));
                    return (
                        double.Lerp(Xs[left], Xs[left + 1], share),
                        double.Lerp(Level(left, depth), Level(left + 1, depth), share)
                    );
                })
            );
}
