using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>One quantity of a reading, beside its fit.</summary>
internal readonly record struct ReadingFit(double Observed, double Fitted, double Misfit);

/// <summary>The readings of a section beside their fit: as pseudo-sections, or where boreholes make those meaningless, as two plots.</summary>
internal sealed class LineReadings
{
    private const double PseudoHeight = 120;
    private const double Height = 3 * (PseudoHeight + 28);
    private const double Width = 730;

    private readonly ResistivitySection section;
    private readonly (double X, double Depth)[] places;
    private readonly bool hasHoles;

    public LineReadings(ResistivitySection section)
    {
        this.section = section;
        GroundLine? ground = section.Profile.Surface;
        ElectrodeArray[] arrays = PseudoPlaces.Moving([
            .. section.Readings.Select(one => section.Profile.AlongGround(one.Reading.Array)),
        ]);
        (double first, double last) = (section.Electrodes[0].At.X, section.Electrodes[^1].At.X);
        hasHoles =
            section.Electrodes.Max(one => one.Depth) - section.Electrodes.Min(one => Math.Max(0, one.Depth))
            > 2 * (last - first) / section.Electrodes.Length;
        places = hasHoles
            ? []
            :
            [
                .. arrays
                    .Select(array => array.PseudoPosition())
                    .Select(place => (ground?.At(place.X).X ?? place.X, place.Depth)),
            ];
        Across = Axis.Linear(
            "",
            ArraySet.Electrodes(arrays).Select(at => ground?.At(at.X).X ?? at.X),
            hasHoles ? 0.03 : 0.01
        );
    }

    /// <summary>The x of the electrodes, but for any that stay far off.</summary>
    public Axis Across { get; }

    /// <param name="title">The figure's.</param>
    /// <param name="apparent">The scale of the values.</param>
    /// <param name="misfit">The title of the misfits.</param>
    /// <param name="read">A reading's values.</param>
    /// <param name="verdict">Whether those were fitted.</param>
    public Figure Draw(
        string title,
        ColourScale apparent,
        string misfit,
        Func<SectionReading, ReadingFit> read,
        Func<SectionReading, ReadingVerdict> verdict
    )
    {
        Canvas canvas = new(title, Height + 70);
        if (section.Readings.Any(one => verdict(one) is not (ReadingVerdict.Used or ReadingVerdict.Repeated)))
        {
            canvas.Legend(Height + 76, [(Tr("Left out"), LineGround.LeftOut)]);
        }

        if (!section.Verdict.IsPassed)
        {
            DepthPanel.NoLayers(canvas, new(64, Height + 90, Width, 24));
            canvas.Legend(Height + 116, []);
        }

        SectionReading[] used = [.. section.Readings.Where(one => verdict(one) == ReadingVerdict.Used)];
        double[] misfits = [.. used.Select(one => Math.Abs(read(one).Misfit)).Where(double.IsFinite).Order()];
        double widest = Axis.RoundedUp(Math.Max(1e-6, misfits[(int)(0.97 * misfits.Length)]));
        if (hasHoles)
        {
            Plots(
                canvas,
                apparent.Axis,
                new(misfit, -2 * widest, 2 * widest, false),
                [.. section.Readings.Select(one => (read(one), verdict(one)))]
            );
            return canvas.ToFigure();
        }

        Pseudo(canvas, 0, Tr("The readings, by their median depth of investigation"), apparent, verdict, one =>
            read(one).Observed
        );
        Pseudo(canvas, 1, Tr("The same, as the section gives them"), apparent, verdict, one => read(one).Fitted);
        Pseudo(
            canvas,
            2,
            Tr("The readings less the fit"),
            new(new Axis(misfit, -widest, widest, false), Ramp.Diverging),
            verdict,
            one => read(one).Misfit
        );
        return canvas.ToFigure();
    }

    private static void Plots(
        Canvas canvas,
        Axis apparent,
        Axis misfit,
        (ReadingFit Fit, ReadingVerdict Verdict)[] readings
    )
    {
        const double side = Height - 84;
        Panel both = new(canvas, new(64, 56, side, side), apparent, apparent with { Title = Tr("Fitted") });
        Panel misses = new(
            canvas,
            new(64 + side + 70, 56, Width - side - 70, side),
            new(Tr("Reading"), 0, readings.Length + 1, false),
            misfit
        );
        both.Line([(apparent.Low, apparent.Low), (apparent.High, apparent.High)], new(Palette.Muted, 1));
        foreach (
            var same in readings
                .Index()
                .Where(one => one.Item.Verdict != ReadingVerdict.Repeated && double.IsFinite(one.Item.Fit.Misfit))
                .GroupBy(one => one.Item.Verdict == ReadingVerdict.Used)
        )
        {
            Marker marker = same.Key ? new(Shape.Circle, Palette.Ink, Size: 1.2) : LineGround.LeftOut;
            both.Marks(
                same.Select(one =>
                    (
                        Math.Clamp(one.Item.Fit.Observed, apparent.Low, apparent.High),
                        Math.Clamp(one.Item.Fit.Fitted, apparent.Low, apparent.High)
                    )
                ),
                marker
            );
            misses.Marks(
                same.Select(one => (one.Index + 1.0, Math.Clamp(one.Item.Fit.Misfit, misfit.Low, misfit.High))),
                marker
            );
        }

        both.Caption(Tr("The fit against the readings"));
        misses.Caption(Tr("The readings less the fit"));
    }

    private void Pseudo(
        Canvas canvas,
        int number,
        string caption,
        ColourScale scale,
        Func<SectionReading, ReadingVerdict> verdict,
        Func<SectionReading, double> value
    )
    {
        Panel panel = new(
            canvas,
            new(64, 56 + (number * (PseudoHeight + 28)), Width, PseudoHeight),
            number == 2 ? Across with { Title = Tr("Distance (m)") } : Across,
            new(Tr("Depth (m)"), 1.08 * places.Max(place => place.Depth), 0, false),
            grid: false
        );
        ILookup<ReadingVerdict, (double X, double Y, double Value)> points = section
            .Readings.Zip(places)
            .ToLookup(pair => verdict(pair.First), pair => (pair.Second.X, pair.Second.Depth, value(pair.First)));
        panel
            .Shade(
                points[ReadingVerdict.Used].Where(point => double.IsFinite(point.Value)),
                scale,
                Math.Clamp(220.0 / section.Electrodes.Length, 1.2, 5)
            )
            .Caption(caption);
        panel.Marks(
            points
                .Where(same => number != 1 && same.Key is not (ReadingVerdict.Used or ReadingVerdict.Repeated))
                .SelectMany(same => same, (_, point) => (point.X, point.Y)),
            LineGround.LeftOut
        );
    }
}
