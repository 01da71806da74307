using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>Traverses and their lows on a map.</summary>
internal static class TraverseMap
{
    public static readonly Marker Clear = new(Shape.Diamond, Palette.Model, Size: 5, Rim: "#fff");
    public static readonly Marker Faint = new(Shape.Diamond, "#fff", Size: 3.5, Rim: Palette.Model);

    private static readonly Pen LinePen = new(Palette.Model, 1.2);

    /// <summary>The readings in their colours, with no soundings.</summary>
    public static Figure Of(IReadOnlyList<MappedTraverse> lines, CoordinateSystem? system, FigureStyle style)
    {
        MapSheet sheet = new(
            Tr("The traverses and their lows"),
            [.. lines.SelectMany(line => line.Line)],
            system,
            style,
            560
        );
        (double X, double Y, double Value)[] readings =
        [
            .. from line in lines
            from point in line.Traverse.Points
            let at = line.PositionOf(point)
            where at is not null
            select (at.Value.East, at.Value.North, point.ApparentResistivity),
        ];
        sheet.Panel.Shade(
            readings,
            ColourScale.OfResistivity(Tr("Apparent resistivity (Ω·m)"), readings.Select(one => one.Value), style),
            3.5
        );
        Lines(sheet, lines);
        Lows(sheet, lines);
        Label(sheet, lines);
        return sheet.ToFigure();
    }

    public static void Lines(MapSheet sheet, IReadOnlyList<MappedTraverse> lines) =>
        sheet.Lines(lines.Select(line => line.Line.AsEnumerable()), LinePen, Tr("Traverse"));

    public static void Lows(MapSheet sheet, IReadOnlyList<MappedTraverse> lines)
    {
        RankedLow[] lows = [.. RankedLow.Of(lines).Where(low => low.Position is not null)];
        sheet.Marks(lows.Where(one => one.Low.StandsOut).Select(one => one.Position!.Value), Clear, Tr("Low"));
        sheet.Marks(
            lows.Where(one => !one.Low.StandsOut).Select(one => one.Position!.Value),
            Faint,
            Tr("Low within the scatter")
        );
    }

    public static void Label(MapSheet sheet, IReadOnlyList<MappedTraverse> lines)
    {
        foreach (RankedLow low in RankedLow.Of(lines).Where(low => low.Position is not null))
        {
            sheet.Label(low.Position!.Value, low.Label, low.Low.StandsOut);
        }

        foreach (
            (MappedTraverse line, string name) in lines
                .Zip(ShortNames.Of(lines.Select(line => line.Traverse.Name), 24))
                .Where(pair => !pair.First.Line.IsEmpty)
        )
        {
            sheet.Label(line.Line[0], name, isMain: false);
        }
    }
}
