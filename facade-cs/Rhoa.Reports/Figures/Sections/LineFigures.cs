using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>The figures of a line of electrodes: its section, the ranges of that, and its readings beside their fit.</summary>
internal sealed class LineFigures
{
    /// <summary>In pixels. A flatter section is stretched, and a taller one is made narrower.</summary>
    private const double LeastHeight = 150,
        MostHeight = 560;

    private const double Top = 46;

    private readonly ResistivitySection section;
    private readonly FigureStyle style;
    private readonly LineReadings readings;
    private readonly LineGround ground;

    public LineFigures(ResistivitySection section, FigureStyle? style)
    {
        (this.section, this.style, readings) = (section, style ?? FigureStyle.Usual, new(section));
        ground = new(section, readings.Across);
        Peers = [this];
    }

    /// <summary>The lines that share its scales, itself among them.</summary>
    public IReadOnlyList<LineFigures> Peers { private get; set; }

    public bool HasRanges => section.Cells[0].Resistivity.Low is not null;

    public bool HasChargeability => section.Cells[0].Chargeability is not null;

    private (string, object?) Name => ("name", section.Profile.Name);

    private bool IsContoured => style.Shaded == Shading.Contours;

    private string Unit => $" ({section.Profile.ChargeabilityUnit ?? Tr("unit of the file")})";

    /// <summary>A fit that failed has no section, and shows its readings instead.</summary>
    public Figure Resistivity() =>
        section.Verdict.IsPassed
            ? Section(
                Tr("resistivity"),
                LineField.Resistivity,
                ScaleOf(line => line.ground.Seen(LineField.Resistivity))
            )
            : Fit();

    public Figure Chargeability() =>
        Section(
            Tr("chargeability"),
            LineField.Chargeability,
            ColourScale.OfChargeability(
                Tr("Chargeability") + Unit,
                Peers
                    .Where(line => line.HasChargeability && line.Unit == Unit)
                    .SelectMany(line => line.ground.Seen(LineField.Chargeability)),
                style,
                IsContoured
            )
        );

    public Figure Fit() =>
        readings.Draw(
            section.Verdict.IsPassed
                ? Tr("{name}: the readings, beside their fit", Name)
                : Tr("{name}: the readings, beside the fit that failed", Name),
            ColourScale.OfResistivity(
                "ρa (Ω·m)",
                Peers.SelectMany(line => line.section.Used, (_, one) => Math.Abs(one.Reading.ApparentResistivity)),
                style
            ),
            Tr("Misfit (%)"),
            one => new(Math.Abs(one.Reading.ApparentResistivity), one.Fitted, one.MisfitPercent),
            one => one.Verdict
        );

    public Figure ChargeabilityFit() =>
        readings.Draw(
            Tr("{name}: the chargeabilities, beside their fit", Name),
            ColourScale.OfChargeability(
                Tr("Apparent") + Unit,
                section
                    .Readings.Where(one => one.ChargeabilityVerdict == ReadingVerdict.Used)
                    .Select(one => one.Reading.ApparentChargeability ?? 0),
                style
            ),
            Tr("Misfit") + Unit,
            one =>
                new(
                    one.Reading.ApparentChargeability ?? double.NaN,
                    one.FittedChargeability ?? double.NaN,
                    one.Reading.ApparentChargeability - one.FittedChargeability ?? double.NaN
                ),
            one =>
                one.ChargeabilityVerdict ?? (one.Verdict == ReadingVerdict.Used ? ReadingVerdict.Excluded : one.Verdict)
        );

    /// <summary>Both ends of each cell's range, and their ratio: side by side if the section is tall.</summary>
    public Figure Ranges()
    {
        const double axis = 70;
        const double third = (SectionSize.UsualWidth - (2 * axis)) / 3;
        SectionSize size = SectionSize.Of(ground.Across, ground.Up, FigureStyle.Usual, least: 100, most: 220);
        bool isTall = size.Width < third;
        size = isTall
            ? SectionSize.Of(
                ground.Across,
                ground.Up,
                FigureStyle.Usual,
                100,
                Math.Min(MostHeight, size.Height * third / size.Width)
            )
            : size;
        Canvas canvas = new(Tr("{name}: the 90 % range of each cell", Name), Top);
        ColourScale ends = ScaleOf(line =>
            line.HasRanges ? line.ground.Seen(LineField.Low).Concat(line.ground.Seen(LineField.High)) : []
        );
        ColourScale ratios = new(new Axis(Tr("High end / low end (a factor)"), 1, 50, true), Ramp.Doubt);
        (string Caption, LineField Field, ColourScale Colours)[] panels =
        [
            (Tr("The low end, {scale}", ("scale", size.Scale)), LineField.Low, ends),
            (Tr("The high end"), LineField.High, ends),
            (
                Tr("The one over the other"),
                LineField.High with
                {
                    Value = cell => LineField.High.Value(cell) / LineField.Low.Value(cell),
                },
                ratios
            ),
        ];
        double bottom = 0;
        foreach ((int i, (string caption, LineField field, ColourScale colours)) in panels.Index())
        {
            Frame frame = isTall
                ? new(SectionSize.Left + (i * (third + axis)), Top + 10, size.Width, size.Height)
                : size.On(canvas, Top + 10 + (i * (size.Height + 26)));

            ground
                .Draw(canvas, frame, field, colours, style.Shaded, labelsAxis: isTall || i == 2)
                .Caption(caption, isTall ? third - 40 : null);
            bottom = frame.Bottom;
        }

        ColourBar.Across(canvas, SectionSize.Left, bottom + 48, 470, ends);
        ColourBar.Across(canvas, SectionSize.Left + 530, bottom + 48, 270, ratios);
        canvas.Legend(bottom + 60 + ColourBar.Height, [(Tr("Not seen by the readings"), Hatching.Unseen)]);
        return canvas.ToFigure();
    }

    private ColourScale ScaleOf(Func<LineFigures, IEnumerable<double>> values) =>
        ColourScale.OfResistivity(
            Tr("Resistivity (Ω·m)"),
            Peers.Where(line => line.section.Verdict.IsPassed).SelectMany(values),
            style,
            IsContoured
        );

    private Figure Section(string what, LineField field, ColourScale colours)
    {
        LogDrawing logs = new(section.Boreholes.Select(one => one.Borehole));
        SectionSize size = SectionSize.Of(ground.Across, ground.Up, style, LeastHeight, MostHeight);
        (string, object?)[] parts = [Name, ("what", what), ("scale", size.Scale)];
        Canvas canvas = size.Paper(
            section.Options.Blocky
                ? Tr("{name}: blocky section of {what}, {scale}", parts)
                : Tr("{name}: section of {what}, {scale}", parts),
            Top,
            style
        );
        Panel panel = ground.Draw(canvas, size.On(canvas, Top), field, colours, style.Shaded);
        ground.Overlay(canvas, panel, logs);
        SectionSize.Key(
            canvas,
            panel.Frame.Bottom,
            colours,
            [.. Legend(), .. logs.Legend(section.Boreholes.Select(one => one.Borehole))]
        );
        HashSet<SectionCell> drawn = new(ground.Cells, ReferenceEqualityComparer.Instance);
        return canvas.ToFigure() with
        {
            Spots =
            [
                .. from cell in section.Cells.Index()
                where drawn.Contains(cell.Item)
                let at = cell.Item
                select new FigureSpot(
                    SpotKind.Cell,
                    cell.Index,
                    panel.AreaOf(
                        (at.Left.X, ground.Level(at.Above, at.Top)),
                        (at.Right.X, ground.Level(at.Above, at.Bottom))
                    )
                ),
            ],
        };
    }

    private List<(string, object)> Legend()
    {
        List<(string, object)> entries =
        [
            (Tr("Not seen by the readings"), Hatching.Unseen),
            (Tr("Electrode"), new Marker(Shape.Circle, Palette.Ink, Size: 1.5)),
        ];
        if (section.Electrodes.Any(one => one.IsBad))
        {
            entries.Add((Tr("Left out"), LineGround.LeftOut));
        }

        if (!section.Tops.IsEmpty)
        {
            entries.AddRange(TargetLine.Legend(section.Options.Target));
        }

        if (section.WaterResistivity is { } water)
        {
            entries.Add((Tr("Water of {rho:r2} Ω·m", ("rho", water.Value)), LineGround.WaterPen));
        }

        if (!section.Options.Boundaries.IsEmpty)
        {
            entries.Add((Tr("Known boundary"), LineGround.BoundaryPen with { Colour = Palette.Muted }));
        }

        return entries;
    }
}
