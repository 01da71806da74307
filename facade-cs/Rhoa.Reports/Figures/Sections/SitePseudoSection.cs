using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>Apparent resistivity by station and spacing, which is not depth. Nothing is interpolated between the stations.</summary>
internal static class SitePseudoSection
{
    public static Figure Of(SiteSection section, FigureStyle style)
    {
        Sounding[] soundings =
        [
            .. DataView
                .Sets<CurrentFit>(section.Stations.Select(one => one.Station.Fit))
                .Select(set => set.Data.Sounding),
        ];
        StationLine line = StationLine.Of(section);
        Reading[] all = [.. soundings.SelectMany(sounding => sounding.Readings)];
        SpacingScale scale = SpacingScale.Of(all.Select(reading => reading.Array));
        ColourScale colours = ColourScale.OfResistivity(
            Tr("Apparent resistivity (Ω·m)"),
            all.Select(reading => reading.ApparentResistivity),
            style
        );
        string name = section.Line.IsEmpty ? "" : $" ({section.Name}–{section.Name}′)";
        Canvas canvas = new(Tr("Pseudo-section: the readings by spacing, which is not depth") + name, StationLine.Top);
        Panel panel = new(
            canvas,
            new(SectionSize.Left, StationLine.Top, SectionSize.UsualWidth, 260),
            line.Across(),
            Axis.Log(
                $"{Language.Current.Translate(scale.Title)} (m)",
                all.Select(reading => scale.SpacingOf(reading.Array)),
                1.2
            ).Reversed,
            grid: false
        );
        line.Name(canvas, panel, soundings.Select(sounding => sounding.Name));
        foreach ((int station, double from, double to) in line.Drawn(panel.Frame.Width))
        {
            (double Spacing, double Value)[] cells =
            [
                .. soundings[station]
                    .Readings.Where(reading => !reading.IsExcluded)
                    .GroupBy(reading => scale.SpacingOf(reading.Array))
                    .OrderBy(same => same.Key)
                    .Select(same =>
                        (same.Key, Math.Exp(same.Average(reading => Math.Log(reading.ApparentResistivity))))
                    ),
            ];
            double Edge(int i) =>
                i == 0 ? cells[0].Spacing / 1.2
                : i == cells.Length ? cells[^1].Spacing * 1.2
                : Math.Sqrt(cells[i - 1].Spacing * cells[i].Spacing);
            for (int i = 0; i < cells.Length; i++)
            {
                panel.Box((from, Edge(i)), (to, Edge(i + 1)), colours.Of(cells[i].Value));
            }
        }

        panel.Outline();
        SectionSize.Key(canvas, panel.Frame.Bottom, colours, []);
        return line.Finished(canvas, panel);
    }
}
