using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>The top of a target along a section, with its range.</summary>
internal static class TargetLine
{
    private static readonly Pen TopPen = new(Palette.Ink, 2);
    private static readonly Pen RangePen = new(Palette.Ink, 1, "3 2");

    public static (string, object)[] Legend(Target? target) =>
        [
            (
                target?.Name is { } name
                    ? Tr("Top of {name}", ("name", Canvas.Shortened(name, 30)))
                    : Tr("Top of the target"),
                TopPen
            ),
            (Tr("Its 90 % range"), RangePen),
        ];

    /// <summary>Each line breaks at a height that is not finite, so an end of the range that the data do not set has no edge.</summary>
    public static void Draw(Panel panel, IReadOnlyList<(double X, double Least, double Top, double Greatest)> heights)
    {
        (double, double)[][] Runs(IEnumerable<(double X, double Y)> points)
        {
            int breaks = 0;
            return
            [
                .. points
                    .GroupBy(point => double.IsFinite(point.Y) ? breaks : -++breaks)
                    .Where(run => run.Key >= 0)
                    .Select(run => run.ToArray()),
            ];
        }

        (double, double)[][] edges =
        [
            .. Runs(heights.Select(at => (at.X, at.Least))),
            .. Runs(heights.Select(at => (at.X, at.Greatest))),
        ];
        (double, double)[][] tops = Runs(heights.Select(at => (at.X, at.Top)));
        panel.Lines(edges, new("#fff", 2.4));
        panel.Lines(edges, RangePen);
        panel.Lines(tops, new("#fff", 4));
        panel.Lines(tops, TopPen);
    }
}
