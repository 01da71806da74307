using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>Figures of readings over rough ground.</summary>
internal static class TerrainFigures
{
    private const int MostCurves = 6;

    private static readonly Marker CrossingMarker = new(Shape.Circle, Palette.Ink, Filled: false, Size: 7);

    /// <summary>
    /// The ground, the terrain's own anomaly, and the readings before and after: as curves for a few layouts, and
    /// otherwise as pseudo-sections.
    /// </summary>
    public static Figure Of(TerrainCorrection correction, FigureStyle style)
    {
        double[] electrodes =
        [
            .. ArraySet.Electrodes(correction.Readings.Select(reading => reading.AlongGround)).Select(at => at.X),
        ];
        Axis across = Axis.Linear("", electrodes, 0.02);
        Canvas canvas = new(
            Tr("{name}: terrain correction", ("name", Canvas.Shortened(correction.Profile.Name, 60))),
            880
        );
        GroundPanel.Draw(canvas, Row(0), across, correction.Profile.Surface!, electrodes);

        CorrectedReading[][] layouts =
        [
            .. correction
                .Readings.GroupBy(reading =>
                    (
                        reading.Side,
                        Math.Round(reading.Reading.Array.MeanDistance, 2),
                        Math.Round(reading.Reading.Array.HalfMn ?? 0, 2)
                    )
                )
                .Select(layout => layout.OrderBy(reading => reading.Position).ToArray()),
        ];
        double[] resistivities =
        [
            .. correction.Readings.SelectMany(reading => new[] { reading.Uncorrected, reading.Corrected }),
        ];
        (
            string Caption,
            string Title,
            Func<CorrectedReading, double> Value,
            double[] Range,
            IReadOnlyList<Crossing> Crossings
        )[] rows =
        [
            (
                Tr("The terrain's own anomaly: what uniform ground would read"),
                Tr("Factor"),
                reading => reading.TerrainFactor,
                [.. correction.Readings.Select(reading => reading.TerrainFactor)],
                []
            ),
            (Tr("Before"), "ρa (Ω·m)", reading => reading.Uncorrected, resistivities, correction.CrossingsBefore),
            (Tr("After"), "ρa (Ω·m)", reading => reading.Corrected, resistivities, correction.CrossingsAfter),
        ];
        foreach ((int i, var row) in rows.Index())
        {
            Axis rowAxis = i == rows.Length - 1 ? across with { Title = Tr("Distance along the ground (m)") } : across;
            Panel panel =
                layouts.Length <= MostCurves
                    ? Curves(
                        new(canvas, Row(i + 1), rowAxis, Axis.Linear(row.Title, row.Range)),
                        layouts,
                        row.Value,
                        row.Crossings
                    )
                    : new Panel(
                        canvas,
                        Row(i + 1),
                        rowAxis,
                        Axis.Log(
                            Tr("Spacing (m)"),
                            correction.Readings.Select(reading => reading.AlongGround.MeanDistance),
                            1.15
                        ).Reversed,
                        grid: false
                    ).Shade(
                        correction.Readings.Select(reading =>
                            (reading.Position, reading.AlongGround.MeanDistance, row.Value(reading))
                        ),
                        i == 0
                            ? new(Axis.Linear(row.Title, row.Range, 0), style.Ramp)
                            : ColourScale.OfResistivity(row.Title, row.Range, style)
                    );
            panel.Caption(row.Caption);
        }

        canvas.Legend(
            858,
            layouts.Length > MostCurves
                ? []
                :
                [
                    .. layouts.Select(
                        (layout, i) =>
                            (
                                layout[0].Side switch
                                {
                                    1 => "AMN, ",
                                    -1 => "MNB, ",
                                    _ => "",
                                } + Tr("spacing {spacing:r3} m", ("spacing", layout[0].Reading.Array.MeanDistance)),
                                (object)PenOf(i, layout)
                            )
                    ),
                    .. correction.CrossingsBefore.IsEmpty && correction.CrossingsAfter.IsEmpty
                        ? []
                        : new[] { (Tr("The curves cross"), (object)CrossingMarker) },
                ]
        );
        return canvas.ToFigure();
    }

    /// <summary>The readings on the ground beside both components on the level, above the ground itself.</summary>
    public static Figure Of(MagneticLevel level)
    {
        Canvas canvas = new(
            Tr("The magnetic anomaly on the level at {elevation} m", ("elevation", level.Elevation)),
            580
        );
        Axis across = Axis.Linear(Tr("Horizontal distance (m)"), level.Points.Select(point => point.X), 0.02);
        Panel fields = new(
            canvas,
            new(64, 42, 820, 320),
            across with
            {
                Title = "",
            },
            Axis.Linear(
                Tr("Anomaly"),
                [
                    .. level.Stations.Select(station => station.DeltaZ),
                    .. level.Points.SelectMany(point => new[] { point.DeltaZ, point.DeltaX }),
                ]
            )
        );
        (Marker read, Pen vertical, Pen horizontal) = (
            new(Shape.Circle, Palette.Muted, Size: 2),
            new(Palette.Model, 2),
            new(Palette.Alert, 2, "7 3")
        );
        fields.Rule(0);
        fields.Marks(level.Stations.Select(station => (station.X, station.DeltaZ)), read);
        fields.Line(level.Points.Select(point => (point.X, point.DeltaZ)), vertical);
        fields.Line(level.Points.Select(point => (point.X, point.DeltaX)), horizontal);
        Panel ground = new(
            canvas,
            new(64, 372, 820, 130),
            across,
            Axis.Linear(Tr("Elevation (m)"), level.Stations.Select(station => station.Z).Append(level.Elevation), 0.12)
        );
        ground.Line(level.Stations.Select(station => (station.X, station.Z)), GroundPanel.Pen);
        ground.Rule(level.Elevation, vertical);
        canvas.Legend(
            558,
            [(Tr("ΔZ on the ground"), read), (Tr("ΔZ on the level"), vertical), (Tr("ΔX on the level"), horizontal)]
        );
        return canvas.ToFigure();
    }

    private static Frame Row(int index) => new(64, 56 + (index * 193), 730, 168);

    private static Pen PenOf(int index, CorrectedReading[] layout) =>
        new(Palette.Colour(index), 1.8, layout[0].Side < 0 ? "6 3" : null);

    private static Panel Curves(
        Panel panel,
        CorrectedReading[][] layouts,
        Func<CorrectedReading, double> value,
        IReadOnlyList<Crossing> crossings
    )
    {
        foreach ((int i, CorrectedReading[] layout) in layouts.Index())
        {
            panel.Line(layout.Select(reading => (reading.Position, value(reading))), PenOf(i, layout));
            panel.Marks(
                layout.Select(reading => (reading.Position, value(reading))),
                Palette.Marker(i) with
                {
                    Size = 1.8,
                }
            );
        }

        panel.Marks(crossings.Select(crossing => (crossing.Position, crossing.ApparentResistivity)), CrossingMarker);
        return panel;
    }
}
