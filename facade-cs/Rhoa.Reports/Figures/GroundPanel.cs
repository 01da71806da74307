using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>The ground along a line, with its electrodes.</summary>
internal static class GroundPanel
{
    public static Pen Pen { get; } = new(Palette.Ink, 1.5);

    /// <summary>The electrodes' positions and the axis are distances along the ground.</summary>
    public static void Draw(Canvas canvas, Frame frame, Axis across, GroundLine ground, IEnumerable<double> electrodes)
    {
        (double, double Z)[] line =
        [
            .. ground
                .Points.Select(point => point.Distance)
                .Concat([across.From, across.To])
                .Where(at => at >= across.From && at <= across.To)
                .Order()
                .Select(at => (at, ground.At(at).Z)),
        ];
        Panel panel = new(canvas, frame, across, Axis.Linear(Tr("Elevation (m)"), line.Select(point => point.Z), 0.12));
        panel.Caption(Tr("The ground, and the electrodes"));
        panel.Area([.. line, (across.To, panel.Y.From), (across.From, panel.Y.From)], "#e9e2d3");
        panel.Line(line, Pen);
        panel.Marks(electrodes.Select(at => (at, ground.At(at).Z)), new(Shape.Circle, Palette.Alert, Size: 1.8));
    }
}
