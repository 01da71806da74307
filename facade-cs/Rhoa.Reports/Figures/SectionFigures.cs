using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>Several stations side by side. Each is a column of its own: nothing is interpolated between them.</summary>
internal static class SectionFigures
{
    public const double Height = 470;
    public static readonly Frame Plot = new(64, 86, 730, 330);

    /// <summary>Apparent resistivity by station and spacing, which is not depth.</summary>
    public static Figure PseudoSection(SiteSection section)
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
        Axis colours = Colours(Tr("Apparent resistivity (Ω·m)"), all.Select(reading => reading.ApparentResistivity));
        Canvas canvas = new(Tr("Pseudo-section: the readings by spacing, which is not depth"), Height);
        Panel panel = Frame(
            canvas,
            line,
            soundings.Select(sounding => sounding.Name),
            Axis.Log(
                $"{Language.Current.Translate(scale.Title)} (m)",
                all.Select(reading => scale.SpacingOf(reading.Array)),
                1.2
            ).Reversed
        );
        foreach ((int station, double from, double to) in line.Drawn(Plot.Width))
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
                panel.Box((from, Edge(i)), (to, Edge(i + 1)), Palette.Ramp(colours.Share(cells[i].Value)));
            }
        }

        panel.ColourBar(colours);
        return Finished(canvas, panel, line);
    }

    /// <summary>A scale over all but the extreme 2 % at each end, which would leave the rest one colour.</summary>
    internal static Axis Colours(string title, IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(value => value > 0).Order().DefaultIfEmpty(1)];
        return Axis.Log(title, [sorted[(int)(0.02 * sorted.Length)], sorted[(int)(0.98 * sorted.Length)]], 1);
    }

    internal static Figure Finished(Canvas canvas, Panel panel, StationLine line) =>
        canvas.ToFigure() with
        {
            Stations =
            [
                .. line
                    .Columns.Select(column => (Left: panel.At((column.From, 1)).X, Right: panel.At((column.To, 1)).X))
                    .Select(edges => new FigureArea(edges.Left, Plot.Top, edges.Right - edges.Left, Plot.Height)),
            ],
        };

    internal static Panel Frame(
        Canvas canvas,
        StationLine line,
        IEnumerable<string> names,
        Axis up,
        params IEnumerable<double> alsoShown
    )
    {
        Panel panel = new(
            canvas,
            Plot,
            Axis.Linear(
                line.Title,
                line.Columns.SelectMany(column => new[] { column.From, column.To }).Concat(alsoShown),
                0.01
            ),
            up,
            grid: false
        );
        if (line.Drawn(Plot.Width).Count() is var drawn && drawn < line.Columns.Length)
        {
            canvas.Text(
                Plot.Left,
                Height - 4,
                Tr(
                    "There is room for only {drawn} of the {count:n} stations.",
                    ("drawn", drawn),
                    ("count", line.Columns.Length)
                ),
                size: 11,
                colour: Palette.Muted
            );
        }

        bool few = line.Positions.Length <= 8;
        double last = double.NegativeInfinity;
        foreach (
            (string name, double x) in names
                .Zip(line.Columns, (name, column) => (name, panel.At(((column.From + column.To) / 2, up.From)).X))
                .OrderBy(label => label.X)
        )
        {
            if (x - last >= 11)
            {
                canvas.Text(
                    x + (few ? 0 : 3),
                    Plot.Top - 5,
                    name.Length > (few ? 14 : 8) ? "…" + name[^(few ? 13 : 7)..] : name,
                    few ? "middle" : "start",
                    few ? 12 : 10,
                    angle: few ? 0 : -90
                );
                last = x;
            }
        }

        return panel;
    }
}
