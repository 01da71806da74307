using Rhoa.Formats;

namespace Rhoa.Reports;

/// <summary>Tables of an earthing site, in the reader's units.</summary>
internal static class SoilTables
{
    /// <summary>Each soil with its 90 % ranges. For files, their ends are numbers as well, and an open end is an empty cell.</summary>
    public static ResultTable Soils(SiteSoil site, DisplayUnits units, bool forFiles)
    {
        PosteriorRanges? RangesOf(SoilModel soil) => soil == site.Lower || soil == site.Upper ? null : soil.Fit.Ranges;
        Func<SoilModel, object?> End(Func<PosteriorRanges, LikelyRange> range, Func<LikelyRange, double> end) =>
            soil => RangesOf(soil) is { } ranges ? end(range(ranges)) : null;
        object? Given(SoilModel soil, Func<double> value) => site.GivesLayers && soil.Fit.GivesLayers ? value() : null;
        int layers = site.GivesLayers ? site.Site.Fit.Earth.LayerCount : 0;
        (
            string Name,
            string Unit,
            Func<double, double> Shown,
            Func<LayeredEarth, double> Value,
            Func<PosteriorRanges, LikelyRange> Range
        )[] quantities =
        [
            .. Enumerable
                .Range(0, layers)
                .Select(i =>
                    Quantity(
                        $"ρ{i + 1}",
                        units.ResistivitySymbol,
                        units.Resistivity,
                        earth => earth.Resistivities[i],
                        ranges => ranges.Layers[i].Resistivity
                    )
                ),
            .. Enumerable
                .Range(0, Math.Max(0, layers - 1))
                .Select(i =>
                    Quantity(
                        layers == 2 ? "h" : $"h{i + 1}",
                        units.LengthSymbol,
                        units.Length,
                        earth => earth.Thicknesses[i],
                        ranges => ranges.Layers[i].Thickness!
                    )
                ),
        ];
        return ResultTable.Of(
            "Soils",
            site.Traverses.Union(new[] { site.Site, site.Lower, site.Upper }.OfType<SoilModel>()),
            [
                (new("Traverse"), soil =>
                    site.Traverses.Contains(soil) ? soil.Fit.Name : Language.Current.Translate(soil.Fit.Name)
                ),
                (new($"Uniform ({units.ResistivitySymbol})", digits: 3), soil =>
                    Given(soil, () => units.Resistivity(soil.UniformResistivity))
                ),
                .. quantities.SelectMany(one =>
                    new (ResultColumn, Func<SoilModel, object?>)[]
                    {
                        (new($"{one.Name} ({one.Unit})", digits: 3), soil =>
                            Given(soil, () => one.Shown(one.Value(soil.Fit.Earth)))
                        ),
                        (new($"{one.Name}, 90 %") { SpellsNumbers = true }, soil =>
                            RangesOf(soil) is { } ranges ? one.Range(ranges).Times(one.Shown(1)).ToString() : null
                        ),
                    }
                ),
                (new("Misfit (%)", decimals: 1), soil => soil.Fit.RmsPercent),
                (new("Verdict"), soil => soil.Fit.Verdict.IsPassed ? null : Tr("failed")),
                .. quantities
                    .Where(_ => forFiles)
                    .SelectMany(one =>
                        new (ResultColumn, Func<SoilModel, object?>)[]
                        {
                            (
                                new($"{one.Name} 5 %"),
                                End(one.Range, range => range.IsLowOpen ? double.NaN : one.Shown(range.Low))
                            ),
                            (
                                new($"{one.Name} 95 %"),
                                End(one.Range, range => range.IsHighOpen ? double.NaN : one.Shown(range.High))
                            ),
                        }
                    ),
            ]
        );
    }

    /// <summary>An electrode's resistance at some of its lengths.</summary>
    public static ResultTable Rods(IEnumerable<RodPoint> points, double depthReached, DisplayUnits units) =>
        ResultTable.Of(
            "Rods",
            points,
            (new($"Length ({units.LengthSymbol})", digits: 3), point => units.Length(point.Length)),
            (new("Resistance (Ω)", digits: 3), point => point.Resistance),
            (new("5 % (Ω)", digits: 3), point => point.Low),
            (new("95 % (Ω)", digits: 3), point => point.High),
            (new("Nine in ten below (Ω)", digits: 3), point => point.NineInTen),
            (new("Remark"), point => point.Length > depthReached ? Tr("below the depth reached") : null)
        );

    /// <summary>Each reading beside its fitted value, by the spacing that the crew laid out.</summary>
    public static ResultTable Readings(IReadOnlyList<SoilModel> traverses, DisplayUnits units)
    {
        Interpretation[] fits = [.. traverses.Select(soil => soil.Fit)];
        return ResultTable.Of(
            "Readings",
            fits.SelectMany(fit => fit.Readings, (fit, reading) => (Fit: fit, Point: reading)),
            FitTables.Station<(Interpretation Fit, FittedReading Point)>(fits, row => row.Fit, evenAlone: false),
            (new("Row"), row => row.Point.Reading.Row),
            (new($"{fits[0].Sounding.Scale.Title} ({units.LengthSymbol})"), row =>
                units.Length(row.Fit.Sounding.Scale.SpacingOf(row.Point.Reading.Array))
            ),
            (new($"ρa ({units.ResistivitySymbol})", digits: 4), row =>
                units.Resistivity(row.Point.Reading.ApparentResistivity)
            ),
            (new($"Fitted ρa ({units.ResistivitySymbol})", digits: 4), row => units.Resistivity(row.Point.Fitted)),
            (new("Residual (%)", decimals: 1), row => row.Point.ResidualPercent),
            (new("Remark"), row => row.Point.Reading.IsExcluded ? Tr("excluded")
                : row.Point.IsOutlier ? Tr("slip")
                : null)
        );
    }

    private static (
        string,
        string,
        Func<double, double>,
        Func<LayeredEarth, double>,
        Func<PosteriorRanges, LikelyRange>
    ) Quantity(
        string name,
        string unit,
        Func<double, double> shown,
        Func<LayeredEarth, double> value,
        Func<PosteriorRanges, LikelyRange> range
    ) => (name, unit, shown, value, range);
}
