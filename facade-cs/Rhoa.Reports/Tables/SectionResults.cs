using Rhoa.Formats;

namespace Rhoa.Reports;

/// <summary>A section as tables, JSON and VTK.</summary>
internal static class SectionResults
{
    /// <summary>Every cell, at its centre.</summary>
    public static ResultTable Cells(ResistivitySection section)
    {
        static IEnumerable<(ResultColumn, Func<SectionCell, object?>)> Ranged(
            string name,
            string unit,
            Func<SectionCell, CellValue?> value
        ) =>
            [
                (new(name + unit), cell => value(cell)?.Value),
                (new($"{name} 5 %"), cell => value(cell)?.Low),
                (new($"{name} 95 %"), cell => value(cell)?.High),
            ];
        return ResultTable.Of(
            "Cells",
            section.Cells,
            [
                .. Placed<SectionCell>(section, cell => cell.Above, cell => cell.Depth),
                .. Ranged("Resistivity", " (Ω·m)", cell => cell.Resistivity),
                .. Ranged("Chargeability", section.Profile.ChargeabilityUnit is { } unit ? $" ({unit})" : "", cell =>
                    cell.Chargeability
                ),
                (new("Visibility"), cell => cell.Visibility),
                (new("Chargeability visibility"), cell =>
                    cell.Chargeability is null ? null : cell.ChargeabilityVisibility
                ),
                (new("Width (m)"), cell => cell.Right.X - cell.Left.X),
                (new("Thickness (m)"), cell => cell.Bottom - cell.Top),
            ]
        );
    }

    /// <summary>The target's top along the line. A depth below what is seen is an empty cell.</summary>
    public static ResultTable Tops(ResistivitySection section) =>
        ResultTable.Of(
            "Target",
            section.Tops,
            [
                .. Placed<SectionTop>(section, top => top.Above, top => top.Depth),
                (new("Least depth (m)"), top => top.Least),
                (new("Greatest depth (m)"), top => top.Greatest),
                (new("Chance (%)"), top => Chances.Tabled(top.Chance)),
                (new("Depth reached (m)"), top => top.DepthReached),
            ]
        );

    /// <summary>Some of the same, for reading.</summary>
    public static ResultTable TopsToRead(IReadOnlyList<SectionTop> tops)
    {
        static string Range(SectionTop top) =>
            double.IsFinite(top.Greatest) ? $"{Words.Rounded(top.Least, 2)}–{Words.Rounded(top.Greatest, 2)}"
            : double.IsFinite(top.Least) ? $"> {Words.Rounded(top.Least, 2)}"
            : "";
        return ResultTable.Of(
            "Target",
            tops,
            (new("Distance (m)", decimals: 1), top => top.Above.X),
            (new("Expect at (m)") { SpellsNumbers = true }, top =>
                double.IsFinite(top.Depth) ? Words.Rounded(top.Depth, 2) : Tr("not found")
            ),
            (new("90 % range") { SpellsNumbers = true }, Range),
            (new("Chance in reach (%)", decimals: 0), top => Chances.Tabled(top.Chance)),
            (new("Depth reached (m)", digits: 2), top => top.DepthReached)
        );
    }

    /// <summary>Every reading beside its fit.</summary>
    public static ResultTable Readings(ResistivitySection section) =>
        ResultTable.Of(
            "Readings",
            section.Readings,
            [
                (new("Spread"), one => one.Reading.Spread),
                (new("Row"), one => one.Reading.Row),
                .. ArrayColumns.For(section.Readings, one => one.Reading.Array),
                (new("ρa (Ω·m)"), one => one.Reading.ApparentResistivity),
                (new("Fitted ρa (Ω·m)"), one => one.Fitted),
                (new("Residual (%)"), one => one.MisfitPercent),
                (new("Error (%)"), one => one.ErrorPercent),
                (new("Chargeability"), one => one.Reading.ApparentChargeability),
                (new("Fitted chargeability"), one => one.FittedChargeability),
                (new("Verdict"), one => Words.Spelled(one.Verdict)),
                (new("Chargeability verdict"), one => one.ChargeabilityVerdict is { } own ? Words.Spelled(own) : null),
            ]
        );

    /// <summary>The members of some sections, for <see cref="JsonOutput"/>.</summary>
    public static Members Json(IEnumerable<ResistivitySection> sections) =>
        new() { ["profiles"] = sections.Select(Json) };

    /// <summary>Writes the cells as polygons in VTK's legacy format, for ParaView: in map coordinates if there are any, and else with y = 0.</summary>
    public static void WriteVtk(TextWriter writer, ResistivitySection section)
    {
        int count = section.Cells.Length;
        writer.WriteLine(
            $"# vtk DataFile Version 3.0\nRhoa section\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS {Words.Plain(4 * count)} double"
        );
        foreach (
            (GroundPoint at, double depth) in section.Cells.SelectMany(cell =>
                new[]
                {
                    (cell.Left, cell.Top),
                    (cell.Left, cell.Bottom),
                    (cell.Right, cell.Bottom),
                    (cell.Right, cell.Top),
                }
            )
        )
        {
            MappedElectrode? mapped = section.OnMap(at);
            writer.WriteLine(
                $"{Words.Fixed(mapped?.East ?? at.X, 4)} {Words.Fixed(mapped?.North ?? 0, 4)} {Words.Fixed(at.Z - depth, 4)}"
            );
        }

        writer.WriteLine($"CELLS {Words.Plain(count)} {Words.Plain(5 * count)}");
        writer.WriteLine(
            string.Join(
                '\n',
                Enumerable.Range(0, count).Select(c => $"4 {string.Join(' ', Enumerable.Range(4 * c, 4))}")
            )
        );

        // 9 is VTK's quadrilateral.
        writer.WriteLine(
            $"CELL_TYPES {Words.Plain(count)}\n{string.Join('\n', Enumerable.Repeat(9, count))}\nCELL_DATA {Words.Plain(count)}"
        );
        (string Name, Func<SectionCell, double?> Value)[] fields =
        [
            ("resistivity", cell => cell.Resistivity.Value),
            ("low", cell => cell.Resistivity.Low),
            ("high", cell => cell.Resistivity.High),
            ("chargeability", cell => cell.Chargeability?.Value),
            ("visibility", cell => cell.Visibility),
        ];
        foreach (
            (string name, Func<SectionCell, double?> value) in fields.Where(field =>
                field.Value(section.Cells[0]) is not null
            )
        )
        {
            writer.WriteLine(
                $"SCALARS {name} double 1\nLOOKUP_TABLE default\n{string.Join('\n', section.Cells.Select(cell => Words.Plain(value(cell) ?? 0)))}"
            );
        }
    }

    private static IEnumerable<(ResultColumn, Func<T, object?>)> Placed<T>(
        ResistivitySection section,
        Func<T, GroundPoint> above,
        Func<T, double> depth
    ) =>
        [
            (new("X (m)"), item => above(item).X),
            (new("Depth (m)"), item => depth(item)),
            (new("Z (m)"), item => above(item).Z - depth(item)),
            (new("Easting (m)"), item => section.OnMap(above(item))?.East),
            (new("Northing (m)"), item => section.OnMap(above(item))?.North),
        ];

    private static Members Json(SectionFit fit) =>
        new()
        {
            ["converged"] = fit.IsConverged,
            ["steps"] = fit.Steps,
            ["members"] = fit.Members,
        };

    private static Members Json(ResistivitySection section) =>
        ResultJson
            .Of(section.Profile)
            .WithNotices(section.Notices)
            .With("verdict", section.Verdict.ToString())
            .Maybe("chargeabilityVerdict", section.ChargeabilityVerdict?.ToString())
            .With("blocky", section.Options.Blocky)
            .With("fit", Json(section.Fit))
            .Maybe("chargeabilityFit", section.ChargeabilityFit is { } charged ? Json(charged) : null)
            .Maybe(
                "waterResistivity",
                section.WaterResistivity is { } water
                    ? new Members { ["value"] = water.Value }
                        .Maybe("low", water.Low)
                        .Maybe("high", water.High)
                    : null
            )
            .With("rmsPercent", section.RmsPercent)
            .With("absolutePercent", section.AbsolutePercent)
            .With("relativeRmsPercent", section.RelativeRmsPercent)
            .With("chiSquared", section.ChiSquared)
            .Maybe("chargeabilityMisfitPercent", section.ChargeabilityMisfitPercent)
            .With("noisePercent", section.NoisePercent)
            .With("reciprocalPairs", section.ReciprocalPairs)
            .With("depthReached", section.DepthReached)
            .With("badElectrodes", section.Electrodes.Where(one => one.IsBad).Select(one => one.At.X))
            .With(
                "readings",
                section.Readings.Select(one =>
                    ResultJson
                        .Of(one.Reading)
                        .With("used", one.Verdict == ReadingVerdict.Used)
                        .With("verdict", Words.Spelled(one.Verdict))
                        .With("fitted", one.Fitted)
                        .Maybe("fittedChargeability", one.FittedChargeability)
                        .Maybe("chargeabilityVerdict", one.ChargeabilityVerdict is { } own ? Words.Spelled(own) : null)
                )
            )
            .With(
                "cells",
                section.Cells.Select(cell =>
                    new Members
                    {
                        ["x"] = cell.Above.X,
                        ["depth"] = cell.Depth,
                        ["z"] = cell.Above.Z - cell.Depth,
                        ["resistivity"] = cell.Resistivity.Value,
                    }
                        .Maybe("low", cell.Resistivity.Low)
                        .Maybe("high", cell.Resistivity.High)
                        .Maybe("chargeability", cell.Chargeability?.Value)
                        .Maybe("chargeabilityLow", cell.Chargeability?.Low)
                        .Maybe("chargeabilityHigh", cell.Chargeability?.High)
                        .With("visibility", cell.Visibility)
                        .Maybe(
                            "chargeabilityVisibility",
                            cell.Chargeability is null ? null : cell.ChargeabilityVisibility
                        )
                )
            )
            .Maybe(
                "target",
                section.Tops.IsEmpty
                    ? null
                    : section.Tops.Select(top => new Members
                    {
                        ["x"] = top.Above.X,
                        ["top"] = new[] { top.Least, top.Depth, top.Greatest },
                        ["probability"] = top.Chance,
                        ["depthReached"] = top.DepthReached,
                    })
            );
}
