using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>The section under a line of electrodes, on its terrain, with its readings and its ranges.</summary>
internal sealed class LineFigures
{
    private readonly ResistivitySection section;
    private readonly LineReadings readings;
    private readonly LineGround ground;
    private readonly Axis colours;

    public LineFigures(ResistivitySection section)
    {
        (this.section, readings) = (section, new(section));
        ground = new(section, readings.Across, Math.Max(1.25 * section.DepthReached, readings.Deepest));
        colours = SectionFigures.Colours(Tr("Resistivity (Ω·m)"), Seen.Select(cell => cell.Resistivity.Value));
    }

    private IEnumerable<SectionCell> Seen =>
        ground.Cells.Any(cell => cell.IsSeen) ? ground.Cells.Where(cell => cell.IsSeen) : ground.Cells;

    public Figure Resistivity() =>
        WithReadings(
            Tr("resistivity"),
            colours,
            cell => cell.Resistivity.Value,
            cell => cell.Visibility,
            SectionFigures.Colours("ρa (Ω·m)", section.Used.Select(one => Math.Abs(one.Reading.ApparentResistivity))),
            one => new(Math.Abs(one.Reading.ApparentResistivity), one.Fitted, one.MisfitPercent),
            one => one.Verdict,
            Tr("Misfit (%)")
        );

    /// <summary>Null if none was fitted.</summary>
    public Figure? Chargeability()
    {
        string unit = section.Profile.ChargeabilityUnit is { } stated ? $" ({stated})" : "";
        static Axis Most(string title, IEnumerable<double> values)
        {
            double[] sorted = [.. values.Order()];
            return Axis.Linear(
                title,
                [Math.Min(0, sorted[sorted.Length / 50]), sorted[^(1 + (sorted.Length / 50))]],
                0
            );
        }

        return ground.Cells[0].Chargeability is null
            ? null
            : WithReadings(
                Tr("chargeability"),
                Most(
                    Tr("Chargeability") + unit,
                    Seen.DefaultIfEmpty(ground.Cells[0]).Select(cell => cell.Chargeability!.Value.Value)
                ),
                cell => cell.Chargeability!.Value.Value,
                cell => cell.ChargeabilityVisibility,
                Most(
                    Tr("Apparent") + unit,
                    section
                        .Readings.Where(one => one.ChargeabilityVerdict == ReadingVerdict.Used)
                        .Select(one => one.Reading.ApparentChargeability)
                        .OfType<double>()
                ),
                one =>
                    new(
                        one.Reading.ApparentChargeability ?? double.NaN,
                        one.FittedChargeability ?? double.NaN,
                        one.Reading.ApparentChargeability - one.FittedChargeability ?? double.NaN
                    ),
                one =>
                    one.ChargeabilityVerdict
                    ?? (one.Verdict == ReadingVerdict.Used ? ReadingVerdict.Excluded : one.Verdict),
                Tr("Misfit") + unit
            );
    }

    /// <summary>Null if it has no ranges.</summary>
    public Figure? Ranges()
    {
        if (section.Cells[0].Resistivity.Low is null)
        {
            return null;
        }

        Canvas canvas = new(
            Tr("{name}: the 90 % range of each cell, in the colours of the section", ("name", section.Profile.Name)),
            96 + (3 * ground.Height) + 64
        );
        ground.Draw(
            canvas,
            56,
            Tr("The low end, {scale}", ("scale", ground.Scale)),
            null,
            colours,
            cell => cell.Resistivity.Low!.Value,
            cell => cell.Visibility
        );
        ground.Draw(
            canvas,
            88 + ground.Height,
            Tr("The high end"),
            null,
            colours,
            cell => cell.Resistivity.High!.Value,
            cell => cell.Visibility
        );
        ground.Draw(
            canvas,
            120 + (2 * ground.Height),
            Tr("The one over the other"),
            "x (m)",
            new(Tr("High / low"), 1, 50, true),
            cell => (cell.Resistivity.High / cell.Resistivity.Low)!.Value,
            _ => 1
        );
        return canvas.ToFigure();
    }

    private Figure WithReadings(
        string what,
        Axis scale,
        Func<SectionCell, double> value,
        Func<SectionCell, double> visibility,
        Axis apparent,
        Func<SectionReading, ReadingFit> read,
        Func<SectionReading, ReadingVerdict> verdict,
        string misfit
    )
    {
        LogDrawing logs = new(section.Boreholes.Select(one => one.Borehole));
        (bool IsShown, string Label, object Sample)[] entries =
        [
            (
                section.Readings.Any(one => verdict(one) is not (ReadingVerdict.Used or ReadingVerdict.Repeated)),
                Tr("Left out"),
                LineGround.LeftOut
            ),
            (!section.Tops.IsEmpty, GeoelectricSection.TopOf(section.Options.Target), GeoelectricSection.TopPen),
            (!section.Tops.IsEmpty, Tr("Its range"), GeoelectricSection.RangePen),
            (
                section.WaterResistivity is not null,
                Tr("Water of {rho:r2} Ω·m", ("rho", section.WaterResistivity?.Value ?? 0)),
                LineGround.WaterPen
            ),
            (
                !section.Options.Boundaries.IsEmpty,
                Tr("Known boundary"),
                LineGround.BoundaryPen with
                {
                    Colour = Palette.Muted,
                }
            ),
        ];
        (string, object)[] legend =
        [
            .. entries.Where(entry => entry.IsShown).Select(entry => (entry.Label, entry.Sample)),
            .. logs.Legend(section.Boreholes.Select(one => one.Borehole)),
        ];
        double top = 56 + LineReadings.Height;
        double bottom = section.Verdict.IsPassed ? top + ground.Height : top + 10;
        Canvas canvas = new(
            !section.Verdict.IsPassed
                    ? Tr("{name}: the readings, beside the fit that failed", ("name", section.Profile.Name))
                : section.Options.Blocky
                    ? Tr("{name}: blocky section of {what}", ("name", section.Profile.Name), ("what", what))
                : Tr("{name}: smooth section of {what}", ("name", section.Profile.Name), ("what", what)),
            bottom + 46 + Canvas.LegendHeight(legend)
        );
        readings.Draw(canvas, apparent, misfit, read, verdict);
        canvas.Legend(bottom + 52, legend);
        if (!section.Verdict.IsPassed)
        {
            DepthPanel.NoLayers(canvas, new(64, top + 20, LineGround.FullWidth, 24));
            return canvas.ToFigure();
        }

        Panel panel = ground.Draw(
            canvas,
            top,
            Tr("The section, {scale}; ground that the readings hardly see is faded", ("scale", ground.Scale)),
            "x (m)",
            scale,
            value,
            visibility
        );
        ground.Overlay(canvas, panel, logs);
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
}
