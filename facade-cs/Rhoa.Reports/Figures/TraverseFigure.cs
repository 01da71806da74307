using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>A traverse's readings against the chainage, with its lows and any soundings on it.</summary>
internal static class TraverseFigure
{
    private static readonly Marker Sounding = new(Shape.Nabla, Palette.Ink, Size: 4);

    /// <summary>One of some traverses, which share their scale and number their lows together.</summary>
    public static Figure Of(MappedTraverse line, IReadOnlyList<MappedTraverse> all, Site? site, FigureStyle style)
    {
        Traverse traverse = line.Traverse;
        Axis up = Axis.Log(
            Tr("Apparent resistivity (Ω·m)"),
            all.SelectMany(one => one.Traverse.Points, (_, point) => point.ApparentResistivity),
            1.35
        );
        Canvas canvas = new(Tr("Traverse {name}", ("name", traverse.Name)), 330);
        Panel panel = new(
            canvas,
            new(SectionSize.Left, 52, SectionSize.UsualWidth, 230),
            Axis.Linear(Tr("Chainage (m)"), traverse.Points.Select(point => point.X), 0.03),
            up with
            {
                From = style.Limits.Low ?? up.From,
                To = style.Limits.High ?? up.To,
            }
        );
        RankedLow[] lows = [.. RankedLow.Of(all).Where(low => low.Line == line)];
        foreach (TraverseLow low in lows.Select(one => one.Low).Where(low => low.StandsOut))
        {
            panel.Box((low.From, panel.Y.From), (low.To, panel.Y.To), Palette.Band, 0.6);
        }

        (double, double)[] readings = [.. traverse.Points.Select(point => (point.X, point.ApparentResistivity))];
        Marker reading = new(Shape.Circle, Palette.Ink, Size: readings.Length > 150 ? 1 : 2.4);
        panel.Line(readings, new(Palette.Ink, 1.2));
        panel.Marks(readings, reading);
        foreach (RankedLow one in lows)
        {
            (double x, double y) = panel.At((one.Low.X, Math.Clamp(one.Low.Lowest, panel.Y.Low, panel.Y.High)));
            canvas.Marks([(x, y + 12)], one.Low.StandsOut ? TraverseMap.Clear : TraverseMap.Faint);
            canvas.Label(x + 9, y + 16, one.Label, 12, one.Low.StandsOut);
        }

        List<(string, object)> legend =
        [
            (Tr("Reading"), reading),
            (Tr("Low"), TraverseMap.Clear),
            (Tr("Its width"), Palette.Band),
            (Tr("Low within the scatter"), TraverseMap.Faint),
        ];
        (SiteStation Station, double X)[] sounded = [.. SoundingsOn(line, site)];
        foreach ((SiteStation station, double along) in sounded)
        {
            double x = panel.At((along, panel.Y.To)).X;
            canvas.Marks([(x, panel.Frame.Top + 6)], Sounding);
            canvas.Text(x, panel.Frame.Top - 4, Canvas.Shortened(station.Name, 12), "middle", 11);
        }

        canvas.Legend(panel.Frame.Bottom + 54, sounded.Length > 0 ? legend.Append((Tr("Sounding"), Sounding)) : legend);
        return canvas.ToFigure();
    }

    private static IEnumerable<(SiteStation, double)> SoundingsOn(MappedTraverse line, Site? site) =>
        from station in site?.Stations ?? []
        where station.Position is not null && !line.Line.IsEmpty
        let nearest = line
            .Traverse.Points.Select(point =>
                (point.X, Off: line.PositionOf(point)?.DistanceTo(station.Position!.Value) ?? double.MaxValue)
            )
            .MinBy(one => one.Off)
        where nearest.Off <= RankedLow.Beside
        select (station, nearest.X);
}
